//! Tells an oscillator's file from an array's, so that neither is read as the other.

use super::notation::{self, Quantity};
use super::section::{has_level, sections};
use super::series::{Point, Series};
use super::{MOST_LINE_BYTES, SAMPLE_LINES, allan, phase_noise};
use crate::notes::Notes;
use crate::text_to_table::units;

/// Whether the text is an oscillator's table or record, even one that `read` refuses.
pub(crate) fn is_of_oscillator(text: &str) -> bool {
    if text.lines().take(SAMPLE_LINES).any(|line| line.len() > MOST_LINE_BYTES) {
        return false;
    }
    let could_be = |line: &String| has_level(line).is_some() || allan::names_statistic(line);
    let sections = sections(text, SAMPLE_LINES);
    sections.iter().filter(|section| section.lines.iter().any(could_be)).any(|section| {
        let judge = |series: &Series, titles: &str, _: &mut Notes| {
            Ok(is_no_array(series, titles, section.is_phase_noise))
        };
        section.with_series(&mut Notes::default(), judge) == Ok(true)
    })
}

/// Arrays have numbers of every size, so a table that does not name itself must be unmistakable.
fn is_no_array(series: &Series, titles: &str, is_phase_noise: bool) -> bool {
    let Series { points, is_headed, .. } = series;
    let Point { row, key, value } = &points[0];
    let has_units = points.iter().all(|Point { key, value, .. }| {
        (units::hertz(&key.unit).is_some() && value.could_be_level())
            || (units::seconds(&key.unit).is_some() && value.could_be_deviation())
    });
    if series.has_array_header() || !(has_units || notation::is_bare(*row)) {
        return false;
    }
    // In a list of links, a weight comes after both ends. Stable32 has seven columns.
    let is_no_weight = key.column + value.column == 1 || row.width() >= 7;
    if is_phase_noise {
        let is_named = phase_noise::is_named(series, titles);
        let rows = || phase_noise::read(series, titles, &mut Notes::default());
        has_units
            || (is_named && (*is_headed || row.width() == 2))
            || (row.width() == 2 && rows().is_ok_and(|rows| falls_over_decades(&rows)))
    } else {
        let is_below_any_length = |number: f64| number != 0.0 && number.abs() < 1e-6;
        let small = points.iter().filter(|point| {
            is_below_any_length(point.value.number) && !is_below_any_length(point.key.number)
        });
        has_units
            || (*is_headed && allan::names_statistic(titles))
            || (is_no_weight && 4 * small.count() >= 3 * points.len())
    }
}

/// Whether levels fall over offsets that are spread by decades, as hardly any positions do.
fn falls_over_decades(rows: &[[f64; 2]]) -> bool {
    let [first, middle, last] = [0, rows.len() / 2, rows.len() - 1].map(|at| rows[at]);
    middle[0] >= 5.0 * first[0]
        && last[0] >= 5.0 * middle[0]
        && first[1] > middle[1]
        && middle[1] >= last[1]
}

/// Whether any of the first lines has a fraction as small as an Allan deviation.
pub(crate) fn has_small_fractions(text: &str) -> bool {
    let lines = text.lines().take(SAMPLE_LINES).filter(|line| line.len() <= MOST_LINE_BYTES);
    let mut found =
        lines.flat_map(|line| Quantity::in_line(&notation::plain(line).replace(',', " ")));
    found.any(|found| found.could_be_deviation())
}
