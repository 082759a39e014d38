//! Paper and physical dynamics, in which a node measures itself against a perfect reference.

use super::{Draw, Model};
use crate::graph::Wiring;
use crate::math::State;

pub(crate) struct SelfMeasured {
    model: Model,
    /// y − x for each node, in this iteration.
    offsets: Vec<State>,
}

impl SelfMeasured {
    pub fn new(model: Model, nodes: usize) -> Self {
        Self { model, offsets: vec![State::ZERO; nodes] }
    }

    /// Takes an iteration's draws.
    pub fn disturb(&mut self, draws: &[Draw]) {
        let model = self.model;
        for (offset, draw) in self.offsets.iter_mut().zip(draws) {
            let error = model.noise.estimation_error(draw);
            // The paper's oscillator wanders before it is measured; a physical one, after retuning.
            *offset = if model.has_angles() { error } else { model.noise.wander(draw) + error };
        }
    }

    /// y, for each node.
    pub fn measure(&self, states: &[State], measured: &mut [State]) {
        for (measured, (&state, &offset)) in
            measured.iter_mut().zip(states.iter().zip(&self.offsets))
        {
            *measured = state + offset;
        }
    }

    /// Moves each oscillator toward its target. `own` is where each node believes that it is.
    pub fn retune(
        &self,
        wiring: &Wiring,
        draws: &[Draw],
        states: &mut [State],
        own: &[State],
        targets: &mut [State],
    ) {
        let model = self.model;
        if !model.has_angles() {
            // x ← target, and a failed node runs free.
            for node in wiring.failed.iter().map(|&node| node as usize) {
                targets[node] = states[node] + model.noise.wander(&draws[node]);
            }
            return states.copy_from_slice(targets);
        }
        for (node, state) in states.iter_mut().enumerate() {
            // x ← F·(x + (target ⊖ own)) + u
            let is_live = wiring.is_live[node];
            let correction =
                if is_live { model.difference(targets[node], own[node]) } else { State::ZERO };
            let wander = model.noise.wander(&draws[node]);
            *state = model.normalize(model.coast(*state + correction) + wander);
        }
    }
}
