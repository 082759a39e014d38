//! Text as rows of cells, whatever separates them, with comments and titles set aside.

use super::{columns, counted, number};
use crate::error::{Error, Result, quote};
use std::borrow::Cow;

/// In order of preference. A space stands for any run of spaces and tabs.
const SEPARATORS: [u8; 5] = *b";\t,| ";
/// How many rows the guesses about a file look at.
pub(super) const SAMPLE_ROWS: usize = 200;

/// A line's number and its text.
type Line<'a> = (usize, &'a str);

/// All cells in one buffer: a file at the size limit can have millions.
#[derive(Default)]
pub(super) struct Table {
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's line number, and its range in `cell_ends`.
    rows: Vec<(u32, std::ops::Range<u32>)>,
    decimal: char,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    table: &'a Table,
    index: usize,
}

impl<'a> Row<'a> {
    pub fn line(self) -> usize {
        self.table.rows[self.index].0 as usize
    }

    pub fn next(self) -> Option<Self> {
        (self.index + 1 < self.table.rows.len()).then(|| self.table.row(self.index + 1))
    }

    pub fn width(self) -> usize {
        self.table.rows[self.index].1.len()
    }

    /// Empty past the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        let Table { text, cell_ends, rows, .. } = self.table;
        let Some(cell) = rows[self.index].1.clone().nth(column).map(|cell| cell as usize) else {
            return "";
        };
        &text[cell.checked_sub(1).map_or(0, |before| cell_ends[before] as usize)
            ..cell_ends[cell] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    pub fn number(self, column: usize) -> Option<f64> {
        number::parse(self.cell(column), self.table.decimal)
    }

    pub fn has_numbers(self) -> bool {
        (0..self.width()).any(|column| self.number(column).is_some())
    }

    /// The cell is not what it should be.
    pub fn refusal(self, column: usize, expected: &str) -> Error {
        let found = match self.cell(column) {
            "" => "nothing".to_owned(),
            cell => quote(cell),
        };
        Error::Cell {
            line: self.line(),
            column: column + 1,
            message: format!("expected {expected}, but found {found}."),
        }
    }
}

impl Table {
    pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Self> {
        let text = without_brackets(text);
        let (mut lines, last_comment) = content_lines(&text);
        let sample = &lines[..lines.len().min(SAMPLE_ROWS)];
        let scored = SEPARATORS
            .into_iter()
            .rev()
            .map(|separator| (Self::split(sample, separator).fit(separator), separator));
        let separator = scored.max_by_key(|scored| scored.0).map_or(b',', |scored| scored.1);
        // NumPy writes its header as a comment.
        if let Some(comment) = last_comment {
            let with_comment = Self::split(&[comment, sample[0]], separator);
            let names_columns =
                |row: Row| columns::is_header(row) && row.width() == with_comment.usual_width();
            if with_comment.rows().map(names_columns).eq([true, false]) {
                lines.insert(0, comment);
            }
        }
        let mut table = Self::split(&lines, separator);
        table.check_quotes(&text)?;
        let (decimal, doubtful) = if table.text.contains(',') || table.text.contains('.') {
            number::decimal_mark(table.rows().flat_map(Row::cells), separator)
        } else {
            ('.', None)
        };
        if let Some(cell) = doubtful {
            notes.push(format!("The \"{decimal}\" in numbers such as {} was read as a decimal mark, not as marking thousands.", quote(cell)));
        }
        table.decimal = decimal;
        table.drop_title(notes);
        table.drop_total(notes);
        if table.rows.is_empty() {
            return Err(Error::Input(
                "The file has no rows with two or more cells, so it holds no links or positions."
                    .into(),
            ));
        }
        Ok(table)
    }

