//! Reading and rounding decimal numbers.

/// The text as a finite number.
#[inline]
pub fn parse(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Rounds `number` at the place where `scale` has `digits` significant digits.
pub fn to_digits(number: f64, scale: f64, digits: i32, round: fn(f64) -> f64) -> f64 {
    if scale < 1e-200 {
        return number;
    }
    let places = f64::from(digits - 1) - libm::log10(scale).floor();
    let power = libm::pow(10.0, places.abs());
    if places > 0.0 { round(number * power) / power } else { round(number / power) * power }
}

/// Rounds `number` to this many significant digits.
pub fn significant(number: f64, digits: i32, round: fn(f64) -> f64) -> f64 {
    to_digits(number, number, digits, round)
}

/// A lower bound in four digits, rounded up so that it still passes when it is typed in.
pub fn round_up(least: f64) -> f64 {
    let nearest = significant(least, 4, f64::round);
    if nearest >= least { nearest } else { significant(least, 4, f64::ceil) }
}
