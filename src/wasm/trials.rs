//! Trials for JavaScript.

use super::convert::{self, to_js, whole};
use super::read_scenario;
use super::results::Theory;
use crate::algorithms;
use crate::scenario::ITERATION;
use crate::scenario::value::{self, Fields};
use crate::trials::{self, Outcome, Statistics, Summary, TrialOptions, TrialResults};
use common::error;
use common::range::Range;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

fn read_options(options: &JsValue) -> Result<TrialOptions, JsValue> {
    let (options, usual) = (convert::options("options", options)?, TrialOptions::default());
    let given = Fields::of_argument(
        "the trials' options",
        &options,
        &["trials", "iterations", "firstTrial"],
    )?;
    let count = |name, range| {
        given.optional_number(name, range).map(|number| number.map(|count| count as u32))
    };
    Ok(TrialOptions {
        trials: count("trials", TrialOptions::TRIALS)?.unwrap_or(usual.trials),
        iterations: count("iterations", TrialOptions::ITERATIONS)?,
        first_trial: count("firstTrial", TrialOptions::FIRST_TRIAL)?.unwrap_or(usual.first_trial),
    })
}

/// `runTrials` in slices, for a caller that must stay responsive.
#[wasm_bindgen]
pub struct TrialRunner(trials::TrialRunner);

#[wasm_bindgen]
impl TrialRunner {
    /// Checks the scenario and the options, and runs nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "TrialOptions")] options: JsValue,
    ) -> Result<TrialRunner, JsValue> {
        let options = read_options(&options)?;
        Ok(Self(trials::TrialRunner::new(read_scenario(&scenario)?, options)?))
    }

    /// Runs at most this many iterations, and says whether every trial is done.
    pub fn work(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] iterations: JsValue,
    ) -> Result<bool, JsValue> {
        Ok(self.0.work(whole("iterations", &iterations, ITERATION)?))
    }

    /// The results of the trials that are done.
    #[wasm_bindgen(unchecked_return_type = "TrialResults<RuleName>")]
    pub fn results(&self) -> JsValue {
        results_to_js(self.0.results())
    }
}

/// A `TrialRunner` for scenarios that differ only in `intervalS` and `snrDb`. They share each trial's
/// graph and draws, and each gets the results that it would alone.
#[wasm_bindgen]
pub struct SweepRunner(trials::SweepRunner);

#[wasm_bindgen]
impl SweepRunner {
    /// Checks the scenarios and the options, and runs nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>[]")] scenarios: Vec<JsValue>,
        #[wasm_bindgen(unchecked_optional_param_type = "TrialOptions")] options: JsValue,
    ) -> Result<SweepRunner, JsValue> {
        let scenarios = scenarios.iter().map(read_scenario).collect::<Result<_, _>>()?;
        Ok(Self(trials::SweepRunner::new(scenarios, read_options(&options)?)?))
    }

    /// Runs at most this many iterations, and says whether every trial is done.
    pub fn work(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] iterations: JsValue,
    ) -> Result<bool, JsValue> {
        Ok(self.0.work(whole("iterations", &iterations, ITERATION)?))
    }

    /// For each scenario, the results of the trials that are done.
    #[wasm_bindgen(unchecked_return_type = "TrialResults<RuleName>[]")]
    pub fn results(&self) -> Vec<JsValue> {
        self.0.results().iter().map(results_to_js).collect()
    }
}

/// Runs independent trials, each with its own graph, start and draws.
#[wasm_bindgen(js_name = runTrials, unchecked_return_type = "TrialResults<RuleName>")]
pub fn run_trials(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "TrialOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let mut runner = TrialRunner::new(scenario, options)?;
    while !runner.0.work(u32::MAX) {}
    Ok(runner.results())
}

/// The theory that goes with these trials: its RMS over the graphs of the first few, after every event.
#[wasm_bindgen(js_name = trialsTheory, unchecked_return_type = "Theory")]
pub fn trials_theory(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] trials: JsValue,
) -> Result<JsValue, JsValue> {
    let trials = whole("trials", &trials, TrialOptions::TRIALS)?;
    Ok(to_js(&Theory::from(trials::trials_theory(&read_scenario(&scenario)?, trials)?)))
}

