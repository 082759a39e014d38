//! One filter in one iteration: what was true, what was measured, and what it made of that.

use crate::graph;
use crate::math::{Gain, State};
use crate::scenario::node_range;
use crate::simulation::Simulation;
use common::error::{Error, Result};

/// A link's filter under radio dynamics, or otherwise a node's, in the last iteration. All is as it
/// stood at the measurement, and what the algorithm lacks is `None`.
///
/// Where phases wrap, those of `measured` and `estimate` are within half a turn of the truth's.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct FilterDetail {
    /// The node's true state, or the true offset of the link's second node from its first.
    pub truth: Option<State>,
    /// The truth, with the measurement's error.
    pub measured: Option<State>,
    /// What the algorithm took the truth to be.
    pub estimate: Option<State>,
    /// The standard deviation of the estimate's error, as a Kalman filter itself reckons it.
    pub deviation: Option<State>,
    /// The gain that the measurement was given.
    pub gain: Option<Gain>,
}

impl FilterDetail {
    /// Refuses a node, or a node and its `neighbour`, that can have no filter.
    pub(crate) fn check_exists(
        simulation: &Simulation,
        node: u32,
        neighbour: Option<u32>,
    ) -> Result<()> {
        let nodes = node_range(simulation.wiring.is_live.len() as u32);
        nodes.check("node", node.into())?;
        let problem = match (neighbour, simulation.radio()) {
            (None, None) => return Ok(()),
            (None, Some(_)) => {
                "Under radio dynamics a filter belongs to a link, so give both of its nodes.".into()
            }
            (Some(_), None) => {
                "Unless the dynamics are radio, a filter belongs to one node, so give no neighbour."
                    .into()
            }
            (Some(neighbour), Some(_)) => {
                nodes.check("neighbour", neighbour.into())?;
                if simulation.wiring.has_had(graph::link(node, neighbour)) {
                    return Ok(());
                }
                format!("Nodes {node} and {neighbour} have no link, and so no filter.")
            }
        };
        Err(Error::field("neighbour", problem))
    }

    /// Of a filter that exists, when a whole iteration has just ended.
    pub(crate) fn of(
        simulation: &Simulation,
        run: usize,
        node: u32,
        neighbour: Option<u32>,
    ) -> Self {
        let last = match neighbour {
            Some(neighbour) => simulation.last_on_link(run, graph::link(node, neighbour)),
            None => simulation.last_on_node(run, node as usize),
        };
        let (Some((truth, belief)), model) = (last, &simulation.model) else {
            return Self::default();
        };
        // A link keeps the offset of its higher node from its lower.
        let sign = if neighbour.is_some_and(|neighbour| neighbour < node) { -1.0 } else { 1.0 };
        let truth = model.normalize(truth * sign);
        let near_truth = |state: State| {
            let state = state * sign;
            let turns = (state - truth) - model.difference(state, truth);
            state - turns
        };
        Self {
            truth: Some(truth),
            measured: belief.and_then(|it| it.measured).map(near_truth),
            estimate: belief.map(|it| near_truth(it.estimate)),
            deviation: belief.and_then(|it| it.covariance).map(|it| it.deviation()),
            gain: belief.and_then(|it| it.gain),
        }
    }
}
