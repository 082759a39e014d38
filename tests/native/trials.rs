use crate::*;
use phase_consensus::{Summary, TrialOptions, TrialResults, TrialRunner, run_trials};
use serde_json::json;

fn trials(fields: Value, trials: u32, iterations: Option<u32>) -> TrialResults {
    run_trials(scenario(fields), TrialOptions { trials, iterations, first_trial: 0 }).unwrap()
}

fn on_fixed_graph(mut fields: Value) -> Value {
    fields["links"] = json!(run(fields.clone(), 0).links());
    fields["topology"] = json!("custom");
    fields
}

#[test]
fn shards_and_slices_give_the_same_trials() {
    let whole = trials(json!({}), 9, None);
    let mut joined = Vec::new();
    for (first_trial, trials) in [(0, 2), (2, 6), (8, 1)] {
        let mut runner = TrialRunner::new(
            scenario(json!({})),
            TrialOptions { trials, first_trial, iterations: None },
        )
        .unwrap();
        while !runner.work(7) {}
        joined.extend(runner.results().outcomes[1].1.iter().copied());
    }
    assert_eq!(Some(Summary::of(&joined)), whole.summary("kf-dfpc"));
    assert_ne!(joined[0], joined[1]);
}

#[test]
fn an_algorithm_has_the_same_trials_alone_as_among_five() {
    let together = trials(json!({"estimator": "printed"}), 4, None);
    for id in IDS {
        assert_eq!(
            trials(json!({"estimator": "printed", "algorithms": [id]}), 4, None).summary(id),
            together.summary(id)
        );
    }
}

#[test]
fn trial_zero_is_the_networks_run() {
    let fields = json!({"seed": 5, "events": [{"at": 30, "kind": "fail", "node": 1}]});
    let (network, results) = (run(fields.clone(), 61), trials(fields, 1, Some(61)));
    for (id, outcomes) in &results.outcomes {
        assert_within(outcomes[0].residual_deg, rms(&network.history(id).unwrap()[31..]), 1e-12);
        assert_eq!(
            (outcomes[0].converged_at, outcomes[0].gain),
            (network.converged_at(id).unwrap(), network.gain(id).unwrap())
        );
    }
}

#[test]
fn settled_trials_agree_with_theory_within_sampling_error() {
    let in_step = json!({"frequencyHz": vec![0; 30], "phaseRad": vec![0; 30]});
    for (fields, count) in [
        (json!({}), 400),
        (json!({"estimator": "printed"}), 400),
        (json!({"spreadFormula": "separate"}), 400),
        (json!({"spreadFormula": "separate", "estimator": "printed", "intervalS": 0.02}), 400),
        (json!({"estimator": "printed", "thresholdDeg": 0.01}), 40),
        (json!({"nodes": 100, "connectivity": 0.021}), 20),
        (json!({"connectivity": 0.07, "initial": in_step}), 100),
    ] {
        let fields = on_fixed_graph(fields);
        let results = trials(fields.clone(), count, None);
        for (id, floor_deg) in run(fields, 0).theory().unwrap().residual_deg {
            let summary = results.summary(id).unwrap();
            let residual = summary.residual_deg.unwrap();
            let standard_error = residual.sd / f64::from(count).sqrt();
            assert_eq!(summary.unsettled, 0);
            assert!(
                (residual.rms - floor_deg).abs() < 4.0 * standard_error,
                "{id}: {residual:?} against {floor_deg}"
            );
        }
    }
}

#[test]
fn a_transient_is_not_passed_off_as_a_floor() {
    let unsettled =
        |fields, iterations, id| trials(fields, 3, iterations).summary(id).unwrap().unsettled;
    assert_eq!(unsettled(json!({"nodes": 100, "connectivity": 0.021}), Some(200), "dfpc"), 3);
    assert_eq!(unsettled(json!({"nodes": 100}), Some(200), "dfpc"), 0);
    assert_eq!(unsettled(json!({"nodes": 100, "estimator": "printed"}), Some(200), "dkf"), 3);
    assert_eq!(
        unsettled(json!({"topology": "custom", "links": [[0, 1], [2, 3]]}), None, "dfpc"),
        3
    );
    assert_eq!(
        unsettled(
            json!({"nodes": 8, "beta1": 0, "beta2": 0, "phaseNoiseDb": -200, "estimator": "printed"}),
            None,
            "dkf"
        ),
        3
    );
}

#[test]
fn trials_settle_without_noise_with_link_loss_and_under_physical_dynamics() {
    for fields in [
        json!({"noise": false}),
        json!({"topology": "complete"}),
        json!({"linkLoss": 0.4}),
        json!({"dynamics": "physical"}),
    ] {
        let results = trials(fields.clone(), 10, None);
        assert_eq!(IDS.map(|id| results.summary(id).unwrap().unsettled), [0; 5], "{fields}");
    }
}

#[test]
fn trials_that_miss_the_threshold_are_counted_and_not_averaged_in() {
    let results = trials(json!({"thresholdDeg": 0.6}), 40, Some(30));
    let (never, sometimes) =
        (results.summary("dfpc").unwrap(), results.summary("kf-dfpc").unwrap());
    assert_eq!((never.trials, never.reached, never.iterations), (40, 0, None));
    assert!((1..40).contains(&sometimes.reached));
    let counts: Vec<f64> = results.outcomes[1]
        .1
        .iter()
        .filter_map(|outcome| outcome.converged_at.map(f64::from))
        .collect();
    assert_eq!(sometimes.iterations.unwrap().mean, mean(&counts));
}

#[test]
fn jumping_to_settled_gains_gives_the_floor_of_a_long_plain_run() {
    // KCIF has no formula to check this against.
    let fields = on_fixed_graph(json!({"nodes": 20, "estimator": "printed"}));
    let (network, results) = (run(fields.clone(), 60_000), trials(fields, 300, None));
    for id in IDS {
        assert_within(
            results.summary(id).unwrap().residual_deg.unwrap().rms,
            rms(&network.history(id).unwrap()[10_000..]),
            0.02,
        );
    }
}

#[test]
fn scenarios_that_run_side_by_side_get_the_outcomes_that_they_would_alone() {
    let events =
        json!([{"at": 9, "kind": "fail", "node": 3}, {"at": 30, "kind": "join", "node": 3}]);
    for (fields, iterations) in [
        (json!({"algorithms": ALL_IDS}), None),
        (
            json!({"connectivity": 0.9, "estimator": "printed", "algorithms": ["kcif", "kf-dfpc"]}),
            None,
        ),
        (json!({"dynamics": "physical", "linkLoss": 0.2}), Some(90)),
        (
            json!({"dynamics": "radio", "events": events, "rules": {"mine": "move = average(offset)"}}),
            Some(90),
        ),
    ] {
        let vary =
            |(interval_s, snr_db)| Scenario { interval_s, snr_db, ..scenario(fields.clone()) };
        let scenarios = [(1e-4, 0.0), (1e-3, 0.0), (1e-4, -20.0), (0.02, 30.0)].map(vary);
        let options = TrialOptions { trials: 3, iterations, first_trial: 5 };
        let mut sweep = phase_consensus::SweepRunner::new(scenarios.to_vec(), options).unwrap();
        while !sweep.work(7) {}
        assert_eq!(sweep.results(), scenarios.map(|alone| run_trials(alone, options).unwrap()));
    }
    let unlike = vec![scenario(json!({})), scenario(json!({"seed": 2}))];
    let refusal = phase_consensus::SweepRunner::new(unlike, TrialOptions::default()).err().unwrap();
    assert_mentions(refusal, &["may differ only in intervalS and snrDb"]);
}
