//! Radio dynamics, in which a node can only measure how a neighbour differs from it.
//!
//! With a latency ℓ, the links are measured that long before the array is read and corrected.

use super::channel::Channel;
use super::clock::{Clock, FLICKER_PARTS, FlickerDraw};
use super::model::Model;
use super::noise::{Draw, LinkDraw};
use super::settings::Settings;
use crate::graph::Link;
use crate::kernels::{self, LinkNoise, Pilots};
use crate::math::State;

/// What an algorithm gets from the links in one iteration.
#[derive(Clone, Copy)]
pub(crate) struct Measurements<'a> {
    pub pilots: Pilots<'a>,
    /// One for each live link.
    pub noises: &'a [LinkNoise],
}

/// Each node's draws for one span of time. `flicker` is empty where there is none.
#[derive(Clone, Copy)]
pub(crate) struct SpanDraws<'a> {
    pub nodes: &'a [Draw],
    pub flicker: &'a [FlickerDraw],
}

/// What each oscillator carries from one span to the next, the same under every algorithm.
#[derive(Clone)]
struct Oscillators {
    /// s_n. The other fields are as they would be with a scale of 1.
    scales: Vec<f64>,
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
        wander.iter_mut().zip(&self.scales).for_each(|(wander, &scale)| *wander = *wander * scale);
    }
}

/// The span between a measurement and its correction.
#[derive(Clone)]
struct Latency {
    clock: Clock,
    /// u over that span, in the last iteration and in this one.
    last_wander: Vec<State>,
    wander: Vec<State>,
}

impl Latency {
    /// A node's state at the measurement, from its state and its wander since.
    #[inline]
    fn when_measured(&self, state: State, wander: State) -> State {
        (state - wander).wound(-self.clock.rad_per_hz)
    }
}

#[derive(Clone)]
pub(crate) struct Radio {
    pub model: Model,
    pub channel: Channel,
    /// From a correction to the next measurement.
    clock: Clock,
    latency: Option<Latency>,
    oscillators: Oscillators,
    /// Room for one run's states as they were when it was measured.
    measured_states: Vec<State>,
    /// One for each live link.
    noises: Vec<LinkNoise>,
    /// For each live link, (e_f, e_θ) and (0, bias).
    deviations_and_biases: Vec<(State, State)>,
    /// What this iteration adds to each link's measurement, and to each node's state.
    errors: Vec<State>,
    wander: Vec<State>,
}

impl Radio {
    pub fn new(
        model: Model,
        settings: &Settings,
        channel: Channel,
        clock_scales: Vec<f64>,
    ) -> Self {
        let nodes = clock_scales.len();
        let zeros = || vec![State::ZERO; nodes];
        Self {
            model,
            channel,
            clock: Clock::over(settings.interval_s - settings.latency_s, settings),
            latency: (settings.latency_s > 0.0).then(|| Latency {
                clock: Clock::over(settings.latency_s, settings),
                last_wander: zeros(),
                wander: zeros(),
            }),
            oscillators: Oscillators {
                scales: clock_scales,
                jitter_rad: model.noise.jitter_rad,
                last_jitters_rad: vec![0.0; nodes],
                flicker_hz: vec![[0.0; FLICKER_PARTS]; nodes],
            },
            measured_states: Vec::new(),
            noises: Vec::new(),
            deviations_and_biases: Vec::new(),
            errors: Vec::new(),
            wander: zeros(),
        }
    }

    /// s_n, for each node.
    pub fn clock_scales(&self) -> &[f64] {
        &self.oscillators.scales
    }

    /// Call it before the first iteration, and whenever the live links change.
    pub fn set_links(&mut self, links: &[Link]) {
        let usual = State::new(self.model.noise.estimate_hz, self.model.noise.estimate_rad);
        let describe = |&link: &Link| {
            let variance_ratio = 1.0 / self.channel.strength(link);
            let scales = link.map(|node| self.oscillators.scales[node as usize]);
            let bias = State::new(0.0, self.channel.bias_rad(link));
            (self.model.link_noise(variance_ratio, scales), (usual * variance_ratio.sqrt(), bias))
        };
        (self.noises, self.deviations_and_biases) = links.iter().map(describe).unzip();
        self.errors.resize(links.len(), State::ZERO);
    }

    /// Takes an iteration's draws: those for the spans before and after its measurement, and the links'.
    pub fn disturb(&mut self, [before, after]: [SpanDraws; 2], link_draws: &[LinkDraw]) {
        self.oscillators.run(&self.clock, before, &mut self.wander);
        if let Some(Latency { clock, last_wander, wander }) = &mut self.latency {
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
    pub fn measure<'a>(
        &'a mut self,
        mut states: &'a [State],
        links: &'a [Link],
    ) -> Measurements<'a> {
        if let Some(latency) = &self.latency {
            let nodes = states.iter().zip(&latency.last_wander);
            self.measured_states.clear();
            self.measured_states
                .extend(nodes.map(|(&now, &wander)| latency.when_measured(now, wander)));
            states = &self.measured_states;
        }
        Measurements { pilots: Pilots::new(states, links, &self.errors), noises: &self.noises }
    }

    /// The true offset and the measured one, on a link at this place, in the last iteration. The nodes
    /// had these states before it.
    pub fn recall(
        &self,
        states: &[State],
        place: Option<usize>,
        link: Link,
    ) -> (State, Option<State>) {
        let [a, b] = link.map(|node| match &self.latency {
            Some(it) => it.when_measured(states[node as usize], it.last_wander[node as usize]),
            None => states[node as usize],
        });
        (b - a, place.map(|place| b - a + self.errors[place]))
    }

    /// x ← F·(x + F_ℓ·c) + u: a node applies its correction as it would stand by now.
    pub fn retune(&self, states: &[State], corrections: &[State], next: &mut [State]) {
        let late_rad_per_hz = self.latency.as_ref().map_or(0.0, |it| it.clock.rad_per_hz);
        let rad_per_hz = [self.model.rad_per_hz, late_rad_per_hz];
        kernels::retune(states, corrections, &self.wander, rad_per_hz, next);
    }
}
