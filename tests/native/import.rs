mod choices;
mod datasheets;
mod formats;
mod inputs;
mod lengths;
mod round_trip;
mod tables;

use crate::*;
use phase_consensus::{
    Error, Format, ImportChoices, ImportOptions, Imported, Role, read_network, read_network_with,
};

const PATH: [[u32; 2]; 3] = [[0, 1], [1, 2], [2, 3]];

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Imported {
    read_network(text.as_ref(), ImportOptions::default()).unwrap()
}

fn choose(change: impl FnOnce(&mut ImportChoices)) -> ImportChoices {
    let mut choices = ImportChoices::default();
    change(&mut choices);
    choices
}

#[track_caller]
fn read_with(text: impl AsRef<[u8]>, change: impl FnOnce(&mut ImportChoices)) -> Imported {
    read_network_with(text.as_ref(), &choose(change)).imported.unwrap()
}

/// The numbers of nodes and links.
fn size(imported: &Imported) -> (u32, usize) {
    (imported.scenario.nodes, imported.scenario.links.as_ref().unwrap().len())
}

fn names(imported: &Imported) -> Vec<&str> {
    imported.scenario.labels.iter().flatten().map(String::as_str).collect()
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>) -> Error {
    read_network(text.as_ref(), ImportOptions::default()).unwrap_err()
}

#[track_caller]
fn assert_all_give_the_path(format: Format, texts: &[&str]) {
    for text in texts {
        let imported = read_network(text.as_bytes(), ImportOptions::default())
            .unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(
            (imported.format, imported.scenario.links.as_deref()),
            (format, Some(&PATH[..])),
            "{text:?}"
        );
    }
}

#[test]
fn edge_lists_as_people_and_networkx_write_them() {
    assert_all_give_the_path(
        Format::Edges,
        &[
            "0 1\n1 2\n2 3",
            "1,2\r\n2,3\r\n3,4\r\n",
            "2 3\r0 1\r1 2",
            "a b\nb c\nc d\n",
            "Node 1,Node 2\nNode 2,Node 3\nNode 3,Node 4\n",
            "node1,node2\n0,1\n1,2\n2,3\n",
            "0 1 {}\n1 2 {'weight': 3, 'kind': 'a'}\n2 3 {}\n",
            "0 1 0.5\n1 2 0.25\n2 3 2\n",
            "0.000000e+00 1.000000e+00\n1.000000e+00 2.000000e+00\n2.000000e+00 3.000000e+00\n",
            "Links of the roof array\n\nWeight;TARGET;Source\n0,5;b;a\n1,5;c;b\n;;\n2;d;c\n",
            ",source,target\n0,a,b\n1,b,c\n2,c,d\n",
            "# links\n% more\n\"Smith, A\",b\nb,c # spare\nc, \"d\"\n",
            "[(0, 1), (1, 2), (2, 3)]",
        ],
    );
}

#[test]
fn matrices_as_matlab_numpy_and_pandas_write_them() {
    assert_all_give_the_path(
        Format::Matrix,
        &[
            "0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n",
            "   0.0e+00   1.0e+00   0.0e+00   0.0e+00\n   1.0e+00   0.0e+00   1.0e+00   0.0e+00\n   0.0e+00   1.0e+00   0.0e+00   1.0e+00\n   0.0e+00   0.0e+00   1.0e+00   0.0e+00\n",
            ",0,1,2,3\n0,0,1,0,0\n1,1,0,1,0\n2,0,1,0,1\n3,0,0,1,0\n",
            "0,1,2,3\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n",
            "\ta\tb\tc\td\na\tFalse\tTrue\tFalse\tFalse\nb\tTrue\tFalse\tTrue\tFalse\nc\tFalse\tTrue\tFalse\tTrue\nd\tFalse\tFalse\tTrue\tFalse\n",
            "   w  x  y  z\nw  0  1  0  0\nx  1  0  1  0\ny  0  1  0  1\nz  0  0  1  0\n",
            "Row,a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n",
            "a,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n",
            "A = [0 1 0 0; 1 0 1 0; 0 1 0 1; 0 0 1 0];",
            "[[0. 1. 0. 0.]\n [1. 0. 1. 0.]\n [0. 1. 0. 1.]\n [0. 0. 1. 0.]]",
        ],
    );
}

