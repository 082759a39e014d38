//! `cargo run --example fork`: lets an array lock, then forks it, and loses a different node in each
//! fork. The forks run on threads of their own.

use phase_consensus::{Action, Network, Scenario};
use std::error::Error;
use std::thread;

const SCENARIO: &str =
    r#"{"dynamics": "radio", "topology": "grid", "nodes": 16, "algorithms": ["leader", "relay"]}"#;

/// What becomes of each algorithm after `node` fails.
fn after_losing(mut network: Network, node: u32) -> phase_consensus::Result<String> {
    network.apply(Action::Fail { node })?;
    network.step(2000)?;
    let (leader, relay) = (network.lock("leader")?, network.lock("relay")?);
    Ok(format!("Without node {node}, Leader is {leader:?} and Relay is {relay:?}."))
}

fn main() -> Result<(), Box<dyn Error>> {
    let scenario: Scenario = serde_json::from_str(SCENARIO)?;
    let mut network = Network::new(scenario)?;
    network.step(100)?;
    println!("After 100 iterations, Relay's spread is {:.1}°.", network.spread_deg("relay")?);

    let forks = [0, 15].map(|node| {
        let fork = network.clone();
        thread::spawn(move || after_losing(fork, node))
    });
    for fork in forks {
        println!("{}", fork.join().expect("a fork does not panic")?);
    }
    Ok(())
}
