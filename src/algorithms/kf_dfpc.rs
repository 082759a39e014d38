//! DFPC with a Kalman filter at each node, and covariances shared along with the estimates:
//! Rashid and Nanzer's Algorithm 2. Its filters are in `estimate/shared_kalman.rs`.
//!
//! Under radio dynamics it is DKF: retuning does not shrink the error of a link's estimate, so there
//! is no covariance to share.

use super::Algorithm;
use super::combine::Metropolis;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "kf-dfpc",
    name: "KF-DFPC",
    summary: "filters, shares certainty",
    estimate: |_| Estimation::SharedKalman,
    combine: |_| Box::new(Metropolis),
    on_nodes: None,
    has_exact_floor: true,
};
