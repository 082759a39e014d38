//! A scenario gives the same bits natively and in wasm: both must give these hashes.
//!
//! A new order of summation may change them. Pin new ones only while the stored runs in
//! `tests/stored/` still agree to 1e-9.

use phase_consensus::{
    DATASHEETS, Network, PlanOptions, Scenario, TrialOptions, fit_datasheet, plan, run_trials,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// FNV-1a over each number's bits.
fn hash(numbers: &[f64]) -> u64 {
    let bytes = numbers.iter().flat_map(|number| number.to_bits().to_le_bytes());
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

fn run_hash(scenario: &str, iterations: u32) -> u64 {
    let scenario = Scenario::from_json(scenario).unwrap();
    let mut network = Network::new(scenario.clone()).unwrap();
    network.step(iterations).unwrap();
    let mut numbers = network.positions().as_flattened().to_vec();
    for id in &scenario.algorithms {
        numbers.extend(network.history(id).unwrap());
        numbers.extend(network.frequencies(id).unwrap());
        numbers.extend(network.phases(id).unwrap());
        numbers.push(network.gain(id).unwrap());
    }
    hash(&numbers)
}

#[test]
fn a_long_run_with_thousands_of_tail_draws() {
    assert_eq!(run_hash(r#"{"nodes": 100, "seed": 7}"#, 20_000), 0x715f_54a7_6b8f_409f);
}

#[test]
fn a_dense_graph() {
    assert_eq!(
        run_hash(r#"{"nodes": 60, "connectivity": 0.9, "estimator": "printed", "snrDb": 7}"#, 300),
        0x7af5_7729_b1e6_9054
    );
}

#[test]
fn physical_dynamics_with_faults() {
    let scenario = r#"{"topology": "geometric", "dynamics": "physical", "linkLoss": 0.2, "events": [
        {"at": 5, "kind": "fail", "node": 3}, {"at": 9, "kind": "kick", "node": 1, "phaseRad": 2},
        {"at": 40, "kind": "join", "node": 3}]}"#;
    assert_eq!(run_hash(scenario, 500), 0x02da_44d3_69b8_47be);
}

#[test]
fn a_rule_with_every_function() {
    let text = "remember link seen = offset\n\
        seen = coast(wrap(reverse(-seen) + filtered) / 2)\n\
        x = atan2(sum(sin(seen)), 1 + mean(cos(seen))) * exp(-random()) * ln(2 + sqrt(degree)) ^ 0.3\n\
        y = min(abs(x), max(theirs(x))) + max(min(offset), 0)\n\
        move = average(filtered, weight) + pair(0, 0.01 * if(x < y, x, y).phase)";
    let hashes = ["paper", "physical"].map(|dynamics| {
        let scenario = serde_json::json!({"rules": {"all": text}, "algorithms": ["all"], "dynamics": dynamics});
        run_hash(&scenario.to_string(), 300)
    });
    assert_eq!(hashes, [0x2bd4_ff4e_ae54_e6de, 0xf126_bd22_3ab1_4106]);
}

#[test]
fn trials_that_run_until_settled() {
    let scenario =
        Scenario::from_json(r#"{"topology": "small-world", "estimator": "printed"}"#).unwrap();
    let results =
        run_trials(scenario, TrialOptions { trials: 3, ..TrialOptions::default() }).unwrap();
    let outcomes = results.outcomes.iter().flat_map(|entry| &entry.1);
    assert_eq!(
        hash(&outcomes.map(|outcome| outcome.residual_deg).collect::<Vec<_>>()),
        0x4949_a8e4_5308_66b7
    );
}

#[test]
fn radio_dynamics_with_every_effect() {
    let scenario = r#"{"topology": "geometric", "dynamics": "radio", "pathLossExponent": 2, "linkBiasDeg": 5,
        "pilotS": 5e-5, "linkLoss": 0.1, "algorithms": ["dfpc", "kf-dfpc", "dlms", "kcif", "leader", "flood"],
        "events": [{"at": 5, "kind": "fail", "node": 3}, {"at": 40, "kind": "join", "node": 3}]}"#;
    assert_eq!(run_hash(scenario, 500), 0x6f54_667b_3ca7_e0fd);
    let limit_deg =
        Network::new(Scenario::from_json(scenario).unwrap()).unwrap().theory().unwrap().limit_deg;
    assert_eq!(hash(&[limit_deg.unwrap()]), 0x5838_fc69_11a9_0f5e);
}

#[test]
fn radio_dynamics_with_like_links() {
    assert_eq!(run_hash(r#"{"dynamics": "radio", "seed": 3}"#, 2000), 0x24b7_46ac_ad6a_9ea6);
}

#[test]
fn relay_with_flicker_and_latency() {
    let scenario = r#"{"topology": "geometric", "dynamics": "radio", "pathLossExponent": 2, "linkLoss": 0.1,
        "beta0": 1e-15, "latencyS": 3e-5, "algorithms": ["relay", "flood", "kf-dfpc"],
        "events": [{"at": 5, "kind": "fail", "node": 0}, {"at": 40, "kind": "join", "node": 0}]}"#;
    let limit_deg =
        Network::new(Scenario::from_json(scenario).unwrap()).unwrap().theory().unwrap().limit_deg;
    assert_eq!(
        [run_hash(scenario, 500), hash(&[limit_deg.unwrap()])],
        [0x58f6_8043_423d_a23f, 0xfb71_6b09_3175_dfcb]
    );
}

#[test]
fn unequal_clocks_that_sway_with_mistuned_filters() {
    let scenario = r#"{"dynamics": "radio", "clockSpreadDb": 6, "swayM": 0.03, "swayS": 0.001, "fixErrorM": 0.002,
        "filterQDb": -7, "latencyS": 3e-5, "algorithms": ["relay", "flood", "kf-dfpc"]}"#;
    let limit_deg =
        Network::new(Scenario::from_json(scenario).unwrap()).unwrap().theory().unwrap().limit_deg;
    assert_eq!(
        [run_hash(scenario, 500), hash(&[limit_deg.unwrap()])],
        [0x76f5_9b7d_6174_7de0, 0xaf30_5824_3949_46cf]
    );
}

#[test]
fn a_plan_from_a_datasheet() {
    let fit = fit_datasheet(&DATASHEETS[1].datasheet(), 2.4e9).unwrap();
    let mut fields = serde_json::json!({"topology": "grid", "nodes": 9, "pathLossExponent": 2,
        "carrierHz": 2.4e9, "snrDb": 10, "algorithms": ["relay", "dfpc"]});
    fields.as_object_mut().unwrap().extend(serde_json::json!(fit).as_object().unwrap().clone());
    let found = plan(Scenario::from_value(&fields).unwrap(), PlanOptions::default()).unwrap();
    let mut numbers = vec![fit.beta0, fit.beta1, fit.beta2, fit.phase_noise_db.unwrap()];
    for schedule in found.plans.into_iter().map(|(_, schedule)| schedule.unwrap()) {
        let (scenario, it) = (schedule.scenario, schedule.figures);
        numbers.extend([scenario.interval_s, scenario.pilot_s.unwrap(), scenario.latency_s]);
        numbers.extend([it.airtime, it.spread_deg, it.limit_deg, it.gain_db, it.lock_s]);
    }
    assert_eq!(hash(&numbers), 0x778d_299a_ceef_c797);
}
