//! How much of a trial's spread is still left over from its start.
//!
//! A slow decay looks flat in noisy readings. But paper dynamics are linear, so a twin of the trial
//! with the noise off *is* its transient. Under the other dynamics, the twin gives the mixing time.

use crate::algorithms::Algorithm;
use crate::analysis::Reading;
use crate::physics::Dynamics;
use crate::scenario::Scenario;
use crate::simulation::{Dice, Simulation};

/// A transient this small a share of the spread adds 0.02 % to it.
const NEGLIGIBLE_SHARE: f64 = 0.02;
/// A transient this far below its peak is rounding, even where the spread is too.
const ROUNDING_SHARE: f64 = 1e-12;

/// Whose transient an algorithm has. Those that average their estimates all shrink the starting
/// disagreement by the same W, so DFPC stands for them.
fn stand_in(algorithm: &'static Algorithm) -> &'static str {
    if algorithm.has_exact_floor { "dfpc" } else { algorithm.id }
}

pub(super) struct Transient {
    twin: Simulation,
    dice: Dice,
    is_of_radio: bool,
    peaks_deg: Vec<f64>,
}

impl Transient {
    /// The twin of a `simulation` that has just been made.
    pub fn new(scenario: &Scenario, trial: u32, simulation: &Simulation) -> Self {
        let mut quiet = Scenario {
            noise: false,
            dynamics: Dynamics::Paper,
            algorithms: Vec::new(),
            ..scenario.clone()
        };
        for id in simulation.runs.iter().map(|run| stand_in(run.algorithm).to_owned()) {
            if !quiet.algorithms.contains(&id) {
                quiet.algorithms.push(id);
            }
        }
        let is_of_radio = simulation.model.is_radio();
        let method = if is_of_radio { Algorithm::start_unfiltered } else { Algorithm::start };
        let start = |scenario: &Scenario| {
            let mut twin =
                Simulation::with_methods(scenario, trial, simulation.wiring.clone(), method);
            let peaks_deg: Vec<f64> =
                twin.runs.iter().map(|run| Reading::of(&twin, run).spread_deg()).collect();
            twin.apply_due_events();
            Self { twin, dice: Dice::new(scenario, trial), is_of_radio, peaks_deg }
        };
        let transient = start(&quiet);
        // A start in full agreement has no transient, but its noise takes as long to build up.
        if transient.peaks_deg[0] == 0.0 {
            start(&Scenario { initial: None, ..quiet })
        } else {
            transient
        }
    }

    pub fn step(&mut self) {
        self.twin.step(&mut self.dice);
        self.twin.apply_due_events();
    }

    /// Stops the twin's runs that stand in for none of these algorithms.
    pub fn keep_only(&mut self, awaited: &[&'static Algorithm]) {
        for index in (0..self.twin.runs.len()).rev() {
            let id = self.twin.runs[index].algorithm.id;
            if !awaited.iter().any(|algorithm| stand_in(algorithm) == id) {
                self.twin.runs.remove(index);
                self.peaks_deg.remove(index);
            }
        }
    }

    /// Whether the algorithm's transient has died, given its noisy spread now.
    pub fn has_died(&mut self, algorithm: &'static Algorithm, spread_deg: f64) -> bool {
        let runs = &self.twin.runs;
        let index =
            runs.iter().position(|run| run.algorithm.id == stand_in(algorithm)).unwrap_or(0);
        let left_deg = Reading::of(&self.twin, &runs[index]).spread_deg();
        let peak_deg = self.peaks_deg[index].max(left_deg);
        self.peaks_deg[index] = peak_deg;
        // A radio's frequency error has wound its phase in every iteration so far; the twin's, in one.
        let windings = if self.is_of_radio { f64::from(self.twin.iteration + 1) } else { 1.0 };
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg) / windings).max(ROUNDING_SHARE * peak_deg);
        // Separate parts drift apart for ever, even if they happen to start close.
        left_deg <= negligible_deg && self.twin.is_past_events() && self.twin.wiring.parts() == 1
    }
}
