//! The stepwise handle on one run.

use crate::algorithms::{Exchange, Progress};
use crate::graph::{self, Link, Position};
use crate::physics::{Draw, LinkDraw, Noise};
use crate::plan::count_slots;
use crate::readings::beam::{self, Beam, BeamOptions};
use crate::readings::waves::{self, WaveOptions, Waves};
use crate::readings::{FilterDetail, Lock, NodeDetail, Snapshot};
use crate::scenario::{self, Action, AnyAlgorithm, Event, Scenario};
use crate::simulation::{self, Draws, History, Run, Simulation};
use crate::theory::{self, ErrorBudget, NoTheory, Theory};
use common::error::{Error, Result};
use std::fmt;
use std::sync::OnceLock;

/// An array of nodes, run under each of a scenario's algorithms with the same graph, start and
/// draws. Methods that take an `algorithm` refuse an id that the scenario does not run.
///
/// A clone carries on from the same iteration with the same draws, so it can try another future.
#[derive(Clone)]
pub struct Network {
    scenario: Scenario,
    algorithms: Vec<AnyAlgorithm>,
    simulation: Simulation,
    draws: Draws,
    exchange: Exchange,
    progress: Progress,
    histories: Vec<History>,
    positions: OnceLock<Vec<Position>>,
    median_scratch: Vec<f64>,
}

impl fmt::Debug for Network {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Network")
            .field("iteration", &self.iteration())
            .field("scenario", &self.scenario)
            .finish_non_exhaustive()
    }
}

impl Network {
    /// Checks the scenario, and stands at its iteration 0.
    pub fn new(scenario: Scenario) -> Result<Self> {
        Self::start(scenario, None)
    }

    /// As [`Self::new`], with the same numbers. It is quicker where `scenario` has this network's
    /// starting graph, which is then neither drawn nor laid out again.
    pub fn vary(&self, scenario: Scenario) -> Result<Self> {
        Self::start(scenario, Some(self))
    }

    fn start(scenario: Scenario, other: Option<&Self>) -> Result<Self> {
        let algorithms = scenario.checked_algorithms()?;
        let (wiring, positions) = match other {
            Some(other) if other.scenario.graph_settings() == scenario.graph_settings() => {
                (other.simulation.wiring.untouched(), other.positions.clone())
            }
            _ => (scenario.wiring(0), OnceLock::new()),
        };
        let mut network = Self {
            simulation: Simulation::new(&scenario, &algorithms, 0, wiring.into()),
            exchange: Exchange::default(),
            progress: Progress::default(),
            draws: Draws::new(&scenario, 0),
            histories: scenario.algorithms.iter().map(|_| History::new()).collect(),
            positions,
            median_scratch: Vec::with_capacity(scenario.nodes as usize),
            scenario,
            algorithms,
        };
        network.finish_iteration();
        Ok(network)
    }

    /// The scenario that replays this run, with every applied event.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// How many iterations have run.
    pub fn iteration(&self) -> u32 {
        self.simulation.iteration - u32::from(self.is_mid_iteration())
    }

    /// Whether [`Self::work`] has left an iteration unfinished.
    pub fn is_mid_iteration(&self) -> bool {
        self.progress.has_begun()
    }

    /// Runs `count` iterations.
    pub fn step(&mut self, count: u32) -> Result<()> {
        self.work(count, u64::MAX)
    }

    /// As [`Self::step`], but returns once it has done about this many `operations`, and at least one.
    /// An iteration that alone takes more is left unfinished, and the next call carries it on. Until
    /// then, states and spreads are those of the last whole iteration, while filters and trees may be
    /// one ahead.
    pub fn work(&mut self, count: u32, operations: u64) -> Result<()> {
        self.go_to(f64::from(self.iteration()) + f64::from(count), operations.max(1))
    }

    /// Goes to any iteration. Going back replays from the start; later events stay.
    pub fn seek(&mut self, iteration: u32) -> Result<()> {
        self.go_to(f64::from(iteration), u64::MAX)
    }

