//! What `remember` keeps from one iteration to the next.

use super::ends::Ends;
use crate::algorithms::Iteration;
use crate::graph::{Contact, carry_over};
use crate::math::State;

/// One remembered name.
#[derive(Clone)]
pub(super) enum Memory {
    Nodes(Vec<State>),
    /// For each live link, at its lower end and at its higher.
    Links(Vec<[State; 2]>),
}

impl Memory {
    /// `result` = what is kept, or `start` at a node or link that is new.
    pub fn recall(
        &mut self,
        iteration: &Iteration,
        ends: &Ends,
        start: &[State],
        result: &mut [State],
    ) {
        match self {
            Self::Nodes(kept) => {
                result.copy_from_slice(if iteration.is_first() { start } else { kept });
                iteration
                    .rejoined
                    .iter()
                    .for_each(|&node| result[node as usize] = start[node as usize]);
            }
            Self::Links(kept) => {
                carry_over(kept, iteration.origins, [State::ZERO; 2]);
                for ((slot, &start), end) in result.iter_mut().zip(start).zip(&ends.all) {
                    let is_new = iteration.contacts[end.link as usize] == Contact::First;
                    *slot = if is_new { start } else { kept[end.link as usize][end.side()] };
                }
            }
        }
    }

    /// Ends an iteration. A link that was not heard keeps what it had.
    pub fn keep(&mut self, ends: &Ends, values: &[State]) {
        match self {
            Self::Nodes(kept) => kept.copy_from_slice(values),
            Self::Links(kept) => {
                for (end, &value) in ends.all.iter().zip(values) {
                    kept[end.link as usize][end.side()] = value;
                }
            }
        }
    }
}
