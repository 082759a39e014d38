//! A question, and what its plan says beside the schedules. `tests/node/advice.test.js` has the figures.

use crate::*;
use phase_consensus::{
    Assumption, Change, FitCaution, ImportOptions, Plan, PlanCaution, Question, Reason, Strongest,
    read_network,
};
use serde_json::json;

/// Four radios on the corners of a square of 30 m, under Relay.
fn question(changes: Value, settings: Value) -> phase_consensus::Result<Question> {
    let fields = json!({"topology": "custom", "links": [[0, 1], [0, 2], [1, 3], [2, 3]],
        "positions": [[0, 0], [30, 0], [0, 30], [30, 30]], "carrierHz": 915e6, "snrDb": 20,
        "plan": with(json!({"planned": ["relay"]}), settings)});
    Question::from_value(&with(fields, changes))
}

fn answer(changes: Value, settings: Value) -> Plan {
    question(changes, settings).unwrap().answer().unwrap()
}

fn strongest(plan: &Plan) -> &Strongest {
    &plan.recommended().unwrap().1.strongest
}

fn assumed(plan: &Plan) -> String {
    Vec::from_iter(plan.assumptions.iter().map(Assumption::to_string)).join(" ")
}

#[test]
fn a_question_reads_back_from_its_json_and_its_scenario_still_runs() {
    let settings = json!({"rangeM": 45, "oscillator": "own", "phaseNoise": [[1, -80], [10, -108]],
        "nominalHz": 2e7, "allan": [[1, 1e-11]], "powerDbm": -3, "noiseFigureDb": 9, "motion": "wind",
        "messageS": 1e-4, "processingS": 0});
    let asked = question(json!({}), settings).unwrap();
    let text = asked.to_value().to_string();
    assert_eq!(Question::from_json(&text).unwrap(), asked);
    assert_eq!(Scenario::from_json(&text).unwrap(), asked.scenario);
    let imported = read_network(text.as_bytes(), ImportOptions::default()).unwrap();
    assert_eq!((imported.scenario, imported.plan), (asked.scenario, Some(asked.settings)));
}

#[test]
fn a_range_links_the_positions_in_metres_and_in_space() {
    let links = |changes, range_m: f64| {
        let plan = answer(changes, json!({"rangeM": range_m}));
        strongest(&plan).scenario.links.as_ref().unwrap().len()
    };
    assert_eq!([links(json!({}), 30.0), links(json!({}), 43.0)], [4, 6]);
    assert_eq!(links(json!({"unitM": 0.3048}), 13.0), 6);
    assert_eq!(links(json!({"heights": [0, 0, 0, 20]}), 43.0), 5);
}

#[test]
fn a_question_is_refused_in_its_own_terms() {
    let power = json!({"powerDbm": 0});
    for (changes, settings, part) in [
        (json!({}), json!({"powerDbm": -120}), "A power of −120 dBm gives an SNR of −83.2 dB"),
        (json!({"positions": vec![[0, 0]; 4]}), power.clone(), "stand at the same place"),
        (json!({"links": []}), power, "No two radios are linked"),
        (json!({"unitM": 0}), json!({"rangeM": 40}), "no known unit"),
        (json!({}), json!({"oscillator": "own"}), "Give your oscillator's"),
        (json!({}), json!({"phaseNoise": [[1, -80], [10, -108]]}), "at what frequency"),
        (json!({}), json!({"oscillator": "sit5385"}), "Did you mean \"sit5358\""),
        (json!({}), json!({"motion": "windy"}), "Did you mean \"wind\""),
        (json!({}), json!({"power": 0}), "Did you mean \"powerDbm\""),
        (json!({}), json!({"planned": ["rely"]}), "Did you mean \"relay\""),
    ] {
        let refusal = question(changes, settings).and_then(|it| it.answer()).unwrap_err();
        assert_mentions(refusal, &[part]);
    }
    let slow = answer(json!({"sampleRateHz": 8e3, "clockPpm": 1}), json!({}));
    assert!(slow.recommended().is_some() && !assumed(&slow).contains("not used"));
}

