//! The topologies. Every generated graph is connected by construction: redrawing until it is
//! would never end on the paper's sparsest ones.

use super::{GraphSettings, Link, Position, Topology, link, tidy};
use crate::math::{Purpose, Stream};
use common::spatial::{self, Point};

/// The share of a small world's chords that are moved to random places.
const REWIRED_SHARE: f64 = 0.2;

fn pair_count(nodes: u32) -> u64 {
    u64::from(nodes) * u64::from(nodes - 1) / 2
}

/// How many links the graph has, at most. Exact but for rings and grids.
pub(crate) fn link_count(settings: GraphSettings) -> u64 {
    let pairs = pair_count(settings.nodes);
    match settings.topology {
        Topology::Random | Topology::Geometric | Topology::SmallWorld => {
            (settings.connectivity * pairs as f64 + 0.5).floor() as u64
        }
        Topology::Complete => pairs,
        Topology::Custom => settings.links.len() as u64,
        _ => 2 * u64::from(settings.nodes),
    }
}

/// The starting graph of one trial, sorted.
pub(crate) fn generate(settings: GraphSettings, trial: u32) -> Vec<Link> {
    let (nodes, count) = (settings.nodes, link_count(settings) as usize);
    let stream = &mut Stream::new(settings.seed, trial, Purpose::Graph);
    let mut links = match settings.topology {
        Topology::Random => fill(random_tree(nodes, stream), nodes, count, stream),
        Topology::Geometric => geometric(&scatter(nodes, stream), count),
        Topology::SmallWorld => fill(thinned_lattice(nodes, count, stream), nodes, count, stream),
        Topology::Ring => (0..nodes).map(|node| link(node, (node + 1) % nodes)).collect(),
        Topology::Line => (1..nodes).map(|node| [node - 1, node]).collect(),
        Topology::Grid => grid(nodes),
        Topology::Star => (1..nodes).map(|node| [0, node]).collect(),
        Topology::Complete => all_pairs(nodes).collect(),
        Topology::Custom => settings.links.iter().map(|&[a, b]| link(a, b)).collect(),
    };
    tidy(&mut links);
    links
}

/// Where one trial's nodes really stand, for the topologies whose links have lengths.
pub(crate) fn sites(settings: GraphSettings, trial: u32) -> Option<Vec<Position>> {
    match settings.topology {
        Topology::Geometric => {
            let points =
                scatter(settings.nodes, &mut Stream::new(settings.seed, trial, Purpose::Graph));
            Some(points.into_iter().map(|[x, y, _]| [x, y]).collect())
        }
        Topology::Grid => {
            let columns = grid_columns(settings.nodes);
            let site = |node| [f64::from(node % columns), -f64::from(node / columns)];
            Some((0..settings.nodes).map(site).collect())
        }
        _ => settings.positions.map(<[_]>::to_vec),
    }
}

fn all_pairs(nodes: u32) -> impl Iterator<Item = Link> {
    (0..nodes).flat_map(move |a| (a + 1..nodes).map(move |b| [a, b]))
}

/// The links of sorted `all` that are not in sorted `unwanted`, which must all be in `all`.
fn without(all: impl Iterator<Item = Link>, unwanted: &[Link]) -> impl Iterator<Item = Link> {
    let mut unwanted = unwanted.iter().peekable();
    all.filter(move |link| unwanted.next_if_eq(&link).is_none())
}

/// A uniform random spanning tree, decoded from a random Prüfer sequence.
fn random_tree(nodes: u32, stream: &mut Stream) -> Vec<Link> {
    let sequence: Vec<u32> = (2..nodes).map(|_| stream.below(nodes)).collect();
    let mut waiting = vec![0_u32; nodes as usize];
    sequence.iter().for_each(|&node| waiting[node as usize] += 1);
    let mut tree = Vec::with_capacity(nodes as usize);
    let (mut scanned, mut freed) = (0, None);
    for parent in sequence.into_iter().chain([nodes - 1]) {
        let leaf = freed.take().unwrap_or_else(|| {
            while waiting[scanned as usize] > 0 {
                scanned += 1;
            }
            scanned += 1;
            scanned - 1
        });
        tree.push(link(leaf, parent));
        waiting[parent as usize] = waiting[parent as usize].saturating_sub(1);
        if waiting[parent as usize] == 0 && parent < scanned {
            freed = Some(parent);
        }
    }
    tree
}

/// Adds links drawn uniformly from the rest, up to `count`.
fn fill(mut kept: Vec<Link>, nodes: u32, count: usize, stream: &mut Stream) -> Vec<Link> {
    tidy(&mut kept);
    let left_out = pair_count(nodes) as usize - count;
    if count - kept.len() <= left_out {
        return draw_until(kept, nodes, count, stream);
    }
    // Near a complete graph most draws would be repeats, so the links to leave out are drawn.
    let drawn = draw_until(kept.clone(), nodes, kept.len() + left_out, stream);
    let absent: Vec<Link> = without(drawn.into_iter(), &kept).collect();
    without(all_pairs(nodes), &absent).collect()
}

fn draw_until(mut links: Vec<Link>, nodes: u32, count: usize, stream: &mut Stream) -> Vec<Link> {
    while links.len() < count {
        for _ in links.len()..count {
            let a = stream.below(nodes);
            links.push(link(a, (a + 1 + stream.below(nodes - 1)) % nodes));
        }
        tidy(&mut links);
    }
    links
}

/// The `count` shortest chords of a ring, less those to be rewired. The ring itself always stays.
fn thinned_lattice(nodes: u32, count: usize, stream: &mut Stream) -> Vec<Link> {
    let chords = (1..=nodes / 2).flat_map(|hop| {
        let distinct = if 2 * hop == nodes { hop } else { nodes };
        (0..distinct).map(move |node| (hop, link(node, (node + hop) % nodes)))
    });
    let kept = chords.take(count).filter(|&(hop, _)| hop == 1 || stream.uniform() >= REWIRED_SHARE);
    kept.map(|(_, link)| link).collect()
}

/// Points drawn uniformly from the unit square.
fn scatter(nodes: u32, stream: &mut Stream) -> Vec<Point> {
    (0..nodes).map(|_| [stream.uniform(), stream.uniform(), 0.0]).collect()
}

/// The shortest spanning tree, then the shortest of the other links.
fn geometric(points: &[Point], count: usize) -> Vec<Link> {
    let mut links = spatial::spanning_tree(points);
    tidy(&mut links);
    let mut range = (count as f64 / pair_count(points.len() as u32) as f64 / 2.0).sqrt();
    let mut near = Vec::new();
    while near.len() < count {
        near = spatial::pairs_within(points, range, usize::MAX);
        range *= 1.3;
    }
    // Lengths are never negative, so their bits sort as they do.
    let mut others: Vec<(u64, Link)> = near
        .into_iter()
        .filter(|link| links.binary_search(link).is_err())
        .map(|link| (spatial::length(points, link).to_bits(), link))
        .collect();
    let wanted = count - links.len();
    if wanted < others.len() {
        others.select_nth_unstable(wanted);
    }
    links.extend(others[..wanted].iter().map(|&(_, link)| link));
    links
}

fn grid_columns(nodes: u32) -> u32 {
    f64::from(nodes).sqrt().ceil() as u32
}

fn grid(nodes: u32) -> Vec<Link> {
    let columns = grid_columns(nodes);
    let across = (1..nodes).filter(|node| node % columns != 0).map(|node| [node - 1, node]);
    across.chain((columns..nodes).map(|node| [node - columns, node])).collect()
}
