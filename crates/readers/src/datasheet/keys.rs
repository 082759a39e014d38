//! A series' times or offsets: their unit, and their order.

use super::frequency;
use super::kind::Kind;
use super::points::Point;
use super::series::Series;
use crate::notes::Notes;
use crate::text_to_table::units;
use crate::text_to_table::words::{mention, mentions, words};
use common::error::{Error, Result, quote};

const KEYS: std::ops::RangeInclusive<f64> = 1e-12..=1e12;
/// Headings of what counts samples.
const COUNTS: &str = "samples, sample, points, cycles, factor, af, index";
/// These change the unit that they stand beside.
const SCALES: &str = "log, log10, k, m hz, m s, kilo, mega, milli, micro, thousands";
/// A title that names a unit speaks of the keys only if it has one of these.
const SUBJECTS: &str =
    "offset, offsets, frequency, frequencies, tau, taus, τ, averaging, x, unit, units";
/// Sweeps that overlap agree better than this. Two oscillators, or two carriers, often do not.
const MOST_REPEAT_GAP_DB: f64 = 10.0;

impl Series<'_> {
    /// The size of the unit that the keys' heading gives.
    fn headed_scale(&self, kind: &Kind) -> Result<Option<f64>> {
        let label = &self.labels[0];
        let words = words(label);
        // In "Offset from 10 MHz", the unit is not the column's.
        let is_free = |&at: &usize| {
            !mentions(&words[at], "k, m")
                && (at == 0 || !words[at - 1].starts_with(char::is_numeric))
        };
        let scale =
            (0..words.len()).rev().filter(is_free).find_map(|at| (kind.key_unit)(&words[at]));
        let unknown = units::bracketed(label).filter(|text| {
            text.contains(char::is_numeric)
                || (scale.is_none() && !mentions(text, kind.headings[0]))
        });
        let count = mention(label, if words.len() == 1 { "m, n" } else { SCALES });
        match unknown.or(count).or(mention(label, COUNTS).filter(|_| scale.is_none())) {
            Some(unit) => Err(Error::Input(format!(
                "The column {} is in {}, but each cell must be {}.",
                quote(label),
                quote(unit),
                kind.expected[0]
            ))),
            None => Ok(scale),
        }
    }

    /// The size of the unit of keys that have none of their own. A title may give it too.
    fn key_scale(&self, kind: &Kind, notes: &mut Notes) -> Result<f64> {
        if self.points.iter().all(|point| !point.key.unit.is_empty()) {
            return Ok(1.0);
        }
        let mut scale = self.headed_scale(kind)?;
        for title in self.remarks() {
            let is_of_keys =
                mentions(&title.text, SUBJECTS) && !mentions(&title.text, frequency::BEFORE);
            let named = units::named(&title.text, kind.key_unit).into_iter();
            for (unit, size) in named.filter(|(unit, size)| unit.len() > 1 && *size != 1.0) {
                let (line, name) = (title.number, kind.names[0]);
                if is_of_keys && scale.is_none() {
                    notes.add(format!("The unit of {name} was read as {unit}, from line {line}."));
                    scale = Some(size);
                } else if scale.is_none_or(|scale| is_of_keys && scale != size) {
                    return Err(Error::Input(format!(
                        "Line {line} names the unit {unit}, which leaves that of {name} in doubt. Write the unit in each row, or only in the column's heading."
                    )));
                }
            }
        }
        Ok(scale.unwrap_or(1.0))
    }

    /// The keys in seconds or hertz.
    fn keys(&self, kind: &Kind, notes: &mut Notes) -> Result<Vec<f64>> {
        let scale = self.key_scale(kind, notes)?;
        let read = |has_thousands: bool| -> Result<Vec<f64>> {
            let size = |Point { key, row, .. }: &Point| {
                let number = key.in_thousands.filter(|_| has_thousands).unwrap_or(key.number);
                let unit =
                    if key.unit.is_empty() { Some(scale) } else { (kind.key_unit)(&key.unit) };
                let size = unit.map(|unit| number * unit).filter(|size| KEYS.contains(size));
                size.ok_or_else(|| row.refusal(key.column, kind.expected[0]))
            };
            self.points.iter().map(size).collect()
        };
        let is_in_order =
            |keys: &[f64]| keys.is_sorted_by(|a, b| a < b) || keys.is_sorted_by(|a, b| a > b);
        let keys = read(false)?;
        let is_doubtful =
            |point: &&Point| point.key.in_thousands.is_some_and(|it| it != point.key.number);
        let Some(Point { row, key, .. }) =
            self.points.iter().find(is_doubtful).filter(|_| !is_in_order(&keys))
        else {
            return Ok(keys);
        };
        if let Some(grouped) = read(true).ok().filter(|grouped| is_in_order(grouped)) {
            notes.0.retain(|note| Some(note) != row.table().decimal_note.as_ref());
            let name = kind.names[0];
            notes.add(format!("A mark in {name} was read as setting off thousands, since only then are the rows in order."));
            return Ok(grouped);
        }
        if key.number.fract() == 0.0
            && self.points.iter().all(|point| point.key.number.fract() == 0.0)
        {
            let advice = "Its mark may set off thousands. Leave the mark out, or sort the rows.";
            return Err(row.advised_refusal(key.column, "a number that reads one way", advice));
        }
        Ok(keys)
    }

    /// Each key with its one of `values`, in rising order. The values of a repeated key are averaged.
    pub fn rows(&self, kind: &Kind, values: Vec<f64>, notes: &mut Notes) -> Result<Vec<[f64; 2]>> {
        let keys = self.keys(kind, notes)?;
        if !keys.is_sorted() {
            notes.add(format!("The rows were sorted by {}.", kind.names[0]));
        }
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        let mut rows = Vec::new();
        for same in order.chunk_by(|&a, &b| keys[b] < keys[a] * (1.0 + 1e-9)) {
            let gap_db =
                |at: usize| (kind.in_decibels)(values[at]) - (kind.in_decibels)(values[same[0]]);
            if let Some(&at) = same.iter().find(|&&at| gap_db(at).abs() > MOST_REPEAT_GAP_DB) {
                let (Point { row, value, .. }, line) =
                    (&self.points[at], self.points[same[0]].row.line());
                let expected =
                    format!("much the same as on line {line}, since {} is the same", kind.names[0]);
                return Err(row.advised_refusal(
                    value.column,
                    &expected,
                    "Keep the rows of one table.",
                ));
            }
            rows.push([
                keys[same[0]],
                same.iter().map(|&at| values[at]).sum::<f64>() / same.len() as f64,
            ]);
        }
        let rest = format!(" with an earlier one, since {} is the same", kind.names[0]);
        notes.count("Averaged", keys.len() - rows.len(), "row", &rest);
        Ok(rows)
    }
}
