//! One node under one algorithm.

use crate::algorithms::combine::TreePlace;
use crate::graph::{self, Link};
use crate::math::{Covariance, Gain, State};
use crate::simulation::Simulation;

/// One node under one algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct NodeDetail {
    /// False after a `fail`, until a `join`.
    pub live: bool,
    /// The true state.
    pub state: State,
    /// s_n: its Allan deviation over the scenario's. It is 1 unless the dynamics are radio.
    pub clock_scale: f64,
    /// What sway adds to its phase error.
    pub aim_error_rad: f64,
    /// Whether the algorithm has weights. If not, as for a rule that makes its own, all are 0.
    pub weighted: bool,
    /// The share that the node keeps for itself.
    pub self_weight: f64,
    /// The neighbour at each live link, and the weight that the node gives it.
    pub neighbours: Vec<(u32, f64)>,
    /// Under radio dynamics, the SNR of the link to each of `neighbours`. Otherwise empty.
    pub link_snr_db: Vec<f64>,
    /// The gain last given to the node's measurement. Under radio dynamics, the mean of its links'.
    pub gain: Gain,
    /// The covariance of its estimate, for algorithms that keep one for each node.
    pub covariance: Option<Covariance>,
    /// For algorithms that have a tree.
    pub standing: Option<TreePlace>,
}

impl NodeDetail {
    pub(crate) fn of(
        simulation: &Simulation,
        run: usize,
        node: usize,
        snr_db: f64,
        has_link_gains: bool,
    ) -> Self {
        let (graph, method) = (&simulation.wiring.weights, simulation.method(run));
        let combine = method.weighting();
        let weigh = |other| (other as u32, combine.map_or(0.0, |it| it.weight(graph, node, other)));
        let neighbours: Vec<(u32, f64)> = graph.neighbours(node).map(weigh).collect();
        let given: f64 = neighbours.iter().map(|neighbour| neighbour.1).sum();
        let links = neighbours.iter().map(|&(other, _)| graph::link(node as u32, other));
        let (link_snr_db, gain, covariance) = match simulation.radio().map(|radio| &radio.channel) {
            None => (Vec::new(), method.filters().gain(node), method.filters().covariance(node)),
            Some(channel) => {
                let snr_db = |link| snr_db + 10.0 * libm::log10(channel.strength(link));
                let gain = has_link_gains.then(|| mean_gain(simulation, run, links.clone()));
                (links.map(snr_db).collect(), gain.unwrap_or_default(), None)
            }
        };
        Self {
            live: simulation.wiring.is_live[node],
            state: simulation.runs[run].states[node],
            clock_scale: simulation.radio().map_or(1.0, |radio| radio.clock_scales()[node]),
            aim_error_rad: simulation.aim_errors_rad().get(node).copied().unwrap_or_default(),
            standing: combine.and_then(|it| it.tree_place(node)),
            weighted: combine.is_some(),
            self_weight: combine.map_or(0.0, |_| (1.0 - given).max(0.0)),
            neighbours,
            link_snr_db,
            gain,
            covariance,
        }
    }
}

/// A link that has only just become live will believe its first measurement.
fn mean_gain(
    simulation: &Simulation,
    run: usize,
    links: impl ExactSizeIterator<Item = Link>,
) -> Gain {
    let (wiring, filters) = (&simulation.wiring, simulation.method(run).filters());
    // Its filters have stopped, and are of the links as they were then.
    if simulation.runs[run].has_diverged() {
        return Gain::default();
    }
    let share = 1.0 / links.len() as f64;
    links.fold(Gain::default(), |mean, link| {
        let place =
            wiring.links.binary_search(&link).ok().and_then(|index| wiring.last_place(index));
        let gain = place.map_or(Gain::IDENTITY, |place| filters.gain(place as usize));
        Gain {
            per_hz: mean.per_hz + gain.per_hz * share,
            per_rad: mean.per_rad + gain.per_rad * share,
        }
    })
}
