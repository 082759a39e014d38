//! Numbers as a sentence has them.

use common::decimal::significant;
use common::error::number_text;

/// A number to this many digits, with a true minus sign.
pub(crate) fn rounded(number: f64, digits: i32) -> String {
    // Read back from text, since scaling by a large power of ten is not exact.
    let short = format!("{:.*e}", digits as usize - 1, number.abs()).parse().unwrap_or(number);
    format!("{}{}", if number < 0.0 { "−" } else { "" }, number_text(short))
}

/// A value with its unit. Frequencies, and short times and lengths, get a prefix.
pub(crate) fn quantity(value: f64, unit: &str) -> String {
    let (scale, prefix) = match (unit, significant(value, 4, f64::round)) {
        ("Hz", 1e9..) => (1e9, "G"),
        ("Hz", 1e6..) => (1e6, "M"),
        ("Hz", 1e3..) => (1e3, "k"),
        ("s" | "m", 0.0 | 1.0..) => (1.0, ""),
        ("s" | "m", 1e-3..) => (1e-3, "m"),
        ("s" | "m", _) => (1e-6, "µ"),
        _ => (1.0, ""),
    };
    let (digits, space) = (if unit == "Hz" { 4 } else { 3 }, if unit == "°" { "" } else { " " });
    format!("{}{space}{prefix}{unit}", rounded(value / scale, digits))
}

/// "a, b and c".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}
