//! The world that the algorithms run in: true states, draws, faults and time. This is the only place
//! where true states and algorithms meet.

mod draws;
mod history;
mod iteration;
mod last_iteration;
mod run;

pub(crate) use draws::Draws;
pub(crate) use history::History;
pub(crate) use iteration::{step, work};
pub(crate) use run::Run;

use crate::algorithms::{Method, Nodes};
use crate::graph::{HeardLinks, Wiring};
use crate::math::{Purpose, State, Stream};
use crate::physics::{Aim, Dynamics, Model, Radio, SelfMeasured, Sway};
use crate::scenario::{Action, AnyAlgorithm, Event, Scenario};
use iteration::{RadioWorld, SelfMeasuredWorld};
use std::f64::consts::TAU;
use std::sync::Arc;

/// The physics of one kind of dynamics, and the algorithms in the form that it needs.
#[allow(clippy::large_enum_variant, reason = "there is one in each simulation")]
#[derive(Clone)]
enum World {
    SelfMeasured(SelfMeasuredWorld),
    Radio(RadioWorld),
}

#[derive(Clone)]
pub(crate) struct Simulation {
    /// The last one that has begun.
    pub iteration: u32,
    pub model: Model,
    /// Shared with other simulations of the same trial, until an event changes it.
    pub wiring: Arc<Wiring>,
    /// One for each algorithm. Elsewhere, `run` is a place in this list.
    pub runs: Vec<Run>,
    /// False for a noise-free twin, which steps beside noisy simulations.
    pub takes_draws: bool,
    /// Events yet to happen, the next one last.
    upcoming: Vec<Event>,
    heard: HeardLinks,
    world: World,
}

pub(crate) fn starting_states(scenario: &Scenario, trial: u32, model: &Model) -> Vec<State> {
    if let Some(given) = &scenario.initial {
        let pairs = given.frequency_hz.iter().zip(&given.phase_rad);
        return pairs.map(|(&hz, &rad)| model.normalize(State::new(hz, rad))).collect();
    }
    let mut stream = Stream::new(scenario.seed, trial, Purpose::Start);
    let mut draw = || State::new(model.noise.start_hz * stream.normal(), TAU * stream.uniform());
    (0..scenario.nodes).map(|_| model.normalize(draw())).collect()
}

impl Simulation {
    /// Iteration 0 of a checked scenario on an untouched `wiring`, before any event.
    pub fn new(
        scenario: &Scenario,
        algorithms: &[AnyAlgorithm],
        trial: u32,
        wiring: Arc<Wiring>,
    ) -> Self {
        let (nodes, links) = (scenario.nodes as usize, &wiring.links);
        let model = scenario.model(links);
        let (settings, clock_scales) = (scenario.settings(), scenario.clock_scales(trial));
        let (setup, states) = (
            scenario.setup(&model, &wiring, &clock_scales),
            starting_states(scenario, trial, &model),
        );
        let stream = |purpose| Stream::new(scenario.seed, trial, purpose);
        let world = match scenario.dynamics {
            Dynamics::Radio => {
                let start = |algorithm: &AnyAlgorithm| match algorithm {
                    AnyAlgorithm::BuiltIn(algorithm) => algorithm.on_links(&setup),
                    AnyAlgorithm::Rule(rule) => rule.on_links(&setup, stream(Purpose::Rules)),
                };
                World::Radio(RadioWorld {
                    methods: algorithms.iter().map(start).collect(),
                    physics: Radio::new(
                        model,
                        &settings,
                        scenario.channel(trial, links),
                        clock_scales,
                    ),
                    sway: Aim::of(&settings)
                        .map(|aim| Sway::new(aim, &settings, nodes, stream(Purpose::Sway))),
                })
            }
            Dynamics::Paper | Dynamics::Physical => {
                let start = |algorithm: &AnyAlgorithm| match algorithm {
                    AnyAlgorithm::BuiltIn(algorithm) => algorithm.on_nodes(&setup),
                    AnyAlgorithm::Rule(rule) => rule.on_nodes(&setup, stream(Purpose::Rules)),
                };
                World::SelfMeasured(SelfMeasuredWorld {
                    physics: SelfMeasured::new(model, nodes),
                    methods: algorithms.iter().map(|it| (start(it), Nodes::new(nodes))).collect(),
                })
            }
        };
        let loss = || (scenario.link_loss, stream(Purpose::LinkLoss));
        Self {
            iteration: 0,
            runs: algorithms.iter().map(|it| Run::new(&states, it.built_in().is_none())).collect(),
            takes_draws: true,
            upcoming: scenario.events_in_order().into_iter().rev().collect(),
            heard: HeardLinks::new(&wiring, (scenario.link_loss > 0.0).then(loss)),
            world,
            model,
            wiring,
        }
    }

