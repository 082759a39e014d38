//! One trial: when each algorithm is measured, and whether it had settled by then.
//! Each algorithm keeps its own clock, so its outcome is the same alone as among others.

use super::recovery::Recovery;
use super::rule_transient::RuleTransient;
use super::summary::Outcome;
use super::transient::Transient;
use super::twin::CHECK_INTERVAL;
use super::window::Window;
use crate::algorithms::Algorithm;
use crate::graph::Wiring;
use crate::physics::Dynamics;
use crate::readings::Lock;
use crate::readings::Snapshot;
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use std::sync::Arc;

/// The least number of iterations that a residual is measured over, when the length is free.
const SHORTEST_WINDOW: u32 = 50;
/// A trial of free length stops waiting to settle at this iteration, or at its last event if later.
const LATEST_WINDOW_START: u32 = 25_000;
/// Gains count as steady when the noise that they let in changes less than this over the window.
const STEADY_GAIN_CHANGE: f64 = 0.02;

enum Subject {
    /// The built-in algorithms share one twin.
    BuiltIn(Algorithm),
    Rule(Box<RuleTransient>),
}

/// What is known so far of one algorithm.
struct RunProgress {
    /// The algorithm's place in the scenario.
    index: usize,
    subject: Subject,
    window: Window,
    converged_at: Option<u32>,
    transient_has_died: bool,
    /// Whether its spread rose in an earlier window, while it was still locked.
    rose_in_lock: bool,
    recovery: Option<Recovery>,
}

impl RunProgress {
    fn built_in(&self) -> Option<Algorithm> {
        if let Subject::BuiltIn(algorithm) = self.subject { Some(algorithm) } else { None }
    }

    fn awaits_transient(&self, now: u32) -> bool {
        !self.transient_has_died && now <= self.window.start
    }
}

pub(super) struct Trial {
    simulation: Simulation,
    transient: Transient,
    /// One for each of the simulation's runs. A finished algorithm leaves both lists.
    runs: Vec<RunProgress>,
    threshold_deg: f64,
    /// When the length is free, the latest iteration at which a window may start.
    latest_start: Option<u32>,
    has_link_loss: bool,
    /// Trials are counted as locked or not under radio dynamics alone.
    reports_lock: bool,
    median_scratch: Vec<f64>,
}

impl Trial {
    pub fn new(
        scenario: &Scenario,
        algorithms: &[AnyAlgorithm],
        number: u32,
        wiring: &Arc<Wiring>,
        iterations: Option<u32>,
    ) -> Self {
        let latest_start =
            scenario.events.iter().map(|event| event.at).fold(LATEST_WINDOW_START, u32::max);
        let progress = |(index, algorithm): (usize, &AnyAlgorithm)| RunProgress {
            index,
            subject: match algorithm.built_in() {
                Some(algorithm) => Subject::BuiltIn(algorithm),
                None => {
                    Subject::Rule(RuleTransient::new(scenario, algorithm, number, wiring).into())
                }
            },
            window: Window::second_half_of(iterations.unwrap_or(2 * latest_start)),
            converged_at: None,
            transient_has_died: false,
            rose_in_lock: false,
            recovery: None,
        };
        let mut trial = Self {
            simulation: Simulation::new(scenario, algorithms, number, wiring.clone()),
            transient: Transient::new(scenario, algorithms, number, wiring),
            runs: algorithms.iter().enumerate().map(progress).collect(),
            threshold_deg: scenario.threshold_deg,
            latest_start: iterations.is_none().then_some(latest_start),
            has_link_loss: scenario.link_loss > 0.0,
            reports_lock: scenario.dynamics == Dynamics::Radio,
            median_scratch: Vec::new(),
        };
        trial.read(|_, _| {});
        trial
    }

    /// How many links the next iteration measures.
    pub fn measured_links(&self) -> usize {
        self.simulation.measured_links()
    }

