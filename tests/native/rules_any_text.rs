//! No text panics, hangs or overflows the stack, and a rule that is too large is refused unrun.

use super::rules::{DLMS_ON_LINKS, FLOOD};
use crate::*;
use phase_consensus::{Action, BeamOptions, Error, Rule, TrialOptions, run_trials};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::json;

const TOKENS: &str = "move own x remember link param in = == < >= + - * / ^ ( ) , . .. .f # \n \r \t \
    0 1 0.5 1e308 1e-320 offset filtered measured id average sum min theirs reverse if random é − 😀 \0";

/// The page's examples, from between the backquotes of their file.
fn examples() -> Vec<&'static str> {
    let parts = include_str!("../../www/rules/examples.js").split('`');
    parts.filter(|part| part.starts_with('#')).chain([FLOOD, DLMS_ON_LINKS]).collect()
}

fn token() -> impl Strategy<Value = &'static str> {
    select(TOKENS.split(' ').chain([" "]).collect::<Vec<_>>())
}

fn damaged_example() -> impl Strategy<Value = String> {
    let edits = prop::collection::vec((any::<Index>(), 0..4_usize, token()), 1..4);
    (select(examples()), edits).prop_map(|(example, edits)| {
        let mut text: Vec<char> = example.chars().collect();
        for (place, length, token) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + length), token.chars());
        }
        text.into_iter().collect()
    })
}

/// Any expression that the grammar allows, with numbers that invite overflow.
fn expression() -> impl Strategy<Value = String> {
    let words =
        "0 1 0.5 1e29 1e308 1e-320 offset filtered weight id degree iteration T kept seen random()";
    let leaf = prop_oneof![30 => select(words.split(' ').collect::<Vec<_>>()), 1 => select(vec!["measured", "prior", "estimate"])];
    let forms = "A+B A-B A*B A/B A^B A<B A!=B -A A.f A.phase average(A) average(A,B) sum(A) mean(A) min(A) \
        max(A,B) theirs(sum(A)) reverse(A) pair(A,B) wrap(A) coast(A) if(A,B,A) abs(A) sqrt(A) exp(A) ln(A) sin(A) atan2(A,B)";
    let form = select(forms.split(' ').collect::<Vec<_>>());
    leaf.prop_map(String::from).prop_recursive(4, 16, 2, move |inner| {
        (form.clone(), inner.clone(), inner)
            .prop_map(|(form, a, b)| format!("({})", form.replace('A', &a).replace('B', &b)))
    })
}

fn sound_rule() -> impl Strategy<Value = String> {
    (expression(), expression(), expression(), any::<bool>()).prop_map(|(a, b, c, sets_own)| {
        let own = if sets_own { "own = kept" } else { "" };
        format!("remember kept = id\nremember link seen = offset\nseen = {a}\nkept = mean({b})\n{own}\nmove = mean({c})")
    })
}

/// Says whether the text was accepted.
fn is_refused_or_finite(text: &str, dynamics: &str) -> bool {
    let fields = json!({
        "rules": {"mine": text}, "algorithms": ["mine"], "dynamics": dynamics, "nodes": 7,
        "connectivity": 0.5, "linkLoss": 0.2, "events": [{"at": 2, "kind": "fail", "node": 1},
        {"at": 4, "kind": "link", "a": 0, "b": 6}, {"at": 6, "kind": "join", "node": 1}],
    });
    let scenario = match Scenario::from_value(&fields) {
        Ok(scenario) => scenario,
        Err(Error::Rule { line, column, reason, .. }) => {
            let lines = text.replace("\r\n", "\n");
            let length = lines.split(['\n', '\r']).nth(line - 1).unwrap().chars().count();
            assert!((1..=length + 1).contains(&column) && !reason.is_empty(), "{text:?}");
            return false;
        }
        Err(other) => panic!("{text:?} is refused with no place: {other}"),
    };
    let mut network = Network::new(scenario.clone()).unwrap();
    network.step(25).unwrap();
    let options = TrialOptions { trials: 1, iterations: Some(25), first_trial: 0 };
    let outcome = run_trials(scenario, options).unwrap().outcomes[0].1[0];
    assert_eq!(outcome.diverged, network.diverged_at("mine").unwrap().is_some());
    let mut readings = trace(&network).concat();
    readings.extend(
        [Network::gain, Network::frequency_spread_hz].map(|read| read(&network, "mine").unwrap()),
    );
    readings.extend(network.phase_errors("mine").unwrap());
    readings.extend(
        network.beam("mine", BeamOptions { samples: 8, ..BeamOptions::default() }).unwrap().power,
    );
    let gain = |node| network.node("mine", node).unwrap().gain.per_rad.phase_rad();
    readings.extend((0..7).map(gain));
    readings.extend([outcome.residual_deg, outcome.gain]);
    assert!(readings.iter().all(|reading| reading.is_finite()), "{text:?} under {dynamics}");
    true
}

