//! A table's data rows, told from its header and its row of units.

use super::{MOST_COLUMNS, Row, SAMPLE_ROWS, Table, headings, trim, units};
use crate::names::{Numbering, fold, is_digits};
use crate::notes::Notes;
use common::error::quote;
use common::limits;

pub(crate) struct Body<'a> {
    pub table: &'a Table,
    pub header: Option<Row<'a>>,
    units: Option<Row<'a>>,
    /// How many columns there are, and how many cells most rows have.
    pub width: usize,
    pub usual_width: usize,
}

impl<'a> Body<'a> {
    pub fn of(table: &'a mut Table, has_header: Option<bool>, notes: &mut Notes) -> Self {
        let has_header = has_header.unwrap_or_else(|| Body::new(table, true).finds_header(notes));
        if has_header {
            trim::drop_repeated_headers(table, notes);
            if Body::new(table, true).lacks_first_heading() {
                let header = table.row(0);
                let cells: Vec<String> =
                    [""].into_iter().chain(header.cells()).map(str::to_owned).collect();
                let line = header.line();
                table.rows.remove(0);
                table.insert_row(0, &cells, line);
                notes.add("The header is one cell short, so the first column was taken to have no heading.");
            }
        }
        let mut body = Self::new(table, has_header);
        body.units = body.rows().next().filter(|&row| has_header && body.is_row_of_units(row));
        if let Some(row) = body.units {
            notes.add(format!("Skipped the row of units on line {}.", row.line()));
        }
        body
    }

    fn new(table: &'a Table, has_header: bool) -> Self {
        let width = table.rows().map(Row::width).max().unwrap_or(0).min(MOST_COLUMNS);
        let header = has_header.then(|| table.row(0));
        Self { table, header, units: None, width, usual_width: table.usual_width() }
    }

    /// Whether row 1, which this body takes for its header, is one.
    fn finds_header(&self, notes: &mut Notes) -> bool {
        let first = self.table.row(0);
        let is_above_numbers = |column| !first.cell(column).is_empty() && self.is_numeric(column);
        if self.table.has_own_header
            || headings::is_header(first)
            || (!first.has_numbers() && (0..self.width).any(is_above_numbers))
        {
            return true;
        }
        // pandas heads columns that have no names 0, 1, 2…, and its index with a blank.
        let has_index =
            first.cell(0).is_empty() || first.cell(0).eq_ignore_ascii_case("unnamed: 0");
        let is_count = |(cell, n): (&str, u32)| {
            cell == n.to_string() || (has_index && self.table.number(cell) == Some(n.into()))
        };
        let counts = first.cells().skip(has_index.into()).zip(0..).all(is_count);
        if !counts || self.rows().len() == 0 || self.table.has_attributes {
            return false;
        }
        let is_unlike = |&column: &usize| self.sample().all(|row| !is_digits(row.cell(column)));
        let unlike = (0..first.width().min(MOST_COLUMNS)).filter(is_unlike).count();
        let is_header = has_index || unlike > 1 || (unlike == 1 && self.rows().len() > 3);
        let cells = quote(&first.cells().take(20).collect::<Vec<_>>().join(", "));
        if !is_header {
            notes.add(format!(
                "Row 1, {cells}, was read as data. pandas writes the same as a header; if it is one, mark row 1 as the header."
            ));
        } else if !has_index {
            notes.add(format!(
                "Row 1, {cells}, was read as the header that pandas writes, not as data."
            ));
        }
        is_header
    }

    /// R, and pandas when it prints, give the column of row names no heading at all.
    fn lacks_first_heading(&self) -> bool {
        let Some(header) = self.header.filter(|header| !header.cell(0).is_empty()) else {
            return false;
        };
        let is_coordinate = |found: Vec<(usize, _)>| found.iter().any(|at| at.0 == 0);
        let is_row_names = if headings::coordinates(header).is_some_and(is_coordinate) {
            !self.is_numeric(0) || self.counts_up(0)
        } else {
            // A name, or a link's end, would be in the first column and not in the second.
            self.counts_up(0) && (!self.is_numeric(1) || header.cell(0) == "0")
        };
        self.sample().all(|row| row.width() == header.width() + 1) && is_row_names
    }

