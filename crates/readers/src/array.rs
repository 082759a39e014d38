//! What every format's reader gives: nodes with their links, listed or found by distance.

use super::notes::{Notes, counted};
use super::text_to_table::units;
use super::{Format, Layout};
use common::error::{Error, Result, count_text, number_text};
use common::limits;
use common::links::{Link, count_parts, link, sort, tidy};
use common::spatial::{self, Point};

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
    /// The unit's symbol, such as "km", if the file states a known one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<&'static str>,
}

/// Nodes and their links, as plain data.
#[derive(Debug, Clone, PartialEq)]
pub struct Array {
    /// How the file gives it.
    pub format: Format,
    /// How many nodes it has. They are numbered from 0.
    pub nodes: usize,
    /// Its links. A reader gives them sorted, with no repeats.
    pub links: Vec<Link>,
    /// Each node's name, if the file has names.
    pub labels: Option<Vec<String>>,
    /// Where each node is, if the file has positions.
    pub layout: Option<Layout>,
    /// The range, if nodes were linked by distance.
    pub range: Option<RangeUsed>,
}

impl Array {
    /// From arcs: links as a file gives them, each from one node to another.
    pub(crate) fn linked(
        format: Format,
        nodes: usize,
        mut arcs: Vec<Link>,
        notes: &mut Notes,
    ) -> Result<Self> {
        check_node_count(nodes)?;
        let given = arcs.len();
        arcs.retain(|[from, to]| from != to);
        check_link_count(&arcs)?;
        let between_two = arcs.len();
        tidy(&mut arcs);
        let distinct = arcs.len();
        let mut links: Vec<Link> = arcs.into_iter().map(|[a, b]| link(a, b)).collect();
        tidy(&mut links);

        notes.count("Dropped", given - between_two, "self-link", "");
        notes.count("Dropped", between_two - distinct, "repeated link", "");
        let both_ways = distinct - links.len();
        if format == Format::Edges {
            notes.count("Merged", both_ways, "link", " repeated in the other direction");
        }
        if format == Format::Matrix || both_ways > 0 {
            notes.count("Made", links.len() - both_ways, "one-way link", " two-way");
        }
        Ok(Self { format, nodes, links, labels: None, layout: None, range: None })
    }

    /// From points, linked wherever two are within `range`, or else the least that connects them.
    pub(crate) fn in_range(
        points: &[Point],
        is_geographic: bool,
        unit_m: Option<f64>,
        range: Option<f64>,
        notes: &mut Notes,
    ) -> Result<Self> {
        check_node_count(points.len())?;
        let tree = spatial::spanning_tree(points);
        let least = tree.iter().map(|&ends| spatial::length(points, ends)).fold(0.0, f64::max);
        let from_first = (0..points.len() as u32).map(|node| spatial::length(points, [0, node]));
        let most = 2.0 * from_first.fold(0.0, f64::max);
        let used = range.unwrap_or(least);
        let least_rounded_up = common::decimal::round_up(least);
        // In binary, 0.4 − 0.3 is a little more than a range of 0.1.
        let reach = range.map_or(least, |range| range * (1.0 + 1e-12));
        let mut links = spatial::pairs_within(points, reach, limits::LINKS as usize);
        if links.len() > limits::LINKS as usize {
            let limit = count_text(limits::LINKS);
            let allowed = format!("shorter, to stay within the limit of {limit} links");
            return Err(Error::value("range", &number_text(used), &allowed));
        }
        sort(&mut links);
        let stacked = tree.iter().filter(|&&ends| spatial::length(points, ends) == 0.0).count();
        notes.count("Kept", stacked, "node", " at the very same place as another");
        if range.is_none() {
            let least = number_text(least_rounded_up);
            notes.add(format!("The range is {least}, the least that connects the array."));
        }
        let layout = Layout::fitted(points, is_geographic, unit_m);
        let (in_metres, unit) = (is_geographic, layout.unit_m.and_then(units::length_symbol));
        Ok(Self {
            format: Format::Positions,
            nodes: points.len(),
            links,
            labels: None,
            layout: Some(layout),
            range: Some(RangeUsed { used, least, least_rounded_up, most, in_metres, unit }),
        })
    }

    pub(crate) fn named(self, labels: Option<Vec<String>>) -> Self {
        Self { labels, ..self }
    }

    pub(crate) fn parts(&self) -> usize {
        count_parts(self.nodes, &self.links)
    }
}

pub(super) fn check_node_count(nodes: usize) -> Result<()> {
    if nodes < 2 {
        let nodes = counted(nodes, "node");
        return Err(Error::Input(format!(
            "The file gives {nodes}, but a network needs at least 2."
        )));
    }
    limits::check_count("The file", nodes as u64, limits::NODES, "nodes")
}

/// Counts distinct links with one bit for each pair, which is quicker than sorting them.
fn check_link_count(arcs: &[Link]) -> Result<()> {
    if arcs.len() <= limits::LINKS as usize {
        return Ok(());
    }
    let mut seen = vec![0_u64; (limits::NODES * limits::NODES / 64) as usize];
    for [a, b] in arcs.iter().map(|&[from, to]| link(from, to)) {
        let pair = (a * limits::NODES + b) as usize;
        seen[pair / 64] |= 1 << (pair % 64);
    }
    let links = seen.iter().map(|bits| u64::from(bits.count_ones())).sum();
    limits::check_count("The file", links, limits::LINKS, "links")
}
