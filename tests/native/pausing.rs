//! An iteration that is done in parts.

use crate::*;
use phase_consensus::Action;
use serde_json::json;

const DYNAMICS: [&str; 3] = ["paper", "physical", "radio"];

/// Every algorithm and kind of rule, with links that are lost, cut and added.
fn busy(dynamics: &str) -> Value {
    let rules = json!({
        "flood-2": rules::FLOOD,
        "lms": rules::DLMS_ON_LINKS,
        "dice": "move = random() * average(filtered)",
        "wild": "move = 1e9 ^ iteration",
    });
    let algorithms = [&ALL_IDS[..], &["flood-2", "lms", "dice", "wild"]].concat();
    let events = json!([
        {"at": 0, "kind": "fail", "node": 2},
        {"at": 2, "kind": "join", "node": 2},
        {"at": 5, "kind": "kick", "node": 1, "phaseRad": 1},
        {"at": 5, "kind": "cut", "a": 0, "b": 5},
    ]);
    json!({"dynamics": dynamics, "nodes": 12, "connectivity": 0.5, "linkLoss": 0.2, "rules": rules,
        "algorithms": algorithms, "events": events})
}

/// Runs one iteration, and says in how many calls. At each pause it reads as it did before.
fn calls_for_an_iteration(network: &mut Network, operations: u64) -> u32 {
    let before = (network.iteration(), trace(network));
    for calls in 1.. {
        network.work(1, operations).unwrap();
        if !network.is_mid_iteration() {
            assert_eq!(network.iteration(), before.0 + 1);
            return calls;
        }
        assert_eq!((network.iteration(), trace(network)), before);
        for id in &network.scenario().algorithms {
            assert!(network.node(id, network.scenario().nodes - 1).unwrap().live);
        }
    }
    unreachable!()
}

#[test]
fn pausing_at_every_part_changes_no_bit() {
    for dynamics in DYNAMICS {
        let mut network = run(busy(dynamics), 0);
        for _ in 0..8 {
            assert!(calls_for_an_iteration(&mut network, 1) > 30);
        }
        assert_eq!(trace(&network), trace(&run(busy(dynamics), 8)));
        assert!(network.diverged_at("wild").unwrap().is_some());
    }
}

#[test]
fn a_rule_pauses_in_proportion_to_its_cost_even_within_a_step() {
    let on_complete = |text| json!({"nodes": 300, "topology": "complete", "rules": {"mine": text}, "algorithms": ["mine"]});
    let [plain, costly] = ["move = mean(offset)", "move = mean(sin(sin(offset)))"].map(|text| {
        let mut network = run(on_complete(text), 0);
        let calls = calls_for_an_iteration(&mut network, 100_000);
        assert_eq!(trace(&network), trace(&run(on_complete(text), 1)));
        calls
    });
    // Each sine is taken at 89,700 ends, in five whole batches and a part of one.
    assert!(costly >= plain + 10, "{costly} calls, against {plain}");
}

#[test]
fn a_long_way_stops_early_and_small_iterations_stay_whole() {
    for dynamics in DYNAMICS {
        let mut network = run(json!({"dynamics": dynamics}), 0);
        network.work(100_000_000, 1_000_000).unwrap();
        assert!((2..2000).contains(&network.iteration()) && !network.is_mid_iteration());
    }
}

#[test]
fn an_action_in_the_middle_happens_as_the_iteration_ends_and_replays() {
    for dynamics in DYNAMICS {
        let mut network = run(busy(dynamics), 4);
        network.work(1, 1).unwrap();
        // It must follow the stored cut of the same iteration.
        network.apply(Action::Link { a: 0, b: 5 }).unwrap();
        network.apply(Action::Fail { node: 7 }).unwrap();
        assert!(network.failed_nodes().is_empty());
        network.step(1).unwrap();
        assert_eq!((network.iteration(), network.failed_nodes()), (5, &[7][..]));
        assert!(network.links().contains(&[0, 5]));

        network.seek(9).unwrap();
        let lived = trace(&network);
        network.work(1, 1).unwrap();
        network.seek(3).unwrap();
        network.seek(9).unwrap();
        assert_eq!(trace(&network), lived);
    }
}
