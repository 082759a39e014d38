//! The world that the algorithms run in: true states, draws, faults and time.

mod dice;
mod history;
mod iteration;
mod run;

pub(crate) use dice::Dice;
pub(crate) use history::History;
pub(crate) use run::Run;

use crate::algorithms::{Algorithm, Exchange, Method, Round, Setup, Talk};
use crate::graph::{Hearing, Wiring};
use crate::math::{Purpose, State, Stream};
use crate::physics::{Channel, Draw, LinkDraw, Model, Radio, SelfMeasured};
use crate::scenario::{Action, Entrant, Event, Scenario};
use std::f64::consts::TAU;
use std::rc::Rc;

/// The physics, and the memory that all algorithms use in turn.
enum World {
    SelfMeasured(SelfMeasured),
    Radio { physics: Box<Radio>, measured: Vec<State>, corrections: Vec<State> },
}

pub(crate) struct Simulation {
    pub iteration: u32,
    pub model: Model,
    /// Shared with other simulations of the same trial, until an event changes it.
    pub wiring: Rc<Wiring>,
    pub runs: Vec<Run>,
    /// Events yet to happen, the next one last.
    upcoming: Vec<Event>,
    hearing: Hearing,
    world: World,
}

fn starting_states(scenario: &Scenario, trial: u32, model: &Model) -> Vec<State> {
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
        Self::with_methods(scenario, entrants, trial, wiring, Algorithm::start)
    }

    /// The same, with each built-in algorithm begun by `start`.
    pub fn with_methods(
        scenario: &Scenario,
        entrants: &[Entrant],
        trial: u32,
        wiring: Rc<Wiring>,
        start: fn(&Algorithm, &Setup) -> Method,
    ) -> Self {
        let nodes = scenario.nodes as usize;
        let model = scenario.model(&wiring.links);
        let states = starting_states(scenario, trial, &model);
        let setup = scenario.setup(&model, &wiring);
        let run = |entrant: &Entrant| match *entrant {
            Entrant::BuiltIn(algorithm) => {
                Run::new(Some(algorithm), start(algorithm, &setup), &states)
            }
            Entrant::Rule(ref rule) => {
                let stream = Stream::new(scenario.seed, trial, Purpose::Rules);
                Run::new(None, rule.start(&setup, stream), &states)
            }
        };
        let world = if model.is_radio() {
            let channel = scenario.channel(trial, &wiring.links);
            let physics = Box::new(Radio::new(model, channel, nodes, &wiring.links));
            World::Radio { physics, measured: Vec::new(), corrections: vec![State::ZERO; nodes] }
        } else {
            World::SelfMeasured(SelfMeasured::new(model, nodes))
        };
        let loss = || (scenario.link_loss, Stream::new(scenario.seed, trial, Purpose::LinkLoss));
        Self {
            iteration: 0,
            runs: entrants.iter().map(run).collect(),
            upcoming: scenario.events_in_order().into_iter().rev().collect(),
            hearing: Hearing::new(&wiring, (scenario.link_loss > 0.0).then(loss)),
            world,
            model,
            wiring,
        }
    }

    /// The links' strengths and biases, under radio dynamics.
    pub fn channel(&self) -> Option<&Channel> {
        match &self.world {
            World::Radio { physics, .. } => Some(&physics.channel),
            World::SelfMeasured(_) => None,
        }
    }

    /// How many links the next iteration measures.
    pub fn measured_links(&self) -> usize {
        if self.model.is_radio() { self.wiring.links.len() } else { 0 }
    }

    /// Whether no event is still to come, or still to be felt by the algorithms.
    pub fn is_past_events(&self) -> bool {
        self.upcoming.is_empty() && self.wiring.changes.origins.is_none()
    }

    /// Makes `event`, whose time must be now, the next to happen.
    pub fn schedule_now(&mut self, event: Event) {
        self.upcoming.push(event);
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

    /// One iteration, with a draw for each node and for each of the `measured_links`.
    pub fn step(&mut self, draws: &[Draw], link_draws: &[LinkDraw], exchange: &mut Exchange) {
        let mut talk = Talk::new(exchange);
        self.begin_step(draws, link_draws, &mut talk);
        talk.deliver();
        self.end_step(draws);
    }

    /// The half of a step before the nodes hear each other. Several simulations may share `talk`.
    pub fn begin_step<'a>(
        &'a mut self,
        draws: &[Draw],
        link_draws: &[LinkDraw],
        talk: &mut Talk<'a>,
    ) {
        self.iteration += 1;
        self.hearing.advance(&self.wiring);
        let round = round(self.iteration, &self.model, &self.wiring, &self.hearing);
        match &mut self.world {
            World::SelfMeasured(physics) => {
                physics.disturb(draws);
                talk.go_on_with(round.weights, round.model.has_angles());
                iteration::speak(&round, physics, &mut self.runs, talk);
            }
            World::Radio { physics, .. } => {
                if round.origins.is_some() {
                    physics.set_links(round.links);
                }
                physics.disturb(draws, link_draws);
            }
        }
    }

    /// The other half, once the talk has been delivered.
    pub fn end_step(&mut self, draws: &[Draw]) {
        let round = round(self.iteration, &self.model, &self.wiring, &self.hearing);
        match &mut self.world {
            World::SelfMeasured(physics) => {
                iteration::decide(&round, &self.wiring, physics, draws, &mut self.runs);
            }
            World::Radio { physics, measured, corrections } => {
                let round = Round { weakness: &physics.weakness, ..round };
                iteration::on_links(&round, physics, measured, corrections, &mut self.runs);
            }
        }
        if self.wiring.changes.origins.is_some() {
            Rc::make_mut(&mut self.wiring).changes = Default::default();
        }
    }
}

fn round<'a>(
    iteration: u32,
    model: &'a Model,
    wiring: &'a Wiring,
    hearing: &'a Hearing,
) -> Round<'a> {
    Round {
        model,
        iteration,
        is_rewired: hearing.is_rewired,
        weights: hearing.weights(wiring),
        failed: &wiring.failed,
        rejoined: &wiring.changes.rejoined,
        links: &wiring.links,
        contacts: &hearing.contacts,
        origins: wiring.changes.origins.as_deref(),
        weakness: &[],
    }
}
