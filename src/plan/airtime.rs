//! What synchronizing costs in time. A radio cannot listen while it sends, or hear two neighbours at
//! once. So each node sends one pilot in each interval, in a slot, and all its neighbours measure it.

use crate::graph::Weights;
use crate::scenario::Scenario;
use crate::theory::limit::MISCOUNTING_TURNS;
use common::decimal::significant;
use std::f64::consts::TAU;

/// A pilot's samples times its SNR. Real estimators leave their bound near 20 to 60.
const LEAST_PILOT_ENERGY: f64 = 100.0;

/// Each node's slot. In turn, each takes the lowest that none within two hops has.
pub(super) fn assign_slots(graph: &Weights) -> Vec<u32> {
    let mut slots: Vec<usize> = Vec::with_capacity(graph.nodes());
    // For each slot, the last node that found it taken.
    let mut taken_near = vec![usize::MAX; graph.nodes()];
    for node in 0..graph.nodes() {
        let within_two_hops = graph.neighbours(node).flat_map(|near| graph.row(near));
        for &slot in within_two_hops.filter_map(|(other, _)| slots.get(other)) {
            taken_near[slot] = node;
        }
        slots.push(taken_near.iter().take_while(|&&finder| finder == node).count());
    }
    slots.into_iter().map(|slot| slot as u32).collect()
}

pub(crate) fn count_slots(graph: &Weights) -> u32 {
    assign_slots(graph).into_iter().max().map_or(0, |last| last + 1)
}

/// An interval and a pilot.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Timing {
    pub interval_s: f64,
    pub pilot_s: f64,
}

impl Timing {
    pub fn of(scenario: &Scenario) -> Self {
        Self { interval_s: scenario.interval_s, pilot_s: scenario.pilot_s() }
    }
}

/// One algorithm's pilots and messages on one array, from which its airtime and latency follow.
#[derive(Clone, Copy)]
pub(super) struct Protocol {
    pub slots: u32,
    pub rounds: u32,
    pub message_s: f64,
    pub processing_s: f64,
    pub sample_rate_hz: f64,
    /// As a ratio.
    pub weakest_snr: f64,
}

impl Protocol {
    /// The interval with this multiple of the shortest pilot that serves the weakest link.
    pub fn timing(&self, interval_s: f64, multiple: f64) -> Timing {
        // e_f·T = f_s·T/(2π·L)·√(3/(L·SNR)), solved for the samples L.
        let turns = self.sample_rate_hz * interval_s / (TAU * MISCOUNTING_TURNS);
        let counting = libm::cbrt(3.0 * turns * turns / self.weakest_snr);
        let samples = counting.max(LEAST_PILOT_ENERGY / self.weakest_snr).max(1.0);
        let pilot_s = multiple * samples / self.sample_rate_hz;
        Timing { interval_s, pilot_s: significant(pilot_s, 3, f64::ceil) }
    }

    /// How many times the shortest pilot for its interval a timing has.
    pub fn multiple(&self, timing: Timing) -> f64 {
        timing.pilot_s / self.timing(timing.interval_s, 1.0).pilot_s
    }

    pub fn pilots_s(&self, timing: Timing) -> f64 {
        f64::from(self.slots) * timing.pilot_s
    }

    pub fn messages_s(&self) -> f64 {
        f64::from(self.slots) * f64::from(self.rounds) * self.message_s
    }

    /// The share of the interval in which the beam is off.
    pub fn airtime(&self, timing: Timing) -> f64 {
        (self.pilots_s(timing) + self.messages_s()) / timing.interval_s
    }

    /// From the middle of the pilots to the correction.
    pub fn latency_s(&self, timing: Timing) -> f64 {
        self.pilots_s(timing) / 2.0 + self.messages_s() + self.processing_s
    }

    pub fn fits(&self, timing: Timing) -> bool {
        self.airtime(timing) * timing.interval_s + self.processing_s <= timing.interval_s
    }
}
