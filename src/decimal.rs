//! Reading and rounding decimal numbers.

use serde_json::Value;

/// Reads what `str::parse::<f64>` reads, to the same bits, but only finite numbers.
///
/// It goes by way of the JSON parser: `str::parse` would put a second exact parser and its table of
/// powers in the page, at a cost of 12 kB gzipped.
pub(crate) fn parse(text: &str) -> Option<f64> {
    if let Ok(small) = text.parse::<u32>() {
        return Some(small.into());
    }
    let (sign, unsigned) = text
        .strip_prefix('-')
        .map_or(("", text.strip_prefix('+').unwrap_or(text)), |rest| ("-", rest));
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
    if digits.peek().is_none()
        || !digits.all(|byte| byte.is_ascii_digit())
        || text.ends_with(char::is_whitespace)
    {
        return None;
    }
    // JSON wants a digit on each side of the point, and no leading zero.
    fn or_zero(digits: &str) -> &str {
        if digits.is_empty() { "0" } else { digits }
    }
    let json = [
        sign,
        or_zero(whole.trim_start_matches('0')),
        ".",
        or_zero(fraction.trim_end_matches('0')),
        exponent,
    ]
    .concat();
    serde_json::from_str::<Value>(&json).ok()?.as_f64()
}

/// Rounds `number` at the place where `scale` has `digits` significant digits.
pub(crate) fn to_digits(number: f64, scale: f64, digits: i32, round: fn(f64) -> f64) -> f64 {
    if scale < 1e-200 {
        return number;
    }
    let places = f64::from(digits - 1) - libm::log10(scale).floor();
    let power = libm::pow(10.0, places.abs());
    if places > 0.0 { round(number * power) / power } else { round(number / power) * power }
}

/// A lower bound in four digits, rounded up so that it still passes when it is typed in.
pub(crate) fn round_up(least: f64) -> f64 {
    let nearest = to_digits(least, least, 4, f64::round);
    if nearest >= least { nearest } else { to_digits(least, least, 4, f64::ceil) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_short_text_reads_as_the_standard_library_reads_it() {
        let pieces =
            ["", "0", "7", "00", "123456789012345678901", "999", ".", "-", "+", "e", "E", " ", "x"];
        for choice in 0..pieces.len().pow(5) {
            let text: String = (0..5)
                .map(|place| pieces[choice / pieces.len().pow(place) % pieces.len()])
                .collect();
            let expected = text.parse::<f64>().ok().filter(|number| number.is_finite());
            assert_eq!(
                super::parse(&text).map(f64::to_bits),
                expected.map(f64::to_bits),
                "{text:?}"
            );
        }
    }
}
