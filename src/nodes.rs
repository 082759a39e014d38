//! One algorithm's nodes: their true states, and the narrow view of them that the algorithm gets.
//!
//! A measurement is worked out where it is used and never stored, which spares a pass over memory.

use crate::exchange::Lane;
use crate::graph::Wiring;
use crate::model::{Model, for_either_dynamics};
use crate::noise::Draw;
use crate::state::State;
use std::f64::consts::PI;

/// What one node knows in one iteration, before it hears from its neighbours.
#[derive(Clone, Copy)]
pub(crate) struct Known {
    /// y
    pub measured: State,
    /// m̄ = F·m, where the belief m is the last target.
    pub prior: State,
}

/// What one node has heard.
#[derive(Clone, Copy)]
pub(crate) struct Heard {
    /// mix(W, announced)
    pub mixed: State,
    /// ȳ = mix(U, y), where U weighs a node and its neighbours alike.
    pub pooled: State,
}

/// The nodes as they are about to speak.
pub(crate) struct Speakers<'a> {
    model: &'a Model,
    states: &'a [State],
    /// y − x
    offsets: &'a [State],
    priors: &'a [State],
    lane: Lane<'a>,
}

impl Speakers<'_> {
    /// Each node announces `rule` of what it knows.
    #[inline(always)]
    pub fn announce(self, rule: impl Fn(&Model, Known) -> State) {
        let nodes = self.offsets.iter();
        self.announce_with(nodes, |model, known, _| rule(model, known));
    }

    /// Each node announces `rule` of what it knows and of its own entry of `gains`.
    #[inline(always)]
    pub fn announce_with<G>(
        self,
        gains: impl Iterator<Item = G>,
        rule: impl Fn(&Model, Known, G) -> State,
    ) {
        let model = *self.model;
        let known = self.states.iter().zip(self.offsets).zip(self.priors);
        let speakers = self.lane.slots().zip(known).zip(gains);
        for_either_dynamics!(model => {
            for ((slot, ((&state, &offset), &prior)), gain) in speakers {
                *slot = rule(&model, Known { measured: state + offset, prior }, gain);
            }
        });
    }

    #[inline(never)]
    pub fn announce_measurements(self) {
        for (slot, (&state, &offset)) in self.lane.slots().zip(self.states.iter().zip(self.offsets))
        {
            *slot = state + offset;
        }
    }

    #[inline(never)]
    pub fn announce_priors(self) {
        for (slot, &prior) in self.lane.slots().zip(self.priors) {
            *slot = prior;
        }
    }
}

/// The nodes of an algorithm that pools, once they have heard their neighbours.
pub(crate) struct Listeners<'a> {
    model: &'a Model,
    priors: &'a [State],
    pooled: &'a [State],
    targets: &'a mut [State],
}

impl Listeners<'_> {
    /// Each node's target becomes `rule` of its prior, what it heard and its own entry of `gains`.
    #[inline(always)]
    pub fn refine<G>(
        self,
        gains: impl Iterator<Item = G>,
        rule: impl Fn(&Model, State, Heard, G) -> State,
    ) {
        let model = *self.model;
        let listeners = self.targets.iter_mut().zip(self.priors.iter().zip(self.pooled)).zip(gains);
        for_either_dynamics!(model => {
            for ((target, (&prior, &pooled)), gain) in listeners {
                *target = rule(&model, prior, Heard { mixed: *target, pooled }, gain);
            }
        });
    }
}

pub(crate) struct Nodes {
    states: Vec<State>,
    /// Stale while `priors_are_states`.
    priors: Vec<State>,
    /// Under paper dynamics a node lands where it believes, until an event parts the two.
    priors_are_states: bool,
    targets: Vec<State>,
    /// Empty unless the algorithm pools.
    pooled: Vec<State>,
}

impl Nodes {
    pub fn new(states: Vec<State>, pools: bool) -> Self {
        let count = states.len();
        Self {
            states,
            priors: vec![State::new(0.0, PI); count],
            priors_are_states: false,
            targets: vec![State::ZERO; count],
            pooled: vec![State::ZERO; if pools { count } else { 0 }],
        }
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn pools(&self) -> bool {
        !self.pooled.is_empty()
    }

    fn part_priors_from_states(&mut self) {
        if std::mem::take(&mut self.priors_are_states) {
            self.priors.copy_from_slice(&self.states);
        }
    }

    /// Moves an oscillator behind its node's back.
    pub fn kick(&mut self, model: &Model, node: usize, jump: State) {
        self.part_priors_from_states();
        self.states[node] = model.normalize(self.states[node] + jump);
    }

    /// A node that is back after a failure believes its first measurement.
    pub fn rejoin(&mut self, node: usize, offset: State) {
        self.part_priors_from_states();
        self.priors[node] = self.states[node] + offset;
    }

    pub fn speakers<'a>(
        &'a self,
        model: &'a Model,
        offsets: &'a [State],
        lane: Lane<'a>,
    ) -> Speakers<'a> {
        let priors = if self.priors_are_states { &self.states } else { &self.priors };
        Speakers { model, states: &self.states, offsets, priors, lane }
    }

    /// Where the mix of the announcements goes, and where the pool does.
    pub fn inboxes(&mut self) -> (&mut [State], &mut [State]) {
        (&mut self.targets, &mut self.pooled)
    }

    pub fn listeners<'a>(&'a mut self, model: &'a Model) -> Listeners<'a> {
        let priors = if self.priors_are_states { &self.states } else { &self.priors };
        Listeners { model, priors, pooled: &self.pooled, targets: &mut self.targets }
    }

    /// Paper dynamics: x ← target, which is also the next prior.
    pub fn land_on_targets(&mut self, model: &Model, wiring: &Wiring, draws: &[Draw]) {
        for node in wiring.failed.iter().map(|&node| node as usize) {
            self.targets[node] = self.states[node] + model.noise.wander(&draws[node]);
        }
        std::mem::swap(&mut self.states, &mut self.targets);
        self.priors_are_states = true;
    }

    /// Physical dynamics: x ← F·(x + (target ⊖ own)) + u, where `own` is a node's estimate of itself.
    #[inline(never)]
    pub fn steer_toward_targets(
        &mut self,
        model: &Model,
        wiring: &Wiring,
        draws: &[Draw],
        own: Lane,
    ) {
        for (node, (state, &mut own)) in self.states.iter_mut().zip(own.slots()).enumerate() {
            let target = self.targets[node];
            let correction =
                if wiring.is_live[node] { model.difference(target, own) } else { State::ZERO };
            let wander = model.noise.wander(&draws[node]);
            *state = model.normalize(model.coast(*state + correction) + wander);
            self.priors[node] = model.normalize(model.coast(target));
        }
    }
}
