//! How much of a rule's spread is still left over from its start.
//!
//! A rule need not be linear, nor run under paper dynamics. So its twin is the same trial with no
//! noise and no bias. That may never agree, as when a rule leaves the frequencies apart, so the
//! transient is also over when the twin has levelled off.

use super::transient::{NEGLIGIBLE_SHARE, ROUNDING_SHARE};
use super::twin::Twin;
use crate::analysis::Reading;
use crate::scenario::{Entrant, Scenario};
use crate::simulation::Simulation;

/// A change by less than this share in each iteration would outlast the longest trial.
const LEVEL_RATE: f64 = 2e-5;
/// The looks in the first stretch. Each later one is as long as all before it.
const FIRST_LOOKS: u32 = 4;

pub(super) struct RuleTransient {
    pub twin: Twin,
    /// These three hold the spread in degrees, and the frequency spread in Hz.
    peaks: [f64; 2],
    /// Sums over the looks of this stretch, and means over the last.
    sums: [f64; 2],
    last_means: [f64; 2],
    looks: u32,
}

impl RuleTransient {
    /// The twin of one rule in a `simulation` that has just been made.
    pub fn new(scenario: &Scenario, trial: u32, simulation: &Simulation, rule: &Entrant) -> Self {
        let unbiased = Scenario { link_bias_deg: 0.0, ..scenario.clone() };
        let (twin, spread_deg) = Twin::new(unbiased, |quiet| {
            Simulation::new(quiet, std::slice::from_ref(rule), trial, simulation.wiring.clone())
        });
        Self { twin, peaks: [spread_deg, 0.0], sums: [0.0; 2], last_means: [0.0; 2], looks: 0 }
    }

    /// Whether the transient has died, given the rule's noisy spread now.
    pub fn has_died(&mut self, spread_deg: f64) -> bool {
        let twin = &self.twin.simulation;
        if !twin.is_past_events() {
            return false;
        }
        let reading = Reading::of(twin, &twin.runs[0]);
        let left = [reading.spread_deg(), reading.frequency_spread_hz()];
        self.peaks = [0, 1].map(|part| self.peaks[part].max(left[part]));
        let peak_deg = self.peaks[0];
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg)).max(ROUNDING_SHARE * peak_deg);
        // A phase that cannot wrap, and is as far off as ever, drifts further with noise.
        let is_bounded = twin.model.has_angles() || left[0] < peak_deg / 2.0;
        // Without noise, a rule may divide by an offset of exactly 0.
        let is_gone = left[0] <= negligible_deg || twin.runs[0].has_diverged();
        let is_over = (self.has_levelled_off(left) && is_bounded) || is_gone;
        is_over && self.twin.simulation.wiring.parts() == 1
    }

    /// Takes one more look. Means over long stretches level off even where the readings jump about.
    fn has_levelled_off(&mut self, left: [f64; 2]) -> bool {
        self.looks += 1;
        self.sums = [0, 1].map(|part| self.sums[part] + left[part]);
        if self.looks < FIRST_LOOKS || !self.looks.is_power_of_two() {
            return false;
        }
        let count = f64::from(FIRST_LOOKS.max(self.looks / 2));
        let means = std::mem::take(&mut self.sums).map(|sum| sum / count);
        let last_means = std::mem::replace(&mut self.last_means, means);
        let share = LEVEL_RATE * f64::from(self.looks * super::trial::TRANSIENT_CHECK_INTERVAL);
        (0..2).all(|part| {
            let allowed = share * means[part] + ROUNDING_SHARE * self.peaks[part];
            (means[part] - last_means[part]).abs() <= allowed
        })
    }
}
