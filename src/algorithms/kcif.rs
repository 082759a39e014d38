//! The Kalman consensus information filter: a node pools its neighbours' measurements, and pulls
//! its prior toward theirs. It combines before it filters, so on nodes it has a method of its own.
//!
//! The pull is the unit-free g·(I − K). Olfati-Saber's γ·P, with γ = ε/(1 + ‖P‖), would add Hz² to
//! rad² here.

use super::combine::{Combine, Metropolis, Uniform};
use super::estimate::{Belief, Estimation, FilterBank, Filters};
use super::{Algorithm, Iteration, Method, NodeMethod, Nodes, Setup, Talk};
use crate::math::State;
use crate::physics::Model;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kcif",
    name: "KCIF",
    summary: "pools, then filters",
    estimate: |_| Estimation::Kalman,
    combine: |_| Box::new(Uniform),
    on_nodes: Some(|setup| Box::new(Pooling::new(setup))),
    has_exact_floor: false,
};

#[derive(Clone)]
struct Pooling {
    filters: FilterBank,
    pull: f64,
    pooled: Vec<State>,
}

impl Pooling {
    fn new(setup: &Setup) -> Self {
        Self {
            // s = d + 1
            filters: FilterBank::new(setup, |weights, node| weights.degree(node) + 1),
            pull: setup.kcif_gain,
            pooled: vec![State::ZERO; setup.weights.nodes()],
        }
    }
}

impl NodeMethod for Pooling {
    /// It filters later, in `set_targets`, once the measurements are pooled.
    fn estimate(&mut self, _iteration: &Iteration, _nodes: &mut Nodes) {}

    fn combine<'a>(&'a mut self, iteration: &Iteration, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        if iteration.has_no_prior() {
            return talk.mix(&nodes.measured, &mut nodes.targets);
        }
        talk.mix(&nodes.beliefs, &mut nodes.targets);
        // ȳ = mix(U, y)
        talk.pool(&nodes.measured, &mut self.pooled);
    }

    fn set_targets(
        &mut self,
        iteration: &Iteration,
        Nodes { measured, beliefs, targets }: &mut Nodes,
    ) {
        if iteration.has_no_prior() {
            self.filters.trust_measurements(iteration);
        } else {
            // K = P·(P + R/s)⁻¹, V = K·R/s
            self.filters.advance(iteration, |_| {});
            let (model, pull) = (*iteration.model, self.pull);
            let known = beliefs.iter().zip(&self.pooled).zip(self.filters.gains());
            for (target, ((&prior, &pooled), gain)) in targets.iter_mut().zip(known) {
                // p = m̄ + g·(mix(W, m̄) ⊖ m̄)
                let pulled = prior + model.difference(*target, prior) * pull;
                // target = p + K·(ȳ ⊖ p)
                *target = pulled + gain * model.difference(pooled, pulled);
            }
        }
        // own = y
        std::mem::swap(beliefs, measured);
    }

    /// Its filter's estimate is the node's target, which has since become its prior.
    fn belief(&self, model: &Model, nodes: &Nodes, node: usize) -> Belief {
        self.filters.belief_of(node, nodes.last_own(node), model.rewind(nodes.beliefs[node]))
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut self.filters
    }
}

impl Method for Pooling {
    fn filters(&self) -> &dyn Filters {
        &self.filters
    }

    /// The priors are mixed by W, unless there is no pull and only the pool is left.
    fn weighting(&self) -> Option<&dyn Combine> {
        Some(if self.pull > 0.0 { &Metropolis } else { &Uniform })
    }
}
