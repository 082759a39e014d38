//! What every node knows about the world: its noise and its dynamics.

use super::noise::from_decibels;
use super::{Dynamics, Noise, Settings, SpreadFormula};
use crate::kernels::LinkNoise;
use crate::math::{Covariance, Gain, Process, State, at_least};
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub(crate) struct Model {
    pub noise: Noise,
    /// The Q that Kalman filters are told, which `filterQDb` may set apart from the true one.
    pub believed: Process,
    pub dynamics: Dynamics,
    pub spread_formula: SpreadFormula,
    /// 2πT: the phase that one hertz winds in one interval.
    pub rad_per_hz: f64,
}

impl Model {
    pub fn new(settings: &Settings, mean_degree: f64) -> Self {
        let noise = Noise::new(settings, mean_degree);
        let (root, mistuning) =
            (noise.drift_hz * noise.walk_rad, from_decibels(settings.filter_q_db));
        Self {
            noise,
            believed: Process {
                covariance: noise.process() * mistuning,
                determinant: root * root * mistuning * mistuning,
            },
            dynamics: settings.dynamics,
            spread_formula: settings.spread_formula,
            rad_per_hz: TAU * settings.interval_s,
        }
    }

    /// Whether phases are angles that a frequency offset winds, rather than plain numbers.
    #[inline]
    pub fn has_angles(&self) -> bool {
        self.dynamics != Dynamics::Paper
    }

    /// The state with its phase in [−π, π), where phases are angles.
    #[inline]
    pub fn normalize(&self, state: State) -> State {
        if self.has_angles() { state.wrapped() } else { state }
    }

    /// The difference a ⊖ b, less whole turns where phases are angles.
    #[inline]
    pub fn difference(&self, a: State, b: State) -> State {
        if self.has_angles() { (a - b).without_turns() } else { a - b }
    }

    /// F·x: the state one interval later, with no noise.
    #[inline]
    pub fn coast(&self, state: State) -> State {
        if self.has_angles() {
            State::new(state.frequency_hz(), state.wound(self.rad_per_hz).phase_rad())
        } else {
            state
        }
    }

    /// The noise of a link whose measurements have this many times the usual variance, between clocks
    /// with these scales. R = diag(e_f², e_θ² + (s_a² + s_b²)·σ_θ²).
    pub fn link_noise(&self, variance_ratio: f64, [s_a, s_b]: [f64; 2]) -> LinkNoise {
        let (pilot, clocks) = (self.noise.measurement() * variance_ratio, s_a * s_a + s_b * s_b);
        let jitter_rad2 = clocks * self.noise.jitter_rad * self.noise.jitter_rad;
        LinkNoise {
            measurement_hz2: pilot.frequency_hz2,
            measurement_rad2: pilot.phase_rad2 + jitter_rad2,
            clocks,
        }
    }

    /// F⁻¹·x: the state one interval earlier.
    pub fn rewind(&self, state: State) -> State {
        if self.has_angles() { state.wound(-self.rad_per_hz) } else { state }
    }

    /// The phase variance s² that a node with this gain feeds into the spread in each iteration.
    pub fn injected_rad2(&self, Gain { per_hz, per_rad }: Gain) -> f64 {
        let noise = self.noise.process() + self.noise.measurement();
        // hᵀ·K·(Q + R)·Kᵀ·h
        let along = |h: State| {
            let dot = |column: State| (column * h).frequency_hz() + (column * h).phase_rad();
            noise.along(dot(per_hz), dot(per_rad)).max(0.0)
        };
        match self.spread_formula {
            SpreadFormula::Joint => along(State::new(self.rad_per_hz, 1.0)),
            SpreadFormula::Separate => {
                along(State::new(self.rad_per_hz, 0.0)) + along(State::new(0.0, 1.0))
            }
        }
    }

    /// F·V·Fᵀ: the covariance one interval later, with no noise.
    #[inline]
    pub fn coast_covariance(&self, covariance: Covariance) -> Covariance {
        let winding = if self.has_angles() { self.rad_per_hz } else { 0.0 };
        Covariance::new(
            covariance.frequency_hz2,
            covariance.cross_hz_rad + winding * covariance.frequency_hz2,
            at_least(covariance.along(winding, 1.0), 0.0),
        )
    }
}
