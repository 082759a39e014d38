//! Tables whose likeliest reading is easy to get wrong.

use super::*;

#[test]
fn adjacency_lists_however_they_are_written() {
    assert_all_give_the_path(
        Format::Adjacency,
        &[
            "# from NetworkX\n0 1\n1 2\n2 3\n3\n",
            "N 0\tN 1\nN 1\tN 0\tN 2\nN 2\tN 1\tN 3\nN 3\tN 2\n",
            "N 0|N 1\nN 1|N 2\nN 2|N 3\nN 3\n",
            "a,b,\nb,a,c\nc,b,d\nd,c,\n",
            "A: B\nB: A, C\nC: B, D\nD: C\n",
            "node neighbours\n1 2\n2 1 3\n3 2 4\n4 3\n",
        ],
    );
    // Every row is as long, and could be a weighted link or a numbered point.
    assert_eq!(size(&read("0 1 4\n1 0 2\n2 1 3\n3 2 4\n4 3 0\n")), (5, 5));
    assert_eq!(size(&read("0 1 2 3\n1 4 5\n2 6\n")), (7, 6));
    let chosen = read_with("A: B C\nB: D\n", |choices| choices.format = Some(Format::Adjacency));
    assert_eq!(size(&chosen), (4, 3));
}

#[test]
fn links_as_programs_print_them() {
    assert_all_give_the_path(
        Format::Edges,
        &[
            "[('a', 'b', {'weight': 2}), ('b', 'c d', {}), ('c d', 'e', {}), ('a', 'e', {'weight': 0})]",
            "[((0, 0), (0, 1)), ((0, 1), (1, 1)), ((1, 1), (1, 0))]",
            "[\n [\n  \"a\",\n  \"b\"\n ],\n [\"b\", \"c\"], [\"c\", \"d\"]\n]",
            "(0, 0),(1, 0)\n(1, 0),(1, 1)\n(1, 1),(0, 1)\n",
            "from,to\n-,-\n1,2\n2,3\n3,4\n",
            "Node 0,Node 1\nNode 2,Node 1\nNode 2,Node 3\n",
            "Roof survey\nNode 0\tNode 1\nNode 1\tNode 2\nNode 2\tNode 3\n",
            "Roof survey\nNode 0, Node 1, 7\nNode 1, Node 2, 1\nNode 2, Node 3, 7\n",
            "0 1 {'weight': 4}\n1 2 {'weight': 5}\n2 3 {'weight': 3}\n",
            "   source  target\n0       2       3\n1       1       2\n2       0       1\n",
            r#"[{"from": [0, 0], "to": [0, 1]}, {"from": [0,1], "to": [1, 1]}, {"from": [1, 1], "to": [1, 0]}]"#,
            "a -> b\nb -> c\nc -> d\n",
            ",0,1\n0,a,b\n1,b,c\n2,c,d\n",
            "0,1\na,b\nb,c\nc,d\n",
            "Site A,Site B\nx,y\ny,z\nz,w\n",
            "TX_1,RX_1\nTX_2,RX_1\nTX_2,RX_2\n",
            "source,target,weight\n-,-,dB\na,b,3\nsource,target,weight\nb,c,4\nc,d,1\na,d,0\n",
        ],
    );
}

#[test]
fn a_matrix_may_mark_no_link_in_many_ways() {
    assert_all_give_the_path(
        Format::Matrix,
        &[
            ",a,b,c,d\na,,1,,\nb,1,,1,\nc,,1,,1\nd,,,1,\n",
            "Node 1;Node 2;north;east\n1;1;0;0\n1;1;1;0\n0;1;1;1\n0;0;1;1\n",
            "Links, in dBm\nTx    1    2    3    4\n1 |   -  -51\n2 | -52       -48\n3 |      -47       -66\n4 |           -65\n",
            ",1,0,0\n1,,1,0\n0,1,,1\n0,0,1,\n",
            "0 2 inf inf\n2 0 1 inf\ninf 1 0 3\ninf inf 3 0\n",
            "-999 -60 -999 -999\n-61 -999 -80 -999\n-999 -80 -999 -50\n-999 -999 -52 -999\n",
            "0 -60 0 0\n-61 0 -80 0\n0 -80 0 -50\n0 0 -52 0\n",
            "1 -1 0 0\n-1 2 -1 0\n0 -1 2 -1\n0 0 -1 1\n",
            "array([[0, 1, 0,\n 0],\n [1, 0, 1,\n 0],\n [0, 1, 0,\n 1],\n [0, 0, 1,\n 0]], dtype=int8)",
            "| | a | b | c | d |\n|---|---|---|---|---|\n| a | 0 | 1 | 0 | 0 |\n| b | 1 | 0 | 1 | 0 |\n| c | 0 | 1 | 0 | 1 |\n| d | 0 | 0 | 1 | 0 |\n",
        ],
    );
    assert_eq!(size(&read("0 -60 -70\n-61 0 -80\n-72 -80 0\n")), (3, 3));
}

