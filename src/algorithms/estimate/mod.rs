//! Ways to estimate. What is estimated is each node's own state or, under radio dynamics, each
//! link's offset.

mod filter_bank;
mod kalman;
mod link_filters;
mod shared;

pub(super) use filter_bank::FilterBank;

use super::{Round, Setup};
use crate::graph::Weights;
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;
use link_filters::LinkFilters;
use shared::SharedFilters;

pub(crate) trait Estimate: Filters {
    /// Turns each belief from a prior into an estimate, given its measurement.
    fn update(&mut self, round: &Round, measured: &[State], beliefs: &mut [State]);
}

/// What can be read of an estimator, for each node or link.
pub(crate) trait Filters {
    /// The gain that it gives to its measurement.
    fn gain(&self, index: usize) -> Gain;

    fn covariance(&self, _index: usize) -> Option<Covariance> {
        None
    }

    /// Jumps to the gains that a long run on this graph ends with, under paper dynamics.
    /// Returns false, and changes nothing, if they never stop changing.
    fn settle(&mut self, _model: &Model, _weights: &Weights) -> bool {
        true
    }
}

/// Believes each measurement.
pub(crate) struct Raw;

impl Estimate for Raw {
    fn update(&mut self, _round: &Round, measured: &[State], beliefs: &mut [State]) {
        // own = y
        beliefs.copy_from_slice(measured);
    }
}

impl Filters for Raw {
    fn gain(&self, _index: usize) -> Gain {
        Gain::IDENTITY
    }
}

/// Moves the share μ of the way to each measurement.
pub(crate) struct FixedGain(pub f64);

impl Estimate for FixedGain {
    fn update(&mut self, round: &Round, measured: &[State], beliefs: &mut [State]) {
        if round.is_first() {
            return Raw.update(round, measured, beliefs);
        }
        for (belief, &measured) in beliefs.iter_mut().zip(measured) {
            // own = m̄ + μ·(y ⊖ m̄)
            *belief = *belief + round.model.difference(measured, *belief) * self.0;
        }
    }
}

impl Filters for FixedGain {
    fn gain(&self, _index: usize) -> Gain {
        Gain::uniform(self.0)
    }
}

/// A Kalman filter for each node or link.
pub(crate) fn kalman(setup: &Setup) -> Box<dyn Estimate> {
    if setup.model.is_radio() {
        Box::new(LinkFilters::new(setup))
    } else {
        Box::new(FilterBank::new(setup, |_, _| 1))
    }
}

/// The same, with nodes' covariances averaged as their estimates are. Links have none to share.
pub(crate) fn shared_kalman(setup: &Setup) -> Box<dyn Estimate> {
    if setup.model.is_radio() { kalman(setup) } else { Box::new(SharedFilters::new(setup)) }
}
