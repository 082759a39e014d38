//! Decentralized frequency and phase consensus: Rashid and Nanzer's Algorithm 1. A node moves to
//! the weighted mean of its own and its neighbours' measurements.

use super::Algorithm;
use super::combine::Metropolis;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dfpc",
    name: "DFPC",
    summary: "averages measurements",
    estimate: |_| Estimation::Raw,
    combine: |_| Box::new(Metropolis),
    on_nodes: None,
    has_exact_floor: true,
};