#[test]
fn the_right_columns_are_coordinates_and_names() {
    for (text, expected) in [
        ("     x    y\n0  1.5  2.5\n1  4.5  6.5\n", &["0", "1"][..]),
        ("\"x\" \"y\"\n\"a\" 1 2\n\"b\" 4 6\n", &["a", "b"]),
        ("name x (m) y (m)\nA 0 0\nB 3 4\n", &["A", "B"]),
        ("name,x (m),y (cm)\nA,0,0\nB,3,400\n", &["A", "B"]),
        ("name,x,y,z\nunits,µm,µm,µm\nA,0,0,\nB,3,4,\n", &["A", "B"]),
        ("name,x,y,tx power,rx gain\na,0,0,3,4\nb,3,4,3,5\n", &["a", "b"]),
        ("name,x,y\na,0,4\nb,3,0\n", &["a", "b"]),
        ("type,x,y\ndipole,0,0\ndipole,3,4\ndipole,6,8\n", &[]),
        ("id,type,x,y\n5,horn,0,0\n6,horn,3,4\n9,horn,6,8\n", &["5", "6", "9"]),
        (
            "Antenna,Ost,Nord,Höhe,status\n100,0,0,2,ok\n107,3,4,2,ok\n114,6,8,2,down\n",
            &["100", "107", "114"],
        ),
        ("6,8,2,a\n0,0,2,b\n3,4,2,c\n", &["a", "b", "c"]),
        ("A: 0.5, 2.5\nB: 3.5, 6.5\n", &["A", "B"]),
        ("Ant 1 0.5 0.5\nAnt 2 3.5 4.5\nAnt 3 6.5 8.5\n", &["Ant 1", "Ant 2", "Ant 3"]),
        ("0 0 0 12 A1\n3 4 0 12 A2\n6 8 0 7 A3\n", &["A1", "A2", "A3"]),
        ("0.0 0.0 2.0 9.0\n3.0 4.0 2.0 9.0\n6.0 8.0 2.0 9.0\n", &[]),
        ("# coordsys=UTM\n10 5 1 12 2\n13 9 1 12 7\n16 13 1 7 11\n", &["2", "7", "11"]),
        (",0,1\n0,10,20\n1,13,24\n2,16,28\n", &["0", "1", "2"]),
    ] {
        let imported = read(text);
        assert_eq!(
            (imported.range.map(|range| range.least), &*names(&imported)),
            (Some(5.0), expected),
            "{text:?}"
        );
    }
    let in_feet = read("name,lat,lon,height\n,deg,deg,ft\nA,10,20,0\nB,10,20,100\n");
    assert_within(in_feet.range.unwrap().least, 30.48, 1e-9);
}

