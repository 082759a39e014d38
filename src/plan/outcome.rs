//! What a plan says.

use crate::scenario::Scenario;

/// How one algorithm should be run.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    /// The array under this algorithm alone, with the chosen `interval_s`, `pilot_s` and `latency_s`.
    pub scenario: Scenario,
    /// What it costs, and what it gives.
    pub figures: ScheduleFigures,
}

/// The numbers of a [`Schedule`].
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ScheduleFigures {
    /// The share of each interval that pilots and messages take. The beam is off meanwhile.
    pub airtime: f64,
    /// Rounds of messages in each interval.
    pub rounds: u32,
    /// The time that all the pilots take in one interval.
    pub pilots_s: f64,
    /// The time that all the messages take.
    pub messages_s: f64,
    /// The steady RMS spread, just before a correction.
    pub spread_deg: f64,
    /// The least that any algorithm could hold with this timing.
    pub limit_deg: f64,
    /// The mean coherent gain at that moment, from 0 to 1.
    pub gain: f64,
    /// The beam's power over that of one radio.
    pub gain_db: f64,
    /// How far that is below the ideal.
    pub loss_db: f64,
    /// How many cold starts locked: at least one.
    pub locked: u32,
    /// How many were tried.
    pub trials: u32,
    /// The mean time to the threshold, over those that locked.
    pub lock_s: f64,
}

/// How often an array must synchronize, under each algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// How many slots its nodes' pilots need.
    pub slots: u32,
    /// Each algorithm's id, with its schedule or a sentence that says what to change.
    pub plans: Vec<(String, Result<Schedule, String>)>,
}

impl Plan {
    /// The id with the least airtime, among those that locked every time.
    pub fn best(&self) -> Option<&str> {
        let schedules = self
            .plans
            .iter()
            .filter_map(|(id, found)| Some((id.as_str(), found.as_ref().ok()?.figures)));
        best_of(schedules.map(|(id, it)| (id, it.airtime, it.locked == it.trials)))
    }
}

/// The same, of (id, airtime, whether it always locked). A tie goes to the first id in the alphabet.
pub(crate) fn best_of<'a>(entries: impl Iterator<Item = (&'a str, f64, bool)>) -> Option<&'a str> {
    entries
        .filter(|entry| entry.2)
        .min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(b.0)))
        .map(|entry| entry.0)
}
