//! A block's points, with what its header calls them.

use super::block::Block;
use super::kind::{ALLAN, Kind, OTHER_FIGURES, PHASE_NOISE, TYPICAL};
use super::line::Line;
use super::notation::Quantity;
use super::points::{Point, Reader};
use crate::notes::Notes;
use crate::text_to_table::words::{mention, mentions};
use crate::text_to_table::{MOST_COLUMNS, Row, Table, headings};
use common::error::{Error, Result, quote};

pub(super) struct Series<'a> {
    /// There is at least one.
    pub points: Vec<Point<'a>>,
    /// The headings of the key and of the value, each with any unit under it.
    pub labels: [String; 2],
    /// The line of a header that names both.
    pub header_line: Option<usize>,
    /// Whether its headings stand above their columns, and so speak of no other.
    pub is_aligned: bool,
    pub block: &'a Block<'a>,
}

impl Block<'_> {
    /// Finds the points, and hands them to `judge`.
    pub fn with_series<T>(
        &self,
        notes: &mut Notes,
        judge: impl FnOnce(&Series, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let (kind, is_header): (_, fn(Row) -> bool) = if self.is_phase_noise() {
            (&PHASE_NOISE, |row| {
                PHASE_NOISE.headed_columns(row).is_some() || headings::is_header(row)
            })
        } else {
            (&ALLAN, |row| ALLAN.headed_columns(row).is_some() || headings::is_header(row))
        };
        let table = Table::read_headed_by(is_header, &self.table_text(), notes)?;
        let table = kind.transposed(&table, self.body[0].number).unwrap_or(table);
        judge(&Series::of(&table, kind, self, notes)?, notes)
    }
}

impl<'a> Series<'a> {
    /// Whether a row above the points is a header of links or of positions.
    pub fn has_array_header(&self) -> bool {
        let first = self.points[0].row;
        first.table().rows().take_while(|row| row.line() < first.line()).any(headings::is_header)
    }

    /// The lines around the points, but for their header.
    pub fn remarks(&self) -> impl Iterator<Item = &Line> {
        let lines = self.block.titles.iter().chain(self.block.body);
        lines.filter(|line| !line.is_row && Some(line.number) != self.header_line)
    }

    /// The titles, and last of all the values' own heading.
    pub fn statements(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.block.titles.iter().map(|line| line.text.as_str()).chain([self.labels[1].as_str()])
    }

    fn of(table: &'a Table, kind: &Kind, block: &'a Block, notes: &mut Notes) -> Result<Self> {
        let is_data =
            |row: &Row| row.line() >= block.body[0].number && !Quantity::all_in(*row).is_empty();
        let (rows, above): (Vec<Row>, Vec<Row>) = table.rows().partition(is_data);
        let first = *rows.first().ok_or_else(super::not_understood)?;
        // A title with a comma may pass for a header, but the first row belies it.
        let is_value =
            |column| Quantity::in_line(first.cell(column)).first().is_some_and(kind.could_be_value);
        let headed = |at: usize| Some((at, kind.headed_columns(above[at])?));
        let header = (0..above.len()).rev().find_map(headed);
        let is_belied = header.is_some_and(|(_, [key, value])| {
            !table.is_spaced() && is_value(key) && !is_value(value)
        });
        let header = header.filter(|_| !is_belied);
        // Words that are not known may still head the columns, but an instrument's settings do not.
        let has_settings = above.iter().any(|&row| {
            row.has_numbers() || Quantity::all_in(row).iter().any(|it| !it.unit.is_empty())
        });
        let is_wide = |row: &Row| {
            row.width() == first.width() || (row.width() > first.width() && !table.is_spaced())
        };
        let mut headings = above[above.len().saturating_sub(2)..].to_vec();
        headings.retain(|row| is_wide(row) && !has_settings && !is_belied);
        let typical = block.titles.iter().rev().find(|line| mentions(&line.text, TYPICAL));

        // Headings that were cut at their spaces are not above their columns.
        let aligned =
            header.filter(|&(at, _)| !table.is_spaced() || above[at].width() == first.width());
        let heading = aligned.map(|(at, _)| above[at]).or(headings.first().copied());
        let mut reader = Reader {
            kind,
            headed: aligned.map(|found| found.1),
            header: typical.map_or("", |line| &line.text),
            ends: [first, rows[rows.len() - 1]],
            most_cells: heading.map_or(0, Row::width).max(rows[rows.len() / 2].width()),
            points: Vec::new(),
            columns: None,
            rows_with_spare_values: 0,
        };
        rows.iter().try_for_each(|&row| reader.take(row))?;
        let Reader { points, columns, rows_with_spare_values, .. } = reader;

        let Point { key, value, .. } = &points[0];
        let under = |rows: &[Row], column| {
            rows.iter().map(|row| row.cell(column)).collect::<Vec<_>>().join(" ").trim().to_owned()
        };
        let labels = match (aligned, header) {
            (Some((at, columns)), _) => columns.map(|column| under(&above[at..], column)),
            (None, Some((at, [key, value]))) => {
                let words: Vec<&str> = above[at].cells().collect();
                let (left, right) = words.split_at(key.max(value));
                let halves = if key < value { [&left[key..], right] } else { [right, left] };
                [0, 1].map(|side| {
                    // Among several columns, "Min" heads a bound, and is not the key's minutes.
                    let mut half = halves[side].to_vec();
                    half.retain(|word| first.width() == 2 || !word.eq_ignore_ascii_case("min"));
                    half.join(" ") + " " + &under(&above[at + 1..], side)
                })
            }
            (None, None) => [key.column, value.column].map(|column| under(&headings, column)),
        };
        if let Some(figure) = mention(&labels[1], OTHER_FIGURES) {
            return Err(Error::Input(format!(
                "The table gives {}, which is neither phase noise nor an Allan deviation.",
                quote(figure)
            )));
        }
        let rest = " that could give several values, of which the first was taken";
        notes.count("Read", rows_with_spare_values, "row", rest);
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0).min(MOST_COLUMNS);
        if let Some(used) = columns.filter(|_| width > 2) {
            let title = |column: usize| match heading.map_or("", |row| row.cell(column)) {
                "" => (column + 1).to_string(),
                heading => quote(heading),
            };
            let ([key, value], [key_name, value_name]) = (used.map(title), kind.names);
            notes.add(format!(
                "Columns {key} and {value} were read as {key_name} and {value_name}."
            ));
            let unused = (0..width).filter(|column| !used.contains(column));
            notes.ignored("column", &unused.map(title).collect::<Vec<_>>());
        }
        let header_line = header.map(|(at, _)| above[at].line());
        Ok(Self { points, labels, header_line, is_aligned: aligned.is_some(), block })
    }
}
