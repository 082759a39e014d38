//! Many independent runs of one scenario. Trial t has its own graph, start and draws, fixed by
//! (seed, t), so any split of the trials gives the same outcomes. Trial 0 is the `Network`'s run.

mod recovery;
mod rule_transient;
mod summary;
mod sweep;
mod theory;
mod transient;
mod trial;
mod twin;
mod window;

pub use summary::{Outcome, Statistics, Summary};
pub use sweep::SweepRunner;
pub use theory::trials_theory;

use crate::scenario::Scenario;
use common::error::Result;
use common::limits;
use common::range::Range;

/// Which trials to run, and for how long.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(default, rename_all = "camelCase")
)]
pub struct TrialOptions {
    /// How many. Default 100.
    pub trials: u32,
    /// The length of each. Without it, each runs until it has settled.
    pub iterations: Option<u32>,
    /// The number of the first, for sharing trials among workers. Default 0.
    pub first_trial: u32,
}

impl Default for TrialOptions {
    fn default() -> Self {
        Self { trials: 100, iterations: None, first_trial: 0 }
    }
}

impl TrialOptions {
    pub(crate) const TRIALS: Range = Range::whole(1.0, limits::TRIALS as f64);
    pub(crate) const ITERATIONS: Range = Range::whole(1.0, limits::ITERATIONS as f64);
    pub(crate) const FIRST_TRIAL: Range = Range::whole(0.0, 4e9);
}

/// Every trial's outcome under every algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TrialResults {
    /// Each algorithm's id, with its outcomes in the order of the trials.
    pub outcomes: Vec<(String, Vec<Outcome>)>,
}

impl TrialResults {
    /// The statistics of one algorithm, if the scenario runs it.
    pub fn summary(&self, algorithm: &str) -> Option<Summary> {
        self.outcomes.iter().find(|entry| entry.0 == algorithm).map(|entry| Summary::of(&entry.1))
    }
}

/// [`run_trials`] in slices, for a caller that must stay responsive.
pub struct TrialRunner(SweepRunner);

impl TrialRunner {
    /// Checks the scenario and the options, and runs nothing yet.
    pub fn new(scenario: Scenario, options: TrialOptions) -> Result<Self> {
        SweepRunner::new(vec![scenario], options).map(Self)
    }

    /// Runs at most this many iterations, and says whether every trial is done.
    pub fn work(&mut self, iterations: u32) -> bool {
        self.0.work(iterations)
    }

    /// The outcomes so far.
    pub fn results(&self) -> &TrialResults {
        &self.0.results()[0]
    }
}

/// Runs the trials to the end.
pub fn run_trials(scenario: Scenario, options: TrialOptions) -> Result<TrialResults> {
    let mut runner = TrialRunner::new(scenario, options)?;
    while !runner.work(u32::MAX) {}
    Ok(runner.results().clone())
}
