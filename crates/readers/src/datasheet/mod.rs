//! An oscillator's phase noise and Allan deviation, from a datasheet's tables or a measurement's.
//!
//! `notation` makes the numbers plain for the table reader, `section` parts the file's tables, and
//! `series` finds each one's points. `allan` or `phase_noise` then checks that they are what the table
//! claims. `recognize` tells such a file from an array's.

mod allan;
mod keys;
mod notation;
mod phase_noise;
mod recognize;
mod section;
mod series;

pub(super) use recognize::{has_small_fractions, is_of_oscillator};

use super::decode;
use super::notes::Notes;
use common::error::{Error, Result, number_text};
use common::limits;
use section::sections;

const MOST_LINES: usize = 10_000;
/// A longer line is no row of a datasheet.
const MOST_LINE_BYTES: usize = 2_000;
/// How many lines show what a file is.
const SAMPLE_LINES: usize = 60;

/// What was understood of an oscillator's tables. At least one of the two has rows.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct DatasheetRows {
    /// Offsets in hertz, rising, each with its single-sideband phase noise in dBc/Hz.
    pub phase_noise: Vec<[f64; 2]>,
    /// Averaging times in seconds, each with its Allan deviation, in the file's order.
    pub allan: Vec<[f64; 2]>,
    /// The oscillator's frequency, where the file states it.
    pub nominal_hz: Option<f64>,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
}

/// What was understood of a table of Allan deviations.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct AllanRows {
    /// Averaging times in seconds, each with its deviation, in the file's order.
    pub rows: Vec<[f64; 2]>,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
}

impl TryFrom<DatasheetRows> for AllanRows {
    type Error = Error;

    fn try_from(DatasheetRows { allan, phase_noise, notes, .. }: DatasheetRows) -> Result<Self> {
        if allan.is_empty() {
            return Err(Error::Input(
                "The table gives phase noise, not the Allan deviation.".into(),
            ));
        }
        let mut notes = Notes(notes);
        notes.count("Ignored", phase_noise.len(), "row", " of phase noise");
        Ok(Self { rows: allan, notes: notes.0 })
    }
}

/// Reads a table of phase noise, one of Allan deviations, or one of each, from a file's bytes.
pub fn read_datasheet(bytes: &[u8]) -> Result<DatasheetRows> {
    limits::check_bytes("The file", bytes.len())?;
    let mut notes = Notes::default();
    let text = &decode::text(bytes, None, &mut notes)?.text;
    if let Some(line) = text.lines().take(MOST_LINES).position(|line| line.len() > MOST_LINE_BYTES)
    {
        return Err(Error::Input(format!(
            "Line {} is too long for a row of an oscillator's table.",
            line + 1
        )));
    }
    // Its lists would be taken for the cells of one row.
    if text.trim_start().starts_with('{') && text.contains('[') {
        return Err(Error::Input(
            "The file is JSON, not a table. Give its rows as two columns.".into(),
        ));
    }
    let (mut rows, mut carriers_hz) = (DatasheetRows::default(), Vec::new());
    let line_count = text.lines().count();
    for section in sections(text, MOST_LINES) {
        section.with_series(&mut notes, |series, titles, notes| {
            carriers_hz.extend(&series.carriers_hz);
            if series.has_array_header() && series.points[0].row.width() > 2 && !series.is_headed {
                return Err(Error::Input(
                    "The table is headed as an array's is, not as an oscillator's.".into(),
                ));
            } else if section.is_phase_noise {
                rows.phase_noise = phase_noise::read(series, titles, notes)?;
            } else if line_count > MOST_LINES && !allan::names_statistic(titles) {
                return Err(keys::raw_record());
            } else {
                rows.allan = allan::read(series, titles, notes)?;
            }
            Ok(())
        })?;
    }
    limits::check_count("The file", line_count as u64, MOST_LINES as u32, "lines")?;
    rows.nominal_hz = nominal_hz(&carriers_hz, &mut notes);
    Ok(DatasheetRows { notes: notes.0, ..rows })
}

fn nominal_hz(carriers_hz: &[(f64, usize)], notes: &mut Notes) -> Option<f64> {
    let &(first_hz, line) = carriers_hz.first()?;
    if carriers_hz.iter().any(|other| other.0 != first_hz) {
        notes.add("The file states several frequencies, so none was taken for the oscillator's.");
        return None;
    }
    let megahertz = number_text(first_hz / 1e6);
    notes.add(format!("The oscillator's frequency was read as {megahertz} MHz, from line {line}."));
    Some(first_hz)
}
