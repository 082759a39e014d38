//! Radio dynamics, in which a node can only measure how a neighbour differs from it.
//!
//! With a latency ℓ, the links are measured that long before the array is read and corrected.

use super::channel::Channel;
use super::clock::{Clock, FLICKER_PARTS, FlickerDraw};
use super::model::Model;
use super::noise::{Draw, LinkDraw};
use super::settings::Settings;
use crate::graph::Link;
use crate::math::State;

/// Each node's draws for one span of time. `flicker` is empty where there is none.
#[derive(Clone, Copy)]
pub(crate) struct SpanDraws<'a> {
    pub nodes: &'a [Draw],
    pub flicker: &'a [FlickerDraw],
}

/// What each oscillator carries from one span to the next, the same under every algorithm.
#[derive(Clone)]
struct Oscillators {
    jitter_rad: f64,
    last_jitters_rad: Vec<f64>,
    flicker_hz: Vec<[f64; FLICKER_PARTS]>,
}

impl Oscillators {
    /// Sets u, for each node.
    fn run(&mut self, clock: &Clock, draws: SpanDraws, wander: &mut [State]) {
        let nodes = wander.iter_mut().zip(&mut self.last_jitters_rad);
        for ((wander, last_rad), &[z0, z1, z2, _]) in nodes.zip(draws.nodes) {
            // Jitter does not build up: each reading's replaces the last.
            let jitter_rad = self.jitter_rad * z2;
            *wander = clock.two_state.wander([z0, z1]) + State::new(0.0, jitter_rad - *last_rad);
            *last_rad = jitter_rad;
        }
        for ((wander, parts_hz), draw) in
            wander.iter_mut().zip(&mut self.flicker_hz).zip(draws.flicker)
        {
            *wander = *wander + clock.flicker(parts_hz, draw);
        }
    }
}

/// The span between a measurement and its correction.
#[derive(Clone)]
struct Latency {
    clock: Clock,
    /// u over that span, in the last iteration and in this one.
    last_wander: Vec<State>,
    wander: Vec<State>,
    /// Room for one run's states as they were when it was measured.
    measured_states: Vec<State>,
}

#[derive(Clone)]
pub(crate) struct Radio {
    pub model: Model,
    pub channel: Channel,
    /// From a correction to the next measurement.
    clock: Clock,
    latency: Option<Latency>,
    oscillators: Oscillators,
    /// 1/g for each live link: its measurements' variance over that of a link of median length.
    variance_ratios: Vec<f64>,
    /// For each live link, (e_f, e_θ) and (0, bias).
    deviations_and_biases: Vec<(State, State)>,
    /// What this iteration adds to each link's measurement, and to each node's state.
    errors: Vec<State>,
    wander: Vec<State>,
}

impl Radio {
    pub fn new(model: Model, settings: &Settings, channel: Channel, nodes: usize) -> Self {
        let zeros = || vec![State::ZERO; nodes];
        Self {
            model,
            channel,
            clock: Clock::over(settings.interval_s - settings.latency_s, settings),
            latency: (settings.latency_s > 0.0).then(|| Latency {
                clock: Clock::over(settings.latency_s, settings),
                last_wander: zeros(),
                wander: zeros(),
                measured_states: zeros(),
            }),
            oscillators: Oscillators {
                jitter_rad: model.noise.jitter_rad,
                last_jitters_rad: vec![0.0; nodes],
                flicker_hz: vec![[0.0; FLICKER_PARTS]; nodes],
            },
            variance_ratios: Vec::new(),
            deviations_and_biases: Vec::new(),
            errors: Vec::new(),
            wander: zeros(),
        }
    }

    /// Call it before the first iteration, and whenever the live links change.
    pub fn set_links(&mut self, links: &[Link]) {
        let usual = State::new(self.model.noise.estimate_hz, self.model.noise.estimate_rad);
        self.variance_ratios =
            links.iter().map(|&link| 1.0 / self.channel.strength(link)).collect();
        let describe = |(&link, variance_ratio): (&Link, &f64)| {
            (usual * variance_ratio.sqrt(), State::new(0.0, self.channel.bias_rad(link)))
        };
        self.deviations_and_biases =
            links.iter().zip(&self.variance_ratios).map(describe).collect();
        self.errors.resize(links.len(), State::ZERO);
    }

    /// Takes an iteration's draws: those for the spans before and after its measurement, and the links'.
    pub fn disturb(&mut self, [before, after]: [SpanDraws; 2], link_draws: &[LinkDraw]) {
        self.oscillators.run(&self.clock, before, &mut self.wander);
        if let Some(Latency { clock, last_wander, wander, .. }) = &mut self.latency {
            std::mem::swap(last_wander, wander);
            self.oscillators.run(clock, after, wander);
            for (whole, &late) in self.wander.iter_mut().zip(&*wander) {
                // u = F_ℓ·u₁ + u₂
                *whole = whole.wound(clock.rad_per_hz) + late;
            }
        }
        let links = self.errors.iter_mut().zip(&self.deviations_and_biases);
        for ((error, &(deviation, bias)), &[z0, z1]) in links.zip(link_draws) {
            *error = deviation * State::new(z0, z1) + bias;
        }
    }

    /// What the links measured for this iteration, between nodes that now have these states.
    pub fn measure<'a>(&'a mut self, mut states: &'a [State]) -> Pilots<'a> {
        if let Some(Latency { clock, last_wander, measured_states, .. }) = &mut self.latency {
            for ((then, &now), &wander) in measured_states.iter_mut().zip(states).zip(&*last_wander)
            {
                *then = (now - wander).wound(-clock.rad_per_hz);
            }
            states = measured_states;
        }
        Pilots { variance_ratios: &self.variance_ratios, states, errors: &self.errors }
    }

    /// x ← F·(x + F_ℓ·c) + u: a node applies its correction as it would stand by now.
    pub fn retune(&self, states: &mut [State], corrections: &[State]) {
        let (rad_per_hz, late_rad_per_hz) =
            (self.model.rad_per_hz, self.latency.as_ref().map(|latency| latency.clock.rad_per_hz));
        for (state, (&correction, &wander)) in
            states.iter_mut().zip(corrections.iter().zip(&self.wander))
        {
            let correction = late_rad_per_hz.map_or(correction, |late| correction.wound(late));
            *state = ((*state + correction).wound(rad_per_hz) + wander).without_turns().wrapped();
        }
    }
}

/// All that an algorithm can learn of the true states. A link costs nothing until it is measured.
#[derive(Clone, Copy)]
pub(crate) struct Pilots<'a> {
    /// Each live link's noise variance, over that of a link of median length.
    pub variance_ratios: &'a [f64],
    states: &'a [State],
    errors: &'a [State],
}

impl Pilots<'_> {
    /// y = (x_b ⊖ x_a) + error, on the live link at this place.
    #[inline]
    pub fn offset(&self, link: usize, [a, b]: Link) -> State {
        (self.states[b as usize] - self.states[a as usize] + self.errors[link]).without_turns()
    }
}
