//! An algorithm where nodes measure themselves: each speaks to its neighbours, then decides.

use super::Method;
use super::combine::{Combine, Combiner};
use super::estimate::{Estimate, Estimation, Filters};
use super::progress::{Pausable, Progress};
use super::round::{Round, Setup};
use super::talk::Talk;
use crate::math::State;
use crate::physics::Model;
use std::f64::consts::PI;

/// What the nodes know, with one entry for each.
pub(crate) struct Nodes {
    /// What each has measured of itself in this iteration.
    pub measured: Vec<State>,
    /// Where each believes that it is: the prior m̄ as an iteration begins, and `own` as it ends.
    pub beliefs: Vec<State>,
    /// Where each wants to be.
    pub targets: Vec<State>,
}

impl Nodes {
    pub fn new(count: usize) -> Self {
        let zeros = vec![State::ZERO; count];
        Self { measured: zeros.clone(), beliefs: vec![State::new(0.0, PI); count], targets: zeros }
    }

    /// A node that is back after a failure believes its first measurement.
    pub fn restart(&mut self, rejoined: &[u32]) {
        for node in rejoined.iter().map(|&node| node as usize) {
            self.beliefs[node] = self.measured[node];
        }
    }

    /// Each node expects to be at its target: m̄ ← F·target.
    pub fn predict(&mut self, model: &Model) {
        std::mem::swap(&mut self.beliefs, &mut self.targets);
        let model = *model;
        self.beliefs.iter_mut().for_each(|belief| *belief = model.normalize(model.coast(*belief)));
    }
}

/// Between them, `speak` and `decide` set the nodes' targets, and turn their beliefs into `own`.
pub(crate) trait NodeMethod: Method {
    fn speak<'a>(&'a mut self, round: &Round, nodes: &'a mut Nodes, talk: &mut Talk<'a>);

    /// Runs a rule's own lines on what was heard, which may take so long that they pause.
    fn calculate(&mut self, _: &Round, _: &Nodes, _: &mut Progress) -> Pausable {
        Ok(())
    }

    /// Called once all that was said has been heard.
    fn decide(&mut self, _round: &Round, _nodes: &mut Nodes) {}

    fn filters_mut(&mut self) -> &mut dyn Filters;
}

/// Estimate, then combine.
pub(super) struct Consensus {
    estimate: Box<dyn Estimate>,
    combiner: Combiner,
    offsets: Vec<State>,
}

impl Consensus {
    pub fn new(setup: &Setup, estimation: Estimation, combine: Box<dyn Combine>) -> Self {
        Self {
            estimate: estimation.on_nodes(setup),
            combiner: Combiner::new(combine),
            offsets: Vec::new(),
        }
    }
}

impl NodeMethod for Consensus {
    fn speak<'a>(&'a mut self, round: &Round, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        let Nodes { measured, beliefs: own, targets } = nodes;
        if round.has_no_prior() {
            own.copy_from_slice(measured);
        }
        self.estimate.update(round, measured, own);
        if self.combiner.combine.is_metropolis() {
            // target = mix(W, own)
            return talk.mix(own, targets);
        }
        // d_nl = own_l ⊖ own_n, and target = own + c
        let offset = |&[a, b]: &[u32; 2]| round.model.difference(own[b as usize], own[a as usize]);
        self.offsets.clear();
        self.offsets.extend(round.links.iter().map(offset));
        self.combiner.correct(round, &self.offsets, targets);
        targets.iter_mut().zip(own).for_each(|(target, own)| *target = *own + *target);
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut *self.estimate
    }
}

impl Method for Consensus {
    fn filters(&self) -> &dyn Filters {
        &*self.estimate
    }

    fn combine(&self) -> Option<&dyn Combine> {
        Some(&*self.combiner.combine)
    }
}
