//! Where to draw the nodes.
//!
//! A graph with no shape of its own is seated on a sunflower spiral. The seats are evenly spaced,
//! so dials never overlap, and depend only on the node count, so the outline holds still while a
//! slider moves. Linked nodes are then given seats near each other.

use super::{GraphSettings, Link, Mixer, Position, Topology, Weights, sites};
use crate::math::{Pair, Phasor, Purpose, Stream};
use std::f64::consts::{PI, TAU};

const SMOOTHING_PASSES: usize = 60;
/// Above this many nodes, trying every swap of seats takes too long, and is too small to see.
const MOST_NODES_TO_SWAP: usize = 300;
const SWAP_SWEEPS: usize = 12;

/// Positions centred on the origin, with the longer side spanning −1 to 1, and y upward.
pub(crate) fn layout(settings: GraphSettings, links: &[Link]) -> Vec<Position> {
    let nodes = settings.nodes;
    let on_circle = |count: u32| {
        (0..count).map(move |n| polar(1.0, PI / 2.0 - TAU * f64::from(n) / f64::from(count)))
    };
    fit(sites(settings, 0).unwrap_or_else(|| match settings.topology {
        Topology::Ring | Topology::SmallWorld | Topology::Complete => on_circle(nodes).collect(),
        Topology::Star => [[0.0; 2]].into_iter().chain(on_circle(nodes - 1)).collect(),
        Topology::Line => (0..nodes).map(|n| [f64::from(n), 0.0]).collect(),
        _ => seat(settings, links),
    }))
}

fn polar(radius: f64, angle_rad: f64) -> Position {
    let point = Phasor::of(angle_rad) * radius;
    [point.cosine(), point.sine()]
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

fn seat(settings: GraphSettings, links: &[Link]) -> Vec<Position> {
    let nodes = settings.nodes as usize;
    let weights = Weights::new(nodes, links);
    let golden_angle_rad = PI * (3.0 - 5.0_f64.sqrt());
    let spiral = (0..nodes).map(|n| polar((n as f64 + 0.5).sqrt(), n as f64 * golden_angle_rad));
    let wishes = smoothed_points(&weights, &mut Stream::new(settings.seed, 0, Purpose::Layout));
    let mut positions = vec![[0.0; 2]; nodes];
    assign(&mut Vec::from_iter(0..nodes), &mut Vec::from_iter(spiral), &wishes, 0, &mut positions);
    if nodes <= MOST_NODES_TO_SWAP {
        shorten_links(&weights, &mut positions);
    }
    positions
}

/// Random points pulled toward their neighbours, which tends to W's two slowest modes.
fn smoothed_points(weights: &Weights, stream: &mut Stream) -> Vec<Position> {
    let nodes = weights.nodes();
    let mut points: Vec<Pair> =
        (0..nodes).map(|_| Pair::new([stream.normal(), stream.normal()])).collect();
    let (mut mixer, mut mixed) = (Mixer::default(), points.clone());
    for _ in 0..SMOOTHING_PASSES {
        mixer.mix(weights, &[&points], |point| point, &mut [&mut mixed], false);
        let mean = points.iter().fold(Pair::ZERO, |sum, &point| sum + point) * (1.0 / nodes as f64);
        for (point, &near) in points.iter_mut().zip(&mixed) {
            *point = (*point + near) * 0.5 - mean;
        }
    }
    // Both coordinates lean toward the slowest mode; take that part out of the second.
    let points = points.iter().map(|point| point.to_array());
    let dot_x = |axis: usize| points.clone().map(|point| point[0] * point[axis]).sum::<f64>();
    let lean = dot_x(1) / dot_x(0).max(f64::MIN_POSITIVE);
    points.map(|[x, y]| [x, y - lean * x]).collect()
}

/// Halves nodes and seats along alternating axes, until each node has one seat.
fn assign(
    nodes: &mut [usize],
    seats: &mut [Position],
    wishes: &[Position],
    axis: usize,
    out: &mut [Position],
) {
    if let [node] = *nodes {
        return out[node] = seats[0];
    }
    nodes.sort_by(|&a, &b| wishes[a][axis].total_cmp(&wishes[b][axis]));
    seats.sort_by(|a, b| a[axis].total_cmp(&b[axis]));
    let half = nodes.len() / 2;
    assign(&mut nodes[..half], &mut seats[..half], wishes, 1 - axis, out);
    assign(&mut nodes[half..], &mut seats[half..], wishes, 1 - axis, out);
}

/// Swaps two nodes' seats whenever that lowers the sum of squared link lengths.
fn shorten_links(weights: &Weights, positions: &mut [Position]) {
    let nodes = positions.len();
    let neighbours = |node| weights.neighbours(node);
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
