//! The world that the algorithms run in: true states, noise, faults and the order of an iteration.

use crate::algorithms::{self, Algorithm, Round, Update};
use crate::exchange::{Batch, Exchange, Outputs};
use crate::graph::{Link, Weights, Wiring};
use crate::metrics::Reading;
use crate::model::{Model, for_either_dynamics};
use crate::nodes::Nodes;
use crate::noise::{Draw, start_deviation_hz};
use crate::random::{Purpose, Stream};
use crate::scenario::{Action, Event, Scenario};
use crate::state::State;
use std::f64::consts::TAU;

/// One algorithm's copy of the array.
pub(crate) struct Run {
    pub algorithm: &'static Algorithm,
    pub update: Box<dyn Update>,
    pub nodes: Nodes,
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
        let create = |algorithm: &'static Algorithm| {
            let update = (algorithm.create)(scenario, &model, &wiring.weights);
            Run { algorithm, nodes: Nodes::new(start.clone(), update.pools()), update }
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
            measurement_offsets: vec![State::ZERO; nodes],
            exchange: Exchange::new(nodes, runs.len(), &model),
            model,
            wiring,
            runs,
        }
    }

    pub fn reading<'a>(&'a self, run: &'a Run) -> Reading<'a> {
        Reading { model: &self.model, wiring: &self.wiring, states: run.nodes.states() }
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
                    for run in &mut self.runs {
                        run.nodes.kick(
                            &self.model,
                            node as usize,
                            State::new(frequency_hz, phase_rad),
                        );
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
        if let Some(stream) = &mut self.noise_stream {
            stream.fill_normal(self.draws.as_flattened_mut().as_chunks_mut().0);
            self.disturb();
        }
        self.iterate();
    }

    /// One iteration, with one given draw for each node.
    pub fn step_with(&mut self, draws: &[Draw]) {
        self.draws.copy_from_slice(draws);
        self.disturb();
        self.iterate();
        // A step without noise draws nothing, and must not find these.
        self.draws.fill([0.0; 4]);
        self.measurement_offsets.fill(State::ZERO);
    }

    #[inline(never)]
    fn disturb(&mut self) {
        let model = self.model;
        let nodes = self.measurement_offsets.iter_mut().zip(&self.draws);
        for_either_dynamics!(model => {
            for (offset, draw) in nodes {
                let error = model.noise.estimation_error(draw);
                // The paper's oscillator wanders before it is measured; a physical one, after retuning.
                *offset = if model.physical { error } else { model.noise.wander(draw) + error };
            }
        });
    }

    fn iterate(&mut self) {
        let Self { model, wiring, draws, exchange, measurement_offsets: offsets, .. } = self;
        let round = Round {
            model,
            rewired: self.rewired || self.link_loss.is_some(),
            weights: match &mut self.link_loss {
                Some(loss) => loss.draw(wiring),
                None => &wiring.weights,
            },
            is_first: self.iteration == 0,
            rejoined: &self.rejoined,
        };
        let mut waiting = self.runs.as_mut_slice();
        while !waiting.is_empty() {
            let batch = Batch::leading(waiting.iter().map(|run| run.nodes.pools()));
            let runs;
            (runs, waiting) = waiting.split_at_mut(batch.algorithms);
            agree(&round, offsets, exchange, batch, runs);
            for (lane, Run { nodes, .. }) in runs.iter_mut().enumerate() {
                if model.physical {
                    let own =
                        exchange.lane(batch, if nodes.pools() { batch.pool_lane() } else { lane });
                    nodes.steer_toward_targets(model, wiring, draws, own);
                } else {
                    nodes.land_on_targets(model, wiring, draws);
                }
            }
        }
        self.rejoined.clear();
        self.rewired = false;
        self.iteration += 1;
    }
}

/// Gives every node of a batch's runs its target: announce, mix, refine.
fn agree(
    round: &Round,
    offsets: &[State],
    exchange: &mut Exchange,
    batch: Batch,
    runs: &mut [Run],
) {
    let model = round.model;
    // A wrapped phase cannot be compared with a prior as wide as the starting one.
    let is_plain_average = round.is_first && model.physical;
    let mut outputs = Outputs::default();
    for (lane, Run { update, nodes, .. }) in runs.iter_mut().enumerate() {
        round.rejoined.iter().for_each(|&node| nodes.rejoin(node as usize, offsets[node as usize]));
        let speakers = nodes.speakers(model, offsets, exchange.lane(batch, lane));
        if is_plain_average {
            speakers.announce_measurements();
            update.trust_measurements(round);
        } else {
            update.announce(round, speakers);
        }
        if nodes.pools() {
            let pool = exchange.lane(batch, batch.pool_lane());
            nodes.speakers(model, offsets, pool).announce_measurements();
            (outputs[lane], outputs[batch.pool_lane()]) = nodes.inboxes();
        } else {
            outputs[lane] = nodes.inboxes().0;
        }
    }
    exchange.mix(batch, round.weights, &mut outputs);
    for Run { update, nodes, .. } in runs {
        if nodes.pools() && !is_plain_average {
            update.refine(round, nodes.listeners(model));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_algorithms_than_one_walk_carries_run_as_they_do_alone() {
        for dynamics in ["paper", "physical"] {
            let base = Scenario::from_json(&format!(r#"{{"dynamics": "{dynamics}"}}"#)).unwrap();
            let states_of = |ids: &[&str]| {
                let algorithms = ids.iter().map(|id| id.to_string()).collect();
                let scenario = Scenario { algorithms, ..base.clone() };
                let wiring = Wiring::new(base.nodes as usize, crate::graph::generate(&base, 0));
                let mut simulation = Simulation::new(&scenario, 0, wiring);
                (0..20).for_each(|_| simulation.step());
                simulation.runs.iter().map(|run| run.nodes.states().to_vec()).collect::<Vec<_>>()
            };
            let ids = ["kcif", "dkf", "kcif", "dfpc", "dlms", "kf-dfpc", "dkf", "dlms"];
            assert_eq!(states_of(&ids), ids.map(|id| states_of(&[id]).remove(0)));
        }
    }
}
