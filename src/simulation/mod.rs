//! The world that the algorithms run in: true states, draws, faults and time. This is the only place
//! where true states and algorithms meet.

mod draws;
mod history;
mod radio;
mod run;
mod self_measured;

pub(crate) use draws::Draws;
pub(crate) use history::History;
pub(crate) use run::Run;

use crate::algorithms::{Exchange, Method, Nodes, Pausable, Progress, Round};
use crate::graph::{Hearing, Wiring};
use crate::math::{Purpose, State, Stream};
use crate::physics::{Channel, Dynamics, Model, Radio, SelfMeasured};
use crate::scenario::{Action, Entrant, Event, Scenario};
use radio::RadioWorld;
use self_measured::{SelfMeasuredWorld, Turn};
use smallvec::SmallVec;
use std::f64::consts::TAU;
use std::rc::Rc;

/// The physics of one kind of dynamics, and the algorithms in the form that it needs.
#[allow(clippy::large_enum_variant, reason = "there is one in each simulation")]
enum World {
    SelfMeasured(SelfMeasuredWorld),
    Radio(RadioWorld),
}

pub(crate) struct Simulation {
    /// The last one that has begun.
    pub iteration: u32,
    pub model: Model,
    /// Shared with other simulations of the same trial, until an event changes it.
    pub wiring: Rc<Wiring>,
    /// One for each algorithm. Its place here is its lane.
    pub runs: Vec<Run>,
    /// False for a noise-free twin, which steps beside noisy simulations.
    pub takes_draws: bool,
    /// Events yet to happen, the next one last.
    upcoming: Vec<Event>,
    hearing: Hearing,
    world: World,
}

/// One iteration of each simulation, all on the same draws.
pub(crate) fn step<'a>(
    simulations: impl IntoIterator<Item = &'a mut Simulation>,
    draws: &'a Draws,
    exchange: &mut Exchange,
) {
    let mut progress = Progress::default();
    progress.allow(u64::MAX);
    work(simulations, draws, exchange, &mut progress).expect("it has no end to its allowance");
}

