use crate::*;
use phase_consensus::Action;
use serde_json::json;

#[test]
fn applied_events_replay_exactly_from_the_scenario_and_by_seeking() {
    for dynamics in ["paper", "physical"] {
        let mut network = run(json!({"dynamics": dynamics, "linkLoss": 0.1}), 0);
        let [a, b] = network.links()[0];
        let kick = Action::Kick { node: 2, phase_rad: 1.0, frequency_hz: 50.0 };
        for action in [
            Action::Fail { node: 3 },
            Action::Cut { a, b },
            kick,
            Action::Join { node: 3 },
            Action::Link { a: 0, b: 29 },
        ] {
            network.apply(action).unwrap();
            network.step(7).unwrap();
        }
        let expected = trace(&network);
        assert_eq!(trace(&run(network.scenario().to_value(), 35)), expected);
        network.seek(3).unwrap();
        assert_eq!((network.history("dkf").unwrap().len(), network.failed_nodes()), (4, &[3][..]));
        network.seek(35).unwrap();
        assert_eq!(trace(&network), expected);
    }
}

#[test]
fn an_event_after_a_seek_back_keeps_the_later_ones() {
    let mut network = run(json!({"events": [{"at": 20, "kind": "fail", "node": 1}]}), 30);
    network.seek(10).unwrap();
    network.apply(Action::Fail { node: 2 }).unwrap();
    network.seek(30).unwrap();
    assert_eq!(network.failed_nodes(), [1, 2]);
    assert_eq!(trace(&run(network.scenario().to_value(), 30)), trace(&network));
}

#[test]
fn an_event_shows_at_once_but_not_in_that_iterations_history() {
    let mut network = run(json!({}), 100);
    let before_deg = network.spread_deg("dfpc").unwrap();
    network.apply(Action::Kick { node: 0, phase_rad: 3.0, frequency_hz: 0.0 }).unwrap();
    assert!(network.spread_deg("dfpc").unwrap() > 25.0);
    assert_eq!(network.history("dfpc").unwrap()[100], before_deg);
}

#[test]
fn redundant_events_do_nothing() {
    let events = json!([{"at": 5, "kind": "join", "node": 1}, {"at": 6, "kind": "link", "a": 1, "b": 0}, {"at": 7, "kind": "cut", "a": 0, "b": 9}]);
    assert_eq!(
        trace(&run(json!({"topology": "ring", "events": events}), 20)),
        trace(&run(json!({"topology": "ring"}), 20))
    );
}

#[test]
fn losing_a_stars_hub_splits_it_until_the_hub_returns() {
    let mut network = run(json!({"topology": "star", "nodes": 6}), 5);
    network.apply(Action::Fail { node: 0 }).unwrap();
    assert_eq!((network.parts(), network.links().len()), (5, 0));
    network.apply(Action::Cut { a: 0, b: 5 }).unwrap();
    network.apply(Action::Join { node: 0 }).unwrap();
    assert_eq!((network.parts(), network.links().len()), (2, 4));
}

#[test]
fn a_failure_that_would_leave_one_node_now_or_later_is_refused() {
    let mut network = run(json!({"nodes": 3, "events": [{"at": 9, "kind": "fail", "node": 0}]}), 2);
    assert_mentions(
        network.apply(Action::Fail { node: 1 }).unwrap_err(),
        &["iteration 9", "two nodes"],
    );
    assert_eq!((network.scenario().events.len(), network.failed_nodes().len()), (1, 0));
}

#[test]
fn link_loss_slows_agreement_and_does_not_show_in_links() {
    let [whole, lossy] = [0.0, 0.7].map(|loss| run(json!({"linkLoss": loss}), 200));
    assert_eq!(whole.links(), lossy.links());
    assert!(
        lossy.converged_at("dfpc").unwrap().unwrap()
            > whole.converged_at("dfpc").unwrap().unwrap() + 3
    );
}
