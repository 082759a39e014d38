//! What holds under radio dynamics, and of the two algorithms that have a tree.

use crate::*;
use phase_consensus::{Action, Caution, Gain, NoTheory, OSCILLATORS, TrialOptions, run_trials};
use serde_json::json;
use std::f64::consts::TAU;

fn radio(mut fields: Value) -> Value {
    fields["dynamics"] = json!("radio");
    if fields["algorithms"].is_null() {
        fields["algorithms"] = json!(ALL_IDS);
    }
    fields
}

fn gap_rad(network: &Network, id: &str, [a, b]: [usize; 2]) -> f64 {
    let phases = network.phases(id).unwrap();
    wrap(phases[b] - phases[a])
}

#[test]
fn no_algorithm_beats_the_limit() {
    let graphs = [
        json!({"nodes": 12}),
        json!({"nodes": 8, "topology": "complete", "snrDb": -15}),
        json!({"nodes": 9, "topology": "star", "pilotS": 2e-5}),
        json!({"nodes": 12, "topology": "geometric", "connectivity": 0.4, "pathLossExponent": 3}),
        json!({"nodes": 2, "topology": "line"}),
    ];
    for (oscillator, mut fields) in
        OSCILLATORS.iter().flat_map(|each| graphs.clone().map(|graph| (each, graph)))
    {
        (fields["beta1"], fields["beta2"]) = (json!(oscillator.beta1), json!(oscillator.beta2));
        let network = run(radio(fields), 40_000);
        let limit_deg = limit_deg(&network);
        let floors_deg = ALL_IDS.map(|id| rms(&network.history(id).unwrap()[4000..]));
        let best_deg = floors_deg.into_iter().fold(f64::MAX, f64::min);
        // On two nodes Leader is that best filter, so a finite run falls on either side of it.
        assert!(
            best_deg > 0.97 * limit_deg,
            "{floors_deg:?} against {limit_deg} for {}",
            oscillator.id
        );
        assert!(
            best_deg < 1.35 * limit_deg,
            "{floors_deg:?} against {limit_deg} for {}",
            oscillator.id
        );
    }
}

#[test]
fn one_offset_on_every_start_changes_no_spread() {
    let start = run(json!({}), 0);
    let spreads = |hz: f64, rad: f64| {
        let shifted =
            |values: Vec<f64>, by| values.iter().map(|value| value + by).collect::<Value>();
        let initial = json!({"frequencyHz": shifted(start.frequencies("dfpc").unwrap(), hz),
            "phaseRad": shifted(start.phases("dfpc").unwrap(), rad)});
        let network =
            run(radio(json!({"initial": initial, "linkLoss": 0.1, "linkBiasDeg": 3})), 300);
        ALL_IDS.map(|id| network.history(id).unwrap().to_vec()).concat()
    };
    for (plain, shifted) in spreads(0.0, 0.0).into_iter().zip(spreads(123_456.7, 2.2)) {
        assert_within(shifted, plain, 1e-6);
    }
}

#[test]
fn settings_of_other_dynamics_have_no_effect() {
    let others = json!({"estimator": "printed", "access": "tdma", "kcifGain": 0.1});
    assert_eq!(trace(&run(radio(others), 50)), trace(&run(radio(json!({})), 50)));
    for dynamics in ["paper", "physical"] {
        let plain = json!({"dynamics": dynamics, "topology": "grid"});
        let set = json!({"dynamics": dynamics, "topology": "grid", "pilotS": 1e-12, "pathLossExponent": 4, "linkBiasDeg": 9,
            "beta0": 1e-15, "latencyS": 5e-5});
        assert_eq!(trace(&run(set, 50)), trace(&run(plain, 50)));
    }
}

#[test]
fn a_pilot_is_at_most_the_interval_and_at_least_one_sample() {
    assert_eq!(trace(&run(radio(json!({"pilotS": 5})), 20)), trace(&run(radio(json!({})), 20)));
    let refusal = Scenario::from_value(&radio(json!({"pilotS": 5e-8}))).unwrap_err();
    assert_mentions(refusal, &["pilotS is 5e-8", "at least 1e-7"]);
}

