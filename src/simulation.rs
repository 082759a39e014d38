//! The world that the algorithms run in: true states, noise, faults and the order of an iteration.

use crate::algorithms::{self, Algorithm, Knowledge, Round, Update};
use crate::exchange::Exchange;
use crate::graph::{Link, Weights, Wiring};
use crate::metrics::Reading;
use crate::model::Model;
use crate::noise::{Draw, start_deviation_hz};
use crate::random::{Purpose, Stream};
use crate::scenario::{Action, Event, Scenario};
use crate::state::{self, State};
use std::f64::consts::{PI, TAU};

/// One algorithm's copy of the array.
pub(crate) struct Run {
    pub algorithm: &'static Algorithm,
    pub update: Box<dyn Update>,
    pub states: Vec<State>,
    knowledge: Knowledge,
}

impl AsMut<Knowledge> for Run {
    fn as_mut(&mut self) -> &mut Knowledge {
        &mut self.knowledge
    }
}

/// The links that survive one iteration's loss.
struct LinkLoss {
    probability: f64,
    stream: Stream,
    links: Vec<Link>,
    weights: Weights,
}

impl LinkLoss {
    fn draw(&mut self, wiring: &Wiring) -> &Weights {
        self.links.clear();
        self.links
            .extend(wiring.links.iter().filter(|_| self.stream.uniform() >= self.probability));
        self.weights.rebuild(wiring.is_live.len(), &self.links);
        &self.weights
    }
}

pub(crate) struct Simulation {
    pub iteration: u32,
    pub model: Model,
    pub wiring: Wiring,
    pub runs: Vec<Run>,
    /// Events yet to happen, the next one last.
    upcoming: Vec<Event>,
    rejoined: Vec<u32>,
    rewired: bool,
    noise_stream: Option<Stream>,
    link_loss: Option<LinkLoss>,
    draws: Vec<Draw>,
    /// u, for each node.
    wander: Vec<State>,
    /// y − x, for each node.
    measurement_offsets: Vec<State>,
    exchange: Exchange,
}

fn starting_states(scenario: &Scenario, trial: u32) -> Vec<State> {
    if let Some(given) = &scenario.initial {
        let pairs = given.frequency_hz.iter().zip(&given.phase_rad);
        return pairs.map(|(&hz, &rad)| State::new(hz, rad)).collect();
    }
    let mut stream = Stream::new(scenario.seed, trial, Purpose::Start);
    let deviation_hz = start_deviation_hz(scenario);
    let draw = |_| State::new(deviation_hz * stream.normal(), TAU * stream.uniform());
    (0..scenario.nodes).map(draw).collect()
}

