//! A file as blocks of rows, each under its titles. An instrument's settings count as titles.

use super::frequency;
use super::notation::{self, Quantity};
use super::series::OTHER_FIGURES;
use crate::text_to_table::words::mentions;
use crate::text_to_table::{comment_text, is_missing, plain_number, units};

/// A header may run to this many lines.
const HEADER_LINES: usize = 3;
const SEPARATORS: [char; 3] = [';', '\t', '|'];

pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub found: Vec<Quantity>,
    pub is_row: bool,
}

/// One table, from the end of the one before it.
pub(super) struct Block<'a> {
    pub titles: &'a [Line],
    /// From its first row to its last.
    pub body: &'a [Line],
}

impl Line {
    fn new(text: &str, number: usize) -> Self {
        let text = notation::plain(text);
        let mut line = Self { number, text, found: Vec::new(), is_row: false };
        // Where nothing else separates the cells, commas and spaces do.
        let cells = line.words().collect::<Vec<_>>().join(";");
        line.found =
            Quantity::in_line(if line.text.contains(SEPARATORS) { &line.text } else { &cells });
        let first = line.words().next().unwrap_or_default();
        let leading = line.words().take_while(|word| plain_number(word).is_some()).count();
        let is_numbers = (line.starts_with_number() && notation::is_bare(line.words()))
            || (leading > 1 && line.count_of(units::hertz) == 0);
        let lacks_key = is_missing(first) || line.text.starts_with([',', ';']);
        line.is_row = !line.is_comment()
            && match line.found.len() {
                0 | 1 => lacks_key && line.has_level().is_some(),
                _ => is_numbers || line.has_level().is_some(),
            };
        line
    }

    pub fn is_comment(&self) -> bool {
        comment_text(self.text.trim()).is_some()
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text
            .split([' ', '\t', ',', ';', '|', '"', '[', ']', '(', ')'])
            .filter(|word| !word.is_empty())
    }

    fn starts_with_number(&self) -> bool {
        self.words().next().is_some_and(|word| !Quantity::in_line(word).is_empty())
    }

    pub fn has_words(&self) -> bool {
        self.text.contains(notation::is_word_letter)
    }

    /// Whether it has a level in dB rather than a small fraction. `None` if it has neither.
    pub fn has_level(&self) -> Option<bool> {
        let has_level = self.found.iter().any(Quantity::could_be_level);
        (has_level || self.found.iter().any(Quantity::could_be_deviation)).then_some(has_level)
    }

    fn count_of(&self, unit: fn(&str) -> Option<f64>) -> usize {
        self.found.iter().filter(|found| unit(&found.unit).is_some()).count()
    }

    /// Its offset or time, as far as the line alone shows.
    fn key(&self) -> Option<f64> {
        let key = self.found.iter().find(|it| !it.could_be_level() && !it.could_be_deviation())?;
        Some(key.number * units::hertz(&key.unit).or(units::seconds(&key.unit)).unwrap_or(1.0))
    }
}

/// The text's first lines, with those marked that are rows of a table.
pub(super) fn lines(text: &str, most: usize) -> Vec<Line> {
    let numbered = text.lines().take(most).zip(1..);
    let mut lines: Vec<Line> = numbered.map(|(text, number)| Line::new(text, number)).collect();
    // A program's list may have each number on a line of its own.
    if text.trim_start().starts_with('[') && text.trim_end().ends_with(']') {
        lines.iter_mut().for_each(|line| line.is_row = true);
        return lines;
    }
    // Around plain numbers, a line that starts with a name is an instrument's setting or marker.
    let is_plain = |line: &Line| line.is_row && !line.has_words();
    let plain =
        lines.windows(2).find(|pair| pair.iter().all(is_plain)).map(|pair| pair[0].has_level());
    let mut is_above_rows = true;
    for line in lines.iter_mut().filter(|line| line.is_row) {
        let is_named = !line.starts_with_number() && line.found.len() > 1;
        let key_unit = if line.has_level() == Some(true) { units::hertz } else { units::seconds };
        let is_setting =
            plain.is_some_and(|kind| kind == line.has_level() || line.count_of(key_unit) == 0);
        // In "Phase noise at 10 MHz, -40 to 85 °C", the -40 is no level.
        let is_title = is_above_rows
            && line.count_of(units::hertz) == 1
            && !mentions(&line.text, "dbc")
            && !frequency::stated_hz(&line.text, false).is_empty();
        line.is_row = !(is_named && (is_setting || is_title));
        is_above_rows &= !line.is_row;
    }
    // A line that is shaped like the row beside it is a row with a bad cell.
    for at in 0..lines.len() {
        let line = &lines[at];
        let is_like = |other: &Line| other.is_row && other.words().count() == line.words().count();
        let is_faulty = line.starts_with_number()
            && line.found[0].carrier_hz().is_none()
            && lines[at.saturating_sub(1)..].iter().take(3).any(is_like);
        lines[at].is_row |= is_faulty;
    }
    lines
}

/// A block ends where the other kind of table begins, or where its keys start over after a gap.
pub(super) fn blocks(lines: &[Line]) -> Vec<Block<'_>> {
    let rows: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].is_row).collect();
    let (mut blocks, mut top, mut first) = (Vec::new(), 0, 0);
    for (place, &at) in rows.iter().enumerate() {
        let block = Block { titles: &lines[top..rows[first]], body: &lines[rows[first]..=at] };
        if rows
            .get(place + 1)
            .is_none_or(|&next| block.ends_before(&lines[at + 1..next], &lines[next..]))
        {
            blocks.push(block);
            (top, first) = (at + 1, place + 1);
        }
    }
    blocks
}

impl Block<'_> {
    fn rows(&self) -> impl DoubleEndedIterator<Item = &Line> {
        self.body.iter().filter(|line| line.is_row)
    }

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
        let count = |kind| self.body.iter().filter(|line| line.has_level() == Some(kind)).count();
        let says_dbc =
            || self.titles.iter().chain(self.rows()).any(|line| mentions(&line.text, "dbc"));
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
                || !line.has_words() && line.found.is_empty()
                || line.is_comment()
        };
        let all = || self.titles.iter().chain(self.body);
        let blank = "\n".repeat(all().next().map_or(0, |line| line.number - 1));
        all().fold(blank, |text, line| text + if is_kept(line) { &line.text } else { "" } + "\n")
    }
}
