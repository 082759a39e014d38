//! One trial: when each algorithm is measured, and whether it had settled by then.
//! Each algorithm keeps its own clock, so its outcome is the same alone as among others.

use super::Outcome;
use super::rule_transient::RuleTransient;
use super::transient::Transient;
use super::twin::Twin;
use super::window::Window;
use crate::algorithms::Talk;
use crate::analysis::{Reading, theory::injected_rad2};
use crate::graph::Wiring;
use crate::scenario::{Entrant, Scenario};
use crate::simulation::{Dice, Simulation};
use std::rc::Rc;

/// The least number of iterations that a residual is measured over, when the length is free.
const SHORTEST_WINDOW: u32 = 50;
/// A trial of free length stops waiting to settle at this iteration, or at its last event if later.
const LATEST_WINDOW_START: u32 = 25_000;
/// Iterations between two looks at the transient.
pub(super) const TRANSIENT_CHECK_INTERVAL: u32 = 4;
/// Gains count as steady when the noise that they let in changes less than this over the window.
const STEADY_GAIN_CHANGE: f64 = 0.02;
/// Phases that are scattered at random give a residual of 73° for two nodes, and 104° for many.
const MOST_LOCKED_DEG: f64 = 60.0;

struct Watch {
    /// The algorithm's place in the scenario.
    index: usize,
    window: Window,
    converged_at: Option<u32>,
    transient_has_died: bool,
    /// A rule has a twin of its own.
    rule_transient: Option<RuleTransient>,
}

impl Watch {
    fn awaits_transient(&self, now: u32) -> bool {
        !self.transient_has_died && now <= self.window.start
    }
}

/// The twins whose transients are still waited for, and which must therefore run.
fn awaited_twins<'a>(
    watches: &'a mut [Watch],
    built_in: &'a mut Transient,
    now: u32,
) -> impl Iterator<Item = &'a mut Twin> {
    let needs_built_in =
        |watch: &Watch| watch.rule_transient.is_none() && watch.awaits_transient(now);
    let built_in = watches.iter().any(needs_built_in).then_some(&mut built_in.twin);
    let waiting = watches.iter_mut().filter(move |watch| watch.awaits_transient(now));
    waiting.filter_map(|watch| Some(&mut watch.rule_transient.as_mut()?.twin)).chain(built_in)
}

pub(super) struct Trial {
    simulation: Simulation,
    transient: Transient,
    /// One for each of the simulation's runs. A finished algorithm leaves both lists.
    watches: Vec<Watch>,
    threshold_deg: f64,
    /// When the length is free, the latest iteration at which a window may start.
    latest_start: Option<u32>,
    has_link_loss: bool,
    median_scratch: Vec<f64>,
}

impl Trial {
    pub fn new(
        scenario: &Scenario,
        entrants: &[Entrant],
        number: u32,
        wiring: Rc<Wiring>,
        iterations: Option<u32>,
    ) -> Self {
        let latest_start =
            scenario.events.iter().map(|event| event.at).fold(LATEST_WINDOW_START, u32::max);
        let window = Window::second_half_of(iterations.unwrap_or(2 * latest_start));
        let simulation = Simulation::new(scenario, entrants, number, wiring);
        let watch = |(index, entrant)| Watch {
            index,
            window,
            converged_at: None,
            transient_has_died: false,
            rule_transient: matches!(entrant, &Entrant::Rule(_))
                .then(|| RuleTransient::new(scenario, number, &simulation, entrant)),
        };
        let mut trial = Self {
            transient: Transient::new(scenario, number, &simulation),
            watches: entrants.iter().enumerate().map(watch).collect(),
            simulation,
            threshold_deg: scenario.threshold_deg,
            latest_start: iterations.is_none().then_some(latest_start),
            has_link_loss: scenario.link_loss > 0.0,
            median_scratch: Vec::new(),
        };
        trial.read(&mut |_, _| {});
        trial
    }

    /// How many links the next iteration measures.
    pub fn measured_links(&self) -> usize {
        self.simulation.measured_links()
    }