#[test]
fn a_link_keeps_its_bias_through_a_cut_and_without_noise() {
    let fields =
        json!({"nodes": 3, "topology": "line", "noise": false, "linkBiasDeg": 20, "clockPpm": 0});
    let mut network = run(radio(fields), 200);
    let biased_rad = gap_rad(&network, "dfpc", [1, 2]);
    assert!(
        biased_rad.abs() > 0.01 && (biased_rad - gap_rad(&network, "dfpc", [0, 1])).abs() > 0.01
    );
    network.apply(Action::Cut { a: 1, b: 2 }).unwrap();
    network.apply(Action::Kick { node: 2, phase_rad: 1.0, frequency_hz: 0.0 }).unwrap();
    network.step(5).unwrap();
    network.apply(Action::Link { a: 2, b: 1 }).unwrap();
    network.step(200).unwrap();
    ALL_IDS
        .into_iter()
        .for_each(|id| assert_within(gap_rad(&network, id, [1, 2]), biased_rad, 1e-9));
}

#[test]
fn snr_falls_with_length_from_that_of_the_median_link() {
    let snrs_db = |positions: Value| {
        let links = json!([[0, 1], [0, 2], [0, 3], [0, 4]]);
        let fields = json!({"topology": "custom", "links": links, "positions": positions, "pathLossExponent": 2, "snrDb": 7});
        run(radio(fields), 0).node("dfpc", 0).unwrap().link_snr_db
    };
    // The median is 20, and the first link counts as a tenth of that.
    let found = snrs_db(json!([[0, 0], [0.5, 0], [0, 10], [-30, 0], [0, -200]]));
    let expected = [27.0, 7.0 + 20.0 * 2_f64.log10(), 7.0 - 20.0 * 1.5_f64.log10(), -13.0];
    found
        .into_iter()
        .zip(expected)
        .for_each(|(found, expected)| assert_within(found, expected, 1e-12));
    assert_eq!(snrs_db(json!([[0, 0], [0, 0], [0, 0], [0, 0], [0, 1]])), [7.0; 4]);
}

#[test]
fn a_link_starts_again_after_being_down_however_briefly() {
    let ocxo = json!({"nodes": 3, "topology": "line", "beta1": 1e-25, "beta2": 3.9e-24});
    let phase_gain = |gain: Gain| gain.per_rad.phase_rad();
    for actions in [
        [Action::Cut { a: 0, b: 1 }, Action::Link { a: 0, b: 1 }],
        [Action::Fail { node: 0 }, Action::Join { node: 0 }],
    ] {
        let mut network = run(radio(ocxo.clone()), 500);
        actions.into_iter().for_each(|action| network.apply(action).unwrap());
        network.step(1).unwrap();
        let gains = [0, 2].map(|node| phase_gain(network.node("dkf", node).unwrap().gain));
        assert!(gains[0] > 0.5 && gains[1] < 0.02, "{gains:?}");
        let live = trace(&network);
        network.seek(0).unwrap();
        network.seek(501).unwrap();
        assert_eq!(trace(&network), live);
    }
}

#[test]
fn a_steady_oscillators_filter_believes_a_kick_at_once() {
    let events = json!([{"at": 3000, "kind": "kick", "node": 4, "phaseRad": 2}]);
    let network = run(radio(json!({"beta1": 1e-25, "beta2": 3.9e-24, "events": events})), 3040);
    for id in ["kf-dfpc", "kcif", "leader", "flood"] {
        let history = network.history(id).unwrap();
        assert!(history[3000] < 0.5 && history[3040] < 2.0, "{id}: {}", history[3040]);
    }
}

#[test]
fn a_leaders_tree_is_never_repaired_but_a_flood_outlives_its_root() {
    for dynamics in ["paper", "physical", "radio"] {
        let events =
            json!([{"at": 50, "kind": "fail", "node": 0}, {"at": 3000, "kind": "join", "node": 0}]);
        let fields =
            json!({"dynamics": dynamics, "algorithms": ["leader", "flood"], "events": events});
        let mut network = run(fields, 2999);
        let [leader, flood] =
            ["leader", "flood"].map(|id| rms(&network.history(id).unwrap()[2000..]));
        assert!(leader > 30.0 && flood < 10.0, "{dynamics}: {leader} and {flood}");
        // The old root comes back as a follower, and does not drag the array to where it drifted.
        network.step(2).unwrap();
        assert!(network.node("flood", 0).unwrap().standing.unwrap().root_and_hops.unwrap().1 > 0);
        assert!(network.spread_deg("flood").unwrap() < 10.0);
    }
}

