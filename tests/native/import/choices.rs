//! The table's preview, and the user's corrections.

use super::*;
use Role::{From, Latitude, Longitude, Name, To, Unused, Weight, X, Y};

const SURVEY: &str =
    "Survey of the roof\nsite,kind,a,b\nA,horn,52.915,6.869\nB,horn,52.916,6.869\n";

#[test]
fn the_preview_has_the_first_rows_their_lines_and_the_roles() {
    let text =
        format!("{SURVEY}{}", (0..20).map(|n| format!("C{n},horn,53,{n}\n")).collect::<String>());
    let table = read_network_with(text.as_bytes(), &ImportChoices::default()).table.unwrap();
    assert_eq!((table.header, table.row_count, table.rows.len()), (true, 23, 6));
    assert_eq!((table.lines[1], table.rows[1].join(" ")), (3, "A horn 52.915 6.869".into()));
    assert_eq!(table.columns, [Name, Unused, X, Y]);
    let refused =
        read_network_with(format!("{text}D,horn,,1").as_bytes(), &ImportChoices::default());
    assert_eq!(refused.table.unwrap().lines, [2, 3, 4, 5, 6, 7, 25]);
}

#[test]
fn the_roles_decide_the_format() {
    let with = |roles: &[Role]| read_with(SURVEY, |choices| choices.columns = Some(roles.to_vec()));
    let on_earth = with(&[Name, Name, Latitude, Longitude]);
    assert_eq!(names(&on_earth), ["A horn", "B horn"]);
    assert_within(on_earth.range.unwrap().least, 111.28, 1e-4);
    let linked = with(&[To, From, Weight]);
    assert_eq!((linked.format, names(&linked)), (Format::Edges, vec!["horn", "A", "B"]));
    assert_mentions(linked.notes.concat(), &["Ignored column \"b\""]);
}

#[test]
fn the_header_can_be_switched_off() {
    let links = read_with("from,to\nto,roof\n", |choices| choices.header = Some(false));
    assert_eq!(names(&links), ["from", "to", "roof"]);
    let points = read_with("0,1\n0.5,1.5\n2.5,1.5\n", |choices| choices.header = Some(false));
    assert_eq!(points.scenario.nodes, 3);
}

#[test]
fn roles_that_make_no_array_are_refused_and_keep_the_table() {
    for (roles, words) in [
        (&[X, X, Y][..], "Only one column can be \"x\""),
        (&[From, Unused, X], "Choose one pair"),
        (&[From, To, X, Y], "Choose one pair"),
        (&[Name, Unused, Unused, X, Y], "Column 5"),
    ] {
        let choices = choose(|choices| choices.columns = Some(roles.to_vec()));
        let reading = read_network_with(SURVEY.as_bytes(), &choices);
        assert_mentions(reading.imported.unwrap_err(), &[words]);
        assert_eq!(reading.table.unwrap().columns[..3], roles[..3]);
    }
}

#[test]
fn a_code_page_is_noted_and_can_be_chosen() {
    let bytes = encoding_rs::WINDOWS_1251.encode("Мачта,Крыша\n").0;
    let assumed = read_network_with(&bytes, &ImportChoices::default());
    assert_eq!(assumed.assumed_encoding.as_deref(), Some("windows-1252"));
    assert_mentions(assumed.imported.unwrap().notes.concat(), &["Windows-1252"]);
    let chosen = read_with(&bytes, |choices| choices.encoding = Some("cp1251".into()));
    assert_eq!(names(&chosen), ["Мачта", "Крыша"]);
    let unknown = choose(|choices| choices.encoding = Some("runes".into()));
    assert_mentions(read_network_with(&bytes, &unknown).imported.unwrap_err(), &["\"runes\""]);
}