    /// The half of an iteration before `talk` is delivered.
    pub fn begin_step<'a>(&'a mut self, dice: &Dice, talk: &mut Talk<'a>) {
        let now = self.simulation.iteration + 1;
        self.simulation.begin_step(&dice.draws, &dice.link_draws, talk);
        for twin in awaited_twins(&mut self.watches, &mut self.transient, now) {
            twin.begin_step(talk);
        }
    }

    /// The other half. It reports each algorithm that it finishes, and says whether all are.
    pub fn end_step(&mut self, dice: &Dice, mut record: impl FnMut(usize, Outcome)) -> bool {
        self.simulation.end_step(&dice.draws);
        let now = self.simulation.iteration;
        awaited_twins(&mut self.watches, &mut self.transient, now).for_each(Twin::end_step);
        self.read(&mut record);
        self.watches.is_empty()
    }

    fn read(&mut self, record: &mut dyn FnMut(usize, Outcome)) {
        for lane in (0..self.watches.len()).rev() {
            if let Some(outcome) = self.read_algorithm(lane) {
                self.simulation.runs.remove(lane);
                record(self.watches.remove(lane).index, outcome);
            }
        }
        self.simulation.apply_due_events();
    }

    fn read_algorithm(&mut self, lane: usize) -> Option<Outcome> {
        if self.simulation.runs[lane].has_diverged() {
            return Some(self.diverged_outcome(lane));
        }
        let now = self.simulation.iteration;
        let is_due =
            now.is_multiple_of(TRANSIENT_CHECK_INTERVAL) || now == self.watches[lane].window.start;
        let checks_transient = is_due && self.watches[lane].awaits_transient(now);
        let (run, watch) = (&self.simulation.runs[lane], &mut self.watches[lane]);
        if now < watch.window.start && watch.converged_at.is_some() && !checks_transient {
            return None;
        }
        let reading = Reading::of(&self.simulation, run);
        let spread_deg = reading.spread_deg();
        if watch.converged_at.is_none()
            && reading.has_converged(spread_deg, self.threshold_deg, &mut self.median_scratch)
        {
            watch.converged_at = Some(now);
        }
        if now > watch.window.start {
            watch.window.squares_deg2[usize::from(now > watch.window.middle())] +=
                spread_deg * spread_deg;
        }
        let has_died = checks_transient
            && match &mut watch.rule_transient {
                Some(transient) => transient.has_died(spread_deg),
                None => run.algorithm.is_some_and(|it| self.transient.has_died(it, spread_deg)),
            };
        if has_died {
            self.end_transient(lane);
        }
        let Window { start, end, .. } = self.watches[lane].window;
        if now == start {
            self.open_window(lane);
        }
        if now == end { self.close_window(lane) } else { None }
    }

    fn end_transient(&mut self, lane: usize) {
        let Simulation { iteration, model, wiring, runs, .. } = &mut self.simulation;
        self.watches[lane].transient_has_died = true;
        let waiting = runs.iter().zip(&self.watches).filter(|(_, watch)| !watch.transient_has_died);
        self.transient.keep_only(&waiting.filter_map(|(run, _)| run.algorithm).collect::<Vec<_>>());
        let watch = &mut self.watches[lane];
        let Some(latest_start) = self.latest_start else { return };
        // Half as long again lets the noise that the early gains admitted die away too.
        let start = (*iteration + *iteration / 2).clamp(SHORTEST_WINDOW, latest_start);
        watch.window = Window::second_half_of(2 * start);
        // Gains do not depend on the data, so their slow approach need not be simulated, once it
        // can no longer change the count of iterations to the threshold.
        if watch.converged_at.is_some() && !model.has_angles() && !self.has_link_loss {
            runs[lane].method.settle(model, &wiring.weights);
        }
    }

    /// The phase variance that the algorithm's gains now let in, summed over nodes. Under radio
    /// dynamics, that which its links' filters expect.
    fn injected_rad2(&self, lane: usize) -> f64 {
        let Simulation { model, wiring, runs, .. } = &self.simulation;
        let filters = runs[lane].method.filters();
        if !model.is_radio() {
            return wiring.live_nodes().map(|node| injected_rad2(model, filters.gain(node))).sum();
        }
        let covariances = (0..wiring.links.len()).filter_map(|link| filters.covariance(link));
        covariances.map(|covariance| model.coast_covariance(covariance).phase_rad2).sum()
    }

    fn open_window(&mut self, lane: usize) {
        let injected_rad2 = self.injected_rad2(lane);
        let watch = &mut self.watches[lane];
        watch.window.injected_at_start_rad2 = injected_rad2;
        watch.window.began_after_transient = watch.transient_has_died;
    }

    fn diverged_outcome(&self, lane: usize) -> Outcome {
        let reading = Reading::of(&self.simulation, &self.simulation.runs[lane]);
        Outcome {
            residual_deg: reading.spread_deg(),
            gain: reading.gain(),
            converged_at: None,
            settled: false,
            locked: self.simulation.model.is_radio().then_some(false),
            diverged: true,
        }
    }

    fn close_window(&mut self, lane: usize) -> Option<Outcome> {
        let Watch { window, converged_at, .. } = self.watches[lane];
        let gain_change_rad2 = (window.injected_at_start_rad2 - self.injected_rad2(lane)).abs();
        // Link loss keeps the gains moving for ever; only a fall by a quarter is then a trend.
        let steady_change = if self.has_link_loss { 0.25 } else { STEADY_GAIN_CHANGE };
        let reading = Reading::of(&self.simulation, &self.simulation.runs[lane]);
        let locked = self.simulation.model.is_radio().then(|| {
            window.residual_deg() <= MOST_LOCKED_DEG
                && reading.wiring.parts() == 1
                && !reading.is_aliased(&mut Vec::new())
                && !reading.is_twisted()
        });
        // Filters that have not locked keep starting again, so theirs are not waited for.
        let settled = window.began_after_transient
            && (gain_change_rad2 <= steady_change * window.injected_at_start_rad2
                || locked == Some(false))
            && !(self.simulation.model.has_angles() && window.is_still_falling());
        if !settled && self.latest_start.is_some_and(|latest| window.end <= latest) {
            self.watches[lane].window = Window::second_half_of(2 * window.end);
            self.open_window(lane);
            return None;
        }
        let (residual_deg, gain) = (window.residual_deg(), reading.gain());
        Some(Outcome { residual_deg, gain, converged_at, settled, locked, diverged: false })
    }
}