/// Joins shards. In the order of their trials, they give exactly what one call would have.
#[wasm_bindgen(js_name = mergeTrials, unchecked_return_type = "TrialResults<RuleName>")]
pub fn merge_trials(
    #[wasm_bindgen(unchecked_param_type = "TrialResults<RuleName>[]")] shards: JsValue,
) -> Result<JsValue, JsValue> {
    let shards = convert::to_json("shards", &shards)?;
    let mut merged = TrialResults { outcomes: Vec::new() };
    for shard in value::list("shards", &shards, "a list of results of runTrials")? {
        for (id, summary) in value::object("shards", shard)? {
            let listed =
                value::list("outcomes", &summary["outcomes"], "the list that runTrials gave")?;
            let outcomes = value::entries("outcomes", listed, read_outcome)?;
            match merged.outcomes.iter_mut().find(|known| known.0 == *id) {
                Some(known) => known.1.extend(outcomes),
                None => merged.outcomes.push((id.clone(), outcomes)),
            }
        }
    }
    Ok(results_to_js(&merged))
}

fn read_outcome(path: &str, outcome: &Value) -> error::Result<Outcome> {
    let fields = Fields::at(
        path,
        outcome,
        &[
            "residualDeg",
            "gain",
            "convergedAt",
            "settled",
            "locked",
            "rounds",
            "drifting",
            "diverged",
        ],
    )?;
    Ok(Outcome {
        residual_deg: fields.number("residualDeg", Range::between(0.0, f64::MAX))?,
        gain: fields.number("gain", Range::between(0.0, 1.0))?,
        converged_at: fields
            .optional_number("convergedAt", Range::whole(0.0, u32::MAX.into()))?
            .map(|at| at as u32),
        settled: outcome["settled"] == true,
        locked: outcome["locked"].as_bool(),
        rounds: fields.optional_number("rounds", ITERATION)?.map(|rounds| rounds as u32),
        drifting: outcome["drifting"] == true,
        diverged: outcome["diverged"] == true,
    })
}

/// One algorithm over trials. Where only some locked, the residual and the gain are of those.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TrialSummary<'a> {
    trials: u32,
    /// Of each trial's RMS spread in its second half.
    #[tsify(type = "Statistics")]
    residual_deg: Maybe,
    /// Of each trial's coherent gain at its last iteration.
    #[tsify(type = "Statistics")]
    gain: Maybe,
    /// To `thresholdDeg`, over the `reached` trials that got there.
    #[tsify(type = "Partial<Statistics> & { reached: number }")]
    iterations: Iterations,
    /// False when any trial had not settled, so that the residual is not a floor.
    settled: bool,
    unsettled: u32,
    /// Under radio dynamics, how many locked.
    #[serde(skip_serializing_if = "Option::is_none")]
    locked: Option<u32>,
    /// Under `relay`, the most rounds of talk that a trial took.
    #[serde(skip_serializing_if = "Option::is_none")]
    rounds: Option<u32>,
    /// How many of the unsettled were drifting apart, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    drifting: Option<u32>,
    /// For a rule, how many diverged. They are in no statistic, and if all did, each is empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    diverged: Option<u32>,
    outcomes: &'a [Outcome],
}

/// Statistics, or an empty object.
#[derive(Serialize)]
struct Maybe {
    #[serde(flatten)]
    statistics: Option<Statistics>,
}

#[derive(Serialize)]
struct Iterations {
    #[serde(flatten)]
    statistics: Option<Statistics>,
    reached: u32,
}

fn summarize<'a>(id: &str, outcomes: &'a [Outcome]) -> TrialSummary<'a> {
    let Summary {
        residual_deg,
        gain,
        iterations,
        trials,
        reached,
        unsettled,
        locked,
        rounds,
        drifting,
        diverged,
    } = Summary::of(outcomes);
    TrialSummary {
        trials,
        residual_deg: Maybe { statistics: residual_deg },
        gain: Maybe { statistics: gain },
        iterations: Iterations { statistics: iterations, reached },
        settled: unsettled == 0 && diverged < trials,
        unsettled,
        locked,
        rounds,
        drifting: (drifting > 0).then_some(drifting),
        diverged: (!algorithms::is_reserved(id) && rounds.is_none()).then_some(diverged),
        outcomes,
    }
}

fn results_to_js(results: &TrialResults) -> JsValue {
    let begun = results.outcomes.iter().filter(|entry| !entry.1.is_empty());
    to_js(&BTreeMap::from_iter(begun.map(|(id, outcomes)| (id, summarize(id, outcomes)))))
}
