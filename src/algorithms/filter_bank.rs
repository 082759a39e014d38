//! Every node's covariance and gain. They do not depend on the data, so on a fixed graph they
//! settle, and from then on cost nothing.

use super::kalman::{self, Correction};
use super::{Knowledge, Round};
use crate::model::Model;
use crate::state::{Covariance, Gain};
use std::f64::consts::PI;

/// A relative change per iteration below this is rounding.
const SETTLED_CHANGE: f64 = 1e-14;

#[derive(Clone)]
pub(super) struct FilterBank {
    pub covariances: Vec<Covariance>,
    pub gains: Vec<Gain>,
    pub settled: bool,
    previous: Vec<Covariance>,
    /// The last step worked out for each pool size, and the covariance that it began from.
    /// Nodes with the same history take the same step.
    steps: Vec<Option<(Covariance, Correction)>>,
}

impl FilterBank {
    pub fn new(nodes: u32, model: &Model) -> Self {
        let (nodes, start_hz) = (nodes as usize, model.noise.start_hz);
        let start = Covariance::new(start_hz * start_hz, 0.0, PI * PI / 3.0);
        Self {
            covariances: vec![start; nodes],
            gains: vec![Gain::IDENTITY; nodes],
            settled: false,
            previous: vec![start; nodes],
            steps: vec![None; nodes + 1],
        }
    }

    /// Runs `update` on the covariances and gains, unless it would change nothing.
    pub fn advance(&mut self, round: &Round, update: impl FnOnce(&mut Self)) {
        if self.settled && !round.rewired {
            return;
        }
        for &node in round.rejoined {
            self.covariances[node as usize] = round.model.noise.measurement();
        }
        self.previous.copy_from_slice(&self.covariances);
        update(self);
        self.settled = self.previous.iter().zip(&self.covariances).all(|(a, b)| is_same(a, b));
    }

    /// One Kalman step at every node, which averages `pool_size(node)` measurements.
    pub fn correct(&mut self, model: &Model, pool_size: impl Fn(usize) -> usize) {
        for (node, (covariance, gain)) in
            self.covariances.iter_mut().zip(&mut self.gains).enumerate()
        {
            let size = pool_size(node);
            let step = match &mut self.steps[size] {
                Some((from, step)) if from == covariance => step,
                stale => {
                    &mut stale
                        .insert((*covariance, kalman::step(model, *covariance, size as f64)))
                        .1
                }
            };
            (*covariance, *gain) = (step.covariance, step.gain);
        }
    }

    /// V = R: all that a node knows is one measurement.
    pub fn trust_measurements(&mut self, model: &Model) {
        self.covariances.fill(model.noise.measurement());
    }

    /// Jumps to the steady state of filters that do not share their covariances.
    pub fn settle_alone(&mut self, model: &Model, pool_size: impl Fn(usize) -> usize) -> bool {
        let steady = |node| kalman::steady(model, pool_size(node) as f64);
        let Some(steps) = (0..self.gains.len()).map(steady).collect::<Option<Vec<_>>>() else {
            return false;
        };
        for (node, step) in steps.into_iter().enumerate() {
            (self.covariances[node], self.gains[node]) = (step.covariance, step.gain);
        }
        self.settled = true;
        true
    }

    /// announced = m̄ + K·(y ⊖ m̄)
    pub fn announce_estimates(&self, model: Model, nodes: &mut Knowledge) {
        let inputs = nodes.prior.iter().zip(&nodes.measured).zip(&self.gains);
        for (estimate, ((&prior, &measured), &gain)) in nodes.announced.iter_mut().zip(inputs) {
            *estimate = prior + gain * model.difference(measured, prior);
        }
    }
}

fn is_same(a: &Covariance, b: &Covariance) -> bool {
    let near = |x: f64, y: f64, scale: f64| (x - y).abs() <= SETTLED_CHANGE * scale;
    near(a.frequency_hz2, b.frequency_hz2, a.frequency_hz2)
        && near(a.phase_rad2, b.phase_rad2, a.phase_rad2)
        && near(a.cross_hz_rad, b.cross_hz_rad, (a.frequency_hz2 * a.phase_rad2).sqrt())
}
