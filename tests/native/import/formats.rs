//! The formats that have a signature: those that are read, and those that are refused by name.

use super::*;

fn graphml(keys: &str, body: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault=\"undirected\">{body}</graph></graphml>")
}

#[test]
fn graphml_gives_labels_positions_weights_and_lone_nodes() {
    let keys = r#"<key id="l" attr.name="label"/><key id="d1" attr.name="x"/><key id="d2" attr.name="y"/>
        <key id="w" attr.name="weight"><default>0</default></key>"#;
    let node = |id, label| {
        format!(
            r#"<node id="{id}"><data key="l">{label}</data><data key="d1">{id}</data><data key="d2">2</data></node>"#
        )
    };
    let edges =
        r#"<edge source="1" target="2"><data key="w">3</data></edge><edge source="2" target="3"/>"#;
    let nodes = [node(1, "R&amp;D &#x41;"), node(2, "<![CDATA[<b>]]>"), node(3, "")].concat();
    let imported = read(graphml(keys, &format!("{edges}{nodes}")));
    assert_eq!((size(&imported), names(&imported)), ((3, 1), vec!["R&D A", "<b>", "3"]));
    assert_eq!(imported.scenario.positions.unwrap(), [[1.0, 2.0], [2.0, 2.0], [3.0, 2.0]]);
    assert_eq!(imported.file_type, "GraphML");
}

#[test]
fn xml_entities_are_never_expanded() {
    let doctype = r#"<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "names.txt">]>"#;
    for node in [r#"<node id="&b;"/>"#, r#"<node id="n"><data key="label">&c;</data></node>"#] {
        assert_mentions(refusal(doctype.to_owned() + &graphml("", node)), &["never expanded"]);
    }
}

#[test]
fn xml_is_read_in_the_code_page_that_it_declares() {
    let body = graphml("", r#"<node id="Мачта"/><node id="b"/><edge source="Мачта" target="b"/>"#);
    let text = format!("<?xml version='1.0' encoding='windows-1251'?>{body}");
    assert_eq!(names(&read(encoding_rs::WINDOWS_1251.encode(&text).0)), ["Мачта", "b"]);
}

#[test]
fn node_link_json_in_its_dialects() {
    assert_all_give_the_path(
        Format::Edges,
        &[
            r#"{"nodes": ["a", "b", "c", "d"], "links": [["a", "b"], ["b", "c"], ["c", "d"], ["a", "d", 0]]}"#,
            r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}],
                "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#,
            r#"{"edges": [{"from": [0,0], "to": [0, 1]}, {"from": [0,1], "to": 7}, {"from": "7", "to": 8}],
                "nodes": [{"id": [0, 0]}, {"id": [0,1]}, {"id": 7}, {"id": 8}]}"#,
            r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}, {"data": {"id": "d"}}],
                "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}, {"data": {"source": "c", "target": "d"}}]}}"#,
            r#"{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "adjacency": [[{"id": 2}], [{"id": 3}], [{"id": 4}], []]}"#,
        ],
    );
}

#[test]
fn records_may_nest_and_may_be_wrapped() {
    for text in [
        "{\"name\": \"a\", \"at\": {\"x\": 0, \"y\": 0}}\n{\"at\": {\"y\": 4, \"x\": 3}, \"name\": \"b\"}",
        "```json\n[\n{\"id\": \"a\", \"x\": 0, \"y\": 0},\n{\"id\": \"b\", \"x\": \"３\", \"y\": 4}\n]\n```",
        r#"{"site": "roof", "drones": [{"id": "a", "position": [0, 0, 1]}, {"id": "b", "position": [3, 4, 1]}]}"#,
    ] {
        let imported = read(text);
        assert_eq!((names(&imported), imported.range.unwrap().least), (vec!["a", "b"], 5.0));
    }
}

#[test]
fn a_map_notes_what_is_not_a_point_and_respects_its_projection() {
    let imported = read(
        r#"{"type": "GeometryCollection", "crs": {"properties": {"name": "EPSG:32633"}}, "geometries": [
            {"type": "MultiPoint", "coordinates": [[500000, 10, 7], [500003, 14]]},
            {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}]}"#,
    );
    assert_eq!(imported.range.unwrap().least, 5.0);
    assert_mentions(imported.notes.concat(), &["1 shape other than points", "1 height"]);
}

