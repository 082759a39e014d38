//! Many independent runs of one scenario. Trial t has its own graph, start and draws, fixed by
//! (seed, t), so any split of the trials gives the same outcomes. Trial 0 is the `Network`'s run.

mod rule_transient;
mod summary;
mod transient;
mod trial;

pub use summary::{Outcome, Statistics, Summary};

use crate::error::Result;
use crate::limits;
use crate::scenario::{Entrant, Range, Scenario};
use trial::Trial;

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
pub struct TrialRunner {
    scenario: Scenario,
    entrants: Vec<Entrant>,
    iterations: Option<u32>,
    waiting: std::ops::Range<u32>,
    current: Option<Trial>,
    results: TrialResults,
}

impl TrialRunner {
    /// Checks the scenario and the options, and runs nothing yet.
    pub fn new(scenario: Scenario, options: TrialOptions) -> Result<Self> {
        let TrialOptions { trials, iterations, first_trial } = options;
        let entrants = scenario.checked_entrants()?;
        TrialOptions::TRIALS.check("trials", trials.into())?;
        TrialOptions::ITERATIONS.check("iterations", iterations.unwrap_or(1).into())?;
        TrialOptions::FIRST_TRIAL.check("firstTrial", first_trial.into())?;
        let outcomes = scenario.algorithms.iter().map(|id| (id.clone(), Vec::new())).collect();
        let waiting = first_trial..first_trial + trials;
        Ok(Self {
            scenario,
            entrants,
            iterations,
            waiting,
            current: None,
            results: TrialResults { outcomes },
        })
    }

    /// Runs at most this many iterations, and says whether every trial is done.
    pub fn work(&mut self, iterations: u32) -> bool {
        for _ in 0..iterations {
            let trial = match &mut self.current {
                Some(trial) => trial,
                idle => match self.waiting.next() {
                    Some(number) => idle.insert(Trial::new(
                        &self.scenario,
                        &self.entrants,
                        number,
                        self.iterations,
                    )),
                    None => break,
                },
            };
            let outcomes = &mut self.results.outcomes;
            let record = |index: usize, outcome| outcomes[index].1.push(outcome);
            if trial.step(record) {
                self.current = None;
            }
        }
        self.current.is_none() && self.waiting.is_empty()
    }

    /// The outcomes so far.
    pub fn results(&self) -> &TrialResults {
        &self.results
    }
}

/// Runs the trials to the end.
pub fn run_trials(scenario: Scenario, options: TrialOptions) -> Result<TrialResults> {
    let mut runner = TrialRunner::new(scenario, options)?;
    while !runner.work(u32::MAX) {}
    Ok(runner.results)
}