impl Simulation {
    /// Iteration 0 of a checked scenario on an untouched `wiring`, before any event.
    pub fn new(scenario: &Scenario, trial: u32, wiring: Wiring) -> Self {
        let nodes = scenario.nodes as usize;
        let model = Model::new(scenario, 2.0 * wiring.links.len() as f64 / nodes as f64);
        let mut start = starting_states(scenario, trial);
        start.iter_mut().for_each(|state| *state = model.normalize(*state));
        let blank = || vec![State::ZERO; nodes];
        let create = |algorithm: &'static Algorithm| {
            let update = (algorithm.create)(scenario, &model, &wiring.weights);
            let knowledge = Knowledge {
                measured: blank(),
                prior: vec![State::new(0.0, PI); nodes],
                announced: blank(),
                target: blank(),
                pooled: if update.pools() { blank() } else { Vec::new() },
            };
            Run { algorithm, update, states: start.clone(), knowledge }
        };
        let runs: Vec<Run> =
            scenario.algorithms.iter().filter_map(|id| algorithms::find(id)).map(create).collect();
        let stream = |purpose| Stream::new(scenario.seed, trial, purpose);
        Self {
            iteration: 0,
            upcoming: scenario.events_in_order().into_iter().rev().collect(),
            rejoined: Vec::new(),
            rewired: false,
            noise_stream: scenario.noise.then(|| stream(Purpose::Noise)),
            link_loss: (scenario.link_loss > 0.0).then(|| LinkLoss {
                probability: scenario.link_loss,
                stream: stream(Purpose::LinkLoss),
                links: wiring.links.clone(),
                weights: wiring.weights.clone(),
            }),
            draws: vec![[0.0; 4]; nodes],
            wander: blank(),
            measurement_offsets: blank(),
            exchange: Exchange::new(nodes, runs.len(), &model),
            model,
            wiring,
            runs,
        }
    }

    pub fn reading<'a>(&'a self, run: &'a Run) -> Reading<'a> {
        Reading { model: &self.model, wiring: &self.wiring, states: &run.states }
    }

    /// Whether no event is still to come, or still to be felt by the algorithms.
    pub fn is_past_events(&self) -> bool {
        self.upcoming.is_empty() && !self.rewired
    }

    /// Makes `event`, whose time must be now, the next to happen.
    pub fn schedule_now(&mut self, event: Event) {
        self.upcoming.push(event);
    }

    /// Lets the events of this iteration happen. Call it after the iteration has been read.
    pub fn apply_due_events(&mut self) {
        let (now, mut changed) = (self.iteration, false);
        while let Some(event) = self.upcoming.pop_if(|event| event.at == now) {
            changed |= !matches!(event.action, Action::Kick { .. });
            match event.action {
                Action::Cut { a, b } => self.wiring.set_link(a, b, false),
                Action::Link { a, b } => self.wiring.set_link(a, b, true),
                Action::Fail { node } => self.wiring.is_live[node as usize] = false,
                Action::Join { node } => {
                    if !std::mem::replace(&mut self.wiring.is_live[node as usize], true) {
                        self.rejoined.push(node);
                    }
                }
                Action::Kick { node, phase_rad, frequency_hz } => {
                    for state in self.runs.iter_mut().map(|run| &mut run.states[node as usize]) {
                        *state = self.model.normalize(*state + State::new(frequency_hz, phase_rad));
                    }
                }
            }
        }
        if changed {
            self.wiring.refresh();
            self.rewired = true;
        }
    }

    /// One iteration, with the scenario's own draws.
    pub fn step(&mut self) {
        match &mut self.noise_stream {
            Some(stream) => stream.fill_normal(self.draws.as_flattened_mut().as_chunks_mut().0),
            None => self.draws.fill([0.0; 4]),
        }
        self.iterate();
    }

    /// One iteration, with one given draw for each node.
    pub fn step_with(&mut self, draws: &[Draw]) {
        self.draws.copy_from_slice(draws);
        self.iterate();
    }

    #[inline(never)]
    fn disturb(&mut self) {
        let Model { noise, physical, .. } = self.model;
        let outputs = self.wander.iter_mut().zip(&mut self.measurement_offsets);
        for ((wander, offset), draw) in outputs.zip(&self.draws) {
            let error = noise.estimation_error(draw);
            *wander = noise.wander(draw);
            // The paper's oscillator wanders before it is measured; a physical one, after retuning.
            *offset = if physical { error } else { *wander + error };
        }
    }

    fn iterate(&mut self) {
        self.disturb();
        let round = Round {
            model: &self.model,
            rewired: self.rewired || self.link_loss.is_some(),
            weights: match &mut self.link_loss {
                Some(loss) => loss.draw(&self.wiring),
                None => &self.wiring.weights,
            },
            is_first: self.iteration == 0,
            rejoined: &self.rejoined,
        };
        // A wrapped phase cannot be compared with a prior as wide as the starting one.
        let is_plain_average = round.is_first && round.model.physical;
        for run in &mut self.runs {
            run.measure(&self.measurement_offsets, round.rejoined);
            if is_plain_average {
                run.knowledge.announced.copy_from_slice(&run.knowledge.measured);
                run.update.trust_measurements(&round);
            } else {
                run.update.announce(&round, &mut run.knowledge);
            }
        }
        self.exchange.mix(round.weights, &mut self.runs);
        for run in &mut self.runs {
            if !is_plain_average {
                run.update.refine(&round, &mut run.knowledge);
            }
            run.retune(self.model, &self.wiring, &self.wander);
        }
        self.rejoined.clear();
        self.rewired = false;
        self.iteration += 1;
    }
}

impl Run {
    fn measure(&mut self, offsets: &[State], rejoined: &[u32]) {
        let Knowledge { measured, prior, .. } = &mut self.knowledge;
        state::add_each(measured, &self.states, offsets);
        rejoined.iter().for_each(|&node| prior[node as usize] = measured[node as usize]);
    }

    /// Moves the oscillators, and makes each target the next iteration's prior.
    fn retune(&mut self, model: Model, wiring: &Wiring, wander: &[State]) {
        if model.physical {
            let (own, target) = (self.update.own(&self.knowledge), &self.knowledge.target);
            for (node, state) in self.states.iter_mut().enumerate() {
                let is_live = wiring.is_live[node];
                let correction =
                    if is_live { model.difference(target[node], own[node]) } else { State::ZERO };
                // x ← F·(x + (target ⊖ own)) + u
                *state = model.normalize(model.coast(*state + correction) + wander[node]);
            }
            let Knowledge { prior, target, .. } = &mut self.knowledge;
            for (prior, &belief) in prior.iter_mut().zip(&*target) {
                *prior = model.normalize(model.coast(belief));
            }
        } else {
            let Knowledge { prior, target, .. } = &mut self.knowledge;
            for node in wiring.failed.iter().map(|&node| node as usize) {
                target[node] = self.states[node] + wander[node];
            }
            // x ← target
            self.states.copy_from_slice(target);
            std::mem::swap(prior, target);
        }
    }
}
