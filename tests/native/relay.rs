//! Relay, which passes corrections outward from a root within one interval.

use crate::*;
use phase_consensus::{Action, Lock, TrialOptions, run_trials};
use serde_json::json;

fn relay(fields: Value) -> Value {
    with(json!({"dynamics": "radio", "algorithms": ["relay"]}), fields)
}

/// Two parts. In the first, node 3 has two nearer neighbours, and those two are equally far.
fn two_parts() -> Value {
    let links = json!([[0, 4], [0, 2], [2, 4], [4, 3], [2, 3], [1, 3], [5, 6]]);
    relay(json!({"topology": "custom", "links": links, "noise": false}))
}

#[test]
fn one_iteration_brings_each_part_to_its_lowest_node() {
    for dynamics in ["paper", "physical", "radio"] {
        let mut network = run(with(two_parts(), json!({"dynamics": dynamics})), 0);
        let before_hz = network.frequencies("relay").unwrap();
        network.step(1).unwrap();
        let (after_hz, phases) =
            (network.frequencies("relay").unwrap(), network.phases("relay").unwrap());
        for (node, root) in [0, 0, 0, 0, 0, 5, 5].into_iter().enumerate() {
            assert_within(after_hz[node], before_hz[root], 1e-4);
            assert!((phases[node] - phases[root]).abs() < 1e-4, "{dynamics}: {phases:?}");
        }
    }
}

#[test]
fn its_rounds_are_one_more_than_the_most_hops_on_the_live_links() {
    let mut network = run(with(two_parts(), json!({"algorithms": ["relay", "flood"]})), 1);
    let rank = |node| network.node("relay", node).unwrap().standing.unwrap().root_and_hops.unwrap();
    assert_eq!([0, 4, 3, 1, 6].map(rank), [(0, 0), (0, 1), (0, 2), (0, 3), (5, 1)]);
    assert_eq!(["relay", "flood"].map(|id| network.rounds(id).unwrap()), [4, 1]);
    network.apply(Action::Link { a: 0, b: 1 }).unwrap();
    assert_eq!(network.rounds("relay"), Ok(3));
}

#[test]
fn it_locks_at_once_and_holds_near_the_limit_on_each_kind_of_array() {
    for graph in [
        json!({"nodes": 30}),
        json!({"nodes": 100, "connectivity": 0.05}),
        json!({"nodes": 100, "connectivity": 0.06, "topology": "geometric"}),
        json!({"nodes": 100, "topology": "grid"}),
        json!({"nodes": 30, "topology": "ring"}),
        json!({"nodes": 30, "topology": "star"}),
    ] {
        let network = run(relay(graph.clone()), 1500);
        let ratio = rms(&network.history("relay").unwrap()[300..]) / limit_deg(&network);
        assert!((0.98..1.35).contains(&ratio), "{ratio} on {graph}");
        assert_eq!(network.converged_at("relay"), Ok(Some(1)), "{graph}");
    }
}

#[test]
fn flood_is_tighter_at_a_low_snr() {
    let network = run(relay(json!({"snrDb": -20, "algorithms": ["relay", "flood"]})), 1500);
    let [relay, flood] = ["relay", "flood"].map(|id| rms(&network.history(id).unwrap()[300..]));
    assert!(flood < relay, "{flood} and {relay}");
}

#[test]
fn it_outlives_its_root_and_lost_links() {
    let events = json!([{"at": 50, "kind": "fail", "node": 0}]);
    let network = run(relay(json!({"events": events, "linkLoss": 0.2})), 500);
    assert!(rms(&network.history("relay").unwrap()[50..]) < 5.0);
    assert_eq!(network.lock("relay"), Ok(Lock::Locked));
}

#[test]
fn it_is_in_no_default_set() {
    assert!(!Scenario::default().algorithms.iter().any(|id| id == "relay"));
}

#[test]
fn a_rule_that_is_named_relay_runs_as_that_rule() {
    let named =
        |name: &str| json!({"dynamics": "radio", "rules": {name: "move = average(offset) / 2"}});
    let [mine, relay] = ["mine", "relay"].map(|name| run(named(name), 40));
    assert_eq!(trace(&relay), trace(&mine));
    assert_eq!(relay.rounds("relay"), Ok(1));
    let options = TrialOptions { trials: 2, iterations: Some(40), first_trial: 0 };
    let summary = |name| run_trials(scenario(named(name)), options).unwrap().summary(name);
    assert_eq!(summary("relay"), summary("mine"));
}
