//! mix(·, a): what nodes hear from their neighbours. What all the algorithms say is gathered first,
//! so that one walk over the links carries it.

use super::Round;
use crate::graph::{MOST_LANES, Mixer};
use crate::math::{Phasor, State};

/// The memory that talking needs, kept from one iteration to the next.
#[derive(Default)]
pub(crate) struct Exchange {
    states: Mixer<State>,
    phasors: Mixer<Phasor>,
    phasor_sums: [Vec<Phasor>; MOST_LANES],
}

/// One iteration's talk. Nothing is sure to be heard until `deliver`.
pub(crate) struct Talk<'a> {
    exchange: &'a mut Exchange,
    round: &'a Round<'a>,
    said: [&'a [State]; MOST_LANES],
    heard: [&'a mut [State]; MOST_LANES],
    lanes: usize,
    pool: Option<(&'a [State], &'a mut [State])>,
}

impl<'a> Talk<'a> {
    pub fn new(exchange: &'a mut Exchange, round: &'a Round) -> Self {
        let (said, heard) = Default::default();
        Self { exchange, round, said, heard, lanes: 0, pool: None }
    }

    /// heard = mix(W, said)
    pub fn mix(&mut self, said: &'a [State], heard: &'a mut [State]) {
        // The last lane is kept for a pool.
        if self.lanes == MOST_LANES - 1 {
            self.deliver();
        }
        self.add_lane(said, heard);
    }

    /// heard = mix(U, said), where U weighs a node and its neighbours alike.
    pub fn pool(&mut self, said: &'a [State], heard: &'a mut [State]) {
        if self.pool.is_some() {
            self.deliver();
        }
        self.pool = Some((said, heard));
    }

    fn add_lane(&mut self, said: &'a [State], heard: &'a mut [State]) {
        (self.said[self.lanes], self.heard[self.lanes]) = (said, heard);
        self.lanes += 1;
    }

    pub fn deliver(&mut self) {
        let pools = self.pool.take().map(|(said, heard)| self.add_lane(said, heard)).is_some();
        let lanes = std::mem::take(&mut self.lanes);
        if lanes == 0 {
            return;
        }
        let Exchange { states, phasors, phasor_sums } = self.exchange;
        let (weights, said, heard) =
            (self.round.weights, &self.said[..lanes], &mut self.heard[..lanes]);
        states.mix(weights, said, |state| state, heard, pools);
        if !self.round.model.has_angles() {
            return;
        }
        // A mixed angle is arg Σ w·e^{jθ}.
        phasor_sums[..lanes].iter_mut().for_each(|sums| sums.resize(weights.nodes(), Phasor::ONE));
        let mut sums = phasor_sums.each_mut().map(Vec::as_mut_slice);
        phasors.mix(weights, said, |state| Phasor::of(state.phase_rad()), &mut sums, pools);
        for (heard, sums) in heard.iter_mut().zip(sums) {
            for (state, sum) in heard.iter_mut().zip(sums) {
                *state = State::new(state.frequency_hz(), sum.angle_rad());
            }
        }
    }
}
