//! The two ends of each heard link, in order of the node that they belong to.

use crate::algorithms::Iteration;
use std::ops::Range;

#[derive(Clone, Copy, Default)]
pub(super) struct End {
    pub node: u32,
    pub neighbour: u32,
    /// The place of the link's other end in this list.
    pub opposite: u32,
    /// The link's place among the live ones, which link loss does not change.
    pub link: u32,
}

impl End {
    /// 0 at the link's lower node, and 1 at its higher.
    pub fn side(self) -> usize {
        usize::from(self.node > self.neighbour)
    }
}

#[derive(Clone, Default)]
pub(super) struct Ends {
    pub all: Vec<End>,
    /// Where each node's ends stop.
    stops: Vec<u32>,
}

impl Ends {
    /// Becomes the ends of this iteration's heard links, in the memory that it already has.
    pub fn rebuild(&mut self, iteration: &Iteration) {
        let Self { all, stops } = self;
        // Each entry of `stops` serves as its node's cursor, and comes to rest where the node stops.
        let mut count = 0;
        stops.clear();
        stops.extend((0..iteration.weights.nodes()).map(|node| {
            let next = count + iteration.weights.degree(node) as u32;
            std::mem::replace(&mut count, next)
        }));
        all.clear();
        all.reserve_exact(2 * iteration.links.len());
        all.resize(count as usize, End::default());
        let links = (0..).zip(iteration.links).zip(iteration.contacts);
        for ((link, &[a, b]), _) in links.filter(|(_, contact)| contact.is_heard()) {
            let (lower, higher) = (stops[a as usize], stops[b as usize]);
            all[lower as usize] = End { node: a, neighbour: b, opposite: higher, link };
            all[higher as usize] = End { node: b, neighbour: a, opposite: lower, link };
            stops[a as usize] += 1;
            stops[b as usize] += 1;
        }
    }

    /// Each node's span of `all`.
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        let stops = self.stops.iter().map(|&stop| stop as usize);
        stops.scan(0, |start, stop| Some(std::mem::replace(start, stop)..stop))
    }
}
