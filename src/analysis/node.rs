//! One node under one algorithm.

use crate::algorithms::combine::Standing;
use crate::graph::{self, Wiring};
use crate::math::{Covariance, Gain, State};
use crate::simulation::{Run, Simulation};

/// One node under one algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct NodeDetail {
    /// False after a `fail`, until a `join`.
    pub live: bool,
    /// The true state.
    pub state: State,
    /// w_nn
    pub self_weight: f64,
    /// (l, w_nl) for each live link.
    pub neighbours: Vec<(u32, f64)>,
    /// Under radio dynamics, the SNR of the link to each of `neighbours`. Otherwise empty.
    pub link_snr_db: Vec<f64>,
    /// The gain last given to the node's measurement. Under radio dynamics, the mean of its links'.
    pub gain: Gain,
    /// V, for algorithms that keep one for each node.
    pub covariance: Option<Covariance>,
    /// For algorithms that have a tree.
    pub standing: Option<Standing>,
}

impl NodeDetail {
    pub(crate) fn of(simulation: &Simulation, run: &Run, node: usize, snr_db: f64) -> Self {
        let (wiring, filters) = (&simulation.wiring, run.method.filters());
        let mut row = wiring.weights.row(node).map(|(other, weight)| (other as u32, weight));
        let self_weight = row.next().map_or(1.0, |own| own.1);
        let neighbours: Vec<(u32, f64)> = row.collect();
        let links = neighbours.iter().map(|&(other, _)| graph::link(node as u32, other));
        let (link_snr_db, gain, covariance) = match simulation.channel() {
            None => (Vec::new(), filters.gain(node), filters.covariance(node)),
            Some(channel) => {
                let snr_db = |link| snr_db + 10.0 * libm::log10(channel.strength(link));
                (links.clone().map(snr_db).collect(), mean_gain(wiring, run, links), None)
            }
        };
        Self {
            live: wiring.is_live[node],
            state: run.states[node],
            standing: run.method.standing(node),
            self_weight,
            neighbours,
            link_snr_db,
            gain,
            covariance,
        }
    }
}

/// A link that has only just become live will believe its first measurement.
fn mean_gain(
    wiring: &Wiring,
    run: &Run,
    links: impl ExactSizeIterator<Item = graph::Link>,
) -> Gain {
    // Its filters have stopped, and are of the links as they were then.
    if run.has_diverged() {
        return Gain::default();
    }
    let share = 1.0 / links.len() as f64;
    links.fold(Gain::default(), |mean, link| {
        let place =
            wiring.links.binary_search(&link).ok().and_then(|index| wiring.last_place(index));
        let gain = place.map_or(Gain::IDENTITY, |place| run.method.filters().gain(place as usize));
        Gain {
            per_hz: mean.per_hz + gain.per_hz * share,
            per_rad: mean.per_rad + gain.per_rad * share,
        }
    })
}
