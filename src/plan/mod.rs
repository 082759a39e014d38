//! From an array, its oscillators and its links, to the interval and the pilot that cost the least air.

mod airtime;
mod link_budget;
mod outcome;
mod reasons;
mod runs;
mod search;

pub(crate) use airtime::count_slots;
pub use link_budget::{LinkBudget, link_snr_db};
#[cfg(feature = "wasm")]
pub(crate) use outcome::best_of;
pub use outcome::{Plan, Schedule, ScheduleFigures};

use crate::graph::{self, Topology, Wiring};
use crate::physics::{Dynamics, Noise, Settings};
use crate::scenario::{AnyAlgorithm, Scenario};
use crate::simulation::Simulation;
use crate::theory::limit::{self, Limit};
use airtime::{Protocol, Timing};
use common::decimal::significant;
use common::error::{Error, Result, number_text};
use common::limits;
use common::range::Range;
use runs::{COLD_STARTS, ColdStart, SteadyRun, SteadyState};
use search::{Failure, Search};
use std::sync::Arc;

/// The most iterations of one run, times the nodes and links. It bounds the time that a plan takes.
const RUN_WORK: usize = 2_000_000;
const RUN_ITERATIONS: (usize, usize) = (1024, 32_768);

/// What the radios need, beyond their pilots.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(default, rename_all = "camelCase")
)]
pub struct PlanOptions {
    /// One short packet with its guard. Default 20 µs.
    pub message_s: f64,
    /// From the last message to the correction. Default 1 ms.
    pub processing_s: f64,
}

impl Default for PlanOptions {
    fn default() -> Self {
        Self { message_s: 20e-6, processing_s: 1e-3 }
    }
}

impl PlanOptions {
    pub(crate) const DURATION: Range = Range::between(0.0, 1000.0);
}

#[allow(clippy::large_enum_variant, reason = "there is one in each planner")]
enum Job {
    Steady(Timing, f64, SteadyRun),
    Cold(ColdStart),
}

/// [`plan`] in slices, for a caller that must stay responsive.
///
/// The search is a plain function of the runs that it asks for. When it asks for a new one, that is run,
/// and the search begins again with the answer known.
pub struct Planner {
    /// The one array, under radio dynamics.
    array: Scenario,
    algorithms: Vec<AnyAlgorithm>,
    wiring: Arc<Wiring>,
    options: PlanOptions,
    plan: Plan,
    /// The run that the search is waiting for.
    job: Option<Job>,
    /// What the present algorithm's steady runs found, by their timing and tolerance.
    steady_states: Vec<(Timing, f64, SteadyState)>,
    /// The iteration at which each of its cold starts locked, if it did.
    locked_at: Vec<Option<u32>>,
}

/// The scenario's starting array, which no other seed can change.
fn one_array(scenario: &Scenario, wiring: &Wiring) -> Scenario {
    let array = Scenario { events: Vec::new(), ..scenario.clone() };
    if !scenario.topology.uses_connectivity() {
        return array;
    }
    // Heights that were left over from another array have had no effect, and must not gain one.
    let array = Scenario { heights: None, ..array };
    let (links, positions) =
        (Some(wiring.links.clone()), graph::sites(scenario.graph_settings(), 0));
    Scenario { topology: Topology::Custom, connectivity: None, links, positions, ..array }
}

