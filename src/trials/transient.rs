//! How much of a trial's spread is still left over from its start.
//!
//! A slow decay looks flat in noisy readings. But paper dynamics are linear, so a twin of the trial
//! with the noise off *is* its transient. Under physical dynamics, the twin gives the mixing time.

use crate::graph::Wiring;
use crate::scenario::{Dynamics, Scenario};
use crate::simulation::Simulation;

/// A transient this small a share of the spread adds 0.02 % to it.
const NEGLIGIBLE_SHARE: f64 = 0.02;
/// A transient this far below its peak is rounding, even where the spread is too.
const ROUNDING_SHARE: f64 = 1e-12;

pub(super) struct Transient {
    /// Holds the runs whose transient has not yet died.
    twin: Simulation,
    peaks_deg: Vec<f64>,
}

impl Transient {
    pub fn new(scenario: &Scenario, trial: u32, wiring: &Wiring) -> Self {
        let start = |scenario: &Scenario| {
            let mut twin = Simulation::new(scenario, trial, wiring.clone());
            let peaks_deg: Vec<f64> =
                twin.runs.iter().map(|run| twin.reading(run).spread_deg()).collect();
            twin.apply_due_events();
            Self { twin, peaks_deg }
        };
        let quiet = Scenario { noise: false, dynamics: Dynamics::Paper, ..scenario.clone() };
        let transient = start(&quiet);
        // A start in full agreement has no transient, but its noise takes as long to build up.
        if transient.peaks_deg[0] == 0.0 {
            start(&Scenario { initial: None, ..quiet })
        } else {
            transient
        }
    }

    pub fn step(&mut self) {
        if !self.twin.runs.is_empty() {
            self.twin.step();
            self.twin.apply_due_events();
        }
    }

    /// Whether the algorithm's transient has died, given its noisy spread now. Once it has, the
    /// twin drops that algorithm.
    pub fn has_died(&mut self, algorithm: &str, spread_deg: f64) -> bool {
        let Some(index) = self.twin.runs.iter().position(|run| run.algorithm.id == algorithm)
        else {
            return true;
        };
        let left_deg = self.twin.reading(&self.twin.runs[index]).spread_deg();
        let peak_deg = self.peaks_deg[index].max(left_deg);
        self.peaks_deg[index] = peak_deg;
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg)).max(ROUNDING_SHARE * peak_deg);
        // Separate parts drift apart for ever, even if they happen to start close.
        let has_died = left_deg <= negligible_deg
            && self.twin.is_past_events()
            && self.twin.wiring.parts() == 1;
        if has_died {
            self.twin.runs.remove(index);
            self.peaks_deg.remove(index);
        }
        has_died
    }
}
