//! Text as a table of cells.

use super::lines::{self, Lines, comment_text};
use super::{MOST_TITLE_ROWS, Row, Table, headings, printed, separator};
use crate::notes::Notes;
use common::error::{Error, Result};

const MOST_HEADER_BYTES: usize = 100_000;

impl Table {
    /// A table of links or positions, with at least one row.
    pub fn read(text: &str, notes: &mut Notes) -> Result<Self> {
        Self::read_headed_by(headings::is_header, text, notes)
    }

    pub fn read_headed_by(
        is_header: fn(Row) -> bool,
        text: &str,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (lines, has_attributes) = printed::unwrap(Lines::of_data(text, notes), notes)?;
        let mut table = Self::of_lines(&lines, notes)?;
        table.has_attributes = has_attributes;
        table.find_header(is_header, text, &lines);
        lines::note_comments(text, &table, notes);
        Ok(table)
    }

    /// A table in which no line is a comment.
    pub fn verbatim(text: &str, notes: &mut Notes) -> Result<Self> {
        Self::of_lines(&Lines::collect(&mut text.lines().zip(1..)), notes)
    }

    fn of_lines(lines: &Lines, notes: &mut Notes) -> Result<Self> {
        let mut table = Self::split(lines, separator::of(lines));
        table.check_quotes(&lines.text)?;
        table.check_rows()?;
        table.settle_decimal_mark(notes);
        Ok(table)
    }

    pub(super) fn check_rows(&self) -> Result<()> {
        if self.rows().any(|row| row.width() > 1) {
            return Ok(());
        }
        Err(Error::Input(
            "The file has no rows with two or more cells. Lines that start with #, % or // are comments."
                .into(),
        ))
    }

    /// An unclosed quote swallows the rest of the file into one cell.
    fn check_quotes(&self, text: &str) -> Result<()> {
        let Some(row) = self.rows.len().checked_sub(1).map(|last| self.row(last)) else {
            return Ok(());
        };
        match row.cells().position(|cell| cell.contains('\n')) {
            Some(column) if text.matches('"').count() % 2 == 1 => {
                Err(row.refusal(column, "a closing quote"))
            }
            _ => Ok(()),
        }
    }

    /// Mends a header whose headings were split at their spaces. Failing that, takes one from the
    /// comments above the data, where NumPy writes it.
    fn find_header(&mut self, is_header: fn(Row) -> bool, text: &str, lines: &Lines) {
        let (width, first_line) = (self.usual_width(), self.row(0).line());
        let header = self.rows().take(MOST_TITLE_ROWS).position(is_header);
        if let Some(index) = header {
            let line = self.row(index).line();
            let mut written = lines.iter().skip_while(|written| (written.1 as usize) < line);
            let [header, next] = [(); 2].map(|()| written.next().map_or("", |written| written.0));
            // pandas prints nothing above its index.
            let first_word_end =
                next.trim_start().find(' ').map(|end| end + next.len() - next.trim_start().len());
            let is_indented = first_word_end
                .is_some_and(|end| header.get(..end).is_some_and(|start| start.trim().is_empty()));
            let under_index =
                || Some([vec![String::new()], self.headings(header, width - 1)?].concat());
            let cells = self
                .headings(header, width)
                .or_else(|| under_index().filter(|_| is_indented && self.is_spaced()));
            if let Some(cells) = cells {
                self.rows.remove(index);
                self.insert_row(index, &cells, line);
            }
            return;
        }
        let above =
            text.lines().zip(1..first_line).skip(first_line.saturating_sub(MOST_TITLE_ROWS));
        for (line, number) in above.collect::<Vec<_>>().into_iter().rev() {
            let comment = comment_text(line.trim()).map(|text| text.trim_start_matches(['#', ' ']));
            let Some(cells) = comment.and_then(|text| self.headings(text, width)) else { continue };
            let before = self.rows.len();
            self.insert_row(0, &cells, number);
            self.has_own_header = self.rows.len() > before && is_header(self.row(0));
            if self.has_own_header {
                return;
            }
            self.rows.drain(..self.rows.len() - before);
        }
    }

    /// The line as `width` headings, which may hold a unit, as "x (m)" does, or single spaces.
    fn headings(&self, line: &str, width: usize) -> Option<Vec<String>> {
        let line = Some(line).filter(|line| line.len() < MOST_HEADER_BYTES)?;
        let split = |text: &str, separator| -> Vec<String> {
            let mut table = Self::split(&Lines::collect(&mut [(text, 0)].into_iter()), separator);
            // A blank first heading is no margin.
            table.rows.iter_mut().for_each(|row| row.1.start = 0);
            table.rows().flat_map(Row::cells).map(str::to_owned).collect()
        };
        let mut with_units: Vec<String> = Vec::new();
        for word in split(line, b' ') {
            match with_units.last_mut() {
                Some(heading) if word.starts_with(['(', '[']) => *heading += &format!(" {word}"),
                _ => with_units.push(word),
            }
        }
        let mut at_gaps = split(&line.replace("  ", "\t"), b'\t');
        at_gaps.retain(|heading| !heading.is_empty());
        let mut splits = vec![split(line, self.separator)];
        // A comment need not be separated as the data is.
        if self.is_spaced() || splits[0].len() == 1 {
            splits.extend([with_units, at_gaps, split(line, b',')]);
        }
        splits.into_iter().find(|cells| cells.len() == width)
    }
}
