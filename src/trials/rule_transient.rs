//! How much of a rule's spread is still left over from its start.
//!
//! A rule need not be linear, nor run under paper dynamics. So its twin is the same trial with no
//! noise, bias or sway. That may never agree, as when a rule leaves the frequencies apart, so the
//! transient is also over when the twin has levelled off.

use super::twin::{self, CHECK_INTERVAL, NEGLIGIBLE_SHARE, ROUNDING_SHARE};
use crate::graph::Wiring;
use crate::readings::Lock;
use crate::readings::Snapshot;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use std::sync::Arc;

/// A change by less than this share in each iteration would outlast the longest trial.
const LEVEL_RATE: f64 = 2e-5;
/// The twin's readings are averaged in blocks that double in length. The first has this many.
const FIRST_BLOCK_READINGS: u32 = 4;

/// The spread of the phases in degrees, and that of the frequencies in Hz.
type Spreads = [f64; 2];

pub(super) struct RuleTransient {
    pub twin: Simulation,
    peaks: Spreads,
    block_sums: Spreads,
    last_block_means: Spreads,
    readings: u32,
}

impl RuleTransient {
    pub fn new(scenario: &Scenario, rule: &AnyAlgorithm, trial: u32, wiring: &Arc<Wiring>) -> Self {
        let unbiased = Scenario { link_bias_deg: 0.0, ..scenario.without_sway() };
        let (twin, spread_deg) = twin::start(unbiased, std::slice::from_ref(rule), trial, wiring);
        let (block_sums, last_block_means) = Default::default();
        Self { twin, peaks: [spread_deg, 0.0], block_sums, last_block_means, readings: 0 }
    }

    /// Whether the transient has died, given the rule's noisy spread now.
    pub fn has_died(&mut self, spread_deg: f64) -> bool {
        if !self.twin.is_past_events() {
            return false;
        }
        let snapshot = Snapshot::of(&self.twin, 0);
        let left = [snapshot.spread_deg(), snapshot.frequency_spread_hz()];
        self.peaks = [0, 1].map(|part| self.peaks[part].max(left[part]));
        let peak_deg = self.peaks[0];
        let negligible_deg =
            (NEGLIGIBLE_SHARE * spread_deg.min(peak_deg)).max(ROUNDING_SHARE * peak_deg);
        // A phase that cannot wrap, and is as far off as ever, drifts further with noise.
        let is_bounded = self.twin.model.has_angles() || left[0] < peak_deg / 2.0;
        // Without noise, a rule may divide by an offset of exactly 0.
        let is_gone = left[0] <= negligible_deg || self.twin.runs[0].has_diverged();
        let is_over = (self.has_levelled_off(left) && is_bounded) || is_gone;
        is_over && Lock::apart(&self.twin, 0).is_none()
    }

    /// Takes one more reading. Means over long blocks level off even where the readings jump about.
    fn has_levelled_off(&mut self, left: Spreads) -> bool {
        self.readings += 1;
        self.block_sums = [0, 1].map(|part| self.block_sums[part] + left[part]);
        if self.readings < FIRST_BLOCK_READINGS || !self.readings.is_power_of_two() {
            return false;
        }
        let count = f64::from(FIRST_BLOCK_READINGS.max(self.readings / 2));
        let means = std::mem::take(&mut self.block_sums).map(|sum| sum / count);
        let last_means = std::mem::replace(&mut self.last_block_means, means);
        let share = LEVEL_RATE * f64::from(self.readings * CHECK_INTERVAL);
        (0..2).all(|part| {
            let allowed = share * means[part] + ROUNDING_SHARE * self.peaks[part];
            (means[part] - last_means[part]).abs() <= allowed
        })
    }
}
