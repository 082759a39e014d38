//! What a datasheet's fit looks like, and where it should not be trusted.

use super::allan::TAU_S;
use super::curve::{Row, log_steps};
use super::datasheet::{Datasheet, Fitted, HIGHEST_FITTED_HZ, WORST_ALLAN_RATIO, allan_variance};
use common::decimal::significant;
use common::error::{Result, number_text};
use serde::Serialize;

const DRAWN_PER_DECADE: f64 = 8.0;
/// Crystals' tables fit within this.
const WORST_LEVEL_MISS_DB: f64 = 4.0;
/// A smaller share of the variance would not show in a plot.
const VISIBLE_COUNTER_SHARE: f64 = 1.0 / 6.0;

/// A fit, to be drawn over a datasheet's rows and judged.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatasheetReport {
    /// The fitted phase noise, over the offsets that were fitted.
    pub phase_noise: Vec<[f64; 2]>,
    /// The fitted Allan deviation, without the part that is put down to the counter.
    pub allan: Vec<[f64; 2]>,
    /// The same with that part, where it is large enough to see.
    pub allan_with_counter: Vec<[f64; 2]>,
    /// Whether the tables say nothing of how the frequency wanders, so that no plan can rest on them.
    pub is_jitter_only: bool,
    /// What the fit leaves out or guesses, in sentences.
    pub notes: Vec<String>,
}

/// The curves of [`fit_datasheet`](crate::fit_datasheet), and what to beware of when it is used at
/// `interval_s`.
pub fn explain_datasheet(sheet: &Datasheet, interval_s: Option<f64>) -> Result<DatasheetReport> {
    let fitted = Fitted::new(sheet)?;
    interval_s.map(|interval_s| TAU_S.check("intervalS", interval_s)).transpose()?;
    let levels = fitted.fitted_levels(DRAWN_PER_DECADE).into_iter();
    let mut report = DatasheetReport {
        phase_noise: levels.map(|[hz, _]| [hz, fitted.level_dbc(hz)]).collect(),
        is_jitter_only: fitted.oscillator()[..3] == [0.0; 3],
        notes: Vec::from_iter(missed_level(&fitted)),
        ..DatasheetReport::default()
    };
    add_allan(&fitted, &mut report);
    if report.is_jitter_only {
        report.notes.push("These tables give only jitter, and nothing of how the frequency wanders. For a synthesizer, give its reference oscillator's table.".into());
    } else if interval_s.is_some_and(|interval_s| !reaches(&fitted, interval_s)) {
        report.notes.push("The datasheet does not reach times like this interval, so the answer rests on a guess. Add an Allan deviation near it, or phase noise at lower offsets.".into());
    }
    Ok(report)
}

fn rounded(number: f64, digits: i32) -> String {
    number_text(significant(number, digits, f64::round))
}

/// A note on the row of phase noise that the fit misses most, if it misses that by much.
fn missed_level(fitted: &Fitted) -> Option<String> {
    let is_fitted =
        |row: &&Row| fitted.trace[0][0] < HIGHEST_FITTED_HZ && row[0] <= HIGHEST_FITTED_HZ;
    let miss = |&[hz, dbc]: &Row| (hz, (fitted.level_dbc(hz) - dbc).abs());
    let misses = fitted.phase_noise.iter().filter(is_fitted).map(miss);
    let (offset_hz, miss_db) = misses.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (miss_db > WORST_LEVEL_MISS_DB && miss_db.is_finite()).then(|| {
        let (offset, miss) = (rounded(offset_hz, 3), rounded(miss_db, 2));
        format!("The fit misses the phase noise at {offset} Hz by {miss} dB. Check the rows, and give an Allan deviation if you have one.")
    })
}

/// Adds the curves through the Allan rows, and the notes on them.
fn add_allan(fitted: &Fitted, report: &mut DatasheetReport) {
    let rows = fitted.used_allan();
    let (Some(&[first_s, _]), Some(&[last_s, _])) = (rows.first(), rows.last()) else { return };
    let curve = |h| {
        let taus_s = log_steps(first_s / 2.0, 2.0 * last_s, DRAWN_PER_DECADE);
        taus_s.map(|tau_s| [tau_s, allan_variance(h, tau_s).sqrt()]).collect()
    };
    report.allan = curve(fitted.oscillator());
    if fitted.counter_share(first_s) > VISIBLE_COUNTER_SHARE {
        report.allan_with_counter = curve(fitted.h);
        report.notes.push("The part of the Allan deviation that falls as 1/τ is usually the counter's own noise, or a pulse's. It is left out, and the oscillator is taken to be no steadier than its best row.".into());
    }
    if rows.len() < fitted.allan.len() {
        report.notes.push(format!(
            "Rows above {} s are left out. The table leaves the curve there, as a disciplined oscillator's does.",
            rounded(last_s, 4)
        ));
    }
    let ratio = fitted.worst_allan_ratio();
    if ratio > WORST_ALLAN_RATIO {
        let ratio = rounded(ratio, 2);
        report.notes.push(format!("The fit misses an Allan row by {ratio} times. Check the rows."));
    }
}

/// Whether the tables describe the oscillator, and not only the counter, over about this long.
fn reaches(fitted: &Fitted, interval_s: f64) -> bool {
    let is_near = |&[tau_s, _]: &Row| {
        (0.1..=10.0).contains(&(tau_s / interval_s)) && fitted.counter_share(tau_s) <= 0.5
    };
    let lowest_hz = fitted.trace.first().map_or(f64::INFINITY, |row| row[0]);
    interval_s * lowest_hz <= 0.1 || fitted.used_allan().iter().any(is_near)
}
