//! Measuring each link, and moving its estimate toward the measurement.

use super::{Angles, Rows};
use crate::graph::Link;
use crate::math::{Gain, State};
use std::iter::zip;

/// How a link's estimate takes in one measurement.
#[derive(Clone, Copy, Default)]
pub(crate) struct Weighing {
    pub gain: Gain,
    /// The squared innovation above which the prior is dropped, and the measurement is believed.
    pub gate: State,
}

impl Weighing {
    /// For a link that has no prior.
    pub const FIRST: Self = Self { gain: Gain::IDENTITY, gate: State::new(-1.0, -1.0) };
    /// For a link that has no measurement.
    pub const MISSED: Self = Self::ungated(0.0);

    /// It moves this share of the way to any measurement.
    pub const fn ungated(share: f64) -> Self {
        Self { gain: Gain::uniform(share), gate: State::new(f64::INFINITY, f64::INFINITY) }
    }
}

/// All that an algorithm can learn of the true states. A link costs nothing until it is measured.
#[derive(Clone, Copy)]
pub(crate) struct Pilots<'a> {
    states: &'a [State],
    links: &'a [Link],
    errors: &'a [State],
}

impl<'a> Pilots<'a> {
    /// From each node's true state, the live links, and the error of each link's measurement.
    pub fn new(states: &'a [State], links: &'a [Link], errors: &'a [State]) -> Self {
        Self { states, links, errors }
    }

    /// d = y on the `followed` links, where y = (x_b ⊖ x_a) + error.
    #[inline(never)]
    pub fn measure(self, followed: &Rows, offsets: &mut [State]) {
        // With slices of one length, one check of an index serves for all.
        let (links, errors) = (&self.links[..offsets.len()], &self.errors[..offsets.len()]);
        let (angles, states) = (*Angles::get(), self.states);
        for (a, places) in followed.iter() {
            let (state, inputs) = (states[a], zip(&links[places.clone()], &errors[places.clone()]));
            for (offset, (&[_, b], &error)) in zip(&mut offsets[places], inputs) {
                *offset = angles.without_turns(states[b as usize] - state + error);
            }
        }
    }

    /// d = d̄ + K·(y ⊖ d̄) on the `followed` links, from the prior d̄ = F·(d + c_b − c_a). Where the
    /// innovation is past its gate, d = y. Those links are returned in `gated`, which has room for all.
    #[inline(never)]
    pub fn track<'gated>(
        self,
        Priors { followed, corrections, rad_per_hz }: Priors,
        offsets: &mut [State],
        gated: &'gated mut [u32],
        weighing_of: impl Fn(usize) -> Weighing,
    ) -> &'gated [u32] {
        let (links, errors) = (&self.links[..offsets.len()], &self.errors[..offsets.len()]);
        let (angles, states) = (Angles::get(), &self.states[..corrections.len()]);
        let (winding, half_turn) = (State::new(0.0, rad_per_hz), angles.half_turn_squared);
        let mut gated_count = 0;
        for (a, places) in followed.iter() {
            let (state, correction) = (states[a], corrections[a]);
            let inputs = zip(&links[places.clone()], &errors[places.clone()]);
            for (place, (offset, (&[_, b], &error))) in
                zip(places.clone(), zip(&mut offsets[places], inputs))
            {
                let Weighing { gain, gate } = weighing_of(place);
                let mut prior = (*offset + corrections[b as usize] - correction).wound_by(winding);
                let measured = states[b as usize] - state + error;
                let mut innovation = measured - prior;
                // Nearly always, there is no turn to take out and the gate is not reached.
                let is_far = (innovation * innovation).0.simd_gt(gate.0.fast_min(half_turn));
                if (is_far | (prior * prior).0.simd_gt(half_turn)).any() {
                    let measured = angles.without_turns(measured);
                    prior = angles.without_turns(prior);
                    innovation = angles.without_turns(measured - prior);
                    if (innovation * innovation).0.simd_gt(gate.0).any() {
                        (*offset, gated[gated_count]) = (measured, place as u32);
                        gated_count += 1;
                        continue;
                    }
                }
                *offset = prior + gain * innovation;
            }
        }
        &gated[..gated_count]
    }
}

/// What the links' priors come from, beside their last estimates.
#[derive(Clone, Copy)]
pub(crate) struct Priors<'a> {
    pub followed: &'a Rows,
    /// Those that the nodes made in the last iteration.
    pub corrections: &'a [State],
    /// The winding of F.
    pub rad_per_hz: f64,
}