#[test]
fn a_path_loss_exponent_counts_in_the_link_budget() {
    let plans = [2, 4].map(|it| answer(json!({"pathLossExponent": it}), json!({"powerDbm": 20})));
    let [free_db, cluttered_db] = [0, 1].map(|at| strongest(&plans[at]).scenario.snr_db);
    assert_within(free_db - cluttered_db, 20.0 * 30_f64.log10(), 0.005);
    assert_eq!(plans.each_ref().map(|plan| assumed(plan).contains("free space")), [true, false]);
}

#[test]
fn a_setting_that_is_not_used_is_named() {
    for (changes, settings, unused) in [
        (json!({"snrDb": 0}), json!({"powerDbm": 0, "motion": "wind"}), &[][..]),
        (json!({"clockPpm": 50}), json!({"oscillator": "ocxo"}), &["clockPpm"]),
        (json!({"beta1": 1e-18}), json!({"oscillator": "sit5358"}), &["beta1"]),
        (json!({}), json!({"powerDbm": 0}), &["snrDb"]),
        (json!({}), json!({"noiseFigureDb": 3, "nominalHz": 1e7}), &["nominalHz", "noiseFigureDb"]),
        (
            json!({"pilotS": 1e-5, "intervalS": 1, "latencyS": 0.1, "noise": false}),
            json!({}),
            &["intervalS", "pilotS", "latencyS", "noise"],
        ),
        (
            json!({"swayM": 0.01, "fixErrorM": 0.01}),
            json!({"motion": "still"}),
            &["swayM", "fixErrorM"],
        ),
    ] {
        let named = answer(changes, settings).assumptions.into_iter().flat_map(|it| match it {
            Assumption::Unused { fields, .. } => fields,
            _ => Vec::new(),
        });
        assert_eq!(Vec::from_iter(named), unused);
    }
}

#[test]
fn each_caution_shows_only_where_it_applies() {
    let cautions = |changes, settings| answer(changes, settings).cautions;
    assert_eq!(cautions(json!({}), json!({"motion": "indoors"})), []);
    assert_eq!(cautions(json!({}), json!({"oscillator": "ocxo"})), [PlanCaution::Textbook]);

    let chain = json!({"links": [[0, 1], [1, 2], [2, 3]], "labels": ["a", "b", "c", "d"]});
    let [held] = &cautions(chain, json!({}))[..] else { panic!("one caution") };
    assert!(matches!(held, PlanCaution::HeldByOne { nodes, .. } if nodes == &[1, 2]));
    assert_mentions(held, &["any one of b and c."]);

    let narrow = |rate_hz: f64| cautions(json!({"sampleRateHz": rate_hz}), json!({}));
    assert!(
        matches!(narrow(5e5)[..], [PlanCaution::OutOfBand { apart_hz }] if (apart_hz - 274_500.0).abs() < 1.0)
    );
    assert_eq!(narrow(6e5), []);

    let slips = |motion: &str| {
        let found = cautions(
            json!({"carrierHz": 2.4e9, "snrDb": 0}),
            json!({"oscillator": "crystal", "motion": motion}),
        );
        found.iter().any(|it| matches!(it, PlanCaution::HalfTurn { .. }))
    };
    assert_eq!([slips("still"), slips("indoors")], [false, true]);
}

#[test]
fn a_guess_is_judged_at_the_recommended_interval() {
    let plan = answer(json!({}), json!({"oscillator": "atx11"}));
    let interval_s = strongest(&plan).scenario.interval_s;
    let guess = FitCaution::Guess { interval_s, reach_s: Some(0.01) };
    assert_eq!(plan.cautions, [PlanCaution::Fit(guess)]);
    assert_mentions(
        guess,
        &["up to intervals of 10 ms", &format!("{:.1} times longer", interval_s / 0.01)],
    );
}

#[test]
fn a_table_that_shows_no_jitter_is_said_to_have_none() {
    let rows = [[1, -70], [10, -100], [100, -125], [1000, -150]];
    let own = json!({"oscillator": "own", "phaseNoise": rows, "nominalHz": 1e7});
    assert_mentions(assumed(&answer(json!({}), own)), &["with no jitter."]);
    assert_mentions(assumed(&answer(json!({}), json!({}))), &["with a phase noise of −"]);
}

