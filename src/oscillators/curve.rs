//! A table's rows as a curve on log-log axes.

use crate::math::median;

/// An offset with its level, or an averaging time with its deviation.
pub(super) type Row = [f64; 2];

const GROUPS_PER_DECADE: f64 = 4.0;
/// Close to its carrier, a crystal's noise falls as flicker or a random walk of its frequency makes it.
const CRYSTAL_DB_PER_DECADE: (f64, f64) = (30.0, 40.0);
/// Intervals of a few seconds feel the noise down to about this offset.
const LOWEST_FELT_HZ: f64 = 0.1;

/// From `first` up to `last`, with this many in each decade.
pub(super) fn log_steps(first: f64, last: f64, per_decade: f64) -> impl Iterator<Item = f64> {
    let steps = (0..).map(move |step| first * libm::pow(10.0, f64::from(step) / per_decade));
    steps.take_while(move |&value| value <= last * (1.0 + 1e-9))
}

fn quarter_decades(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    let group = |row: &Row| (GROUPS_PER_DECADE * libm::log10(row[0] / rows[0][0]) + 1e-9).floor();
    rows.chunk_by(move |a, b| group(a) == group(b))
}

fn median_of(rows: &[Row], value: impl Fn(&Row) -> f64) -> f64 {
    median(&mut Vec::from_iter(rows.iter().map(value)))
}

/// The medians of each quarter decade of sorted rows. A dense table then weighs no more than a short
/// one, and loses its scatter and its spurs.
pub(super) fn thinned(rows: &[Row]) -> Vec<Row> {
    let medians = |group| [0, 1].map(|column| median_of(group, |row| row[column]));
    quarter_decades(rows).map(medians).collect()
}

/// As [`thinned`], for phase noise. On a steep slope only a group's middle rows decide its median, so
/// each level is then corrected by the median distance of all its rows from the thinned curve.
pub(super) fn thinned_trace(trace: &[Row]) -> Vec<Row> {
    let rough = thinned(trace);
    let corrected = |(group, &[offset_hz, dbc]): (&[Row], &Row)| {
        let excess_db = median_of(group, |row| row[1] - level_dbc(&rough, row[0]));
        [offset_hz, if group.len() > 1 { dbc + excess_db } else { dbc }]
    };
    quarter_decades(trace).zip(&rough).map(corrected).collect()
}

/// The level on the straight line between the rows on either side, or else through the nearest two.
pub(super) fn level_dbc(rows: &[Row], offset_hz: f64) -> f64 {
    if let [[_, only_dbc]] = rows {
        return *only_dbc;
    }
    let above = rows.partition_point(|row| row[0] < offset_hz).clamp(1, rows.len() - 1);
    let ([low_hz, low_dbc], [high_hz, high_dbc]) = (rows[above - 1], rows[above]);
    let share = libm::log10(offset_hz / low_hz) / libm::log10(high_hz / low_hz);
    low_dbc + share * (high_dbc - low_dbc)
}

/// S_φ, in rad²/Hz, for a single-sideband level.
pub(super) fn spectrum(level_dbc: f64) -> f64 {
    2.0 * libm::pow(10.0, level_dbc / 10.0)
}

/// A row for below thinned `rows`, where the oscillator is taken to go on as a crystal does. Their table
/// starts at `start_hz`.
pub(super) fn row_below(rows: &[Row], start_hz: f64) -> Row {
    let [first_hz, first_dbc] = rows[0];
    // A thinned row lies inside the first decade, so the slope is taken to as far inside its other end.
    let end_hz = 10.0 * start_hz * (start_hz / first_hz);
    let decade_db = (first_dbc - level_dbc(rows, end_hz)) / libm::log10(end_hz / first_hz);
    let decade_db = decade_db.clamp(CRYSTAL_DB_PER_DECADE.0, CRYSTAL_DB_PER_DECADE.1);
    let offset_hz = LOWEST_FELT_HZ.min(first_hz / 10.0);
    [offset_hz, first_dbc + decade_db * libm::log10(first_hz / offset_hz)]
}

/// The integral of S_φ over the rows' offsets from `from_hz` up.
pub(super) fn variance_rad2(rows: &[Row], from_hz: f64) -> f64 {
    let between = |pair: &[Row]| {
        let [low_hz, high_hz] = [0, 1].map(|end| pair[end][0].max(from_hz));
        let (low, high) = (spectrum(level_dbc(pair, low_hz)), spectrum(pair[1][1]));
        // Against ln f, the integrand f·S_φ is an exponential.
        let growth = libm::log(high * high_hz / (low * low_hz));
        let mean = if growth == 0.0 { 1.0 } else { libm::expm1(growth) / growth };
        low * low_hz * mean * libm::log(high_hz / low_hz)
    };
    rows.windows(2).filter(|pair| pair[1][0] > from_hz).map(between).sum()
}
