//! Node 0 leads, and every other node copies its parent in a tree. This is the usual way to
//! synchronize an array, and the one that the paper argues against.

use super::Algorithm;
use super::combine::Tree;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "leader",
    name: "Leader",
    summary: "copies node 0 down a tree",
    estimate: |_| Estimation::Kalman,
    combine: |setup| Box::new(Tree::new(setup.weights)),
    on_nodes: None,
    has_exact_floor: false,
};
