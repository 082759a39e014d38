//! mix(·, a): what nodes hear from their neighbours. Every algorithm's values lie side by side in
//! memory, each in a lane, so that one walk over the links mixes them all.

use crate::algorithms::Knowledge;
use crate::graph::{MOST_LANES, Weights, each_lane};
use crate::model::Model;
use crate::state::State;

/// Values to mix, and where their mix goes.
type Lane<'a> = (&'a [State], &'a mut [State]);

pub(crate) struct Exchange {
    sent: Vec<State>,
    mixed: Vec<State>,
    /// The sums of phasors; empty where phases are plain numbers.
    phasor_sums: Vec<State>,
}

impl Exchange {
    pub fn new(nodes: usize, algorithms: usize, model: &Model) -> Self {
        let buffer = vec![State::ZERO; nodes * MOST_LANES.min(algorithms + 1)];
        let phasor_sums = if model.physical { buffer.clone() } else { Vec::new() };
        Self { sent: buffer.clone(), mixed: buffer, phasor_sums }
    }

    /// target = mix(W, announced) for every algorithm, and pooled = mix(U, y) for those that pool.
    pub fn mix(&mut self, weights: &Weights, runs: &mut [impl AsMut<Knowledge>]) {
        let mut lanes: [Lane; MOST_LANES] = Default::default();
        let (mut count, mut pool) = (0, None);
        for Knowledge { announced, target, measured, pooled, .. } in
            runs.iter_mut().map(AsMut::as_mut)
        {
            // A walk has one lane for a pool, and the rest for announcements.
            if count == MOST_LANES - 1 || (pool.is_some() && !pooled.is_empty()) {
                self.walk(weights, &mut lanes, std::mem::take(&mut count), pool.take());
            }
            lanes[count] = (announced, target);
            count += 1;
            if !pooled.is_empty() {
                pool = Some((measured.as_slice(), pooled.as_mut_slice()));
            }
        }
        self.walk(weights, &mut lanes, count, pool);
    }

    fn walk<'a>(
        &mut self,
        weights: &Weights,
        lanes: &mut [Lane<'a>; MOST_LANES],
        count: usize,
        pool: Option<Lane<'a>>,
    ) {
        macro_rules! by_count {
            ($($count:literal)*) => {
                match (count, pool) {
                    $(($count, None) => self.walk_lanes::<$count, false>(weights, lanes),
                    ($count, Some(pool)) => {
                        lanes[$count] = pool;
                        self.walk_lanes::<{ $count + 1 }, true>(weights, lanes);
                    })*
                    _ => {}
                }
            };
        }
        by_count!(1 2 3 4 5);
    }

    #[inline(never)]
    fn walk_lanes<const LANES: usize, const POOLS: bool>(
        &mut self,
        weights: &Weights,
        lanes: &mut [Lane; MOST_LANES],
    ) {
        let nodes = weights.nodes();
        let (sent, mixed) = (&mut self.sent[..nodes * LANES], &mut self.mixed[..nodes * LANES]);
        // This spares a check at each node.
        each_lane!(lane in LANES => assert!(lanes[lane].0.len() == nodes && lanes[lane].1.len() == nodes));
        for (node, row) in (0..nodes).zip(sent.as_chunks_mut::<LANES>().0) {
            each_lane!(lane in LANES => row[lane] = lanes[lane].0[node]);
        }
        weights.mix::<LANES, POOLS>(sent, mixed);
        if let Some(sums) = self.phasor_sums.get_mut(..nodes * LANES) {
            average_angles(sent, sums, mixed, &|input, output| {
                weights.mix::<LANES, POOLS>(input, output)
            });
        }
        for (node, row) in (0..nodes).zip(mixed.as_chunks::<LANES>().0) {
            each_lane!(lane in LANES => lanes[lane].1[node] = row[lane]);
        }
    }
}

/// Makes each mixed phase arg Σ w·e^{jθ}. A `State` carries (cos θ, sin θ), so the same sums serve.
#[inline(never)]
fn average_angles(
    sent: &mut [State],
    sums: &mut [State],
    mixed: &mut [State],
    mix: &dyn Fn(&[State], &mut [State]),
) {
    for state in sent.iter_mut() {
        let (sine, cosine) = libm::sincos(state.phase_rad());
        *state = State::new(cosine, sine);
    }
    mix(sent, sums);
    for (state, sum) in mixed.iter_mut().zip(sums) {
        let (cosine, sine) = (sum.frequency_hz(), sum.phase_rad());
        *state = State::new(state.frequency_hz(), libm::atan2(sine, cosine));
    }
}
