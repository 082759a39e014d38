//! What every node knows about the world: its noise and its dynamics.

use crate::noise::Noise;
use crate::scenario::{Dynamics, Scenario};
use crate::state::{Covariance, State, at_least, wrap};
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub(crate) struct Model {
    pub noise: Noise,
    /// Whether phases are angles that a frequency offset winds, rather than plain numbers.
    pub physical: bool,
    /// 2πT: the phase that one hertz winds in one interval.
    pub rad_per_hz: f64,
    /// 1/2π for a phase that wraps, and 0 for whatever does not.
    turns_per_unit: State,
}

impl Model {
    pub fn new(scenario: &Scenario, mean_degree: f64) -> Self {
        let physical = scenario.dynamics == Dynamics::Physical;
        Self {
            noise: Noise::new(scenario, mean_degree),
            physical,
            turns_per_unit: State::new(0.0, if physical { 1.0 / TAU } else { 0.0 }),
            rad_per_hz: TAU * scenario.interval_s,
        }
    }

    /// The state with its phase wrapped, where phases are angles.
    #[inline]
    pub fn normalize(&self, state: State) -> State {
        if self.physical {
            State::new(state.frequency_hz(), wrap(state.phase_rad()))
        } else {
            state
        }
    }

    /// a ⊖ b
    #[inline(always)]
    pub fn difference(&self, a: State, b: State) -> State {
        // Adding and taking away 1.5·2⁵² rounds to whole turns, with no branch in the step's loops.
        const ROUNDER: State = State::new(6_755_399_441_055_744.0, 6_755_399_441_055_744.0);
        let gap = a - b;
        gap - (gap * self.turns_per_unit + ROUNDER - ROUNDER) * TAU
    }

    /// F·x
    #[inline]
    pub fn coast(&self, state: State) -> State {
        if self.physical {
            State::new(
                state.frequency_hz(),
                state.phase_rad() + self.rad_per_hz * state.frequency_hz(),
            )
        } else {
            state
        }
    }

    /// P = F·V·Fᵀ + Q
    #[inline(always)]
    pub fn predict(&self, covariance: Covariance) -> Covariance {
        let winding = if self.physical { self.rad_per_hz } else { 0.0 };
        let coasted = Covariance::new(
            covariance.frequency_hz2,
            covariance.cross_hz_rad + winding * covariance.frequency_hz2,
            at_least(covariance.along(winding, 1.0), 0.0),
        );
        coasted + self.noise.process()
    }
}
