//! Clocks that differ from node to node.

use crate::*;
use phase_consensus::{TrialOptions, permalink, run_trials, trials_theory};
use serde_json::json;

fn grid(changes: Value) -> Value {
    let ids = ["relay", "flood", "kf-dfpc"];
    with(json!({"dynamics": "radio", "topology": "grid", "nodes": 16, "algorithms": ids}), changes)
}

fn scales_of(network: &Network) -> Vec<f64> {
    let scale = |node| network.node("relay", node).unwrap().clock_scale;
    (0..network.scenario().nodes).map(scale).collect()
}

#[test]
fn the_steady_spreads_are_those_of_an_independent_implementation() {
    let scales = |changed: &[usize], scale: f64| {
        let all = (0..16).map(|node| if changed.contains(&node) { scale } else { 1.0 });
        json!({"clockScales": Vec::from_iter(all)})
    };
    for (changes, expected_deg) in [
        (json!({}), [2.80, 3.03, 3.38, 3.36]),
        (scales(&[5], 10.0), [6.95, 7.09, 8.34, 7.81]),
        (scales(&[0, 1, 2, 3], 0.1), [2.44, 2.61, 2.80, 2.90]),
    ] {
        assert_limit_and_spreads(grid(changes), expected_deg);
    }
}

#[test]
fn no_algorithm_beats_the_limit() {
    for fields in [
        json!({"nodes": 2, "topology": "line", "clockScales": [0.01, 3]}),
        json!({"nodes": 8, "topology": "complete", "clockSpreadDb": 8, "phaseNoiseDb": -40}),
        json!({"nodes": 6, "topology": "star", "clockScales": [5, 1, 1, 0.1, 0.1, 1], "latencyS": 5e-5}),
        json!({"nodes": 9, "topology": "grid", "pathLossExponent": 2, "clockSpreadDb": 6, "beta0": 1e-15,
            "events": [{"at": 0, "kind": "fail", "node": 8}]}),
    ] {
        let network =
            run(with(json!({"dynamics": "radio", "algorithms": ALL_IDS}), fields), 30_000);
        let floors_deg = ALL_IDS.map(|id| rms(&network.history(id).unwrap()[3000..]));
        let ratio = floors_deg.into_iter().fold(f64::MAX, f64::min) / limit_deg(&network);
        // On two nodes Leader is the best filter, so a finite run falls on either side of it.
        assert!((0.97..1.2).contains(&ratio), "{ratio} for {:?}", network.scenario());
    }
}

#[test]
fn one_scale_on_every_node_is_another_oscillator() {
    let noise = |factor: f64| {
        json!({"beta0": 1e-16 * factor, "beta1": 5e-19 * factor, "beta2": 1e-12 * factor,
            "phaseNoiseDb": -50.0 + 10.0 * factor.log10(), "latencyS": 2e-5})
    };
    let scaled = run(grid(with(noise(1.0), json!({"clockScales": vec![2; 16]}))), 200);
    let other = run(grid(noise(4.0)), 200);
    assert_within(limit_deg(&scaled), limit_deg(&other), 1e-9);
    assert_within(scaled.error_budget().total_deg, other.error_budget().total_deg, 1e-9);
    for id in ["relay", "flood", "kf-dfpc"] {
        assert_within(scaled.spread_deg(id).unwrap(), other.spread_deg(id).unwrap(), 1e-6);
    }
}

#[test]
fn a_spread_draws_a_factor_for_each_node_and_trial_and_leaves_other_draws_alone() {
    let many = |changes| run(with(grid(json!({"nodes": 4000})), changes), 0);
    let (equal, spread) = (many(json!({})), many(json!({"clockSpreadDb": 6})));
    let levels_db = Vec::from_iter(scales_of(&spread).iter().map(|scale| 20.0 * scale.log10()));
    assert_within(rms(&levels_db), 6.0, 0.03);
    assert!(mean(&levels_db).abs() < 0.3);
    assert_eq!(trace(&equal), trace(&spread));
    let doubled = many(json!({"clockSpreadDb": 6, "clockScales": vec![2; 4000]}));
    assert_eq!(scales_of(&doubled)[7], 2.0 * scales_of(&spread)[7]);

    let scenario = scenario(grid(json!({"clockSpreadDb": 6})));
    let limit_of = |trials| trials_theory(&scenario, trials).unwrap().unwrap().limit_deg.unwrap();
    assert_eq!(limit_of(1), limit_deg(&Network::new(scenario.clone()).unwrap()));
    let options = TrialOptions { trials: 16, iterations: Some(600), first_trial: 0 };
    let summary = run_trials(scenario.clone(), options).unwrap().summary("relay").unwrap();
    let residual = summary.residual_deg.unwrap();
    assert!(residual.sd > 0.1 * residual.mean, "{residual:?}");
    assert!((1.0..1.15).contains(&(residual.rms / limit_of(16))), "{residual:?}");
}

