//! A table's cells, all in one buffer: a file at the size limit can have millions.

use super::{SAMPLE_ROWS, number};
use crate::notes::Notes;
use common::error::{Error, quote};

#[derive(Default)]
pub(crate) struct Table {
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's line number, and its range in `cell_ends`, without the blanks at its end.
    pub(super) rows: Vec<(u32, std::ops::Range<u32>)>,
    has_decimal_comma: bool,
    /// The note that was made if no cell settled the decimal mark.
    pub decimal_note: Option<String>,
    /// A space stands for any run of spaces and tabs, between which no cell can be blank.
    pub(super) separator: u8,
    /// How many cells each row was written with, blanks included, if that is the same for all.
    pub written_width: Option<usize>,
    /// Whether row 1 is known to be a header, being a comment or the keys of records.
    pub has_own_header: bool,
    /// Whether NetworkX's `{…}` ended the rows. The weight in it is now the last cell.
    pub has_attributes: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: &'a Table,
    pub(super) index: usize,
}

impl<'a> Row<'a> {
    pub fn table(self) -> &'a Table {
        self.table
    }

    pub fn line(self) -> usize {
        self.table.rows[self.index].0 as usize
    }

    /// The rows under this one, up to the size of a sample.
    pub fn below(self) -> impl Iterator<Item = Self> + Clone {
        let indices = self.index + 1..self.table.rows.len();
        indices.take(SAMPLE_ROWS).map(move |index| self.table.row(index))
    }

    /// The table's first rows, but for this one and any copy of it.
    pub fn others(self) -> impl Iterator<Item = Self> {
        self.table.rows().take(SAMPLE_ROWS).filter(move |other| !other.cells().eq(self.cells()))
    }

    pub fn width(self) -> usize {
        self.table.rows[self.index].1.len()
    }

    /// Empty past the end of the row.
    #[inline(never)]
    pub fn cell(self, column: usize) -> &'a str {
        let Table { text, cell_ends, rows, .. } = self.table;
        let Some(cell) = rows[self.index].1.clone().nth(column).map(|cell| cell as usize) else {
            return "";
        };
        let start = cell.checked_sub(1).map_or(0, |before| cell_ends[before] as usize);
        &text[start..cell_ends[cell] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    #[inline(never)]
    pub fn number(self, column: usize) -> Option<f64> {
        self.table.number(self.cell(column))
    }

    pub fn has_numbers(self) -> bool {
        (0..self.width()).any(|column| self.number(column).is_some())
    }

    /// The error for a cell that is not what was `expected`.
    pub fn refusal(self, column: usize, expected: &str) -> Error {
        self.advised_refusal(column, expected, "")
    }

    pub fn advised_refusal(self, column: usize, expected: &str, advice: &str) -> Error {
        let found = match self.cell(column) {
            "" => "nothing".to_owned(),
            cell => quote(cell),
        };
        let message = format!("expected {expected}, but found {found}. {advice}");
        Error::Cell { line: self.line(), column: column + 1, message: message.trim_end().into() }
    }
}

impl Table {
    /// Adds a row, unless it is blank, and gives the number of its cells.
    #[inline(never)]
    pub fn push_row(&mut self, cells: &mut dyn Iterator<Item = &str>, line: usize) -> usize {
        let start = self.cell_ends.len();
        let mut written = 0;
        for cell in cells {
            if !cell.is_empty() {
                self.cell_ends.resize(start + written, self.text.len() as u32);
                self.text.push_str(cell);
                self.cell_ends.push(self.text.len() as u32);
            }
            written += 1;
        }
        if self.cell_ends.len() > start {
            self.rows.push((line as u32, start as u32..self.cell_ends.len() as u32));
        }
        written
    }

    pub(super) fn insert_row(&mut self, index: usize, cells: &[String], line: usize) {
        let before = self.rows.len();
        self.push_row(&mut cells.iter().map(String::as_str), line);
        let added = self.rows.len() - before;
        self.rows[index..].rotate_right(added);
    }

    /// Completes a table of records, whose keys are known only at the end.
    pub fn headed(mut self, keys: &[String], line: usize, notes: &mut Notes) -> Self {
        self.insert_row(0, keys, line);
        (self.has_own_header, self.written_width) = (true, Some(keys.len()));
        self.settle_decimal_mark(notes);
        self
    }

    pub fn drop_own_header(&mut self) {
        if std::mem::take(&mut self.has_own_header) && !self.rows.is_empty() {
            self.rows.remove(0);
        }
    }

    pub(super) fn settle_decimal_mark(&mut self, notes: &mut Notes) {
        if !self.text.contains(',') && self.separator != b';' {
            return;
        }
        let (mark, doubtful) =
            number::decimal_mark(self.rows().flat_map(Row::cells), self.separator);
        self.decimal_note = doubtful.map(|cell| {
            format!(
                "The \"{mark}\" in numbers such as {} was read as a decimal mark, not as marking thousands.",
                quote(cell)
            )
        });
        notes.0.extend(self.decimal_note.clone());
        self.has_decimal_comma = mark == ',';
    }

    pub fn number(&self, text: &str) -> Option<f64> {
        number::parse(text, if self.has_decimal_comma { ',' } else { '.' })
    }

    pub fn is_spaced(&self) -> bool {
        self.separator == b' '
    }

    pub fn is_comma_separated(&self) -> bool {
        self.separator == b','
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        Row { table: self, index }
    }

    /// The commonest number of cells in the first rows; of two that tie, the later.
    #[inline(never)]
    pub fn usual_width(&self) -> usize {
        let widths: Vec<usize> = self.rows().take(SAMPLE_ROWS).map(Row::width).collect();
        let count = |width: &&usize| widths.iter().filter(|other| other == width).count();
        widths.iter().max_by_key(count).copied().unwrap_or(0)
    }
}
