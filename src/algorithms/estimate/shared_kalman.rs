//! KF-DFPC's filters. Averaging with neighbours shrinks a node's error, and its covariance says so.

use super::filter_bank::{Filter, FilterBank};
use super::{Belief, Estimate, Filters};
use crate::algorithms::{Iteration, Setup};
use crate::graph::Weights;
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;

/// The visits to a weight that `settle` may spend: about a tenth of a second.
const SETTLING_WORK: usize = 30_000_000;

#[derive(Clone)]
pub(super) struct SharedFilters {
    bank: FilterBank,
    /// Each node's K·R.
    unshared: Vec<Covariance>,
}

/// The covariance of a weighted mean of independent estimates: V_n = Σ_l w_nl²·V_l.
fn share(weights: &Weights, filters: &mut [Filter], unshared: &mut Vec<Covariance>) {
    unshared.clear();
    unshared.extend(filters.iter().map(|filter| filter.covariance));
    for (node, filter) in filters.iter_mut().enumerate() {
        let terms = weights.row(node).map(|(other, weight)| unshared[other] * (weight * weight));
        filter.covariance = terms.fold(Covariance::default(), |sum, term| sum + term);
    }
}

impl SharedFilters {
    pub fn new(setup: &Setup) -> Self {
        let mut bank = FilterBank::new(setup, |_, _| 1);
        bank.separate();
        Self { bank, unshared: Vec::new() }
    }
}

impl Estimate for SharedFilters {
    fn update(&mut self, iteration: &Iteration, measured: &[State], beliefs: &mut [State]) {
        let Self { bank, unshared } = self;
        if iteration.has_no_prior() {
            bank.trust_measurements(iteration);
            return share(iteration.weights, &mut bank.filters, unshared);
        }
        // K = P·(P + R)⁻¹, V = K·R, and then V is shared.
        bank.advance(iteration, |filters| share(iteration.weights, filters, unshared));
        bank.weigh_in(iteration.model, measured, beliefs);
    }
}

impl Filters for SharedFilters {
    fn gain(&self, node: usize) -> Gain {
        self.bank.gain(node)
    }

    fn covariance(&self, node: usize) -> Option<Covariance> {
        self.bank.covariance(node)
    }

    /// The shared covariance is that of the node's target, and not of its own estimate.
    fn belief_of(&self, node: usize, measured: State, estimate: State) -> Belief {
        let covariance = Some(self.unshared[node]);
        Belief { covariance, ..self.bank.belief_of(node, measured, estimate) }
    }

    fn settle(&mut self, model: &Model, weights: &Weights) -> bool {
        let mut ahead = self.bank.clone();
        for _ in 0..(SETTLING_WORK / weights.entries()).clamp(30, 100_000) {
            ahead.advance_on_same_graph(model, |filters| {
                share(weights, filters, &mut self.unshared)
            });
            if ahead.settled {
                self.bank = ahead;
                return true;
            }
        }
        false
    }
}
