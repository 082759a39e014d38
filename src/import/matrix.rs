//! An adjacency matrix, with or without names above and beside it.

use super::table::{Row, Table};
use super::{Array, check_node_count, undirected};
use crate::error::{Error, Result};

/// Where the entries are.
struct Frame<'a> {
    table: &'a Table,
    size: usize,
    has_header: bool,
    has_row_names: bool,
}

fn entry(row: Row, column: usize) -> Option<f64> {
    let is = |word: &str| row.cell(column).eq_ignore_ascii_case(word);
    row.number(column).or_else(|| (is("true") || is("false")).then(|| f64::from(is("true"))))
}

impl<'a> Frame<'a> {
    /// The one reading under which the entries are square.
    fn of(table: &'a Table) -> Option<Self> {
        let (height, width, first) = (table.rows().len(), table.usual_width(), table.row(0));
        let counts_up = |from: usize| {
            (0..width).all(|column| first.number(column) == Some((from + column) as f64))
        };
        let is_words = (0..first.width()).all(|column| entry(first, column).is_none());
        let has_corner = first.cell(0).is_empty()
            || first.width() + 1 == width
            || is_words
            || (entry(first, 0).is_none()
                && table.rows().skip(1).map(|row| row.cell(0)).eq(first.cells().skip(1)));
        let (has_header, has_row_names) = match height.checked_sub(width) {
            Some(0) => (has_corner, has_corner),
            Some(1) if is_words || counts_up(0) || counts_up(1) => (true, false),
            None if width == height + 1 && entry(first, 0).is_none() => (false, true),
            _ => return None,
        };
        Some(Self { table, size: height - usize::from(has_header), has_header, has_row_names })
    }

    fn row(&self, node: usize) -> Row<'a> {
        self.table.row(node + usize::from(self.has_header))
    }

    fn column(&self, node: usize) -> usize {
        node + usize::from(self.has_row_names)
    }

    fn entry(&self, from: usize, to: usize) -> Option<f64> {
        entry(self.row(from), self.column(to))
    }

    fn labels(&self) -> Result<Option<Vec<String>>> {
        let header = self.table.row(0);
        let heading = |node: usize| header.cell((node + header.width()).saturating_sub(self.size));
        let labels: Vec<&str> = match (self.has_row_names, self.has_header) {
            (true, _) => (0..self.size).map(|node| self.row(node).cell(0)).collect(),
            (false, true) => (0..self.size).map(heading).collect(),
            (false, false) => return Ok(None),
        };
        // The same names in another order would link the wrong nodes.
        let is_moved = |&node: &usize| {
            self.has_header && labels[node] != heading(node) && labels.contains(&heading(node))
        };
        if let Some(node) = (0..self.size)
            .find(is_moved)
            .filter(|_| (0..self.size).all(|node| labels.contains(&heading(node))))
        {
            return Err(self.row(node).refusal(0, "the rows in the same order as the columns"));
        }
        let is_plain_count =
            labels.iter().enumerate().all(|(node, &label)| label == node.to_string());
        Ok((!is_plain_count).then(|| labels.into_iter().map(str::to_owned).collect()))
    }
}

/// Whether a matrix is the likeliest reading. A small square table may as well be a few links or
/// positions, so it must also have a matrix's pattern.
pub(super) fn looks_like(table: &Table) -> bool {
    let is_binary = |value: Option<f64>| value.is_none_or(|value| value == 0.0 || value == 1.0);
    let is_headed = super::columns::is_header(table.row(0));
    // A matrix with a row or column too few or too many should be refused as one.
    let is_all_bits = |row: Row| {
        let mut values = (0..row.width().min(20)).map(|column| entry(row, column));
        values.clone().flatten().count() >= 3 && values.all(is_binary)
    };
    let is_large = table.rows().len() > 2 && table.usual_width() > 3;
    if is_large && !is_headed && table.rows().skip(1).take(20).all(is_all_bits) {
        return true;
    }
    let Some(frame) = Frame::of(table) else { return false };
    let size = frame.size.min(20);
    let pairs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
    let unreadable = pairs.clone().filter(|&(from, to)| frame.entry(from, to).is_none()).count();
    let has_zero_diagonal = (0..size).all(|node| frame.entry(node, node) == Some(0.0));
    let is_symmetric =
        pairs.clone().all(|(from, to)| frame.entry(from, to) == frame.entry(to, from));
    let all_binary = pairs.clone().all(|(from, to)| is_binary(frame.entry(from, to)));
    let has_pattern = (has_zero_diagonal && is_symmetric)
        || (!is_headed
            && (all_binary || (size > 3 && (has_zero_diagonal || is_symmetric)) || size > 6));
    size >= 2 && unreadable < size && has_pattern
}

pub(super) fn read(table: &Table, notes: &mut Vec<String>) -> Result<Array> {
    let frame = Frame::of(table).ok_or_else(|| {
        let (height, width) = (table.rows().len(), table.usual_width());
        Error::Input(format!(
            "An adjacency matrix must be square, but the file has {height} rows of {width} cells."
        ))
    })?;
    check_node_count(frame.size)?;
    let (mut arrows, mut is_weighted) = (Vec::new(), false);
    for from in 0..frame.size {
        let row = frame.row(from);
        for to in 0..frame.size {
            let value =
                frame.entry(from, to).ok_or_else(|| row.refusal(frame.column(to), "a number"))?;
            if value != 0.0 {
                arrows.push([from as u32, to as u32]);
                is_weighted |= value != 1.0;
            }
        }
        if row.width() > frame.column(frame.size) {
            return Err(row.refusal(frame.column(frame.size), "the end of the row"));
        }
    }
    if is_weighted {
        notes.push("Every entry that is not 0 is a link; its size was ignored.".into());
    }
    Ok(Array {
        nodes: frame.size,
        labels: frame.labels()?,
        links: undirected(arrows, true, notes)?,
        ..Array::default()
    })
}
