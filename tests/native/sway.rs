//! Radios that move, and the error that this adds to the beam.

use crate::*;
use phase_consensus::{BeamOptions, Caution, PlanOptions, TrialOptions, plan, run_trials};
use serde_json::json;
use std::f64::consts::TAU;

fn good_tcxo(changes: Value) -> Value {
    let fields = json!({"dynamics": "radio", "topology": "grid", "nodes": 16, "carrierHz": 915e6, "snrDb": 20,
        "intervalS": 0.2, "pilotS": 5e-4, "latencyS": 3e-3, "beta1": 1.59e-23, "beta0": 1.97e-22, "beta2": 0,
        "phaseNoiseDb": -60.4, "clockPpm": 1e-4, "algorithms": ["relay", "flood", "kf-dfpc"]});
    with(fields, changes)
}

#[test]
fn the_steady_spreads_are_those_of_an_independent_implementation() {
    for (changes, expected_deg) in [
        (json!({}), [1.47, 1.53, 2.73, 2.52]),
        (json!({"swayM": 0.026}), [8.10, 8.09, 8.42, 8.37]),
        (json!({"swayM": 0.026, "fixErrorM": 0.01}), [12.8, 12.8, 13.0, 12.9]),
        (json!({"swayM": 0.026, "fixErrorM": 1000}), [28.6, 28.7, 28.6, 28.8]),
    ] {
        assert_limit_and_spreads(good_tcxo(changes), expected_deg);
    }
}

#[test]
fn the_aim_error_has_its_closed_form_however_short_the_interval() {
    const NODES: u32 = 6000;
    for ratio in [1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.45, 1.0, 10.0] {
        for (latency_share, fix_error_m) in
            [(0.0, 0.0), (0.3, 0.0), (1.0, 0.0), (0.3, 0.01), (0.0, 1000.0)]
        {
            let fields = json!({"dynamics": "radio", "topology": "line", "nodes": NODES, "algorithms": ["dfpc"],
                "swayM": 0.026, "swayS": 2, "intervalS": 2.0 * ratio, "latencyS": 2.0 * ratio * latency_share,
                "fixErrorM": fix_error_m});
            let age = ratio * (1.0 + latency_share);
            let rho = (1.0 + age) * f64::exp(-age);
            let gain = rho / (1.0 + (fix_error_m / 0.026_f64).powi(2));
            let expected_rad = TAU * 1e9 / 299_792_458.0 * 0.026 * (1.0 - rho * gain).sqrt();
            let mut network = run(fields, 0);
            assert_within(network.error_budget().sway_deg, expected_rad.to_degrees(), 1e-5);
            for iteration in [0, 12] {
                network.seek(iteration).unwrap();
                let errors =
                    (0..NODES).map(|node| network.node("dfpc", node).unwrap().aim_error_rad);
                assert_within(rms(&Vec::from_iter(errors)), expected_rad, 0.03);
            }
        }
    }
}

#[test]
fn sway_is_in_every_reading_of_the_beam_and_leaves_the_clocks_alone() {
    let [still, swaying] = [0.0, 0.026].map(|sway_m| run(good_tcxo(json!({"swayM": sway_m})), 100));
    for id in ["relay", "kf-dfpc"] {
        assert_eq!(swaying.phases(id), still.phases(id));
        assert_eq!(swaying.filter(id, 0, Some(1)), still.filter(id, 0, Some(1)));
        let (errors_rad, phases_rad) =
            (swaying.phase_errors(id).unwrap(), still.phases(id).unwrap());
        let sent_rad = |node: usize| {
            phases_rad[node] + swaying.node("flood", node as u32).unwrap().aim_error_rad
        };
        for node in 1..16 {
            assert!(
                wrap(errors_rad[node] - errors_rad[0] - sent_rad(node) + sent_rad(0)).abs() < 1e-12
            );
        }
        assert_within(
            swaying.spread_deg(id).unwrap(),
            rms(&errors_rad).to_degrees() * (16.0 / 15_f64).sqrt(),
            1e-9,
        );
        let (gain, beam) =
            (swaying.gain(id).unwrap(), swaying.beam(id, BeamOptions::default()).unwrap());
        assert!(gain < still.gain(id).unwrap() - 0.005);
        assert_within(beam.power[beam.power.len() / 2], gain, 1e-9);
        let sent = |network: &Network| network.waves(id, Default::default()).unwrap().sent_rad;
        assert_ne!(sent(&swaying), sent(&still));
    }
    let quiet = run(good_tcxo(json!({"swayM": 0.026, "noise": false})), 100);
    assert!(quiet.spread_deg("relay").unwrap() < 1e-6);
}

#[test]
fn radios_that_sway_too_far_are_scattered_but_neither_twisted_nor_unable_to_lock() {
    let network = run(good_tcxo(json!({"swayM": 1, "pilotS": 2e-3})), 100);
    assert_eq!(network.lock("relay"), Ok(phase_consensus::Lock::Scattered));
    assert_eq!(network.theory().unwrap().cautions, [Caution::SwaysTooFar]);
}

#[test]
fn slow_sway_is_not_taken_for_a_drift() {
    let fields = json!({"dynamics": "radio", "nodes": 3, "topology": "line", "snrDb": 20, "swayS": 0.01,
        "fixErrorM": 1000, "rules": {"mine": "move = average(filtered)"}, "algorithms": ["flood", "mine"]});
    let scenario = scenario(with(fields, json!({"swayM": 0.01})));
    let limit_deg = limit_deg(&Network::new(scenario.clone()).unwrap());
    let results =
        run_trials(scenario, TrialOptions { trials: 150, ..TrialOptions::default() }).unwrap();
    for (id, outcomes) in &results.outcomes {
        assert!(outcomes.iter().all(|it| it.settled && it.locked == Some(true)), "{id}");
        assert_within(results.summary(id).unwrap().residual_deg.unwrap().rms, limit_deg, 0.1);
    }
}

#[test]
fn a_plan_holds_when_it_is_run_with_sway_and_unequal_clocks() {
    let changes = json!({"nodes": 9, "swayM": 0.026, "fixErrorM": 0.005, "clockSpreadDb": 6, "algorithms": ["relay"]});
    let planned =
        |fields| plan(scenario(fields), PlanOptions::default()).unwrap().plans.remove(0).1;
    let schedule = planned(good_tcxo(changes.clone())).unwrap();
    let mut network = Network::new(schedule.scenario).unwrap();
    let gains = (0..6000).map(|_| network.step(1).and_then(|()| network.gain("relay")).unwrap());
    assert_within(mean(&Vec::from_iter(gains)[100..]), schedule.figures.gain, 0.005);
    assert_within(
        rms(&network.history("relay").unwrap()[100..]),
        schedule.figures.spread_deg,
        0.02,
    );
    assert!((17.0..=18.0).contains(&schedule.figures.spread_deg));
    let reason = planned(good_tcxo(with(changes, json!({"fixErrorM": 1})))).unwrap_err();
    assert_mentions(reason, &["sway less", "position fix"]);
}
