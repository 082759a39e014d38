//! All that an algorithm is told, beside its measurements.

use crate::graph::{Contact, HeardLinks, Link, Weights, Wiring};
use crate::physics::Model;

/// What an algorithm starts from.
pub(crate) struct Setup<'a> {
    pub model: &'a Model,
    /// The graph, and W on it.
    pub weights: &'a Weights,
    pub links: &'a [Link],
    /// s_n: each node's Allan deviation over the scenario's.
    pub clock_scales: &'a [f64],
    pub interval_s: f64,
    /// The share of the way that DLMS moves to each measurement.
    pub lms_step: f64,
    /// How hard KCIF pulls toward its neighbours' priors.
    pub kcif_gain: f64,
}

/// What is the same for every algorithm in one iteration.
pub(crate) struct Iteration<'a> {
    pub model: &'a Model,
    /// Counted from 1.
    pub number: u32,
    /// The graph of the heard links, and W on it.
    pub weights: &'a Weights,
    /// Whether `weights` may differ from the last iteration's, or at first from the setup's.
    pub is_rewired: bool,
    /// Nodes that are down.
    pub failed: &'a [u32],
    /// Nodes in their first iteration back after a failure.
    pub rejoined: &'a [u32],
    /// The live links (a, b), with a < b, sorted. A link's value is b's less a's.
    pub links: &'a [Link],
    /// Whether each of them is heard.
    pub contacts: &'a [Contact],
    /// For [`crate::graph::carry_over`], when `links` are not the last iteration's.
    pub origins: Option<&'a [Option<u32>]>,
}

impl<'a> Iteration<'a> {
    #[inline]
    pub fn new(number: u32, model: &'a Model, wiring: &'a Wiring, heard: &'a HeardLinks) -> Self {
        Self {
            model,
            number,
            weights: heard.weights(wiring),
            is_rewired: heard.is_rewired,
            failed: &wiring.failed,
            rejoined: &heard.changes.rejoined,
            links: &wiring.links,
            contacts: &heard.contacts,
            origins: heard.changes.origins.as_deref(),
        }
    }

    pub fn is_first(&self) -> bool {
        self.number == 1
    }

    /// Whether `links` is a list that no earlier iteration had.
    pub fn has_new_links(&self) -> bool {
        self.is_first() || self.origins.is_some()
    }

    /// Whether priors are of no use yet: a wrapped phase cannot be compared with one as wide as the
    /// starting one.
    pub fn has_no_prior(&self) -> bool {
        self.is_first() && self.model.has_angles()
    }
}
