//! Units, in a heading, a title or a row of their own.

use super::plain_number;
use super::words::{mentions, words};
use crate::names::fold;

/// Each unit's symbol comes first. The last are no fixed lengths, but positions are given in them.
const LENGTHS_M: [(&str, f64); 11] = [
    ("m metre metres meter meters", 1.0),
    ("km kilometre kilometres kilometer kilometers", 1e3),
    ("cm centimetres centimeters", 1e-2),
    ("mm millimetres millimeters", 1e-3),
    ("um μm", 1e-6),
    ("ft feet foot", 0.3048),
    ("in inch inches", 0.0254),
    ("yd yard yards", 0.9144),
    ("mi mile miles", 1_609.344),
    ("nmi nautical", 1_852.0),
    ("λ lambda wavelength wavelengths px pixels deg degrees rad ns", 0.0),
];
/// What a coordinate's heading may have in brackets that is no unit.
const FRAMES: &str = "ecef, enu, itrf, etrs, utm, wgs84, local, relative, east, north, up";
const ANGLES_DEG: [(&str, f64); 2] = [
    ("deg degree degrees ° °n °e dd degrees_north degrees_east", 1.0),
    ("rad radian radians", 180.0 / std::f64::consts::PI),
];
/// Folding turns the micro sign into the Greek letter.
const TIMES_S: [(&str, f64); 7] = [
    ("s sec secs second seconds", 1.0),
    ("ms msec millisecond milliseconds", 1e-3),
    ("us μs usec microsecond microseconds", 1e-6),
    ("ns", 1e-9),
    ("min minute minutes", 60.0),
    ("h hr hour hours", 3_600.0),
    ("d day days", 86_400.0),
];
const FREQUENCIES_HZ: [(&str, f64); 4] =
    [("hz hertz", 1.0), ("khz kilohertz", 1e3), ("mhz megahertz", 1e6), ("ghz gigahertz", 1e9)];
const OTHERS: &str = "db dbm dbi w mw %";

fn look_up(units: &[(&str, f64)], text: &str) -> Option<f64> {
    let text = fold(text.trim_matches(['(', ')', '[', ']', ' ']));
    units.iter().find(|(names, _)| names.split(' ').any(|name| name == text)).map(|unit| unit.1)
}

/// The unit that the text is, or ends with: "km", "x (km)" and "x_km".
fn find(units: &[(&str, f64)], text: &str) -> Option<f64> {
    let last = text.trim_end_matches([')', ']']).rsplit(['(', '[', '_', ' ', '/']).next()?;
    look_up(units, text).or_else(|| look_up(units, last))
}

/// The unit of length that a heading has, as "x (km)" and "x (100 m)" do. It is 0 if it is not known.
pub(crate) fn metres(text: &str) -> Option<f64> {
    let words = words(text);
    let is_preposition = |at: usize| words[at] == "in" && at + 1 < words.len();
    let mut units = (0..words.len()).filter(|&at| !is_preposition(at));
    let bracketed = bracketed(text).filter(|inside| !mentions(inside, FRAMES));
    let factor = bracketed.and_then(|inside| factor(inside.split(' ').next()?));
    let unit = units.find_map(|at| look_up(&LENGTHS_M, &words[at]));
    unit.map(|size_m| size_m * factor.unwrap_or(1.0)).or(bracketed.map(|_| 0.0))
}

pub(crate) fn length_symbol(size_m: f64) -> Option<&'static str> {
    LENGTHS_M.iter().find(|unit| unit.1 == size_m && size_m > 0.0)?.0.split(' ').next()
}

pub(crate) fn bracketed(text: &str) -> Option<&str> {
    text.split(['(', '[']).nth(1)?.split([')', ']']).next()
}

/// A scale such as "100", "x1e-12" or "10^3".
pub(crate) fn factor(text: &str) -> Option<f64> {
    let text = text.trim().trim_start_matches(['x', 'X', '×', '*', ' ']);
    plain_number(&text.trim_end_matches('m').replace("10^", "1e"))
}

/// The units that a title gives for a table, as "offsets in kHz" does, each with its size. One that
/// stands beside a number belongs to that number.
pub(crate) fn named(title: &str, size: fn(&str) -> Option<f64>) -> Vec<(String, f64)> {
    let words = words(&title.replace(['(', '['], " in "));
    let is_number =
        |at: usize| words.get(at).is_some_and(|word| word.starts_with(char::is_numeric));
    let is_free = |&at: &usize| {
        let is_led = at > 0 && mentions(&words[at - 1], "in, unit, units, tau");
        let is_unmistakable = hertz(&words[at]).is_some() && (at == 0 || !is_number(at - 1));
        (is_led || is_unmistakable)
            && !is_number(at + 1)
            && (words[at] != "in" || at + 1 == words.len())
    };
    (0..words.len())
        .filter(is_free)
        .filter_map(|at| Some((words[at].clone(), size(&words[at])?)))
        .collect()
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
