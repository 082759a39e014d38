//! An iteration where nodes measure their links: estimate each link's offset, then correct.

use super::combine::{Combine, Combiner, Standing};
use super::estimate::Estimate;
use super::{Filters, Round, Setup};
use crate::graph::{Contact, carry_over};
use crate::math::State;

pub(crate) trait LinkMethod {
    /// Sets each node's correction c, and 0 for a failed one, from each live link's measurement.
    fn correct(&mut self, round: &Round, measured: &mut [State], corrections: &mut [State]);

    fn filters(&self) -> &dyn Filters;

    fn standing(&self, _node: usize) -> Option<Standing> {
        None
    }
}

/// Follows each live link's offset from one iteration to the next.
pub(crate) struct Tracker {
    pub estimate: Box<dyn Estimate>,
    /// d after `update`, and the prediction d̄ after `expect`.
    pub offsets: Vec<State>,
}

impl Tracker {
    pub fn new(setup: &Setup, estimate: Box<dyn Estimate>) -> Self {
        Self { estimate, offsets: vec![State::ZERO; setup.links.len()] }
    }

    /// Weighs in the measurements. Those of links that are not heard are overwritten.
    pub fn update(&mut self, round: &Round, measured: &mut [State]) {
        carry_over(&mut self.offsets, round.origins, State::ZERO);
        if round.is_rewired || round.is_first() {
            let links = self.offsets.iter_mut().zip(&mut *measured);
            for ((offset, measured), contact) in links.zip(round.contacts) {
                match contact {
                    // It starts: d = y.
                    Contact::First => *offset = *measured,
                    // It coasts: d = d̄.
                    Contact::Awaited | Contact::Missed => *measured = *offset,
                    Contact::Again => {}
                }
            }
        }
        self.estimate.update(round, measured, &mut self.offsets);
    }

    /// d̄ ← F·(d + c_b − c_a)
    pub fn expect(&mut self, round: &Round, corrections: &[State]) {
        let model = *round.model;
        for (offset, &[a, b]) in self.offsets.iter_mut().zip(round.links) {
            let corrected = *offset + corrections[b as usize] - corrections[a as usize];
            *offset = model.coast(corrected).without_turns();
        }
    }
}

/// Estimate, then combine.
pub(super) struct Consensus {
    tracker: Tracker,
    combiner: Combiner,
}

impl Consensus {
    pub fn new(setup: &Setup, estimate: Box<dyn Estimate>, combine: Box<dyn Combine>) -> Self {
        Self { tracker: Tracker::new(setup, estimate), combiner: Combiner::new(combine) }
    }
}

impl LinkMethod for Consensus {
    fn correct(&mut self, round: &Round, measured: &mut [State], corrections: &mut [State]) {
        self.tracker.update(round, measured);
        self.combiner.correct(round, &self.tracker.offsets, corrections);
        self.tracker.expect(round, corrections);
    }

    fn filters(&self) -> &dyn Filters {
        &*self.tracker.estimate
    }

    fn standing(&self, node: usize) -> Option<Standing> {
        self.combiner.combine.standing(node)
    }
}
