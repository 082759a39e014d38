//! One algorithm's copy of the array.

use crate::algorithms::{Algorithm, Method};
use crate::math::State;

/// A rule that takes a frequency or phase past this has diverged. Its square is still finite, so no
/// reading overflows.
const FARTHEST: f64 = 1e30;

pub(crate) struct Run {
    /// `None` for a rule.
    pub algorithm: Option<&'static Algorithm>,
    pub method: Method,
    pub states: Vec<State>,
    pub guard: Guard,
}

/// Stops a rule that diverges, with its states as they last were.
pub(crate) struct Guard {
    pub diverged_at: Option<u32>,
    /// Empty for a built-in algorithm, which needs no guard.
    last_states: Vec<State>,
}

impl Run {
    pub fn new(algorithm: Option<&'static Algorithm>, method: Method, states: &[State]) -> Self {
        let last_states = if algorithm.is_none() { states.to_vec() } else { Vec::new() };
        let guard = Guard { diverged_at: None, last_states };
        Self { algorithm, method, states: states.to_vec(), guard }
    }

    pub fn has_diverged(&self) -> bool {
        self.guard.diverged_at.is_some()
    }
}

impl Guard {
    /// Lets `retune` move the `states` by or to the nodes' `aims`, unless that is too far.
    #[inline]
    pub fn allow(
        &mut self,
        iteration: u32,
        states: &mut [State],
        aims: &mut [State],
        retune: impl FnOnce(&mut [State], &mut [State]),
    ) {
        if self.last_states.is_empty() {
            return retune(states, aims);
        }
        self.last_states.copy_from_slice(states);
        retune(states, aims);
        let is_near =
            |it: &State| it.frequency_hz().abs() <= FARTHEST && it.phase_rad().abs() <= FARTHEST;
        if !(aims.iter().all(is_near) && states.iter().all(is_near)) {
            states.copy_from_slice(&self.last_states);
            self.diverged_at = Some(iteration);
        }
    }
}
