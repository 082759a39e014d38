//! How one algorithm can be run, and what that gives.

use super::airtime::Timing;
use super::runs::{COLD_STARTS, SteadyState};
use super::strongest::net_loss_db;
use super::testbed::{Locks, Testbed};
use crate::scenario::Scenario;
use crate::theory::limit::Limit;

/// One algorithm at its edge: the schedule with the least airtime that holds the threshold.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    /// The array under this algorithm alone, with the chosen `interval_s`, `pilot_s` and `latency_s`.
    pub scenario: Scenario,
    /// What it costs, and what it gives.
    pub figures: ScheduleFigures,
    /// How it should be run.
    pub strongest: Strongest,
}

/// The schedule with which one algorithm delivers the most power.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Strongest {
    /// As in [`Schedule`].
    pub scenario: Scenario,
    /// As in [`Schedule`].
    pub figures: ScheduleFigures,
    /// What the spread and the air together take from the ideal beam: −10·log₁₀(gain·(1 − airtime)).
    pub net_loss_db: f64,
    /// The spread that 99 % of readings stay under.
    pub spread99_deg: f64,
}

/// The numbers of a [`Schedule`].
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ScheduleFigures {
    /// The share of each interval that pilots and messages take. The beam is off meanwhile.
    pub airtime: f64,
    /// Rounds of messages in each interval.
    pub rounds: u32,
    /// The time that all the pilots take in one interval.
    pub pilots_s: f64,
    /// The time that all the messages take.
    pub messages_s: f64,
    /// The steady RMS spread, just before a correction.
    pub spread_deg: f64,
    /// The least that any algorithm could hold with this timing.
    pub limit_deg: f64,
    /// The mean coherent gain at that moment, from 0 to 1.
    pub gain: f64,
    /// The beam's power over that of one radio.
    pub gain_db: f64,
    /// How far that is below the ideal.
    pub loss_db: f64,
    /// How many cold starts locked: at least one.
    pub locked: u32,
    /// How many were tried.
    pub trials: u32,
    /// The mean time to the threshold, over those that locked.
    pub lock_s: f64,
}

/// What the runs at one timing have shown.
#[derive(Clone, Copy)]
pub(super) struct Measured {
    pub timing: Timing,
    pub steady: SteadyState,
    pub locks: Locks,
}

impl Measured {
    pub fn net_loss_db(&self, bed: &Testbed) -> f64 {
        net_loss_db(self.steady.gain, bed.protocol.airtime(self.timing))
    }

    fn figures(&self, bed: &Testbed) -> (Scenario, ScheduleFigures) {
        let (Self { timing, steady, locks }, protocol) = (*self, bed.protocol);
        let scenario = bed.timed(timing);
        let channel = scenario.channel(0, &bed.wiring.links);
        let limit = Limit::of(&scenario, &bed.wiring, &channel, &scenario.clock_scales(0));
        let loss_db = -10.0 * libm::log10(steady.gain);
        let figures = ScheduleFigures {
            airtime: protocol.airtime(timing),
            rounds: protocol.rounds,
            pilots_s: protocol.pilots_s(timing),
            messages_s: protocol.messages_s(),
            spread_deg: steady.spread_deg,
            limit_deg: limit.spread_deg(),
            gain: steady.gain,
            gain_db: 20.0 * libm::log10(scenario.nodes.into()) - loss_db,
            loss_db,
            locked: locks.count,
            trials: COLD_STARTS,
            lock_s: locks.mean_iterations * timing.interval_s,
        };
        (scenario, figures)
    }
}

impl Schedule {
    pub(super) fn new(
        bed: &Testbed,
        edge: Measured,
        strongest: Measured,
        spread99_deg: f64,
    ) -> Self {
        let (net_loss_db, (scenario, figures)) =
            (strongest.net_loss_db(bed), strongest.figures(bed));
        let strongest = Strongest { scenario, figures, net_loss_db, spread99_deg };
        let (scenario, figures) = edge.figures(bed);
        Self { scenario, figures, strongest }
    }
}
