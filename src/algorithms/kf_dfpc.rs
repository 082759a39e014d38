//! DFPC with a Kalman filter at each node, and covariances shared along with the estimates:
//! Rashid and Nanzer's Algorithm 2.

use super::filter_bank::Filter;
use super::{Algorithm, Covariance, FilterBank, Gain, Model, Round, Speakers, Update, Weights};
use crate::state::State;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kf-dfpc",
    name: "KF-DFPC",
    summary: "filters, shares certainty",
    has_exact_floor: true,
    create: |_, model, weights| {
        let mut bank = FilterBank::new(model, weights, |_, _| 1);
        bank.separate();
        Box::new(KfDfpc { bank, unshared: vec![[State::ZERO; 2]; weights.nodes()] })
    },
};

/// The visits to a weight that `settle` may spend: about a tenth of a second.
const SETTLING_WORK: usize = 30_000_000;

#[derive(Clone)]
struct KfDfpc {
    bank: FilterBank,
    /// Each node's K·R as two vectors, for fast sums.
    unshared: Vec<[State; 2]>,
}

/// V_n = Σ_l w_nl²·V_l
fn share(weights: &Weights, filters: &mut [Filter], unshared: &mut [[State; 2]]) {
    for (own, Filter { covariance: v, .. }) in unshared.iter_mut().zip(&*filters) {
        *own = [State::new(v.frequency_hz2, v.cross_hz_rad), State::new(v.phase_rad2, 0.0)];
    }
    for (node, filter) in filters.iter_mut().enumerate() {
        let (mut first, mut second) = (State::ZERO, State::ZERO);
        for (other, weight) in weights.row(node) {
            let [own_first, own_second] = unshared[other];
            first = first + own_first * (weight * weight);
            second = second + own_second * (weight * weight);
        }
        filter.covariance =
            Covariance::new(first.frequency_hz(), first.phase_rad(), second.frequency_hz());
    }
}

impl KfDfpc {
    fn advance_filters(&mut self, round: &Round) {
        // K = P·(P + R)⁻¹, V = K·R, and then V is shared.
        self.bank.advance(round, &mut |filters| share(round.weights, filters, &mut self.unshared));
    }
}

impl Update for KfDfpc {
    fn announce(&mut self, round: &Round, nodes: Speakers) {
        self.advance_filters(round);
        self.bank.announce_estimates(nodes);
    }

    fn trust_measurements(&mut self, round: &Round) {
        self.bank.trust_measurements(round);
        share(round.weights, &mut self.bank.filters, &mut self.unshared);
    }

    fn settle(&mut self, model: &Model, weights: &Weights) -> bool {
        let round = Round { model, weights, is_first: false, rewired: false, rejoined: &[] };
        let mut ahead = self.clone();
        for _ in 0..(SETTLING_WORK / weights.entries()).clamp(30, 100_000) {
            ahead.advance_filters(&round);
            if ahead.bank.settled {
                *self = ahead;
                return true;
            }
        }
        false
    }

    fn gain(&self, node: usize) -> Gain {
        self.bank.of(node).gain
    }

    fn covariance(&self, node: usize) -> Option<Covariance> {
        Some(self.bank.of(node).covariance)
    }
}
