//! Trials of scenarios that differ only in interval or SNR. Their graphs and draws are the same, so
//! they run side by side: each graph is made once, each draw is drawn once, and they share the walk
//! over the links.

use super::trial::Trial;
use super::{TrialOptions, TrialResults};
use crate::algorithms::Exchange;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::{self, Draws};
use common::error::{Error, Result};
use std::sync::Arc;

/// A [`super::TrialRunner`] for several scenarios at once. Each gets the outcomes that it would alone.
pub struct SweepRunner {
    scenarios: Vec<Scenario>,
    algorithms: Vec<AnyAlgorithm>,
    iterations: Option<u32>,
    waiting: std::ops::Range<u32>,
    /// The current trial of each scenario that has not finished it, by the scenario's place.
    running: Vec<(usize, Trial)>,
    draws: Draws,
    exchange: Exchange,
    results: Vec<TrialResults>,
}

impl SweepRunner {
    /// Checks the scenarios, which may differ only in `interval_s` and `snr_db`, and the options.
    pub fn new(scenarios: Vec<Scenario>, options: TrialOptions) -> Result<Self> {
        let Some((first, others)) = scenarios.split_first() else {
            return Err(Error::value("scenarios", "empty", "one or more scenarios"));
        };
        let algorithms = first.checked_algorithms()?;
        for other in others {
            other.check_quantities()?;
            let Scenario { interval_s, snr_db, .. } = *first;
            if (Scenario { interval_s, snr_db, ..other.clone() }) != *first {
                let message = "scenarios may differ only in intervalS and snrDb.";
                return Err(Error::field("scenarios", message.to_owned()));
            }
        }
        let TrialOptions { trials, iterations, first_trial } = options;
        TrialOptions::TRIALS.check("trials", trials.into())?;
        TrialOptions::ITERATIONS.check("iterations", iterations.unwrap_or(1).into())?;
        TrialOptions::FIRST_TRIAL.check("firstTrial", first_trial.into())?;
        let outcomes = first.algorithms.iter().map(|id| (id.clone(), Vec::new())).collect();
        Ok(Self {
            waiting: first_trial..first_trial + trials,
            running: Vec::new(),
            draws: Draws::new(first, first_trial),
            exchange: Exchange::default(),
            results: vec![TrialResults { outcomes }; scenarios.len()],
            algorithms,
            iterations,
            scenarios,
        })
    }

    /// Runs at most this many iterations, and says whether every trial is done.
    pub fn work(&mut self, iterations: u32) -> bool {
        for _ in 0..iterations {
            if self.running.is_empty() {
                let Some(number) = self.waiting.next() else { break };
                self.begin_trial(number);
            }
            self.step();
        }
        self.running.is_empty() && self.waiting.is_empty()
    }

    fn begin_trial(&mut self, number: u32) {
        let wiring = Arc::new(self.scenarios[0].wiring(number));
        let begin =
            |scenario| Trial::new(scenario, &self.algorithms, number, &wiring, self.iterations);
        self.running.extend(self.scenarios.iter().map(begin).enumerate());
        self.draws = Draws::new(&self.scenarios[0], number);
    }

    fn step(&mut self) {
        self.draws.renew(self.running[0].1.measured_links());
        let simulations = self.running.iter_mut().flat_map(|(_, trial)| trial.simulations());
        simulation::step(simulations, &self.draws, &mut self.exchange);
        self.running.retain_mut(|(place, trial)| {
            let outcomes = &mut self.results[*place].outcomes;
            !trial.read(|index, outcome| outcomes[index].1.push(outcome))
        });
    }

    /// The outcomes so far, for each scenario.
    pub fn results(&self) -> &[TrialResults] {
        &self.results
    }
}
