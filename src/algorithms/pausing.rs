//! Lets an iteration pause between its parts, since a large one takes seconds.
//!
//! An iteration that has paused is called again from its top, and skips the parts that are done. So
//! it must come to the same parts in the same order each time.

use super::context::Iteration;
use std::ops::ControlFlow::{self, Break, Continue};

/// What one algorithm's work at a node and on a link count as, in additions.
const NODE_OPERATIONS: u64 = 50;
const LINK_OPERATIONS: u64 = 10;

/// The iteration has used its allowance, and is not over.
pub(crate) struct Paused;

/// How far one iteration has come.
#[derive(Clone, Default)]
pub(crate) struct Progress {
    /// The parts that this call and earlier ones have done.
    parts_done: usize,
    /// The parts that this call has come to, whether it did them or skipped them.
    parts_reached: usize,
    /// How much this call may spend.
    allowed_operations: u64,
    /// How much this call has spent.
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

    /// Does the next `part`, which costs about this many `operations`. It skips one that an earlier
    /// call did, and pauses before one that the allowance has no room for.
    #[inline]
    pub fn do_part(&mut self, operations: u64, part: impl FnOnce()) -> ControlFlow<Paused> {
        self.parts_reached += 1;
        if self.parts_reached <= self.parts_done {
            return Continue(());
        }
        if self.spent_operations >= self.allowed_operations {
            return Break(Paused);
        }
        self.parts_done += 1;
        self.spent_operations += operations;
        part();
        Continue(())
    }
}

/// About what it costs to visit every node and link once.
#[inline]
pub(crate) fn walk_operations(iteration: &Iteration) -> u64 {
    NODE_OPERATIONS * iteration.weights.nodes() as u64
        + LINK_OPERATIONS * iteration.links.len() as u64
}
