//! The two kinds of table, and which of a table's columns hold its keys and its values.

use super::notation::Quantity;
use crate::text_to_table::words::{mention, mentions, words};
use crate::text_to_table::{MOST_COLUMNS, Row, Table, units};
use common::error::{Error, Result};

/// What a pasted datasheet lists beside the noise, in the same units.
pub(super) const OTHER_FIGURES: &str = "aging, ageing, retrace, accuracy, holdover, spur, spurs, spurious, harmonic, harmonics, am noise, amplitude noise";
/// Headings of the columns around a value.
const BOUNDS: &str =
    "min, max, lo, hi, low, high, lower, upper, err, error, spur, spurs, am, floor";
pub(super) const TYPICAL: &str = "typ, typical";

/// What tells one kind of table from the other.
pub(super) struct Kind {
    /// Words in the headings of the key and of the value, the likeliest first.
    pub headings: [&'static str; 2],
    /// The size of a key's unit, in seconds or hertz.
    pub key_unit: fn(&str) -> Option<f64>,
    pub could_be_value: fn(&Quantity) -> bool,
    pub in_decibels: fn(f64) -> f64,
    /// What a key and a value are, in notes and in refusals.
    pub names: [&'static str; 2],
    pub expected: [&'static str; 2],
}

pub(super) const ALLAN: Kind = Kind {
    headings: [
        "tau, taus, τ, time, averaging, gate, interval, t, mjd, frequency, freq, offset",
        "adev, oadev, adevs, ad, sigma, σ, σy, allan, avar, oavar, σ2, σy2, sigma2, deviation, variance, dev, stability, mdev, mvar, hdev, ohdev, hvar, totdev, mtotdev, htotdev, pdev, theo1, tdev, tvar, mtie, tie, tierms, psd, phase",
    ],
    key_unit: units::seconds,
    could_be_value: Quantity::could_be_deviation,
    in_decibels: |deviation| 20.0 * libm::log10(deviation),
    names: ["τ", "the Allan deviation"],
    expected: [
        "a time above 0, in seconds",
        "an Allan deviation above 0 and below 1e-3, such as 1e-11",
    ],
};

pub(super) const PHASE_NOISE: Kind = Kind {
    headings: [
        "offset, fm, frequency, freq, f, hz, khz",
        "dbc, phase, noise, ssb, pn, l, typ, typical, level",
    ],
    key_unit: offset_unit_hz,
    could_be_value: Quantity::could_be_level,
    in_decibels: |level_db| level_db,
    names: ["the offset", "the phase noise"],
    expected: ["an offset above 0, in hertz", "a level from -200 to below 0 dBc/Hz"],
};

/// Offsets are also written "10k" and "1M".
fn offset_unit_hz(unit: &str) -> Option<f64> {
    match unit {
        "k" | "K" => Some(1e3),
        "M" => Some(1e6),
        _ => units::hertz(unit),
    }
}

impl Kind {
    /// The columns of the key and the value, if the row is a header.
    pub fn headed_columns(&self, row: Row) -> Option<[usize; 2]> {
        let find = |phrases: &str, but: &str| {
            let rank = |(column, heading)| {
                let phrase = mention(heading, phrases).filter(|_| !mentions(heading, but))?;
                let place = phrases.split(", ").position(|other| other == phrase);
                Some(((!mentions(heading, TYPICAL), place), column))
            };
            row.cells().take(MOST_COLUMNS).enumerate().filter_map(rank).min().map(|best| best.1)
        };
        let [keys, values] = self.headings;
        (!row.has_numbers()).then(|| Some([find(keys, values)?, find(values, BOUNDS)?]))?
    }

    /// For a table on its side, with the keys in one row and the values under them, the same upright.
    pub fn transposed(&self, table: &Table, first_line: usize) -> Option<Table> {
        let titles = table.rows().len().checked_sub(2)?;
        let rows = [table.row(titles), table.row(titles + 1)];
        let [keys, values] = rows.map(Quantity::all_in);
        if keys.len() != values.len()
            || keys.len() < 2
            || !values.iter().all(self.could_be_value)
            || keys.last().is_some_and(self.could_be_value)
            || !keys.is_sorted_by_key(|key| key.number * (self.key_unit)(&key.unit).unwrap_or(1.0))
                && keys.iter().all(|key| key.in_thousands.is_none())
            || table.rows().take(titles).any(|row| row.line() >= first_line)
        {
            return None;
        }
        let mut upright = Table::default();
        let label = |row: Row, first: &Quantity| {
            row.cells().take(first.column).collect::<Vec<_>>().join(" ")
        };
        let header = [label(rows[0], &keys[0]), label(rows[1], &values[0])];
        upright.push_row(&mut header.iter().map(String::as_str), rows[0].line());
        for pair in keys.iter().zip(&values) {
            let cells = [pair.0, pair.1].map(|found| format!("{:e} {}", found.number, found.unit));
            upright.push_row(&mut cells.iter().map(|cell| cell.trim()), rows[1].line());
        }
        Some(upright)
    }

    /// The first column of values, or the middle one between two bounds, and the keys before it.
    pub fn unheaded_columns(&self, [first, last]: [Row; 2], header: &str) -> Result<[usize; 2]> {
        let ends = [first, last].map(Quantity::all_in);
        let at = |end: usize, column| ends[end].iter().find(|found| found.column == column);
        let number = |end, column| at(end, column).map_or(f64::NAN, |found| found.number);
        let numeric: Vec<usize> = (0..first.width().min(MOST_COLUMNS))
            .filter(|&column| at(0, column).or(at(1, column)).is_some())
            .collect();
        let (values, others): (Vec<usize>, Vec<usize>) = numeric.iter().partition(|&&column| {
            (0..2).all(|end| at(end, column).is_some_and(self.could_be_value))
        });
        let growth = |column| number(1, column) / number(0, column);
        let key = match others[..] {
            // Stable32 writes the averaging factor before τ.
            [factor, key, ..] if growth(factor) > 1.0 && growth(key) > 1.0 => {
                Some(key).filter(|_| (growth(key) / growth(factor) - 1.0).abs() < 0.01)
            }
            [key, ..] => Some(key),
            [] => None,
        };
        let value = match values[..] {
            [low, middle, high]
                if [low, middle, high].map(|column| number(0, column)).is_sorted() =>
            {
                Some(middle)
            }
            _ => values.first().copied(),
        };
        let value = typical_place(header, values.len()).map(|place| values[place]).or(value);
        match (key, value, &numeric[..]) {
            (Some(key), Some(value), _) => Ok([key, value]),
            (_, _, &[key, value]) => Ok([key, value]),
            (_, _, &[only]) => Ok(if only == 0 { [0, 1] } else { [0, only] }),
            _ => {
                let [key, value] = self.names;
                let [keys, values] = self.headings.map(|all| all.split(", ").next().unwrap_or(all));
                Err(Error::Input(format!(
                    "It is not clear which columns hold {key} and {value}. Head them {keys} and {values}."
                )))
            }
        }
    }
}

/// Which of so many values is the typical one, if the text names each, as "Max Typ" does.
pub(super) fn typical_place(text: &str, values: usize) -> Option<usize> {
    let mut names = words(text);
    names.retain(|word| {
        mentions(word, "min, max, minimum, maximum, worst, spec, limit, typ, typical")
    });
    names.iter().position(|word| mentions(word, TYPICAL)).filter(|_| names.len() == values)
}