/// As [`step`], but as far as `progress` allows. Call it again, with the same draws, until it ends.
pub(crate) fn work<'a>(
    simulations: impl IntoIterator<Item = &'a mut Simulation>,
    draws: &'a Draws,
    exchange: &mut Exchange,
    progress: &mut Progress,
) -> Pausable {
    let mut turns = SmallVec::<[Turn; 4]>::new();
    for Simulation { iteration, model, wiring, runs, takes_draws, hearing, world, .. } in
        simulations
    {
        if progress.is_due(wiring.links.len() as u64)? {
            *iteration += 1;
            hearing.advance(wiring);
        }
        let (round, draws) =
            (Round::new(*iteration, model, wiring, hearing), takes_draws.then_some(draws));
        match world {
            World::Radio(world) => world.iterate(&round, draws, runs, progress)?,
            World::SelfMeasured(world) => turns.push(Turn { world, round, draws, runs }),
        }
    }
    if !turns.is_empty() {
        self_measured::iterate(&mut turns, exchange, progress)?;
    }
    Ok(())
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
    pub fn new(scenario: &Scenario, entrants: &[Entrant], trial: u32, wiring: Rc<Wiring>) -> Self {
        let (nodes, links) = (scenario.nodes as usize, &wiring.links);
        let model = scenario.model(links);
        let (setup, states) =
            (scenario.setup(&model, &wiring), starting_states(scenario, trial, &model));
        let stream = |purpose| Stream::new(scenario.seed, trial, purpose);
        let world = match scenario.dynamics {
            Dynamics::Radio => {
                let start = |entrant: &Entrant| match entrant {
                    Entrant::BuiltIn(algorithm) => algorithm.on_links(&setup),
                    Entrant::Rule(rule) => rule.on_links(&setup, stream(Purpose::Rules)),
                };
                World::Radio(RadioWorld {
                    physics: Radio::new(
                        model,
                        &scenario.settings(),
                        scenario.channel(trial, links),
                        nodes,
                    ),
                    methods: entrants.iter().map(start).collect(),
                })
            }
            Dynamics::Paper | Dynamics::Physical => {
                let start = |entrant: &Entrant| match entrant {
                    Entrant::BuiltIn(algorithm) => algorithm.on_nodes(&setup),
                    Entrant::Rule(rule) => rule.on_nodes(&setup, stream(Purpose::Rules)),
                };
                World::SelfMeasured(SelfMeasuredWorld {
                    physics: SelfMeasured::new(model, nodes),
                    methods: entrants.iter().map(|it| (start(it), Nodes::new(nodes))).collect(),
                })
            }
        };
        let loss = || (scenario.link_loss, stream(Purpose::LinkLoss));
        Self {
            iteration: 0,
            runs: entrants.iter().map(|it| Run::new(&states, it.built_in().is_none())).collect(),
            takes_draws: true,
            upcoming: scenario.events_in_order().into_iter().rev().collect(),
            hearing: Hearing::new(&wiring, (scenario.link_loss > 0.0).then(loss)),
            world,
            model,
            wiring,
        }
    }

    /// The algorithm of one run, to be read.
    pub fn method(&self, lane: usize) -> &dyn Method {
        match &self.world {
            World::Radio(world) => &*world.methods[lane],
            World::SelfMeasured(world) => &*world.methods[lane].0,
        }
    }

    /// One run's rounds of talk in an iteration, if the live graph decides them.
    pub fn rounds(&self, lane: usize) -> Option<u32> {
        self.method(lane).combine()?.rounds(&self.wiring.weights)
    }

    /// Ends one run. Later lanes move down.
    pub fn remove(&mut self, lane: usize) {
        self.runs.remove(lane);
        match &mut self.world {
            World::Radio(world) => drop(world.methods.remove(lane)),
            World::SelfMeasured(world) => drop(world.methods.remove(lane)),
        }
    }

    /// The links' strengths and biases, where links are measured.
    pub fn channel(&self) -> Option<&Channel> {
        match &self.world {
            World::Radio(world) => Some(&world.physics.channel),
            World::SelfMeasured(_) => None,
        }
    }

    /// How many links the next iteration measures.
    pub fn measured_links(&self) -> usize {
        self.channel().map_or(0, |_| self.wiring.links.len())
    }

    /// A sum over one run's filters that stops changing when their gains do.
    pub fn filtered_rad2(&self, lane: usize) -> f64 {
        match &self.world {
            World::Radio(world) => world.filtered_rad2(lane, self.wiring.links.len()),
            World::SelfMeasured(world) => world.filtered_rad2(lane, &self.wiring),
        }
    }

    /// Jumps to the gains that one run would end with. They are known under paper dynamics only.
    pub fn settle_gains(&mut self, lane: usize) {
        if let (World::SelfMeasured(world), Dynamics::Paper) =
            (&mut self.world, self.model.dynamics)
        {
            world.methods[lane].0.filters_mut().settle(&self.model, &self.wiring.weights);
        }
    }

    /// Whether no event is still to come, or still to be felt by the algorithms.
    pub fn is_past_events(&self) -> bool {
        self.upcoming.is_empty() && self.wiring.changes.origins.is_none()
    }

    /// Whether events changed the links just before the last iteration that has begun.
    pub fn has_relinked(&self) -> bool {
        self.hearing.changes.origins.is_some()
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
                Action::Cut { a, b } => Rc::make_mut(&mut self.wiring).set_link(a, b, false),
                Action::Link { a, b } => Rc::make_mut(&mut self.wiring).set_link(a, b, true),
                Action::Fail { node } => Rc::make_mut(&mut self.wiring).set_node(node, false),
                Action::Join { node } => Rc::make_mut(&mut self.wiring).set_node(node, true),
                Action::Kick { node, phase_rad, frequency_hz } => {
                    for run in self.runs.iter_mut().filter(|run| !run.has_diverged()) {
                        let state = &mut run.states[node as usize];
                        *state = self.model.normalize(*state + State::new(frequency_hz, phase_rad));
                    }
                }
            }
        }
        if is_rewired {
            Rc::make_mut(&mut self.wiring).refresh();
        }
    }
}
