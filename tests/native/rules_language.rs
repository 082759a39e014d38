//! What a rule's text means, and what is said when it means nothing.

use crate::*;
use phase_consensus::{Error, Rule};
use serde_json::json;
use std::f64::consts::{PI, TAU};

/// Each node's (frequency, phase) after some iterations on the line 0 – 1 – 2, whose frequencies
/// start at 10, 20 and 50 Hz. With `own` at 0 under paper dynamics, that is the last `move`.
fn moves(text: &str, more: Value, iterations: u32) -> Vec<(f64, f64)> {
    let mut fields = json!({
        "rules": {"mine": format!("own = 0\n{text}")}, "algorithms": ["mine"], "noise": false,
        "topology": "line", "nodes": 3, "initial": {"frequencyHz": [10, 20, 50], "phaseRad": [1, 2, 4]},
    });
    fields.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let network = run(fields, iterations);
    assert_eq!(network.diverged_at("mine"), Ok(None), "{text}");
    network.frequencies("mine").unwrap().into_iter().zip(network.phases("mine").unwrap()).collect()
}

fn frequencies(text: &str, more: Value, iterations: u32) -> Vec<f64> {
    moves(text, more, iterations).iter().map(|state| state.0).collect()
}

#[test]
fn operators_and_functions_mean_what_they_usually_do() {
    for (expression, expected) in [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("8 - 4 - 2 + 8 / 4 / 2", 3.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -1 * 3", 1.5),
        ("2 * - -3", 6.0),
        ("-pair(1, 2).phase ^ 3", -8.0),
        ("2.f + 1.5e1 + 2E-1", 17.2),
        ("1 + 1 < 3", 1.0),
        (
            "(1 < 1) + 2 * (1 <= 1) + 4 * (2 > 1) + 8 * (1 >= 2) + 16 * (1 == 1) + 32 * (1 != 1)",
            22.0,
        ),
        ("(1 ≤ 2) + (1 ≥ 2) + (1 ≠ 2)", 2.0),
        ("if(-3, 1, 0 / 0) + if(0, 1 / 0, 2)", 3.0),
        ("min(1, 2) + 10 * max(1, 2) + abs(-100) + sqrt(1e6)", 1121.0),
        ("ln(exp(2)) + sin(pi / 2) + 10 * cos(pi)", -7.0),
        ("atan2(1, 0)", PI / 2.0),
        ("wrap(7) + coast(1)", 8.0),
        ("T * 1e4 + iteration", 2.0),
    ] {
        let (frequency, phase) = moves(&format!("move = {expression}"), json!({}), 1)[0];
        assert!(
            (frequency - expected).abs() < 1e-12 && phase == frequency,
            "{expression} is {frequency}"
        );
    }
    let by_part = "move = if(pair(1, 0), 10, 20) + (pair(1, 5) < 3) + sqrt(pair(4, 9))";
    assert_eq!(moves(by_part, json!({}), 1)[0], (13.0, 23.0));
}

#[test]
fn links_carry_values_both_ways() {
    for (expression, expected) in [
        ("id + 10 * degree", [10.0, 21.0, 12.0]),
        ("sum(offset)", [10.0, 20.0, -30.0]),
        ("mean(offset)", [10.0, 10.0, -30.0]),
        ("min(offset)", [10.0, -10.0, -30.0]),
        ("max(offset.phase)", [1.0, 2.0, -2.0]),
        ("sum(1) + sum(id)", [1.0, 4.0, 3.0]),
        ("sum(3 * weight)", [1.0, 2.0, 1.0]),
        ("sum(theirs(measured))", [20.0, 60.0, 20.0]),
        ("sum(reverse(offset * id))", [-10.0, -60.0, 30.0]),
        ("sum(reverse(id))", [1.0, 2.0, 1.0]),
        ("average(offset, pair(0.5, 9))", [5.0, 10.0, -15.0]),
    ] {
        assert_eq!(
            frequencies(&format!("move = {expression}"), json!({}), 1),
            expected,
            "{expression}"
        );
    }
    let alone =
        "move = sum(offset) + mean(offset) + (min(offset) > 1e308) + (max(offset) < -1e308)";
    let cut = json!({"events": [{"at": 0, "kind": "cut", "a": 0, "b": 1}]});
    assert_eq!(frequencies(alone, cut, 1)[0], 2.0);
}

#[test]
fn a_name_holds_the_value_that_it_had_at_each_line() {
    let text = "remember x = id\nbefore = x\nsent = theirs(x)\nx = x + 10\ny = x * x\ny = sum(y)\nmove = before + sum(sent) + y";
    assert_eq!(frequencies(text, json!({}), 1), [101.0, 245.0, 147.0]);
}

#[test]
fn where_phases_are_angles_wrap_and_coast_act() {
    let fields =
        json!({"dynamics": "radio", "initial": {"frequencyHz": [0, 0, 0], "phaseRad": [0, 0, 0]}});
    let moved_hz =
        |expression| frequencies(&format!("move = pair({expression}, 0)"), fields.clone(), 1)[0];
    assert_within(moved_hz("wrap(7).phase + wrap(7).f"), 14.0 - TAU, 1e-12);
    assert_within(moved_hz("coast(pair(1000, 1)).phase"), 1.0 + 0.1 * TAU, 1e-12);
    assert_within(moved_hz("average(pair(0, pi / 2), 0.5).phase"), PI / 4.0, 1e-12);
}

#[test]
fn memory_starts_again_after_a_join_and_after_a_link_was_down() {
    let events = |first: Value, second: Value| json!({"events": [first, second]});
    let on_nodes = "remember age = 100 * iteration\nage = age + 1\nmove = age";
    let rejoin = events(
        json!({"at": 2, "kind": "fail", "node": 2}),
        json!({"at": 3, "kind": "join", "node": 2}),
    );
    assert_eq!(frequencies(on_nodes, rejoin.clone(), 5), [105.0, 105.0, 402.0]);

    let on_links = "remember link age = 100 * iteration + id\nage = age + 10\nmove = sum(age)";
    assert_eq!(frequencies(on_links, rejoin, 5), [150.0, 151.0 + 421.0, 422.0]);
    let blink = events(
        json!({"at": 3, "kind": "cut", "a": 0, "b": 1}),
        json!({"at": 3, "kind": "link", "a": 0, "b": 1}),
    );
    assert_eq!(frequencies(on_links, blink, 5), [420.0, 421.0 + 151.0, 152.0]);
}

#[test]
fn a_link_that_is_not_heard_keeps_its_memory() {
    // An end node has one link, which counts its own hearings while the node counts them too.
    let text = "remember link heard = 0\nheard = heard + 1\nremember count = 0\ncount = count + degree
        remember slips = 0\nslips = slips + degree * (sum(heard) != count)\nmove = pair(count, slips)";
    let (count, slips) = moves(text, json!({"linkLoss": 0.5}), 200)[0];
    assert!((70.0..130.0).contains(&count) && slips == 0.0, "{count}, {slips}");
}

#[test]
fn random_is_uniform_and_new_for_each_node_and_call() {
    let text = "move = pair(random(), random()) + 9 * (sum(random().f) != sum(random().f)) - 9";
    let draws = moves(text, json!({}), 1);
    assert!(draws[0] != draws[1] && draws[0].0 != draws[0].1);
    let network = run(
        json!({"rules": {"mine": "own = 0\nmove = random()"}, "nodes": 2000, "topology": "ring"}),
        1,
    );
    let draws = network.phases("mine").unwrap();
    assert_eq!(draws, network.frequencies("mine").unwrap());
    assert!(draws.iter().all(|draw| (0.0..1.0).contains(draw)));
    assert_within(mean(&draws), 0.5, 0.05);
}

#[test]
fn own_is_the_estimate_when_the_code_mentions_a_filter() {
    let phases = |text: &str| run(json!({"rules": {"mine": text}}), 9).phases("mine").unwrap();
    assert_eq!(phases("move = 0 # filtered"), phases("own = measured\nmove = 0"));
    assert_eq!(phases("move = 0\nunused = filtered"), phases("own = estimate\nmove = 0"));
    assert_ne!(phases("own = measured\nmove = 0"), phases("own = estimate\nmove = 0"));
}

#[test]
fn text_from_a_slide_works_and_a_param_is_set_in_place() {
    let pasted =
        "\u{feff}# μ — gain\r\nparam\u{a0}μ\t= −1e−1 in −1..0.9 # ok\r\n\r\nmove = 2 × μ · 3 − 1\r";
    assert_within(moves(pasted, json!({}), 1)[0].0, -1.6, 1e-12);
    let rule = Rule::new(pasted).unwrap();
    let param = &rule.params()[0];
    assert_eq!((param.name.as_str(), param.value, param.min, param.max), ("μ", -0.1, -1.0, 0.9));
    assert_eq!(rule.text_with_param("μ", 2e-7), Ok(pasted.replace("−1e−1", "2e-7")));
    assert_mentions(rule.text_with_param("μ", 1.0).unwrap_err(), &["from -1 to 0.9"]);
    assert_mentions(rule.text_with_param("μ", f64::NAN).unwrap_err(), &["NaN"]);
    assert_mentions(rule.text_with_param("mu", 0.0).unwrap_err(), &["\"mu\"", "μ"]);
}

#[test]
fn rounds_are_the_longest_chain_of_messages() {
    for (text, rounds) in [
        ("move = 0", 1),
        (super::rules::FLOOD, 1),
        (super::rules::DLMS_ON_LINKS, 1),
        (
            "a = sum(theirs(id))\nb = sum(theirs(a) + theirs(id))\nmove = sum(reverse(b * offset))",
            3,
        ),
        ("remember a = 0\nmove = sum(theirs(a))\na = sum(theirs(move))", 2),
    ] {
        assert_eq!(Rule::new(text).unwrap().rounds(), rounds, "{text}");
    }
}

#[test]
fn a_mistake_is_named_at_its_line_and_column() {
    for (text, place, words) in [
        ("", (1, 1), "must set \"move\""),
        ("# x\nmvoe = 0", (2, 1), "Did you mean \"move\"?"),
        ("# é\r\n\r\n\tmove = averge(offset)", (3, 9), "Did you mean \"average\"?"),
        ("x = 1\rmove = 2 × ofset", (2, 12), "Did you mean \"offset\"?"),
        ("move = log(2)", (1, 8), "exp, ln"),
        ("move = (1 + 2", (1, 14), "Expected an operator or \")\", but found the end of the line"),
        ("move = 1 +\n2", (1, 11), "Expected a number, a name or \"(\""),
        ("move = 2x", (1, 9), "Expected an operator"),
        ("move = “1”", (1, 8), "U+201C"),
        ("move = 1 < 2 < 3", (1, 14), "do not chain"),
        ("move = if(id = 1, 0, 1)", (1, 14), "\"==\""),
        ("move = 2 ** 3", (1, 10), "\"^\""),
        ("move = .5", (1, 8), "0.5"),
        ("move = 5. * average(offset)", (1, 8), "write 5.0"),
        ("param g = 1 in 0..2.\nmove = g", (1, 19), "write 2.0"),
        ("move = 1e999", (1, 8), "too large"),
        ("move = id.freq", (1, 11), "\"f\" or \"phase\""),
        ("move.f = 1", (1, 5), "pair("),
        ("move = min(1, 2, 3)", (1, 8), "min(x) or min(a, b), but found 3 arguments"),
        ("move = sum", (1, 8), "write sum(x)"),
        ("move = pi(2)", (1, 8), "not a function"),
        ("move = 2 * offset", (1, 12), "on each link, but \"move\""),
        ("own = theirs(1)\nmove = 0", (1, 7), "on each link, but \"own\""),
        ("move = sum(theirs(offset))", (1, 19), "use reverse"),
        ("remember x = 0\nx = weight\nmove = 0", (2, 5), "remember link"),
        ("remember link move = 0", (1, 15), "node's result"),
        ("move = last\nlast = move", (1, 8), "remember last = 0"),
        ("T = 1", (1, 1), "is an input"),
        ("param k = 1 in 0..2\nk = 2", (2, 1), "is a param"),
        ("x = 1\nremember x = 2", (2, 10), "already defined on line 1"),
        ("parm k = 1 in 0..2", (1, 1), "Did you mean \"param\"?"),
        ("remember lnk x = 0", (1, 10), "Did you mean \"link\"?"),
        ("param k = 1", (1, 12), "in 0..1"),
        ("param k = 3 in 0..2", (1, 11), "outside its range"),
        ("param k = 1 in 2..0", (1, 16), "0..2"),
    ] {
        let refusal = Scenario::from_value(&json!({"rules": {"mine": text}})).unwrap_err();
        let Error::Rule { rule, line, column, .. } = &refusal else { panic!("{text}: {refusal}") };
        assert_eq!((rule.as_deref(), (*line, *column)), (Some("mine"), place), "{text}: {refusal}");
        assert_mentions(
            refusal,
            &["\"mine\"", &format!("line {}, column {}", place.0, place.1), words],
        );
    }
}

#[test]
fn a_radio_cannot_measure_itself() {
    for input in ["measured", "prior", "estimate"] {
        let mut fields =
            json!({"rules": {"mine": format!("x = 1\nmove = -{input}")}, "dynamics": "radio"});
        assert_mentions(
            Scenario::from_value(&fields).unwrap_err(),
            &["line 2, column 9", "cannot measure itself"],
        );
        fields["algorithms"] = json!(["dfpc"]);
        assert!(
            Scenario::from_value(&fields).is_ok(),
            "a rule that is switched off is in nobody's way"
        );
    }
}
