//! An oscillator's phase noise and Allan deviation, from a datasheet's tables or a measurement's.
//!
//! `notation` makes the numbers plain, `line` tells rows from the text around them, and `block` groups
//! the rows into tables. `series` finds each table's points. `allan` or `phase_noise` then checks that
//! they are what the table claims, and `keys` puts them in order. `recognize` tells such a file from an array's.

mod allan;
mod block;
mod frequency;
mod keys;
mod kind;
mod line;
mod notation;
mod phase_noise;
mod points;
mod recognize;
mod record;
mod series;

pub(super) use recognize::{has_signs_of_oscillator, is_of_oscillator};

use super::notes::Notes;
use super::{decode, unsupported};
use block::Block;
use common::error::{Error, Result, number_text, quote};
use common::limits;
use line::Line;
use series::Series;

const MOST_LINES: usize = 10_000;
/// A longer line is no row of a datasheet.
const MOST_LINE_BYTES: usize = 2_000;
/// How many lines show what a file is. An instrument may list its settings at length.
const SAMPLE_LINES: usize = 300;

/// What was understood of an oscillator's tables. At least one of the two has rows.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct DatasheetRows {
    /// Offsets in hertz, rising, each with its single-sideband phase noise in dBc/Hz.
    pub phase_noise: Vec<[f64; 2]>,
    /// Averaging times in seconds, rising, each with its Allan deviation.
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
    /// Averaging times in seconds, rising, each with its deviation.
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
    unsupported::refuse_timelab(text)?;
    let lines = line::lines(text, MOST_LINES);
    let (blocks, line_count) = (block::blocks(&lines), text.lines().count());
    if blocks.is_empty() {
        return Err(if record::is_one_column(&lines) {
            record::refusal(text)
        } else {
            not_understood()
        });
    }
    let (mut rows, mut end) = (DatasheetRows::default(), lines.len());
    for block in &blocks {
        let table = if block.is_phase_noise() { &mut rows.phase_noise } else { &mut rows.allan };
        if table.is_empty() {
            *table =
                read_block(block, line_count, &mut notes)?.ok_or_else(|| record::refusal(text))?;
        } else if end == lines.len() {
            end = block.body[0].number - 1 - block.titles.len();
            let line = block.body[0].number;
            notes.add(format!(
                "Only the first table of its kind was read. Another starts on line {line}."
            ));
        }
    }
    limits::check_count("The file", line_count as u64, MOST_LINES as u32, "lines")?;
    rows.nominal_hz = nominal_hz(&lines[..end], &mut notes);
    Ok(DatasheetRows { notes: notes.0, ..rows })
}

/// The one frequency that the lines state.
fn nominal_hz(lines: &[Line], notes: &mut Notes) -> Option<f64> {
    let stated = |line: &Line| {
        let number = line.number;
        frequency::stated_hz(&line.text, line.is_row).into_iter().map(move |hz| (hz, number))
    };
    let mut all = lines.iter().filter(|line| line.has_words()).flat_map(stated);
    let (first_hz, line) = all.next()?;
    if all.any(|other| other.0 != first_hz) {
        notes.add("The file states several frequencies, so none was taken for the oscillator's.");
        return None;
    }
    let megahertz = number_text(first_hz / 1e6);
    notes.add(format!("The oscillator's frequency was read as {megahertz} MHz, from line {line}."));
    Some(first_hz)
}

/// `None` for a raw record.
fn read_block(
    block: &Block,
    line_count: usize,
    notes: &mut Notes,
) -> Result<Option<Vec<[f64; 2]>>> {
    block.with_series(notes, |series, notes| {
        note_left_out(series, notes);
        if series.has_array_header()
            && series.points[0].row.width() > 2
            && series.header_line.is_none()
        {
            Err(Error::Input(
                "The table is headed as an array's is, not as an oscillator's.".into(),
            ))
        } else if block.is_phase_noise() {
            phase_noise::read(series, notes)
        } else if line_count > MOST_LINES && !series.statements().any(allan::names_statistic) {
            Ok(None)
        } else {
            allan::read(series, notes)
        }
    })
}

/// Names the lines that have a number, but give no point.
fn note_left_out(series: &Series, notes: &mut Notes) {
    let is_frequency = |line: &Line| !frequency::stated_hz(&line.text, false).is_empty();
    let with_numbers = series.remarks().filter(|line| !line.found.is_empty() && !line.is_comment());
    let (above, below): (Vec<_>, Vec<_>) = with_numbers
        .filter(|line| !is_frequency(line))
        .partition(|line| line.number < series.points[0].row.line());
    for lines in [above, below] {
        if let Some(Line { number, text, .. }) = lines.first() {
            let rest = format!(" of text, from line {number}: {}", quote(text.trim()));
            notes.count("Left out the numbers in", lines.len(), "line", &rest);
        }
    }
}

fn not_understood() -> Error {
    Error::Input(
        "It is not clear what the file holds. No row has two numbers that could be a point of an oscillator's table. Give each point a line: an offset and its phase noise, as in \"10 Hz -108 dBc/Hz\", or an averaging time and its Allan deviation, which is below 1e-3, as in \"1 s 2e-11\"."
            .into(),
    )
}
