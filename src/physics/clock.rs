//! What a real oscillator does over a span of time, under radio dynamics.

use super::settings::Settings;
use crate::math::{Covariance, State};
use std::f64::consts::{LN_2, PI, TAU};

/// Flicker noise is four Gauss–Markov parts, with time constants of this many intervals.
const FLICKER_INTERVALS: [f64; FLICKER_PARTS] = [1.0, 8.0, 64.0, 512.0];
pub(crate) const FLICKER_PARTS: usize = 4;

/// Two standard normal draws for each part of one node's flicker noise.
pub(crate) type FlickerDraw = [[f64; 2]; FLICKER_PARTS];

/// The noise of the two-state clock whose Allan variance is β₁/τ + β₂τ.
#[derive(Clone, Copy)]
pub(crate) struct TwoState {
    pub drift_hz: f64,
    /// The phase that one hertz of drift brings with it.
    pub drift_rad_per_hz: f64,
    /// The part of the phase step that is not tied to the drift.
    pub walk_rad: f64,
}

impl TwoState {
    pub fn over(span_s: f64, carrier_hz: f64, beta1: f64, beta2: f64) -> Self {
        let walk_s2 = span_s * (beta1 + beta2 * span_s * span_s / 4.0);
        Self {
            drift_hz: carrier_hz * (3.0 * beta2 * span_s).sqrt(),
            drift_rad_per_hz: PI * span_s,
            walk_rad: TAU * carrier_hz * walk_s2.sqrt(),
        }
    }

    #[inline]
    pub fn wander(&self, [z0, z1]: [f64; 2]) -> State {
        let own = State::new(self.drift_hz, self.walk_rad) * State::new(z0, z1);
        own + State::new(0.0, self.drift_rad_per_hz) * own.frequency_hz()
    }

    #[inline]
    pub fn covariance(&self) -> Covariance {
        let (drift_hz2, r) = (self.drift_hz * self.drift_hz, self.drift_rad_per_hz);
        Covariance::new(drift_hz2, r * drift_hz2, r * r * drift_hz2 + self.walk_rad * self.walk_rad)
    }
}

/// One Gauss–Markov part g of the frequency, with the time constant τ. With h = β₀/(2·ln 2), its
/// variance is v = f_c²·h·ln 8. Over a span t, with r = t/τ and a = e^−r:
///
/// ```text
/// g ← a·g + w          θ gains 2πτ·(1 − a)·g + w′
/// var w = v·(1 − a²)   var w′ = v·(2πτ)²·(2r − 3 + 4a − a²)   cov(w, w′) = v·2πτ·(1 − a)²
/// ```
#[derive(Clone, Copy)]
pub(crate) struct FlickerPart {
    /// The share of g that is forgotten.
    pub decay: f64,
    /// The phase that one hertz of g winds as it decays.
    pub rad_per_hz: f64,
    /// What is new in g, and in the phase.
    pub noise: TwoState,
}

impl FlickerPart {
    fn over(span_s: f64, time_constant_s: f64, variance_hz2: f64) -> Self {
        let (r, scale) = (span_s / time_constant_s, TAU * time_constant_s);
        let decay = -libm::expm1(-r);
        // 2r − 3 + 4a − a², with a = e^−r. For a small r that cancels, so its series is used.
        let growth = match r {
            ..1e-3 => r * r * r * (2.0 / 3.0 - r / 2.0 + 7.0 / 30.0 * r * r),
            _ => 2.0 * r - decay * (2.0 + decay),
        };
        let tied = decay * decay * decay / (2.0 - decay);
        let noise = TwoState {
            drift_hz: (variance_hz2 * decay * (2.0 - decay)).sqrt(),
            drift_rad_per_hz: scale * decay / (2.0 - decay),
            walk_rad: scale * (variance_hz2 * (growth - tied)).sqrt(),
        };
        Self { decay, rad_per_hz: scale * decay, noise }
    }
}

/// An oscillator over one span: an interval, or the part of one before or after a measurement.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    /// The phase that a steady hertz winds.
    pub rad_per_hz: f64,
    pub two_state: TwoState,
    pub flicker: Option<[FlickerPart; FLICKER_PARTS]>,
}

impl Clock {
    pub fn over(span_s: f64, settings: &Settings) -> Self {
        let Settings { carrier_hz, interval_s, beta0, beta1, beta2, .. } = *settings;
        let h = beta0 / (2.0 * LN_2);
        // Flicker that is faster than the interval counts as white.
        let beta1 = beta1 + 2.0 * h * interval_s / 8_f64.sqrt();
        let variance_hz2 = carrier_hz * carrier_hz * h * 3.0 * LN_2;
        let part = |intervals| FlickerPart::over(span_s, intervals * interval_s, variance_hz2);
        Self {
            rad_per_hz: TAU * span_s,
            two_state: TwoState::over(span_s, carrier_hz, beta1, beta2),
            flicker: (beta0 > 0.0).then(|| FLICKER_INTERVALS.map(part)),
        }
    }

    /// Moves one node's flicker parts on, and gives what that adds to its state. Its frequency
    /// includes them, so the phase that they would wind if they held still is not added again.
    pub fn flicker(&self, parts_hz: &mut [f64; FLICKER_PARTS], draw: &FlickerDraw) -> State {
        let mut total = State::ZERO;
        for ((part, hz), &draw) in self.flicker.iter().flatten().zip(parts_hz).zip(draw) {
            let change = State::new(-part.decay, part.rad_per_hz - self.rad_per_hz) * *hz
                + part.noise.wander(draw);
            *hz += change.frequency_hz();
            total = total + change;
        }
        total
    }
}
