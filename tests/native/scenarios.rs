use crate::*;
use phase_consensus::Error;
use serde_json::json;

#[test]
fn a_refusal_names_the_field_the_value_and_what_is_allowed() {
    let custom = |links| json!({"topology": "custom", "nodes": 3, "links": links});
    for (fields, parts) in [
        (json!({"node": 5}), &["\"node\"", "Did you mean \"nodes\""][..]),
        (json!({"snr": 5}), &["Did you mean \"snrDb\""]),
        (json!({"nodes": "many"}), &["nodes", "\"many\"", "whole number from 2"]),
        (json!({"nodes": 2.5}), &["nodes", "2.5", "whole"]),
        (json!({"nodes": 1e9}), &["nodes", "1e9", "limit of 10,000"]),
        (json!({"seed": null}), &["seed", "null"]),
        (json!({"topology": "rnig"}), &["topology", "Did you mean \"ring\"", "small-world"]),
        (json!({"algorithms": ["dfpc", "kfdfpc"]}), &["algorithms[1]", "Did you mean \"kf-dfpc\""]),
        (json!({"algorithms": []}), &["algorithms", "one or more"]),
        (json!({"algorithms": ["dkf", "dkf"]}), &["\"dkf\" twice"]),
        (json!({"nodes": 100, "connectivity": 0.01}), &["connectivity", "0.01", "0.02"]),
        (json!({"intervalS": 1e-8}), &["intervalS", "1e-8", "1e-7", "one sample"]),
        (json!({"lmsStep": 0}), &["lmsStep", "above 0"]),
        (json!({"linkLoss": 1}), &["linkLoss", "below 1"]),
        (json!({"noise": 1}), &["noise", "true or false"]),
        (json!({"version": 2, "future": 1}), &["version is 2", "newer"]),
        (
            json!({"topology": "complete", "nodes": 10_000}),
            &["49,995,000", "limit of 1,000,000 links"],
        ),
        (json!({"links": [[0, 1]]}), &["links", "\"custom\""]),
        (json!({"topology": "custom"}), &["links", "missing"]),
        (custom(json!([[0, 3]])), &["links[0]", "0 to 2"]),
        (custom(json!([[0, 1], [1, 1]])), &["links[1]", "different"]),
        (custom(json!([[0, 1], [1, 0]])), &["0 and 1 twice"]),
        (custom(json!([[0, 1], [1]])), &["links[1]", "pair"]),
        (
            json!({"nodes": 2, "initial": {"frequencyHz": [0], "phaseRad": [0, 0]}}),
            &["initial.frequencyHz", "1 entries", "2 nodes"],
        ),
        (
            json!({"events": [{"at": 1, "kind": "fial", "node": 0}]}),
            &["events[0].kind", "Did you mean \"fail\""],
        ),
        (json!({"events": [{"kind": "fail", "node": 0}]}), &["events[0].at", "missing"]),
        (
            json!({"events": [{"at": 1, "kind": "kick", "node": 0, "phase": 1}]}),
            &["Did you mean \"phaseRad\""],
        ),
        (
            json!({"events": [{"at": 1, "kind": "fail", "node": 30}]}),
            &["events[0].node", "30", "29"],
        ),
        (
            json!({"events": vec![json!({"at": 1, "kind": "join", "node": 0}); 10_001]}),
            &["limit of 10,000 events"],
        ),
        (json!([1]), &["plain object"]),
    ] {
        assert_mentions(Scenario::from_value(&fields).unwrap_err(), parts);
    }
}

#[test]
fn a_scenario_built_in_rust_is_checked_too() {
    let error = Network::new(Scenario { snr_db: f64::NAN, ..Scenario::default() }).err().unwrap();
    assert!(matches!(&error, Error::Field { field, .. } if field == "snrDb"));
    assert_mentions(error, &["NaN", "-40 to 100"]);
}

#[test]
fn defaults_follow_the_node_count_and_the_custom_fields() {
    assert_eq!(scenario(json!({"nodes": 4})).connectivity(), 0.5);
    assert_eq!(scenario(json!({"topology": "custom", "links": [[0, 4]]})).nodes, 5);
    assert_eq!(
        scenario(json!({"topology": "custom", "links": [[0, 1]], "labels": ["a", "b", "c"]})).nodes,
        3
    );
}

#[test]
fn a_network_refuses_what_it_does_not_have_and_carries_on() {
    let mut network = run(json!({"algorithms": ["dfpc"]}), 3);
    assert_mentions(network.spread_deg("dkf").unwrap_err(), &["\"dkf\"", "dfpc"]);
    assert_mentions(network.step(u32::MAX).unwrap_err(), &["limit of 100,000,000"]);
    assert_mentions(network.node("dfpc", 30).unwrap_err(), &["node is 30"]);
    assert_eq!(network.iteration(), 3);
}

#[test]
fn deeply_nested_json_is_refused() {
    assert_mentions(
        Scenario::from_json(&"[".repeat(1_000_000)).unwrap_err(),
        &["nesting", "limit"],
    );
}

#[test]
fn a_flood_of_objects_is_refused_before_it_is_parsed_but_colons_in_names_are_not() {
    let flood = format!(r#"{{"events": [{}"#, r#"{"":0},"#.repeat(100_000));
    assert_mentions(Scenario::from_json(&flood).unwrap_err(), &["limit of 10,000 events"]);
    let named = json!({"topology": "custom", "links": [], "labels": vec![format!("\"{}", ":".repeat(100)); 1000]});
    assert_eq!(Scenario::from_json(&named.to_string()).unwrap().nodes, 1000);
}
