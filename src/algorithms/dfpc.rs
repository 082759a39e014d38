//! Decentralized frequency and phase consensus: Rashid and Nanzer's Algorithm 1.

use super::{Algorithm, Gain, Knowledge, Round, Update};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dfpc",
    name: "DFPC",
    summary: "averages measurements",
    has_exact_floor: true,
    create: |_, _, _| Box::new(Dfpc),
};

struct Dfpc;

impl Update for Dfpc {
    fn announce(&mut self, _round: &Round, nodes: &mut Knowledge) {
        // own = y
        nodes.announced.copy_from_slice(&nodes.measured);
    }

    fn gain(&self, _node: usize) -> Gain {
        Gain::IDENTITY
    }
}
