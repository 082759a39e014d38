//! Every node's covariance and gain. They do not depend on the data. So nodes with the same past
//! share one filter, and on a fixed graph the filters settle, and from then on cost nothing.

use super::kalman::{self, Correction};
use super::{Estimate, Filters};
use crate::algorithms::{Iteration, Setup};
use crate::graph::Weights;
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;
use std::f64::consts::PI;

/// How many measurements a node averages.
type PoolSize = fn(&Weights, usize) -> usize;

#[derive(Clone, Copy)]
pub(crate) struct Filter {
    pub gain: Gain,
    pub covariance: Covariance,
    /// The covariance before the latest iteration.
    previous: Covariance,
    /// 1/s, for a pool of s measurements.
    noise_share: f64,
}

#[derive(Clone)]
pub(crate) struct FilterBank {
    /// After `separate`, one for each node, in order.
    pub filters: Vec<Filter>,
    pub settled: bool,
    /// Which filter each node has.
    filter_of: Vec<u32>,
    is_separate: bool,
    pool_size: PoolSize,
}

impl FilterBank {
    pub fn new(&Setup { model, weights, .. }: &Setup, pool_size: PoolSize) -> Self {
        let (nodes, start_hz) = (weights.nodes(), model.noise.start_hz);
        let start = Covariance::new(start_hz * start_hz, 0.0, PI * PI / 3.0);
        let (mut filters, mut by_size) = (Vec::new(), vec![None; nodes + 1]);
        let mut filter_for = |size: usize| {
            *by_size[size].get_or_insert_with(|| {
                let noise_share = 1.0 / size as f64;
                filters.push(Filter {
                    gain: Gain::IDENTITY,
                    covariance: start,
                    previous: start,
                    noise_share,
                });
                filters.len() as u32 - 1
            })
        };
        let filter_of = (0..nodes).map(|node| filter_for(pool_size(weights, node))).collect();
        Self { filters, settled: false, filter_of, is_separate: false, pool_size }
    }

    fn of(&self, node: usize) -> &Filter {
        &self.filters[self.filter_of[node] as usize]
    }

    /// Gives each node a filter of its own, since their pasts are about to differ.
    pub fn separate(&mut self) {
        if !std::mem::replace(&mut self.is_separate, true) {
            self.filters = (0..self.filter_of.len()).map(|node| *self.of(node)).collect();
            self.filter_of.iter_mut().zip(0..).for_each(|(filter, node)| *filter = node);
        }
    }

    fn follow_rewiring(&mut self, iteration: &Iteration) {
        self.separate();
        for (node, filter) in self.filters.iter_mut().enumerate() {
            filter.noise_share = 1.0 / (self.pool_size)(iteration.weights, node) as f64;
        }
        for &node in iteration.rejoined {
            self.filters[node as usize].covariance = iteration.model.noise.measurement();
        }
        self.settled = false;
    }

    /// One Kalman step in every filter and then `after`, unless that would change nothing.
    pub fn advance(&mut self, iteration: &Iteration, after: impl FnOnce(&mut [Filter])) {
        if iteration.is_rewired {
            self.follow_rewiring(iteration);
        }
        self.advance_on_same_graph(iteration.model, after);
    }

    pub fn advance_on_same_graph(&mut self, model: &Model, after: impl FnOnce(&mut [Filter])) {
        if self.settled {
            return;
        }
        for filter in &mut self.filters {
            filter.previous = filter.covariance;
            Correction { gain: filter.gain, covariance: filter.covariance } =
                kalman::step(model, filter.previous, filter.noise_share);
        }
        after(&mut self.filters);
        self.settled = self.filters.iter().all(|filter| filter.previous.is_near(filter.covariance));
    }

    /// V = R: all that a node knows is one measurement.
    pub fn trust_measurements(&mut self, iteration: &Iteration) {
        if iteration.is_rewired {
            self.follow_rewiring(iteration);
        }
        self.filters
            .iter_mut()
            .for_each(|filter| filter.covariance = iteration.model.noise.measurement());
    }

    /// Each node's gain, in order.
    #[inline]
    pub fn gains(&self) -> impl Iterator<Item = Gain> {
        let filters = self.filters.as_slice();
        self.filter_of.iter().map(|&filter| filters[filter as usize].gain)
    }

    /// Moves each belief toward its measurement: own = m̄ + K·(y ⊖ m̄).
    pub fn weigh_in(&self, model: &Model, measured: &[State], beliefs: &mut [State]) {
        let nodes = beliefs.iter_mut().zip(measured);
        let weigh_in = |((belief, &measured), gain): ((&mut State, &State), Gain)| {
            *belief = *belief + gain * model.difference(measured, *belief);
        };
        match *self.filters {
            [Filter { gain, .. }] => nodes.map(|node| (node, gain)).for_each(weigh_in),
            _ => nodes.zip(self.gains()).for_each(weigh_in),
        }
    }
}

impl Estimate for FilterBank {
    fn update(&mut self, iteration: &Iteration, measured: &[State], beliefs: &mut [State]) {
        if iteration.has_no_prior() {
            return self.trust_measurements(iteration);
        }
        // K = P·(P + R)⁻¹, V = K·R
        self.advance(iteration, |_| {});
        self.weigh_in(iteration.model, measured, beliefs);
    }
}

impl Filters for FilterBank {
    fn gain(&self, node: usize) -> Gain {
        self.of(node).gain
    }

    fn covariance(&self, node: usize) -> Option<Covariance> {
        Some(self.of(node).covariance)
    }

    fn settle(&mut self, model: &Model, _weights: &Weights) -> bool {
        let steady = self.filters.iter().map(|filter| kalman::steady(model, filter.noise_share));
        let Some(steps) = steady.collect::<Option<Vec<_>>>() else { return false };
        for (filter, step) in self.filters.iter_mut().zip(steps) {
            Correction { gain: filter.gain, covariance: filter.covariance } = step;
        }
        self.settled = true;
        true
    }
}
