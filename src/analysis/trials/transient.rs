//! How much of a trial's spread is still left over from its start.
//!
//! A slow decay looks flat in noisy readings. But paper dynamics are linear, so a twin of the trial
//! with the noise off *is* its transient. Under the other dynamics, the twin gives the mixing time.

use super::twin::Twin;
use crate::algorithms::{ALGORITHMS, Algorithm};
use crate::analysis::Reading;
use crate::physics::Dynamics;
use crate::scenario::{Entrant, Scenario};
use crate::simulation::Simulation;

/// A transient this small a share of the spread adds 0.02 % to it.
pub(super) const NEGLIGIBLE_SHARE: f64 = 0.02;
/// A transient this far below its peak is rounding, even where the spread is too.
pub(super) const ROUNDING_SHARE: f64 = 1e-12;

/// Whose transient an algorithm has. Those that average their estimates all shrink the starting
/// disagreement by the same W, so DFPC stands for them.
fn stand_in(algorithm: &'static Algorithm) -> &'static str {
    if algorithm.has_exact_floor { "dfpc" } else { algorithm.id }
}

/// Of the built-in algorithms.
pub(super) struct Transient {
    pub twin: Twin,
    is_of_radio: bool,
    peaks_deg: Vec<f64>,
}

impl Transient {
    /// The twin of a `simulation` that has just been made.
    pub fn new(scenario: &Scenario, trial: u32, simulation: &Simulation) -> Self {
        let linear = Scenario { dynamics: Dynamics::Paper, ..scenario.clone() };
        let ids: Vec<_> =
            simulation.runs.iter().filter_map(|run| run.algorithm).map(stand_in).collect();
        let needed = ALGORITHMS.iter().filter(|algorithm| ids.contains(&algorithm.id));
        let entrants: Vec<_> = needed.map(Entrant::BuiltIn).collect();
        let is_of_radio = simulation.model.is_radio();
        let method = if is_of_radio { Algorithm::start_unfiltered } else { Algorithm::start };
        let (twin, spread_deg) = Twin::new(linear, |quiet| {
            Simulation::with_methods(quiet, &entrants, trial, simulation.wiring.clone(), method)
        });
        Self { twin, is_of_radio, peaks_deg: vec![spread_deg; entrants.len()] }
    }

    /// Stops the twin's runs that stand in for none of these algorithms.
    pub fn keep_only(&mut self, awaited: &[&'static Algorithm]) {
        for index in (0..self.twin.simulation.runs.len()).rev() {
            let id = self.twin.simulation.runs[index].algorithm.map(|algorithm| algorithm.id);
            if !awaited.iter().any(|algorithm| Some(stand_in(algorithm)) == id) {
                self.twin.simulation.runs.remove(index);
                self.peaks_deg.remove(index);
            }
        }
    }

    /// Whether the algorithm's transient has died, given its noisy spread now.
    pub fn has_died(&mut self, algorithm: &'static Algorithm, spread_deg: f64) -> bool {
        let runs = &self.twin.simulation.runs;
        let index = runs
            .iter()
            .position(|run| run.algorithm.is_some_and(|it| it.id == stand_in(algorithm)))
            .unwrap_or(0);
        let left_deg = Reading::of(&self.twin.simulation, &runs[index]).spread_deg();
        let peak_deg = self.peaks_deg[index].max(left_deg);
        self.peaks_deg[index] = peak_deg;
        // A radio's frequency error has wound its phase in every iteration so far; the twin's, in one.
        let windings =
            if self.is_of_radio { f64::from(self.twin.simulation.iteration + 1) } else { 1.0 };
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg) / windings).max(ROUNDING_SHARE * peak_deg);
        // Separate parts drift apart for ever, even if they happen to start close.
        left_deg <= negligible_deg
            && self.twin.simulation.is_past_events()
            && self.twin.simulation.wiring.parts() == 1
    }
}
