//! One node's phase spreads as a flood, so that nothing twists. After that every link is averaged,
//! so that node can fail. Electing a root is an old idea in clock synchronization.

use super::Algorithm;
use super::combine::Flood;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "flood",
    name: "Flood",
    summary: "copies a root, then averages",
    estimate: |_| Estimation::Kalman,
    combine: |setup| Box::new(Flood::new(setup.weights)),
    on_nodes: None,
    has_exact_floor: false,
};
