//! A series as single-sideband phase noise, and the frequency that it was measured at.

use super::keys::raw_record;
use super::notation::{Quantity, mention, mentions, words};
use super::series::{Kind, Point, Series};
use crate::names::fold;
use crate::notes::Notes;
use crate::text_to_table::units;
use common::error::{Error, Result, quote};

pub(super) const PHASE_NOISE: Kind = Kind {
    headings: [
        "offset, fm, frequency, freq, f, hz, khz",
        "dbc, phase, noise, ssb, pn, l, typ, typical, level",
    ],
    key_unit: offset_unit_hz,
    could_be_value: Quantity::could_be_level,
    names: ["the offset", "the phase noise"],
    expected: ["an offset above 0, in hertz", "a level from -200 to below 0 dBc/Hz"],
};

const LEVELS_DB: std::ops::Range<f64> = -200.0..0.0;
const PHASE_NOISE_WORDS: &str = "dbc, phase noise, phasenoise, ssb, l f, pn";
/// The phase's own spectrum is 3 dB above the sideband's.
const OTHER_UNITS: &str =
    "dbm, dbv, dbuv, dbfs, dbrad, dbrad2, rad, rad2, sphi, sφ, s phi, sy, dsb, ns, ps";
const CARRIER_WORDS: &str = "carrier, nominal, fnom, f0, fo, fout, output, oscillator, xo, tcxo, ocxo, vcxo, gpsdo, phase noise, dbc";

/// Offsets are also written "10k" and "1M".
fn offset_unit_hz(unit: &str) -> Option<f64> {
    match unit {
        "k" | "K" => Some(1e3),
        "M" => Some(1e6),
        _ => units::hertz(unit),
    }
}

/// Whether the series or its titles say that it is phase noise.
pub(super) fn is_named(series: &Series, titles: &str) -> bool {
    mentions(titles, PHASE_NOISE_WORDS)
        || series.points.iter().any(|point| mentions(&point.value.unit, "dbc"))
        || series.points[0].row.cells().any(|cell| mentions(cell, PHASE_NOISE_WORDS))
}

/// In order of offset. `titles` is the text around the data.
pub(super) fn read(series: &Series, titles: &str, notes: &mut Notes) -> Result<Vec<[f64; 2]>> {
    let [key_label, label] = &series.labels;
    let is_named = is_named(series, titles);
    let has_samples = series.is_evenly_spaced() || mentions(key_label, "time, t, s");
    if series.has_timestamps() || (has_samples && !is_named) {
        return Err(raw_record());
    }
    if let Some(unit) = mention(label, OTHER_UNITS) {
        return Err(Error::Input(format!(
            "The column {} is in {}, but phase noise must be in dBc/Hz, of one sideband.",
            quote(label),
            quote(unit)
        )));
    }
    if !is_named && !label.is_empty() && !mentions(key_label, "offset") {
        return Err(Error::Input(format!(
            "The column {} does not say that it is phase noise. If it is, head it dBc/Hz.",
            quote(label)
        )));
    }
    let offsets_hz = series.keys(&PHASE_NOISE, false, notes)?;
    let level_db = |Point { value, row, .. }: &Point| {
        let is_dbc = ["", "db", "dbc", "db/hz", "dbc/hz"].contains(&fold(&value.unit).as_str());
        let level_db = Some(value.number).filter(|level_db| is_dbc && LEVELS_DB.contains(level_db));
        level_db.ok_or_else(|| row.refusal(value.column, PHASE_NOISE.expected[1]))
    };
    let levels_db: Vec<f64> = series.points.iter().map(level_db).collect::<Result<_>>()?;
    if !is_named {
        notes.add("The table does not say what it holds. It was read as phase noise in dBc/Hz.");
    }
    let mut rows: Vec<[f64; 2]> = offsets_hz.into_iter().zip(levels_db).map(Into::into).collect();
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(rows)
}

/// The oscillator's frequency, if the line states it and nothing else: "Phase noise at 10 MHz", or
/// an analyser's "Carrier Frequency (Hz),1e7".
pub(super) fn stated_carrier_hz(line: &str) -> Option<f64> {
    let mut found = Quantity::in_line(line);
    if found.iter().any(|found| found.could_be_level() || found.could_be_deviation()) {
        return None;
    }
    if let [only] = &mut found[..]
        && only.unit.is_empty()
        && mentions(line, "carrier, nominal")
    {
        only.unit = words(line).into_iter().find(|word| units::hertz(word).is_some())?;
    }
    found.retain(|found| units::hertz(&found.unit).is_some());
    let [only] = &found[..] else { return None };
    let is_offset =
        mentions(line, "hz offset, khz offset, mhz offset, hz from, khz from, mhz from");
    only.carrier_hz().filter(|_| mentions(line, CARRIER_WORDS) && !is_offset)
}
