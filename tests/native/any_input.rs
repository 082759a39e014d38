//! Seeded property tests: no input ends in a panic, a hang or a number that is not finite.

use crate::*;
use phase_consensus::{
    BeamOptions, Format, ImportOptions, TrialOptions, describe_fields, link, read_network,
    run_trials,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::json;

/// A field's default, either end of its range, or a value anywhere between.
fn field_values(field: &Value) -> BoxedStrategy<Value> {
    if let Some(choices) = field["choices"].as_array() {
        return select(choices.clone()).boxed();
    }
    let (least, most) = (field["min"].as_f64().unwrap(), field["max"].as_f64().unwrap());
    let allowed = field["allowed"].as_str().unwrap();
    let least = if allowed.contains("above") { f64::MIN_POSITIVE } else { least };
    let most = if allowed.contains("below") { most.next_down() } else { most };
    let between = (0.0..1.0).prop_map(move |share: f64| {
        if least < 0.0 {
            least + share * (most - least)
        } else {
            (most * 1e-24_f64.powf(share)).max(least)
        }
    });
    prop_oneof![
        Just(field["default"].clone()),
        Just(json!(least)),
        Just(json!(most)),
        between.prop_map(Value::from)
    ]
    .boxed()
}

fn events() -> impl Strategy<Value = Vec<(u32, &'static str, u32, f64)>> {
    let amount = prop_oneof![-7.0..7.0, Just(1e15), Just(0.0)];
    prop::collection::vec(
        (0..30_u32, select(vec!["cut", "link", "fail", "join", "kick"]), 0..12_u32, amount),
        0..30,
    )
}

fn valid_scenarios() -> impl Strategy<Value = Scenario> {
    let is_drawn = |field: &&Value| {
        matches!(field["type"].as_str(), Some("number" | "choice")) && field["whole"] != true
    };
    let table = describe_fields();
    let fields: Vec<_> = table
        .as_array()
        .unwrap()
        .iter()
        .filter(is_drawn)
        .map(|field| (Just(field["name"].as_str().unwrap().to_owned()), field_values(field)))
        .collect();
    (fields, 2..12_u32, any::<(u32, bool)>(), events(), ".{0,8}").prop_filter_map("too few live nodes", |(fields, nodes, (seed, noise), events, label)| {
        let mut fields = Value::Object(fields.into_iter().filter(|field| !field.1.is_null()).collect());
        let sample_s = 1.0 / fields["sampleRateHz"].as_f64()?;
        if let Some(pilot_s) = fields["pilotS"].as_f64() {
            fields["pilotS"] = json!(pilot_s.max(sample_s));
        }
        fields["algorithms"] = json!(ALL_IDS);
        for (name, least) in [("connectivity", 2.0 / f64::from(nodes)), ("intervalS", sample_s)] {
            fields[name] = json!(fields[name].as_f64()?.max(least));
        }
        (fields["nodes"], fields["seed"], fields["noise"]) = (json!(nodes), json!(seed), json!(noise));
        if fields["topology"] == "custom" {
            fields["links"] = if seed % 3 == 0 { json!([[1, 0]]) } else { (1..nodes).map(|node| json!([node - 1, node])).collect() };
            fields["labels"] = json!(vec![label; nodes as usize]);
            fields["positions"] = (0..nodes).map(|node| json!([f64::from(seed % 2) * 1e-30_f64.powi(node as i32) * 1e15, -1e15])).collect();
            fields["initial"] = json!({"frequencyHz": vec![1e15; nodes as usize], "phaseRad": vec![0.1; nodes as usize]});
        }
        let event = |(at, kind, node, amount): (u32, &str, u32, f64)| match kind {
            "cut" | "link" => json!({"at": at, "kind": kind, "a": node % nodes, "b": (node + 1) % nodes}),
            "kick" => json!({"at": at, "kind": kind, "node": node % nodes, "phaseRad": amount, "frequencyHz": -amount}),
            _ => json!({"at": at, "kind": kind, "node": node % nodes}),
        };
        fields["events"] = events.into_iter().map(event).collect();
        Scenario::from_value(&fields).inspect_err(|error| assert_mentions(error, &["two nodes must stay live"])).ok()
    })
}

/// Text made of the pieces that a reader cares about, which gets further than random bytes.
fn text_of(pieces: &[&'static str]) -> impl Strategy<Value = Vec<u8>> + use<> {
    let text = prop::collection::vec(select(pieces.to_vec()), 0..40)
        .prop_map(|pieces| pieces.concat().into_bytes());
    prop_oneof![4 => text, 1 => prop::collection::vec(any::<u8>(), 0..200)]
}

const FILE_PIECES: &[&str] = &[
    "0",
    "1",
    "2",
    "0 1\n",
    "1 0\n",
    "1,5",
    "-3.5",
    "1e308",
    "1e15",
    "1e-300",
    "nan",
    "a",
    "é",
    "x y z\n",
    "lat,lon\n",
    "source,target\n",
    "1 2 3\n",
    "0,0,0\n",
    " ",
    ",",
    ";",
    "\t",
    "\n",
    "\n",
    "\r",
    "\"",
    "#",
    "[",
    "]",
    "{",
    "}",
    "{}",
    "=",
    "\u{feff}",
    "\u{a0}",
    "true",
];
const LINK_PIECES: &[&str] = &[
    "nodes=",
    "events=",
    "links=",
    "packed=",
    "algorithms=",
    "topology=custom",
    "version=",
    "at=",
    "&",
    "&",
    "=",
    "5",
    "1e999",
    "-",
    ":",
    ":kick:",
    ",",
    "[",
    "]",
    "%",
    "%FF",
    "eJw",
    "begin",
    "end",
    "é",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_valid_scenario_gives_finite_numbers(scenario in valid_scenarios()) {
        let mut network = Network::new(scenario.clone()).unwrap();
        network.step(150).unwrap();
        let mut numbers = trace(&network).concat();
        for id in ALL_IDS {
            numbers.extend([network.gain(id).unwrap(), network.frequency_spread_hz(id).unwrap()]);
        }
        numbers.extend(network.beam("dkf", BeamOptions { samples: 4, ..BeamOptions::default() }).unwrap().power);
        if let Ok(theory) = network.theory() {
            numbers.extend(theory.residual_deg.iter().map(|floor| floor.1).chain([theory.lambda2, theory.paper_bound_deg]).chain(theory.limit_deg));
        }
        let trials = run_trials(scenario, TrialOptions { trials: 1, iterations: Some(9), first_trial: 3 }).unwrap();
        numbers.extend(ALL_IDS.map(|id| trials.summary(id).unwrap().residual_deg.unwrap().rms));
        prop_assert!(numbers.iter().all(|number| number.is_finite()));
    }

    #[test]
    fn a_scenario_survives_a_link_and_a_file(scenario in valid_scenarios()) {
        prop_assert_eq!(&crate::links::open(&link::write(&scenario).unwrap()).unwrap(), &scenario);
        prop_assert_eq!(Scenario::from_json(&scenario.to_value().to_string()).unwrap(), scenario);
    }

    #[test]
    fn any_file_gives_a_network_or_a_sentence(bytes in text_of(FILE_PIECES)) {
        for format in Format::ALL.iter().copied().map(Some).chain([None]) {
            match read_network(&bytes, ImportOptions { format, range: None }) {
                Ok(imported) => prop_assert!(Network::new(imported.scenario).unwrap().positions().as_flattened().iter().all(|x| x.is_finite())),
                Err(error) => prop_assert!(error.to_string().ends_with(['.', '?'])),
            }
        }
    }

    #[test]
    fn any_link_gives_a_scenario_or_a_sentence(bytes in text_of(LINK_PIECES)) {
        match crate::links::open(&String::from_utf8_lossy(&bytes)) {
            Ok(scenario) => prop_assert_eq!(scenario.check(), Ok(())),
            Err(error) => prop_assert!(error.to_string().ends_with(['.', '?'])),
        }
    }
}
