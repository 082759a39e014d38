//! What a datasheet's fit looks like, and where it should not be trusted.

use super::allan::TAU_S;
use super::curve::{Row, log_steps};
use super::datasheet::{Datasheet, Fitted, HIGHEST_FITTED_HZ, WORST_ALLAN_RATIO, allan_variance};
use crate::words::{quantity, rounded};
use common::error::Result;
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

/// Where a fit should not be trusted. It displays as a sentence or two.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its sentence beside it")]
pub enum FitCaution {
    #[error(
        "The fit misses the phase noise at {} by {} dB. Check the rows, and give an Allan deviation if you have one.",
        quantity(*.offset_hz, "Hz"), rounded(*.miss_db, 2)
    )]
    MissesPhaseNoise { offset_hz: f64, miss_db: f64 },
    #[error(
        "The part of the Allan deviation that falls as 1/τ is usually the counter's own noise, or a pulse's. It is left out, and the oscillator is taken to be no steadier than its best row."
    )]
    CounterNoise,
    #[error("Rows above {} s are left out. The table leaves the curve there, as a disciplined oscillator's does.", rounded(*.above_s, 4))]
    RowsLeftOut { above_s: f64 },
    #[error("The fit misses an Allan row by {} times. Check the rows.", rounded(*.ratio, 2))]
    MissesAllan { ratio: f64 },
    #[error(
        "These tables give only jitter, and nothing of how the frequency wanders. For a synthesizer, give its reference oscillator's table."
    )]
    JitterOnly,
    /// `reach_s` is the nearest interval that the tables speak for, if there is one.
    #[error("{}, so the answer rests on a guess. Add an Allan deviation near {}.", shortfall(*.interval_s, *.reach_s), quantity(*.interval_s, "s"))]
    Guess { interval_s: f64, reach_s: Option<f64> },
}

fn shortfall(interval_s: f64, reach_s: Option<f64>) -> String {
    let Some(reach_s) = reach_s else {
        return "The tables show the counter's noise, and not the oscillator's".into();
    };
    let (way, ratio, than) = match interval_s / reach_s {
        ratio @ 1.0.. => ("up", ratio, "longer"),
        ratio => ("down", 1.0 / ratio, "shorter"),
    };
    let (reach, ratio) = (quantity(reach_s, "s"), rounded(ratio.max(1.1), 2));
    format!("The tables reach {way} to intervals of {reach}, and this one is {ratio} times {than}")
}

/// The curves of [`fit_datasheet`](crate::fit_datasheet), and what to beware of when it is used at
/// `interval_s`.
pub fn explain_datasheet(sheet: &Datasheet, interval_s: Option<f64>) -> Result<DatasheetReport> {
    let (fitted, cautions) = (Fitted::new(sheet)?, fit_cautions(sheet, interval_s)?);
    let allan = |h| match fitted.used_allan() {
        [] => Vec::new(),
        rows => log_steps(rows[0][0] / 2.0, 2.0 * rows[rows.len() - 1][0], DRAWN_PER_DECADE)
            .map(|tau_s| [tau_s, allan_variance(h, tau_s).sqrt()])
            .collect(),
    };
    let levels = fitted.fitted_levels(DRAWN_PER_DECADE).into_iter();
    let has_counter = cautions.contains(&FitCaution::CounterNoise);
    Ok(DatasheetReport {
        phase_noise: levels.map(|[hz, _]| [hz, fitted.level_dbc(hz)]).collect(),
        allan: allan(fitted.oscillator()),
        allan_with_counter: if has_counter { allan(fitted.h) } else { Vec::new() },
        is_jitter_only: cautions.contains(&FitCaution::JitterOnly),
        notes: cautions.iter().map(FitCaution::to_string).collect(),
    })
}

pub(crate) fn fit_cautions(sheet: &Datasheet, interval_s: Option<f64>) -> Result<Vec<FitCaution>> {
    let fitted = Fitted::new(sheet)?;
    interval_s.map(|interval_s| TAU_S.check("intervalS", interval_s)).transpose()?;
    let mut cautions = Vec::from_iter(missed_level(&fitted));
    let rows = fitted.used_allan();
    if let (Some(&[first_s, _]), Some(&[above_s, _])) = (rows.first(), rows.last()) {
        let ratio = fitted.worst_allan_ratio();
        let cases = [
            (fitted.counter_share(first_s) > VISIBLE_COUNTER_SHARE, FitCaution::CounterNoise),
            (rows.len() < fitted.allan.len(), FitCaution::RowsLeftOut { above_s }),
            (ratio > WORST_ALLAN_RATIO, FitCaution::MissesAllan { ratio }),
        ];
        cautions.extend(cases.into_iter().filter(|case| case.0).map(|case| case.1));
    }
    cautions.extend(match fitted.oscillator()[..3] {
        [0.0, 0.0, 0.0] => Some(FitCaution::JitterOnly),
        _ => interval_s.and_then(|interval_s| guess(&fitted, interval_s)),
    });
    Ok(cautions)
}

/// The row of phase noise that the fit misses most, if it misses that by much.
fn missed_level(fitted: &Fitted) -> Option<FitCaution> {
    let is_fitted =
        |row: &&Row| fitted.trace[0][0] < HIGHEST_FITTED_HZ && row[0] <= HIGHEST_FITTED_HZ;
    let miss = |&[hz, dbc]: &Row| (hz, (fitted.level_dbc(hz) - dbc).abs());
    let misses = fitted.phase_noise.iter().filter(is_fitted).map(miss);
    let (offset_hz, miss_db) = misses.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (miss_db > WORST_LEVEL_MISS_DB && miss_db.is_finite())
        .then_some(FitCaution::MissesPhaseNoise { offset_hz, miss_db })
}

/// Phase noise speaks for intervals up to a tenth of 1/(its lowest offset), and an Allan row for those
/// within ten times of it, unless it is mostly the counter's. A gap of a decade between two is bridged.
fn guess(fitted: &Fitted, interval_s: f64) -> Option<FitCaution> {
    let of_trace = fitted.trace.first().map(|row| [0.0, 0.1 / row[0]]);
    let rows = fitted.used_allan().iter().filter(|row| fitted.counter_share(row[0]) <= 0.5);
    let spans = Vec::from_iter(rows.map(|row| [row[0] / 10.0, row[0] * 10.0]).chain(of_trace));
    let below_s = spans.iter().filter(|it| it[0] <= interval_s).map(|it| it[1]).reduce(f64::max);
    let above_s = spans.iter().map(|it| it[0]).filter(|&it| it > interval_s).reduce(f64::min);
    let is_reached = below_s.is_some_and(|below_s| {
        interval_s <= below_s || above_s.is_some_and(|above_s| above_s <= 10.0 * below_s)
    });
    (!is_reached).then_some(FitCaution::Guess { interval_s, reach_s: below_s.or(above_s) })
}
