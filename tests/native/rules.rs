//! Rules as algorithms: against the built-in ones, with faults, in trials and in links.

use crate::*;
use phase_consensus::{Action, Error, TrialOptions, link, run_trials};
use serde_json::json;
use std::f64::consts::TAU;

const DYNAMICS: [&str; 3] = ["paper", "physical", "radio"];

const DLMS_ON_NODES: &str = "param mu = 0.5 in 0..1
    own = if(iteration == 1, measured, prior + mu * wrap(measured - prior))
    move = average(wrap(theirs(own) - own))";

pub const DLMS_ON_LINKS: &str = "param mu = 0.5 in 0..1
    remember link belief = offset
    guess = wrap(belief + mu * wrap(offset - belief))
    move = average(guess)
    belief = coast(guess + theirs(move) - move)";

pub const FLOOD: &str = "remember root = if(iteration == 1, id, 1e5)
    remember hops = 0
    rank = (theirs(root) * 1e4 + theirs(hops)) * 1e4 + theirs(id)
    best = rank == min(rank)
    copies = min(theirs(root)) < root
    count = (theirs(root) == root) * if(theirs(hops) < hops, 1, 0.25)
    move = average(filtered, if(copies, best, count / (sum(count) + 0.25)))
    hops = if(copies, sum(best * theirs(hops)) + 1, hops)
    root = min(root, min(theirs(root)))";

/// Every kind of event, with a link and a node that are down for no iteration at all.
fn faults() -> Value {
    json!([
        {"at": 0, "kind": "fail", "node": 7}, {"at": 3, "kind": "link", "a": 1, "b": 2},
        {"at": 8, "kind": "fail", "node": 0}, {"at": 12, "kind": "join", "node": 7},
        {"at": 15, "kind": "cut", "a": 1, "b": 2}, {"at": 15, "kind": "link", "a": 1, "b": 2},
        {"at": 20, "kind": "kick", "node": 4, "phaseRad": 2, "frequencyHz": 900},
        {"at": 25, "kind": "join", "node": 0}, {"at": 30, "kind": "cut", "a": 1, "b": 2},
        {"at": 35, "kind": "fail", "node": 5}, {"at": 35, "kind": "join", "node": 5},
    ])
}

#[track_caller]
fn assert_matches(built_in: &str, text: &str, dynamics: &str, losses: &[f64]) {
    for (events, connectivity) in [(json!([]), 0.2), (faults(), 0.2), (faults(), 0.9)] {
        for loss in losses {
            let fields = json!({
                "algorithms": [built_in, "mine"], "rules": {"mine": text}, "dynamics": dynamics,
                "events": events, "linkLoss": loss, "connectivity": connectivity,
            });
            let mut network = run(fields.clone(), 0);
            while network.iteration() < 60 {
                network.step(1).unwrap();
                let gap = |read: fn(&Network, &str) -> Result<Vec<f64>, Error>, turn: f64| {
                    let [theirs, mine] = [built_in, "mine"].map(|id| read(&network, id).unwrap());
                    let gaps = theirs.iter().zip(mine).map(|(theirs, mine)| (theirs - mine).abs());
                    gaps.map(|gap| gap.min((turn - gap).abs())).fold(0.0, f64::max)
                };
                let gaps = [gap(Network::frequencies, f64::MAX), gap(Network::phases, TAU)];
                let at = network.iteration();
                assert!(gaps[0] < 1e-6 && gaps[1] < 1e-8, "{gaps:?} at {at} of {fields}");
            }
            assert_eq!(network.diverged_at("mine"), Ok(None));
        }
    }
}

#[test]
fn dfpc_and_dkf_as_rules_match_the_built_ins() {
    for dynamics in DYNAMICS {
        for (built_in, input) in [("dfpc", "offset"), ("dkf", "filtered")] {
            // The first form shares the built-in's own average, and the others do not.
            for form in ["average(_)", "average(_, weight)", "average(1 * _)"] {
                let text = format!("move = {}", form.replace('_', input));
                assert_matches(built_in, &text, dynamics, &[0.0, 0.3]);
            }
        }
    }
}

#[test]
fn dlms_as_a_rule_matches_the_built_in() {
    assert_matches("dlms", DLMS_ON_NODES, "paper", &[0.0, 0.3]);
    assert_matches("dlms", DLMS_ON_NODES, "physical", &[0.0, 0.3]);
    assert_matches("dlms", DLMS_ON_LINKS, "radio", &[0.0]);
}

