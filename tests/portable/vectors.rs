//! Step-by-step states from an independent implementation of the model.

use phase_consensus::{Draw, Dynamics, LinkDraw, Network, Scenario};
use serde_json::{Value, from_value};
use std::f64::consts::{PI, TAU};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[track_caller]
fn assert_close(error: f64, expected: f64, what: &str) {
    assert!(error.abs() <= 1e-6 + 1e-8 * expected.abs(), "{what} is {error} off {expected}");
}

fn check(text: &str) {
    let vector: Value = serde_json::from_str(text).unwrap();
    let scenario = Scenario::from_value(&vector["scenario"]).unwrap();
    let mut network = Network::new(scenario.clone()).unwrap();
    let draws: Vec<Vec<Draw>> = from_value(vector["draws"].clone()).unwrap();
    assert!(draws.len() >= 10);
    assert_eq!(scenario.algorithms.len(), vector["expected"].as_object().unwrap().len());

    for (k, draws) in draws.iter().enumerate() {
        match from_value::<Option<Vec<LinkDraw>>>(vector["linkDraws"][k].clone()).unwrap() {
            Some(link_draws) => network.step_with_link_draws(draws, &link_draws).unwrap(),
            None => network.step_with_draws(draws).unwrap(),
        }
        for id in &scenario.algorithms {
            let expected = &vector["expected"][id];
            let spread_deg = expected["spreadDeg"][k].as_f64().unwrap();
            assert_close(
                network.history(id).unwrap()[k + 1] - spread_deg,
                spread_deg,
                &format!("{id} spread {k}"),
            );

            let mut states: Vec<[f64; 2]> = from_value(expected["states"][k].clone()).unwrap();
            // A vector's states are from before the iteration's events; the network's are from after.
            for event in scenario.events.iter().filter(|event| event.at == network.iteration()) {
                if let phase_consensus::Action::Kick { node, phase_rad, frequency_hz } =
                    event.action
                {
                    let [hz, rad] = &mut states[node as usize];
                    (*hz, *rad) = (*hz + frequency_hz, *rad + phase_rad);
                }
            }
            let (frequencies, phases) =
                (network.frequencies(id).unwrap(), network.phases(id).unwrap());
            for (node, [hz, rad]) in states.into_iter().enumerate() {
                assert_close(frequencies[node] - hz, hz, &format!("{id} frequency {k}, {node}"));
                let mut error_rad = phases[node] - rad;
                if scenario.dynamics != Dynamics::Paper {
                    error_rad = (error_rad + PI).rem_euclid(TAU) - PI;
                }
                assert_close(error_rad, rad, &format!("{id} phase {k}, {node}"));
            }
        }
    }

    if let Some(expected) = vector.get("theory") {
        let theory = network.theory().unwrap();
        let check = |found: f64, expected: &Value, what: &str| {
            assert_close(found - expected.as_f64().unwrap(), expected.as_f64().unwrap(), what);
        };
        if scenario.dynamics == Dynamics::Radio {
            return check(theory.limit_deg.unwrap(), &expected["limitDeg"], "limit");
        }
        check(theory.lambda2, &expected["lambda2"], "λ₂");
        check(theory.paper_total_deg, &expected["paperTotalDeg"], "total");
        check(theory.paper_bound_deg, &expected["paperBoundDeg"], "bound");
        assert_eq!(theory.residual_deg.len(), 4);
        for (id, floor_deg) in theory.residual_deg {
            check(floor_deg, &expected["residualDeg"][id], id);
        }
    }
}

macro_rules! vectors {
    ($($name:ident: $file:literal,)*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!("../vectors/", $file, ".json")));
        }
    )*};
}

vectors! {
    paper_crlb: "paper-crlb",
    paper_crlb_broadcast: "paper-crlb-broadcast",
    paper_printed_tdma: "paper-printed-tdma",
    paper_faults: "paper-faults",
    physical_crlb: "physical-crlb",
    physical_faults: "physical-faults",
    paper_leader_flood: "paper-leader-flood",
    physical_leader_flood: "physical-leader-flood",
    radio: "radio",
    radio_path_loss: "radio-path-loss",
    radio_faults: "radio-faults",
}
