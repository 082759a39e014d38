//! A series as Allan deviations. What it says of itself and its shape must both allow that.

use super::kind::ALLAN;
use super::notation::{MOST_DEVIATION, parts_per};
use super::points::Point;
use super::series::Series;
use crate::notes::Notes;
use crate::text_to_table::words::{mentions, words};
use crate::text_to_table::{plain_number, units};
use common::error::{Error, Result, number_text, quote};

const ALLAN_WORDS: &str = "adev, oadev, adevs, allan, avar, oavar, σy, σy2";
/// These say only that the table holds some statistic of τ.
const STATISTIC_WORDS: &str = "tau, taus, τ, sigma, σ, averaging, short term stability";
const VARIANCE_WORDS: &str = "variance, avar, oavar, mvar, hvar, σ2, σy2, σ2y, sigma2";
const RECORD_WORDS: &str = "phase, frequency, freq, offset, error, residual, delay";
/// Statistics that are no fractional frequency.
const REFUSED: [(&str, &str); 4] = [
    (
        "the time deviation, TDEV",
        "tdev, tvar, ttotdev, σx, time deviation, time variance, time sigma, time totdev, type time",
    ),
    ("MTIE", "mtie"),
    ("the time interval error, TIE", "tie, tierms, time interval error"),
    ("a spectrum", "psd, asd, spectrum, spectral"),
];
/// Statistics that equal the Allan deviation for some kinds of noise, and are near it for others.
const RELATED: [(&str, &str); 5] = [
    ("the modified Allan deviation, MDEV", "mdev, mvar, mtotdev, modified, mod"),
    ("the Hadamard deviation", "hdev, ohdev, hvar, htotdev, hadamard"),
    ("the total deviation", "totdev, total deviation, type total"),
    ("the parabolic deviation", "pdev, parabolic"),
    ("Thêo1", "theo1, theoh, theobr"),
];

/// No oscillator's deviations are all below this, but many a one's variances are.
const LEAST_DEVIATION: f64 = 1e-17;
/// No crystal's variances are all above this, but its deviations are.
const MOST_VARIANCE: f64 = 1e-14;