    /// What must take the next step: the trial itself, and the twins that are still waited for.
    pub fn simulations(&mut self) -> impl Iterator<Item = &mut Simulation> {
        let next = self.simulation.iteration + 1;
        let is_shared_twin_awaited =
            self.runs.iter().any(|run| run.built_in().is_some() && run.awaits_transient(next));
        let waiting = self.runs.iter_mut().filter(move |run| run.awaits_transient(next));
        let rule_twins = waiting.filter_map(|run| match &mut run.subject {
            Subject::Rule(transient) => Some(&mut transient.twin),
            Subject::BuiltIn(_) => None,
        });
        let shared_twin = is_shared_twin_awaited.then_some(&mut self.transient.twin);
        std::iter::once(&mut self.simulation).chain(rule_twins).chain(shared_twin)
    }

    /// Reads an iteration. It reports each algorithm that this finishes, and says whether all are.
    pub fn read(&mut self, mut record: impl FnMut(usize, Outcome)) -> bool {
        self.transient.twin.apply_due_events();
        for run in (0..self.runs.len()).rev() {
            if let Some(outcome) = self.read_run(run) {
                self.simulation.remove(run);
                record(self.runs.remove(run).index, outcome);
            }
        }
        self.simulation.apply_due_events();
        self.runs.is_empty()
    }

    fn read_run(&mut self, run: usize) -> Option<Outcome> {
        let (now, progress) = (self.simulation.iteration, &mut self.runs[run]);
        let snapshot = Snapshot::of(&self.simulation, run);
        if let Some(recovery) = progress.recovery {
            let is_back =
                recovery.verdict(now, snapshot.clock_spread_deg(snapshot.spread_deg()))?;
            return self.end_recovery(run, recovery, is_back);
        }
        if self.simulation.runs[run].has_diverged() {
            return Some(Outcome::diverged(snapshot, self.reports_lock));
        }
        if let Subject::Rule(transient) = &mut progress.subject {
            transient.twin.apply_due_events();
        }
        let is_due = now.is_multiple_of(CHECK_INTERVAL) || now == progress.window.start;
        let checks_transient = is_due && progress.awaits_transient(now);
        if now < progress.window.start && progress.converged_at.is_some() && !checks_transient {
            return None;
        }
        let spread_deg = snapshot.spread_deg();
        if progress.converged_at.is_none()
            && snapshot.has_converged(spread_deg, self.threshold_deg, &mut self.median_scratch)
        {
            progress.converged_at = Some(now);
        }
        let clock_spread_deg = snapshot.clock_spread_deg(spread_deg);
        progress.window.record(now, spread_deg, clock_spread_deg);
        let has_died = checks_transient
            && match &mut progress.subject {
                Subject::BuiltIn(algorithm) => {
                    self.transient.has_died(*algorithm, clock_spread_deg)
                }
                Subject::Rule(transient) => transient.has_died(clock_spread_deg),
            };
        if has_died {
            self.end_transient(run);
        }
        let Window { start, end, .. } = self.runs[run].window;
        if now == start {
            self.open_window(run);
        }
        if now == end { self.close_window(run) } else { None }
    }

    fn end_transient(&mut self, run: usize) {
        self.runs[run].transient_has_died = true;
        let waiting = self.runs.iter().filter(|other| !other.transient_has_died);
        self.transient.keep_only(waiting.filter_map(RunProgress::built_in));
        let Some(latest_start) = self.latest_start else { return };
        let (now, progress) = (self.simulation.iteration, &mut self.runs[run]);
        // Half as long again lets the noise that the early gains admitted die away too.
        let start = (now + now / 2).clamp(SHORTEST_WINDOW, latest_start);
        progress.window = Window::second_half_of(2 * start);
        // Gains do not depend on the data, so their slow approach need not be simulated, once it
        // can no longer change the count of iterations to the threshold.
        if progress.converged_at.is_some() && !self.has_link_loss {
            self.simulation.settle_gains(run);
        }
    }

