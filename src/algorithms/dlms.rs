//! Diffusion least mean squares, adapt-then-combine: a fixed gain μ in place of a Kalman filter.

use super::{Algorithm, Gain, Known, Round, Speakers, Update};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dlms",
    name: "DLMS",
    summary: "smooths, then averages",
    has_exact_floor: true,
    create: |scenario, _, _| Box::new(Dlms { step: scenario.lms_step }),
};

struct Dlms {
    step: f64,
}

impl Update for Dlms {
    fn announce(&mut self, round: &Round, nodes: Speakers) {
        if round.is_first {
            return nodes.announce_measurements();
        }
        let step = self.step;
        // own = m̄ + μ·(y ⊖ m̄)
        nodes.announce(|model, Known { prior, measured }| {
            prior + model.difference(measured, prior) * step
        });
    }

    fn gain(&self, _node: usize) -> Gain {
        Gain::uniform(self.step)
    }
}
