//! Diffusion least mean squares, adapt-then-combine: a fixed gain μ in place of a Kalman filter.

use super::Algorithm;
use super::combine::Metropolis;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dlms",
    name: "DLMS",
    summary: "smooths, then averages",
    estimate: |setup| Estimation::FixedGain(setup.lms_step),
    combine: |_| Box::new(Metropolis),
    on_nodes: None,
    has_exact_floor: true,
};
