//! Locked, settled and drifting; and the weights and theory that go with a run.

use crate::*;
use phase_consensus::{Lock, Summary, TrialOptions, run_trials, trials_theory};
use serde_json::json;

fn summary(fields: Value, iterations: Option<u32>) -> Summary {
    let scenario = scenario(fields);
    let (id, options) =
        (scenario.algorithms[0].clone(), TrialOptions { trials: 3, iterations, first_trial: 0 });
    run_trials(scenario, options).unwrap().summary(&id).unwrap()
}

fn steady(dynamics: &str, algorithm: &str) -> Value {
    json!({"dynamics": dynamics, "nodes": 20, "algorithms": [algorithm], "snrDb": 20, "beta1": 1e-22, "beta2": 1e-22})
}

fn with_rule(dynamics: &str, text: &str) -> Value {
    let mut fields = steady(dynamics, "mine");
    fields["rules"] = json!({"mine": text});
    fields
}

#[track_caller]
fn assert_drifts(fields: Value, iterations: Option<u32>) {
    let Summary { unsettled, drifting, locked, .. } = summary(fields.clone(), iterations);
    assert_eq!((unsettled, drifting, locked.unwrap_or(0)), (3, 3, 0), "{fields}");
}

#[test]
fn a_leader_whose_root_has_failed_is_drifting_however_close_it_still_is() {
    for dynamics in ["paper", "physical", "radio"] {
        let mut fields = steady(dynamics, "leader");
        fields["events"] = json!([{"at": 10, "kind": "fail", "node": 0}]);
        assert_drifts(fields.clone(), Some(100));
        assert_eq!(run(fields.clone(), 11).lock("leader"), Ok(Lock::CutOff));
        fields["algorithms"] = json!(["flood"]);
        assert_eq!(summary(fields.clone(), None).unsettled, 0);
        assert_eq!(run(fields, 100).lock("flood"), Ok(Lock::Locked));
    }
}

#[test]
fn a_leader_that_loses_only_a_leaf_holds() {
    let mut fields = steady("radio", "leader");
    (fields["topology"], fields["events"]) =
        (json!("line"), json!([{"at": 30, "kind": "fail", "node": 19}]));
    let Summary { unsettled, locked, .. } = summary(fields, None);
    assert_eq!((unsettled, locked), (0, Some(3)));
}

#[test]
fn a_rule_that_stops_correcting_is_drifting() {
    for text in [
        "move = if(iteration < 150, average(filtered), 0)",
        "move = average(filtered) * if(iteration < 150, 1, pair(1, 0))",
    ] {
        for dynamics in ["paper", "radio"] {
            let mut fields = with_rule(dynamics, text);
            fields["connectivity"] = json!(0.5);
            assert_drifts(fields, Some(400));
        }
    }
    let mut fields = with_rule("radio", "move = if(iteration < 70, average(filtered), 0)");
    fields["connectivity"] = json!(0.9);
    assert_drifts(fields, None);
}

#[test]
fn rules_that_keep_correcting_pass_the_checks_and_keep_their_numbers() {
    let dead_zone = "pull = average(offset)\nmove = pair(pull, if(abs(pull) > 0.02, pull, 0))";
    for text in
        ["move = 0.1 * average(filtered)", "move = (random() < 0.5) * average(offset)", dead_zone]
    {
        let mut fields = with_rule("radio", text);
        (fields["connectivity"], fields["clockPpm"]) = (json!(0.5), json!(0.01));
        let Summary { drifting, locked, .. } = summary(fields.clone(), Some(1500));
        assert_eq!((drifting, locked), (0, Some(3)), "{text}");
        let options = TrialOptions { trials: 1, iterations: Some(1500), first_trial: 0 };
        let outcome = run_trials(scenario(fields.clone()), options).unwrap().outcomes[0].1[0];
        assert_within(
            outcome.residual_deg,
            rms(&run(fields, 1500).history("mine").unwrap()[751..]),
            1e-12,
        );
    }
}

#[test]
fn a_lock_names_the_first_thing_that_is_wrong() {
    let lock = |phases_rad: Vec<f64>, last_hz: f64, more: Value| {
        let fields = json!({"dynamics": "radio", "topology": "ring", "nodes": 8, "initial": {
            "phaseRad": phases_rad, "frequencyHz": [0, 0, 0, 0, 0, 0, 0, last_hz]}});
        run(with(fields, more), 0).lock("dfpc").unwrap()
    };
    let alternating =
        |deg: f64| (0..8).map(|node| (deg * [1.0, -1.0][node % 2]).to_radians()).collect();
    let whirl = (0..8).map(|node| f64::from(node * 45).to_radians()).collect();
    let cuts = json!({"events": [{"at": 0, "kind": "fail", "node": 0}, {"at": 0, "kind": "fail", "node": 4}]});
    // ±55° on eight nodes is a spread of 58.8°, and ±57° is 60.9°.
    assert_eq!(lock(alternating(55.0), 0.0, json!({})), Lock::Locked);
    assert_eq!(lock(alternating(57.0), 0.0, json!({})), Lock::Scattered);
    assert_eq!(lock(whirl, 0.0, json!({})), Lock::Twisted);
    assert_eq!(lock(alternating(0.0), 1e4, json!({})), Lock::Aliased);
    assert_eq!(lock(alternating(0.0), 1e4, cuts), Lock::Split);
    assert_eq!(run(with_rule("paper", "move = 1 / 0"), 2).lock("mine"), Ok(Lock::Diverged));
}

#[test]
fn a_node_reports_the_weights_that_its_algorithm_uses() {
    let rules = json!({"idle": "move = 0", "own": "move = average(offset, 0.1)", "plain": "move = average(offset)"});
    let ids = ["dfpc", "kcif", "leader", "flood", "idle", "own", "plain"];
    let fields = json!({"dynamics": "radio", "topology": "custom", "links": [[0, 1], [1, 2], [2, 3], [2, 4]], "rules": rules, "algorithms": ids});
    let network = run(fields, 10);
    let third = 1.0 / 3.0;
    let metropolis = [1.0 - third - 0.25, third, 0.25];
    let expected = [
        metropolis,
        [third; 3],
        [0.0, 1.0, 0.0],
        [1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0],
        [0.0; 3],
        [0.0; 3],
        metropolis,
    ];
    for (id, weights) in ids.into_iter().zip(expected) {
        let node = network.node(id, 1).unwrap();
        assert_eq!(node.weighted, weights != [0.0; 3], "{id}");
        let found = [node.self_weight, node.neighbours[0].1, node.neighbours[1].1];
        found
            .into_iter()
            .zip(weights)
            .for_each(|(found, weight)| assert_within(found, weight, 1e-12));
    }
}

#[test]
fn the_theory_of_trials_is_of_their_own_graphs() {
    let sparse = scenario(json!({"nodes": 12, "connectivity": 0.18, "algorithms": ["dfpc"]}));
    let floor_deg =
        |trials| trials_theory(&sparse, trials).unwrap().unwrap().residual_of("dfpc").unwrap();
    let own = Network::new(sparse.clone()).unwrap().theory().unwrap();
    assert_within(floor_deg(1), own.residual_of("dfpc").unwrap(), 1e-12);
    // Graphs this sparse differ by far more than the tolerance.
    for trials in 2..=5 {
        let options = TrialOptions { trials, iterations: Some(100_000), first_trial: 0 };
        let measured = run_trials(sparse.clone(), options).unwrap().summary("dfpc").unwrap();
        assert_within(floor_deg(trials), measured.residual_deg.unwrap().rms, 0.015);
    }
}
