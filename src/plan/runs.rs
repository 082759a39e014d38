//! The three kinds of run that a plan rests on. Each goes one iteration at a time, so that a caller can pause.

use crate::algorithms::Exchange;
use crate::graph::Wiring;
use crate::math::State;
use crate::physics::Aim;
use crate::readings::Lock;
use crate::readings::Snapshot;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::{self, Draws, Simulation};
use std::sync::Arc;

pub(super) const COLD_STARTS: u32 = 20;
/// A cold start that has reached the threshold must still be locked this many iterations later.
const HOLD_ITERATIONS: u32 = 50;

/// A steady run keeps its squared spreads in this many batches, and leaves the first quarter out.
const BATCHES: usize = 16;
const FIRST_BATCH_ITERATIONS: u32 = 8;
/// It starts with no noise for this long. That is within the part that is left out.
const QUIET_ITERATIONS: u32 = 16;
/// Enough for some sixty readings to lie above the 99th percentile.
const TAIL_ITERATIONS: u32 = 8192;

/// How well a steady run must know its result.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Precision {
    /// The standard error to reach, as a share of the spread.
    pub tolerance: f64,
    /// It may take the most iterations of a run, over this.
    brevity: u32,
    /// The gain takes a sine for every node, so it is read at one iteration in this many.
    gain_stride: u32,
}

impl Precision {
    /// For the edge's spread: to compare pilots, and for the answer.
    pub const ROUGH: Self = Self { tolerance: 0.06, brevity: 8, gain_stride: 8 };
    pub const FINE: Self = Self { tolerance: 0.015, brevity: 1, gain_stride: 8 };
    /// For the net loss, likewise.
    pub const LOSS_TO_COMPARE: Self = Self { tolerance: 0.02, brevity: 8, gain_stride: 1 };
    pub const LOSS: Self = Self { gain_stride: 1, ..Self::FINE };
}

/// One algorithm alone on the array. Every such run has the same links, biases and clocks.
struct SingleRun {
    simulation: Simulation,
    draws: Draws,
}

impl SingleRun {
    fn new(
        scenario: &Scenario,
        algorithm: &AnyAlgorithm,
        wiring: &Arc<Wiring>,
        trial: u32,
    ) -> Self {
        let mut simulation =
            Simulation::new(scenario, std::slice::from_ref(algorithm), 0, wiring.clone());
        simulation.runs[0].states = simulation::starting_states(scenario, trial, &simulation.model);
        Self { simulation, draws: Draws::new(scenario, trial) }
    }

    /// One whose nodes all start alike.
    fn locked(scenario: &Scenario, algorithm: &AnyAlgorithm, wiring: &Arc<Wiring>) -> Self {
        let mut run = Self::new(scenario, algorithm, wiring, 0);
        run.simulation.runs[0].states.fill(State::ZERO);
        run
    }

    fn step_locked(&mut self) -> Snapshot<'_> {
        // A filter believes its first measurements, whose errors could shake the array out of its lock.
        self.simulation.takes_draws = self.simulation.iteration >= QUIET_ITERATIONS;
        self.step()
    }

    fn step(&mut self) -> Snapshot<'_> {
        self.draws.renew(self.simulation.measured_links());
        simulation::step([&mut self.simulation], &self.draws, &mut Exchange::default());
        Snapshot::of(&self.simulation, 0)
    }
}

/// What a run that starts locked comes to.
#[derive(Debug, Clone, Copy)]
pub(super) struct SteadyState {
    /// Infinite if it did not stay locked.
    pub spread_deg: f64,
    /// The spread's standard error, as a share of it. It is 0 if the run reached its tolerance.
    pub relative_error: f64,
    pub gain: f64,
    /// Whether it was still rising when it had to stop.
    pub is_rising: bool,
}

impl SteadyState {
    /// The spread plus its standard error, which is what must meet the threshold. The search picks the
    /// best of many runs, so it would otherwise favour those whose noise happened to be low.
    pub fn cautious_spread_deg(&self) -> f64 {
        self.spread_deg * (1.0 + self.relative_error)
    }
}

/// Runs until its RMS spread is known well enough, or is clearly too wide. Its nodes stand still: what
/// sway adds is known exactly, and could take very many iterations to measure.
pub(super) struct SteadyRun {
    run: SingleRun,
    /// Sums of the squared spread and of the gain. When all are full they are joined in pairs.
    batches: [[f64; 2]; BATCHES],
    batch_iterations: u32,
    threshold_deg: f64,
    aim_rad2: f64,
    precision: Precision,
    most_iterations: u32,
}

impl SteadyRun {
    pub fn new(
        scenario: &Scenario,
        algorithm: &AnyAlgorithm,
        wiring: &Arc<Wiring>,
        precision: Precision,
        most_iterations: u32,
    ) -> Self {
        let run = SingleRun::locked(&scenario.without_sway(), algorithm, wiring);
        let (threshold_deg, batch_iterations) = (scenario.threshold_deg, FIRST_BATCH_ITERATIONS);
        Self {
            run,
            batches: Default::default(),
            batch_iterations,
            threshold_deg,
            aim_rad2: Aim::variance_rad2(&scenario.settings()),
            precision,
            most_iterations: most_iterations / precision.brevity,
        }
    }