fn dynamics() -> impl Strategy<Value = &'static str> {
    select(vec!["paper", "physical", "radio"])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_refused_at_a_place_or_runs(
        text in prop_oneof![
            "(?s).{0,60}",
            prop::collection::vec(token(), 0..12).prop_map(|tokens| format!("move = {}", tokens.concat())),
            damaged_example(),
        ],
        dynamics in dynamics(),
    ) {
        is_refused_or_finite(&text, dynamics);
    }

    #[test]
    fn any_sound_rule_gives_finite_readings_or_diverges(text in sound_rule(), dynamics in dynamics()) {
        prop_assert!(is_refused_or_finite(&text, dynamics) || dynamics == "radio");
    }
}

#[test]
fn the_longest_and_deepest_texts_fit_a_small_stack() {
    let check = || {
        for (open, close) in [("(", ")"), ("abs(", ")"), ("-", ""), ("1^", ""), ("if(1,1,", ")")] {
            let nested = |depth| format!("move = {}1{}", open.repeat(depth), close.repeat(depth));
            assert!(is_refused_or_finite(&nested(64), "paper"));
            for depth in [65, 9000 / (open.len() + close.len())] {
                assert_mentions(Rule::new(&nested(depth)).unwrap_err(), &["limit of 64 levels"]);
            }
        }
        for link in ["+1", "*id", ".f", "\nmove=move"] {
            assert!(is_refused_or_finite(
                &format!("move = 1{}", link.repeat(9992 / link.len())),
                "radio"
            ));
        }
    };
    // A quarter of what the wasm has.
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn each_limit_is_refused_before_anything_is_built() {
    let refusal = |fields: Value| Scenario::from_value(&fields).unwrap_err();
    let five: Value = (0..5).map(|index| (format!("r{index}"), "move = 0")).collect();
    assert_mentions(refusal(json!({"rules": five})), &["5 rules", "limit of 4"]);
    let of_length = |length: usize| format!("move = 0 #{}", "é".repeat(length - 10));
    assert!(Rule::new(&of_length(10_000)).is_ok());
    for length in [10_001, 5_000_000] {
        assert_mentions(
            refusal(json!({"rules": {"mine": of_length(length)}})),
            &["limit of 10,000 characters"],
        );
    }

    let on_complete = |nodes, text: &str| json!({"topology": "complete", "nodes": nodes, "rules": {"mine": text}});
    let hoard: String = (0..9).map(|index| format!("remember link m{index} = 0\n")).collect();
    assert_mentions(
        refusal(on_complete(1400, &format!("{hoard}move = 0"))),
        &["\"mine\"", "MB", "limit of 256 MB."],
    );
    let toil = format!("move = sum(offset{})", "+offset".repeat(110));
    assert_mentions(
        refusal(on_complete(1400, &toil)),
        &["million operations", "limit of 200 million."],
    );
    assert!(Scenario::from_value(&on_complete(1400, FLOOD)).is_ok());
    assert!(Scenario::from_value(&on_complete(1000, &toil)).is_ok());
}

#[test]
fn links_that_events_add_count_toward_the_cost() {
    let text = format!("move = sum(offset{})", "^id".repeat(60) + &"+sin(offset)".repeat(800));
    let fields = json!({"nodes": 10_000, "connectivity": 2e-4, "rules": {"mine": text}});
    let mut network = run(fields, 0);
    let refusal = (2..2000).find_map(|b| network.apply(Action::Link { a: 0, b }).err());
    assert_mentions(refusal.unwrap(), &["million operations"]);
    assert!(network.scenario().check().is_ok());
}
