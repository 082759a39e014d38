//! Oscillators against their Allan deviation.

use crate::*;
use phase_consensus::{OSCILLATORS, OscillatorFit, allan_deviation, fit_oscillator};
use serde_json::json;
use std::f64::consts::TAU;

#[test]
fn a_failed_node_has_the_allan_deviation_of_its_settings() {
    // Jitter rules at the shortest τ, white frequency noise in the middle, and wander at the longest.
    let (carrier_hz, interval_s, beta1, beta2, phase_noise_db) = (1e7, 1e-3, 1e-20, 4e-19, -70.0);
    let fields = json!({"dynamics": "radio", "nodes": 3, "topology": "line", "algorithms": ["dfpc"],
        "carrierHz": carrier_hz, "intervalS": interval_s, "beta1": beta1, "beta2": beta2, "clockPpm": 0,
        "phaseNoiseDb": phase_noise_db, "events": [{"at": 0, "kind": "fail", "node": 2}]});
    let mut network = run(fields, 0);
    let mut unwrapped_rad = vec![network.phases("dfpc").unwrap()[2]];
    for step in 0..1_000_000 {
        network.step(1).unwrap();
        let change_rad = network.phases("dfpc").unwrap()[2] - unwrapped_rad[step];
        unwrapped_rad.push(unwrapped_rad[step] + wrap(change_rad));
    }
    for steps in [1, 10, 100, 1000] {
        let tau_s = interval_s * steps as f64;
        let bends =
            unwrapped_rad.windows(2 * steps + 1).map(|x| x[2 * steps] - 2.0 * x[steps] + x[0]);
        let found = rms(&bends.collect::<Vec<_>>()) / (2_f64.sqrt() * TAU * carrier_hz * tau_s);
        let jitter = 3.0 * 2e-7 / (TAU * carrier_hz * tau_s).powi(2);
        let expected = (beta1 / tau_s + beta2 * tau_s + jitter).sqrt();
        assert_within(found, expected, if steps < 1000 { 0.02 } else { 0.06 });
        assert_within(allan_deviation(network.scenario(), tau_s).unwrap(), expected, 1e-9);
    }
}

fn curve(beta1: f64, beta2: f64) -> Vec<[f64; 2]> {
    [0.01, 0.1, 1.0, 10.0, 1e3, 1e5]
        .map(|tau_s| [tau_s, (beta1 / tau_s + beta2 * tau_s).sqrt()])
        .to_vec()
}

#[test]
fn a_fit_finds_the_terms_of_exact_points() {
    let presets = OSCILLATORS.iter().map(|preset| (preset.beta1, preset.beta2));
    for (beta1, beta2) in presets.chain([(1e-20, 0.0), (0.0, 1e-22)]) {
        let fit = fit_oscillator(&curve(beta1, beta2)).unwrap();
        assert_within(fit.beta1, beta1, 1e-6);
        assert_within(fit.beta2, beta2, 1e-6);
    }
}

#[test]
fn with_one_point_the_terms_are_equal_there() {
    let OscillatorFit { beta1, beta2 } = fit_oscillator(&[[10.0, 2e-11]]).unwrap();
    assert_within(beta1 / 10.0, 2e-22, 1e-12);
    assert_within(beta2 * 10.0, 2e-22, 1e-12);
}

#[test]
fn a_slope_that_the_model_lacks_gives_no_negative_term() {
    assert_eq!(fit_oscillator(&[[1.0, 1e-9], [10.0, 1e-10]]).unwrap().beta2, 0.0);
    assert_eq!(fit_oscillator(&[[1.0, 1e-10], [10.0, 1e-9]]).unwrap().beta1, 0.0);
    let flat = fit_oscillator(&[[0.1, 1e-11], [1.0, 1e-11], [10.0, 1e-11]]).unwrap();
    assert_within(flat.beta1, flat.beta2, 1e-6);
}

#[test]
fn bad_points_are_refused_by_their_place() {
    assert_mentions(fit_oscillator(&[]).unwrap_err(), &["points is empty"]);
    assert_mentions(
        fit_oscillator(&[[1.0, 1e-9], [0.0, 1e-9]]).unwrap_err(),
        &["points[1][0] is 0"],
    );
    assert_mentions(fit_oscillator(&[[1.0, f64::NAN]]).unwrap_err(), &["points[0][1] is NaN"]);
}
