//! Random arrays, written in every format that is read, and then read back whole or damaged.

use super::*;
use phase_consensus::{Link, Topology, read_datasheet, write_network};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::json;
use std::collections::BTreeSet;

const STEMS: &[&str] = &["n", "Mast ", "Zürich-", "塔", "R&D <", "a,b;", "it's \""];
const SEPARATORS: &[&str] = &[",", ";", "\t", " ", "|"];

#[derive(Debug, Clone)]
struct Sample {
    names: Vec<String>,
    links: Vec<Link>,
    /// Good as x and y, and as longitude and latitude.
    points: Vec<[f64; 2]>,
    separator: &'static str,
}

/// A connected graph: a random tree, and some more links.
fn samples() -> impl Strategy<Value = Sample> {
    let nodes = vec((any::<Index>(), -80_000..80_000, -80_000..80_000), 3..14);
    (nodes, vec(any::<[Index; 2]>(), 0..20), select(STEMS), select(SEPARATORS)).prop_map(
        |(nodes, extra, stem, separator)| {
            let tree = (1..nodes.len()).map(|node| [nodes[node].0.index(node), node]);
            let more = extra.iter().map(|ends| ends.map(|end| end.index(nodes.len())));
            let links: BTreeSet<Link> = (tree.chain(more).filter(|[a, b]| a != b))
                .map(|[a, b]| [a.min(b) as u32, a.max(b) as u32])
                .collect();
            Sample {
                names: (0..nodes.len()).map(|node| format!("{stem}{node}")).collect(),
                links: links.into_iter().collect(),
                points: nodes
                    .iter()
                    .map(|&(_, x, y)| [x, y].map(|at| f64::from(at) / 1024.0))
                    .collect(),
                separator,
            }
        },
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

impl Sample {
    fn table(&self, rows: impl Iterator<Item = Vec<String>>) -> String {
        let cell = |text: String| match text.contains([',', ';', ' ', '"']) {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text,
        };
        rows.map(|row| row.into_iter().map(cell).collect::<Vec<_>>().join(self.separator) + "\n")
            .collect()
    }

    fn ends(&self) -> impl Iterator<Item = [String; 2]> {
        self.links.iter().map(|link| link.map(|node| self.names[node as usize].clone()))
    }

    fn places(&self) -> impl Iterator<Item = (&String, f64, f64)> {
        self.names.iter().zip(&self.points).map(|(name, &[x, y])| (name, x, y))
    }

    fn scenario(&self) -> Scenario {
        Scenario {
            topology: Topology::Custom,
            nodes: self.names.len() as u32,
            links: Some(self.links.clone()),
            positions: Some(self.points.clone()),
            labels: Some(self.names.clone()),
            ..Scenario::default()
        }
    }

    fn files_of_links(&self) -> Vec<String> {
        let count = self.names.len() as u32;
        let is_linked = |a: u32, b: u32| self.links.contains(&[a.min(b), a.max(b)]);
        let name = |node: u32| self.names[node as usize].clone();
        let rows = |cells: &dyn Fn(u32) -> Vec<String>| -> Vec<_> {
            (0..count).map(|node| [vec![name(node)], cells(node)].concat()).collect()
        };
        let bits = rows(&|a| (0..count).map(|b| u8::from(is_linked(a, b)).to_string()).collect());
        let lists = rows(&|a| (0..count).filter(|&b| is_linked(a, b)).map(name).collect());
        let later = rows(&|a| (a..count).filter(|&b| is_linked(a, b)).map(name).collect());
        let corner = [vec!["node".to_owned()], self.names.clone()].concat();
        let header = ["source", "target", "weight"].map(String::from).to_vec();
        let records: Vec<Value> =
            self.ends().map(|[a, b]| json!({"source": a, "target": b})).collect();
        let ids: Vec<Value> = self.names.iter().map(|id| json!({"id": id})).collect();
        let nodes = self.names.iter().map(|id| format!("<node id=\"{}\"/>\n", escape(id)));
        let edge = |[a, b]: [String; 2]| {
            format!("<edge source=\"{}\" target=\"{}\"/>\n", escape(&a), escape(&b))
        };
        let elements: String = nodes.chain(self.ends().map(edge)).collect();
        vec![
            self.table(self.ends().map(Vec::from)),
            self.table(self.ends().map(Vec::from))
                .replace('\n', &format!("{}{{'weight': 2}}\n", self.separator)),
            self.table(
                [header].into_iter().chain(self.ends().map(|[a, b]| vec![a, b, "0.5".into()])),
            ),
            self.table([corner].into_iter().chain(bits)),
            self.table(lists.into_iter()),
            self.table(later.into_iter()),
            format!("<?xml version=\"1.0\"?>\n<graphml><graph>{elements}</graph></graphml>"),
            format!("{:#}", json!({"nodes": ids, "links": records})),
            json!(records).to_string(),
            json!(self.ends().collect::<Vec<_>>()).to_string(),
        ]
    }

    /// The links between the nodes' numbers.
    fn numbered_files(&self) -> Vec<String> {
        let count = self.names.len() as u32;
        let bit = |a: u32, b: u32| u8::from(self.links.contains(&[a.min(b), a.max(b)]));
        let bits: Vec<Vec<u8>> =
            (0..count).map(|a| (0..count).map(|b| bit(a, b)).collect()).collect();
        let entries =
            self.table(self.links.iter().map(|link| link.map(|end| (end + 1).to_string()).into()));
        let size =
            [count, count, self.links.len() as u32].map(|n| n.to_string()).join(self.separator);
        vec![
            self.table(bits.iter().map(|row| row.iter().map(u8::to_string).collect())),
            format!("{:#}", json!(bits)),
            format!("%%MatrixMarket matrix coordinate pattern symmetric\n{size}\n{entries}"),
            entries,
        ]
    }

    fn files_of_positions(&self, [first, second]: [&str; 2]) -> Vec<String> {
        let header = ["name", first, second].map(String::from).to_vec();
        let rows =
            self.places().map(|(name, x, y)| vec![name.clone(), x.to_string(), y.to_string()]);
        let records = self.places().map(|(name, x, y)| json!({"name": name, first: x, second: y}));
        let mut files = vec![
            self.table([header].into_iter().chain(rows)),
            Value::from_iter(records).to_string(),
        ];
        if first == "x" {
            let row = |(name, x, y): (&String, f64, f64)| {
                vec![x.to_string(), y.to_string(), "0".into(), "12.".into(), name.clone()]
            };
            files.push(format!("# observatory=TEST\n{}", self.table(self.places().map(row))));
        } else {
            let feature = |(name, x, y)| json!({"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [x, y]}});
            files.push(json!({"type": "FeatureCollection", "features": Value::from_iter(self.places().map(feature))}).to_string());
            let mark = |(name, x, y): (&String, f64, f64)| {
                format!(
                    "<Placemark><name>{}</name><Point><coordinates>{x},{y}</coordinates></Point></Placemark>",
                    escape(name)
                )
            };
            files.push(format!("<kml>{}</kml>", self.places().map(mark).collect::<String>()));
        }
        files
    }

    fn every_file(&self) -> Vec<String> {
        let exported = [Format::Edges, Format::Positions]
            .map(|format| write_network(&self.scenario(), format).unwrap());
        let placed = [["x", "y"], ["lon", "lat"]].map(|axes| self.files_of_positions(axes));
        [self.files_of_links(), self.numbered_files(), placed.concat(), exported.into()].concat()
    }
}

fn named_links(scenario: &Scenario) -> BTreeSet<BTreeSet<&String>> {
    let labels = scenario.labels.as_ref().unwrap();
    scenario
        .links
        .iter()
        .flatten()
        .map(|link| link.iter().map(|&node| &labels[node as usize]).collect())
        .collect()
}

#[track_caller]
fn scenario_in(text: &str) -> Scenario {
    read_network(text.as_bytes(), ImportOptions::default())
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
        .scenario
}

/// Cuts the file short, or cuts out, repeats or overwrites a piece of it.
fn damage(bytes: &mut Vec<u8>, (kind, place, length, byte): (u8, Index, usize, u8)) {
    let start = place.index(bytes.len() + 1);
    let piece = start..bytes.len().min(start + length);
    let put = match kind {
        0 => return bytes.truncate(start),
        1 => Vec::new(),
        2 => bytes[piece.clone()].repeat(3),
        3 => vec![byte],
        _ => vec![b"\n\",; \t[]{}()<>&#:-0"[usize::from(byte) % 19]],
    };
    bytes.splice(piece, put);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn links_come_back_from_every_format(sample in samples()) {
        let expected = sample.scenario();
        for text in sample.files_of_links() {
            let found = scenario_in(&text);
            prop_assert_eq!((found.nodes, named_links(&found)), (expected.nodes, named_links(&expected)), "{}", text);
        }
        for text in sample.numbered_files() {
            let found = scenario_in(&text);
            prop_assert_eq!((found.nodes, &found.links), (expected.nodes, &expected.links), "{}", text);
        }
    }

    #[test]
    fn positions_come_back_from_every_format(sample in samples()) {
        for text in sample.files_of_positions(["x", "y"]) {
            let found = scenario_in(&text);
            prop_assert_eq!((found.positions, found.labels), (Some(sample.points.clone()), Some(sample.names.clone())), "{}", text);
        }
        let on_earth: Vec<Scenario> = sample.files_of_positions(["lon", "lat"]).iter().map(|text| scenario_in(text)).collect();
        prop_assert_eq!(on_earth[0].labels.as_ref(), Some(&sample.names));
        prop_assert!(on_earth.iter().all(|found| *found == on_earth[0]));
    }

    #[test]
    fn an_export_is_the_very_same_array(
        sample in samples(),
        stem in select(&["=A", "#", "'", "-", "0", "% ", "a # ", "{", "source", "("][..]),
        links in 0..30_usize,
        is_named: bool,
    ) {
        let mut array = sample.scenario();
        array.links = Some(sample.links.into_iter().take(links).collect());
        array.labels = is_named.then(|| sample.names.iter().rev().map(|name| format!("{stem}{name}")).collect());
        for format in [Format::Edges, Format::Positions] {
            prop_assert_eq!(&scenario_in(&write_network(&array, format).unwrap()), &array);
        }
    }

    #[test]
    fn a_damaged_copy_gives_a_network_or_a_sentence(
        sample in samples(),
        harms in vec((0..5_u8, any::<Index>(), 0..12_usize, any::<u8>()), 1..4),
        format in proptest::option::weighted(0.3, select(Format::ALL)),
        header in proptest::option::weighted(0.3, any::<bool>()),
        columns in proptest::option::weighted(0.2, vec(select(Role::ALL), 0..5)),
    ) {
        let choices = choose(|choices| (choices.format, choices.header, choices.columns) = (format, header, columns));
        let inputs = [super::inputs::FOLDER, super::datasheets::FOLDER].into_iter().flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(|file| std::fs::read(file.unwrap().path()).unwrap());
        let mut inputs: Vec<Vec<u8>> = inputs.collect();
        inputs.sort();
        let some_inputs = harms.iter().map(|harm| harm.1.get(&inputs).clone());
        for mut bytes in sample.every_file().into_iter().map(String::into_bytes).chain(some_inputs) {
            harms.iter().for_each(|&harm| damage(&mut bytes, harm));
            match read_network_with(&bytes, &choices).imported {
                Ok(imported) => prop_assert_eq!(imported.scenario.check(), Ok(())),
                Err(error) => prop_assert!(error.to_string().ends_with(['.', '?']), "{}", error),
            }
            let rows = read_datasheet(&bytes).unwrap_or_default();
            let sizes = rows.phase_noise.iter().flat_map(|&[offset_hz, level_db]| [offset_hz, -level_db]);
            prop_assert!(sizes.chain(rows.allan.concat()).all(|value| value > 0.0 && value.is_finite()));
        }
    }
}