#[test]
fn positions_as_people_save_them() {
    assert_all_give_the_path(
        Format::Positions,
        &[
            "0.5 0\n1.5 0\n2.5 0\n3.5 0\n",
            "# x y\n0 0\n1 0\n2 0\n3 0\n",
            "id x_location y_location\n1 21.5 23\n2 22.5 23\n3 23.5 23\n4 24.5 23\n",
            "1 10 20\n2 11 20\n3 12 20\n4 13 20\n",
            "Roof array, 2nd survey\nNAME;X (m);Y (m)\nA;0,5;1.000,25\nB;1,5;1.000,25\nC;2,5;1.000,25\nD;3,5;1.000,25\n",
            "A 0,5 1\nB 1,5 1\nC 2,5 1\nD 3,5 1\n",
            "Name\tNumber\tBeamID\tE\t    N\t    U\n\nT1\t0\t0\t0.0\t0.0\t    0.0\nT2\t1\t0\t0.0\t0.0\t    2.0\nT3\t2\t0\t0.0\t0.0\t    4.0\nT4\t3\t0\t0.0\t0.0\t    6.0\n",
            "name,x,y\nTile 1,\"−1,000.5\",0\nTile 2,−999.5,0\nTile 3,-998.5,0\nTile 4,-997.5,0\n",
        ],
    );
}

#[test]
fn every_encoding_gives_the_same_names() {
    let text = "Zürich,Genève\r\nGenève,Köln\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    let windows: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows,
    ] {
        assert_eq!(read(bytes).scenario.labels.unwrap(), ["Zürich", "Genève", "Köln"]);
    }
}

#[test]
fn the_default_range_is_the_least_that_connects() {
    let text = "name,x,y,z\na,0,0,0\nb,1,2,2\nc,1,2,7\n";
    let with_range =
        |range| read_network(text.as_bytes(), ImportOptions { range, format: None }).unwrap();
    assert_eq!(with_range(None).range.unwrap().used, 5.0);
    assert_eq!(read("x y\n0 0\n4 4").range.unwrap().least_rounded_up, 5.657);
    assert_eq!(with_range(Some(8.0)).scenario.links.unwrap().len(), 3);
    assert_mentions(with_range(Some(4.99)).notes.concat(), &["2 separate parts"]);
}

#[test]
fn earth_centred_positions_are_drawn_as_a_map_and_named_by_two_columns() {
    // On the equator at 90° east, where east is −x and north is +z.
    let imported = read(
        "STATION,FIELD,ETRS-X,ETRS-Y,ETRS-Z\nS1,A,0,6378000,0\nS1,B,-30,6378000,0\nS2,A,0,6378000,30\n",
    );
    assert_eq!(imported.scenario.labels.unwrap(), ["S1 A", "S1 B", "S2 A"]);
    assert_eq!(
        imported.scenario.positions.unwrap(),
        [[-10.0, -10.0], [20.0, -10.0], [-10.0, 20.0]]
    );
}

#[test]
fn latitude_and_longitude_become_metres_even_across_the_date_line() {
    let imported = read(
        "site,Longitude (E),Latitude (N)\na,179.9995,60\nb,-179.9995,60\nc,179.9995,60.0001\n",
    );
    // A degree of longitude at 60° is 55,800 m, and one of latitude 111,412 m.
    assert_within(imported.range.unwrap().least, 55.8, 1e-4);
    let at = imported.scenario.positions.unwrap();
    assert_within(at[1][0] - at[0][0], 55.8, 1e-3);
    assert_within(at[2][1] - at[0][1], 11.141, 1e-3);
}

#[test]
fn what_is_dropped_or_assumed_is_in_the_notes() {
    let notes = read("a b\na b\nb a\nb c\nc c\nd e\n").notes.concat();
    assert_mentions(
        notes,
        &["1 self-link", "1 repeated link", "2 one-way links", "2 separate parts"],
    );
    assert_mentions(read("0 1 0\n0 0 1\n0 0 0\n").notes.concat(), &["2 one-way links"]);
    assert_mentions(read("10 20\n20 30\n").notes.concat(), &["18 numbers"]);
}