#[test]
fn a_parent_is_the_lowest_neighbour_one_hop_nearer() {
    let links = json!([[0, 4], [0, 2], [4, 3], [2, 3], [1, 3], [5, 6]]);
    let network = run(radio(json!({"topology": "custom", "links": links})), 9);
    assert_eq!(
        network.parents("leader").unwrap(),
        [None, Some(3), Some(0), Some(2), Some(0), None, None]
    );
    assert_eq!(network.parents("dfpc").unwrap(), []);
    let rank = |node| network.node("flood", node).unwrap().standing.unwrap().root_and_hops.unwrap();
    assert_eq!([1, 3, 6].map(rank), [(0, 3), (0, 2), (5, 1)]);
    assert_eq!(network.theory(), Err(NoTheory::Split(2)));
}

fn outcomes(fields: Value, trials: u32) -> phase_consensus::TrialResults {
    run_trials(scenario(radio(fields)), TrialOptions { trials, ..TrialOptions::default() }).unwrap()
}

#[test]
fn a_twisted_ring_is_not_locked() {
    let phases: Vec<f64> = (0..12).map(|node| TAU * f64::from(node) / 12.0).collect();
    let fields = json!({"topology": "ring", "nodes": 12, "initial": {"frequencyHz": vec![0; 12], "phaseRad": phases}});
    let network = run(radio(fields.clone()), 300);
    assert_eq!(["kf-dfpc", "flood"].map(|id| network.twisted(id).unwrap()), [true, false]);
    let results = outcomes(fields, 3);
    assert_eq!(
        ["kf-dfpc", "flood"].map(|id| results.summary(id).unwrap().locked),
        [Some(0), Some(3)]
    );
}

#[test]
fn trials_that_did_not_lock_are_counted_and_left_out_of_the_mean() {
    let results = outcomes(
        json!({"topology": "ring", "nodes": 30, "clockPpm": 0, "algorithms": ["kf-dfpc"]}),
        16,
    );
    let (summary, each) = (results.summary("kf-dfpc").unwrap(), &results.outcomes[0].1);
    let locked = each.iter().filter(|outcome| outcome.locked == Some(true));
    let residuals_deg: Vec<f64> = locked.map(|outcome| outcome.residual_deg).collect();
    assert!((1..16).contains(&residuals_deg.len()));
    assert_eq!(summary.locked, Some(residuals_deg.len() as u32));
    assert_within(summary.residual_deg.unwrap().mean, mean(&residuals_deg), 1e-12);
    assert!(each.iter().all(|outcome| (outcome.residual_deg < 15.0) == outcome.locked.unwrap()));
}

#[test]
fn a_settled_residual_is_that_of_a_long_run_and_a_short_trial_says_that_it_is_not() {
    for fields in [
        json!({"topology": "grid", "nodes": 36}),
        json!({"nodes": 10, "beta1": 1e-25, "beta2": 3.9e-24}),
    ] {
        let options = |iterations| TrialOptions { trials: 8, iterations, first_trial: 0 };
        let [free, long, short] = [None, Some(20_000), Some(60)].map(|iterations| {
            run_trials(scenario(radio(fields.clone())), options(iterations)).unwrap()
        });
        for id in ALL_IDS {
            let [free, long] = [&free, &long].map(|results| results.summary(id).unwrap());
            assert_eq!(free.unsettled, 0, "{id}");
            assert_within(free.residual_deg.unwrap().rms, long.residual_deg.unwrap().rms, 0.1);
        }
        assert_eq!(short.summary("kf-dfpc").unwrap().unsettled, 8);
    }
}

#[test]
fn the_limit_owns_up_to_wrapping() {
    let cautions = |fields: &Value| run(radio(fields.clone()), 0).theory().unwrap().cautions;
    assert_eq!(cautions(&json!({})), []);
    assert_eq!(cautions(&json!({"intervalS": 0.1})), [Caution::NothingLocks]);
    for (pilot_s, expected, locked) in [(1e-3, vec![Caution::PilotTooShort], 0), (1e-2, vec![], 4)]
    {
        let fields = json!({"beta1": 1e-25, "beta2": 3.9e-24, "clockPpm": 0.05, "intervalS": 1, "pilotS": pilot_s});
        assert_eq!(cautions(&fields), expected);
        let results = outcomes(fields, 4);
        assert_eq!(ALL_IDS.map(|id| results.summary(id).unwrap().locked), [Some(locked); 8]);
    }
    assert_eq!(run(radio(json!({"noise": false})), 0).theory().unwrap().limit_deg, Some(0.0));
}
