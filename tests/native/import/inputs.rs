//! Each file in tests/inputs stands for a kind that users bring.

use super::*;

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs");

pub fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FOLDER}/{name}")).unwrap()
}

/// A file, its nodes and links, and words that a note must have.
const LINKED: &[(&str, (u32, usize), &str)] = &[
    ("adjacency-list.txt", (8, 10), "its neighbours"),
    ("big-ids.tsv", (4, 3), ""),
    ("hash-names.txt", (4, 3), "2 comment lines, of which 2 could be data"),
    ("minus-one-matrix.txt", (4, 3), "-1 was read as no link"),
    ("node-weight.graphml", (3, 2), ""),
    ("old-node-link.json", (3, 2), ""),
    ("pandas-links.csv", (5, 5), "mark row 1 as the header"),
    ("printed-matrix.txt", (25, 25), ""),
    ("ring.graphml", (3, 3), ""),
    ("rssi-table.txt", (4, 4), "as no link"),
    ("same-name-three-ways.csv", (3, 3), "Unicode form or width"),
    ("tuple-names.txt", (4, 4), ""),
    ("weighted-links-4.txt", (4, 3), "weight of 0"),
    ("zero-weight-links.txt", (6, 5), "26 pairs with a weight of 0"),
];

/// A file, its nodes, the least range that connects them, and their first names.
const PLACED: &[(&str, u32, f64, &[&str])] = &[
    // A degree of latitude at 52° is 111,267 m.
    ("clamped.kml", 3, 11.1267, &["mast", "roof", "gate"]),
    ("diam-no-names.cfg", 3, 40.25, &[]),
    ("diam-pad-numbers.cfg", 3, 40.25, &["2", "7", "11"]),
    ("el-column.cfg", 3, 40.0, &[]),
    ("name-from-wrong-column.csv", 3, 5.0, &["1", "2", "3"]),
    ("node-list.json", 3, 4.0, &["n0", "n1", "n2"]),
    ("one-row-with-spaces.txt", 201, 10.5, &["P1", "P2", "P3"]),
    ("pandas-positions-no-index.csv", 4, 5.0, &[]),
    ("pandas-positions.csv", 4, 5.0, &["0", "1", "2"]),
    // A degree of latitude at 10° is 110,608 m.
    ("points.geojson", 3, 110.608, &["P0", "P1", "P2"]),
    ("points.kml", 3, 110.608, &["P0", "P1", "P2"]),
    ("tabs-then-spaces.cfg", 3, 40.0, &["P1", "P2", "P3"]),
    ("tag-in-name.csv", 3, 5.0, &["<b>Mast</b>", "Roof", "Gate"]),
    ("units-row.csv", 3, 5.0, &["A", "B", "C"]),
    ("xyz-diam-name.txt", 3, 40.0, &["D0", "D1", "D2"]),
];

/// A file, words of its refusal, and whether its table comes with that.
const REFUSED: &[(&str, &[&str], bool)] = &[
    ("blank-height.csv", &["Line 4, column 4", "mark this column unused"], true),
    ("gain-rows.txt", &["6 of the 9 rows", "\"gain\""], true),
    ("mics.xml", &["XML", "MicArray", "as CSV"], false),
    ("no-labels.gml", &["GML", "read_gml(path, label=\"id\")"], false),
    ("node-table.csv", &["no links or positions"], true),
    ("ring.dot", &["DOT", "Convert it"], false),
    ("ring.gml", &["GML", "Convert it"], false),
    ("roster.csv", &["no links or positions"], true),
    ("ring.net", &["Pajek", "Convert it"], false),
    ("spaced-names.txt", &["names seem to hold spaces"], true),
    ("swarm.yaml", &["YAML", "Convert it"], false),
];

#[test]
fn every_file_has_its_right_result_here() {
    let mut listed: Vec<&str> = LINKED.iter().map(|case| case.0).collect();
    listed.extend(PLACED.iter().map(|case| case.0).chain(REFUSED.iter().map(|case| case.0)));
    listed.extend(super::lengths::FILES);
    for file in std::fs::read_dir(FOLDER).unwrap().map(|file| file.unwrap().file_name()) {
        assert!(listed.contains(&file.to_str().unwrap()), "{file:?}");
    }
}

#[test]
fn files_of_links() {
    for &(file, expected, note) in LINKED {
        let imported = read(input(file));
        assert_eq!(size(&imported), expected, "{file}");
        assert_mentions(imported.notes.concat(), &[note]);
    }
    assert_eq!(names(&read(input("tuple-names.txt"))), ["(0, 0)", "(1, 0)", "(0, 1)", "(1, 1)"]);
    assert_eq!(
        names(&read(input("big-ids.tsv"))),
        ["5000000001", "5000000002", "9007199254740992", "9007199254740993"]
    );
    assert_eq!(
        read(input("rssi-table.txt")).scenario.links.unwrap(),
        [[0, 1], [0, 2], [1, 2], [2, 3]]
    );
}

#[test]
fn files_of_positions() {
    for &(file, nodes, least, first_names) in PLACED {
        let imported = read(input(file));
        assert_eq!(size(&imported), (nodes, nodes as usize - 1), "{file}");
        assert_within(imported.range.unwrap().least, least, 1e-5);
        assert!(names(&imported).iter().take(3).eq(first_names), "{file}");
    }
}

#[test]
fn files_that_are_refused() {
    for &(file, words, has_table) in REFUSED {
        let reading = read_network_with(&input(file), &ImportChoices::default());
        assert_mentions(reading.imported.unwrap_err(), words);
        assert_eq!(reading.table.is_some(), has_table, "{file}");
    }
}

#[test]
fn the_user_settles_what_the_file_cannot() {
    let headed = read_with(input("pandas-links.csv"), |choices| choices.header = Some(true));
    assert_eq!(size(&headed), (5, 4));
    let level = read_with(input("blank-height.csv"), |choices| {
        choices.columns = Some(vec![Role::Name, Role::Latitude, Role::Longitude]);
    });
    assert_eq!(names(&level), ["S1", "S2", "S3"]);
    assert_mentions(level.notes.concat(), &["Ignored column \"Elevation (m)\""]);
}

#[test]
fn another_encoding_line_end_or_letter_case_gives_the_same_links() {
    let files = LINKED.iter().map(|case| case.0).chain(PLACED.iter().map(|case| case.0));
    for file in files {
        let text = String::from_utf8(input(file)).unwrap();
        let utf16 = text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [utf16, text.to_uppercase().into_bytes(), text.to_lowercase().into_bytes()] {
            assert_eq!(read(saved).scenario.links, read(&text).scenario.links, "{file}");
        }
    }
}

#[test]
fn a_long_file_of_the_wrong_kind_is_refused_as_a_short_one_is() {
    let rows: String =
        (0..12_000).map(|row| format!("gain {} {} -64.5\n", row / 110, row % 110)).collect();
    assert_mentions(refusal(rows), &["10,000 of the first 10,000 rows", "\"gain\""]);
}

#[test]
fn neither_a_thousand_nor_a_weight_is_taken_for_another_node() {
    for text in ["1,2\n2,3\n3,1\n3,\"1,000\"\n", "1;2\n2;3\n3;1\n3;1.000\n"] {
        assert_mentions(refusal(text), &["Line 4, column 2"]);
    }
    assert_eq!(size(&read("1,2\n2,\"1,000\"\n\"1,000\",\"2,000\"\n")), (4, 3));
    assert_mentions(refusal("target,weight\nroof,0.8\ngate,1\nroof,2\n"), &["holds weights"]);
}