    fn go_to(&mut self, iteration: f64, operations: u64) -> Result<()> {
        let iteration = scenario::ITERATION.check("iteration", iteration)? as u32;
        if iteration < self.iteration() {
            let wiring = self.simulation.wiring.untouched();
            self.simulation = Simulation::new(&self.scenario, &self.algorithms, 0, wiring.into());
            self.draws = Draws::new(&self.scenario, 0);
            self.progress = Progress::default();
            self.histories.fill_with(History::new);
            self.finish_iteration();
        }
        let mut spent = 0;
        while self.iteration() < iteration && spent < operations {
            let Self { simulation, draws, exchange, progress, .. } = self;
            if !progress.has_begun() {
                draws.renew(simulation.measured_links());
            }
            // Each iteration has the whole allowance, so that only a large one is ever left unfinished.
            progress.allow(operations);
            if simulation::work([simulation], draws, exchange, progress).is_break() {
                break;
            }
            spent += std::mem::take(progress).spent_operations;
            self.finish_iteration();
        }
        Ok(())
    }

    /// Runs one iteration on the given draws, one for each node, to compare with another
    /// implementation. The scenario does not record them, so a `seek` back does not replay them.
    /// Under radio dynamics, the links' draws are 0.
    pub fn step_with_draws(&mut self, draws: &[Draw]) -> Result<()> {
        self.step(self.is_mid_iteration().into())?;
        self.step_with_link_draws(draws, &vec![[0.0; 2]; self.links().len()])
    }

    /// As [`Self::step_with_draws`], with a draw for each of [`Self::links`] too.
    pub fn step_with_link_draws(&mut self, draws: &[Draw], link_draws: &[LinkDraw]) -> Result<()> {
        self.step(self.is_mid_iteration().into())?;
        scenario::check_one_per_node("draws", draws.len(), self.scenario.nodes)?;
        let (given, links) = (link_draws.len(), self.links().len());
        if given != links {
            let allowed = format!("one for each of the {links} live links");
            return Err(Error::value("linkDraws", &format!("{given} draws"), &allowed));
        }
        simulation::step(
            [&mut self.simulation],
            &Draws::given(&self.scenario, draws, link_draws),
            &mut self.exchange,
        );
        self.finish_iteration();
        Ok(())
    }

    fn finish_iteration(&mut self) {
        let iteration = self.iteration();
        for (run, history) in self.histories.iter_mut().enumerate() {
            let snapshot = Snapshot::of(&self.simulation, run);
            let spread_deg = snapshot.spread_deg();
            history.record(iteration, spread_deg);
            if history.converged_at.is_none()
                && !self.simulation.runs[run].has_diverged()
                && snapshot.has_converged(
                    spread_deg,
                    self.scenario.threshold_deg,
                    &mut self.median_scratch,
                )
            {
                history.converged_at = Some(iteration);
            }
        }
        self.simulation.apply_due_events();
    }

    /// Makes `action` happen now, and records it in the scenario. A refused one changes nothing.
    /// In the middle of an iteration, it happens as that one ends.
    pub fn apply(&mut self, action: Action) -> Result<()> {
        let event = Event { at: self.simulation.iteration, action };
        self.scenario.add_event(event, &self.algorithms)?;
        self.simulation.schedule(event);
        if !self.is_mid_iteration() {
            self.simulation.apply_due_events();
        }
        Ok(())
    }

    fn run_index(&self, algorithm: &str) -> Result<usize> {
        let ids = self.scenario.algorithms.iter().map(String::as_str);
        let refusal = || Error::choice("algorithm", algorithm, &ids.clone().collect::<Vec<_>>());
        ids.clone().position(|id| id == algorithm).ok_or_else(refusal)
    }

    fn run(&self, algorithm: &str) -> Result<&Run> {
        Ok(&self.simulation.runs[self.run_index(algorithm)?])
    }

