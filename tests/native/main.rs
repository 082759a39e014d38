//! The crate's behaviour, through its public API.

mod advice;
#[allow(deprecated, reason = "it holds released names to their promise")]
mod any_input;
mod beam;
mod datasheet;
mod expected_results;
mod faults;
mod filter;
mod graphs;
mod import;
#[allow(deprecated, reason = "it holds released names to their promise")]
mod links;
mod memory;
mod oscillator;
mod pausing;
mod plain_radio;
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
mod sway;
mod theory;
mod trials;
mod unequal_clocks;
mod verdicts;
mod waves;

use nalgebra::Matrix2;
use phase_consensus::{Network, Noise, Scenario};
use serde_json::Value;
use std::f64::consts::{PI, TAU};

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

fn wrap(angle_rad: f64) -> f64 {
    (angle_rad + PI).rem_euclid(TAU) - PI
}

/// One radio's Q, and a usual link's R without jitter.
fn process_and_measurement(noise: Noise) -> [Matrix2<f64>; 2] {
    let Noise { drift_hz, drift_rad_per_hz, walk_rad, estimate_hz, estimate_rad, .. } = noise;
    let q_root = Matrix2::new(drift_hz, 0.0, drift_rad_per_hz * drift_hz, walk_rad);
    [q_root * q_root.transpose(), Matrix2::new(estimate_hz.powi(2), 0.0, 0.0, estimate_rad.powi(2))]
}

fn limit_deg(network: &Network) -> f64 {
    network.theory().unwrap().limit_deg.unwrap()
}

/// `expected_deg` has the limit, and then each algorithm's steady spread, which is known to 4 %.
#[track_caller]
fn assert_limit_and_spreads(fields: Value, expected_deg: [f64; 4]) {
    let network = run(fields, 20_000);
    assert_within(limit_deg(&network), expected_deg[0], 0.005);
    for (id, &expected_deg) in network.scenario().algorithms.iter().zip(&expected_deg[1..]) {
        let steady_deg = rms(&network.history(id).unwrap()[2000..]);
        assert_within(steady_deg, expected_deg, 0.04);
        assert!(steady_deg > 0.985 * limit_deg(&network), "{id} beats the limit");
    }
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