#[test]
fn a_graph_that_contradicts_itself_is_refused() {
    let nodes = r#"<node id="a"/><node id="b"/>"#;
    for (text, words) in [
        (graphml("", &format!("{nodes}\n<edge source='a' target='c'/>")), "line 2 ends at \"c\""),
        (graphml("", &nodes.repeat(2)), "two nodes with the id \"a\""),
        (graphml("", nodes), "no links"),
        (graphml("", &format!("{nodes}<hyperedge/>")), "hyperedge"),
        (graphml("", "<node id='a'><graph/></node>"), "a group"),
        (format!("<graphml><graph>{nodes}<edge source='a' target='b'/>"), "ends too soon"),
        (r#"{"nodes": [1, 2], "links": [{"source": 1}]}"#.into(), "a source and a target"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n".into(),
            "the 2 rows",
        ),
    ] {
        assert_mentions(refusal(text), &[words]);
    }
}

#[test]
fn other_formats_are_refused_by_name_whatever_the_user_chose() {
    let files: &[(&[u8], &str)] = &[
        (b"\x93NUMPY\x01\x00v\x00{'descr': '<f8'}", ".npy"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64", ".mat"),
        (b"PK\x03\x04\x14\x00doc.kml", "KMZ"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook"),
        (b"\x1f\x8b\x08\x00", "compressed"),
        (b"Creator \"x\"\ngraph [ node [ id 1 ] ]", "GML"),
        (b"/* ring */\nstrict graph \"a ring\" {\n0 -- 1\n}", "DOT"),
        (b"graph { a -- b }", "DOT"),
        (b"% ring\n*Network ring\n*Vertices 2\n*Arcs\n1 2", "Pajek"),
        (b"- [0, 1]\n- [1, 2]\n", "YAML"),
        (b"n1:\n  x: 1\n  y: 2\nn2:\n  x: 3\n  y: 4\n", "YAML"),
        (b"name: demo\ncount: 3\n", "YAML"),
        (b"[a]\nx = 1\ny = 2\n", "TOML"),
        (b"<gexf><graph/></gexf>", "GEXF"),
        (b"<!-- ours -->\n<array>\n0 1\n1 2\n</array>", "XML"),
        (b"// mine\n[\n {\n  \"x\": 1\n }\n]", "JSON with other text"),
        (b"nodes = [{\"x\": 1}, {\"x\": 2}]", "JSON with other text"),
        (b"My array\n<pos x='1'/>\n<pos x='2'/>", "XML with other text"),
        (b"1 Mast\n2 Roof\n#\n1 2\n", "Trivial Graph Format"),
        (b"c ring\np edge 2 1\ne 1 2\n", "DIMACS"),
        (br#"{"a": [0, 1], "b": [2, 3]}"#, "JSON other than"),
    ];
    for (bytes, name) in files {
        for format in [None, Some(Format::Edges)] {
            let reading = read_network_with(bytes, &choose(|choices| choices.format = format));
            assert_mentions(reading.imported.expect_err(name), &[name, "is not read. "]);
            assert_eq!(reading.table, None);
        }
    }
}

#[test]
fn an_export_can_be_saved_again_edited_and_given_a_range() {
    let array = read("name,x,y\nA,0,0\nB,1.5,0\nC,9,0\n").scenario;
    let text = phase_consensus::write_network(&array, Format::Positions).unwrap();
    assert_eq!(read(text.replace(',', ";").replace('.', ",")).scenario, array);
    assert_eq!(size(&read_with(&text, |choices| choices.range = Some(2.0))), (3, 1));
    assert_mentions(refusal(text.replace("C,9,0", "D,9,0")), &["\"C\"", "rows that start with #"]);
}

#[test]
fn a_graphml_key_and_its_default_belong_to_their_own_kind_of_element() {
    let keys = r#"<key id="n" for="node" attr.name="weight"><default>0</default></key>
        <key id="w" for="edge" attr.name="weight"/><key id="v" for="edge" attr.name="value"><default>0</default></key>
        <key id="x" attr.name="x"><default>1</default></key><key id="y" for="node" attr.name="y"><default>2</default></key>
        <key id="e" for="edge" attr.name="x"><default>9</default></key>"#;
    let body = r#"<node id="a"><port name="p"><data key="x">7</data></port></node>
        <node id="b"><data key="x">4</data></node><node id="c"><data key="y">6</data></node>
        <edge source="a" target="b" directed="true"/>
        <edge source="b" target="c"><data key="w">3</data><data key="v">0</data></edge>
        <edge source="a" target="c"><data key="w">0</data></edge>"#;
    let imported = read(graphml(keys, body));
    assert_mentions(imported.notes.concat(), &["have a direction", "\"value\""]);
    assert_eq!(imported.scenario.links.unwrap(), [[0, 1], [1, 2]]);
    assert_eq!(imported.scenario.positions.unwrap(), [[1.0, 2.0], [4.0, 2.0], [1.0, 6.0]]);
    assert_mentions(refusal(graphml("", "<locator/>")), &["another file"]);
}

#[test]
fn a_kml_height_counts_as_its_altitude_mode_says() {
    let point = |mode: &str, height_m: u32| {
        let mode = if mode.is_empty() {
            String::new()
        } else {
            format!("<gx:altitudeMode>{mode}</gx:altitudeMode>")
        };
        format!(
            "<Placemark><atom:author><atom:name>Ann</atom:name></atom:author><LookAt><altitudeMode>absolute</altitudeMode></LookAt>
            <Point>{mode}<coordinates>6,52,{height_m}</coordinates></Point></Placemark>"
        )
    };
    let photo = "<PhotoOverlay><Point><coordinates>7,53</coordinates></Point></PhotoOverlay>";
    for (lower, upper, least_m, note) in [
        ("absolute", "absolute", 20.0, "1 shape"),
        ("relativeToGround", "relativeToSeaFloor", 20.0, "taken to be level"),
        ("", "relativeToGround", 30.0, "Ignored 1 height"),
        ("clampToGround", "", 0.0, "Ignored 2 heights, because KML puts a point on the ground"),
        ("relativeToGround", "absolute", 0.0, "only some points"),
    ] {
        let imported = read(format!("<kml>{photo}{}{}</kml>", point(lower, 10), point(upper, 30)));
        assert_eq!((imported.scenario.nodes, names(&imported)), (2, vec![]));
        assert_within(imported.range.unwrap().least, least_m, 1e-6);
        assert_mentions(imported.notes.concat(), &[note]);
    }
    assert_mentions(refusal(format!("<kml>{}</kml>", point("high", 1))), &["\"high\""]);
    let two_tuples = point("", 1).replace("6,52,1", "6,52,1 7,53,1");
    assert_mentions(refusal(format!("<kml>{two_tuples}</kml>")), &["over three coordinates"]);
}

#[test]
fn a_file_that_a_kml_links_to_is_not_fetched() {
    let link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>";
    let place = "<Placemark><Point><coordinates>6,52</coordinates></Point></Placemark>";
    assert_mentions(refusal(format!("<kml>{link}</kml>")), &["nothing is fetched"]);
    let imported = read(format!("<kml>{link}{place}{place}</kml>"));
    assert_mentions(imported.notes.concat(), &["Ignored 1 linked file"]);
}

#[test]
fn only_the_weight_itself_drops_a_link() {
    assert_all_give_the_path(
        Format::Edges,
        &[
            "%%MatrixMarket matrix coordinate complex general\n4 4 4\n1 2 0 1\n2 3 1 0\n3 4 1 1\n1 4 0 0\n",
            r#"{"nodes": [0, 1, 2, 3], "links": [{"source": 0, "target": 1, "weight": 1, "value": 0},
                {"source": 1, "target": 2, "value": 0, "weight": 1}, [2, 3], {"source": 0, "target": 3, "value": 0}]}"#,
        ],
    );
}

#[test]
fn tags_in_names_do_not_make_a_table_xml() {
    assert_all_give_the_path(
        Format::Edges,
        &["<b>a</b>,<b>b</b>\n<b>b</b>,c\nc,d\n", "<i>a</i>&nbsp;\tb\nb\tc\nc\td\n"],
    );
    let place = "<Placemark><description><b>a</b>,<b>b</b></description><Point><coordinates>6,52</coordinates></Point></Placemark>";
    assert_eq!(read(format!("<kml>{place}{place}</kml>")).file_type, "KML");
}

#[test]
fn casa_says_which_order_it_assumes_for_degrees() {
    let imported = read("# coordsys=GEO\n6 60 0 12 A\n6.001 60 0 12 B\n");
    assert_within(imported.range.unwrap().least, 55.8, 1e-4);
    assert_mentions(imported.notes.concat(), &["longitude was assumed to come first"]);
}
