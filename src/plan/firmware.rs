//! What each radio must be told in order to run a schedule.

use super::airtime::{Timing, assign_slots};
use super::testbed::Testbed;
use crate::algorithms::Exchange;
use crate::algorithms::combine::{Combine, Relay};
use crate::graph::Link;
use crate::scenario::Scenario;
use crate::simulation::{self, Draws, Simulation};
use crate::theory::riccati;
use serde::Serialize;

/// One radio's part in a schedule.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeSchedule {
    /// When it sends its pilot, and its message in each round, counted from 0.
    pub slot: u32,
    /// How far it is from node 0, where the algorithm has a root.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hops: Option<u32>,
    /// The neighbours that it moves toward. A rule has none, since only its own text says.
    pub follows: Vec<u32>,
    /// The share of the way that it moves toward each of them.
    pub weights: Vec<f64>,
}

/// The filter of one link.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LinkSchedule {
    /// Its two ends.
    pub nodes: [u32; 2],
    /// The gain that it settles to. Rows and columns are frequency in Hz, and then phase in radians.
    pub gain: [[f64; 2]; 2],
}

/// The recommended schedule, radio by radio.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FirmwareSchedule {
    /// In the scenario's order.
    pub nodes: Vec<NodeSchedule>,
    /// Those that the algorithm measures.
    pub links: Vec<LinkSchedule>,
}

pub(super) fn schedule(bed: &Testbed, timing: Timing) -> FirmwareSchedule {
    let (graph, links) = (&bed.wiring.weights, &bed.wiring.links);
    let scenario = Scenario { noise: false, link_loss: 0.0, ..bed.timed(timing) };
    let algorithm = std::slice::from_ref(&bed.algorithm);
    let mut simulation = Simulation::new(&scenario, algorithm, 0, bed.wiring.clone());
    // Flood knows its neighbours' ranks once the root's has crossed the array.
    let (tree, mut draws) = (Relay::new(graph), Draws::new(&scenario, 0));
    draws.renew(links.len());
    for _ in 0..=tree.rounds(graph).unwrap_or_default() {
        simulation::step([&mut simulation], &draws, &mut Exchange::default());
    }
    let (method, model) = (simulation.method(0), &simulation.model);
    let weighting = method.weighting().filter(|_| bed.algorithm.built_in().is_some());

    let node = |(node, slot): (usize, u32)| {
        let weight = |neighbour| weighting.map_or(0.0, |it| it.weight(graph, node, neighbour));
        let followed = graph.neighbours(node).filter(|&neighbour| weight(neighbour) > 0.0);
        let (follows, weights) = followed.map(|it| (it as u32, weight(it))).unzip();
        let has_root = weighting.is_some_and(|it| it.tree_place(node).is_some());
        let rank = tree.tree_place(node).filter(|_| has_root).and_then(|it| it.root_and_hops);
        NodeSchedule { slot, hops: rank.map(|(_, hops)| hops), follows, weights }
    };
    let (channel, scales) = (scenario.channel(0, links), scenario.clock_scales(0));
    let link = |(place, &nodes): (usize, &Link)| {
        let noise =
            model.link_noise(1.0 / channel.strength(nodes), nodes.map(|it| scales[it as usize]));
        let gain = match method.filters().covariance(place) {
            Some(_) => riccati::settled_gain(model, noise),
            None => method.filters().gain(place),
        };
        LinkSchedule { nodes, gain: gain.rows() }
    };
    let is_used = |(_, link): &(usize, &Link)| weighting.is_none_or(|it| it.uses(**link));
    FirmwareSchedule {
        nodes: assign_slots(graph).into_iter().enumerate().map(node).collect(),
        links: links.iter().enumerate().filter(is_used).map(link).collect(),
    }
}
