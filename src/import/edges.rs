//! A list of links, between named or numbered nodes.

use super::columns::{self, Body, Names, is_node_number};
use super::table::Table;
use super::{Array, check_node_count, counted, undirected};
use crate::error::{Result, number_text, quote};
use crate::graph::Link;
use crate::limits;

/// One name among at least this many rows of numbers is taken for a slip.
const ROWS_THAT_SET_A_PATTERN: usize = 3;

pub(super) fn read(table: &Table, notes: &mut Vec<String>) -> Result<Array> {
    let body = Body::of(table);
    let ends = body.header.and_then(columns::link_ends).unwrap_or([0, 1]);
    let cells = body.rows().flat_map(|row| ends.map(|column| (row, column)));
    if let Some((row, column)) = cells.clone().find(|(row, column)| row.cell(*column).is_empty()) {
        return Err(row.refusal(column, "a node's name or number"));
    }
    let mut unnumbered =
        cells.clone().filter(|(row, column)| !row.number(*column).is_some_and(is_node_number));
    let is_numbered = match (unnumbered.next(), unnumbered.next()) {
        (Some((row, column)), None) if body.rows().len() >= ROWS_THAT_SET_A_PATTERN => {
            return Err(row.refusal(column, "a node's number, like the rest"));
        }
        (first, _) => first.is_none(),
    };

    let mut names = Names::default();
    let mut numbering: Vec<(f64, u32)> = Vec::new();
    let mut nodes = Vec::with_capacity(2 * body.rows().len());
    for (row, column) in cells {
        nodes.push(match row.number(column).filter(|_| is_numbered) {
            Some(number) => node_numbered(number, &mut numbering),
            None => names.number(row.cell(column)),
        });
        let count = names.in_order.len().max(numbering.len());
        if count > limits::NODES as usize {
            check_node_count(count)?;
        }
    }

    if let Some(name) = &names.respelt {
        notes.push(format!(
            "Names that differ only in letter case, such as {}, were taken for one node.",
            quote(name)
        ));
    }
    let mut array =
        Array { nodes: names.in_order.len(), labels: Some(names.in_order), ..Array::default() };
    if is_numbered {
        let mut ranks: Vec<usize> = (0..numbering.len()).collect();
        ranks.sort_by_key(|&index| numbering[index].1);
        nodes.iter_mut().for_each(|node| *node = ranks[*node as usize] as u32);
        let numbers: Vec<f64> = numbering.iter().map(|known| known.0).collect();
        (array.nodes, array.labels) = (numbers.len(), number_labels(&numbers, notes));
    }
    body.note_unused(&ends, notes);
    let arrows: Vec<Link> = nodes.as_chunks().0.to_vec();
    Ok(Array { links: undirected(arrows, false, notes)?, ..array })
}

/// Finds or adds a node in `numbering`, which is sorted by value: 1, 01 and 1.0 are one node.
#[inline(never)]
fn node_numbered(number: f64, numbering: &mut Vec<(f64, u32)>) -> u32 {
    let place = numbering.partition_point(|known| known.0 < number);
    if numbering.get(place).is_none_or(|known| known.0 != number) {
        numbering.insert(place, (number, numbering.len() as u32));
    }
    numbering[place].1
}

/// The file's own numbers as names, unless they run 0, 1, 2… as the scenario's do.
fn number_labels(numbers: &[f64], notes: &mut Vec<String>) -> Option<Vec<String>> {
    let (&first, &last) = (numbers.first()?, numbers.last()?);
    let skipped = (last - first + 1.0) as usize - numbers.len().min((last - first + 1.0) as usize);
    if skipped > 0 {
        let (first, last, skipped) =
            (number_text(first), number_text(last), counted(skipped, "number"));
        notes.push(format!("Left out {skipped} between {first} and {last} that no link mentions."));
    } else if first == 0.0 {
        return None;
    } else {
        notes.push(format!(
            "The file numbers its nodes from {}; those numbers are kept as names.",
            number_text(first)
        ));
    }
    Some(numbers.iter().map(f64::to_string).collect())
}
