//! Where to draw the nodes.
//!
//! A graph with no shape of its own is seated on a sunflower spiral. The seats are evenly spaced,
//! so dials never overlap, and depend only on the node count, so the outline holds still while a
//! slider moves. Linked nodes are then given seats near each other.

use super::generators::{grid_columns, scatter};
use super::{Link, Position, Weights};
use crate::order::ascending;
use crate::random::{Purpose, Stream};
use crate::scenario::{Scenario, Topology};
use crate::state::State;
use std::f64::consts::{PI, TAU};

const SMOOTHING_PASSES: usize = 60;
/// Above this many nodes, trying every swap of seats takes too long, and is too small to see.
const MOST_NODES_TO_SWAP: usize = 300;
const SWAP_SWEEPS: usize = 12;

/// Positions centred on the origin, with the longer side spanning −1 to 1, and y upward.
pub(crate) fn layout(scenario: &Scenario, links: &[Link]) -> Vec<Position> {
    let nodes = scenario.nodes;
    let each = |place: &dyn Fn(u32) -> Position| (0..nodes).map(place).collect();
    let on_circle =
        |index: u32, count: u32| polar(1.0, PI / 2.0 - TAU * f64::from(index) / f64::from(count));
    fit(match (scenario.topology, &scenario.positions) {
        (_, Some(given)) => given.clone(),
        (Topology::Random | Topology::Custom, None) => seat(scenario, links),
        (Topology::Geometric, _) => {
            let points = scatter(nodes, &mut Stream::new(scenario.seed, 0, Purpose::Graph));
            points.into_iter().map(|[x, y, _]| [x, y]).collect()
        }
        (Topology::Ring | Topology::SmallWorld | Topology::Complete, _) => {
            each(&|n| on_circle(n, nodes))
        }
        (Topology::Star, _) => {
            each(&|n| if n == 0 { [0.0; 2] } else { on_circle(n - 1, nodes - 1) })
        }
        (Topology::Line, _) => each(&|n| [f64::from(n), 0.0]),
        (Topology::Grid, _) => {
            let columns = grid_columns(nodes);
            each(&|n| [f64::from(n % columns), -f64::from(n / columns)])
        }
    })
}

fn polar(radius: f64, angle_rad: f64) -> Position {
    let (sine, cosine) = libm::sincos(angle_rad);
    [radius * cosine, radius * sine]
}

fn fit(positions: Vec<Position>) -> Vec<Position> {
    let [(left, right), (bottom, top)] = [0, 1].map(|axis| {
        let bounds = (f64::INFINITY, f64::NEG_INFINITY);
        positions.iter().fold(bounds, |(low, high), at| (low.min(at[axis]), high.max(at[axis])))
    });
    let half_span = ((right - left).max(top - bottom) / 2.0).max(f64::MIN_POSITIVE);
    let (middle_x, middle_y) = ((left + right) / 2.0, (bottom + top) / 2.0);
    positions
        .into_iter()
        .map(|[x, y]| [(x - middle_x) / half_span, (y - middle_y) / half_span])
        .collect()
}

fn seat(scenario: &Scenario, links: &[Link]) -> Vec<Position> {
    let nodes = scenario.nodes as usize;
    let mut weights = Weights::default();
    weights.rebuild(nodes, links);
    let golden_angle_rad = PI * (3.0 - 5.0_f64.sqrt());
    let spiral = (0..nodes).map(|n| polar((n as f64 + 0.5).sqrt(), n as f64 * golden_angle_rad));
    let wishes = smoothed_points(&weights, &mut Stream::new(scenario.seed, 0, Purpose::Layout));
    let mut positions = vec![[0.0; 2]; nodes];
    assign(
        &(0..nodes).collect::<Vec<_>>(),
        &spiral.collect::<Vec<_>>(),
        &wishes,
        0,
        &mut positions,
    );
    if nodes <= MOST_NODES_TO_SWAP {
        shorten_links(&weights, &mut positions);
    }
    positions
}

