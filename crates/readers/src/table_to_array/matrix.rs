//! An adjacency matrix, with or without names above and beside it.

use crate::Format;
use crate::array::{Array, check_node_count};
use crate::names::{self, Numbering, fold};
use crate::notes::Notes;
use crate::text_to_table::{Row, Table, headings, is_missing};
use common::error::{Error, Result, number_text};
use common::links::Link;

/// The pattern of a matrix is looked for in this many rows and columns.
const CORNER: usize = 20;

/// Where the entries are in the table, after any names above and beside them.
pub(super) struct Layout<'a> {
    table: &'a Table,
    size: usize,
    pub has_header: bool,
    has_row_names: bool,
}

fn entry(row: Row, column: usize) -> Option<f64> {
    let is = |word: &str| row.cell(column).eq_ignore_ascii_case(word);
    row.number(column).or_else(|| (is("true") || is("false")).then(|| f64::from(is("true"))))
}

/// Whether the same names run along the top, after a corner, and down the side.
fn is_named_twice(table: &Table) -> bool {
    let (first, size) = (table.row(0), table.rows().len() - 1);
    let side = table.rows().skip(1).map(|row| row.cell(0));
    // A symmetric matrix with a blank diagonal has its first row down the side too.
    let is_in_order = (1..size).all(|column| {
        first.number(column).is_none() || first.number(column) < first.number(column + 1)
    });
    first.width() == size + 1
        && entry(first, 0).is_none()
        && is_in_order
        && side
            .zip(first.cells().skip(1))
            .all(|(name, heading)| !name.is_empty() && fold(name) == fold(heading))
}

