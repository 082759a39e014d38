//! What every node knows about the world: its noise and its dynamics.

use super::{Dynamics, Noise, Settings};
use crate::math::{Covariance, State, at_least, wrap};
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub(crate) struct Model {
    pub noise: Noise,
    pub dynamics: Dynamics,
    /// 2πT: the phase that one hertz winds in one interval.
    pub rad_per_hz: f64,
}

impl Model {
    pub fn new(settings: &Settings, mean_degree: f64) -> Self {
        Self {
            noise: Noise::new(settings, mean_degree),
            dynamics: settings.dynamics,
            rad_per_hz: TAU * settings.interval_s,
        }
    }

    /// Whether phases are angles that a frequency offset winds, rather than plain numbers.
    #[inline]
    pub fn has_angles(&self) -> bool {
        self.dynamics != Dynamics::Paper
    }

    /// Whether nodes measure their links, rather than themselves.
    #[inline]
    pub fn is_radio(&self) -> bool {
        self.dynamics == Dynamics::Radio
    }

    /// The state with its phase in [−π, π), where phases are angles.
    #[inline]
    pub fn normalize(&self, state: State) -> State {
        if self.has_angles() {
            State::new(state.frequency_hz(), wrap(state.phase_rad()))
        } else {
            state
        }
    }

    /// a ⊖ b
    #[inline]
    pub fn difference(&self, a: State, b: State) -> State {
        if self.has_angles() { (a - b).without_turns() } else { a - b }
    }

    /// F·x
    #[inline]
    pub fn coast(&self, state: State) -> State {
        if self.has_angles() {
            let wound_rad = self.rad_per_hz * state.frequency_hz();
            State::new(state.frequency_hz(), state.phase_rad() + wound_rad)
        } else {
            state
        }
    }

    /// F·V·Fᵀ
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
