//! An iteration where nodes measure themselves: each speaks to its neighbours, then decides.

use super::combine::{Combine, Combiner, Standing};
use super::estimate::Estimate;
use super::{Filters, Round, Talk};
use crate::math::State;
use crate::physics::Model;
use std::f64::consts::PI;

/// What the nodes know, with one entry for each.
pub(crate) struct Nodes {
    /// y
    pub measured: Vec<State>,
    /// Where each believes that it is: the prior m̄ as an iteration begins, and `own` as it ends.
    pub beliefs: Vec<State>,
    /// Where each wants to be.
    pub targets: Vec<State>,
}

impl Nodes {
    pub(super) fn new(count: usize) -> Self {
        let zeros = vec![State::ZERO; count];
        Self { measured: zeros.clone(), beliefs: vec![State::new(0.0, PI); count], targets: zeros }
    }

    /// A node that is back after a failure believes its first measurement.
    pub fn welcome_back(&mut self, rejoined: &[u32]) {
        for node in rejoined.iter().map(|&node| node as usize) {
            self.beliefs[node] = self.measured[node];
        }
    }

    /// m̄ ← F·target
    pub fn expect_targets(&mut self, model: &Model) {
        std::mem::swap(&mut self.beliefs, &mut self.targets);
        if model.has_angles() {
            self.beliefs
                .iter_mut()
                .for_each(|belief| *belief = model.normalize(model.coast(*belief)));
        }
    }
}

/// Between them, `speak` and `decide` set the nodes' targets, and turn their beliefs into `own`.
pub(crate) trait NodeMethod {
    fn speak<'a>(&'a mut self, round: &Round, nodes: &'a mut Nodes, talk: &mut Talk<'a>);

    /// Called once all that was said has been heard.
    fn decide(&mut self, _round: &Round, _nodes: &mut Nodes) {}

    fn filters(&self) -> &dyn Filters;

    fn filters_mut(&mut self) -> &mut dyn Filters;

    fn standing(&self, _node: usize) -> Option<Standing> {
        None
    }
}

/// Estimate, then combine.
pub(super) struct Consensus {
    estimate: Box<dyn Estimate>,
    combiner: Combiner,
    offsets: Vec<State>,
}

impl Consensus {
    pub fn new(estimate: Box<dyn Estimate>, combine: Box<dyn Combine>) -> Self {
        Self { estimate, combiner: Combiner::new(combine), offsets: Vec::new() }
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

    fn filters(&self) -> &dyn Filters {
        &*self.estimate
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut *self.estimate
    }

    fn standing(&self, node: usize) -> Option<Standing> {
        self.combiner.combine.standing(node)
    }
}
