//! How much of a built-in algorithm's spread is still left over from its start.
//!
//! A slow decay looks flat in noisy readings. But paper dynamics are linear, so a twin of the trial
//! with the noise off *is* its transient. Under the other dynamics, the twin gives the mixing time.

use super::twin::{self, NEGLIGIBLE_SHARE, ROUNDING_SHARE};
use crate::algorithms::{ALGORITHMS, Algorithm};
use crate::graph::Wiring;
use crate::physics::Dynamics;
use crate::readings::Lock;
use crate::readings::Snapshot;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use std::sync::Arc;

/// The id of the algorithm that has the same transient. Those that average their estimates all
/// shrink the starting disagreement by the same W, so DFPC serves for them.
fn proxy(algorithm: Algorithm) -> &'static str {
    if algorithm.has_exact_floor { "dfpc" } else { algorithm.id }
}

pub(super) struct Transient {
    pub twin: Simulation,
    /// For each of the twin's runs, its algorithm's id and its greatest spread so far.
    peaks_deg: Vec<(&'static str, f64)>,
    /// Whether the trial measures links. Their filters do not slow it, so the twin has none.
    is_on_links: bool,
}

impl Transient {
    pub fn new(
        scenario: &Scenario,
        algorithms: &[AnyAlgorithm],
        trial: u32,
        wiring: &Arc<Wiring>,
    ) -> Self {
        let is_on_links = scenario.dynamics == Dynamics::Radio;
        let ids: Vec<_> = algorithms.iter().filter_map(AnyAlgorithm::built_in).map(proxy).collect();
        let proxies = ALGORITHMS.iter().filter(|algorithm| ids.contains(&algorithm.id));
        let algorithm =
            |&it: &Algorithm| AnyAlgorithm::BuiltIn(if is_on_links { it.unfiltered() } else { it });
        let linear = Scenario {
            dynamics: Dynamics::Paper,
            spread_formula: scenario.spread_formula(),
            ..scenario.clone()
        };
        let (twin, spread_deg) =
            twin::start(linear, &Vec::from_iter(proxies.clone().map(algorithm)), trial, wiring);
        Self { twin, peaks_deg: proxies.map(|it| (it.id, spread_deg)).collect(), is_on_links }
    }

    /// Stops the twin's runs that serve none of these algorithms.
    pub fn keep_only(&mut self, awaited: impl Iterator<Item = Algorithm> + Clone) {
        for run in (0..self.peaks_deg.len()).rev() {
            if !awaited.clone().any(|algorithm| proxy(algorithm) == self.peaks_deg[run].0) {
                self.twin.remove(run);
                self.peaks_deg.remove(run);
            }
        }
    }

    /// Whether the algorithm's transient has died, given its noisy spread now.
    pub fn has_died(&mut self, algorithm: Algorithm, spread_deg: f64) -> bool {
        let run = self.peaks_deg.iter().position(|it| it.0 == proxy(algorithm)).unwrap_or(0);
        let left_deg = Snapshot::of(&self.twin, run).spread_deg();
        let peak_deg = self.peaks_deg[run].1.max(left_deg);
        self.peaks_deg[run].1 = peak_deg;
        // A radio's frequency error has wound its phase in every iteration so far; the twin's, in one.
        let windings = if self.is_on_links { f64::from(self.twin.iteration + 1) } else { 1.0 };
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg) / windings).max(ROUNDING_SHARE * peak_deg);
        left_deg <= negligible_deg
            && self.twin.is_past_events()
            && Lock::apart(&self.twin, run).is_none()
    }
}
