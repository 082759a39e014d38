//! How much the oscillators wander and the measurements err.

use super::clock::TwoState;
use super::{Access, Dynamics, Estimator, Settings};
use crate::math::{Covariance, State};
use std::f64::consts::{PI, TAU};

/// One node's four standard normal draws for one iteration: drift, jitter, and the frequency and
/// phase estimation errors. Under radio dynamics: drift, white frequency noise, jitter, and one unused.
pub type Draw = [f64; 4];

/// One link's two standard normal draws for one iteration: the frequency and phase errors.
pub type LinkDraw = [f64; 2];

/// The standard deviations that follow from a scenario. Flicker noise shows as the drift and walk
/// that a filter takes it for.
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
    /// Of the part of one interval's phase step that builds up, and is not tied to the drift: σ_w
    /// under radio dynamics, and otherwise the jitter.
    pub walk_rad: f64,
    /// e_f, of a frequency measurement. Under radio dynamics, on a link of median length.
    pub estimate_hz: f64,
    /// e_θ, of a phase measurement.
    pub estimate_rad: f64,
}

pub(super) fn from_decibels(decibels: f64) -> f64 {
    libm::pow(10.0, decibels / 10.0)
}

/// (e_f, e_θ) of a node that measures itself for a whole interval.
fn self_measurement_errors(settings: &Settings, mean_degree: f64) -> (f64, f64) {
    let samples = settings.interval_s * settings.sample_rate_hz;
    let energy = samples * from_decibels(settings.snr_db);
    // b = √(6 / ((2π)²·L³·SNR))
    let cycles_per_sample = (6.0 / (TAU * TAU * samples * samples * energy)).sqrt();
    let (single_hz, single_rad) = match settings.estimator {
        Estimator::Crlb => (settings.sample_rate_hz * cycles_per_sample, (2.0 / energy).sqrt()),
        Estimator::Printed => (settings.carrier_hz * cycles_per_sample, 2.0 / energy),
    };
    let degree = mean_degree.max(1.0);
    let (frequency_factor, phase_factor) = match (settings.access, settings.estimator) {
        (Access::Single, _) => (1.0, 1.0),
        (Access::Broadcast, _) => (1.0 / degree.sqrt(), 1.0 / degree.sqrt()),
        (Access::Tdma, Estimator::Crlb) => (degree, 1.0),
        (Access::Tdma, Estimator::Printed) => (degree, degree.sqrt()),
    };
    (single_hz * frequency_factor, single_rad * phase_factor)
}

/// (e_f, e_θ) of a link whose ends exchange pilots and share the result, which halves the variance.
fn link_measurement_errors(settings: &Settings) -> (f64, f64) {
    let samples = settings.pilot_s * settings.sample_rate_hz;
    let energy = samples * from_decibels(settings.snr_db);
    // e_f² = 3·f_s² / ((2π)²·L³·SNR), e_θ² = 1/(L·SNR)
    (settings.sample_rate_hz / (TAU * samples) * (3.0 / energy).sqrt(), (1.0 / energy).sqrt())
}

impl Noise {
    pub(crate) fn new(settings: &Settings, mean_degree: f64) -> Self {
        let Settings { dynamics, carrier_hz, interval_s, beta0, beta1, beta2, .. } = *settings;
        let jitter_rad = (2.0 * from_decibels(settings.phase_noise_db)).sqrt();
        let (drift_hz, walk_rad, (estimate_hz, estimate_rad)) = if dynamics == Dynamics::Radio {
            // A filter has two states, so it takes flicker for more of the other two noises.
            let (white, walk) =
                (beta1 + 0.7 * beta0 * interval_s, beta2 + 0.25 * beta0 / interval_s);
            let clock = TwoState::over(interval_s, carrier_hz, white, walk);
            (clock.drift_hz, clock.walk_rad, link_measurement_errors(settings))
        } else {
            // The paper takes the Allan deviation for the step of a random walk.
            let drift_hz = carrier_hz * (beta1 / interval_s + beta2 * interval_s).sqrt();
            (drift_hz, jitter_rad, self_measurement_errors(settings, mean_degree))
        };
        let sign = if dynamics == Dynamics::Paper { -1.0 } else { 1.0 };
        Self {
            start_hz: settings.clock_ppm * 1e-6 * carrier_hz,
            drift_hz,
            drift_rad_per_hz: sign * PI * interval_s,
            jitter_rad,
            walk_rad,
            estimate_hz,
            estimate_rad,
        }
    }

    #[inline]
    fn two_state(&self) -> TwoState {
        let Self { drift_hz, drift_rad_per_hz, walk_rad, .. } = *self;
        TwoState { drift_hz, drift_rad_per_hz, walk_rad }
    }

    /// u: what the oscillator does in one interval.
    #[inline]
    pub(crate) fn wander(&self, draw: &Draw) -> State {
        self.two_state().wander([draw[0], draw[1]])
    }

    /// v: what a measurement adds.
    #[inline]
    pub(crate) fn estimation_error(&self, draw: &Draw) -> State {
        State::new(self.estimate_hz, self.estimate_rad) * State::new(draw[2], draw[3])
    }

    /// Q, the covariance of u.
    #[inline]
    pub(crate) fn process(&self) -> Covariance {
        self.two_state().covariance()
    }

    /// R, the covariance of v.
    #[inline]
    pub(crate) fn measurement(&self) -> Covariance {
        let (hz, rad) = (self.estimate_hz, self.estimate_rad);
        Covariance::new(hz * hz, 0.0, rad * rad)
    }
}
