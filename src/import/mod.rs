//! Users' files as networks: bytes → text → a table of cells → edges, a matrix or positions.
//!
//! A browser optimizes a wasm function only between calls. So the work on one row is kept out of
//! line, where a large file soon has it optimized.

mod columns;
mod decode;
mod edges;
mod guess;
mod matrix;
mod number;
mod plane;
mod positions;
mod table;

use crate::error::{Error, Result, count_text};
use crate::graph::{self, Link, Position};
use crate::limits;
use crate::scenario::{Range, Scenario, Topology};
use table::Table;

/// What a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One link on each row.
    Edges,
    /// An adjacency matrix.
    Matrix,
    /// One node's coordinates on each row.
    Positions,
    /// A whole scenario, as JSON.
    Scenario,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Edges, Self::Matrix, Self::Positions, Self::Scenario];

    /// Its name in JavaScript.
    pub fn name(self) -> &'static str {
        ["edges", "matrix", "positions", "scenario"][self as usize]
    }
}

/// What the user knows about a file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ImportOptions {
    /// `None` goes by the file's contents.
    pub format: Option<Format>,
    /// For positions: nodes this close are linked. In the file's units, or metres for latitude
    /// and longitude. `None` is the least range that connects the array.
    pub range: Option<f64>,
}

impl ImportOptions {
    pub(crate) const RANGE: Range = Range::between(0.0, 1e18);
}

/// The radio range that turned positions into links.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RangeUsed {
    /// The range.
    pub used: f64,
    /// The least that connects the array.
    pub least: f64,
    /// That in four digits, to show: it still connects when it is typed back in.
    pub least_rounded_up: f64,
    /// One that links every pair.
    pub most: f64,
    /// True for latitude and longitude; otherwise the unit is the file's own.
    pub in_metres: bool,
}

/// What was understood.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// A custom topology with default settings, or the file's own scenario.
    pub scenario: Scenario,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
    /// How the file was read.
    pub format: Format,
    /// For positions only.
    pub range: Option<RangeUsed>,
}

/// What each format's reader gives.
#[derive(Default)]
struct Array {
    nodes: usize,
    links: Vec<Link>,
    labels: Option<Vec<String>>,
    positions: Option<Vec<Position>>,
    range: Option<RangeUsed>,
}

/// Reads an edge list, an adjacency matrix, node positions or a scenario from a file's bytes.
pub fn read_network(bytes: &[u8], options: ImportOptions) -> Result<Imported> {
    limits::check_bytes("The file", bytes.len())?;
    ImportOptions::RANGE.check("range", options.range.unwrap_or(0.0))?;
    let mut notes = Vec::new();
    let text = decode::text(bytes, &mut notes)?;
    let mut content = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && table::comment_text(line).is_none());
    let looks_like_json = content.next().is_some_and(|line| line.starts_with('{'));
    if options.format.map_or(looks_like_json, |format| format == Format::Scenario) {
        return Ok(Imported {
            scenario: Scenario::from_json(&text)?,
            notes,
            format: Format::Scenario,
            range: None,
        });
    }

    let table = Table::read(&text, &mut notes)?;
    let format = options.format.unwrap_or_else(|| guess::format(&table, &mut notes));
    let array = match format {
        Format::Matrix => matrix::read(&table, &mut notes)?,
        Format::Positions => positions::read(&table, options.range, &mut notes)?,
        _ => edges::read(&table, &mut notes)?,
    };
    check_node_count(array.nodes)?;
    if options.range.is_some() && array.range.is_none() {
        notes.push("The range was not used, because the file lists its own links.".into());
    }
    let parts = graph::count_parts(array.nodes, &array.links);
    if parts > 1 {
        notes.push(format!(
            "The network is in {} separate parts, which cannot agree with each other.",
            count_text(parts as u64)
        ));
    }
    let scenario = Scenario {
        topology: Topology::Custom,
        nodes: array.nodes as u32,
        links: Some(array.links),
        positions: array.positions,
        labels: array.labels,
        ..Scenario::default()
    };
    scenario.check()?;
    Ok(Imported { scenario, notes, format, range: array.range })
}

fn check_node_count(nodes: usize) -> Result<()> {
    if nodes < 2 {
        return Err(Error::Input(format!(
            "The file gives {}, but a network needs at least 2.",
            counted(nodes, "node")
        )));
    }
    limits::check_count("The file", nodes as u64, limits::NODES, "nodes")
}

/// Counts distinct links with one bit for each pair, which is quicker than sorting them.
fn check_link_count(arrows: &[Link]) -> Result<()> {
    if arrows.len() <= limits::LINKS as usize {
        return Ok(());
    }
    let mut seen = vec![0_u64; (limits::NODES * limits::NODES / 64) as usize];
    for [a, b] in arrows.iter().map(|&[from, to]| graph::link(from, to)) {
        let pair = (a * limits::NODES + b) as usize;
        seen[pair / 64] |= 1 << (pair % 64);
    }
    let links = seen.iter().map(|bits| u64::from(bits.count_ones())).sum();
    limits::check_count("The file", links, limits::LINKS, "links")
}

/// "1 link", "2 links"
fn counted(count: usize, thing: &str) -> String {
    format!("{} {thing}{}", count_text(count as u64), if count == 1 { "" } else { "s" })
}

/// Turns links as a file gives them, from one node to another, into two-way links.
/// `expects_both_ways` says whether a link that is given only one way is worth a note.
fn undirected(
    mut arrows: Vec<Link>,
    expects_both_ways: bool,
    notes: &mut Vec<String>,
) -> Result<Vec<Link>> {
    let given = arrows.len();
    arrows.retain(|[from, to]| from != to);
    check_link_count(&arrows)?;
    let between_two = arrows.len();
    graph::tidy(&mut arrows);
    let distinct = arrows.len();
    let mut links: Vec<Link> = arrows.into_iter().map(|[from, to]| graph::link(from, to)).collect();
    graph::tidy(&mut links);

    let both_ways = distinct - links.len();
    let one_way = if expects_both_ways || both_ways > 0 { links.len() - both_ways } else { 0 };
    for (count, verb, thing, rest) in [
        (given - between_two, "Dropped", "self-link", ""),
        (between_two - distinct, "Dropped", "repeated link", ""),
        (
            if expects_both_ways { 0 } else { both_ways },
            "Merged",
            "link",
            " repeated in the other direction",
        ),
        (one_way, "Made", "one-way link", " two-way"),
    ] {
        if count > 0 {
            notes.push(format!("{verb} {}{rest}.", counted(count, thing)));
        }
    }
    Ok(links)
}
