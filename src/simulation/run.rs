//! One algorithm's copy of the array.

use crate::math::State;

/// A rule that takes a frequency or phase past this has diverged. Its square is still finite, so no
/// reading overflows.
const FARTHEST: f64 = 1e30;

#[derive(Clone)]
pub(crate) struct Run {
    pub states: Vec<State>,
    pub diverged_at: Option<u32>,
    /// The states before the last iteration. The two lists change places in each.
    pub(super) last_states: Vec<State>,
    /// A built-in algorithm cannot.
    can_diverge: bool,
}

impl Run {
    pub(super) fn new(states: &[State], can_diverge: bool) -> Self {
        Self {
            states: states.to_vec(),
            diverged_at: None,
            last_states: states.to_vec(),
            can_diverge,
        }
    }

    pub fn has_diverged(&self) -> bool {
        self.diverged_at.is_some()
    }

    /// Lets `retune` make the next states from the present ones, by or to the nodes' `aims`. A rule
    /// that goes too far is put back.
    #[inline]
    pub(super) fn retune(
        &mut self,
        iteration: u32,
        aims: &[State],
        retune: impl FnOnce(&[State], &mut [State]),
    ) {
        std::mem::swap(&mut self.states, &mut self.last_states);
        retune(&self.last_states, &mut self.states);
        let is_near =
            |it: &State| it.frequency_hz().abs() <= FARTHEST && it.phase_rad().abs() <= FARTHEST;
        if self.can_diverge && !(aims.iter().all(is_near) && self.states.iter().all(is_near)) {
            self.states.copy_from_slice(&self.last_states);
            self.diverged_at = Some(iteration);
        }
    }
}