#[test]
fn flood_as_a_rule_matches_the_built_in() {
    for dynamics in DYNAMICS {
        assert_matches("flood", FLOOD, dynamics, &[0.0, 0.3]);
    }
}

#[test]
fn a_rule_changes_no_other_run_and_no_other_changes_it() {
    let noisy = "move = average(filtered) * 2 * random()";
    for dynamics in DYNAMICS {
        let traces = |algorithms: Value, rules: Value| {
            let fields = json!({"algorithms": algorithms, "rules": rules, "dynamics": dynamics,
                "events": faults(), "linkLoss": 0.1});
            trace(&run(fields, 50))
        };
        let all = json!({"a": noisy, "b": "move = 0 / 0", "c": FLOOD, "d": noisy});
        let together =
            traces(json!(IDS.iter().chain(&["a", "b", "c", "d"]).collect::<Vec<_>>()), all);
        assert_eq!(together[..15], traces(json!(IDS), json!({})));
        assert_eq!(together[24..], traces(json!(["alone"]), json!({"alone": noisy})));
    }
}

#[test]
fn a_rule_sees_its_measurement_and_not_its_state() {
    let fields = |noise| json!({"rules": {"mine": "move = -measured"}, "dynamics": "physical", "noise": noise});
    let errors_hz = |noise| run(fields(noise), 5).frequency_spread_hz("mine").unwrap();
    assert!(errors_hz(false) < 1e-9 && errors_hz(true) > 100.0);
}

#[test]
fn seeking_back_replays_memory_and_draws() {
    let text = format!("{DLMS_ON_LINKS}\nmove = move + pair(0, 0.01 * random())");
    let fields =
        json!({"rules": {"mine": text}, "dynamics": "radio", "events": faults(), "linkLoss": 0.2});
    let mut network = run(fields.clone(), 50);
    network.seek(22).unwrap();
    assert_eq!(trace(&network), trace(&run(fields, 22)));
}

#[test]
fn a_diverged_rule_stays_as_it_last_was_while_the_others_run_on() {
    for dynamics in DYNAMICS {
        for bad in
            ["0 / 0", "pair(1 / 0, 0)", "pair(0, sqrt(-1))", "pair(2e30, 0)", "pair(0, -2e30)"]
        {
            let text = format!("move = if((iteration == 6) * (id == 3), {bad}, average(offset))");
            let mut network = run(json!({"rules": {"mine": text}, "dynamics": dynamics}), 5);
            let before = (network.phases("mine"), network.frequencies("mine"));
            assert_eq!(network.diverged_at("mine"), Ok(None));
            network.step(30).unwrap();
            network.apply(Action::Kick { node: 1, phase_rad: 1.0, frequency_hz: 0.0 }).unwrap();
            network.step(30).unwrap();
            assert_eq!(network.diverged_at("mine"), Ok(Some(6)), "{bad} under {dynamics}");
            assert_eq!((network.phases("mine"), network.frequencies("mine")), before);
            assert_eq!(network.converged_at("mine"), Ok(None));
            assert_eq!(network.diverged_at("dfpc"), Ok(None));
            assert!(network.converged_at("dfpc").unwrap().is_some());
            network.seek(5).unwrap();
            assert_eq!(network.diverged_at("mine"), Ok(None));
        }
    }
}

#[test]
fn own_must_be_finite_where_it_is_used_and_a_failed_node_cannot_diverge() {
    for dynamics in DYNAMICS {
        let rules =
            json!({"own": "own = 1 / 0\nmove = 0", "lone": "move = sum(offset) / degree / 2"});
        let events =
            json!([{"at": 2, "kind": "fail", "node": 1}, {"at": 6, "kind": "join", "node": 1}]);
        let network = run(
            json!({"rules": rules, "dynamics": dynamics, "topology": "ring", "events": events}),
            12,
        );
        assert_eq!(network.diverged_at("own"), Ok((dynamics != "radio").then_some(1)));
        assert_eq!(network.diverged_at("lone"), Ok(None));
    }
}

