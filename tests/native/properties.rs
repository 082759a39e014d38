//! What holds for every seed.

use crate::*;
use serde_json::json;

fn weight_matrix(network: &Network) -> Vec<Vec<f64>> {
    let nodes = network.scenario().nodes;
    let row = |node| {
        let (detail, mut row) = (network.node("dfpc", node).unwrap(), vec![0.0; nodes as usize]);
        row[node as usize] = detail.self_weight;
        detail.neighbours.iter().for_each(|&(other, weight)| row[other as usize] = weight);
        row
    };
    (0..nodes).map(row).collect()
}

#[test]
fn weights_are_symmetric_and_doubly_stochastic() {
    for (seed, connectivity) in (0..20).zip([0.07, 0.2, 0.6, 1.0].into_iter().cycle()) {
        let weights = weight_matrix(&run(json!({"seed": seed, "connectivity": connectivity}), 0));
        for (node, row) in weights.iter().enumerate() {
            assert_within(row.iter().sum(), 1.0, 1e-14);
            assert_eq!(*row, weights.iter().map(|other| other[node]).collect::<Vec<_>>());
            assert!(row.iter().all(|&weight| weight >= 0.0));
        }
    }
}

#[test]
fn a_noise_free_step_is_the_plain_matrix_product_on_sparse_and_dense_graphs() {
    for connectivity in [0.1, 0.5, 0.6, 0.9, 1.0] {
        let mut network = run(
            json!({"connectivity": connectivity, "noise": false, "kcifGain": 0, "snrDb": 100}),
            0,
        );
        let (weights, start) = (weight_matrix(&network), network.frequencies("dfpc").unwrap());
        network.step(1).unwrap();
        for (node, row) in weights.iter().enumerate() {
            let mixed: f64 = row.iter().zip(&start).map(|(weight, hz)| weight * hz).sum();
            assert!((network.frequencies("dfpc").unwrap()[node] - mixed).abs() < 1e-9);
            // With all but perfect measurements, KCIF lands on its neighbourhood's plain mean.
            let heard: Vec<f64> =
                row.iter().zip(&start).filter(|pair| *pair.0 > 0.0).map(|pair| *pair.1).collect();
            assert!((network.frequencies("kcif").unwrap()[node] - mean(&heard)).abs() < 1e-6);
        }
    }
}

#[test]
fn noise_free_dfpc_ends_at_the_mean_of_the_start() {
    for seed in 0..10 {
        let [start, end] =
            [0, 600].map(|iterations| run(json!({"seed": seed, "noise": false}), iterations));
        for read in [Network::frequencies, Network::phases] {
            let expected = mean(&read(&start, "dfpc").unwrap());
            read(&end, "dfpc")
                .unwrap()
                .into_iter()
                .for_each(|value| assert_within(value, expected, 1e-9));
        }
    }
}

#[test]
fn covariances_stay_positive_definite() {
    // They are stored as three numbers, so they cannot be other than symmetric.
    for dynamics in ["paper", "physical"] {
        for (estimator, snr_db) in [("crlb", -40), ("crlb", 100), ("printed", 0), ("printed", 100)]
        {
            let mut network = run(
                json!({"nodes": 12, "dynamics": dynamics, "estimator": estimator, "snrDb": snr_db, "linkLoss": 0.1}),
                0,
            );
            for _ in 0..200 {
                network.step(1).unwrap();
                for (id, node) in ["kf-dfpc", "kcif", "dkf"]
                    .into_iter()
                    .flat_map(|id| (0..12).map(move |node| (id, node)))
                {
                    let v = network.node(id, node).unwrap().covariance.unwrap();
                    assert!(
                        v.frequency_hz2 > 0.0
                            && v.frequency_hz2 * v.phase_rad2 > v.cross_hz_rad.powi(2),
                        "{id}: {v:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn an_algorithm_runs_the_same_alone_as_among_all() {
    for mut fields in [
        json!({}),
        json!({"connectivity": 0.9}),
        json!({"dynamics": "physical", "linkLoss": 0.3}),
        json!({"dynamics": "radio", "linkLoss": 0.3}),
    ] {
        fields["algorithms"] = json!(ALL_IDS);
        let together = trace(&run(fields.clone(), 80));
        for (id, expected) in ALL_IDS.into_iter().zip(together.chunks(3)) {
            fields["algorithms"] = json!([id]);
            assert_eq!(trace(&run(fields.clone(), 80)), expected, "{id}");
        }
    }
}

#[test]
fn one_setting_leaves_the_other_draws_alone() {
    let [usual, denser, noisier] =
        [json!({}), json!({"connectivity": 0.4}), json!({"snrDb": -10, "linkLoss": 0.5})]
            .map(|fields| run(fields, 0));
    assert_eq!(usual.phases("dfpc"), denser.phases("dfpc"));
    assert_eq!(usual.links(), noisier.links());
    assert!(usual.links().iter().all(|link| denser.links().contains(link)));
}

#[test]
fn a_run_that_only_looks_locked_is_aliased_and_not_converged() {
    let fields = |hz| {
        json!({"topology": "custom", "links": [], "dynamics": "physical", "noise": false, "algorithms": ["dfpc"],
        "initial": {"frequencyHz": [0, 0, hz], "phaseRad": [0, 0, 0]}})
    };
    let (slipping, locked) = (run(fields(1e4), 20), run(fields(0.0), 20));
    assert!(slipping.spread_deg("dfpc").unwrap() < 1e-6);
    assert_eq!((slipping.aliased("dfpc"), slipping.converged_at("dfpc")), (Ok(true), Ok(None)));
    assert_eq!((locked.aliased("dfpc"), locked.converged_at("dfpc")), (Ok(false), Ok(Some(0))));
    assert_within(slipping.frequency_spread_hz("dfpc").unwrap(), 1e4 / 3.0_f64.sqrt(), 1e-12);
}
