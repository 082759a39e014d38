//! How much the oscillators wander and the measurements err.

use crate::scenario::{Access, Dynamics, Estimator, Scenario};
use crate::state::{Covariance, State};
use std::f64::consts::{PI, TAU};

/// One node's four standard normal draws for one iteration: drift, jitter, and the frequency and
/// phase estimation errors.
pub type Draw = [f64; 4];

/// The standard deviations that follow from a scenario.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Noise {
    /// σ₀, of the starting frequencies.
    pub start_hz: f64,
    /// σ_f, of one interval's frequency drift.
    pub drift_hz: f64,
    /// r: the phase that one hertz of drift brings with it.
    pub drift_rad_per_hz: f64,
    /// σ_θ, of one interval's phase jitter.
    pub jitter_rad: f64,
    /// e_f, of a frequency measurement.
    pub estimate_hz: f64,
    /// e_θ, of a phase measurement.
    pub estimate_rad: f64,
}

fn from_decibels(decibels: f64) -> f64 {
    libm::pow(10.0, decibels / 10.0)
}

pub(crate) fn start_deviation_hz(scenario: &Scenario) -> f64 {
    scenario.clock_ppm * 1e-6 * scenario.carrier_hz
}

impl Noise {
    pub(crate) fn new(scenario: &Scenario, mean_degree: f64) -> Self {
        let Scenario { carrier_hz, sample_rate_hz, interval_s, beta1, beta2, .. } = *scenario;
        let samples = interval_s * sample_rate_hz;
        let energy = samples * from_decibels(scenario.snr_db);
        // b = √(6 / ((2π)²·L³·SNR))
        let cycles_per_sample = (6.0 / (TAU * TAU * samples * samples * energy)).sqrt();
        let (single_hz, single_rad) = match scenario.estimator {
            Estimator::Crlb => (sample_rate_hz * cycles_per_sample, (2.0 / energy).sqrt()),
            Estimator::Printed => (carrier_hz * cycles_per_sample, 2.0 / energy),
        };
        let degree = mean_degree.max(1.0);
        let (frequency_factor, phase_factor) = match (scenario.access, scenario.estimator) {
            (Access::Single, _) => (1.0, 1.0),
            (Access::Broadcast, _) => (1.0 / degree.sqrt(), 1.0 / degree.sqrt()),
            (Access::Tdma, Estimator::Crlb) => (degree, 1.0),
            (Access::Tdma, Estimator::Printed) => (degree, degree.sqrt()),
        };
        Self {
            start_hz: start_deviation_hz(scenario),
            drift_hz: carrier_hz * (beta1 / interval_s + beta2 * interval_s).sqrt(),
            drift_rad_per_hz: match scenario.dynamics {
                Dynamics::Paper => -PI * interval_s,
                Dynamics::Physical => PI * interval_s,
            },
            jitter_rad: (2.0 * from_decibels(scenario.phase_noise_db)).sqrt(),
            estimate_hz: single_hz * frequency_factor,
            estimate_rad: single_rad * phase_factor,
        }
    }

    /// u: what the oscillator does in one interval.
    #[inline(always)]
    pub(crate) fn wander(&self, draw: &Draw) -> State {
        let drift_hz = self.drift_hz * draw[0];
        State::new(drift_hz, self.drift_rad_per_hz * drift_hz + self.jitter_rad * draw[1])
    }

    /// v: what a measurement adds.
    #[inline(always)]
    pub(crate) fn estimation_error(&self, draw: &Draw) -> State {
        State::new(self.estimate_hz * draw[2], self.estimate_rad * draw[3])
    }

    /// Q, the covariance of u.
    #[inline(always)]
    pub(crate) fn process(&self) -> Covariance {
        let (drift_hz2, r) = (self.drift_hz * self.drift_hz, self.drift_rad_per_hz);
        let jitter_rad2 = self.jitter_rad * self.jitter_rad;
        Covariance::new(drift_hz2, r * drift_hz2, r * r * drift_hz2 + jitter_rad2)
    }

    /// det Q. Q is nearly singular, so its entries would not give this accurately.
    #[inline(always)]
    pub(crate) fn process_determinant(&self) -> f64 {
        let root = self.drift_hz * self.jitter_rad;
        root * root
    }

    /// R, the covariance of v.
    #[inline(always)]
    pub(crate) fn measurement(&self) -> Covariance {
        let (hz, rad) = (self.estimate_hz, self.estimate_rad);
        Covariance::new(hz * hz, 0.0, rad * rad)
    }
}