impl Planner {
    /// Checks the scenario and the options, and runs nothing yet.
    pub fn new(scenario: Scenario, options: PlanOptions) -> Result<Self> {
        PlanOptions::DURATION.check("messageS", options.message_s)?;
        PlanOptions::DURATION.check("processingS", options.processing_s)?;
        let scenario = Scenario {
            dynamics: Dynamics::Radio,
            noise: true,
            initial: None,
            pilot_s: None,
            ..scenario
        };
        let algorithms = scenario.checked_algorithms()?;
        limits::check_count(
            "nodes",
            scenario.nodes.into(),
            limits::EIGEN_NODES,
            "nodes in a plan",
        )?;
        let wiring = Arc::new(scenario.wiring(0));
        limits::check_count(
            "links",
            wiring.links.len() as u64,
            limits::PLAN_LINKS,
            "links in a plan",
        )?;
        if scenario.threshold_deg > limit::WRAPPING_DEG {
            let allowed = format!(
                "at most {} in a plan, since an array that is looser soon loses its lock",
                limit::WRAPPING_DEG
            );
            return Err(Error::value(
                "thresholdDeg",
                &number_text(scenario.threshold_deg),
                &allowed,
            ));
        }
        if [scenario.beta0, scenario.beta1, scenario.beta2] == [0.0; 3] {
            return Err(Error::field(
                "beta1",
                "beta0, beta1 and beta2 are all 0, but every oscillator wanders, and a plan rests on how much. A table of phase noise shows that only at offsets below 1 kHz.".into(),
            ));
        }
        Ok(Self {
            array: one_array(&scenario, &wiring),
            plan: Plan { slots: count_slots(&wiring.weights), plans: Vec::new() },
            job: None,
            steady_states: Vec::new(),
            locked_at: Vec::new(),
            algorithms,
            wiring,
            options,
        })
    }

    /// Runs at most this many iterations, and says whether every algorithm is planned.
    pub fn work(&mut self, iterations: u32) -> bool {
        for _ in 0..iterations {
            match &mut self.job {
                Some(Job::Steady(timing, tolerance, run)) => {
                    let Some(steady) = run.step() else { continue };
                    self.steady_states.push((*timing, *tolerance, steady));
                }
                Some(Job::Cold(start)) => {
                    let Some(locked_at) = start.step() else { continue };
                    self.locked_at.push(locked_at);
                }
                None => {}
            }
            self.job = None;
            let Some(id) = self.array.algorithms.get(self.plan.plans.len()).cloned() else { break };
            match self.schedule(&id) {
                Ok(found) => {
                    self.plan.plans.push((id, found));
                    (self.steady_states, self.locked_at) = Default::default();
                }
                Err(job) => self.job = Some(*job),
            }
        }
        self.plan.plans.len() == self.algorithms.len()
    }

