//! Who hears whom: generators, weights, faults and positions for drawing.

mod generators;
mod hearing;
mod layout;
mod mixer;
mod settings;
pub(crate) mod spatial;
mod weights;
mod wiring;

pub(crate) use generators::{generate, link_count, sites};
pub(crate) use hearing::{Contact, Hearing};
pub(crate) use layout::layout;
pub(crate) use mixer::{MOST_LANES, Mixer};
pub(crate) use settings::GraphSettings;
pub use settings::Topology;
pub(crate) use weights::Weights;
pub(crate) use wiring::{Wiring, carry_over};

/// The two nodes of a link. Inside the crate the lower one is first, and lists are sorted.
pub type Link = [u32; 2];

/// A point in the plane.
pub type Position = [f64; 2];

pub(crate) fn link(a: u32, b: u32) -> Link {
    [a.min(b), a.max(b)]
}

pub(crate) fn sort(links: &mut [Link]) {
    // The stable sort is the one that profits from a list that is mostly in order already.
    links.sort_by_key(|&[a, b]| u64::from(a) << 32 | u64::from(b));
}

/// Sorts the links and drops repeats.
pub(crate) fn tidy(links: &mut Vec<Link>) {
    sort(links);
    links.dedup();
}

/// How many connected parts the links make of `nodes` nodes. A lone node is a part.
pub(crate) fn count_parts(nodes: usize, links: &[Link]) -> usize {
    let mut parent: Vec<usize> = (0..nodes).collect();
    let mut parts = nodes;
    for link in links {
        let [a, b] = link.map(|end| {
            let mut node = end as usize;
            while parent[node] != node {
                parent[node] = parent[parent[node]];
                node = parent[node];
            }
            node
        });
        if a != b {
            parent[a] = b;
            parts -= 1;
            if parts == 1 {
                break;
            }
        }
    }
    parts
}
