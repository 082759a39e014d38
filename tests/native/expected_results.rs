//! Reference figures from an independent implementation, at N = 100 and c = 0.2: the RMS spread
//! over iterations 300–400, as the median of 8 graphs. They are good to about 5 %.

use crate::*;
use serde_json::json;

fn check(dynamics: &str, estimator: &str, floors_deg: [f64; 5], iterations: [f64; 3]) {
    let fields = |seed| json!({"nodes": 100, "connectivity": 0.2, "seed": seed, "dynamics": dynamics, "estimator": estimator});
    let networks: Vec<Network> = (1..=8).map(|seed| run(fields(seed), 400)).collect();
    for (id, expected) in IDS.into_iter().zip(floors_deg) {
        let floors = networks.iter().map(|network| rms(&network.history(id).unwrap()[300..]));
        assert_within(median(floors.collect()), expected, 0.05);
    }
    for (id, expected) in ["dfpc", "kf-dfpc", "kcif"].into_iter().zip(iterations) {
        let counts = networks
            .iter()
            .map(|network| network.converged_at(id).unwrap().map_or(f64::INFINITY, f64::from));
        let found = median(counts.collect());
        assert!(
            found == expected || (found - expected).abs() <= 1.0,
            "{id} took {found}, not {expected}"
        );
    }
}

#[test]
fn paper_dynamics_at_the_cramer_rao_bound() {
    check("paper", "crlb", [1.43, 0.215, 0.715, 0.454, 0.301], [6.0, 6.0, 5.0]);
}

#[test]
fn paper_dynamics_with_the_printed_estimator() {
    check("paper", "printed", [119.0, 0.333, 59.5, 0.469, 0.478], [f64::INFINITY, 7.0, 7.0]);
}

#[test]
fn physical_dynamics_at_the_cramer_rao_bound() {
    check("physical", "crlb", [5.18, 5.36, 5.82, 5.59, 4.27], [9.0, 9.0, 6.0]);
}

#[test]
fn noise_at_the_defaults() {
    let (crlb, printed) =
        (run(json!({}), 0).noise(), run(json!({"estimator": "printed"}), 0).noise());
    let found = [
        crlb.start_hz,
        crlb.drift_hz,
        crlb.jitter_rad,
        crlb.estimate_hz,
        crlb.estimate_rad,
        printed.estimate_hz,
        printed.estimate_rad,
    ];
    for (found, expected) in
        found.into_iter().zip([1e5, 70.71, 3.003e-3, 123.3, 44.72e-3, 12.33e3, 2e-3])
    {
        assert_within(found, expected, 5e-4);
    }
}

#[test]
fn access_scales_the_estimation_errors_by_the_mean_degree() {
    for (estimator, access, factors) in [
        ("crlb", "broadcast", [0.5, 0.5]),
        ("crlb", "tdma", [4.0, 1.0]),
        ("printed", "broadcast", [0.5, 0.5]),
        ("printed", "tdma", [4.0, 2.0]),
    ] {
        let noise = |access| {
            run(json!({"topology": "complete", "nodes": 5, "estimator": estimator, "access": access}), 0).noise()
        };
        assert_within(noise(access).estimate_hz / noise("single").estimate_hz, factors[0], 1e-12);
        assert_within(noise(access).estimate_rad / noise("single").estimate_rad, factors[1], 1e-12);
    }
}