#[test]
fn sway_that_alone_passes_the_threshold_is_a_reason() {
    let plan = answer(json!({"fixErrorM": 0.05}), json!({"motion": "wind"}));
    let reason = &plan.reasons[0].1;
    assert!(matches!(reason, Reason::Sways { .. }));
    assert_mentions(reason, &["allows 16.4 mm", "a better position fix"]);
    assert_eq!((plan.recommended(), &plan.plans[0].1), (None, &Err(reason.to_string())));
}

#[test]
fn a_rule_that_radios_cannot_run_fails_alone() {
    let changes = json!({"rules": {"mine": "move = -measured"}});
    let plan = answer(changes, json!({"planned": ["mine", "relay"]}));
    assert!(matches!(&plan.reasons[..], [(id, Reason::Refused { .. })] if id == "mine"));
    assert_eq!(plan.recommended().unwrap().0, "relay");
}

#[test]
fn a_shorter_interval_is_recommended_where_the_edge_does_not_always_lock() {
    let pair = json!({"topology": "line", "nodes": 2, "snrDb": 20, "linkLoss": 0.1, "seed": 13,
        "plan": {"planned": ["relay", "flood"], "oscillator": "own", "nominalHz": 1e7,
            "phaseNoise": phase_consensus::DATASHEETS[0].phase_noise}});
    let plan = Question::from_value(&pair).unwrap().answer().unwrap();
    assert_eq!((plan.best(), strongest(&plan).figures.locked), (None, 20));
}

#[test]
fn a_what_if_is_the_plan_that_its_change_gives() {
    let faults = json!({"fixErrorM": 0.005, "linkBiasDeg": 3, "linkLoss": 0.02});
    let plan = answer(faults.clone(), json!({"motion": "indoors"}));
    assert_eq!(plan.what_if.len(), 6);
    assert!(plan.what_if.is_sorted_by_key(|it| it.net_loss_db));
    for (change, changes, motion) in [
        (Change::MoreSnr, json!({"snrDb": 30}), "indoors"),
        (Change::NoSway, json!({}), "still"),
        (Change::ExactFix, json!({"fixErrorM": 0}), "indoors"),
        (Change::NoLinkBias, json!({"linkBiasDeg": 0}), "indoors"),
        (Change::NoLinkLoss, json!({"linkLoss": 0}), "indoors"),
    ] {
        let changed = answer(with(faults.clone(), changes), json!({"motion": motion}));
        let (said, found) =
            (plan.what_if.iter().find(|it| it.change == change).unwrap(), strongest(&changed));
        assert_eq!(
            (said.interval_s, said.net_loss_db),
            (found.scenario.interval_s, found.net_loss_db)
        );
    }
}

#[test]
fn the_schedule_has_the_slots_the_tree_and_the_gains_that_a_run_ends_with() {
    let unequal = json!({"pathLossExponent": 2, "clockScales": [1, 2, 1, 0.5],
        "positions": [[0, 0], [20, 0], [0, 30], [30, 40]]});
    for (id, last_follows, hops, links) in [
        ("relay", &[1, 2][..], Some(2), 4),
        ("leader", &[1], Some(2), 3),
        ("flood", &[1, 2], Some(2), 4),
        ("dfpc", &[1, 2], None, 4),
    ] {
        let plan = answer(unequal.clone(), json!({"planned": [id]}));
        let schedule = plan.schedule.as_ref().unwrap();
        assert_eq!(Vec::from_iter(schedule.nodes.iter().map(|it| it.slot)), [0, 1, 2, 3]);
        let last = &schedule.nodes[3];
        assert_eq!(
            (&last.follows[..], last.hops, schedule.links.len()),
            (last_follows, hops, links)
        );

        let mut network = Network::new(strongest(&plan).scenario.clone()).unwrap();
        network.step(3000).unwrap();
        for link in &schedule.links {
            let gain =
                network.filter(id, link.nodes[0], Some(link.nodes[1])).unwrap().gain.unwrap();
            for (found, run) in link.gain.as_flattened().iter().zip(gain.rows().as_flattened()) {
                assert!((found - run).abs() <= 1e-6 * run.abs(), "{id}: {link:?} and {gain:?}");
            }
        }
    }
}
