//! Which lines are rows of a table. The rest are titles, remarks and an instrument's settings.

use super::frequency;
use super::notation::{self, Quantity};
use crate::text_to_table::words::mentions;
use crate::text_to_table::{comment_text, is_missing, plain_number, units};

pub(super) const SEPARATORS: [char; 3] = [';', '\t', '|'];

pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub found: Vec<Quantity>,
    pub is_row: bool,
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

    pub fn count_of(&self, unit: fn(&str) -> Option<f64>) -> usize {
        self.found.iter().filter(|found| unit(&found.unit).is_some()).count()
    }

    /// Whether it is a row with a bad cell. Its first cell then has a digit, as a setting's name has not.
    fn is_shaped_like(&self, row: &Self) -> bool {
        let is_separator = |mark: char| mark == ',' || SEPARATORS.contains(&mark);
        let shape = |line: &Self| match line.text.matches(is_separator).count() {
            0 => [0, line.words().count()],
            separators => [separators, 0],
        };
        let first_cell = self.text.split(is_separator).next().unwrap_or_default();
        let has_value = self.has_level().is_some() && self.has_level() == row.has_level();
        let has_key = self.starts_with_number() && (shape(row)[0] == 0 || self.found.len() < 2);
        (shape(self) == shape(row) || (has_value && !self.has_words()))
            && (has_key || (has_value && first_cell.contains(char::is_numeric)))
            && !self.is_comment()
            && self.found.iter().all(|found| found.carrier_hz().is_none())
    }

    /// Its offset or time, as far as the line alone shows.
    pub fn key(&self) -> Option<f64> {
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
    for at in 0..lines.len() {
        let mut beside = lines[at.saturating_sub(1)..].iter().take(3).filter(|line| line.is_row);
        let is_faulty = beside.any(|row| lines[at].is_shaped_like(row));
        lines[at].is_row |= is_faulty;
    }
    lines
}
