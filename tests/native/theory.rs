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
