//! The Kalman consensus information filter: a node pools its neighbours' measurements, and pulls
//! its prior toward theirs. It filters after it has listened, so on nodes it has a method of its own.
//!
//! The pull is the unit-free g·(I − K). Olfati-Saber's γ·P, with γ = ε/(1 + ‖P‖), would add Hz² to
//! rad² here.

use super::combine::{Combine, Metropolis, Uniform};
use super::estimate::{Estimation, FilterBank, Filters};
use super::{Algorithm, Method, NodeMethod, Nodes, Round, Setup, Talk};
use crate::math::State;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kcif",
    name: "KCIF",
    summary: "pools, then filters",
    estimate: |_| Estimation::Kalman,
    combine: |_| Box::new(Uniform),
    on_nodes: Some(|setup| Box::new(Pooling::new(setup))),
    has_exact_floor: false,
};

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
    fn speak<'a>(&'a mut self, round: &Round, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        if round.has_no_prior() {
            return talk.mix(&nodes.measured, &mut nodes.targets);
        }
        talk.mix(&nodes.beliefs, &mut nodes.targets);
        // ȳ = mix(U, y)
        talk.pool(&nodes.measured, &mut self.pooled);
    }

    fn decide(&mut self, round: &Round, Nodes { measured, beliefs, targets }: &mut Nodes) {
        if round.has_no_prior() {
            self.filters.trust_measurements(round);
        } else {
            // K = P·(P + R/s)⁻¹, V = K·R/s
            self.filters.advance(round, |_| {});
            let (model, pull) = (*round.model, self.pull);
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

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut self.filters
    }
}

impl Method for Pooling {
    fn filters(&self) -> &dyn Filters {
        &self.filters
    }

    /// The priors are mixed by W, unless there is no pull and only the pool is left.
    fn combine(&self) -> Option<&dyn Combine> {
        Some(if self.pull > 0.0 { &Metropolis } else { &Uniform })
    }
}
