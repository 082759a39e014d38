//! The algorithms. Each is a way to [`estimate`] from noisy measurements, and a way to
//! [`combine`] a node's estimate with its neighbours'. None is ever shown a true state.

pub(crate) mod combine;
mod context;
pub(crate) mod estimate;
mod on_links;
mod on_nodes;
mod pausing;
mod talk;

mod dfpc;
mod dkf;
mod dlms;
mod flood;
mod kcif;
mod kf_dfpc;
mod leader;
mod relay;

/// Every algorithm, in the order in which they are shown.
pub const ALGORITHMS: &[Algorithm] = &[
    dfpc::ALGORITHM,
    kf_dfpc::ALGORITHM,
    dlms::ALGORITHM,
    kcif::ALGORITHM,
    dkf::ALGORITHM,
    leader::ALGORITHM,
    flood::ALGORITHM,
    relay::ALGORITHM,
];

pub(crate) use context::{Iteration, Setup};
pub(crate) use on_links::LinkMethod;
pub(crate) use on_nodes::{NodeMethod, Nodes};
pub(crate) use pausing::{Paused, Progress, walk_operations};
pub(crate) use talk::{Exchange, Talk};

use combine::Combine;
use estimate::{Estimation, Filters};

type Maker<T> = fn(&Setup) -> Box<T>;

/// An entry of [`ALGORITHMS`].
#[derive(Clone, Copy, serde::Serialize)]
pub struct Algorithm {
    /// Its name in scenarios and permalinks.
    pub id: &'static str,
    /// Its name for readers.
    pub name: &'static str,
    /// What it does, in a few words.
    pub summary: &'static str,
    #[serde(skip)]
    estimate: fn(&Setup) -> Estimation,
    #[serde(skip)]
    combine: Maker<dyn Combine>,
    /// Its own method for nodes that measure themselves, if it is not `estimate` and then `combine`.
    #[serde(skip)]
    on_nodes: Option<Maker<dyn NodeMethod>>,
    /// Whether it is a linear filter and then Metropolis weights, as the exact steady state assumes.
    #[serde(skip)]
    pub(crate) has_exact_floor: bool,
}

impl Algorithm {
    /// Starts it where nodes measure themselves.
    pub(crate) fn on_nodes(&self, setup: &Setup) -> Box<dyn NodeMethod> {
        if let Some(own_way) = self.on_nodes {
            return own_way(setup);
        }
        Box::new(on_nodes::Consensus::new(setup, (self.estimate)(setup), (self.combine)(setup)))
    }

    /// Starts it where nodes measure their links.
    pub(crate) fn on_links(&self, setup: &Setup) -> Box<dyn LinkMethod> {
        Box::new(on_links::Consensus::new(setup, (self.estimate)(setup), (self.combine)(setup)))
    }

    /// Its way to combine, with no filter: what sets its speed when there is no noise.
    pub(crate) fn unfiltered(self) -> Self {
        Self { estimate: |_| Estimation::Raw, on_nodes: None, ..self }
    }
}

pub(crate) fn ids() -> Vec<&'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id).collect()
}

/// Whether no rule may have this name. A stored rule may have that of a later algorithm, and then
/// takes its place.
pub(crate) fn is_reserved(id: &str) -> bool {
    ALGORITHMS
        .iter()
        .take_while(|algorithm| algorithm.id != "relay")
        .any(|algorithm| algorithm.id == id)
}

pub(crate) fn find(id: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.iter().find(|algorithm| algorithm.id == id)
}

/// What can be read of an algorithm or a rule at work on one array.
pub(crate) trait Method: dyn_clone::DynClone + Send + Sync {
    /// One for each node or, under radio dynamics, for each link of the last iteration.
    fn filters(&self) -> &dyn Filters;

    /// How it weighs neighbours. A rule may have no weights, or ones that only it knows.
    fn weighting(&self) -> Option<&dyn Combine>;
}
