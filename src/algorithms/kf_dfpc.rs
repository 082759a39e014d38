//! DFPC with a Kalman filter at each node, and covariances shared along with the estimates:
//! Rashid and Nanzer's Algorithm 2.

use super::{Algorithm, Covariance, FilterBank, Gain, Knowledge, Model, Round, Update, Weights};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kf-dfpc",
    name: "KF-DFPC",
    summary: "filters, shares certainty",
    has_exact_floor: true,
    create: |scenario, model| {
        let filters = FilterBank::new(scenario.nodes, model);
        Box::new(KfDfpc { unshared: filters.covariances.clone(), filters })
    },
};

/// The visits to a weight that `settle` may spend: about a tenth of a second.
const SETTLING_WORK: usize = 30_000_000;

#[derive(Clone)]
struct KfDfpc {
    filters: FilterBank,
    unshared: Vec<Covariance>,
}

/// V_n = Σ_l w_nl²·V_l
fn share(weights: &Weights, covariances: &mut [Covariance], unshared: &mut [Covariance]) {
    unshared.copy_from_slice(covariances);
    for (node, shared) in covariances.iter_mut().enumerate() {
        let terms = weights.row(node).map(|(other, weight)| unshared[other] * (weight * weight));
        *shared = terms.fold(Covariance::default(), |sum, term| sum + term);
    }
}

impl KfDfpc {
    fn advance_filters(&mut self, round: &Round) {
        self.filters.advance(round, |filters| {
            // K = P·(P + R)⁻¹, V = K·R
            filters.correct(round.model, |_| 1);
            share(round.weights, &mut filters.covariances, &mut self.unshared);
        });
    }
}

impl Update for KfDfpc {
    fn announce(&mut self, round: &Round, nodes: &mut Knowledge) {
        self.advance_filters(round);
        self.filters.announce_estimates(*round.model, nodes);
    }

    fn trust_measurements(&mut self, round: &Round) {
        self.filters.trust_measurements(round.model);
        share(round.weights, &mut self.filters.covariances, &mut self.unshared);
    }

    fn settle(&mut self, model: &Model, weights: &Weights) -> bool {
        let round = Round { model, weights, is_first: false, rewired: false, rejoined: &[] };
        let mut ahead = self.clone();
        for _ in 0..(SETTLING_WORK / weights.entries()).clamp(30, 100_000) {
            ahead.advance_filters(&round);
            if ahead.filters.settled {
                *self = ahead;
                return true;
            }
        }
        false
    }

    fn gain(&self, node: usize) -> Gain {
        self.filters.gains[node]
    }

    fn covariance(&self, node: usize) -> Option<Covariance> {
        Some(self.filters.covariances[node])
    }
}
