//! The diffusion Kalman filter: nodes share their estimates, but not their covariances.

use super::{Algorithm, Covariance, FilterBank, Gain, Model, Round, Speakers, Update, Weights};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dkf",
    name: "DKF",
    summary: "filters, then averages",
    has_exact_floor: true,
    create: |_, model, weights| {
        Box::new(Dkf { filters: FilterBank::new(model, weights, |_, _| 1) })
    },
};

struct Dkf {
    filters: FilterBank,
}

impl Update for Dkf {
    fn announce(&mut self, round: &Round, nodes: Speakers) {
        // K = P·(P + R)⁻¹, V = K·R
        self.filters.advance(round, &mut |_| {});
        self.filters.announce_estimates(nodes);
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