    /// The algorithm of one run, to be read.
    pub fn method(&self, run: usize) -> &dyn Method {
        match &self.world {
            World::Radio(world) => &*world.methods[run],
            World::SelfMeasured(world) => &*world.methods[run].0,
        }
    }

    /// One run's rounds of talk in an iteration, if the live graph decides them.
    pub fn rounds(&self, run: usize) -> Option<u32> {
        self.method(run).weighting()?.rounds(&self.wiring.weights)
    }

    /// Ends one run. Later runs move down.
    pub fn remove(&mut self, run: usize) {
        self.runs.remove(run);
        match &mut self.world {
            World::Radio(world) => drop(world.methods.remove(run)),
            World::SelfMeasured(world) => drop(world.methods.remove(run)),
        }
    }

    /// The links and the clocks, under radio dynamics.
    pub fn radio(&self) -> Option<&Radio> {
        match &self.world {
            World::Radio(world) => Some(&world.physics),
            World::SelfMeasured(_) => None,
        }
    }

    /// What sway adds to each node's phase error. It is empty for nodes that stand still.
    pub fn aim_errors_rad(&self) -> &[f64] {
        match &self.world {
            World::Radio(RadioWorld { sway: Some(sway), .. }) => &sway.aim_errors_rad,
            _ => &[],
        }
    }

    /// How many links the next iteration measures.
    pub fn measured_links(&self) -> usize {
        self.radio().map_or(0, |_| self.wiring.links.len())
    }

    /// A sum over one run's filters that stops changing when their gains do.
    pub fn filtered_rad2(&self, run: usize) -> f64 {
        match &self.world {
            World::Radio(world) => world.filtered_rad2(run, self.wiring.links.len()),
            World::SelfMeasured(world) => world.filtered_rad2(run, &self.wiring),
        }
    }

    /// Jumps to the gains that one run would end with. They are known under paper dynamics only.
    pub fn settle_gains(&mut self, run: usize) {
        if let (World::SelfMeasured(world), Dynamics::Paper) =
            (&mut self.world, self.model.dynamics)
        {
            world.methods[run].0.filters_mut().settle(&self.model, &self.wiring.weights);
        }
    }

    /// Whether no event is still to come, or still to be felt by the algorithms.
    pub fn is_past_events(&self) -> bool {
        self.upcoming.is_empty() && self.wiring.changes.origins.is_none()
    }

    /// Whether events changed the links just before the last iteration that has begun.
    pub fn has_relinked(&self) -> bool {
        self.heard.changes.origins.is_some()
    }

    /// Has `event` happen after any others of its iteration.
    pub fn schedule(&mut self, event: Event) {
        self.upcoming.insert(self.upcoming.partition_point(|other| other.at > event.at), event);
    }

    /// Lets the events of this iteration happen. Call it after the iteration has been read.
    pub fn apply_due_events(&mut self) {
        let (now, mut is_rewired) = (self.iteration, false);
        while let Some(event) = self.upcoming.pop_if(|event| event.at == now) {
            is_rewired |= !matches!(event.action, Action::Kick { .. });
            match event.action {
                Action::Cut { a, b } => Arc::make_mut(&mut self.wiring).set_link(a, b, false),
                Action::Link { a, b } => Arc::make_mut(&mut self.wiring).set_link(a, b, true),
                Action::Fail { node } => Arc::make_mut(&mut self.wiring).set_node(node, false),
                Action::Join { node } => Arc::make_mut(&mut self.wiring).set_node(node, true),
                Action::Kick { node, phase_rad, frequency_hz } => {
                    for run in self.runs.iter_mut().filter(|run| !run.has_diverged()) {
                        let state = &mut run.states[node as usize];
                        *state = self.model.normalize(*state + State::new(frequency_hz, phase_rad));
                    }
                }
            }
        }
        if is_rewired {
            Arc::make_mut(&mut self.wiring).refresh();
        }
    }
}
