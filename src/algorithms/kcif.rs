//! The Kalman consensus information filter: a node pools its neighbours' measurements, and pulls
//! its prior toward theirs.
//!
//! The pull is the unit-free g·(I − K). Olfati-Saber's γ·P, with γ = ε/(1 + ‖P‖), would add Hz² to
//! rad² here.

use super::{
    Algorithm, Covariance, FilterBank, Gain, Heard, Listeners, Model, Round, Speakers, Update,
    Weights,
};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kcif",
    name: "KCIF",
    summary: "pools, then filters",
    has_exact_floor: false,
    create: |scenario, model, weights| {
        Box::new(Kcif {
            // s = d + 1
            filters: FilterBank::new(model, weights, |weights, node| weights.degree(node) + 1),
            pull: scenario.kcif_gain,
        })
    },
};

struct Kcif {
    filters: FilterBank,
    pull: f64,
}

impl Update for Kcif {
    fn announce(&mut self, _round: &Round, nodes: Speakers) {
        nodes.announce_priors();
    }

    fn refine(&mut self, round: &Round, nodes: Listeners) {
        let pull = self.pull;
        // K = P·(P + R/s)⁻¹, V = K·R/s
        self.filters.advance(round, &mut |_| {});
        nodes.refine(self.filters.gains(), |model, prior, Heard { mixed, pooled }, gain| {
            // p = m̄ + g·(mix(W, m̄) ⊖ m̄)
            let pulled = prior + model.difference(mixed, prior) * pull;
            // target = p + K·(ȳ ⊖ p)
            pulled + gain * model.difference(pooled, pulled)
        });
    }

    fn pools(&self) -> bool {
        true
    }

    fn trust_measurements(&mut self, round: &Round) {
        self.filters.trust_measurements(round);
    }

    fn settle(&mut self, model: &Model, _weights: &Weights) -> bool {
        self.filters.settle_alone(model)
    }

    fn gain(&self, node: usize) -> Gain {
        self.filters.of(node).gain
    }

    fn covariance(&self, node: usize) -> Option<Covariance> {
        Some(self.filters.of(node).covariance)
    }
}
