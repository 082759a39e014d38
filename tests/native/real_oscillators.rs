//! Flicker noise and latency, against the Allan deviation and the limit.

use crate::*;
use phase_consensus::{DATASHEETS, allan_deviation, fit_datasheet};
use serde_json::json;
use std::f64::consts::TAU;

const CARRIER_HZ: f64 = 1e7;
const INTERVAL_S: f64 = 1e-3;

/// A free node's Allan deviation over these numbers of intervals, as run and as `allan_deviation` has it.
fn allan_deviations<const N: usize>(oscillator: Value, spans: [usize; N]) -> [[f64; 2]; N] {
    let fields = json!({"dynamics": "radio", "nodes": 3, "topology": "line", "algorithms": ["dfpc"],
        "carrierHz": CARRIER_HZ, "intervalS": INTERVAL_S, "clockPpm": 0, "phaseNoiseDb": -200,
        "events": [{"at": 0, "kind": "fail", "node": 2}]});
    let mut network = run(with(fields, oscillator), 0);
    let mut unwrapped_rad = vec![network.phases("dfpc").unwrap()[2]];
    for step in 0..250_000 {
        network.step(1).unwrap();
        let change_rad = network.phases("dfpc").unwrap()[2] - unwrapped_rad[step];
        unwrapped_rad.push(unwrapped_rad[step] + wrap(change_rad));
    }
    spans.map(|span| {
        let tau_s = INTERVAL_S * span as f64;
        let bends = unwrapped_rad.windows(2 * span + 1).map(|x| x[2 * span] - 2.0 * x[span] + x[0]);
        let found = rms(&Vec::from_iter(bends)) / (2_f64.sqrt() * TAU * CARRIER_HZ * tau_s);
        [found, allan_deviation(network.scenario(), tau_s).unwrap()]
    })
}

#[test]
fn flicker_alone_gives_a_flat_allan_deviation() {
    let flicker = json!({"beta0": 1e-20, "beta1": 0, "beta2": 0});
    for [found, expected] in allan_deviations(flicker, [1, 3, 10, 30, 100, 300]) {
        assert_within(expected, 1e-10, 1e-6);
        assert_within(found, expected, 0.07);
    }
}

#[test]
fn a_free_node_follows_all_three_terms_whatever_the_latency() {
    // White noise rules at one interval, flicker at 20, and the walk at 400.
    let (beta1, beta0, beta2) = (4e-23, 1e-20, 1e-19);
    let spans = [1, 4, 20, 100, 400];
    for latency_s in [0.0, 0.4 * INTERVAL_S] {
        let terms = json!({"beta0": beta0, "beta1": beta1, "beta2": beta2, "latencyS": latency_s});
        for (span, [found, expected]) in spans.into_iter().zip(allan_deviations(terms, spans)) {
            let tau_s = INTERVAL_S * span as f64;
            assert_within(expected, (beta1 / tau_s + beta0 + beta2 * tau_s).sqrt(), 1e-6);
            assert_within(found, expected, 0.07);
        }
    }
}

#[test]
fn a_free_nodes_allan_deviation_follows_its_scale() {
    // Jitter rules at one interval, and the other three terms in turn.
    for scale in [0.1, 5.0] {
        let terms = json!({"beta0": 1e-20, "beta1": 4e-23, "beta2": 1e-19, "phaseNoiseDb": -103,
            "clockScales": [1, 1, scale]});
        for [found, unscaled] in allan_deviations(terms, [1, 4, 20, 400]) {
            assert_within(found, scale * unscaled, 0.07);
        }
    }
}

#[test]
fn no_algorithm_beats_the_limit_and_relay_stays_near_it() {
    let graphs = [
        json!({"nodes": 2, "topology": "line", "latencyS": 0.04}),
        json!({"nodes": 6, "topology": "complete", "latencyS": 0.003}),
        json!({"nodes": 8, "topology": "geometric", "connectivity": 0.4, "pathLossExponent": 2, "latencyS": 0.02}),
    ];
    for (preset, graph) in DATASHEETS.iter().flat_map(|each| graphs.clone().map(|it| (each, it))) {
        // At 2.4 GHz, a plain crystal would lose its lock in this interval.
        let carrier_hz = if preset.id == "crystal" { 1e8 } else { 2.4e9 };
        let fields = json!({"dynamics": "radio", "algorithms": ALL_IDS, "carrierHz": carrier_hz,
            "snrDb": 20, "intervalS": 0.04, "pilotS": 5e-4});
        let oscillator = json!(fit_datasheet(&preset.datasheet(), carrier_hz).unwrap());
        let network = run(with(with(fields, oscillator), graph), 10_000);
        let limit_deg = limit_deg(&network);
        let ratio = |id| rms(&network.history(id).unwrap()[1000..]) / limit_deg;
        // On two nodes the best of them is nearly that filter, so a finite run falls on either side of it.
        let ratios = ALL_IDS.map(ratio);
        assert!(ratios.iter().all(|&it| it > 0.97), "{ratios:?} for {}", preset.id);
        assert!(ratio("relay") < 1.35, "{ratios:?} for {}", preset.id);
    }
}

#[test]
fn a_latency_is_a_longer_wait_for_the_next_correction() {
    // With white frequency noise and exact measurements, each node's phase walks freely for T + ℓ.
    for share in [0.0, 0.25, 1.0] {
        let fields = json!({"dynamics": "radio", "nodes": 4, "topology": "line", "algorithms": ["relay"],
            "snrDb": 100, "beta1": 1e-18, "beta2": 0, "phaseNoiseDb": -200, "latencyS": share * 1e-4});
        let network = run(fields, 10_000);
        let expected_deg = 360.0 * 1e9 * f64::sqrt(1e-18 * 1e-4 * (1.0 + share));
        assert_within(limit_deg(&network), expected_deg, 1e-3);
        assert_within(rms(&network.history("relay").unwrap()[100..]), expected_deg, 0.02);
    }
}

#[test]
fn a_late_correction_is_applied_as_it_would_stand_by_then() {
    let spreads = |latency_s: f64| {
        let fields = json!({"dynamics": "radio", "algorithms": ["relay"], "noise": false, "latencyS": latency_s});
        run(fields, 3).history("relay").unwrap().to_vec()
    };
    assert!(spreads(0.7e-4)[1..].iter().all(|&spread_deg| spread_deg < 0.01));
}

#[test]
fn a_latency_is_at_most_the_interval() {
    let late = |latency_s: f64| {
        let fields = json!({"dynamics": "radio", "algorithms": ALL_IDS, "beta0": 1e-16, "latencyS": latency_s});
        trace(&run(fields, 20))
    };
    assert_eq!(late(5.0), late(1e-4));
    assert_ne!(late(0.9e-4), late(1e-4));
}
