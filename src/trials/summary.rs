//! Statistics over trials.

use crate::readings::Snapshot;

/// One algorithm in one trial.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Outcome {
    /// The RMS spread over the second half of the trial.
    pub residual_deg: f64,
    /// The coherent gain at the last iteration.
    pub gain: f64,
    /// The first iteration at or under the threshold and not aliased, if there was one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub converged_at: Option<u32>,
    /// Whether the second half was free of the start's transient and of changing gains.
    pub settled: bool,
    /// Under radio dynamics, whether it ended locked, judged by its residual, and was not drifting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locked: Option<bool>,
    /// The rounds of talk in its last iteration, for an algorithm whose graph decides them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<u32>,
    /// Whether nothing held the array together, so that its residual would grow in a longer trial.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub drifting: bool,
    /// Whether a rule diverged. The residual and the gain are then its last readings.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub diverged: bool,
}

impl Outcome {
    pub(super) fn diverged(snapshot: Snapshot, reports_lock: bool) -> Self {
        Self {
            residual_deg: snapshot.spread_deg(),
            gain: snapshot.gain(),
            converged_at: None,
            settled: false,
            locked: reports_lock.then_some(false),
            rounds: None,
            drifting: false,
            diverged: true,
        }
    }

    /// The same numbers, of an array that turned out not to be held together.
    pub(super) fn drifted(self) -> Self {
        Self { settled: false, locked: self.locked.and(Some(false)), drifting: true, ..self }
    }
}

/// Of one quantity over trials.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Statistics {
    /// The mean.
    pub mean: f64,
    /// The sample standard deviation; 0 for one trial.
    pub sd: f64,
    /// The root mean square.
    pub rms: f64,
}

impl Statistics {
    fn of(values: &[f64]) -> Option<Self> {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let deviations: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        let (sd, rms) = (
            (deviations / (count - 1.0).max(1.0)).sqrt(),
            (mean * mean + deviations / count).sqrt(),
        );
        (!values.is_empty()).then_some(Self { mean, sd, rms })
    }
}

/// One algorithm over trials. A statistic is `None` when no trial has the quantity.
///
/// Where some trials locked and some did not, a mean of both would describe neither. The residual
/// and the gain are then over those that locked. A trial that diverged is in no statistic.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Of the trials' residuals.
    pub residual_deg: Option<Statistics>,
    /// Of the trials' final coherent gains.
    pub gain: Option<Statistics>,
    /// Of the iterations to the threshold, over the `reached` trials alone.
    pub iterations: Option<Statistics>,
    /// How many trials there were.
    pub trials: u32,
    /// How many reached the threshold.
    pub reached: u32,
    /// How many had not settled, so that their residual is not a floor.
    pub unsettled: u32,
    /// Under radio dynamics, how many locked.
    pub locked: Option<u32>,
    /// The most of the trials' rounds.
    pub rounds: Option<u32>,
    /// How many of the unsettled were drifting apart.
    pub drifting: u32,
    /// How many diverged, as only a rule can.
    pub diverged: u32,
}

impl Summary {
    /// Summarizes outcomes. Shards joined in the order of their trials give the same bits as one run.
    pub fn of(outcomes: &[Outcome]) -> Self {
        let is_locked = |outcome: &&Outcome| outcome.locked == Some(true);
        let locked = outcomes.iter().filter(is_locked).count() as u32;
        let sound = || outcomes.iter().filter(|outcome| !outcome.diverged);
        let averaged = || sound().filter(|outcome| locked == 0 || is_locked(outcome));
        let iterations: Vec<f64> =
            sound().filter_map(|outcome| outcome.converged_at.map(f64::from)).collect();
        Self {
            residual_deg: Statistics::of(&Vec::from_iter(averaged().map(|each| each.residual_deg))),
            gain: Statistics::of(&Vec::from_iter(averaged().map(|each| each.gain))),
            locked: outcomes.iter().any(|outcome| outcome.locked.is_some()).then_some(locked),
            iterations: Statistics::of(&iterations),
            trials: outcomes.len() as u32,
            reached: iterations.len() as u32,
            unsettled: sound().filter(|outcome| !outcome.settled).count() as u32,
            rounds: outcomes.iter().filter_map(|outcome| outcome.rounds).max(),
            drifting: outcomes.iter().filter(|outcome| outcome.drifting).count() as u32,
            diverged: (outcomes.len() - sound().count()) as u32,
        }
    }
}
