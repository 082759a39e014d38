//! An algorithm where nodes measure their links: estimate each link's offset, then correct.

use super::Method;
use super::combine::{Combine, Combiner};
use super::estimate::{Estimation, Filters, Tracker};
use super::progress::{Pausable, Progress};
use super::round::{Round, Setup};
use crate::math::State;
use crate::physics::Pilots;

pub(crate) trait LinkMethod: Method {
    /// Measures the links. For a built-in algorithm, that is all it takes to find the corrections.
    fn listen(&mut self, round: &Round, pilots: &Pilots);

    /// Runs a rule's own lines, which may take so long that they pause.
    fn calculate(&mut self, _: &Round, _: &mut Progress) -> Pausable {
        Ok(())
    }

    /// Each node's correction c, which is 0 for a failed one.
    fn corrections(&self) -> &[State];
}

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
    fn listen(&mut self, round: &Round, pilots: &Pilots) {
        let Self { tracker, combiner, corrections } = self;
        tracker.follow(round, |link| combiner.combine.uses(link));
        tracker.update(round, pilots, corrections);
        combiner.correct(round, &tracker.offsets, corrections);
    }

    fn corrections(&self) -> &[State] {
        &self.corrections
    }
}

impl Method for Consensus {
    fn filters(&self) -> &dyn Filters {
        &self.tracker
    }

    fn combine(&self) -> Option<&dyn Combine> {
        Some(&*self.combiner.combine)
    }
}