#[test]
fn only_radios_have_unequal_clocks_or_sway() {
    for dynamics in ["paper", "physical"] {
        let fields = grid(json!({"dynamics": dynamics}));
        let changes = json!({"clockScales": vec![3; 16], "clockSpreadDb": 6, "swayM": 1});
        let changed = run(with(fields.clone(), changes), 20);
        assert_eq!(trace(&changed), trace(&run(fields, 20)));
        assert_eq!(scales_of(&changed), [1.0; 16]);
    }
}

#[test]
fn a_rule_reads_its_scale_as_wander_unless_it_has_a_wander_of_its_own() {
    let moved_hz = |text: &str| {
        let network = run(
            json!({"dynamics": "radio", "topology": "line", "nodes": 2, "noise": false, "clockPpm": 0,
                "clockScales": [0.5, 3], "rules": {"mine": text}, "algorithms": ["mine"]}),
            1,
        );
        network.frequencies("mine").unwrap()
    };
    assert_eq!(moved_hz("move = wander"), [0.5, 3.0]);
    assert_eq!(moved_hz("move = sum(theirs(wander))"), [3.0, 0.5]);
    for own in ["wander = 7", "remember wander = 7", "param wander = 7 in 0..9"] {
        assert_eq!(moved_hz(&format!("{own}\nmove = wander")), [7.0; 2]);
    }
}

#[test]
fn scales_are_kept_in_files_and_links_and_may_be_typed_in_one() {
    let kept = scenario(json!({"nodes": 3, "dynamics": "radio", "clockScales": [0.1, 1, 1e-300]}));
    let open = |text: &str| Scenario::from_value(&permalink::read(text, &[])?.fields);
    assert_eq!(scenario(kept.to_value()), kept);
    assert_eq!(open(&permalink::write(&kept).unwrap()).unwrap(), kept);
    assert_eq!(open("nodes=3&dynamics=radio&clockScales=0.1,1,1e-300").unwrap(), kept);
    for (text, parts) in [
        ("nodes=3&clockScales=1,1", ["clockScales has 2 entries", "each of the 3 nodes"]),
        ("nodes=3&clockScales=1,0,1", ["clockScales[1] is 0", "above 0"]),
        ("nodes=3&clockScales=1,1,x", ["clockScales[2] is \"x\"", "above 0"]),
    ] {
        assert_mentions(open(text).unwrap_err(), &parts);
    }
    let built = Scenario { clock_scales: Some(vec![1.0, f64::NAN, 1.0]), ..kept };
    assert_mentions(built.check().unwrap_err(), &["clockScales[1] is NaN"]);
}

#[test]
fn every_extreme_of_clocks_sway_and_tuning_gives_finite_numbers() {
    let clocks = [
        json!({"clockScales": vec![5e-324; 4]}),
        json!({"clockScales": vec![1e-160; 4], "beta0": 1e-20}),
        json!({"clockScales": [5e-324, 1e6, 1e-160, 1e6]}),
        json!({"clockScales": vec![1e6; 4], "clockSpreadDb": 40}),
        json!({"clockSpreadDb": 40, "beta0": 1e-3, "linkLoss": 0.5}),
    ];
    let others = [
        json!({"swayM": 5e-324, "swayS": 1e-6, "filterQDb": -60}),
        json!({"swayM": 1000, "swayS": 1e6, "filterQDb": 60, "latencyS": 1e5}),
        json!({"swayM": 1000, "swayS": 1e-6, "fixErrorM": 1e9, "filterQDb": 60, "latencyS": 1e-300}),
        json!({"swayM": 5e-324, "swayS": 1e6, "fixErrorM": 1e9, "filterQDb": -60}),
    ];
    let worlds = [
        json!({}),
        json!({"carrierHz": 1e15, "intervalS": 1e5, "beta1": 1e-3, "beta2": 1e-3, "phaseNoiseDb": 20, "snrDb": 100}),
        json!({"carrierHz": 1, "intervalS": 1e-12, "sampleRateHz": 1e13, "beta1": 0, "beta2": 0, "snrDb": -40}),
        json!({"dynamics": "paper"}),
        json!({"dynamics": "physical"}),
    ];
    let base = json!({"dynamics": "radio", "topology": "ring", "nodes": 4, "algorithms": ALL_IDS});
    for clock in &clocks {
        for (other, world) in
            others.iter().flat_map(|other| worlds.iter().map(move |it| (other, it)))
        {
            let fields = [clock, other, world].into_iter().cloned().fold(base.clone(), with);
            let network = run(fields.clone(), 70);
            let neighbour = (fields["dynamics"] == "radio").then_some(1);
            let filters = ALL_IDS.map(|id| network.filter(id, 0, neighbour).unwrap());
            let shown = (trace(&network), filters, network.error_budget(), network.theory());
            let text = format!(
                "{shown:?} {:?}",
                ALL_IDS.map(|id| (network.gain(id), network.node(id, 1)))
            );
            assert!(!text.contains("NaN") && !text.contains("inf"), "{fields}");
        }
    }
}
