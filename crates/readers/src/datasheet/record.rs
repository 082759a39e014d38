//! A raw record of phase or frequency: how it is told from a table of noise, and how it becomes one.

use super::line::Line;
use super::points::Point;
use super::series::Series;
use crate::text_to_table::plain_number;
use crate::text_to_table::words::mentions;
use common::error::Error;

const DATES: &str = "mjd, date, timestamp, epoch, utc, unix";

/// Whether nearly all lines are single readings, perhaps beside a date or a word.
pub(super) fn is_one_column(lines: &[Line]) -> bool {
    let data = lines.iter().filter(|line| !line.found.is_empty() && !line.is_comment());
    let is_reading =
        |line: &&Line| line.found.iter().any(|it| it.number.fract() != 0.0 || it.number > 1e5);
    data.clone().filter(is_reading).count() >= (3 * data.count() / 4).max(3)
}

/// The refusal of a record, with a recipe for this very `text`.
pub(super) fn refusal(text: &str) -> Error {
    let lines: Vec<&str> = text.lines().take(super::SAMPLE_LINES).collect();
    let sample = lines.iter().rev().find(|line| line.contains(char::is_numeric)).unwrap_or(&"");
    // What stands before a separating comma is a time or a count, and never repeats.
    let whole = |line: &&str| plain_number(line.split_once(',')?.0.rsplit(' ').next()?);
    let repeats =
        lines.windows(2).any(|two| whole(&two[0]).is_some() && whole(&two[0]) == whole(&two[1]));
    let has_decimal_comma = !sample.contains('.') && (sample.contains([';', '\t']) || repeats);
    let marks = [',', ';', '\t', ' ', '"']
        .map(|mark| if mark == ',' && has_decimal_comma { ' ' } else { mark });
    let numbers = |line: &str| -> Vec<Option<f64>> {
        let cells = line.split(marks).filter(|cell| !cell.is_empty());
        cells.map(|cell| plain_number(&cell.replace(',', "."))).collect()
    };
    let cells = numbers(sample);
    let last = |is_wanted: fn(f64) -> bool| cells.iter().rposition(|it| it.is_some_and(is_wanted));
    // A reading is in hertz or far below 1, unlike a temperature or a voltage that is logged beside it.
    let column = last(|it| it.fract() != 0.0 && !(1e-3..1e5).contains(&it.abs()));
    let column = column.or(last(|it| it.fract() != 0.0)).or(last(|_| true)).unwrap_or(0);
    let is_title = |line: &&&str| {
        !numbers(line).iter().map(Option::is_some).eq(cells.iter().map(Option::is_some))
    };
    let titles = lines.iter().take_while(is_title).count();
    let comma = if has_decimal_comma { '.' } else { ' ' };
    let is_hertz = cells.get(column).copied().flatten().is_some_and(|reading| reading > 1.0);
    let (step, kind, advice) = if is_hertz {
        ("\nsamples = samples / samples.mean() - 1  # from hertz to a fraction", "freq", "")
    } else {
        (
            "",
            "phase",
            " \"phase\" is for seconds. Put \"freq\" for a fractional frequency, and divide one in hertz by the oscillator's.",
        )
    };
    Error::Input(format!(
        "The file looks like a raw record of phase or frequency, not like a table of its noise. If it holds Allan deviations after all, head its columns tau and adev. Otherwise work them out in Python, where path names your file and rate is its samples per second.{advice}
import allantools, numpy as np
lines = open(path, encoding=\"utf-8-sig\", errors=\"ignore\").read().translate(str.maketrans(',;\"', '{comma}  ')).splitlines()
samples = np.loadtxt(lines, skiprows={titles}, usecols={column}){step}
tau, adev, _, _ = allantools.oadev(samples, rate=1.0, data_type=\"{kind}\", taus=\"octave\")
np.savetxt(\"adev.csv\", np.c_[tau, adev], delimiter=\",\", header=\"tau,adev\")
Then give adev.csv here."
    ))
}

impl Series<'_> {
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
        let step = |two: &[Point]| two[1].key.number - two[0].key.number;
        let mut steps: Vec<f64> = self.points.windows(2).map(step).collect();
        steps.sort_by(f64::total_cmp);
        let Some(&usual) = steps.get(steps.len() / 2).filter(|_| steps.len() > 1) else {
            return false;
        };
        let even = steps.iter().filter(|&step| (step - usual).abs() < 0.2 * usual.abs()).count();
        4 * even >= 3 * steps.len()
    }
}
