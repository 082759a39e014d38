//! Ways to estimate. What is estimated is each node's own state or, under radio dynamics, each
//! link's offset.

mod filter_bank;
mod kalman;
mod link_filters;
mod shared_kalman;
mod tracker;

pub(super) use filter_bank::FilterBank;
pub(crate) use tracker::Tracker;

use super::context::{Iteration, Setup};
use crate::graph::Weights;
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;
use dyn_clone::{DynClone, clone_trait_object};
use shared_kalman::SharedFilters;

/// How a measurement becomes an estimate.
#[derive(Clone, Copy)]
pub(crate) enum Estimation {
    /// It is believed.
    Raw,
    /// The estimate moves this share of the way to it.
    FixedGain(f64),
    /// By a Kalman filter for each node or link.
    Kalman,
    /// The same, with nodes' covariances averaged as their estimates are.
    SharedKalman,
}

impl Estimation {
    /// The estimator of nodes that measure themselves. That of links is a [`Tracker`].
    pub fn on_nodes(self, setup: &Setup) -> Box<dyn Estimate> {
        match self {
            Self::Raw => Box::new(Raw),
            Self::FixedGain(step) => Box::new(FixedGain(step)),
            Self::Kalman => Box::new(FilterBank::new(setup, |_, _| 1)),
            Self::SharedKalman => Box::new(SharedFilters::new(setup)),
        }
    }
}

/// What an estimator made of one measurement.
#[derive(Clone, Copy)]
pub(crate) struct Belief {
    /// A link that was not heard has neither this nor a gain.
    pub measured: Option<State>,
    pub gain: Option<Gain>,
    pub estimate: State,
    pub covariance: Option<Covariance>,
}

clone_trait_object!(Estimate);

pub(crate) trait Estimate: Filters + DynClone + Send + Sync {
    /// Turns each belief from a prior into an estimate, given its measurement.
    fn update(&mut self, iteration: &Iteration, measured: &[State], beliefs: &mut [State]);
}

/// What can be read of an estimator, for each node or link.
pub(crate) trait Filters {
    /// The gain that it gives to its measurement.
    fn gain(&self, index: usize) -> Gain;

    fn covariance(&self, _index: usize) -> Option<Covariance> {
        None
    }

    /// That of a node which has just turned this measurement into this estimate.
    fn belief_of(&self, node: usize, measured: State, estimate: State) -> Belief {
        let (gain, covariance) = (Some(self.gain(node)), self.covariance(node));
        Belief { measured: Some(measured), gain, estimate, covariance }
    }

    /// Jumps to the gains that a long run on this graph ends with, under paper dynamics.
    /// Returns false, and changes nothing, if they never stop changing.
    fn settle(&mut self, _model: &Model, _weights: &Weights) -> bool {
        true
    }
}

#[derive(Clone)]
struct Raw;

impl Estimate for Raw {
    fn update(&mut self, _iteration: &Iteration, measured: &[State], beliefs: &mut [State]) {
        // own = y
        beliefs.copy_from_slice(measured);
    }
}

impl Filters for Raw {
    fn gain(&self, _index: usize) -> Gain {
        Gain::IDENTITY
    }
}

#[derive(Clone)]
struct FixedGain(f64);

impl Estimate for FixedGain {
    fn update(&mut self, iteration: &Iteration, measured: &[State], beliefs: &mut [State]) {
        if iteration.is_first() {
            return Raw.update(iteration, measured, beliefs);
        }
        for (belief, &measured) in beliefs.iter_mut().zip(measured) {
            // own = m̄ + μ·(y ⊖ m̄)
            *belief = *belief + iteration.model.difference(measured, *belief) * self.0;
        }
    }
}

impl Filters for FixedGain {
    fn gain(&self, _index: usize) -> Gain {
        Gain::uniform(self.0)
    }
}
