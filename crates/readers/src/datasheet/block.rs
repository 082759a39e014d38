//! A file as blocks of rows, each under its titles.

use super::kind::OTHER_FIGURES;
use super::line::{Line, SEPARATORS};
use crate::text_to_table::units;
use crate::text_to_table::words::mentions;

/// A header may run to this many lines.
const HEADER_LINES: usize = 3;

/// One table, from the end of the one before it.
pub(super) struct Block<'a> {
    pub titles: &'a [Line],
    /// From its first row to its last, or for the last block, to the end of the file.
    pub body: &'a [Line],
}

/// A block ends where the other kind of table begins, or where its keys start over after a gap.
pub(super) fn blocks(lines: &[Line]) -> Vec<Block<'_>> {
    let rows: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].is_row).collect();
    let (mut blocks, mut top, mut first) = (Vec::new(), 0, 0);
    for (place, &at) in rows.iter().enumerate() {
        let block = Block { titles: &lines[top..rows[first]], body: &lines[rows[first]..=at] };
        match rows.get(place + 1) {
            None => blocks.push(Block { body: &lines[rows[first]..], ..block }),
            Some(&next) if block.ends_before(&lines[at + 1..next], &lines[next..]) => {
                blocks.push(block);
                (top, first) = (at + 1, place + 1);
            }
            Some(_) => {}
        }
    }
    blocks
}

impl Block<'_> {
    /// `rest` starts with the next row, and `gap` is the lines before that.
    fn ends_before(&self, gap: &[Line], rest: &[Line]) -> bool {
        let (first, last, next) = (&self.body[0], &self.body[self.body.len() - 1], &rest[0]);
        let is_run =
            rest.get(1).is_some_and(|line| line.is_row && line.has_level() == next.has_level());
        let has_title = gap.iter().any(Line::has_words);
        if last.has_level().zip(next.has_level()).is_some_and(|(one, other)| one != other) {
            // One bare row that is unlike the rest is a mistake, not a table.
            let is_table =
                self.body.len() > 1 || last.has_words() || self.titles.iter().any(Line::has_words);
            return is_table
                && first.has_level() == last.has_level()
                && (is_run || has_title || next.has_words());
        }
        let step =
            |from: &Line, to: &Line| to.key().zip(from.key()).map_or(0.0, |(to, from)| to - from);
        let turns_back = step(first, last) * step(last, next) < 0.0;
        (turns_back && (has_title || (is_run && !gap.is_empty())))
            || gap.iter().any(|line| mentions(&line.text, OTHER_FIGURES))
    }

    /// Whether most rows have levels. Where they have neither kind of value, their units decide.
    pub fn is_phase_noise(&self) -> bool {
        let count = |kind| {
            self.body.iter().filter(|line| line.is_row && line.has_level() == Some(kind)).count()
        };
        let says_dbc =
            || self.titles.iter().chain(self.body).any(|line| mentions(&line.text, "dbc"));
        count(true) > count(false)
            || (count(false) == 0 && (says_dbc() || self.body[0].count_of(units::hertz) > 0))
    }

    /// The rows, under the lines that could be their header. Other lines are blank, so that each keeps
    /// its number, and no title has a say in what separates the cells.
    pub fn table_text(&self) -> String {
        let separator = SEPARATORS.into_iter().find(|&mark| self.body[0].text.contains(mark));
        let worded = self.titles.iter().rev().filter(|line| line.has_words());
        let header_line = worded.take(HEADER_LINES).last().map_or(0, |line| line.number);
        let is_kept = |line: &Line| {
            let could_be_header = (header_line..self.body[0].number).contains(&line.number)
                && separator.is_none_or(|mark| line.text.contains(mark) || line.found.is_empty());
            line.is_row
                || could_be_header
                || (!line.has_words() && line.found.is_empty())
                || line.is_comment()
        };
        let all = || self.titles.iter().chain(self.body);
        let blank = "\n".repeat(all().next().map_or(0, |line| line.number - 1));
        all().fold(blank, |text, line| text + if is_kept(line) { &line.text } else { "" } + "\n")
    }
}
