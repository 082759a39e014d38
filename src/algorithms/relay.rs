//! Corrections are passed outward from a root within one interval, so news crosses the whole array
//! at once. It pays for that in rounds of talk. Clock synchronization has long done this.

use super::Algorithm;
use super::combine::Relay;
use super::estimate::Estimation;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "relay",
    name: "Relay",
    summary: "passes corrections outward",
    estimate: |_| Estimation::Kalman,
    combine: |setup| Box::new(Relay::new(setup.weights)),
    on_nodes: None,
    has_exact_floor: false,
};
