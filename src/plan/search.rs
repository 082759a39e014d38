//! The timing with the least airtime that holds the threshold.
//!
//! A longer interval always costs less of the air. So for each multiple of the shortest pilot, this
//! looks for the longest interval that holds.

use super::airtime::{Protocol, Timing};
use super::runs::SteadyState;
use common::decimal::significant;

/// The range of `intervalS`, within whole powers of ten.
const SHORTEST_S: f64 = 1e-12;
const LONGEST_S: f64 = 1e5;
const PILOT_MULTIPLES: [f64; 8] = [1.0, 1.7, 3.0, 5.0, 8.0, 13.0, 25.0, 50.0];
/// Longer pilots are given up after this many in a row have done no better.
const MOST_MISSES: u32 = 2;

/// How well a spread must be known, as a share of it: to compare pilots, and for the answer.
pub(super) const ROUGH: f64 = 0.06;
pub(super) const FINE: f64 = 0.015;

pub(super) enum Failure {
    /// No interval has room for its pilots.
    NoRoom,
    /// The best that was seen.
    TooWide(Timing, SteadyState),
}

pub(super) struct Search<'a> {
    pub protocol: Protocol,
    pub threshold_deg: f64,
    /// The steady state of a timing, to a tolerance. `None` puts the search off until that is known.
    pub measure: &'a mut dyn FnMut(Timing, f64) -> Option<SteadyState>,
}

type Found = Result<(Timing, SteadyState), Failure>;

/// Intervals have two significant digits, which is as well as they are known.
fn rounded(interval_s: f64, round: fn(f64) -> f64) -> f64 {
    significant(interval_s, 2, round)
}

/// The least interval that passes a test which all longer ones pass too.
pub(super) fn least_interval_s(passes: impl Fn(f64) -> bool) -> Option<f64> {
    let (mut low_s, mut high_s) = (SHORTEST_S, LONGEST_S);
    while high_s > 1.001 * low_s {
        let middle_s = (low_s * high_s).sqrt();
        *(if passes(middle_s) { &mut high_s } else { &mut low_s }) = middle_s;
    }
    Some(rounded(high_s, f64::ceil).min(LONGEST_S)).filter(|&interval_s| passes(interval_s))
}

impl Search<'_> {
    /// `guess_s` is where to begin.
    pub fn run(&mut self, guess_s: Option<f64>) -> Option<Found> {
        let (protocol, mut multiples, mut failure) =
            (self.protocol, &PILOT_MULTIPLES[..], Failure::NoRoom);
        loop {
            let (timing, place) = match self.cheapest(multiples, guess_s)? {
                Ok(found) => found,
                Err(other) => return Some(Err(failure.or_better(other))),
            };
            let multiple = multiples[place];
            let least_s = least_interval_s(|at_s| protocol.fits(protocol.timing(at_s, multiple)));
            let least_s = least_s.unwrap_or(timing.interval_s);
            // A pilot may pass a rough run by luck. Longer ones are tried for as long as they help.
            match self.longest(multiple, least_s, timing.interval_s, FINE)? {
                Err(other) if other.is_better_than(&failure) => failure = other,
                Err(_) => return Some(Err(failure)),
                found => return Some(found),
            }
            multiples = &multiples[place + 1..];
        }
    }

    /// By rough runs, the timing with the least airtime, and the place of its multiple among these.
    fn cheapest(
        &mut self,
        multiples: &[f64],
        guess_s: Option<f64>,
    ) -> Option<Result<(Timing, usize), Failure>> {
        let (protocol, mut misses) = (self.protocol, 0);
        let (mut best, mut failure) = (None::<(Timing, usize)>, Failure::NoRoom);
        for (place, &multiple) in multiples.iter().enumerate() {
            // Only an interval that would beat the best so far is worth a run.
            let most_airtime = best.map_or(1.0, |(timing, _)| 0.97 * protocol.airtime(timing));
            let is_worthwhile =
                |timing| protocol.fits(timing) && protocol.airtime(timing) <= most_airtime;
            let Some(least_s) =
                least_interval_s(|at_s| is_worthwhile(protocol.timing(at_s, multiple)))
            else {
                break;
            };
            let first_s = if best.is_some() { least_s } else { guess_s.unwrap_or(LONGEST_S) };
            match self.longest(multiple, least_s, first_s, ROUGH)? {
                Ok((timing, _)) => (best, misses) = (Some((timing, place)), 0),
                Err(_) if best.is_some() => misses += 1,
                Err(other) => failure = failure.or_better(other),
            }
            if misses == MOST_MISSES {
                break;
            }
        }
        Some(best.ok_or(failure))
    }

    /// The longest interval from `least_s` up that holds the threshold, with this multiple of the pilot.
    fn longest(
        &mut self,
        multiple: f64,
        least_s: f64,
        first_s: f64,
        tolerance: f64,
    ) -> Option<Found> {
        let (mut held, mut failed_s) = (None::<(Timing, SteadyState)>, f64::INFINITY);
        let mut interval_s = first_s.max(least_s);
        loop {
            let timing = self.protocol.timing(interval_s, multiple);
            let steady = (self.measure)(timing, tolerance)?;
            let room = self.threshold_deg / steady.cautious_spread_deg();
            match room {
                1.0.. if room <= 1.0 + 2.0 * tolerance => return Some(Ok((timing, steady))),
                1.0.. => held = Some((timing, steady)),
                _ if interval_s <= least_s => return Some(Err(Failure::TooWide(timing, steady))),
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
                return Some(Ok(found));
            }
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
