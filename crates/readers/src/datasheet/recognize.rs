//! Tells an oscillator's file from an array's, so that neither is read as the other.

use super::block::{Block, blocks};
use super::line::{self, Line};
use super::notation;
use super::points::Point;
use super::series::Series;
use super::{MOST_LINE_BYTES, SAMPLE_LINES, allan, phase_noise};
use crate::notes::Notes;
use crate::text_to_table::units;
use crate::text_to_table::words::mentions;

fn first_lines(text: &str) -> Vec<Line> {
    let short = text.lines().take(SAMPLE_LINES).take_while(|line| line.len() <= MOST_LINE_BYTES);
    line::lines(text, short.count())
}

/// Whether the text is an oscillator's table or record, even one that `read` refuses.
pub(crate) fn is_of_oscillator(text: &str) -> bool {
    let is_table = |block: &Block| {
        let judge =
            |series: &Series, _: &mut Notes| Ok(is_no_array(series, block.is_phase_noise()));
        block.with_series(&mut Notes::default(), judge) == Ok(true)
    };
    let lines = first_lines(text);
    let could_be = |line: &Line| {
        line.has_level().is_some()
            || allan::names_statistic(&line.text)
            || mentions(&line.text, "dbc")
    };
    let is_named = || lines.first().is_some_and(|line| mentions(&line.text, "phase noise"));
    match &blocks(&lines)[..] {
        [] => is_named() && lines.iter().any(|line| line.has_level() == Some(true)),
        blocks => lines.iter().any(could_be) && blocks.iter().any(is_table),
    }
}

/// Arrays have numbers of every size, so a table that does not name itself must be unmistakable.
fn is_no_array(series: &Series, is_phase_noise: bool) -> bool {
    let (points, is_headed) = (&series.points, series.header_line.is_some());
    let Point { row, key, value } = &points[0];
    // A later value may be mistyped.
    let has_units = points.iter().all(|Point { key, .. }| {
        (units::hertz(&key.unit).is_some() && value.could_be_level())
            || (units::seconds(&key.unit).is_some() && value.could_be_deviation())
    });
    if series.has_array_header() || !(has_units || notation::is_bare(row.cells())) {
        return false;
    }
    // In a list of links, a weight comes after both ends. Stable32 has seven columns.
    let is_no_weight = key.column + value.column == 1 || row.width() >= 7;
    if is_phase_noise {
        let is_named = phase_noise::is_named(series)
            || series.statements().any(|text| mentions(text, "unit hz"));
        let rows = || phase_noise::read(series, &mut Notes::default()).ok().flatten();
        has_units
            || mentions(&series.labels[0], "offset, frequency")
            || (is_named && (is_headed || row.width() == 2))
            || (row.width() == 2 && rows().is_some_and(|rows| falls_over_decades(&rows)))
    } else {
        let is_below_any_length = |number: f64| number != 0.0 && number.abs() < 1e-6;
        let small = points.iter().filter(|point| {
            is_below_any_length(point.value.number) && !is_below_any_length(point.key.number)
        });
        has_units
            || (is_headed && series.statements().any(allan::names_statistic))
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

/// Whether the first rows have a unit of frequency, a fraction as small as an Allan deviation, or a
/// counter's readings, which differ only in their last digits.
pub(crate) fn has_signs_of_oscillator(text: &str) -> bool {
    let found = Vec::from_iter(first_lines(text).into_iter().flat_map(|line| line.found));
    let large = Vec::from_iter(found.iter().map(|it| it.number).filter(|&number| number > 1e6));
    found.iter().any(|it| it.could_be_deviation() || units::hertz(&it.unit).is_some())
        || (large.len() > 2 && large.iter().all(|number| (number / large[0] - 1.0).abs() < 1e-6))
}
