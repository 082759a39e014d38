//! A file's tables: one, or one of each kind.

use super::allan::ALLAN;
use super::notation::{self, Quantity};
use super::phase_noise::{self, PHASE_NOISE};
use super::series::Series;
use super::{SAMPLE_LINES, keys};
use crate::notes::Notes;
use crate::text_to_table::{Row, Table, comment_text, headings};
use common::error::{Error, Result};

/// One table of a file. The lines before it are blank, so that each line keeps its number.
pub(super) struct Section {
    pub lines: Vec<String>,
    pub is_phase_noise: bool,
}

/// For a line with two numbers, whether one is a level in dB rather than a small fraction. `None` if
/// it has neither.
pub(super) fn has_level(line: &str) -> Option<bool> {
    let found = Quantity::in_line(&line.replace(',', " "));
    let has = |passes: fn(&Quantity) -> bool| found.iter().any(passes);
    let is_data = found.len() > 1 && comment_text(line.trim()).is_none();
    let has_level = has(Quantity::could_be_level);
    (is_data && (has_level || has(Quantity::could_be_deviation))).then_some(has_level)
}

/// The text's table, or its two where one follows another of the other kind.
pub(super) fn sections(text: &str, most_lines: usize) -> Vec<Section> {
    let lines: Vec<String> = text.lines().take(most_lines).map(notation::plain).collect();
    let levels: Vec<Option<bool>> = lines.iter().map(|line| has_level(line)).collect();
    let count =
        |part: &[Option<bool>], is_level| part.iter().filter(|&&has| has == Some(is_level)).count();
    if let Some(&first) = levels.iter().flatten().next()
        && let Some(other) = levels.iter().position(|&has| has == Some(!first))
        && let Some(last) = levels[..other].iter().rposition(Option::is_some)
        && count(&levels[other..], first) == 0
    {
        // One bare row that is unlike the rest is a mistake, not a table.
        let has_words = |line: &String| line.contains(notation::is_word_letter);
        let is_table = |part: std::ops::Range<usize>, is_level| {
            count(&levels[part.clone()], is_level) > 1 || lines[part].iter().any(has_words)
        };
        if is_table(0..last + 1, first) && is_table(last + 1..lines.len(), !first) {
            let (above, below) = lines.split_at(last + 1);
            let below = [vec![String::new(); above.len()], below.to_vec()].concat();
            return vec![
                Section { lines: above.to_vec(), is_phase_noise: first },
                Section { lines: below, is_phase_noise: !first },
            ];
        }
    }
    let (with_levels, with_fractions) = (count(&levels, true), count(&levels, false));
    let says_dbc = || lines.iter().take(SAMPLE_LINES).any(|line| notation::mentions(line, "dbc"));
    let is_phase_noise = with_levels > with_fractions || (with_fractions == 0 && says_dbc());
    vec![Section { lines, is_phase_noise }]
}

impl Section {
    /// Finds the points, and hands them to `judge` with the text above them.
    pub fn with_series<T>(
        &self,
        notes: &mut Notes,
        judge: impl FnOnce(&Series, &str, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let (kind, is_header): (_, fn(Row) -> bool) = if self.is_phase_noise {
            (&PHASE_NOISE, |row| {
                PHASE_NOISE.headed_columns(row).is_some() || headings::is_header(row)
            })
        } else {
            (&ALLAN, |row| ALLAN.headed_columns(row).is_some() || headings::is_header(row))
        };
        let table = Table::read_headed_by(is_header, &self.lines.join("\n"), notes)
            .map_err(|error| if self.has_one_column() { keys::raw_record() } else { error })?;
        let table = kind.transposed(&table).unwrap_or(table);
        let stated = |(line, number): (&String, usize)| {
            Some((phase_noise::stated_carrier_hz(line)?, number))
        };
        let carriers_hz: Vec<(f64, usize)> =
            self.lines.iter().zip(1..).filter_map(stated).collect();
        let carrier_lines: Vec<usize> = carriers_hz.iter().map(|carrier| carrier.1).collect();
        let Some(mut series) = Series::of(&table, kind, &carrier_lines, notes)? else {
            return Err(if self.has_one_column() {
                keys::raw_record()
            } else {
                Error::Input("No row has two numbers: an offset and its phase noise, or an averaging time and its Allan deviation.".into())
            });
        };
        series.carriers_hz.extend(carriers_hz);
        // Each row of a transposed table has the line of the values, whose label is a title too.
        let titles = self.lines[..series.points[0].row.line() - 1].join("\n");
        judge(&series, &format!("{titles}\n{}", series.labels[1]), notes)
    }

    /// Whether the lines are single readings, perhaps after a date.
    fn has_one_column(&self) -> bool {
        let lines = self.lines.iter().filter(|line| comment_text(line.trim()).is_none());
        let mut units = lines.flat_map(|line| Quantity::in_line(line)).map(|found| found.unit);
        let first = units.next();
        units
            .take(SAMPLE_LINES)
            .try_fold(1, |count, unit| (Some(unit) == first).then_some(count + 1))
            > Some(2)
    }
}
