//! The crate's behaviour, through its public API.

#[allow(deprecated, reason = "it holds released names to their promise")]
mod any_input;
mod beam;
mod datasheet;
mod expected_results;
mod faults;
mod graphs;
mod import;
#[allow(deprecated, reason = "it holds released names to their promise")]
mod links;
mod memory;
mod oscillator;
mod pausing;
mod plan;
mod properties;
mod radio;
mod radio_results;
mod real_oscillators;
mod relay;
#[allow(deprecated, reason = "it holds released names to their promise")]
mod rules;
mod rules_any_text;
mod rules_language;
mod scenarios;
mod standard_traits;
mod theory;
mod trials;
mod verdicts;
mod waves;

use phase_consensus::{Network, Scenario};
use serde_json::Value;

const IDS: [&str; 5] = ["dfpc", "kf-dfpc", "dlms", "kcif", "dkf"];
const ALL_IDS: [&str; 8] = ["dfpc", "kf-dfpc", "dlms", "kcif", "dkf", "leader", "flood", "relay"];

fn scenario(fields: Value) -> Scenario {
    Scenario::from_value(&fields).unwrap()
}

fn run(fields: Value, iterations: u32) -> Network {
    let mut network = Network::new(scenario(fields)).unwrap();
    network.step(iterations).unwrap();
    network
}

/// `fields`, with `changes` laid over them.
fn with(mut fields: Value, changes: Value) -> Value {
    fields.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    fields
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

fn rms(values: &[f64]) -> f64 {
    mean(&values.iter().map(|value| value * value).collect::<Vec<_>>()).sqrt()
}

#[track_caller]
fn assert_within(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "{found} is not within {share} of {expected}"
    );
}

#[track_caller]
fn assert_mentions(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    for part in parts {
        assert!(message.contains(part), "{message:?} does not mention {part:?}");
    }
}

/// Every algorithm's history and present state, for comparing whole runs.
fn trace(network: &Network) -> Vec<Vec<f64>> {
    let of = |id: &String| {
        [
            network.history(id).unwrap().to_vec(),
            network.frequencies(id).unwrap(),
            network.phases(id).unwrap(),
        ]
    };
    network.scenario().algorithms.iter().flat_map(of).collect()
}
