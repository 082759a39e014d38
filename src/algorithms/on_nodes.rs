//! An algorithm where nodes measure themselves: each estimates its own state, then combines
//! that with its neighbours' into a target.

use super::Method;
use super::combine::{Combine, Combiner};
use super::context::{Iteration, Setup};
use super::estimate::{Belief, Estimate, Estimation, Filters};
use super::pausing::{Paused, Progress};
use super::talk::Talk;
use crate::math::State;
use crate::physics::Model;
use std::f64::consts::PI;
use std::ops::ControlFlow;

/// What the nodes know, with one entry for each.
#[derive(Clone)]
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

    /// Between iterations, a node's last `own`, which `predict` has left in the room for its target.
    pub fn last_own(&self, node: usize) -> State {
        self.targets[node]
    }
}

dyn_clone::clone_trait_object!(NodeMethod);

/// What an algorithm does in an iteration, in this order. By the end it has set the nodes' targets,
/// and turned their beliefs into `own`.
pub(crate) trait NodeMethod: Method {
    /// Each node weighs its measurement against its prior.
    fn estimate(&mut self, iteration: &Iteration, nodes: &mut Nodes);

    /// Each node tells its neighbours what it knows. Their answers arrive when `talk` is delivered.
    fn combine<'a>(&'a mut self, iteration: &Iteration, nodes: &'a mut Nodes, talk: &mut Talk<'a>);

    /// Runs a rule's own lines on what was heard, which may take so long that they pause.
    fn run_rule(&mut self, _: &Iteration, _: &Nodes, _: &mut Progress) -> ControlFlow<Paused> {
        ControlFlow::Continue(())
    }

    /// Sets the targets, where they are not simply what was heard.
    fn set_targets(&mut self, _iteration: &Iteration, _nodes: &mut Nodes) {}

    /// What a node made of its last measurement. Ask it after [`Nodes::predict`].
    fn belief(&self, _model: &Model, nodes: &Nodes, node: usize) -> Belief {
        self.filters().belief_of(node, nodes.measured[node], nodes.last_own(node))
    }

    fn filters_mut(&mut self) -> &mut dyn Filters;
}

/// Estimate, then combine.
#[derive(Clone)]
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
    fn estimate(&mut self, iteration: &Iteration, Nodes { measured, beliefs, .. }: &mut Nodes) {
        if iteration.has_no_prior() {
            beliefs.copy_from_slice(measured);
        }
        self.estimate.update(iteration, measured, beliefs);
    }

    fn combine<'a>(&'a mut self, iteration: &Iteration, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        let Nodes { beliefs: own, targets, .. } = nodes;
        if self.combiner.combine.is_metropolis() {
            // target = mix(W, own)
            return talk.mix(own, targets);
        }
        // d_nl = own_l ⊖ own_n, and target = own + c
        let offset =
            |&[a, b]: &[u32; 2]| iteration.model.difference(own[b as usize], own[a as usize]);
        self.offsets.clear();
        self.offsets.extend(iteration.links.iter().map(offset));
        self.combiner.correct(iteration, &self.offsets, targets);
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

    fn weighting(&self) -> Option<&dyn Combine> {
        Some(&*self.combiner.combine)
    }
}