    fn is_row_of_units(&self, row: Row) -> bool {
        let numeric = || {
            (0..self.width).filter(|&column| {
                row.below().next().is_some_and(|next| next.number(column).is_some())
            })
        };
        let is_placeholder = |column| {
            ["", "-", "–", "—", "none", "n/a", "unit", "units"].contains(&&*fold(row.cell(column)))
        };
        let is_unit = |column| units::is_unit(row.cell(column));
        // A row that names no node needs no unit that is known.
        let is_nameless = || {
            let mut names =
                (0..self.width).filter(|column| numeric().all(|other| other != *column)).peekable();
            if names.peek().is_some() {
                names.all(is_placeholder)
            } else {
                numeric().all(is_placeholder)
            }
        };
        !row.has_numbers()
            && (is_nameless()
                || (numeric().any(is_unit)
                    && numeric().all(|column| is_unit(column) || is_placeholder(column))))
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.table
            .rows()
            .skip(usize::from(self.header.is_some()) + usize::from(self.units.is_some()))
    }

    pub fn sample(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.rows().take(SAMPLE_ROWS)
    }

    /// Whether this share of the column's first cells pass. The others are then bad cells.
    pub fn mostly(&self, column: usize, share: f64, passes: fn(f64) -> bool) -> bool {
        let passing = self.sample().filter(|row| row.number(column).is_some_and(passes)).count();
        passing > 0 && passing as f64 >= share * self.sample().len() as f64
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.mostly(column, 0.5, |_| true)
    }

    /// Whether the column could hold the numbers of nodes.
    pub fn is_whole(&self, column: usize) -> bool {
        self.mostly(column, 0.9, |number| number >= 0.0 && number.fract() == 0.0)
    }

    /// Whether the column runs 0, 1, 2… or 1, 2, 3…
    pub fn counts_up(&self, column: usize) -> bool {
        let counts = |from: u32| {
            self.sample().zip(from..).all(|(row, n)| row.number(column) == Some(n.into()))
        };
        counts(0) || counts(1)
    }

    /// The different names in the columns, among as many rows as there can be nodes.
    pub fn distinct(&self, columns: &[usize]) -> Numbering {
        let rows = self.rows().take(limits::NODES as usize);
        Numbering::of_names(
            &mut rows.flat_map(|row| columns.iter().map(move |&column| row.cell(column))),
        )
    }

    /// Each row's cells in these columns as one name, for as many rows as there can be nodes.
    pub fn joined(&self, columns: &[usize]) -> Vec<String> {
        let name = |row: Row| {
            let cells =
                columns.iter().map(|&column| row.cell(column)).filter(|cell| !cell.is_empty());
            cells.collect::<Vec<_>>().join(" ")
        };
        self.rows().take(limits::NODES as usize).map(name).collect()
    }

    /// 1 if the first column is only pandas' or R's numbering of the rows, and otherwise 0.
    pub fn first_column(&self) -> usize {
        let is_index = self.header.is_some()
            && (self.heading(0).is_empty() || headings::has_any(self.heading(0), "unnamed"));
        usize::from(is_index && self.width > 2 && self.is_whole(0))
    }

    pub fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| header.cell(column))
    }

    /// The size of the column's unit, as `read` finds it in the row of units or in the heading.
    pub fn unit(&self, column: usize, read: fn(&str) -> Option<f64>) -> Option<f64> {
        self.units.and_then(|row| read(row.cell(column))).or_else(|| read(self.heading(column)))
    }

    /// The column's heading, or its number.
    pub fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => quote(heading),
        }
    }

    pub fn titles(&self, columns: &[usize]) -> String {
        columns.iter().map(|&column| self.title(column)).collect::<Vec<_>>().join(", ")
    }

    /// Notes the columns that were not `used`, and the rows whose cells may have slipped sideways.
    pub fn note_unused(&self, used: &[usize], notes: &mut Notes) {
        let is_filled = |&column: &usize| {
            self.rows().any(|row| row.width() > column && !row.cell(column).is_empty())
        };
        let unused = (0..self.width).filter(|column| !used.contains(column)).filter(is_filled);
        notes.ignored("column", &unused.map(|column| self.title(column)).collect::<Vec<_>>());
        if self.usual_width > MOST_COLUMNS {
            notes.add(format!("Ignored every column after the first {MOST_COLUMNS}."));
        }
        let is_short = |row: Row| self.table.is_spaced() && row.width() < self.usual_width;
        let mut uneven =
            self.rows().filter(|&row| row.width() > self.most_cells() || is_short(row));
        if let Some(first) = uneven.next() {
            let rest =
                format!(" with more or fewer cells than the rest, from line {}", first.line());
            notes.count("Read", 1 + uneven.count(), "row", &rest);
        }
    }

    /// How many cells a row can have without a stray one.
    pub fn most_cells(&self) -> usize {
        self.header.map(Row::width).or(self.table.written_width).unwrap_or(0).max(self.usual_width)
    }
}