    fn split(lines: &[Line], separator: u8) -> Self {
        let mut joined = String::new();
        for (_, line) in lines {
            joined.push_str(line);
            joined.push('\n');
        }
        if separator == b' ' && (joined.contains('\t') || joined.contains('\u{a0}')) {
            joined = joined.replace(['\t', '\u{a0}'], " ");
        }
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(joined.as_bytes());
        let mut table = Self { decimal: '.', ..Self::default() };
        let mut record = csv::ByteRecord::new();
        while read_record(&mut reader, &mut record) {
            let index = record.position().map_or(0, |position| position.line() as usize - 1);
            table.push_row(&record, separator, lines[index].0);
        }
        // A sheet that starts in a later column.
        let is_blank = |column: &usize| table.rows().all(|row| row.cell(*column).is_empty());
        let first_width = table.rows().next().map_or(0, Row::width);
        let margin = (0..first_width).take_while(is_blank).count();
        table.rows.iter_mut().for_each(|row| row.1.start += margin as u32);
        table
    }

    #[inline(never)]
    fn push_row(&mut self, record: &csv::ByteRecord, separator: u8, line: usize) {
        let start = self.cell_ends.len() as u32;
        let mut end = start;
        for cell in record.iter().filter(|cell| separator != b' ' || !cell.is_empty()) {
            // A quote after a space is not one to the CSV reader.
            let cell = str::from_utf8(cell).unwrap_or_default();
            let spaced = cell
                .starts_with(' ')
                .then(|| cell.trim().strip_prefix('"')?.strip_suffix('"'))
                .flatten();
            let cell = spaced.unwrap_or(cell).trim();
            self.text.push_str(cell);
            self.cell_ends.push(self.text.len() as u32);
            if !cell.is_empty() {
                end = self.cell_ends.len() as u32;
            }
        }
        if end > start {
            self.rows.push((line as u32, start..end));
        }
    }

    /// How many rows this separator cuts into the usual number of plausible cells.
    fn fit(&self, separator: u8) -> usize {
        let is_number =
            |text: &str| number::parse(text, ',').or(number::parse(text, '.')).is_some();
        let is_plausible = |cell: &str| match separator {
            b' ' => !cell.contains([',', ';', '|']) || is_number(cell),
            _ => {
                !cell.contains('\t')
                    && !cell
                        .split_once(' ')
                        .is_some_and(|(a, b)| is_number(a) && is_number(b.trim()))
            }
        };
        let has_gap = |row: Row| separator == b'\t' && row.cells().skip(1).any(str::is_empty);
        let width = self.usual_width().max(2);
        self.rows()
            .filter(|&row| {
                row.width() == width && !has_gap(row) && row.cells().take(20).all(is_plausible)
            })
            .count()
    }

    /// An unclosed quote swallows the rest of the file into one cell.
    fn check_quotes(&self, text: &str) -> Result<()> {
        let is_unbalanced = || text.matches('"').count() % 2 == 1;
        let swallowed = self
            .rows()
            .last()
            .and_then(|row| Some((row, row.cells().position(|cell| cell.contains('\n'))?)));
        match swallowed {
            Some((row, column)) if is_unbalanced() => Err(row.refusal(column, "a closing quote")),
            _ => Ok(()),
        }
    }

    fn drop_title(&mut self, notes: &mut Vec<String>) {
        let width = self.usual_width();
        // A matrix's header may lack its corner cell.
        let is_matrix_header =
            |row: Row| row.width() + 1 == width && self.rows.len() - row.index == width;
        let is_title = |row: Row| {
            row.width() < 2
                || (row.width() != width
                    && row.number(0).is_none()
                    && !is_matrix_header(row)
                    && !row.cell(0).is_empty()
                    && (row.width() > width || !row.has_numbers()))
        };
        let header = self
            .rows()
            .take(20)
            .position(|row| columns::is_header(row) && row.width() + 1 >= width);
        let count = header.unwrap_or_else(|| self.rows().take_while(|&row| is_title(row)).count());
        if let Some(first) = self.rows().next().filter(|_| count > 0) {
            notes.push(format!(
                "Skipped {} above the data, from line {}: {}.",
                counted(count, "title row"),
                first.line(),
                quote(first.cell(0))
            ));
        }
        self.rows.drain(..count);
    }

