//! Decentralized frequency and phase consensus: Rashid and Nanzer's Algorithm 1.

use super::{Algorithm, Gain, Round, Speakers, Update};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dfpc",
    name: "DFPC",
    summary: "averages measurements",
    has_exact_floor: true,
    create: |_, _, _| Box::new(Dfpc),
};

struct Dfpc;

impl Update for Dfpc {
    fn announce(&mut self, _round: &Round, nodes: Speakers) {
        // own = y
        nodes.announce_measurements();
    }

    fn gain(&self, _node: usize) -> Gain {
        Gain::IDENTITY
    }
}
