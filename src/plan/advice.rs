//! What surrounds the recommendation: its curve, its margin, and what would improve it.

use super::airtime::Timing;
use super::edge::rounded;
use super::runs::Precision;
use super::strongest::net_loss_db;
use super::testbed::{Next, Testbed};
use crate::scenario::Scenario;
use serde::Serialize;
use std::ops::ControlFlow::Continue;

/// The curve begins at this share of the recommended interval.
const SHORTEST_SHARE: f64 = 0.1;
const CURVE_POINTS: f64 = 12.0;
/// Drones' crystals are about this much worse in flight than on the ground.
const WORSE_DEVIATION: f64 = 3.0;

/// The recommended algorithm at one interval.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are those of a schedule")]
pub struct CurvePoint {
    pub interval_s: f64,
    pub pilot_s: f64,
    pub spread_deg: f64,
    pub airtime: f64,
    pub net_loss_db: f64,
}

/// The recommended schedule, if the oscillators' deviation is three times what their filters were told.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Margin {
    /// The RMS spread, unless the array then loses its lock.
    pub spread_deg: Option<f64>,
}

/// One improvement to the array. It displays as a few words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its words beside it")]
pub enum Change {
    #[error("An oscillator ten times steadier")]
    SteadierOscillator,
    #[error("10 dB more SNR")]
    MoreSnr,
    #[error("No sway")]
    NoSway,
    #[error("An exact position fix")]
    ExactFix,
    #[error("No calibration error")]
    NoLinkBias,
    #[error("No lost messages")]
    NoLinkLoss,
}

/// The recommended algorithm's strongest schedule, planned again after one change.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the numbers are those of a schedule")]
pub struct WhatIf {
    pub change: Change,
    pub interval_s: f64,
    pub net_loss_db: f64,
}

/// The array with oscillators whose deviation is this many times as large.
fn scaled(array: &Scenario, factor: f64) -> Scenario {
    let [beta0, beta1, beta2] =
        [array.beta0, array.beta1, array.beta2].map(|beta| beta * factor * factor);
    Scenario { beta0, beta1, beta2, ..array.clone() }
}

/// Each change that would make a difference, with the array that it gives.
pub(super) fn improvements(array: &Scenario) -> impl Iterator<Item = (Change, Scenario)> {
    let (same, sways) = (|| array.clone(), array.sway_m > 0.0);
    let phase_noise_db = array.phase_noise_db - 20.0;
    let changes = [
        (true, Change::SteadierOscillator, Scenario { phase_noise_db, ..scaled(array, 0.1) }),
        (true, Change::MoreSnr, Scenario { snr_db: array.snr_db + 10.0, ..same() }),
        (sways, Change::NoSway, array.without_sway()),
        (
            sways && array.fix_error_m > 0.0,
            Change::ExactFix,
            Scenario { fix_error_m: 0.0, ..same() },
        ),
        (array.link_bias_deg > 0.0, Change::NoLinkBias, Scenario { link_bias_deg: 0.0, ..same() }),
        (array.link_loss > 0.0, Change::NoLinkLoss, Scenario { link_loss: 0.0, ..same() }),
    ];
    changes.into_iter().filter(|it| it.0).map(|(_, change, array)| (change, array))
}

/// The array that a [`Margin`] is measured on.
pub(super) fn with_worse_oscillators(array: &Scenario) -> Scenario {
    Scenario {
        filter_q_db: array.filter_q_db - 20.0 * libm::log10(WORSE_DEVIATION),
        // A run that is clearly over its threshold would stop early.
        threshold_deg: f64::INFINITY,
        ..scaled(array, WORSE_DEVIATION)
    }
}

pub(super) fn margin(worse: &Testbed, timing: Timing) -> Next<Margin> {
    let spread_deg = worse.steady(timing, Precision::FINE)?.spread_deg;
    Continue(Margin { spread_deg: spread_deg.is_finite().then_some(spread_deg) })
}

/// Evenly spaced timings after `from` and up to `to`, on log axes of the interval and the pilot's multiple.
fn between(bed: &Testbed, from: Timing, to: Timing, steps: f64) -> Vec<Timing> {
    let timing = |step: u32| {
        let blend = |from: f64, to: f64| from * libm::pow(to / from, f64::from(step) / steps);
        let multiple = blend(bed.protocol.multiple(from), bed.protocol.multiple(to));
        bed.protocol.timing(rounded(blend(from.interval_s, to.interval_s), f64::round), multiple)
    };
    let is_inside =
        |timing: &Timing| ![from, to].iter().any(|it| it.interval_s == timing.interval_s);
    (1..steps as u32).map(timing).filter(is_inside).chain([to]).collect()
}

/// From well short of the `strongest` timing to the `edge`.
pub(super) fn curve(bed: &Testbed, strongest: Timing, edge: Timing) -> Next<Vec<CurvePoint>> {
    let protocol = bed.protocol;
    let shortest_s = rounded(SHORTEST_SHARE * strongest.interval_s, f64::round);
    let shortest = protocol.timing(shortest_s, protocol.multiple(strongest));
    let mut timings = between(bed, strongest, shortest, CURVE_POINTS / 2.0 + 1.0);
    timings.retain(|&timing| protocol.fits(timing));
    timings.reverse();
    timings.push(strongest);
    if edge.interval_s > strongest.interval_s {
        timings.extend(between(bed, strongest, edge, CURVE_POINTS / 2.0 - 1.0));
    }
    timings.dedup_by_key(|timing| timing.interval_s);
    let mut points = Vec::new();
    for timing @ Timing { interval_s, pilot_s } in timings {
        let (steady, airtime) = (bed.steady(timing, Precision::LOSS)?, protocol.airtime(timing));
        let (spread_deg, net_loss_db) = (steady.spread_deg, net_loss_db(steady.gain, airtime));
        if spread_deg.is_finite() {
            points.push(CurvePoint { interval_s, pilot_s, spread_deg, airtime, net_loss_db });
        }
    }
    Continue(points)
}