#[test]
fn a_reading_that_explains_little_is_refused_with_its_table() {
    for (text, words) in [
        ("North Mast Roof\nRoof Tower\nTower Gate\nGate Roof\n", "differ in length"),
        ("1 2 3\n2 4\n3 4 5\n", "\"adjacency\""),
        ("North Mast South Mast\nSouth Mast East Roof\n", "hold spaces"),
        ("Mast 1 Mast 2\nMast 2 Mast 3\nMast 3 Mast 1\n", "hold spaces"),
        ("link a b\nlink b c\nlink c a\n", "Column 3 has names"),
        ("node,neighbours\na,b c\nb,a\nc,a\n", "several nodes"),
        ("12 45\n78 3\n5 99\n", "every link in a part of its own"),
        ("host,room\nn1,A\nn2,A\nn3,B\nn4,B\n", "no links or positions"),
        ("id,group\n1,1\n2,1\n3,2\n", "no links or positions"),
        ("Id,Label,In,Out\n1,a,0,2\n2,b,0,3\n3,c,1,1\n", "not clear which"),
        (",a,b,c\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0\nd,0,0,3\n", "must be square"),
        ("0 3 4 0 0 0 2\n3 0 1 0 0 0 0\n4 1 0 5 0 0 0\n0 0 5 0 7 0 0\n", "mostly unused"),
        ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n", "multiline"),
        ("source target\nNorth Mast East Roof\nSouth Gate West Pole\n", "hold spaces"),
        ("gain 0 1 -62.5\ngain 1 0 -64.5\nnoise 0 -100.5 3\nnoise 1 -101.5 3\n", "2 of the 4 rows"),
        ("x,1.5,2.5,3.5\ny,0.5,0.5,2\n", "Transpose"),
        ("A (0.5, 2.5)\nB (3.5, 2.5)\n", "inside its brackets"),
        ("name,lat,lon\nA,52°54′N,6°52′E\nB,52°55′N,6°53′E\n", "decimal degrees"),
        ("e 1 2\ne 2 3\ne 3 1\n", "named \"e\""),
        ("a,b,0\nb,c,0\n", "Every weight is 0"),
    ] {
        let reading = read_network_with(text.as_bytes(), &ImportChoices::default());
        assert_mentions(reading.imported.expect_err(text), &[words]);
        assert!(reading.table.is_some());
    }
}

#[test]
fn every_row_and_column_that_is_not_used_is_in_a_note() {
    for (text, note) in [
        ("a,b,1,wired\nb,c,1,radio\n", "Ignored column 4."),
        ("a b {'kind': 'x'}\nb c {}\n", "Ignored attribute \"kind\"."),
        ("# mine\na b\nb c\n", "Skipped 1 comment line."),
        ("#A,0,0\nB,1,1\nC,2,2\n", "1 could be data, from line 1"),
        ("a b # spare\nb c\n", "a comment at the end of 1 line"),
        ("Origin,Goal\nx,y\ny,z\nz,x\n", "If it is a header"),
        ("3 2\n1 2\n1 3\n", "If it is a header"),
        ("A 52.915 6.869\nB 52.911 6.871\n", "could be degrees"),
        ("x,y\n0,0\n0,0\n1,1\n", "1 node at the very same place"),
    ] {
        assert_mentions(read(text).notes.concat(), &[note]);
    }
}

#[test]
fn names_that_nearly_match_stay_apart_with_a_note() {
    for pair in [["Mast", "Mast."], ["Cafe", "Café"], ["A-01", "a1"], ["Tower", "Towre"]] {
        let imported = read(format!("{},Roof\nRoof,{}\n", pair[0], pair[1]));
        assert_eq!(size(&imported), (3, 2));
        assert_mentions(imported.notes.concat(), &[pair[0], pair[1], "nearly match"]);
    }
    for pair in
        [["North A", "North B"], ["n1", "n11"], ["(1, 11)", "(11, 1)"], ["(-1, 0)", "(1, 0)"]]
    {
        assert_eq!(read(format!("{};Roof\nRoof;{}\n", pair[0], pair[1])).notes, [""; 0]);
    }
}

#[test]
fn ids_are_text_however_long() {
    let long = "123456789012345678901234567890";
    let imported = read(format!("{long}1 {long}2\n{long}2 007\n"));
    assert_eq!(names(&imported), ["007", &format!("{long}1"), &format!("{long}2")]);
    assert_eq!(size(&read("from,to\n1e5,100000\n100000,2e5\n")), (3, 2));
    let json = r#"[{"from": 9007199254740993, "to": 9007199254740992}]"#;
    assert_eq!(names(&read(json)), ["9007199254740992", "9007199254740993"]);
}
