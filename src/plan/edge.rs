//! The edge: the timing with the least airtime that holds the threshold.
//!
//! A longer interval always costs less of the air. So for each multiple of the shortest pilot, this
//! looks for the longest interval that holds.

use super::airtime::Timing;
use super::runs::{Precision, SteadyState};
use super::testbed::{Next, Testbed};
use crate::physics::{Noise, Settings};
use common::decimal::significant;
use std::ops::ControlFlow::Continue;

/// The range of `intervalS`, within whole powers of ten.
const SHORTEST_S: f64 = 1e-12;
pub(super) const LONGEST_S: f64 = 1e5;
pub(super) const MOST_MULTIPLE: f64 = 50.0;
const PILOT_MULTIPLES: [f64; 8] = [1.0, 1.7, 3.0, 5.0, 8.0, 13.0, 25.0, MOST_MULTIPLE];
/// Longer pilots are given up after this many in a row have done no better.
const MOST_MISSES: u32 = 2;

pub(super) enum Failure {
    /// No interval has room for its pilots.
    NoRoom,
    /// The best that was seen.
    TooWide(Timing, SteadyState),
}

type Found = Result<(Timing, SteadyState), Failure>;

/// Intervals have two significant digits, which is as well as they are known.
pub(super) fn rounded(interval_s: f64, round: fn(f64) -> f64) -> f64 {
    significant(interval_s, 2, round)
}

/// The least interval that passes a test which all longer ones pass too.
fn least_interval_s(passes: impl Fn(f64) -> bool) -> Option<f64> {
    let (mut low_s, mut high_s) = (SHORTEST_S, LONGEST_S);
    while high_s > 1.001 * low_s {
        let middle_s = (low_s * high_s).sqrt();
        *(if passes(middle_s) { &mut high_s } else { &mut low_s }) = middle_s;
    }
    Some(rounded(high_s, f64::ceil).min(LONGEST_S)).filter(|&interval_s| passes(interval_s))
}

/// The interval over which a free oscillator wanders by the threshold. The search begins there.
fn free_running_s(bed: &Testbed) -> Option<f64> {
    let usual = bed.array.settings();
    least_interval_s(|interval_s| {
        let noise = Noise::new(&Settings { interval_s, ..usual }, 1.0);
        noise.process().phase_rad2.sqrt().to_degrees() >= bed.array.threshold_deg
    })
}

pub(super) fn find(bed: &Testbed) -> Next<Found> {
    let (protocol, mut multiples, mut failure) =
        (bed.protocol, &PILOT_MULTIPLES[..], Failure::NoRoom);
    loop {
        let (timing, place) = match cheapest(bed, multiples)? {
            Ok(found) => found,
            Err(other) => return Continue(Err(failure.or_better(other))),
        };
        let multiple = multiples[place];
        let least_s = least_interval_s(|at_s| protocol.fits(protocol.timing(at_s, multiple)));
        let least_s = least_s.unwrap_or(timing.interval_s);
        // A pilot may pass a rough run by luck. Longer ones are tried for as long as they help.
        match longest(bed, multiple, least_s, timing.interval_s, Precision::FINE)? {
            Err(other) if other.is_better_than(&failure) => failure = other,
            Err(_) => return Continue(Err(failure)),
            found => return Continue(found),
        }
        multiples = &multiples[place + 1..];
    }
}

/// By rough runs, the timing with the least airtime, and the place of its multiple among these.
fn cheapest(bed: &Testbed, multiples: &[f64]) -> Next<Result<(Timing, usize), Failure>> {
    let (protocol, mut misses) = (bed.protocol, 0);
    let (mut best, mut failure) = (None::<(Timing, usize)>, Failure::NoRoom);
    for (place, &multiple) in multiples.iter().enumerate() {
        // Only an interval that would beat the best so far is worth a run.
        let most_airtime = best.map_or(1.0, |(timing, _)| 0.97 * protocol.airtime(timing));
        let is_worthwhile =
            |timing| protocol.fits(timing) && protocol.airtime(timing) <= most_airtime;
        let Some(least_s) = least_interval_s(|at_s| is_worthwhile(protocol.timing(at_s, multiple)))
        else {
            break;
        };
        let first_s =
            if best.is_some() { least_s } else { free_running_s(bed).unwrap_or(LONGEST_S) };
        match longest(bed, multiple, least_s, first_s, Precision::ROUGH)? {
            Ok((timing, _)) => (best, misses) = (Some((timing, place)), 0),
            Err(_) if best.is_some() => misses += 1,
            Err(other) => failure = failure.or_better(other),
        }
        if misses == MOST_MISSES {
            break;
        }
    }
    Continue(best.ok_or(failure))
}

/// The longest interval from `least_s` up that holds the threshold, with this multiple of the pilot.
fn longest(
    bed: &Testbed,
    multiple: f64,
    least_s: f64,
    first_s: f64,
    precision @ Precision { tolerance, .. }: Precision,
) -> Next<Found> {
    let (mut held, mut failed_s) = (None::<(Timing, SteadyState)>, f64::INFINITY);
    let mut interval_s = first_s.max(least_s);
    loop {
        let timing = bed.protocol.timing(interval_s, multiple);
        let steady = bed.steady(timing, precision)?;
        let room = bed.array.threshold_deg / steady.cautious_spread_deg();
        match room {
            1.0.. if room <= 1.0 + 2.0 * tolerance => return Continue(Ok((timing, steady))),
            1.0.. => held = Some((timing, steady)),
            _ if interval_s <= least_s => return Continue(Err(Failure::TooWide(timing, steady))),
            _ => failed_s = interval_s,
        }
        // A spread grows about as the interval does. Once the edge is between two runs, the next
        // stays well inside them, so that the gap always closes.
        let mut next_s = interval_s * (room * (1.0 - tolerance)).clamp(0.2, 5.0);
        next_s = match held.map(|(timing, _)| timing.interval_s) {
            Some(held_s) if failed_s.is_finite() => {
                let quarter = (failed_s / held_s).sqrt().sqrt();
                next_s.clamp(held_s * quarter, failed_s / quarter)
            }
            Some(_) => next_s.max(1.1 * interval_s),
            None => next_s.min(interval_s / (1.06 + 4.0 * tolerance)),
        };
        interval_s = rounded(next_s, f64::round).clamp(least_s, LONGEST_S);
        if let Some(found) =
            held.filter(|(timing, _)| interval_s <= timing.interval_s || interval_s >= failed_s)
        {
            return Continue(Ok(found));
        }
    }
}

impl Failure {
    fn is_better_than(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::NoRoom, _) => false,
            (_, Self::NoRoom) => true,
            (Self::TooWide(_, own), Self::TooWide(_, its)) => {
                own.cautious_spread_deg() < its.cautious_spread_deg()
            }
        }
    }

    fn or_better(self, other: Self) -> Self {
        if other.is_better_than(&self) { other } else { self }
    }
}
