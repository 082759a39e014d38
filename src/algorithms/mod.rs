//! The algorithms, behind one interface that shows them measurements and never the true state.
//!
//! An iteration has three parts: each node [announces](Update::announce) one value, the values are
//! mixed with W, and the node may [refine](Update::refine) the mix into its target.

mod filter_bank;
mod kalman;

use crate::graph::Weights;
use crate::model::Model;
use crate::nodes::{Heard, Known, Listeners, Speakers};
use crate::scenario::Scenario;
use crate::state::{Covariance, Gain};
use filter_bank::FilterBank;

macro_rules! algorithms {
    ($($module:ident,)*) => {
        $(mod $module;)*
        /// Every algorithm, in the order in which they are shown.
        pub const ALGORITHMS: &[Algorithm] = &[$($module::ALGORITHM),*];
    };
}

algorithms! {
    dfpc,
    kf_dfpc,
    dlms,
    kcif,
    dkf,
}

/// An entry of [`ALGORITHMS`].
#[derive(serde::Serialize)]
pub struct Algorithm {
    /// Its name in scenarios and links.
    pub id: &'static str,
    /// Its name for readers.
    pub name: &'static str,
    /// What it does, in a few words.
    pub summary: &'static str,
    /// Whether it averages filtered measurements, as the exact steady state assumes.
    #[serde(skip)]
    pub(crate) has_exact_floor: bool,
    #[serde(skip)]
    pub(crate) create: fn(&Scenario, &Model, &Weights) -> Box<dyn Update>,
}

pub(crate) fn ids() -> Vec<&'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id).collect()
}

pub(crate) fn find(id: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.iter().find(|algorithm| algorithm.id == id)
}

/// What is the same for every algorithm in one iteration.
pub(crate) struct Round<'a> {
    pub model: &'a Model,
    pub weights: &'a Weights,
    pub is_first: bool,
    /// Whether `weights` may differ from the last iteration's.
    pub rewired: bool,
    /// Nodes in their first iteration back after a failure.
    pub rejoined: &'a [u32],
}

pub(crate) trait Update {
    /// Has each node tell its neighbours one value, which is also its estimate of itself.
    fn announce(&mut self, round: &Round, nodes: Speakers);

    /// Whether nodes also hear their neighbours' measurements. A node's estimate of itself is then
    /// its measurement.
    fn pools(&self) -> bool {
        false
    }

    /// Where nodes pool, makes their targets from all that they heard. Otherwise a target is the
    /// mix of the announcements.
    fn refine(&mut self, _round: &Round, _nodes: Listeners) {}

    /// Stands in for `announce` and `refine` when the nodes just average their measurements, as
    /// in the first iteration under physical dynamics.
    fn trust_measurements(&mut self, _round: &Round) {}

    /// Jumps to the gains that a long run on this graph ends with, under paper dynamics.
    /// Returns false, and changes nothing, if they never stop changing.
    fn settle(&mut self, _model: &Model, _weights: &Weights) -> bool {
        true
    }

    /// The gain that the node last gave to its measurement.
    fn gain(&self, node: usize) -> Gain;

    fn covariance(&self, _node: usize) -> Option<Covariance> {
        None
    }
}
