//! The algorithms, behind one interface that shows them measurements and never the true state.
//!
//! An iteration has three parts: each node [announces](Update::announce) one value, the values are
//! mixed with W, and the node may [refine](Update::refine) the mix into its target.

mod filter_bank;
mod kalman;

use crate::graph::Weights;
use crate::model::Model;
use crate::scenario::Scenario;
use crate::state::{Covariance, Gain, State};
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

/// What the nodes know in one iteration of one algorithm, indexed by node.
pub(crate) struct Knowledge {
    /// y
    pub measured: Vec<State>,
    /// m̄ = F·m, where the belief m is the last target.
    pub prior: Vec<State>,
    /// What each node tells its neighbours.
    pub announced: Vec<State>,
    /// mix(W, announced), and after refining, where the node wants to be.
    pub target: Vec<State>,
    /// ȳ = mix(U, y), where U weighs a node and its neighbours alike. Empty unless the algorithm
    /// [pools](Update::pools).
    pub pooled: Vec<State>,
}

pub(crate) trait Update {
    /// Fills `nodes.announced`.
    fn announce(&mut self, round: &Round, nodes: &mut Knowledge);

    /// Changes `nodes.target`, where it is more than the mix of the announcements.
    fn refine(&mut self, _round: &Round, _nodes: &mut Knowledge) {}

    /// Whether nodes also hear their neighbours' measurements.
    fn pools(&self) -> bool {
        false
    }

    /// Each node's estimate of itself.
    fn own<'a>(&self, nodes: &'a Knowledge) -> &'a [State] {
        &nodes.announced
    }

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
