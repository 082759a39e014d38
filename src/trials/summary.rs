//! Statistics over trials.

/// One algorithm in one trial.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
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
}

/// Of one quantity over trials.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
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
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Of every trial's residual.
    pub residual_deg: Option<Statistics>,
    /// Of every trial's final coherent gain.
    pub gain: Option<Statistics>,
    /// Of the iterations to the threshold, over the `reached` trials alone.
    pub iterations: Option<Statistics>,
    /// How many trials there were.
    pub trials: u32,
    /// How many reached the threshold.
    pub reached: u32,
    /// How many had not settled, so that their residual is not a floor.
    pub unsettled: u32,
}

impl Summary {
    /// Summarizes outcomes. Shards joined in the order of their trials give the same bits as one run.
    pub fn of(outcomes: &[Outcome]) -> Self {
        let values = |pick: fn(&Outcome) -> Option<f64>| {
            outcomes.iter().filter_map(pick).collect::<Vec<_>>()
        };
        let iterations = values(|outcome| outcome.converged_at.map(f64::from));
        Self {
            residual_deg: Statistics::of(&values(|outcome| Some(outcome.residual_deg))),
            gain: Statistics::of(&values(|outcome| Some(outcome.gain))),
            iterations: Statistics::of(&iterations),
            trials: outcomes.len() as u32,
            reached: iterations.len() as u32,
            unsettled: outcomes.iter().filter(|outcome| !outcome.settled).count() as u32,
        }
    }
}
