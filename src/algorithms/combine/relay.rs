//! In each part of the heard graph, the lowest-numbered node is the root, and holds still. In order of
//! hops from it, a node takes the plain mean of where its nearer neighbours are about to be.

use super::{Combine, TreePlace};
use crate::algorithms::context::Iteration;
use crate::graph::{Weights, link};
use crate::kernels::Angles;
use crate::math::State;

/// A heard link from a node to a neighbour that is one hop nearer to the root.
#[derive(Clone, Copy)]
struct Uplink {
    node: u32,
    nearer: u32,
    /// Its place among the live links.
    link: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Relay {
    /// Each node's root, and its hops from there.
    ranks: Vec<(u32, u32)>,
    /// The nodes, part by part and in order of hops.
    order: Vec<u32>,
    /// In that order.
    uplinks: Vec<Uplink>,
}

const UNREACHED: (u32, u32) = (u32::MAX, 0);

impl Relay {
    pub fn new(graph: &Weights) -> Self {
        let mut relay = Self::default();
        relay.rank(graph);
        relay
    }

    /// A breadth-first search from each root.
    fn rank(&mut self, graph: &Weights) {
        let Self { ranks, order, .. } = self;
        ranks.clear();
        ranks.resize(graph.nodes(), UNREACHED);
        order.clear();
        for root in 0..graph.nodes() as u32 {
            if ranks[root as usize] != UNREACHED {
                continue;
            }
            ranks[root as usize] = (root, 0);
            let mut next = order.len();
            order.push(root);
            while let Some(&node) = order.get(next) {
                for neighbour in graph.neighbours(node as usize) {
                    if ranks[neighbour] == UNREACHED {
                        ranks[neighbour] = (root, ranks[node as usize].1 + 1);
                        order.push(neighbour as u32);
                    }
                }
                next += 1;
            }
        }
    }

    fn find_uplinks(&mut self, iteration: &Iteration) {
        let mut uplinks = std::mem::take(&mut self.uplinks);
        uplinks.clear();
        uplinks.reserve(iteration.links.len());
        for &node in &self.order {
            for nearer in self.nearer(iteration.weights, node as usize).map(|nearer| nearer as u32)
            {
                let place =
                    iteration.links.partition_point(|&earlier| earlier < link(node, nearer));
                uplinks.push(Uplink { node, nearer, link: place as u32 });
            }
        }
        self.uplinks = uplinks;
    }

    fn nearer(&self, graph: &Weights, node: usize) -> impl Iterator<Item = usize> {
        graph
            .neighbours(node)
            .filter(move |&neighbour| self.ranks[neighbour].1 < self.ranks[node].1)
    }
}

impl Combine for Relay {
    fn pass_on(
        &mut self,
        iteration: &Iteration,
        offsets: &[State],
        corrections: &mut [State],
    ) -> bool {
        if iteration.is_rewired || iteration.is_first() {
            self.rank(iteration.weights);
            self.find_uplinks(iteration);
        }
        corrections.fill(State::ZERO);
        let angles = Angles::get();
        for uplinks in self.uplinks.chunk_by(|a, b| a.node == b.node) {
            // d_nl + c_l. A link's offset is that of its higher node from its lower.
            let aims = uplinks.iter().map(|&Uplink { node, nearer, link }| {
                offsets[link as usize] * if node < nearer { 1.0 } else { -1.0 }
                    + corrections[nearer as usize]
            });
            corrections[uplinks[0].node as usize] = if iteration.model.has_angles() {
                angles.mean(aims)
            } else {
                aims.fold(State::ZERO, |sum, aim| sum + aim) * (1.0 / uplinks.len() as f64)
            };
        }
        true
    }

    fn weight(&self, graph: &Weights, node: usize, neighbour: usize) -> f64 {
        let is_nearer = self.ranks[neighbour].1 < self.ranks[node].1;
        if is_nearer { 1.0 / self.nearer(graph, node).count() as f64 } else { 0.0 }
    }

    fn rounds(&self, graph: &Weights) -> Option<u32> {
        Self::new(graph).ranks.iter().map(|&(_, hops)| 1 + hops).max()
    }

    fn tree_place(&self, node: usize) -> Option<TreePlace> {
        Some(TreePlace { parent: None, root_and_hops: Some(self.ranks[node]) })
    }
}
