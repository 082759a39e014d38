//! Radio dynamics, in which a node can only measure how a neighbour differs from it.

use super::{Channel, Draw, LinkDraw, Model};
use crate::graph::Link;
use crate::math::State;

pub(crate) struct Radio {
    model: Model,
    pub channel: Channel,
    /// 1/g for each live link: its measurements' variance over that of a link of median length.
    pub weakness: Vec<f64>,
    /// For each live link, (e_f, e_θ) and (0, bias).
    deviations_and_biases: Vec<(State, State)>,
    /// What this iteration adds to each link's measurement, and u for each node.
    errors: Vec<State>,
    wander: Vec<State>,
    last_jitter_rad: Vec<f64>,
}

impl Radio {
    pub fn new(model: Model, channel: Channel, nodes: usize, links: &[Link]) -> Self {
        let mut radio = Self {
            model,
            channel,
            weakness: Vec::new(),
            deviations_and_biases: Vec::new(),
            errors: Vec::new(),
            wander: vec![State::ZERO; nodes],
            last_jitter_rad: vec![0.0; nodes],
        };
        radio.set_links(links);
        radio
    }

    pub fn set_links(&mut self, links: &[Link]) {
        let usual = State::new(self.model.noise.estimate_hz, self.model.noise.estimate_rad);
        self.weakness = links.iter().map(|&link| 1.0 / self.channel.strength(link)).collect();
        let describe = |(&link, weakness): (&Link, &f64)| {
            (usual * weakness.sqrt(), State::new(0.0, self.channel.bias_rad(link)))
        };
        self.deviations_and_biases = links.iter().zip(&self.weakness).map(describe).collect();
        self.errors.resize(links.len(), State::ZERO);
    }

    /// Takes an iteration's draws.
    pub fn disturb(&mut self, draws: &[Draw], link_draws: &[LinkDraw]) {
        let noise = self.model.noise;
        let nodes = self.wander.iter_mut().zip(&mut self.last_jitter_rad);
        for ((wander, last_rad), draw) in nodes.zip(draws) {
            // Jitter does not build up: each iteration's replaces the last.
            let jitter_rad = noise.jitter_rad * draw[2];
            *wander = noise.wander(draw) + State::new(0.0, jitter_rad - *last_rad);
            *last_rad = jitter_rad;
        }
        let links = self.errors.iter_mut().zip(&self.deviations_and_biases);
        for ((error, &(deviation, bias)), &[z0, z1]) in links.zip(link_draws) {
            *error = deviation * State::new(z0, z1) + bias;
        }
    }

    /// y_ab = (x_b ⊖ x_a) + error, for each live link (a, b).
    pub fn measure(&self, links: &[Link], states: &[State], measured: &mut Vec<State>) {
        measured.clear();
        measured.extend(links.iter().zip(&self.errors).map(|(&[a, b], &error)| {
            (states[b as usize] - states[a as usize] + error).without_turns()
        }));
    }

    /// x ← F·(x + c) + u
    pub fn retune(&self, states: &mut [State], corrections: &[State]) {
        let model = self.model;
        for (state, (&correction, &wander)) in
            states.iter_mut().zip(corrections.iter().zip(&self.wander))
        {
            *state = model.normalize((model.coast(*state + correction) + wander).without_turns());
        }
    }
}