fn named_in(text: &str, statistics: &[(&'static str, &str)]) -> Option<&'static str> {
    statistics.iter().find(|(_, phrases)| mentions(text, phrases)).map(|found| found.0)
}

/// Whether the text names a statistic of an oscillator, even one that is not read.
pub(super) fn names_statistic(text: &str) -> bool {
    mentions(text, ALLAN_WORDS) || named_in(text, &REFUSED).or(named_in(text, &RELATED)).is_some()
}

/// In order of τ. `None` for a raw record.
pub(super) fn read(series: &Series, notes: &mut Notes) -> Result<Option<Vec<[f64; 2]>>> {
    let titles = series.statements().collect::<Vec<_>>().join("\n");
    let [key_label, label] = &series.labels;
    // The heading and Stable32's "Sigma Type" speak for the column. A title may speak of others too.
    let sigma_type = titles.lines().find(|line| mentions(line, "sigma type")).unwrap_or_default();
    let own = format!("{label}\n{sigma_type}");
    let is_own = names_statistic(&own) && (series.is_aligned || !sigma_type.is_empty());
    let said = if is_own { own } else { format!("{own}\n{titles}") };

    let is_in_hertz = words(key_label)
        .iter()
        .chain([&series.points[0].key.unit])
        .any(|unit| units::hertz(unit).is_some());
    if let Some(name) = named_in(&said, &REFUSED).or(is_in_hertz.then_some("a spectrum")) {
        return Err(Error::Input(format!(
            "The table gives {name}, not the Allan deviation. Give the Allan deviation against τ, or the phase noise in dBc/Hz."
        )));
    }
    let is_named =
        names_statistic(&said) || mentions(&format!("{key_label} {said}"), STATISTIC_WORDS);
    let has_samples = !is_named && series.is_evenly_spaced() && !follows_power_law(series);
    let is_called_record = mentions(label, RECORD_WORDS)
        && !names_statistic(label)
        && !mentions(label, "stability, deviation, sigma, σ");
    if has_samples || is_called_record || series.has_timestamps() {
        return Ok(None);
    }
    if !is_named && !series.points.iter().any(|point| point.value.could_be_deviation()) {
        return Err(super::not_understood());
    }

    let is_variance =
        mentions(&said, VARIANCE_WORDS) && !mentions(&said, "root, sqrt, adev, oadev, deviation");
    let deviations = deviations(series, is_variance, notes)?;
    if is_variance {
        notes.add("The column is a variance, so its square root was taken.");
    }
    if let Some(name) = named_in(&said, &RELATED) {
        notes.add(format!(
            "The table gives {name}. It was taken for the Allan deviation, which it is not quite."
        ));
    } else if !is_named {
        notes.add("The table does not say what it holds. It was read as Allan deviations.");
    }
    series.rows(&ALLAN, deviations, notes).map(Some)
}

/// A scale such as "x1e-12". "×10^12" means the same, since a deviation is far below 1.
fn power_of_ten(word: &str) -> Option<f64> {
    let word = word.to_lowercase().replace("10^", "1e").replace("10-", "1e-");
    let power = word.trim_start_matches(['x', '×', '1']).strip_prefix('e')?.parse::<i32>().ok()?;
    plain_number(&format!("1e-{}", power.unsigned_abs()))
}

/// The share that the heading's unit or scale stands for, or else a title's. A deviation in hertz or
/// seconds is refused.
fn share(series: &Series) -> Result<Option<f64>> {
    let label = &series.labels[1];
    let words = words(&label.to_lowercase().replace("hz/hz", "").replace("s/s", ""));
    let is_dimension = |word: &String| {
        units::hertz(word).is_some()
            || units::seconds(word).is_some_and(|size_s| size_s <= 1.0)
            || mentions(word, "ps, fs, rad, deg, db, dbc, percent")
    };
    // In "ADEV at 10 MHz", the unit is not the column's.
    let follows_number = |at: usize| at > 0 && words[at - 1].ends_with(char::is_numeric);
    let has_dimension = (0..words.len()).any(|at| is_dimension(&words[at]) && !follows_number(at));
    if has_dimension || label.contains('%') {
        return Err(Error::Input(format!(
            "The column {} has a unit, but an Allan deviation is a plain fraction. Divide one in hertz by the oscillator's frequency. One in seconds is a time deviation, which is not read.",
            quote(label)
        )));
    }
    let scale = |text: &str, is_heading: bool| {
        let words = text.split([' ', '(', ')', '[', ']', '*', '/', ',', ';']);
        // In a title, a number with no sign of multiplying may be a limit.
        words.filter(|word| is_heading || !word.starts_with('1')).find_map(power_of_ten)
    };
    let titled = |title: &str| Some(units::named(title, parts_per).pop()?.1);
    let headed = words.iter().rev().find_map(|word| parts_per(word)).or(scale(label, true));
    Ok(headed.or_else(|| series.statements().find_map(|text| titled(text).or(scale(text, false)))))
}

fn deviations(series: &Series, is_variance: bool, notes: &mut Notes) -> Result<Vec<f64>> {
    let share = share(series)?.filter(|_| series.points[0].value.unit.is_empty());
    notes.0.extend(share.map(|share| format!("The values were multiplied by {share:e}.")));
    let share = share.unwrap_or(1.0);
    let read = |Point { value, row, .. }: &Point| {
        let unit = if value.unit.is_empty() { Some(share) } else { parts_per(&value.unit) };
        let size = unit.map(|unit| value.number * unit);
        size.filter(|&size| size > 0.0 && size < MOST_DEVIATION)
            .ok_or_else(|| row.refusal(value.column, ALLAN.expected[1]))
    };
    let values: Vec<f64> = series.points.iter().map(read).collect::<Result<_>>()?;
    let first = number_text(values[0]);
    if is_variance && values.iter().all(|&variance| variance > MOST_VARIANCE) {
        return Err(Error::Input(format!(
            "The table says variance, but {first} is the size of a deviation, which datasheets often call that. Head the column adev, and take its square root first only if it is truly a variance."
        )));
    }
    if !is_variance && values.iter().all(|&deviation| deviation < LEAST_DEVIATION) {
        return Err(Error::Input(format!(
            "{first} is too small for an Allan deviation. If the column is a variance, head it avar."
        )));
    }
    Ok(if is_variance { values.into_iter().map(f64::sqrt).collect() } else { values })
}

/// Whether the first values go as a power of τ, as noise makes them. Samples jump about, stay level,
/// or grow in step with time.
fn follows_power_law(series: &Series) -> bool {
    let logs = |two: &[Point]| {
        [two[1].key.number / two[0].key.number, two[1].value.number / two[0].value.number]
            .map(libm::log)
    };
    let steps: Vec<[f64; 2]> = series.points.windows(2).take(20).map(logs).collect();
    let starts_within = |slopes: std::ops::Range<f64>| {
        steps.iter().take(3).all(|[tau, value]| slopes.contains(&(value / tau)))
    };
    // A deviation falls no faster than τ^-1.5, but for the scatter of its estimate.
    let is_smooth = steps.iter().all(|[tau, value]| value.abs() < 1.5 * tau.abs() + 0.3);
    is_smooth && (starts_within(-1.6..-0.1) || starts_within(0.1..0.75))
}
