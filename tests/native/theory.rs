use crate::*;
use phase_consensus::NoTheory;
use serde_json::json;

#[test]
fn exact_floors_match_long_runs() {
    let fail = json!([{"at": 0, "kind": "fail", "node": 2}]);
    for fields in [
        json!({}),
        json!({"estimator": "printed", "topology": "grid"}),
        json!({"topology": "star", "nodes": 8, "intervalS": 0.01}),
        json!({"connectivity": 0.9, "access": "tdma", "events": fail}),
    ] {
        let network = run(fields, 60_000);
        let theory = network.theory().unwrap();
        assert_eq!(theory.residual_deg.len(), 4);
        for (id, floor_deg) in theory.residual_deg {
            assert_within(rms(&network.history(id).unwrap()[10_000..]), floor_deg, 0.015);
        }
    }
}

#[test]
fn lambda2_and_the_floor_match_the_closed_forms_of_symmetric_graphs() {
    for nodes in [3, 4, 12, 64, 200] {
        let count = f64::from(nodes);
        let ring: Vec<f64> = (1..nodes)
            .map(|k| (1.0 + 2.0 * (std::f64::consts::TAU * f64::from(k) / count).cos()) / 3.0)
            .collect();
        let theory = run(json!({"topology": "ring", "nodes": nodes, "beta1": 0, "beta2": 0}), 0)
            .theory()
            .unwrap();
        let memory = mean(
            &ring
                .iter()
                .map(|lambda| lambda * lambda / (1.0 - lambda * lambda))
                .collect::<Vec<_>>(),
        );
        assert!(
            (theory.lambda2 - ring.iter().fold(0.0_f64, |most, lambda| most.max(lambda.abs())))
                .abs()
                < 1e-12
        );
        assert!(
            (theory.residual_of("dfpc").unwrap() - theory.paper_total_deg * memory.sqrt()).abs()
                < 1e-7
        );
        assert_within(
            run(json!({"topology": "star", "nodes": nodes}), 0).theory().unwrap().lambda2,
            1.0 - 1.0 / count,
            1e-12,
        );
        assert!(
            run(json!({"topology": "complete", "nodes": nodes}), 0).theory().unwrap().lambda2
                < 1e-12
        );
    }
}

#[test]
fn a_gain_that_never_settles_leaves_its_floor_out() {
    let theory = run(json!({"beta1": 0, "beta2": 0, "estimator": "printed"}), 0).theory().unwrap();
    assert_eq!(theory.residual_of("dkf"), None);
    assert_within(
        theory.residual_of("dlms").unwrap(),
        0.5 * theory.residual_of("dfpc").unwrap(),
        1e-12,
    );
}

#[test]
fn absent_theory_says_why() {
    let absence = |fields| run(fields, 0).theory().unwrap_err();
    assert_eq!(absence(json!({"dynamics": "physical"})), NoTheory::Physical);
    assert_eq!(absence(json!({"linkLoss": 0.1})), NoTheory::LinkLoss);
    assert_eq!(
        absence(json!({"topology": "custom", "links": [[0, 1], [2, 3]]})),
        NoTheory::Split(2)
    );
    assert_mentions(absence(json!({"topology": "ring", "nodes": 1001})), &["1,000 nodes"]);
}

#[test]
fn the_separate_spread_changes_the_reading_and_nothing_else() {
    let fields = |formula| json!({"spreadFormula": formula, "events": [{"at": 5, "kind": "fail", "node": 0}]});
    let (joint, separate) = (run(fields("joint"), 60), run(fields("separate"), 60));
    let variance = |values: Vec<f64>| {
        let (live, centre) = (&values[1..], mean(&values[1..]));
        live.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / 28.0
    };
    for id in IDS {
        assert_eq!(
            (joint.phase_errors(id), joint.gain(id)),
            (separate.phase_errors(id), separate.gain(id))
        );
        let frequency_rad2 =
            (std::f64::consts::TAU * 1e-4).powi(2) * variance(joint.frequencies(id).unwrap());
        let expected_deg =
            (frequency_rad2 + variance(joint.phases(id).unwrap())).sqrt().to_degrees();
        assert_within(separate.spread_deg(id).unwrap(), expected_deg, 1e-9);
    }
}

#[test]
fn where_drift_rules_the_separate_floor_is_root_five_times_the_joint_one() {
    let floor_deg = |formula| {
        let theory =
            run(json!({"spreadFormula": formula, "intervalS": 1, "snrDb": 60}), 0).theory();
        theory.unwrap().residual_of("dfpc").unwrap()
    };
    assert_within(floor_deg("separate") / floor_deg("joint"), 5_f64.sqrt(), 1e-4);
}

#[test]
fn the_spread_formula_has_no_effect_where_phases_wrap() {
    for dynamics in ["physical", "radio"] {
        let [joint, separate] = ["joint", "separate"].map(|formula| {
            let options = phase_consensus::TrialOptions { trials: 3, ..Default::default() };
            phase_consensus::run_trials(
                scenario(json!({"dynamics": dynamics, "spreadFormula": formula})),
                options,
            )
        });
        assert_eq!(joint, separate);
    }
}
