//! An algorithm where nodes measure their links: estimate each link's offset, then combine.

use super::Method;
use super::combine::{Combine, Combiner};
use super::context::{Iteration, Setup};
use super::estimate::{Estimation, Filters, Tracker};
use super::pausing::{Paused, Progress};
use crate::math::State;
use crate::physics::Measurements;
use std::ops::ControlFlow;

dyn_clone::clone_trait_object!(LinkMethod);

/// What an algorithm does in an iteration, in this order.
pub(crate) trait LinkMethod: Method {
    /// Updates its estimate of each link's offset from what the pilots measured.
    fn estimate(&mut self, iteration: &Iteration, measured: Measurements);

    /// Combines the offsets at each node. For a built-in algorithm, that gives the corrections.
    fn combine(&mut self, iteration: &Iteration);

    /// Runs a rule's own lines, which may take so long that they pause.
    fn run_rule(&mut self, _: &Iteration, _: &mut Progress) -> ControlFlow<Paused> {
        ControlFlow::Continue(())
    }

    /// Each node's correction c, which is 0 for a failed one.
    fn corrections(&self) -> &[State];

    /// What holds its estimates of the links.
    fn tracker(&self) -> &Tracker;
}

#[derive(Clone)]
pub(super) struct Consensus {
    tracker: Tracker,
    combiner: Combiner,
    corrections: Vec<State>,
}

impl Consensus {
    pub fn new(setup: &Setup, estimation: Estimation, combine: Box<dyn Combine>) -> Self {
        Self {
            tracker: Tracker::new(setup, estimation),
            combiner: Combiner::new(combine),
            corrections: vec![State::ZERO; setup.weights.nodes()],
        }
    }
}

impl LinkMethod for Consensus {
    fn estimate(&mut self, iteration: &Iteration, measured: Measurements) {
        self.tracker.follow(iteration, |link| self.combiner.combine.uses(link));
        self.tracker.update(iteration, measured, &self.corrections);
    }

    fn combine(&mut self, iteration: &Iteration) {
        self.combiner.correct(iteration, &self.tracker.offsets, &mut self.corrections);
    }

    fn corrections(&self) -> &[State] {
        &self.corrections
    }

    fn tracker(&self) -> &Tracker {
        &self.tracker
    }
}

impl Method for Consensus {
    fn filters(&self) -> &dyn Filters {
        &self.tracker
    }

    fn weighting(&self) -> Option<&dyn Combine> {
        Some(&*self.combiner.combine)
    }
}