    /// A spreadsheet's row of totals would pass for one more node, far from the rest.
    fn drop_total(&mut self, notes: &mut Vec<String>) {
        let Some(last) = self.rows.len().checked_sub(1).map(|index| self.row(index)) else {
            return;
        };
        let is_total = |word: &&str| last.cell(0).trim_end_matches(':').eq_ignore_ascii_case(word);
        if ["total", "totals", "sum", "mean", "average"].iter().any(is_total) && last.has_numbers()
        {
            notes.push(format!("Skipped the {} row on line {}.", quote(last.cell(0)), last.line()));
            self.rows.pop();
        }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        Row { table: self, index }
    }

    /// The commonest number of cells in the first rows; of two that tie, the later.
    pub fn usual_width(&self) -> usize {
        let widths: Vec<usize> = self.rows().take(SAMPLE_ROWS).map(Row::width).collect();
        let commonest = widths
            .iter()
            .max_by_key(|&width| widths.iter().filter(|&other| other == width).count());
        commonest.copied().unwrap_or(0)
    }
}

#[inline(never)]
fn read_record(reader: &mut csv::Reader<&[u8]>, record: &mut csv::ByteRecord) -> bool {
    // Reading from memory, with rows of any length, cannot fail.
    reader.read_byte_record(record).unwrap_or(false)
}

/// An array as Python prints it or MATLAB takes it, `[[0, 1], [1, 0]]` or `A = [0 1; 1 0]`, with
/// one row on each line.
fn without_brackets(text: &str) -> Cow<'_, str> {
    let Some((before, body)) = text.split_once('[') else { return text.into() };
    let opens_array = before.trim().is_empty()
        || (before.trim_end().ends_with(['=', '(']) && !before.trim().contains('\n'));
    if !opens_array || !body.trim_end().trim_end_matches([';', ')']).ends_with(']') {
        return text.into();
    }
    let mut rows = "\n".repeat(before.matches('\n').count());
    for line in body.lines() {
        let parts = line.split([']', ')', ';']).map(|part| part.replace(['[', '(', ','], " "));
        rows += &parts.filter(|part| !part.trim().is_empty()).collect::<Vec<_>>().join("\n");
        rows.push('\n');
    }
    rows.into()
}

/// What follows the mark, if the trimmed line is a comment or a Markdown fence.
pub(super) fn comment_text(line: &str) -> Option<&str> {
    ["#", "%", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark))
}

/// The line up to a comment, or to a link's attributes, which NetworkX writes as a dictionary.
#[inline(never)]
fn without_remarks(line: &str) -> &str {
    // Looking for one byte first is far quicker than looking for the text.
    if !line.bytes().any(|byte| byte == b'#' || byte == b'{') {
        return line;
    }
    let data = line
        .split_once(" # ")
        .map(|parts| parts.0)
        .filter(|data| !data.contains('"'))
        .unwrap_or(line);
    let attributes = data.find("{'").or(data.find("{}")).filter(|_| data.trim_end().ends_with('}'));
    &data[..attributes.unwrap_or(data.len())]
}

/// The lines that hold data, and the comment just above the first of them.
fn content_lines(text: &str) -> (Vec<Line<'_>>, Option<Line<'_>>) {
    let (mut lines, mut last_comment) = (Vec::new(), None);
    for (line, number) in text.lines().zip(1..) {
        let trimmed = line.trim();
        if let Some(comment) = comment_text(trimmed) {
            last_comment =
                if lines.is_empty() { Some((number, comment.trim())) } else { last_comment };
        } else if !trimmed.is_empty() && !trimmed.starts_with("sep=") {
            lines.push((number, without_remarks(line)));
        }
    }
    lines.retain(|line| !line.1.is_empty());
    let last_comment =
        last_comment.filter(|comment: &Line| !lines.is_empty() && !comment.1.is_empty());
    (lines, last_comment)
}
