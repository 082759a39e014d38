//! What Rust programs expect of the public types: threads, clones, debugging and serde.

use crate::{ALL_IDS, assert_mentions, run, scenario, trace, with};
use phase_consensus::{Action, Network, Scenario, permalink};
use serde_json::{Value, json};

/// Every algorithm, a rule with a memory and its own draws, and every kind of state that a run keeps.
fn busy(dynamics: &str) -> Value {
    let rule = "remember drift = 0\ndrift = 0.5 * drift + average(filtered)\nmove = 0.3 * random() * drift";
    json!({
        "dynamics": dynamics, "nodes": 12, "linkLoss": 0.1, "beta0": 1e-20, "latencyS": 2e-5,
        "algorithms": ([&ALL_IDS[..], &["mine"]].concat()), "rules": {"mine": rule},
        "events": [{"at": 5, "kind": "fail", "node": 3}, {"at": 30, "kind": "join", "node": 3}],
    })
}

#[test]
fn a_clone_carries_on_alike_on_another_thread() {
    for dynamics in ["paper", "physical", "radio"] {
        let mut fork = run(busy(dynamics), 20).clone();
        let finished = std::thread::spawn(move || fork.step(30).map(|()| fork));
        let fork = finished.join().unwrap().unwrap();
        assert_eq!(trace(&fork), trace(&run(busy(dynamics), 50)), "{dynamics}");
    }
}

#[test]
fn a_clone_finishes_a_paused_iteration_alike() {
    for dynamics in ["paper", "radio"] {
        let mut network = run(busy(dynamics), 20);
        network.work(1, 1).unwrap();
        assert!(network.is_mid_iteration());
        let mut fork = network.clone();
        fork.seek(50).unwrap();
        assert_eq!(trace(&fork), trace(&run(busy(dynamics), 50)), "{dynamics}");
    }
}

#[test]
fn a_fault_in_a_clone_leaves_the_original_alone() {
    let mut network = run(busy("radio"), 20);
    let mut fork = network.clone();
    fork.apply(Action::Fail { node: 0 }).unwrap();
    fork.step(30).unwrap();
    network.step(30).unwrap();
    assert_eq!((fork.failed_nodes(), network.failed_nodes()), (&[0][..], &[][..]));
    assert_eq!(trace(&network), trace(&run(busy("radio"), 50)));
}

#[test]
fn a_network_can_be_shared_and_printed() {
    fn printed(shared: &(impl Sync + std::fmt::Debug)) -> String {
        format!("{shared:?}")
    }
    let network: Network = run(json!({"nodes": 77}), 3);
    assert_mentions(printed(&network), &["Network { iteration: 3,", "nodes: 77"]);
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Study {
    title: String,
    scenario: Scenario,
}

#[test]
fn a_scenario_is_a_field_of_a_programs_own_file() {
    let study = Study { title: "Faults".to_owned(), scenario: scenario(busy("radio")) };
    let written = serde_json::to_value(&study).unwrap();
    assert_eq!(written["scenario"], study.scenario.to_value());
    assert_eq!(serde_json::from_str::<Study>(&written.to_string()).unwrap(), study);
}

#[test]
fn serde_refuses_what_the_scenarios_own_reader_does() {
    for mistake in [json!({"nodes": 1}), json!({"snrdb": 3}), json!({"version": 99})] {
        let fields = with(busy("radio"), mistake);
        let refusal = Scenario::from_value(&fields).unwrap_err().to_string();
        assert_mentions(serde_json::from_value::<Scenario>(fields).unwrap_err(), &[&refusal]);
    }
    let unreadable = Scenario { snr_db: f64::NAN, ..Scenario::default() };
    assert_mentions(serde_json::to_string(&unreadable).unwrap_err(), &["snrDb is NaN"]);
}

#[test]
#[allow(deprecated)]
fn earlier_names_are_the_same_types() {
    use phase_consensus::{ImportChoices, Reading, Standing, link, read_network_with};

    let contents: link::Contents = permalink::read("nodes=9", &[]).unwrap();
    assert_eq!(contents.fields, json!({"nodes": 9}));
    let reading: Reading = read_network_with(b"a,b\nb,c", &ImportChoices::default());
    assert_eq!(reading.imported.unwrap().scenario.nodes, 3);
    let network = run(json!({"topology": "line", "algorithms": ["leader"]}), 1);
    let standing: Option<Standing> = network.node("leader", 1).unwrap().standing;
    assert_eq!(standing.unwrap().parent, Some(0));
}
