//! Numbers, units and words as datasheets write them.

use crate::names::fold;
use crate::text_to_table::{MOST_COLUMNS, Row, plain_number, units};
use crate::unicode::decompose;

/// No oscillator's Allan deviation is larger, and few averaging times are shorter.
pub(super) const MOST_DEVIATION: f64 = 1e-3;
/// Most phase noise is below this, and other columns' negative numbers are above it.
const USUAL_LEVEL_DB: f64 = -20.0;
const CARRIERS_HZ: std::ops::RangeInclusive<f64> = 1e6..=1e12;

/// The line with `< 5 × 10⁻¹²` written as `5e-12`, and without the marks around its numbers.
pub(super) fn plain(line: &str) -> String {
    if !line.contains(char::is_numeric) {
        // Stable32 heads its count "#", which would start a comment.
        let is_stable32 = fold(line.trim_start()).starts_with("af ");
        return if is_stable32 { line.replace('#', "N") } else { line.to_owned() };
    }
    // Decomposing lowers superscripts, and makes every space a plain one.
    let mut line = decompose(line)
        .replace(['−', '–', '—', '‐', '‒'], "-")
        .replace(['<', '>', '≤', '≥', '±', '~', '≈', '@', '='], " ")
        .replace(": ", "  ")
        .replace(":\t", "\t")
        .replace(" 000", "000");
    for times in ["×", "x", "X", "*", "·"] {
        for power in [" {} 10^-", " {} 10-", "{}10^-", "{}10-"] {
            line = line.replace(&power.replace("{}", times), "e-");
        }
    }
    // In "1 s 2,5e-11" the comma would pass for the separator.
    let with_point = |word: &str| word.replace(',', ".");
    let numbers = line.split(' ').filter_map(|word| plain_number(&with_point(word))).count();
    if numbers < 2 || line.contains([';', '\t', '#']) || !line.split(' ').any(is_unit) {
        return line;
    }
    let has_decimal_comma = |word: &str| {
        !word.ends_with(',')
            && plain_number(word).is_none()
            && plain_number(&with_point(word)).is_some()
    };
    let word = |word: &str| if has_decimal_comma(word) { with_point(word) } else { word.into() };
    line.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub(super) fn parts_per(unit: &str) -> Option<f64> {
    let mut shares = [("ppm", 1e-6), ("ppb", 1e-9), ("ppt", 1e-12)].into_iter();
    shares.find(|(name, _)| unit.eq_ignore_ascii_case(name)).map(|share| share.1)
}

/// Any letter but the e of an exponent.
pub(super) fn is_word_letter(letter: char) -> bool {
    letter.is_alphabetic() && !"eE".contains(letter)
}

fn is_decibels(unit: &str) -> bool {
    fold(unit).starts_with("db")
}

fn is_unit(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
        && (is_decibels(word)
            || units::seconds(word).or(units::hertz(word)).or(parts_per(word)).is_some())
}

/// Whether the words are numbers and units, but no names.
pub(super) fn is_bare<'a>(mut words: impl Iterator<Item = &'a str>) -> bool {
    words.all(|word| !word.starts_with(char::is_alphabetic) || is_unit(word))
}

/// A cell's words. A comma parts them, unless it is in a number.
pub(super) fn tokens<'a>(cell: &'a str, number: &dyn Fn(&str) -> Option<f64>) -> Vec<&'a str> {
    let words = cell.split([' ', '(', ')', '[', ']', '"']).flat_map(|word| {
        let word = word.trim_matches(',');
        word.splitn(if Quantity::parse(word, 0, number).is_some() { 1 } else { MOST_COLUMNS }, ',')
    });
    words.filter(|word| !word.is_empty()).take(MOST_COLUMNS).collect()
}

#[derive(Clone)]
pub(super) struct Quantity {
    pub number: f64,
    /// What the number is if its mark sets off thousands, as it may in "1.000".
    pub in_thousands: Option<f64>,
    /// As written, and empty if there is none.
    pub unit: String,
    pub column: usize,
}

impl Quantity {
    pub fn all_in(row: Row) -> Vec<Self> {
        Self::in_cells(&mut row.cells(), &|digits| row.table().number(digits))
    }

    /// For a line that is not yet part of a table.
    pub fn in_line(line: &str) -> Vec<Self> {
        Self::in_cells(&mut line.split([';', '|', '\t']), &plain_number)
    }

    fn in_cells(
        cells: &mut dyn Iterator<Item = &str>,
        number: &dyn Fn(&str) -> Option<f64>,
    ) -> Vec<Self> {
        let (mut all, mut follows_number) = (Vec::<Self>::new(), false);
        for (column, cell) in cells.take(MOST_COLUMNS).enumerate() {
            // Spaces may set off thousands too.
            let joined = cell.replace(' ', "\u{a0}");
            let cell = if plain_number(&joined).is_some() { &joined } else { cell };
            for word in tokens(cell, number) {
                let found = Self::parse(word, column, number);
                let word = word.trim_end_matches(['.', ':']);
                if let Some(last) = all.last_mut().filter(|_| follows_number && is_unit(word)) {
                    last.unit = word.to_owned();
                }
                follows_number = found.as_ref().is_some_and(|found| found.unit.is_empty());
                all.extend(found);
            }
        }
        all
    }

    pub fn parse(word: &str, column: usize, number: &dyn Fn(&str) -> Option<f64>) -> Option<Self> {
        let (digits, unit) = word.split_at(word.find(is_word_letter).unwrap_or(word.len()));
        let grouped = || {
            let with_commas = digits.replace('.', ",");
            plain_number(&with_commas).filter(|_| with_commas.contains(','))
        };
        Some(Self {
            number: number(digits).or_else(|| plain_number(&digits.replace(',', ".")))?,
            in_thousands: grouped(),
            unit: Some(unit.trim_end_matches(['.', ':'])).filter(|_| !unit.contains(','))?.into(),
            column,
        })
    }

    /// The frequency, if it is one that an oscillator may run at.
    pub fn carrier_hz(&self) -> Option<f64> {
        Some(self.number * units::hertz(&self.unit)?).filter(|hz| CARRIERS_HZ.contains(hz))
    }

    pub fn could_be_deviation(&self) -> bool {
        (self.unit.is_empty() && self.number != 0.0 && self.number.abs() < MOST_DEVIATION)
            || parts_per(&self.unit).is_some()
    }

    pub fn could_be_level(&self) -> bool {
        (self.unit.is_empty() && self.number <= USUAL_LEVEL_DB)
            || (is_decibels(&self.unit) && !self.unit.eq_ignore_ascii_case("dbm"))
    }
}
