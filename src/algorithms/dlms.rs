//! Diffusion least mean squares, adapt-then-combine: a fixed gain μ in place of a Kalman filter.

use super::{Algorithm, Gain, Knowledge, Round, Update};
use crate::model::for_either_dynamics;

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
    fn announce(&mut self, round: &Round, nodes: &mut Knowledge) {
        if round.is_first {
            return nodes.announced.copy_from_slice(&nodes.measured);
        }
        let (model, step) = (*round.model, self.step);
        let inputs = nodes.prior.iter().zip(&nodes.measured);
        for_either_dynamics!(model => {
            for (own, (&prior, &measured)) in nodes.announced.iter_mut().zip(inputs) {
                // own = m̄ + μ·(y ⊖ m̄)
                *own = prior + model.difference(measured, prior) * step;
            }
        });
    }

    fn gain(&self, _node: usize) -> Gain {
        Gain::uniform(self.step)
    }
}
