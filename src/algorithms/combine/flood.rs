//! A node copies a neighbour that has heard of a smaller root than it has. Otherwise it takes a mean
//! of itself and the neighbours that have its root, leaning toward those nearer to that root.

use super::{Combine, TreePlace};
use crate::algorithms::Iteration;
use crate::graph::Weights;

/// What a node, and a neighbour no nearer to the root, count for beside a nearer one.
const PEER_COUNT: f64 = 0.25;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    root: u32,
    hops: u32,
}

/// Of a node that is back after a failure: it must follow the others, whatever its number.
const NO_ROOT: Rank = Rank { root: u32::MAX, hops: 0 };

#[derive(Clone, Copy)]
enum Choice {
    Copy { neighbour: usize },
    Average { total_count: f64 },
}

#[derive(Clone)]
pub(crate) struct Flood {
    /// As this iteration began, which is what every node decides from.
    held: Vec<Rank>,
    ranks: Vec<Rank>,
    choices: Vec<Choice>,
    last_copied: Vec<Option<u32>>,
    is_spreading: bool,
}

impl Flood {
    pub fn new(graph: &Weights) -> Self {
        let ranks: Vec<Rank> =
            (0..graph.nodes() as u32).map(|root| Rank { root, hops: 0 }).collect();
        Self {
            held: ranks.clone(),
            choices: vec![Choice::Average { total_count: PEER_COUNT }; ranks.len()],
            last_copied: vec![None; ranks.len()],
            is_spreading: true,
            ranks,
        }
    }

    #[inline]
    fn count(&self, node: usize, neighbour: usize) -> f64 {
        let (own, theirs) = (self.held[node], self.held[neighbour]);
        match theirs.root == own.root {
            true if theirs.hops < own.hops => 1.0,
            true => PEER_COUNT,
            false => 0.0,
        }
    }

    fn choose(&self, graph: &Weights, node: usize) -> Choice {
        match graph.neighbours(node).min_by_key(|&neighbour| self.held[neighbour]) {
            Some(neighbour) if self.held[neighbour].root < self.held[node].root => {
                Choice::Copy { neighbour }
            }
            _ => {
                let counts = graph.neighbours(node).map(|neighbour| self.count(node, neighbour));
                Choice::Average { total_count: PEER_COUNT + counts.sum::<f64>() }
            }
        }
    }
}

impl Combine for Flood {
    fn prepare(&mut self, iteration: &Iteration) -> bool {
        if !std::mem::take(&mut self.is_spreading) && !iteration.is_rewired {
            return false;
        }
        for node in
            iteration.rejoined.iter().filter(|_| !iteration.is_first()).map(|&node| node as usize)
        {
            (self.ranks[node], self.last_copied[node]) = (NO_ROOT, None);
        }
        self.held.copy_from_slice(&self.ranks);
        for node in 0..self.ranks.len() {
            self.choices[node] = self.choose(iteration.weights, node);
            if let Choice::Copy { neighbour } = self.choices[node] {
                let Rank { root, hops } = self.held[neighbour];
                self.ranks[node] = Rank { root, hops: hops + 1 };
                self.last_copied[node] = Some(neighbour as u32);
                self.is_spreading = true;
            }
        }
        true
    }

    #[inline]
    fn weight(&self, _graph: &Weights, node: usize, neighbour: usize) -> f64 {
        match self.choices[node] {
            Choice::Copy { neighbour: copied } => f64::from(neighbour == copied),
            Choice::Average { total_count } => self.count(node, neighbour) / total_count,
        }
    }

    fn tree_place(&self, node: usize) -> Option<TreePlace> {
        let rank = self.ranks[node];
        let root_and_hops = (rank != NO_ROOT).then_some((rank.root, rank.hops));
        Some(TreePlace { parent: self.last_copied[node], root_and_hops })
    }
}
