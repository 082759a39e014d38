//! mix(·, a): what nodes hear from their neighbours. What all the algorithms say is gathered first,
//! so that one walk over the links carries it, even for several simulations on one graph.

use super::context::Iteration;
use crate::graph::{MOST_LANES, Mixer, Weights};
use crate::math::{Phasor, State};

/// The memory that talking needs, kept from one iteration to the next.
#[derive(Clone, Default)]
pub(crate) struct Exchange {
    states: Mixer<State>,
    phasors: Mixer<Phasor>,
    phasor_sums: [Vec<Phasor>; MOST_LANES],
}

/// One iteration's talk. Nothing is sure to be heard until `deliver`.
pub(crate) struct Talk<'a> {
    exchange: &'a mut Exchange,
    /// The graph that the waiting lanes are on, and whether their phases are angles.
    graph: Option<(&'a Weights, bool)>,
    said: [&'a [State]; MOST_LANES],
    heard: [&'a mut [State]; MOST_LANES],
    lanes: usize,
    pool: Option<(&'a [State], &'a mut [State])>,
}

impl<'a> Talk<'a> {
    pub fn new(exchange: &'a mut Exchange) -> Self {
        let (said, heard) = Default::default();
        Self { exchange, graph: None, said, heard, lanes: 0, pool: None }
    }

    /// What is said from here on is mixed with this iteration's weights.
    pub fn set_graph(&mut self, iteration: &Iteration<'a>) {
        let (weights, has_angles) = (iteration.weights, iteration.model.has_angles());
        if self.graph.is_some_and(|last| !std::ptr::eq(last.0, weights) || last.1 != has_angles) {
            self.deliver();
        }
        self.graph = Some((weights, has_angles));
    }

    /// Each node will hear the mean of what is said, weighted by W.
    pub fn mix(&mut self, said: &'a [State], heard: &'a mut [State]) {
        if self.is_full() {
            self.deliver();
        }
        self.add_lane(said, heard);
    }

    /// Each node will hear the plain mean of what it and its neighbours say.
    pub fn pool(&mut self, said: &'a [State], heard: &'a mut [State]) {
        if self.pool.is_some() || self.is_full() {
            self.deliver();
        }
        self.pool = Some((said, heard));
    }

    fn is_full(&self) -> bool {
        self.lanes + usize::from(self.pool.is_some()) == MOST_LANES
    }

    fn add_lane(&mut self, said: &'a [State], heard: &'a mut [State]) {
        (self.said[self.lanes], self.heard[self.lanes]) = (said, heard);
        self.lanes += 1;
    }

    pub fn deliver(&mut self) {
        let pools = self.pool.take().map(|(said, heard)| self.add_lane(said, heard)).is_some();
        let lanes = std::mem::take(&mut self.lanes);
        let Some((weights, has_angles)) = self.graph.filter(|_| lanes > 0) else { return };
        let Exchange { states, phasors, phasor_sums } = self.exchange;
        let (said, heard) = (&self.said[..lanes], &mut self.heard[..lanes]);
        states.mix(weights, said, |state| state, heard, pools);
        if !has_angles {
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
