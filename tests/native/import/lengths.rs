//! An array keeps its heights and its unit, so that its lengths are true.

use super::inputs::input;
use super::*;
use phase_consensus::{
    LinkBudget, PlanOptions, Topology, link_snr_db, permalink, plan, write_network,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

pub const FILES: [&str; 6] = [
    "square-km.csv",
    "square-m.csv",
    "swarm-3d.csv",
    "towers.csv",
    "tracks.csv",
    "typed-points.txt",
];
const BUDGET: LinkBudget = LinkBudget { power_dbm: 0.0, noise_figure_db: 6.0 };

fn within(bytes: impl AsRef<[u8]>, range: f64) -> Scenario {
    read_with(bytes, |choices| choices.range = Some(range)).scenario
}

fn median_m(scenario: &Scenario) -> f64 {
    link_snr_db(scenario, BUDGET).unwrap().1
}

#[test]
fn a_unit_is_reported_and_the_files_numbers_stay() {
    let Imported { scenario, range, .. } = read(input("square-km.csv"));
    assert_eq!(scenario.positions.as_ref().unwrap()[3], [0.1, 0.1]);
    assert_eq!(
        (scenario.unit_m, range.unwrap().unit, range.unwrap().least),
        (Some(1e3), Some("km"), 0.1)
    );
    assert_eq!(
        link_snr_db(&scenario, BUDGET),
        link_snr_db(&read(input("square-m.csv")).scenario, BUDGET)
    );
}

#[test]
fn a_unit_may_stand_in_a_heading_a_title_a_column_or_a_member() {
    let rows = "a,0,0\nb,2,0\nc,0,2\n";
    for (text, unit_m) in [
        (format!("name,x,y\n{rows}"), None),
        (format!("name,x (east),y (north)\n{rows}"), None),
        (format!("name,x (ECEF),y (ECEF)\n{rows}"), None),
        (format!("Masts in the field, 5 km away\nname,x,y\n{rows}"), None),
        ("name,x,y,cable (ft)\na,0,0,3\nb,2,0,3\n".into(), None),
        (format!("name,x_mm,y_mm\n{rows}"), Some(1e-3)),
        (format!("name,x in feet,y in feet\n{rows}"), Some(0.3048)),
        (format!("name,xKm,yKm\n{rows}"), Some(1e3)),
        (format!("name,East [mi],North [mi]\n{rows}"), Some(1609.344)),
        (format!("name,x (100 m),y (100 m)\n{rows}"), Some(100.0)),
        (format!("name,x,y\n-,cm,cm\n{rows}"), Some(0.01)),
        (format!("Positions in km\nname,x,y\n{rows}"), Some(1e3)),
        (format!("# units: ft\n{rows}"), Some(0.3048)),
        ("name,x,y,unit\na,0,0,km\nb,2,0,km\n".into(), Some(1e3)),
        (r#"{"units": "km", "nodes": [{"x": 0, "y": 0}, {"x": 2, "y": 0}]}"#.into(), Some(1e3)),
    ] {
        let scenario = read(&text).scenario;
        assert_eq!(
            (scenario.unit_m, median_m(&scenario)),
            (unit_m, 2.0 * unit_m.unwrap_or(1.0)),
            "{text}"
        );
    }
}

#[test]
fn a_unit_that_cannot_be_used_gives_no_snr() {
    let rows = "a,0,0\nb,2,0\nc,0,2\n";
    for text in [
        format!("name,x (λ),y (λ)\n{rows}"),
        format!("name,x_px,y_px\n{rows}"),
        format!("name,x (furlong),y (furlong)\n{rows}"),
        format!("name,x (x1000),y (x1000)\n{rows}"),
        format!("Heights in ft\nname,x,y\n{rows}"),
        "name,x,y,unit\na,0,0,km\nb,2,0,m\n".into(),
    ] {
        let Imported { scenario, notes, .. } = read(&text);
        assert_mentions(notes.concat(), &["Plan needs a unit of length"]);
        assert_mentions(link_snr_db(&scenario, BUDGET).unwrap_err(), &["no known unit"]);
    }
    assert_mentions(refusal("x,y,z (ft)\n0,0,0\n5,0,30\n"), &["\"z (ft)\" has a unit"]);
    assert_mentions(
        read("x (km),y,z\n0,0,0\n5,0,3\n").notes.concat(),
        &["\"z\" was taken to be in km"],
    );
}

#[test]
fn heights_count_in_the_link_budget_and_in_path_loss() {
    assert_within(median_m(&within(input("swarm-3d.csv"), 70.0)), 49.3, 1e-3);
    assert_within(median_m(&within(input("towers.csv"), 60.0)), 50.01, 1e-4);
    // The middle of a tall mast is as far from its ends as the next mast is, so all links are alike.
    let masts = "x,y,z\n0,0,0\n0,0,50\n50,0,0\n0,50,0\n-50,0,0\n0,-50,0\n";
    let spread_deg = |exponent: f64| {
        let radio =
            json!({"dynamics": "radio", "algorithms": ["dfpc"], "pathLossExponent": exponent});
        *run(with(within(masts, 50.0).to_value(), radio), 50)
            .history("dfpc")
            .unwrap()
            .last()
            .unwrap()
    };
    assert_within(spread_deg(4.0), spread_deg(0.0), 1e-4);
}

#[test]
fn a_link_a_scenario_file_and_an_export_keep_heights_and_unit() {
    let text =
        String::from_utf8(input("swarm-3d.csv")).unwrap().replace("x,y,z", "x (ft),y (ft),z (ft)");
    let feet = within(text, 70.0);
    for unit_m in [feet.unit_m, Some(0.37), Some(0.0), None] {
        let scenario = Scenario { unit_m, ..feet.clone() };
        assert_eq!(read(scenario.to_value().to_string()).scenario, scenario);
        let opened = permalink::read(&permalink::write(&scenario).unwrap(), &[]).unwrap();
        assert_eq!(Scenario::from_value(&opened.fields).unwrap(), scenario);
        for format in [Format::Edges, Format::Positions] {
            assert_eq!(read(write_network(&scenario, format).unwrap()).scenario, scenario);
        }
    }
}

#[test]
fn heights_and_a_unit_that_are_left_without_positions_do_nothing() {
    let left = Scenario {
        positions: None,
        links: None,
        labels: None,
        topology: Topology::Grid,
        nodes: 16,
        ..read(input("swarm-3d.csv")).scenario
    };
    let radio = json!({"dynamics": "radio", "pathLossExponent": 2});
    let plain = Scenario { heights: None, ..left.clone() };
    assert_eq!(
        trace(&run(with(left.to_value(), radio.clone()), 5)),
        trace(&run(with(plain.to_value(), radio), 5))
    );
}

#[test]
fn a_pair_that_is_exactly_the_range_apart_is_linked_in_any_unit() {
    assert_eq!(within("x,y\n0.2,0\n0.3,0\n0.4,0\n", 0.1).links.unwrap(), [[0, 1], [1, 2]]);
}

#[test]
fn typed_points_are_positions_and_a_log_of_tracks_gets_a_note() {
    let typed = read(input("typed-points.txt"));
    assert_eq!(names(&typed), ["Mast", "Roof", "Shed", "Gate"]);
    assert_eq!(typed.scenario.positions.unwrap()[3], [20.0, 15.0]);
    assert_mentions(read(input("tracks.csv")).notes.concat(), &["only 3 names", "\"time\""]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn one_array_in_metres_kilometres_and_feet_gives_one_plan(
        points_m in prop::collection::vec([0.0..100.0, 0.0..100.0, 0.0..60.0_f64], 4..10),
    ) {
        let [metres, others @ ..] = [("m", 1.0), ("km", 1e3), ("ft", 0.3048)].map(|(unit, unit_m)| {
            let rows = points_m.iter().map(|point| point.map(|at| (at / unit_m).to_string()).join(","));
            let text = format!("x ({unit}),y ({unit}),z ({unit})\n{}", Vec::from_iter(rows).join("\n"));
            let array = Scenario { carrier_hz: 915e6, ..within(text, 90.0 / unit_m) };
            let fields = json!({"dynamics": "radio", "algorithms": ["relay"], "pathLossExponent": 2,
                "beta1": 1e-22, "beta2": 1e-20, "snrDb": link_snr_db(&array, BUDGET).unwrap().0});
            let scenario = Scenario::from_value(&with(array.to_value(), fields)).unwrap();
            plan(scenario, PlanOptions::default()).unwrap().plans.remove(0).1.unwrap()
        });
        for other in others {
            prop_assert_eq!(&other.scenario.links, &metres.scenario.links);
            prop_assert_eq!(other.scenario.interval_s, metres.scenario.interval_s);
            assert_within(other.figures.airtime, metres.figures.airtime, 1e-3);
            assert_within(other.figures.spread_deg, metres.figures.spread_deg, 1e-3);
        }
    }
}