    /// The algorithms that are planned so far.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    fn algorithm(&self) -> &AnyAlgorithm {
        &self.algorithms[self.plan.plans.len()]
    }

    fn protocol(&self) -> Protocol {
        let simulation = Simulation::new(
            &self.array,
            std::slice::from_ref(self.algorithm()),
            0,
            self.wiring.clone(),
        );
        let channel = self.array.channel(0, &self.wiring.links);
        let weakest =
            self.wiring.links.iter().map(|&link| channel.strength(link)).fold(f64::MAX, f64::min);
        Protocol {
            slots: self.plan.slots,
            rounds: simulation.rounds(0).unwrap_or(self.algorithm().rounds()),
            message_s: self.options.message_s,
            processing_s: self.options.processing_s,
            sample_rate_hz: self.array.sample_rate_hz,
            weakest_snr: weakest * libm::pow(10.0, self.array.snr_db / 10.0),
        }
    }

    /// The interval over which a free oscillator wanders by the threshold. The search begins there.
    fn free_running_s(&self) -> Option<f64> {
        let usual = self.array.settings();
        search::least_interval_s(|interval_s| {
            let noise = Noise::new(&Settings { interval_s, ..usual }, 1.0);
            noise.process().phase_rad2.sqrt().to_degrees() >= self.array.threshold_deg
        })
    }

    /// One algorithm's schedule or reason, or else the run that must come first.
    fn schedule(
        &self,
        id: &str,
    ) -> std::result::Result<std::result::Result<Schedule, String>, Box<Job>> {
        if let parts @ 2.. = self.wiring.parts() {
            return Ok(Err(reasons::split(parts)));
        }
        let (protocol, algorithm, wiring) = (self.protocol(), self.algorithm(), &self.wiring);
        let timed = |timing: Timing| Scenario {
            algorithms: vec![id.to_owned()],
            interval_s: timing.interval_s,
            pilot_s: Some(timing.pilot_s),
            latency_s: significant(protocol.latency_s(timing), 3, f64::round),
            ..self.array.clone()
        };
        let size = wiring.is_live.len() + wiring.links.len();
        let most_iterations = (RUN_WORK / size).clamp(RUN_ITERATIONS.0, RUN_ITERATIONS.1) as u32;

        let mut wanted = None;
        let measure = &mut |timing, tolerance| {
            wanted = Some((timing, tolerance));
            self.steady_states
                .iter()
                .find(|known| (known.0, known.1) == (timing, tolerance))
                .map(|known| known.2)
        };
        let found = Search { protocol, threshold_deg: self.array.threshold_deg, measure }
            .run(self.free_running_s());
        let (timing, steady) = match (found, wanted) {
            (Some(Ok(found)), _) => found,
            (None, Some((timing, tolerance))) => {
                let most =
                    if tolerance == search::FINE { most_iterations } else { most_iterations / 8 };
                let run = SteadyRun::new(&timed(timing), algorithm, wiring, tolerance, most);
                return Err(Job::Steady(timing, tolerance, run).into());
            }
            (Some(Err(Failure::TooWide(timing, steady))), _) => {
                return Ok(Err(reasons::too_wide(&self.array, protocol, timing, steady)));
            }
            _ => return Ok(Err(reasons::NO_ROOM.to_owned())),
        };
        if steady.is_rising {
            return Ok(Err(reasons::still_growing(most_iterations)));
        }
        let scenario = timed(timing);
        if let trial @ ..COLD_STARTS = self.locked_at.len() as u32 {
            return Err(Job::Cold(ColdStart::new(
                &scenario,
                algorithm,
                wiring,
                trial,
                most_iterations / 2,
            ))
            .into());
        }
        // A run that starts locked may flatter an algorithm that is too slow to lock, or does nothing.
        if self.locked_at.iter().all(Option::is_none) {
            return Ok(Err(reasons::never_locks(most_iterations / 2)));
        }
        Ok(Ok(Schedule { figures: self.figures(&scenario, protocol, timing, steady), scenario }))
    }

    fn figures(
        &self,
        scenario: &Scenario,
        protocol: Protocol,
        timing: Timing,
        steady: SteadyState,
    ) -> ScheduleFigures {
        let channel = scenario.channel(0, &self.wiring.links);
        let limit = Limit::of(scenario, &self.wiring, &channel, &scenario.clock_scales(0));
        let locked_at: Vec<u32> = self.locked_at.iter().flatten().copied().collect();
        let mean_iterations = f64::from(locked_at.iter().sum::<u32>()) / locked_at.len() as f64;
        let loss_db = -10.0 * libm::log10(steady.gain);
        ScheduleFigures {
            airtime: protocol.airtime(timing),
            rounds: protocol.rounds,
            pilots_s: protocol.pilots_s(timing),
            messages_s: protocol.messages_s(),
            spread_deg: steady.spread_deg,
            limit_deg: limit.spread_deg(),
            gain: steady.gain,
            gain_db: 20.0 * libm::log10(scenario.nodes.into()) - loss_db,
            loss_db,
            locked: locked_at.len() as u32,
            trials: COLD_STARTS,
            lock_s: mean_iterations * timing.interval_s,
        }
    }
}

/// For each of the scenario's algorithms and rules, the interval and pilot with the least airtime that
/// hold `threshold_deg`. It runs under radio dynamics, on the starting array and with no events.
pub fn plan(scenario: Scenario, options: PlanOptions) -> Result<Plan> {
    let mut planner = Planner::new(scenario, options)?;
    while !planner.work(u32::MAX) {}
    Ok(planner.plan)
}
