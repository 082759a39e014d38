//! One algorithm on one array, with what its runs have shown so far.
//!
//! A search is a plain function that asks the testbed for results. Where one is not known yet, the
//! search breaks off with the [`Run`] that it needs. The testbed makes that run, an iteration at a time,
//! and then calls the search again from its start.

use super::PlanOptions;
use super::airtime::{Protocol, Timing};
use super::runs::{COLD_STARTS, ColdStart, Precision, SteadyRun, SteadyState, TailRun};
use crate::graph::Wiring;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use common::decimal::significant;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

/// The most iterations of one run, times the nodes and links. It bounds the time that a plan takes.
const RUN_WORK: usize = 2_000_000;
const RUN_ITERATIONS: (usize, usize) = (1024, 32_768);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Run {
    Steady(Timing, Precision),
    /// With the number of its trial.
    Cold(Timing, u32),
    Tail(Timing),
}

/// A search's result, or else the run that it needs next.
pub(super) type Next<T> = ControlFlow<Run, T>;

enum Running {
    Steady(Box<SteadyRun>),
    Cold(Box<ColdStart>),
    Tail(Box<TailRun>),
}

/// How the cold starts at one timing went.
#[derive(Clone, Copy)]
pub(super) struct Locks {
    pub count: u32,
    /// To the threshold, over those that locked.
    pub mean_iterations: f64,
}

pub(super) struct Testbed {
    /// Under this algorithm alone.
    pub array: Scenario,
    pub algorithm: AnyAlgorithm,
    pub wiring: Arc<Wiring>,
    pub protocol: Protocol,
    pub most_iterations: u32,
    running: Option<(Run, Running)>,
    steady_states: Vec<(Run, SteadyState)>,
    /// The iteration at which each cold start locked, if it did.
    locked_at: Vec<(Run, Option<u32>)>,
    spreads99_deg: Vec<(Run, f64)>,
}

fn recall<T: Copy>(results: &[(Run, T)], run: Run) -> Next<T> {
    results.iter().find(|result| result.0 == run).map_or(Break(run), |result| Continue(result.1))
}

impl Testbed {
    pub fn new(
        array: Scenario,
        algorithm: AnyAlgorithm,
        wiring: &Arc<Wiring>,
        slots: u32,
        PlanOptions { message_s, processing_s }: PlanOptions,
    ) -> Self {
        let simulation =
            Simulation::new(&array, std::slice::from_ref(&algorithm), 0, wiring.clone());
        let channel = array.channel(0, &wiring.links);
        let weakest =
            wiring.links.iter().map(|&link| channel.strength(link)).fold(f64::MAX, f64::min);
        let size = wiring.is_live.len() + wiring.links.len();
        Self {
            protocol: Protocol {
                slots,
                rounds: simulation.rounds(0).unwrap_or(algorithm.rounds()),
                message_s,
                processing_s,
                sample_rate_hz: array.sample_rate_hz,
                weakest_snr: weakest * libm::pow(10.0, array.snr_db / 10.0),
            },
            most_iterations: (RUN_WORK / size).clamp(RUN_ITERATIONS.0, RUN_ITERATIONS.1) as u32,
            wiring: wiring.clone(),
            running: None,
            steady_states: Vec::new(),
            locked_at: Vec::new(),
            spreads99_deg: Vec::new(),
            array,
            algorithm,
        }
    }

    /// The array with this timing.
    pub fn timed(&self, timing: Timing) -> Scenario {
        Scenario {
            interval_s: timing.interval_s,
            pilot_s: Some(timing.pilot_s),
            latency_s: significant(self.protocol.latency_s(timing), 3, f64::round),
            ..self.array.clone()
        }
    }

    /// How many iterations a cold start has to reach the threshold.
    pub fn cold_iterations(&self) -> u32 {
        self.most_iterations / 2
    }

    pub fn steady(&self, timing: Timing, precision: Precision) -> Next<SteadyState> {
        recall(&self.steady_states, Run::Steady(timing, precision))
    }

    /// The spread that 99 % of readings stay under.
    pub fn spread99_deg(&self, timing: Timing) -> Next<f64> {
        recall(&self.spreads99_deg, Run::Tail(timing))
    }

    pub fn locks(&self, timing: Timing) -> Next<Locks> {
        let (mut count, mut iterations) = (0, 0);
        for trial in 0..COLD_STARTS {
            if let Some(at) = recall(&self.locked_at, Run::Cold(timing, trial))? {
                (count, iterations) = (count + 1, iterations + at);
            }
        }
        Continue(Locks { count, mean_iterations: f64::from(iterations) / f64::from(count) })
    }

    /// It stops at the first cold start that fails.
    pub fn always_locks(&self, timing: Timing) -> Next<bool> {
        for trial in 0..COLD_STARTS {
            if recall(&self.locked_at, Run::Cold(timing, trial))?.is_none() {
                return Continue(false);
            }
        }
        Continue(true)
    }

    /// Runs one iteration for `search`, and gives its result once it needs no more.
    pub fn step<T>(&mut self, search: impl FnOnce(&Self) -> Next<T>) -> Option<T> {
        match &mut self.running {
            Some((run, Running::Steady(it))) => self.steady_states.push((*run, it.step()?)),
            Some((run, Running::Cold(it))) => self.locked_at.push((*run, it.step()?)),
            Some((run, Running::Tail(it))) => self.spreads99_deg.push((*run, it.step()?)),
            None => {}
        }
        match search(self) {
            Continue(result) => Some(result),
            Break(run) => {
                self.running = Some((run, self.start(run)));
                None
            }
        }
    }

    fn start(&self, run: Run) -> Running {
        let Self { algorithm, wiring, most_iterations: most, .. } = self;
        let (Run::Steady(timing, _) | Run::Cold(timing, _) | Run::Tail(timing)) = run;
        let scenario = &self.timed(timing);
        match run {
            Run::Steady(_, precision) => Running::Steady(
                SteadyRun::new(scenario, algorithm, wiring, precision, *most).into(),
            ),
            Run::Cold(_, trial) => {
                let most = self.cold_iterations();
                Running::Cold(ColdStart::new(scenario, algorithm, wiring, trial, most).into())
            }
            Run::Tail(_) => Running::Tail(TailRun::new(scenario, algorithm, wiring, *most).into()),
        }
    }
}
