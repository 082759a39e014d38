//! A series' times or offsets: their unit, their order, and whether they are those of a raw record.

use super::notation::{mention, mentions, words};
use super::series::{Kind, Point, Series};
use crate::notes::Notes;
use common::error::{Error, Result, quote};

const KEYS: std::ops::RangeInclusive<f64> = 1e-12..=1e12;
/// Headings of what counts samples, or dates them.
const COUNTS: &str = "samples, sample, points, cycles, factor, af, index, m, n";
const DATES: &str = "mjd, date, timestamp, epoch, utc, unix";

pub(super) fn raw_record() -> Error {
    Error::Input(
        "The file looks like a raw record of phase or frequency, not like a table of its noise. If it holds Allan deviations after all, head its columns tau and adev. Otherwise work them out in Python, with your own column, samples per second, and \"phase\" for seconds or \"freq\" for fractional frequency:
import allantools, numpy as np
samples = np.loadtxt(path, ndmin=2)[:, -1]  # for CSV, add delimiter=\",\", skiprows=1
tau, adev, _, _ = allantools.oadev(samples, rate=1.0, data_type=\"phase\", taus=\"octave\")
np.savetxt(\"adev.csv\", np.c_[tau, adev], delimiter=\",\", header=\"tau,adev\")
Then give adev.csv here."
            .into(),
    )
}

impl Series<'_> {
    fn written_keys(&self) -> Vec<f64> {
        self.points.iter().map(|point| point.key.number).collect()
    }

    /// Whether the keys are moments: headed as dates, or all much the same, as timestamps are.
    pub fn has_timestamps(&self) -> bool {
        let first = &self.points[0].key;
        let is_near = |Point { key, .. }: &Point| {
            key.unit == first.unit && (key.number / first.number - 1.0).abs() < 0.25
        };
        mentions(&self.labels[0], DATES)
            || (self.points.len() > 2 && self.points.iter().all(is_near))
    }

    /// Whether most keys are one step apart, as samples are.
    pub fn is_evenly_spaced(&self) -> bool {
        let mut steps: Vec<f64> =
            self.written_keys().windows(2).map(|two| two[1] - two[0]).collect();
        steps.sort_by(f64::total_cmp);
        let Some(&usual) = steps.get(steps.len() / 2).filter(|_| steps.len() > 1) else {
            return false;
        };
        let even = steps.iter().filter(|&step| (step - usual).abs() < 0.2 * usual.abs()).count();
        4 * even >= 3 * steps.len()
    }

    /// The size of the unit that the key's heading gives, or 1.
    fn key_scale(&self, kind: &Kind) -> Result<f64> {
        let label = &self.labels[0];
        let mut units = words(label).into_iter().rev().filter(|word| !mentions(word, "k, m"));
        if let Some(scale) = units.find_map(|word| (kind.key_unit)(&word)) {
            return Ok(scale);
        }
        let bracketed =
            label.split(['(', '[']).nth(1).and_then(|rest| rest.split([')', ']']).next());
        let unit = bracketed.filter(|text| text.contains(char::is_alphabetic));
        match unit.filter(|text| !mentions(text, kind.headings[0])).or(mention(label, COUNTS)) {
            Some(unit) if self.points[0].key.unit.is_empty() => Err(Error::Input(format!(
                "The column {} is in {}, but each cell must be {}.",
                quote(label),
                quote(unit),
                kind.expected[0]
            ))),
            _ => Ok(1.0),
        }
    }

    /// The keys in seconds or hertz. They rise or fall all the way, and repeat only if `may_repeat`.
    pub fn keys(&self, kind: &Kind, may_repeat: bool, notes: &mut Notes) -> Result<Vec<f64>> {
        let scale = self.key_scale(kind)?;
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
        let keys = read(false)?;
        if out_of_order(&keys, false).is_some()
            && let Ok(grouped) = read(true)
            && out_of_order(&grouped, false).is_none()
        {
            let decimal_note = &self.points[0].row.table().decimal_note;
            notes.0.retain(|note| Some(note) != decimal_note.as_ref());
            let name = kind.names[0];
            notes.add(format!("A mark in {name} was read as setting off thousands, since only then are the rows in order."));
            return Ok(grouped);
        }
        let Some(index) = out_of_order(&keys, may_repeat) else { return Ok(keys) };
        let Point { row, key, .. } = &self.points[index];
        let expected = format!("{} to go on in order", kind.names[0]);
        Err(row.advised_refusal(
            key.column,
            &expected,
            "Keep the rows of one table, and sort them.",
        ))
    }
}

/// The first key that turns back.
fn out_of_order(keys: &[f64], may_repeat: bool) -> Option<usize> {
    let steps = || keys.windows(2).map(|two| two[1] - two[0]);
    let direction = steps().find(|&step| step != 0.0).map_or(1.0, f64::signum);
    steps().position(|step| step * direction < 0.0 || (step == 0.0 && !may_repeat)).map(|at| at + 1)
}
