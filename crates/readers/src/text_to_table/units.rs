//! Units, in a heading or in a row of their own.

use crate::names::fold;

const LENGTHS_M: [(&str, f64); 7] = [
    ("m metre metres meter meters", 1.0),
    ("km kilometres kilometers", 1e3),
    ("cm", 1e-2),
    ("mm", 1e-3),
    ("um μm", 1e-6),
    ("ft feet foot", 0.3048),
    ("in inch inches", 0.0254),
];
const ANGLES_DEG: [(&str, f64); 2] = [
    ("deg degree degrees ° °n °e dd degrees_north degrees_east", 1.0),
    ("rad radian radians", 180.0 / std::f64::consts::PI),
];
/// Folding turns the micro sign into the Greek letter.
const TIMES_S: [(&str, f64); 7] = [
    ("s sec secs second seconds", 1.0),
    ("ms msec", 1e-3),
    ("us μs usec", 1e-6),
    ("ns", 1e-9),
    ("min minute minutes", 60.0),
    ("h hr hour hours", 3_600.0),
    ("d day days", 86_400.0),
];
const FREQUENCIES_HZ: [(&str, f64); 4] = [("hz", 1.0), ("khz", 1e3), ("mhz", 1e6), ("ghz", 1e9)];
const OTHERS: &str = "db dbm dbi w mw % λ lambda wavelengths px";

fn look_up(units: &[(&str, f64)], text: &str) -> Option<f64> {
    let text = fold(text.trim_matches(['(', ')', '[', ']', ' ']));
    units.iter().find(|(names, _)| names.split(' ').any(|name| name == text)).map(|unit| unit.1)
}

/// The unit that the text is, or ends with: "km", "x (km)" and "x_km".
fn find(units: &[(&str, f64)], text: &str) -> Option<f64> {
    let last = text.trim_end_matches([')', ']']).rsplit(['(', '[', '_', ' ', '/']).next()?;
    look_up(units, text).or_else(|| look_up(units, last))
}

pub(crate) fn metres(text: &str) -> Option<f64> {
    find(&LENGTHS_M, text)
}

pub(crate) fn degrees(text: &str) -> Option<f64> {
    find(&ANGLES_DEG, text)
}

pub(crate) fn seconds(text: &str) -> Option<f64> {
    find(&TIMES_S, text)
}

pub(crate) fn hertz(unit: &str) -> Option<f64> {
    // Only in exactly this spelling is the m taken for milli.
    if unit == "mHz" { Some(1e-3) } else { look_up(&FREQUENCIES_HZ, unit) }
}

pub(super) fn is_unit(cell: &str) -> bool {
    let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
    let lists = [&LENGTHS_M[..], &ANGLES_DEG, &TIMES_S, &FREQUENCIES_HZ, &[(OTHERS, 1.0)]];
    is_bracketed || lists.iter().any(|units| look_up(units, cell).is_some())
}
