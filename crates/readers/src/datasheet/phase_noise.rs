//! A series as single-sideband phase noise.

use super::kind::PHASE_NOISE;
use super::points::Point;
use super::series::Series;
use crate::names::fold;
use crate::notes::Notes;
use crate::text_to_table::units;
use crate::text_to_table::words::{mention, mentions};
use common::error::{Error, Result, quote};

const LEVELS_DB: std::ops::Range<f64> = -200.0..0.0;
const PHASE_NOISE_WORDS: &str = "dbc, phase noise, phasenoise, ssb, l f, pn";
/// The phase's own spectrum is 3 dB above the sideband's.
const PHASE_SPECTRA: &str = "sphi, sφ, s phi, s φ, dsb, dbrad, dbrad2, rad2";
const POWER_UNITS: &str = "dbm, dbv, dbuv, dbfs, dbhz, sy";

/// Whether the series or its titles say that it is phase noise.
pub(super) fn is_named(series: &Series) -> bool {
    series.statements().any(|text| mentions(text, PHASE_NOISE_WORDS))
        || series.points.iter().any(|point| mentions(&point.value.unit, "dbc"))
        || series.points[0].row.cells().any(|cell| mentions(cell, PHASE_NOISE_WORDS))
}

/// Refuses another kind of spectrum. Of the titles that say what the levels are, the nearest counts.
fn check_is_phase_noise(series: &Series) -> Result<()> {
    let nearest = |phrases: [&str; 2]| {
        let says = |text: &&str| phrases.iter().any(|phrases| mentions(text, phrases));
        series.statements().rev().find(says).filter(|text| !mentions(text, phrases[1]))
    };
    let is_power = |unit: &str| mentions(unit, POWER_UNITS).then_some(1.0);
    let unit_of = |text: &str| Some(units::named(text, is_power).pop()?.0);
    let label = &series.labels[1];
    let since_dbc = series.statements().rev().take_while(|text| !mentions(text, "dbc"));
    let unit =
        mention(label, POWER_UNITS).or(mention(label, "rad, ns, ps, rbw")).map(str::to_owned);
    let bandwidth = fold(label)
        .split_once("dbc/")
        .map(|parts| parts.1.trim_start_matches(['1', ' ', '√']).to_owned());
    let unit = unit.or(bandwidth.filter(|per| !per.starts_with("hz")).map(|_| label.clone()));
    let (holds, advice) =
        if let Some(text) = nearest(["am noise, amplitude noise, am dbc", "phase, pn, pm"]) {
            (format!("amplitude noise, as {} says", quote(text.trim())), "")
        } else if series.statements().any(|text| mentions(text, PHASE_SPECTRA)) {
            ("the spectrum of the phase, S_φ".into(), " To get that, subtract 3 dB from S_φ in dB.")
        } else if let Some(unit) = unit.or_else(|| since_dbc.filter_map(unit_of).next()) {
            (format!("a spectrum in {}", quote(&unit)), "")
        } else {
            return Ok(());
        };
    Err(Error::Input(format!(
        "The table gives {holds}, but Plan needs the phase noise of one sideband, in dBc/Hz.{advice}"
    )))
}

/// In order of offset. `None` for a raw record.
pub(super) fn read(series: &Series, notes: &mut Notes) -> Result<Option<Vec<[f64; 2]>>> {
    let [key_label, label] = &series.labels;
    check_is_phase_noise(series)?;
    let is_named = is_named(series);
    let has_samples = (series.is_evenly_spaced() && !mentions(key_label, "frequency, offset"))
        || mentions(key_label, "time, t, s");
    if series.has_timestamps() || (has_samples && !is_named) {
        return Ok(None);
    }
    // Columns may be headed by the parts that were measured, but a gain is against frequency too.
    let could_be_part = mentions(key_label, "frequency, freq")
        && !mentions(label, "db, gain, loss, power, s11, s21");
    if !is_named && !label.is_empty() && !mentions(key_label, "offset") && !could_be_part {
        return Err(Error::Input(format!(
            "The column {} does not say that it is phase noise. If it is, head it dBc/Hz.",
            quote(label)
        )));
    }
    let is_negated = fold(label).replace('−', "-").contains("-dbc");
    let level_db = |Point { value, row, .. }: &Point| {
        let is_dbc = ["", "db", "dbc", "db/hz", "dbc/hz"].contains(&fold(&value.unit).as_str());
        let level_db = if is_negated { -value.number.abs() } else { value.number };
        let level_db = Some(level_db).filter(|level_db| is_dbc && LEVELS_DB.contains(level_db));
        level_db.ok_or_else(|| row.refusal(value.column, PHASE_NOISE.expected[1]))
    };
    let levels_db: Vec<f64> = series.points.iter().map(level_db).collect::<Result<_>>()?;
    if !is_named {
        notes.add("The table does not say what it holds. It was read as phase noise in dBc/Hz.");
    }
    series.rows(&PHASE_NOISE, levels_db, notes).map(Some)
}
