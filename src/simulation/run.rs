//! One algorithm's copy of the array.

use crate::math::State;

/// A rule that takes a frequency or phase past this has diverged. Its square is still finite, so no
/// reading overflows.
const FARTHEST: f64 = 1e30;

#[derive(Clone)]
pub(crate) struct Run {
    pub states: Vec<State>,
    pub diverged_at: Option<u32>,
    /// Where a rule that diverges is put back to. A built-in algorithm cannot diverge.
    last_states: Option<Vec<State>>,
}

impl Run {
    pub(super) fn new(states: &[State], can_diverge: bool) -> Self {
        let last_states = can_diverge.then(|| states.to_vec());
        Self { states: states.to_vec(), diverged_at: None, last_states }
    }

    pub fn has_diverged(&self) -> bool {
        self.diverged_at.is_some()
    }

    /// Lets `retune` move the states by or to the nodes' `aims`, unless that is too far.
    #[inline]
    pub(super) fn retune(
        &mut self,
        iteration: u32,
        aims: &[State],
        retune: impl FnOnce(&mut [State]),
    ) {
        let Some(last_states) = &mut self.last_states else { return retune(&mut self.states) };
        last_states.copy_from_slice(&self.states);
        retune(&mut self.states);
        let is_near =
            |it: &State| it.frequency_hz().abs() <= FARTHEST && it.phase_rad().abs() <= FARTHEST;
        if !(aims.iter().all(is_near) && self.states.iter().all(is_near)) {
            self.states.copy_from_slice(last_states);
            self.diverged_at = Some(iteration);
        }
    }
}
