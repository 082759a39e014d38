//! The frequency at which an oscillator was measured, where the text says that that is what it is.

use super::notation::{Quantity, tokens};
use crate::text_to_table::words::mentions;
use crate::text_to_table::{plain_number, units};

/// As in "Carrier 10 MHz".
pub(super) const BEFORE: &str = "carrier, nominal, fnom, f0, fo, fc, fout, output, signal, dut";
/// As in "10 MHz TCXO".
const PARTS: &str = "carrier, output, oscillator, crystal, xo, tcxo, ocxo, vcxo, vctcxo, gpsdo";
/// As in "Phase noise at 10 MHz". In a row, the same words lead to an offset.
const TITLES: &str = "phase noise, dbc, measured, allan, adev";
const FILLERS: &str = "frequency, freq, of, is, a, the";
/// Beside these, a frequency is an offset, a setting or one of several.
const OTHERS: &str = "offset, from, to, floor, span, bandwidth, rbw, and, or";

/// "26,000" is 26 in some countries, and a thousand times that in others.
fn is_doubtful(word: &str) -> bool {
    let digits = word.trim_end_matches(char::is_alphabetic);
    digits.split_once(',').is_some_and(|(_, after)| after.len() == 3)
}

/// `is_row` says that the line also gives an offset.
pub(super) fn stated_hz(line: &str, is_row: bool) -> Vec<f64> {
    let line = line.replace([';', '|', '\t', ':', '_'], " ");
    let words = tokens(&line, &plain_number);
    let number = |at: usize| Quantity::parse(words.get(at)?, 0, &plain_number);
    let frequency_hz = |at: usize| {
        let mut found = number(at)?;
        // The unit may also come first, as in "Carrier (Hz),1e7".
        let mut beside = [at + 1, at.wrapping_sub(1)].into_iter().filter_map(|at| words.get(at));
        if found.unit.is_empty() {
            found.unit = beside.find(|word| units::hertz(word).is_some())?.to_string();
        }
        found.carrier_hz()
    };
    let is_word = |&at: &usize| {
        let word = words[at];
        word.contains(char::is_alphanumeric)
            && units::hertz(word).is_none()
            && !FILLERS.split(", ").any(|filler| word.eq_ignore_ascii_case(filler))
    };
    let is_stated = |&at: &usize| {
        let mut before = (0..at).rev().filter(is_word);
        let (next, near) = ((at + 1..words.len()).find(is_word), [before.next(), before.next()]);
        let says = |at: Option<usize>, phrases| at.is_some_and(|at| mentions(words[at], phrases));
        let is_titled = !is_row
            && says(near[0], "at, noise, dbc")
            && (mentions(&line, TITLES) || mentions(&line, PARTS));
        let is_of_part = is_titled || says(near[0], PARTS) || says(next, PARTS);
        // In "2 400 MHz TCXO", the number is not 400.
        let is_among_numbers = (at > 0 && plain_number(words[at - 1]).is_some())
            || next.and_then(frequency_hz).is_some();
        (says(near[0], BEFORE) || (is_of_part && !mentions(&line, "reference, ref")))
            && !is_among_numbers
            && !is_doubtful(words[at])
            && ![near[1], near[0], next].into_iter().any(|at| says(at, OTHERS))
    };
    (0..words.len())
        .filter(|&at| frequency_hz(at).is_some())
        .filter(is_stated)
        .filter_map(frequency_hz)
        .collect()
}
