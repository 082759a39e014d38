//! The diffusion Kalman filter: nodes share their estimates, but not their covariances.

use super::Algorithm;
use super::combine::Metropolis;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dkf",
    name: "DKF",
    summary: "filters, then averages",
    estimate: |_| Estimation::Kalman,
    combine: |_| Box::new(Metropolis),
    on_nodes: None,
    has_exact_floor: true,
};
