//! Lets an iteration pause between its parts, since a large one takes seconds.
//!
//! An iteration that has paused is called again from its top, and skips the parts that are done. So
//! it must come to the same parts in the same order each time.

use super::round::Round;

/// What one algorithm's work at a node and on a link count as, in additions.
const NODE_OPERATIONS: u64 = 50;
const LINK_OPERATIONS: u64 = 10;

/// The iteration has used its allowance, and is not over.
#[derive(Debug)]
pub(crate) struct Paused;

pub(crate) type Pausable<T = ()> = Result<T, Paused>;

/// How far one iteration has come.
#[derive(Default)]
pub(crate) struct Progress {
    parts_done: usize,
    /// These three are of the present call.
    parts_reached: usize,
    allowed_operations: u64,
    pub spent_operations: u64,
}

impl Progress {
    /// Opens a call, which pauses once it has spent this much.
    pub fn allow(&mut self, operations: u64) {
        *self =
            Self { parts_done: self.parts_done, allowed_operations: operations, ..Self::default() };
    }

    pub fn has_begun(&self) -> bool {
        self.parts_done > 0
    }

    /// Whether the next part, which costs about this much, is still to be done.
    #[inline]
    pub fn is_due(&mut self, operations: u64) -> Pausable<bool> {
        self.parts_reached += 1;
        if self.parts_reached <= self.parts_done {
            return Ok(false);
        }
        if self.spent_operations >= self.allowed_operations {
            return Err(Paused);
        }
        self.parts_done += 1;
        self.spent_operations += operations;
        Ok(true)
    }
}

/// About what it costs to visit every node and link once.
#[inline]
pub(crate) fn walk_operations(round: &Round) -> u64 {
    NODE_OPERATIONS * round.weights.nodes() as u64 + LINK_OPERATIONS * round.links.len() as u64
}
