//! Why an algorithm has no schedule, and what to change.

use super::airtime::{Protocol, Timing};
use super::runs::{COLD_STARTS, SteadyState};
use crate::scenario::Scenario;
use common::decimal::significant;
use common::error::{count_text, number_text};

pub(super) const NO_ROOM: &str = "Its pilots fit in no interval. Raise the SNR or the sample rate.";
const MIX_FASTER: &str = "Add links, or use an algorithm that spreads news faster.";

pub(super) fn split(parts: usize) -> String {
    format!("The array is in {parts} parts, which cannot agree. Lengthen the range, or add links.")
}

pub(super) fn still_growing(iterations: u32) -> String {
    format!("Its spread is still growing after {} intervals. {MIX_FASTER}", count_text(iterations))
}

pub(super) fn never_locks(iterations: u32) -> String {
    let iterations = count_text(iterations);
    format!("None of {COLD_STARTS} cold starts locks within {iterations} intervals. {MIX_FASTER}")
}

fn three_digits(number: f64, round: fn(f64) -> f64) -> String {
    number_text(significant(number, 3, round))
}

fn duration_text(span_s: f64) -> String {
    let (scale, unit) = match span_s {
        1.0.. => (1.0, "s"),
        1e-3.. => (1e3, "ms"),
        _ => (1e6, "µs"),
    };
    format!("{} {unit}", three_digits(scale * span_s, f64::round))
}

/// `timing` has the shortest interval that its pilots fit in.
pub(super) fn too_wide(
    array: &Scenario,
    protocol: Protocol,
    timing: Timing,
    steady: SteadyState,
) -> String {
    let fate = match steady.cautious_spread_deg() {
        // Rounded up, so that it does not read as the threshold itself.
        spread_deg if spread_deg.is_finite() => {
            format!("holds only {}°", three_digits(spread_deg, f64::ceil))
        }
        _ => "loses its lock".to_owned(),
    };
    let (pilots_s, messages_s) = (protocol.pilots_s(timing), protocol.messages_s());
    // The longest part of that interval is the one to shorten.
    let quicker = if pilots_s > messages_s.max(protocol.processing_s) {
        "a higher SNR"
    } else if messages_s > protocol.processing_s {
        "shorter messages"
    } else {
        "faster processing"
    };
    let faults = [
        (array.sway_m > 0.0, "radios that sway less, "),
        (array.sway_m > 0.0 && array.fix_error_m > 0.0, "a better position fix, "),
        (array.link_bias_deg > 0.0, "better calibration, "),
        (array.link_loss > 0.0, "links that lose fewer messages, "),
    ];
    let faults = String::from_iter(faults.iter().filter(|fault| fault.0).map(|fault| fault.1));
    format!(
        "Even every {}, with no time left for the beam, it {fate}. Use {faults}steadier oscillators, a lower carrier, or {quicker}.",
        duration_text(timing.interval_s)
    )
}
