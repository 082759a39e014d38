//! mix(·, a): what nodes hear from their neighbours. Every algorithm's values lie side by side in
//! memory, each in a lane, so that one walk over the links mixes them all.

use crate::graph::{MOST_LANES, Weights};
use crate::model::Model;
use crate::state::State;

/// Where each lane's mix goes.
pub(crate) type Outputs<'a> = [&'a mut [State]; MOST_LANES];

/// What one walk carries: a lane for each algorithm, and then at most one that is pooled.
#[derive(Clone, Copy, Default)]
pub(crate) struct Batch {
    pub algorithms: usize,
    pub pools: bool,
}

impl Batch {
    /// As many algorithms as fit, given whether each pools.
    pub fn leading(pooling: impl Iterator<Item = bool>) -> Self {
        let mut batch = Self::default();
        for pools in pooling.take(MOST_LANES - 1) {
            if pools && batch.pools {
                break;
            }
            batch = Self { algorithms: batch.algorithms + 1, pools: batch.pools || pools };
        }
        batch
    }

    pub fn pool_lane(self) -> usize {
        self.algorithms
    }

    fn lanes(self) -> usize {
        self.algorithms + usize::from(self.pools)
    }

    fn walk(self, weights: &Weights, sent: &[State], outputs: &mut Outputs) {
        macro_rules! by_count {
            ($($count:literal)*) => {
                match (self.algorithms, self.pools) {
                    $(($count, false) => weights.mix::<$count, false>(sent, outputs),
                    ($count, true) => weights.mix::<{ $count + 1 }, true>(sent, outputs),)*
                    _ => {}
                }
            };
        }
        by_count!(1 2 3 4 5);
    }
}

/// One value for each node, `stride` apart.
pub(crate) struct Lane<'a> {
    values: &'a mut [State],
    stride: usize,
}

impl<'a> Lane<'a> {
    #[inline(always)]
    pub fn slots(self) -> impl Iterator<Item = &'a mut State> {
        self.values.chunks_exact_mut(self.stride).map(|row| &mut row[0])
    }
}

pub(crate) struct Exchange {
    nodes: usize,
    /// It has a row to spare, so that every lane is a whole number of strides.
    sent: Vec<State>,
    /// e^{jθ} of all that is sent, as (cos θ, sin θ). Empty where phases are plain numbers.
    phasors: Vec<State>,
    phasor_sums: Vec<State>,
}

impl Exchange {
    pub fn new(nodes: usize, algorithms: usize, model: &Model) -> Self {
        let sent = vec![State::ZERO; (nodes + 1) * MOST_LANES.min(algorithms + 1)];
        let phasors = if model.physical { sent.clone() } else { Vec::new() };
        Self { nodes, sent, phasor_sums: phasors.clone(), phasors }
    }

    pub fn lane(&mut self, batch: Batch, lane: usize) -> Lane<'_> {
        let stride = batch.lanes();
        Lane { values: &mut self.sent[lane..][..self.nodes * stride], stride }
    }

    /// mix(W, ·) of each algorithm's lane, and mix(U, ·) of the pool's.
    pub fn mix(&mut self, batch: Batch, weights: &Weights, outputs: &mut Outputs) {
        batch.walk(weights, &self.sent[..self.nodes * batch.lanes()], outputs);
        if !self.phasors.is_empty() {
            self.average_angles(batch, weights, outputs);
        }
    }

    /// Makes each mixed phase arg Σ w·e^{jθ}.
    #[inline(never)]
    fn average_angles(&mut self, batch: Batch, weights: &Weights, outputs: &mut Outputs) {
        let phasors = &mut self.phasors[..self.nodes * batch.lanes()];
        for (phasor, state) in phasors.iter_mut().zip(&self.sent) {
            let (sine, cosine) = libm::sincos(state.phase_rad());
            *phasor = State::new(cosine, sine);
        }
        let mut sums = Outputs::default();
        for (lane, place) in sums.iter_mut().zip(self.phasor_sums.chunks_exact_mut(self.nodes)) {
            *lane = place;
        }
        batch.walk(weights, phasors, &mut sums);
        for (output, sums) in outputs.iter_mut().zip(sums) {
            for (state, sum) in output.iter_mut().zip(sums) {
                let (cosine, sine) = (sum.frequency_hz(), sum.phase_rad());
                *state = State::new(state.frequency_hz(), libm::atan2(sine, cosine));
            }
        }
    }
}
