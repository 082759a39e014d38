//! What every plan keeps to, and what it says where there is none. `tests/node/plan.test.js` has its figures.

use crate::*;
use phase_consensus::{
    Assumption, LinkBudget, Plan, PlanOptions, Planner, Schedule, describe_fields, link_snr_db,
    plan,
};
use serde_json::json;
use std::f64::consts::TAU;

/// Three radios in a row, with a good crystal.
fn array(changes: Value) -> Value {
    let fields = json!({"topology": "line", "nodes": 3, "algorithms": ["relay"], "carrierHz": 2.4e9,
        "snrDb": 10, "beta0": 1.4e-21, "beta1": 1e-24, "beta2": 2.8e-20});
    with(fields, changes)
}

fn planned(changes: Value) -> Plan {
    plan(scenario(array(changes)), PlanOptions::default()).unwrap()
}

#[test]
fn a_schedule_has_room_for_its_slots_and_a_pilot_for_its_weakest_link() {
    // The last link is twice as long as the median, and so has a quarter of its SNR.
    let fields = json!({"topology": "custom", "nodes": 4, "links": [[0, 1], [1, 2], [2, 3]],
        "positions": [[0, 0], [1, 0], [2, 0], [4, 0]], "pathLossExponent": 2,
        "algorithms": ["flood", "relay", "twice"],
        "rules": {"twice": "once = average(filtered)\nmove = once + 0 * mean(theirs(mean(theirs(once))))"}});
    let options = PlanOptions { message_s: 1e-4, processing_s: 5e-3 };
    let found = plan(scenario(array(fields)), options).unwrap();
    assert_eq!(found.slots, 3);
    for ((id, schedule), rounds) in found.plans.iter().zip([1, 4, 2]) {
        let Schedule { scenario, figures, .. } = schedule.as_ref().unwrap();
        let (interval_s, pilot_s) = (scenario.interval_s, scenario.pilot_s.unwrap());
        let messages_s = f64::from(rounds) * options.message_s;
        assert_eq!((&scenario.algorithms, figures.rounds), (&vec![id.clone()], rounds));
        assert_within(figures.airtime, 3.0 * (pilot_s + messages_s) / interval_s, 1e-12);
        assert_within(scenario.latency_s, 3.0 * (pilot_s / 2.0 + messages_s) + 5e-3, 0.005);
        assert!(figures.airtime * interval_s + options.processing_s <= interval_s);

        let (samples, snr) = (pilot_s * 1e7, 10.0 / 4.0);
        let error_turns = 1e7 * interval_s / TAU * (3.0 / (samples.powi(3) * snr)).sqrt();
        assert!(samples * snr >= 100.0 && error_turns <= 0.1, "{id}");
        assert!((16.0..=18.0).contains(&figures.spread_deg), "{id}: {figures:?}");
        assert!(figures.spread_deg > figures.limit_deg, "{id}: {figures:?}");
        assert_within(figures.gain_db, 10.0 * (16.0 * figures.gain).log10(), 1e-12);
    }
}

#[test]
fn nodes_within_two_hops_take_different_slots() {
    for (topology, nodes, slots) in [("line", 9, 3), ("ring", 9, 3), ("ring", 5, 5), ("star", 9, 9)]
    {
        let fields =
            json!({"dynamics": "radio", "topology": topology, "nodes": nodes, "pilotS": 1e-5});
        assert_within(run(fields, 0).pilot_airtime(), 0.1 * f64::from(slots), 1e-12);
    }
}

#[test]
fn the_best_has_the_least_airtime_of_those_that_always_lock() {
    let fields = json!({"topology": "ring", "nodes": 12, "algorithms": ["kf-dfpc", "relay"]});
    // Slow messages cost Relay most, but averaging often twists a ring.
    let options = PlanOptions { message_s: 8e-4, ..PlanOptions::default() };
    let found = plan(scenario(array(fields)), options).unwrap();
    let [averaging, relay] = [0, 1].map(|place| found.plans[place].1.as_ref().unwrap().figures);
    assert!(averaging.airtime < relay.airtime, "{averaging:?} and {relay:?}");
    assert!(averaging.locked < averaging.trials);
    assert_eq!((found.best(), relay.locked), (Some("relay"), 20));
}

#[test]
fn a_plan_takes_the_array_and_not_the_scenes_timing_or_faults() {
    let others = json!({"dynamics": "physical", "noise": false, "intervalS": 3, "pilotS": 1, "latencyS": 2,
        "events": [{"at": 0, "kind": "cut", "a": 0, "b": 1}]});
    let mut found = planned(others);
    let count = found.assumptions.len();
    found.assumptions.retain(|it| !matches!(it, Assumption::Unused { .. }));
    assert_eq!((count - found.assumptions.len(), found), (4, planned(json!({}))));

    let drawn = json!({"topology": "geometric", "nodes": 8, "connectivity": 0.4});
    let mut kept = planned(drawn.clone()).plans.remove(0).1.unwrap().scenario;
    kept.seed += 1;
    assert_eq!(Network::new(kept).unwrap().links(), run(array(drawn), 0).links());
}

