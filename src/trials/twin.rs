//! A copy of a trial with the noise off, which runs beside it and shows what is left of its start.

use crate::graph::Wiring;
use crate::readings::Snapshot;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use std::sync::Arc;

/// Iterations between two readings of a twin.
pub(super) const CHECK_INTERVAL: u32 = 4;
/// A transient this small a share of the spread adds 0.02 % to it.
pub(super) const NEGLIGIBLE_SHARE: f64 = 0.02;
/// A transient this far below its peak is rounding, even where the spread is too.
pub(super) const ROUNDING_SHARE: f64 = 1e-12;

/// The twin of one trial, and its starting spread.
pub(super) fn start(
    scenario: Scenario,
    algorithms: &[AnyAlgorithm],
    trial: u32,
    wiring: &Arc<Wiring>,
) -> (Simulation, f64) {
    let start = |scenario: &Scenario| {
        let twin = Simulation::new(scenario, algorithms, trial, wiring.clone());
        let spread_deg = (!algorithms.is_empty()).then(|| Snapshot::of(&twin, 0).spread_deg());
        (twin, spread_deg)
    };
    let (mut twin, spread_deg) = match start(&scenario) {
        // A start in full agreement has no transient, but its noise takes as long to build up.
        (_, Some(0.0)) => start(&Scenario { initial: None, ..scenario }),
        started => started,
    };
    twin.takes_draws = false;
    (twin, spread_deg.unwrap_or_default())
}