    pub fn step(&mut self) -> Option<SteadyState> {
        let done = self.run.simulation.iteration;
        let (snapshot, batch) =
            (self.run.step_locked(), &mut self.batches[(done / self.batch_iterations) as usize]);
        batch[0] += snapshot.spread_deg().powi(2) + self.aim_rad2.to_degrees().to_degrees();
        batch[1] +=
            if done.is_multiple_of(self.precision.gain_stride) { snapshot.gain() } else { 0.0 };
        if done + 1 < BATCHES as u32 * self.batch_iterations {
            return None;
        }
        let steady = self.conclude();
        let sum =
            |batch: usize, part: usize| self.batches.get(batch).map_or(0.0, |sums| sums[part]);
        self.batches = std::array::from_fn(|pair| {
            [0, 1].map(|part| sum(2 * pair, part) + sum(2 * pair + 1, part))
        });
        self.batch_iterations *= 2;
        steady
    }

    /// The mean gain with sway. Aim errors are independent, so they shrink all of it but the 1/N that
    /// any N radios send.
    fn swayed(&self, gain: f64) -> f64 {
        let incoherent = 1.0 / self.run.simulation.wiring.live_count() as f64;
        gain + (gain - incoherent) * libm::expm1(-self.aim_rad2)
    }

    fn conclude(&self) -> Option<SteadyState> {
        let kept = &self.batches[BATCHES / 4..];
        let mean = |batches: &[[f64; 2]], part: usize| {
            batches.iter().map(|sums| sums[part]).sum::<f64>() / batches.len() as f64
        };
        let (square, count) = (mean(kept, 0), kept.len() as f64);
        let variance =
            kept.iter().map(|sums| (sums[0] - square).powi(2)).sum::<f64>() / (count - 1.0);
        // A root has half the relative error of what is under it.
        let error = (variance / count).sqrt() / square / 2.0;
        let (early, late) = kept.split_at(kept.len() / 2);
        let trend = (mean(late, 0) / mean(early, 0)).sqrt() - 1.0;

        let (simulation, spread_deg) =
            (&self.run.simulation, (square / f64::from(self.batch_iterations)).sqrt());
        let is_too_wide = spread_deg > (1.1 + 4.0 * error) * self.threshold_deg && trend > -0.1;
        let Precision { tolerance, gain_stride, .. } = self.precision;
        let is_known = error <= tolerance && trend.abs() <= 2.0 * tolerance;
        let is_last =
            simulation.iteration >= self.most_iterations || simulation.runs[0].has_diverged();
        (is_too_wide || is_known || is_last).then(|| SteadyState {
            spread_deg: if Lock::of(simulation, 0, spread_deg) == Lock::Locked {
                spread_deg
            } else {
                f64::INFINITY
            },
            relative_error: if is_too_wide || is_known || error.is_nan() { 0.0 } else { error },
            gain: self.swayed(mean(kept, 1) / f64::from(self.batch_iterations / gain_stride)),
            // The trend's own standard error is twice the spread's.
            is_rising: !is_too_wide && !is_known && trend > 0.1 + 4.0 * error,
        })
    }
}

/// Runs from a locked start, to find the spread that 99 % of readings stay under.
pub(super) struct TailRun {
    run: SingleRun,
    spreads_deg: Vec<f64>,
    iterations: usize,
}

impl TailRun {
    pub fn new(
        scenario: &Scenario,
        algorithm: &AnyAlgorithm,
        wiring: &Arc<Wiring>,
        most_iterations: u32,
    ) -> Self {
        // Aim errors of the same size that are new at each reading give the same percentile, and sooner.
        let settings = scenario.settings();
        let sway_m = Aim::variance_rad2(&settings).sqrt() / Aim::rad_per_m(&settings);
        let (sway_s, fix_error_m) = (scenario.interval_s / 100.0, 0.0);
        let scenario = Scenario { sway_m, sway_s, fix_error_m, ..scenario.clone() };
        let iterations = most_iterations.min(TAIL_ITERATIONS) as usize;
        Self {
            run: SingleRun::locked(&scenario, algorithm, wiring),
            spreads_deg: Vec::new(),
            iterations,
        }
    }

    pub fn step(&mut self) -> Option<f64> {
        self.spreads_deg.push(self.run.step_locked().spread_deg());
        let kept = self.spreads_deg.get_mut(self.iterations / 4..self.iterations)?;
        Some(*kept.select_nth_unstable_by(kept.len() * 99 / 100, f64::total_cmp).1)
    }
}

/// Runs from a scattered start until it has locked, or has had its time. It is judged on the clocks alone.
pub(super) struct ColdStart {
    run: SingleRun,
    threshold_deg: f64,
    most_iterations: u32,
    reached_at: Option<u32>,
}

impl ColdStart {
    pub fn new(
        scenario: &Scenario,
        algorithm: &AnyAlgorithm,
        wiring: &Arc<Wiring>,
        trial: u32,
        most_iterations: u32,
    ) -> Self {
        let run = SingleRun::new(&scenario.without_sway(), algorithm, wiring, trial);
        Self { run, threshold_deg: scenario.threshold_deg, most_iterations, reached_at: None }
    }

    /// At its end: the iteration at which it locked, if it did.
    pub fn step(&mut self) -> Option<Option<u32>> {
        let spread_deg = self.run.step().spread_deg();
        let simulation = &self.run.simulation;
        let is_locked = || Lock::of(simulation, 0, spread_deg) == Lock::Locked;
        match self.reached_at {
            Some(at) => {
                return (simulation.iteration >= at + HOLD_ITERATIONS)
                    .then(|| is_locked().then_some(at));
            }
            None if spread_deg <= self.threshold_deg && is_locked() => {
                self.reached_at = Some(simulation.iteration)
            }
            None if simulation.iteration >= self.most_iterations => return Some(None),
            None => {}
        }
        None
    }
}
