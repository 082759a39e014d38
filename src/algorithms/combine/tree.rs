//! Each node copies its parent: the lowest-numbered neighbour that is one hop nearer to node 0 in
//! the starting graph. The tree is never repaired.

use super::{Combine, TreePlace};
use crate::graph::{Link, Weights, Wiring};

#[derive(Clone)]
pub(crate) struct Tree {
    parents: Vec<Option<u32>>,
}

impl Tree {
    pub fn new(graph: &Weights) -> Self {
        let mut parents = vec![None; graph.nodes()];
        let mut generation = vec![0_u32];
        while !generation.is_empty() {
            let mut children = Vec::new();
            for &parent in &generation {
                for child in graph.neighbours(parent as usize) {
                    if child != 0 && parents[child].is_none() {
                        parents[child] = Some(parent);
                        children.push(child as u32);
                    }
                }
            }
            children.sort_unstable();
            generation = children;
        }
        Self { parents }
    }
}

impl Combine for Tree {
    fn weight(&self, _graph: &Weights, node: usize, neighbour: usize) -> f64 {
        f64::from(self.parents[node] == Some(neighbour as u32))
    }

    fn uses(&self, [a, b]: Link) -> bool {
        self.parents[a as usize] == Some(b) || self.parents[b as usize] == Some(a)
    }

    fn cuts_off(&self, wiring: &Wiring) -> bool {
        // One tree has a link for every node but its root.
        wiring.links.iter().filter(|&&link| self.uses(link)).count() + 1 < wiring.live_count()
    }

    fn tree_place(&self, node: usize) -> Option<TreePlace> {
        Some(TreePlace { parent: self.parents[node], root_and_hops: None })
    }
}
