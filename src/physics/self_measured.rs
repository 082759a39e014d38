//! Paper and physical dynamics, in which a node measures itself against a perfect reference.

use super::model::Model;
use super::noise::Draw;
use crate::math::State;

#[derive(Clone)]
pub(crate) struct SelfMeasured {
    pub model: Model,
    /// What this iteration adds to each node's measurement, and to its oscillator.
    errors: Vec<State>,
    wander: Vec<State>,
}

impl SelfMeasured {
    pub fn new(model: Model, nodes: usize) -> Self {
        Self { model, errors: vec![State::ZERO; nodes], wander: vec![State::ZERO; nodes] }
    }

    /// Takes an iteration's draws.
    pub fn disturb(&mut self, draws: &[Draw]) {
        let model = self.model;
        for ((error, wander), draw) in self.errors.iter_mut().zip(&mut self.wander).zip(draws) {
            let estimation_error = model.noise.estimation_error(draw);
            *wander = model.noise.wander(draw);
            // The paper's oscillator wanders before it is measured; a physical one, after retuning.
            *error = if model.has_angles() { estimation_error } else { *wander + estimation_error };
        }
    }

    /// y = x + error, for each node.
    pub fn measure(&self, states: &[State], measured: &mut [State]) {
        for (measured, (&state, &error)) in measured.iter_mut().zip(states.iter().zip(&self.errors))
        {
            *measured = state + error;
        }
    }

    /// A node's state as it was measured, given its state before the last iteration.
    pub fn when_measured(&self, before: State, node: usize) -> State {
        if self.model.has_angles() { before } else { before + self.wander[node] }
    }

    /// Moves each oscillator toward its target. `own` is where each node believes that it is. The
    /// nodes that have `failed`, given in order, run free.
    pub fn retune(
        &self,
        failed: &[u32],
        states: &[State],
        own: &[State],
        targets: &[State],
        next: &mut [State],
    ) {
        let (model, mut first) = (self.model, 0);
        for end in failed.iter().map(|&node| node as usize).chain([states.len()]) {
            let live = first..end;
            if model.has_angles() {
                for node in live {
                    // x ← F·(x + (target ⊖ own)) + u
                    let corrected = states[node] + model.difference(targets[node], own[node]);
                    next[node] = model.normalize(model.coast(corrected) + self.wander[node]);
                }
            } else {
                // x ← target
                next[live.clone()].copy_from_slice(&targets[live]);
            }
            if let Some(&state) = states.get(end) {
                // x ← F·x + u
                next[end] = model.normalize(model.coast(state) + self.wander[end]);
            }
            first = end + 1;
        }
    }
}