/// Random points pulled toward their neighbours, which tends to W's two slowest modes.
fn smoothed_points(weights: &Weights, stream: &mut Stream) -> Vec<Position> {
    let nodes = weights.nodes();
    let mut points: Vec<State> =
        (0..nodes).map(|_| State::new(stream.normal(), stream.normal())).collect();
    let mut mixed = points.clone();
    for _ in 0..SMOOTHING_PASSES {
        weights.mix::<1, false>(&points, &mut [&mut mixed]);
        let mean =
            points.iter().fold(State::ZERO, |sum, &point| sum + point) * (1.0 / nodes as f64);
        points
            .iter_mut()
            .zip(&mixed)
            .for_each(|(point, &near)| *point = (*point + near) * 0.5 - mean);
    }
    // Both coordinates lean toward the slowest mode; take that part out of the second.
    let dot =
        |pick: fn(&State) -> f64| points.iter().map(|p| p.frequency_hz() * pick(p)).sum::<f64>();
    let lean = dot(|p| p.phase_rad()) / dot(|p| p.frequency_hz()).max(f64::MIN_POSITIVE);
    points.iter().map(|p| [p.frequency_hz(), p.phase_rad() - lean * p.frequency_hz()]).collect()
}

/// Halves nodes and seats along alternating axes, until each node has one seat.
fn assign(
    nodes: &[usize],
    seats: &[Position],
    wishes: &[Position],
    axis: usize,
    out: &mut [Position],
) {
    if let [node] = *nodes {
        return out[node] = seats[0];
    }
    let node_order = ascending(nodes.iter().map(|&node| wishes[node][axis]));
    let nodes: Vec<usize> = node_order.into_iter().map(|index| nodes[index]).collect();
    let seat_order = ascending(seats.iter().map(|seat| seat[axis]));
    let seats: Vec<Position> = seat_order.into_iter().map(|index| seats[index]).collect();
    let half = nodes.len() / 2;
    assign(&nodes[..half], &seats[..half], wishes, 1 - axis, out);
    assign(&nodes[half..], &seats[half..], wishes, 1 - axis, out);
}

/// Swaps two nodes' seats whenever that lowers the sum of squared link lengths.
fn shorten_links(weights: &Weights, positions: &mut [Position]) {
    let nodes = positions.len();
    let neighbours = |node: usize| weights.row(node).skip(1).map(|(other, _)| other);
    let mut linked = vec![false; nodes * nodes];
    let mut neighbour_sums = vec![[0.0; 2]; nodes];
    for node in 0..nodes {
        for other in neighbours(node) {
            linked[node * nodes + other] = true;
            (0..2).for_each(|axis| neighbour_sums[node][axis] += positions[other][axis]);
        }
    }
    let pairs = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b)));
    for (a, b) in std::iter::repeat_n(pairs, SWAP_SWEEPS).flatten() {
        let shift = [0, 1].map(|axis| positions[b][axis] - positions[a][axis]);
        let degree_gap = weights.degree(a) as f64 - weights.degree(b) as f64;
        // Their own link keeps its length, though each sum counts it as shrinking to nothing.
        let own_link = if linked[a * nodes + b] { 2.0 } else { 0.0 };
        let change = [0, 1].map(|axis| {
            let pull = neighbour_sums[a][axis] - neighbour_sums[b][axis];
            let between = positions[a][axis] + positions[b][axis];
            shift[axis] * (degree_gap * between - 2.0 * pull + own_link * shift[axis])
        });
        if change[0] + change[1] < -1e-9 {
            positions.swap(a, b);
            for axis in 0..2 {
                neighbours(a).for_each(|other| neighbour_sums[other][axis] += shift[axis]);
                neighbours(b).for_each(|other| neighbour_sums[other][axis] -= shift[axis]);
            }
        }
    }
}
