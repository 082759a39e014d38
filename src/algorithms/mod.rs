//! The algorithms. Each is a way to [`estimate`] from noisy measurements, and a way to
//! [`combine`] a node's estimate with its neighbours'. None is ever shown a true state.

pub(crate) mod combine;
pub(crate) mod estimate;
mod on_links;
mod on_nodes;
mod round;
mod talk;

mod dfpc;
mod dkf;
mod dlms;
mod flood;
mod kcif;
mod kf_dfpc;
mod leader;

/// Every algorithm, in the order in which they are shown.
pub const ALGORITHMS: &[Algorithm] = &[
    dfpc::ALGORITHM,
    kf_dfpc::ALGORITHM,
    dlms::ALGORITHM,
    kcif::ALGORITHM,
    dkf::ALGORITHM,
    leader::ALGORITHM,
    flood::ALGORITHM,
];

pub(crate) use estimate::Filters;
pub(crate) use on_links::{LinkMethod, Tracker};
pub(crate) use on_nodes::{NodeMethod, Nodes};
pub(crate) use round::{Round, Setup};
pub(crate) use talk::{Exchange, Talk};

use crate::graph::Weights;
use crate::physics::Model;
use combine::{Combine, Standing};
use estimate::{Estimate, Raw};

type Maker<T> = fn(&Setup) -> Box<T>;

/// An entry of [`ALGORITHMS`].
#[derive(serde::Serialize)]
pub struct Algorithm {
    /// Its name in scenarios and links.
    pub id: &'static str,
    /// Its name for readers.
    pub name: &'static str,
    /// What it does, in a few words.
    pub summary: &'static str,
    #[serde(skip)]
    estimate: Maker<dyn Estimate>,
    #[serde(skip)]
    combine: Maker<dyn Combine>,
    /// What it does instead where nodes measure themselves, if those two cannot say it.
    #[serde(skip)]
    on_nodes: Option<Maker<dyn NodeMethod>>,
    /// Whether it is a linear filter and then Metropolis weights, as the exact steady state assumes.
    #[serde(skip)]
    pub(crate) has_exact_floor: bool,
}

impl Algorithm {
    pub(crate) fn start(&self, setup: &Setup) -> Method {
        match self.on_nodes {
            Some(own_way) if !setup.model.is_radio() => Method::on_nodes(setup, own_way(setup)),
            _ => Method::new(setup, (self.estimate)(setup), (self.combine)(setup)),
        }
    }

    /// Its way to combine, with no filter: what sets its speed when there is no noise.
    pub(crate) fn start_unfiltered(&self, setup: &Setup) -> Method {
        Method::new(setup, Box::new(Raw), (self.combine)(setup))
    }
}

pub(crate) fn ids() -> Vec<&'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id).collect()
}

pub(crate) fn find(id: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.iter().find(|algorithm| algorithm.id == id)
}

/// An algorithm at work on one array.
pub(crate) enum Method {
    /// Under paper and physical dynamics.
    OnNodes(Box<dyn NodeMethod>, Nodes),
    /// Under radio dynamics.
    OnLinks(Box<dyn LinkMethod>),
}

impl Method {
    fn new(setup: &Setup, estimate: Box<dyn Estimate>, combine: Box<dyn Combine>) -> Self {
        if setup.model.is_radio() {
            Self::OnLinks(Box::new(on_links::Consensus::new(setup, estimate, combine)))
        } else {
            Self::on_nodes(setup, Box::new(on_nodes::Consensus::new(estimate, combine)))
        }
    }

    pub fn on_nodes(setup: &Setup, method: Box<dyn NodeMethod>) -> Self {
        Self::OnNodes(method, Nodes::new(setup.weights.nodes()))
    }

    /// One for each node or, under radio dynamics, for each link of the last iteration.
    pub fn filters(&self) -> &dyn Filters {
        match self {
            Self::OnNodes(method, _) => method.filters(),
            Self::OnLinks(method) => method.filters(),
        }
    }

    /// Jumps to the gains that a long run under paper dynamics ends with, if there are such.
    pub fn settle(&mut self, model: &Model, weights: &Weights) -> bool {
        match self {
            Self::OnNodes(method, _) => method.filters_mut().settle(model, weights),
            Self::OnLinks(_) => false,
        }
    }

    pub fn standing(&self, node: usize) -> Option<Standing> {
        match self {
            Self::OnNodes(method, _) => method.standing(node),
            Self::OnLinks(method) => method.standing(node),
        }
    }
}