#[test]
fn slices_and_company_change_nothing() {
    let both = scenario(array(json!({"algorithms": ["leader", "relay"]})));
    let mut planner = Planner::new(both, PlanOptions::default()).unwrap();
    while !planner.work(7) {}
    assert_eq!(planner.plan().plans[1], planned(json!({})).plans[0]);
}

#[test]
fn a_reason_says_what_to_change() {
    let idle = |beta1: f64, beta2: f64| {
        let rule = json!({"rules": {"idle": "move = 0"}, "algorithms": ["idle"]});
        with(rule, json!({"beta0": 0, "beta1": beta1, "beta2": beta2}))
    };
    for (changes, parts) in [
        (
            json!({"topology": "custom", "links": [[0, 1]]}),
            &["in 2 parts", "Lengthen the range"][..],
        ),
        (
            json!({"beta1": 1e-17}),
            &["Even every 1.4 ms", "steadier oscillators", "faster processing"],
        ),
        (json!({"snrDb": -40}), &["a higher SNR"]),
        (json!({"linkBiasDeg": 90}), &["better calibration"]),
        (json!({"sampleRateHz": 1e-3, "intervalS": 1e3, "snrDb": -40}), &["fit in no interval"]),
        (idle(0.0, 1e-29), &["still growing", "Add links"]),
        (idle(1e-24, 0.0), &["None of 20 cold starts", "Add links"]),
    ] {
        let mut found = planned(changes);
        assert_eq!(found.best(), None);
        assert_mentions(found.plans.remove(0).1.unwrap_err(), parts);
    }
}

#[test]
fn what_cannot_be_planned_is_refused() {
    let refusal = |changes, options| Planner::new(scenario(array(changes)), options).err().unwrap();
    let usual = PlanOptions::default();
    for (changes, options, part) in [
        (json!({"nodes": 1001}), usual, "limit of 1,000 nodes"),
        (json!({"nodes": 201, "topology": "complete"}), usual, "limit of 20,000 links"),
        (json!({"thresholdDeg": 31}), usual, "at most 30"),
        (json!({}), PlanOptions { message_s: -1.0, ..usual }, "messageS is -1"),
        (json!({}), PlanOptions { processing_s: f64::NAN, ..usual }, "processingS is NaN"),
    ] {
        assert_mentions(refusal(changes, options), &[part]);
    }
}

#[test]
fn every_extreme_gives_finite_numbers_or_a_sentence() {
    let (table, usual) = (describe_fields(), PlanOptions::default());
    let numbers = table.as_array().unwrap().iter().filter(|field| field["type"] == "number");
    let mut cases = vec![(json!({"beta0": 0, "beta1": 0, "beta2": 0}), usual)];
    for field in numbers.filter(|field| field["whole"] != true) {
        let [least, most] = ["min", "max"].map(|end| field[end].as_f64().unwrap());
        for value in [least, least + f64::MIN_POSITIVE, most.next_down()] {
            cases.push((json!({field["name"].as_str().unwrap(): value}), usual));
        }
    }
    for (message_s, processing_s) in [(0.0, 0.0), (0.0, 1000.0), (1000.0, 0.0)] {
        cases.push((json!({}), PlanOptions { message_s, processing_s }));
    }
    cases.dedup();
    for (changes, options) in cases {
        let found = Scenario::from_value(&array(changes.clone())).and_then(|it| plan(it, options));
        match found.map_err(|error| error.to_string()).and_then(|mut it| it.plans.remove(0).1) {
            Ok(Schedule { scenario, figures, .. }) => {
                assert_eq!(scenario.check(), Ok(()), "{changes}");
                // JSON has null for a number that is not finite.
                assert!(!json!(figures).to_string().contains("null"), "{changes}: {figures:?}");
            }
            Err(sentence) => assert!(sentence.ends_with('.') && !sentence.contains("NaN")),
        }
    }
}

#[test]
fn a_links_snr_is_that_of_free_space() {
    let line = |length_m: f64| {
        scenario(json!({"topology": "custom", "links": [[0, 1]], "carrierHz": 2.4e9,
            "positions": [[0, 0], [0, length_m]]}))
    };
    let budget = LinkBudget { power_dbm: 10.0, noise_figure_db: 6.0 };
    // 100 m loses 80.05 dB at 2.4 GHz, and 10 MHz holds −103.98 dBm of thermal noise.
    let (snr_db, length_m) = link_snr_db(&line(100.0), budget).unwrap();
    assert_within(snr_db, 10.0 - 80.05 + 103.98 - 6.0, 1e-3);
    assert_eq!(length_m, 100.0);
    for length_m in [1e-300, 1e15] {
        assert!(link_snr_db(&line(length_m), budget).unwrap().0 < 108.0);
    }
    assert_mentions(link_snr_db(&line(0.0), budget).unwrap_err(), &["positions"]);
    let deafening = LinkBudget { power_dbm: 101.0, ..budget };
    assert_mentions(link_snr_db(&line(1.0), deafening).unwrap_err(), &["powerDbm is 101"]);
}