    fn snapshot(&self, algorithm: &str) -> Result<Snapshot<'_>> {
        Ok(Snapshot::of(&self.simulation, self.run_index(algorithm)?))
    }

    /// The standard deviation of the live nodes' phase errors.
    pub fn spread_deg(&self, algorithm: &str) -> Result<f64> {
        Ok(self.snapshot(algorithm)?.spread_deg())
    }

    /// The coherent gain of the live nodes, from 0 to 1.
    pub fn gain(&self, algorithm: &str) -> Result<f64> {
        Ok(self.snapshot(algorithm)?.gain())
    }

    /// The standard deviation of the live nodes' frequencies.
    pub fn frequency_spread_hz(&self, algorithm: &str) -> Result<f64> {
        Ok(self.snapshot(algorithm)?.frequency_spread_hz())
    }

    /// Whether, where phases wrap, a live node is over 1/(2T) from the median frequency.
    pub fn aliased(&self, algorithm: &str) -> Result<bool> {
        Ok(self.snapshot(algorithm)?.is_aliased(&mut Vec::new()))
    }

    /// Whether, where phases wrap, they wind a whole turn around some loop of links.
    pub fn twisted(&self, algorithm: &str) -> Result<bool> {
        Ok(self.snapshot(algorithm)?.is_twisted())
    }

    /// Whether the array is locked now or, if not, why.
    pub fn lock(&self, algorithm: &str) -> Result<Lock> {
        Ok(Lock::of(&self.simulation, self.run_index(algorithm)?, self.spread_deg(algorithm)?))
    }

    /// Each node's offset from the carrier, in Hz.
    pub fn frequencies(&self, algorithm: &str) -> Result<Vec<f64>> {
        Ok(self.run(algorithm)?.states.iter().map(|state| state.frequency_hz()).collect())
    }

    /// The phase of each node's oscillator, in rad.
    pub fn phases(&self, algorithm: &str) -> Result<Vec<f64>> {
        Ok(self.run(algorithm)?.states.iter().map(|state| state.phase_rad()).collect())
    }

    /// Each node's phase error against the live mean, in rad, with its aim error if it sways.
    pub fn phase_errors(&self, algorithm: &str) -> Result<Vec<f64>> {
        Ok(self.snapshot(algorithm)?.phase_errors_rad())
    }

    /// Each node's frequency less the live mean, in Hz.
    pub fn frequency_errors(&self, algorithm: &str) -> Result<Vec<f64>> {
        Ok(self.snapshot(algorithm)?.frequency_errors_hz())
    }

    /// The spread in degrees from the start on. Entry i is iteration i·[`Self::history_stride`].
    pub fn history(&self, algorithm: &str) -> Result<&[f64]> {
        Ok(&self.histories[self.run_index(algorithm)?].spreads_deg)
    }

    /// The iterations between entries of a history: 1, until it is thinned to stay within
    /// [`common::limits::HISTORY_READINGS`].
    pub fn history_stride(&self) -> u32 {
        self.histories[0].stride
    }

    /// The first iteration so far at or under the threshold, and not aliased.
    pub fn converged_at(&self, algorithm: &str) -> Result<Option<u32>> {
        Ok(self.histories[self.run_index(algorithm)?].converged_at)
    }

    /// The iteration in which a rule diverged, if it has. Its states stay as they were before it.
    pub fn diverged_at(&self, algorithm: &str) -> Result<Option<u32>> {
        Ok(self.run(algorithm)?.diverged_at)
    }

    /// The live links, sorted. Link loss does not show here.
    pub fn links(&self) -> &[Link] {
        &self.simulation.wiring.links
    }

    /// The nodes that have failed.
    pub fn failed_nodes(&self) -> &[u32] {
        &self.simulation.wiring.failed
    }

    /// How many separate parts the live nodes form.
    pub fn parts(&self) -> u32 {
        self.simulation.wiring.parts() as u32
    }

    /// How many rounds of talk an iteration takes, on the live links.
    pub fn rounds(&self, algorithm: &str) -> Result<u32> {
        let run = self.run_index(algorithm)?;
        Ok(self.simulation.rounds(run).unwrap_or(self.algorithms[run].rounds()))
    }

    /// The share of the interval that the pilots take, if nodes within two hops must take turns. Over 1
    /// they do not fit. It takes O(Σ degree²) time.
    pub fn pilot_airtime(&self) -> f64 {
        f64::from(count_slots(&self.simulation.wiring.weights)) * self.scenario.pilot_s()
            / self.scenario.interval_s
    }

    /// Where to draw each node: centred, within −1 to 1, y upward. Events do not move them.
    pub fn positions(&self) -> &[Position] {
        let links = self.simulation.wiring.starting_links();
        self.positions.get_or_init(|| graph::layout(self.scenario.graph_settings(), links))
    }

    /// One node's links, state and filter.
    pub fn node(&self, algorithm: &str, node: u32) -> Result<NodeDetail> {
        let run = self.run_index(algorithm)?;
        let node = scenario::node_range(self.scenario.nodes).check("node", f64::from(node))?;
        // Part of the way through the iteration after an event, some filters are still of the old links.
        let has_gains = !(self.is_mid_iteration() && self.simulation.has_relinked());
        Ok(NodeDetail::of(&self.simulation, run, node as usize, self.scenario.snr_db, has_gains))
    }

    /// What one filter did in the last iteration. Under radio dynamics it is that of the link from
    /// `node` to `neighbour`. Otherwise it is the node's own, and `neighbour` must be `None`.
    ///
    /// There is nothing to show at iteration 0, in the middle of one, or once a rule has diverged.
    pub fn filter(
        &self,
        algorithm: &str,
        node: u32,
        neighbour: Option<u32>,
    ) -> Result<FilterDetail> {
        let (run, simulation) = (self.run_index(algorithm)?, &self.simulation);
        FilterDetail::check_exists(simulation, node, neighbour)?;
        if self.iteration() == 0 || self.is_mid_iteration() || simulation.runs[run].has_diverged() {
            return Ok(FilterDetail::default());
        }
        Ok(FilterDetail::of(simulation, run, node, neighbour))
    }

    /// Each node's parent, under an algorithm that has a tree. Under any other it is empty.
    pub fn parents(&self, algorithm: &str) -> Result<Vec<Option<u32>>> {
        let weighting = self.simulation.method(self.run_index(algorithm)?).weighting();
        let parent = |node| Some(weighting?.tree_place(node)?.parent);
        Ok((0..self.scenario.nodes as usize).map_while(parent).collect())
    }

    /// The far-field pattern of the live nodes at their drawn positions.
    pub fn beam(&self, algorithm: &str, options: BeamOptions) -> Result<Beam> {
        beam::pattern(self.snapshot(algorithm)?, self.positions(), options)
    }

    /// The field around the live nodes at their drawn positions. It takes O(nodes × cells) time.
    pub fn waves(&self, algorithm: &str, options: WaveOptions) -> Result<Waves> {
        waves::sample(self.snapshot(algorithm)?, self.positions(), options)
    }

    /// The live nodes' phasors, each 1/N long, added head to tail from the origin.
    /// The last point is the resultant, and its squared length is the coherent gain.
    pub fn phasors(&self, algorithm: &str) -> Result<Vec<Position>> {
        Ok(beam::phasor_chain(self.snapshot(algorithm)?))
    }

    /// The standard deviations of this run's noise.
    pub fn noise(&self) -> Noise {
        self.simulation.model.noise
    }

    /// The sources of one interval's phase error.
    pub fn error_budget(&self) -> ErrorBudget {
        ErrorBudget::new(&self.scenario, &self.simulation)
    }

    /// The steady state or the limit on the live links, or why there is none. It takes O(N³) time.
    pub fn theory(&self) -> std::result::Result<Theory, NoTheory> {
        theory::solve(&self.scenario, &self.simulation)
    }
}