#[test]
fn three_whole_columns_say_how_they_were_read_and_can_be_switched() {
    let text = "1 10 20\n2 11 20\n3 12 20\n4 13 20\n";
    assert_mentions(read(text).notes.concat(), &["taken for node positions", "\"edges\""]);
    assert_mentions(
        read("0 1 5\n0 2 7\n1 2 9\n2 3 1\n").notes.concat(),
        &["taken for a list of links", "\"positions\""],
    );
    let forced =
        read_network(text.as_bytes(), ImportOptions { format: Some(Format::Edges), range: None });
    assert_eq!(forced.unwrap().scenario.nodes, 8);
}

#[test]
fn a_bad_cell_is_refused_with_its_line_and_column() {
    for (text, place) in [
        ("# c\nname,x,y\n\na,0,0\nb,1,oops\nc,2,0\n", (5, 3)),
        ("x,y\n0,0\n1,NaN\n2,0\n", (3, 2)),
        ("x,y\n0,0\n1,5,2\n2,0\n3,0\n", (3, 3)),
        ("lat,lon\n0,0\n91,0\n", (3, 1)),
        ("0 1\n1\n2 3\n3 4\n", (2, 2)),
        ("0 1\n1 2\n2 e\n3 4\n", (3, 2)),
        ("0,1,0,0\n1,0,?,0\n0,1,0,1\n0,0,1,0\n", (2, 3)),
        ("a,b\nb,c\nc,\"d\nd,e\n", (3, 2)),
        (",a,b,c\nb,1,0,1\na,0,1,0\nc,0,1,0\n", (2, 1)),
    ] {
        let error = refusal(text);
        assert!(
            matches!(error, Error::Cell { line, column, .. } if (line, column) == place),
            "{text:?}: {error}"
        );
    }
}

#[test]
fn files_that_hold_no_network_or_too_large_a_one_say_so() {
    assert_mentions(refusal(""), &["no rows"]);
    assert_mentions(
        refusal(format!("{}\n", "1 ".repeat(1500)).repeat(1500)),
        &["1,124,250 links, over"],
    );
    assert_mentions(refusal(b"PK\x03\x04"), &["CSV"]);
    assert_mentions(refusal("0 1 0 0 0\n1 0 1 0 0\n0 1 0 1 0\n"), &["square", "3 rows of 5"]);
    assert_mentions(refusal(vec![b'1'; 10_000_001]), &["limit of 10 MB"]);
    assert_mentions(
        refusal((0..20_000).map(|node| format!("0 {node}\n")).collect::<String>()),
        &["limit of 10,000 nodes"],
    );
    assert_mentions(refusal("0.5 0.5\n".repeat(2000)), &["limit of 1,000,000 links"]);
}

#[test]
fn a_scenario_file_comes_whole() {
    let imported = read("\u{feff} {\"nodes\": 12, \"snrDb\": 3}");
    assert_eq!(
        (imported.format, imported.scenario.nodes, imported.scenario.snr_db),
        (Format::Scenario, 12, 3.0)
    );
}

#[test]
fn windows_1252_matches_the_encoding_standard() {
    let name: Vec<u8> = [b'a'].into_iter().chain(0x80..=0xff).collect();
    let labels = read([&name[..], b",b"].concat()).scenario.labels.unwrap();
    assert_eq!(labels[0], encoding_rs::WINDOWS_1252.decode(&name).0);
}

#[test]
fn letter_case_fences_and_a_total_row_change_nothing() {
    assert_all_give_the_path(
        Format::Edges,
        &["Äs b\nB c\nc d\näS b\n", "```csv\n0,1\n1,2\n2,3\n```\n"],
    );
    assert_all_give_the_path(
        Format::Positions,
        &["name,x,y\na,0,1\nb,1,1\nc,2,1\nd,3,1\nTotal,6,4\n"],
    );
    assert_mentions(read("a b\nB c\n").notes.concat(), &["letter case", "\"B\""]);
}

#[test]
fn a_damaged_file_is_not_read_as_something_else() {
    assert_eq!(read("0,0\n10,0\n0,10\n10,10\n").format, Format::Positions);
    assert_mentions(refusal("name,x,y,z\n"), &["0 nodes"]);
    assert_mentions(refusal(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nd,1,0,0\ne,1,0,0\n"), &["square"]);
    assert_mentions(refusal("// mine\n{\"nodes\": 4, \"seed\": 2}"), &["not valid JSON", "line 1"]);
    assert_mentions(
        refusal(["é,ü\nü,".as_bytes(), &b"\xe9\n"[..]].concat()),
        &["mostly UTF-8", "line 2"],
    );
}