    fn open_window(&mut self, run: usize) {
        let progress = &mut self.runs[run];
        progress.window.filtered_at_start_rad2 = self.simulation.filtered_rad2(run);
        progress.window.began_after_transient = progress.transient_has_died;
    }

    /// Measures again for as long as the trial has lasted, if its length allows that.
    fn lengthen(&mut self, run: usize) -> bool {
        let now = self.simulation.iteration;
        let may_go_on = self.latest_start.is_some_and(|latest| now <= latest);
        if may_go_on {
            self.runs[run].window = Window::second_half_of(2 * now);
            self.open_window(run);
        }
        may_go_on
    }

    fn close_window(&mut self, run: usize) -> Option<Outcome> {
        let (RunProgress { window, converged_at, .. }, simulation) =
            (&self.runs[run], &self.simulation);
        let (residual_deg, is_rising) = (window.residual_deg(), window.is_rising());
        let locked =
            self.reports_lock.then(|| Lock::of(simulation, run, residual_deg) == Lock::Locked);
        let gain_change_rad2 =
            (window.filtered_at_start_rad2 - simulation.filtered_rad2(run)).abs();
        // Link loss keeps the gains moving for ever; only a fall by a quarter is then a trend.
        let steady_change = if self.has_link_loss { 0.25 } else { STEADY_GAIN_CHANGE };
        // Filters that have not locked keep starting again, so theirs are not waited for.
        let settled = window.began_after_transient
            && (gain_change_rad2 <= steady_change * window.filtered_at_start_rad2
                || locked == Some(false))
            && !(simulation.model.has_angles() && window.is_falling());
        let outcome = Outcome {
            residual_deg,
            gain: Snapshot::of(simulation, run).gain(),
            converged_at: *converged_at,
            settled,
            locked,
            rounds: simulation.rounds(run),
            // The twin has already shown this of a trial that has settled.
            drifting: !settled && Lock::apart(simulation, run).is_some(),
            diverged: false,
        };
        // A rule that has stopped correcting rises until it is scattered, and then looks steady.
        let progress = &mut self.runs[run];
        let has_scattered = settled && locked == Some(false);
        if progress.rose_in_lock && has_scattered && progress.built_in().is_none() {
            return Some(outcome.drifted());
        }
        progress.rose_in_lock |= is_rising && locked == Some(true);
        if !settled && self.lengthen(run) {
            return None;
        }
        if outcome.drifting || locked == Some(false) || !self.simulation.is_past_events() {
            return Some(outcome);
        }
        if is_rising {
            let RunProgress { recovery, window, .. } = &mut self.runs[run];
            *recovery = Some(Recovery::after_rise(
                outcome,
                window.clock_residual_deg(),
                self.simulation.iteration,
            ));
            return None;
        }
        self.kick_if_rule(run, outcome)
    }

    /// A built-in algorithm's outcome stands. A rule that seems to have settled must undo a kick.
    fn kick_if_rule(&mut self, run: usize, outcome: Outcome) -> Option<Outcome> {
        if self.runs[run].built_in().is_some() || !outcome.settled {
            return Some(outcome);
        }
        let RunProgress { recovery, window, .. } = &mut self.runs[run];
        *recovery = Some(Recovery::after_kick(
            outcome,
            window.clock_residual_deg(),
            &mut self.simulation,
            run,
        ));
        None
    }

    fn end_recovery(&mut self, run: usize, recovery: Recovery, is_back: bool) -> Option<Outcome> {
        let Recovery { outcome, was_kicked, .. } = recovery;
        self.runs[run].recovery = None;
        match (is_back, was_kicked) {
            (true, true) => Some(outcome),
            (true, false) => self.kick_if_rule(run, outcome),
            // Its floor may only be slow to build up.
            (false, false) if self.lengthen(run) => None,
            (false, _) => Some(outcome.drifted()),
        }
    }
}