impl<'a> Layout<'a> {
    /// The one reading under which the entries are square.
    pub fn of(table: &'a Table, chosen_header: Option<bool>) -> Option<Self> {
        let (height, first) = (table.rows().len(), table.row(0));
        // Rows may end in blanks.
        let is_full =
            |&width: &usize| width == height && table.rows().any(|row| row.width() == width);
        let is_named_twice = is_named_twice(table);
        let width = if is_named_twice { Some(height) } else { table.written_width.filter(is_full) };
        let width = width.unwrap_or_else(|| table.usual_width());
        let counts_up = |from: usize| {
            (0..width).all(|column| first.number(column) == Some((from + column) as f64))
        };
        let is_words = (0..first.width()).all(|column| entry(first, column).is_none());
        let has_blank_diagonal = table.rows().zip(0..).all(|(row, node)| row.cell(node).is_empty());
        let has_corner = is_named_twice
            || (first.cell(0).is_empty() && !has_blank_diagonal)
            || (first.width() + 1 == width && table.written_width != Some(width))
            || is_words;
        let (has_header, has_row_names) = match (height.checked_sub(width), chosen_header) {
            (Some(0), _) => {
                (chosen_header.unwrap_or(has_corner), chosen_header.unwrap_or(has_corner))
            }
            (Some(1), Some(true)) => (true, false),
            (Some(1), None) if table.rows().all(|row| entry(row, 0).is_none()) => return None,
            (Some(1), None) if is_words || counts_up(0) || counts_up(1) => (true, false),
            (None, Some(false)) if width == height + 1 => (false, true),
            (None, None) if width == height + 1 && entry(first, 0).is_none() => (false, true),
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

    /// NaN for a missing value. A short row gives `None`, since any of its cells may be the lost one.
    fn entry(&self, from: usize, to: usize) -> Option<f64> {
        let (row, column) = (self.row(from), self.column(to));
        let is_written = column < row.width().max(self.table.written_width.unwrap_or(0));
        entry(row, column)
            .or_else(|| (is_written && is_missing(row.cell(column))).then_some(f64::NAN))
    }

    fn labels(&self, notes: &mut Notes) -> Result<Option<Vec<String>>> {
        let header = self.table.row(0);
        let heading = |node: usize| header.cell((node + header.width()).saturating_sub(self.size));
        let labels: Vec<&str> = match (self.has_row_names, self.has_header) {
            (true, _) => (0..self.size).map(|node| self.row(node).cell(0)).collect(),
            (false, true) => (0..self.size).map(heading).collect(),
            (false, false) => return Ok(None),
        };
        let differs = |&node: &usize| self.has_header && fold(labels[node]) != fold(heading(node));
        if let Some(node) = (0..self.size).find(differs) {
            // The same names in another order would link the wrong nodes.
            let known = Numbering::of_names(&mut labels.iter().copied());
            if (0..self.size).all(|node| known.has_name(heading(node))) {
                return Err(self.row(node).refusal(0, "the rows in the same order as the columns"));
            }
            notes.add("The columns are named otherwise than the rows. They were taken for the same nodes, in the same order.");
        }
        let labels: Vec<String> = labels.into_iter().map(str::to_owned).collect();
        names::note_near_matches(&labels, notes);
        Ok(names::labels(labels))
    }

    /// A number other than 0 that marks the pairs with no link: the one negative number among
    /// positive ones, or, where there is no 0, the number that fills the diagonal.
    fn sentinel(&self, summary: &Summary) -> Option<f64> {
        let Summary { least, most, negatives_differ, has_zero, .. } = *summary;
        let diagonal = self.entry(0, 0).filter(|&first| {
            first != 1.0 && (0..self.size).all(|node| self.entry(node, node) == Some(first))
        });
        if least < 0.0 && most > 0.0 && !negatives_differ {
            Some(least)
        } else {
            diagonal.filter(|&value| !has_zero && least < most && (value == least || value == most))
        }
    }
}

/// Whether a matrix is the likeliest reading. One with a row or column too few or too many counts,
/// so that it is refused as a matrix.
pub(super) fn looks_like(table: &Table) -> bool {
    let is_headed = table.has_own_header || headings::is_header(table.row(0));
    (!is_headed && (is_all_bits(table) || has_headings_down_a_column(table)))
        || (!table.has_attributes
            && Layout::of(table, None).is_some_and(|layout| has_pattern(&layout, is_headed)))
}

fn is_bit(value: Option<f64>) -> bool {
    value.is_none_or(|value| value == 0.0 || value == 1.0)
}

fn is_all_bits(table: &Table) -> bool {
    let is_of_bits = |row: Row| {
        let mut values = (0..row.width().min(CORNER)).map(|column| entry(row, column));
        values.clone().flatten().count() >= 3 && values.all(is_bit)
    };
    table.rows().len() > 2
        && table.usual_width() > 3
        && table.row(0).below().take(CORNER).all(is_of_bits)
}

fn has_headings_down_a_column(table: &Table) -> bool {
    let header = Numbering::of_names(&mut table.row(0).cells().take(2 * CORNER));
    let has_headings = |column| {
        let rows = table.row(0).below().take(CORNER).filter(|row| row.has_numbers());
        let names = rows.filter(|row| row.number(column).is_none()).map(|row| row.cell(column));
        Numbering::of_names(&mut names.filter(|name| !name.is_empty() && header.has_name(name)))
            .len()
            > 2
    };
    !table.row(0).has_numbers() && (0..CORNER).any(has_headings)
}

/// A square table may as well be a few links or positions. The smaller it is, the more it must have
/// of a matrix's pattern, and more still if it `is_headed` as links or positions are.
fn has_pattern(layout: &Layout, is_headed: bool) -> bool {
    let (size, header) = (layout.size.min(CORNER), layout.table.row(0));
    // pandas numbers the rows and columns of a few positions alike, too.
    if size >= 2 && is_named_twice(layout.table) && (size > 3 || header.cell(1) != "0") {
        return true;
    }
    let entry =
        |from, to| layout.entry(from, to).map(|value| if value.is_nan() { 0.0 } else { value });
    let count = |passes: &dyn Fn(usize, usize) -> bool| {
        (0..size * size).filter(|at| passes(at / size, at % size)).count()
    };
    if size < 2 || count(&|from, to| entry(from, to).is_none()) >= size {
        return false;
    }
    let all = |passes: &dyn Fn(usize, usize) -> bool| count(passes) == size * size;
    let is_symmetric = all(&|from, to| entry(from, to) == entry(to, from));
    let diagonal = entry(0, 0).filter(|_| all(&|node, _| entry(node, node) == entry(0, 0)));
    if is_headed {
        // Nodes may be named x and y.
        let is_named_alike =
            !layout.has_row_names || header.cells().any(|name| name == layout.row(0).cell(0));
        return is_symmetric
            && (size > 3 || (size == 3 && diagonal == Some(0.0) && is_named_alike));
    }
    let is_negative = |from, to| entry(from, to).is_some_and(|value| value < 0.0);
    all(&|from, to| is_bit(entry(from, to)))
        || match size {
            2 => is_symmetric && diagonal == Some(0.0),
            3 => {
                diagonal.is_some()
                    && (is_symmetric
                        || is_negative(0, 0)
                        || all(&|from, to| from == to || is_negative(from, to)))
            }
            4..=6 => is_symmetric || diagonal.is_some(),
            _ => true,
        }
}

/// What one pass over the entries finds.
#[derive(Default)]
struct Summary {
    /// Where there is a number other than 0.
    arcs: Vec<Link>,
    is_weighted: bool,
    /// The rest is about the entries off the diagonal.
    least: f64,
    most: f64,
    negatives_differ: bool,
    has_zero: bool,
    missing: usize,
}

impl Summary {
    #[inline(never)]
    fn take_row(&mut self, layout: &Layout, from: usize) -> Result<()> {
        let row = layout.row(from);
        for to in 0..layout.size {
            let value =
                layout.entry(from, to).ok_or_else(|| row.refusal(layout.column(to), "a number"))?;
            if value == 0.0 || value.is_nan() {
                self.has_zero |= from != to && value == 0.0;
                self.missing += usize::from(from != to && value.is_nan());
                continue;
            }
            self.arcs.push([from as u32, to as u32]);
            self.is_weighted |= value != 1.0;
            if from != to {
                self.negatives_differ |= value < 0.0 && self.least < 0.0 && value != self.least;
                (self.least, self.most) = (self.least.min(value), self.most.max(value));
            }
        }
        if row.width() > layout.column(layout.size) {
            return Err(row.refusal(layout.column(layout.size), "the end of the row"));
        }
        Ok(())
    }
}

pub(super) fn read(table: &Table, layout: Option<Layout>, notes: &mut Notes) -> Result<Array> {
    let layout = layout.ok_or_else(|| {
        let (height, width) = (table.rows().len(), table.usual_width());
        Error::Input(format!(
            "An adjacency matrix must be square, but the file has {height} rows of {width} cells."
        ))
    })?;
    check_node_count(layout.size)?;
    let mut summary =
        Summary { least: f64::INFINITY, most: f64::NEG_INFINITY, ..Summary::default() };
    (0..layout.size).try_for_each(|from| summary.take_row(&layout, from))?;
    let sentinel = layout.sentinel(&summary);
    let mut arcs = std::mem::take(&mut summary.arcs);
    if sentinel.is_some() {
        arcs.retain(|&[from, to]| layout.entry(from as usize, to as usize) != sentinel);
    }
    notes.count("Read", summary.missing, "cell", " with no number in it as no link");
    match sentinel {
        Some(sentinel) => {
            notes.add(format!("An entry of {} was read as no link.", number_text(sentinel)))
        }
        None if summary.least < 0.0 && summary.most > 0.0 => {
            notes.add("Negative entries were read as links, like positive ones.")
        }
        None => {}
    }
    if summary.is_weighted {
        let which = if sentinel.is_some() { "Any other" } else { "Every" };
        notes.add(format!("{which} entry that is not 0 is a link; its size was ignored."));
    }
    let labels = layout.labels(notes)?;
    Ok(Array::linked(Format::Matrix, layout.size, arcs, notes)?.named(labels))
}
