//! What every node knows about the world: its noise and its dynamics.

use crate::noise::Noise;
use crate::scenario::{Dynamics, Scenario};
use crate::state::{Covariance, State, at_least, wrap};
use std::f64::consts::TAU;

/// Compiles `$loop` once for each kind of dynamics, so that it does not ask which at every node.
/// An optimizer does this by itself, but not in a build for size.
macro_rules! for_either_dynamics {
    ($model:ident => $loop:block) => {
        if $model.physical {
            let $model = $crate::model::Model { physical: true, ..$model };
            $loop
        } else {
            let $model = $crate::model::Model { physical: false, ..$model };
            $loop
        }
    };
}
pub(crate) use for_either_dynamics;

#[derive(Clone, Copy)]
pub(crate) struct Model {
    pub noise: Noise,
    /// Whether phases are angles that a frequency offset winds, rather than plain numbers.
    pub physical: bool,
    /// 2πT: the phase that one hertz winds in one interval.
    pub rad_per_hz: f64,
}

impl Model {
    pub fn new(scenario: &Scenario, mean_degree: f64) -> Self {
        let physical = scenario.dynamics == Dynamics::Physical;
        Self {
            noise: Noise::new(scenario, mean_degree),
            physical,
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
        // Adding and taking away 1.5·2⁵² rounds to whole turns, without a call in the step's loops.
        const ROUNDER: State = State::new(6_755_399_441_055_744.0, 6_755_399_441_055_744.0);
        let gap = a - b;
        if self.physical {
            gap - (gap * State::new(0.0, 1.0 / TAU) + ROUNDER - ROUNDER) * TAU
        } else {
            gap
        }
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