#[test]
fn trials_count_diverged_runs_and_leave_them_out_of_the_means() {
    let rules = json!({
        "some": "move = average(offset) / (1 - (iteration == 70) * (id == 0) * (random() < 0.5))",
        "all": "move = ln(0)",
    });
    for dynamics in DYNAMICS {
        let options = TrialOptions { trials: 12, iterations: Some(120), first_trial: 0 };
        let results =
            run_trials(scenario(json!({"rules": rules, "dynamics": dynamics})), options).unwrap();
        let outcomes = &results.outcomes.iter().find(|entry| entry.0 == "some").unwrap().1;
        let sound = outcomes.iter().filter(|outcome| !outcome.diverged);
        let residuals_deg: Vec<f64> = sound.map(|outcome| outcome.residual_deg).collect();
        let some = results.summary("some").unwrap();
        assert!((2..=10).contains(&some.diverged));
        assert_eq!((some.trials, some.reached), (12, 12 - some.diverged));
        assert_within(some.residual_deg.unwrap().mean, mean(&residuals_deg), 1e-12);
        let all = results.summary("all").unwrap();
        assert_eq!(
            (all.diverged, all.residual_deg, all.gain, all.iterations),
            (12, None, None, None)
        );
    }
}

#[test]
fn a_trial_of_free_length_finds_a_rules_floor_however_slow_the_rule() {
    let rules = json!({"same": "move = average(offset)", "slow": "move = 0.1 * average(offset)"});
    for dynamics in ["paper", "radio"] {
        let summary = |id, iterations| {
            let fields = json!({"rules": rules, "algorithms": [id], "dynamics": dynamics, "nodes": 12,
                "connectivity": 0.4, "clockPpm": 0.1});
            let options = TrialOptions { trials: 8, iterations, first_trial: 0 };
            run_trials(scenario(fields), options).unwrap().summary(id).unwrap()
        };
        for id in ["same", "slow"] {
            let [free, long] = [None, Some(6000)].map(|iterations| summary(id, iterations));
            assert_eq!((free.unsettled, long.unsettled), (0, 0), "{id} under {dynamics}");
            assert_within(free.residual_deg.unwrap().rms, long.residual_deg.unwrap().rms, 0.15);
        }
        assert_eq!(summary("slow", Some(20)).unsettled, 8);
    }
}

#[test]
fn rules_follow_the_default_five_and_travel_in_links_and_files() {
    let text = "# “é” & <b> 50% #\r\nmove = average(offset)\n";
    let given = scenario(json!({"rules": {"b-2": text, "a": "move = 0"}}));
    assert_eq!(given.algorithms, [IDS.as_slice(), &["a", "b-2"]].concat());
    for algorithms in [given.algorithms.clone(), IDS.map(String::from).to_vec(), vec!["b-2".into()]]
    {
        let given = Scenario { algorithms, ..given.clone() };
        let written = link::write(&given).unwrap();
        assert!(written.contains("packed=") && !written.contains("rules"), "{written}");
        let read = Scenario::from_value(&link::read(&written, &[]).unwrap().fields).unwrap();
        assert_eq!(read.to_value(), given.to_value());
        assert_eq!(
            (read.to_value()["version"].as_u64(), read.rules["b-2"].as_str()),
            (Some(1), text)
        );
    }
    assert!(Scenario::default().to_value().get("rules").is_none());
}

#[test]
fn a_bad_name_or_shape_is_refused() {
    let refusal = |fields| Scenario::from_value(&fields).unwrap_err();
    for name in ["Mine", "", "my rule", "<b>", "é", &"a".repeat(41)] {
        assert_mentions(
            refusal(json!({"rules": {name: "move = 0"}})),
            &["lower-case letters, digits and hyphens"],
        );
    }
    assert_mentions(refusal(json!({"rules": {"flood": "move = 0"}})), &["\"flood\"", "built-in"]);
    assert_mentions(refusal(json!({"rules": {"mine": 3}})), &["rules.mine", "text"]);
    assert_mentions(refusal(json!({"rules": "move = 0"})), &["rules"]);
    let misspelt = json!({"rules": {"mine": "move = 0"}, "algorithms": ["mien"]});
    assert_mentions(refusal(misspelt), &["Did you mean \"mine\"?"]);
}

#[test]
fn a_phase_that_is_no_number_is_not_lost_in_an_average() {
    let rules = json!({"mine": "move = average(offset + pair(0, sqrt(-1)), weight)"});
    let network = run(json!({"dynamics": "radio", "rules": rules, "algorithms": ["mine"]}), 2);
    assert_eq!(network.diverged_at("mine"), Ok(Some(1)));
}
