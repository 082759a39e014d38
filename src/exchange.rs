//! mix(·, a): what nodes hear from their neighbours. Where phases are angles, they are averaged
//! as unit phasors.

use crate::algorithms::Knowledge;
use crate::graph::Weights;
use crate::model::Model;
use crate::state::State;

/// How many algorithms one walk over the links serves. More would spill the sums from registers.
const MOST_LANES: usize = 5;

/// (cos θ, sin θ), carried in a `State` so that the same sums serve.
fn phasor(state: State) -> State {
    let (sine, cosine) = libm::sincos(state.phase_rad);
    State::new(cosine, sine)
}

/// Runs a linear `average` on states, and again on their phasors where phases are angles.
struct Averager {
    /// The phasors and their averages; empty where phases are plain numbers.
    phasors: [Vec<State>; 2],
}

impl Averager {
    fn new(length: usize, model: &Model) -> Self {
        let buffer = vec![State::ZERO; if model.physical { length } else { 0 }];
        Self { phasors: [buffer.clone(), buffer] }
    }

    fn run(
        &mut self,
        input: &[State],
        output: &mut [State],
        average: &dyn Fn(&[State], &mut [State]),
    ) {
        average(input, output);
        let [phasors, sums] = &mut self.phasors;
        if phasors.is_empty() {
            return;
        }
        phasors.iter_mut().zip(input).for_each(|(slot, &state)| *slot = phasor(state));
        average(&phasors[..input.len()], &mut sums[..input.len()]);
        for (state, &State { frequency_hz: cosine, phase_rad: sine }) in
            output.iter_mut().zip(&*sums)
        {
            state.phase_rad = libm::atan2(sine, cosine);
        }
    }
}

/// target = mix(W, announced) for every algorithm, side by side in memory.
pub(crate) struct Exchange {
    announced: Vec<State>,
    mixed: Vec<State>,
    averager: Averager,
}

impl Exchange {
    pub fn new(nodes: usize, algorithms: usize, model: &Model) -> Self {
        let length = nodes * algorithms.min(MOST_LANES);
        let buffer = vec![State::ZERO; length];
        Self { announced: buffer.clone(), mixed: buffer, averager: Averager::new(length, model) }
    }

    pub fn mix(&mut self, weights: &Weights, runs: &mut [impl AsMut<Knowledge>]) {
        for group in runs.chunks_mut(MOST_LANES) {
            let lanes = group.len();
            let length = weights.nodes() * lanes;
            let (announced, mixed) = (&mut self.announced[..length], &mut self.mixed[..length]);
            for (lane, run) in group.iter_mut().enumerate() {
                for (row, &value) in announced.chunks_exact_mut(lanes).zip(&run.as_mut().announced)
                {
                    row[lane] = value;
                }
            }
            let mix = match lanes {
                1 => Weights::mix::<1>,
                2 => Weights::mix::<2>,
                3 => Weights::mix::<3>,
                4 => Weights::mix::<4>,
                _ => Weights::mix::<MOST_LANES>,
            };
            self.averager.run(announced, mixed, &|input, output| mix(weights, input, output));
            for (lane, run) in group.iter_mut().enumerate() {
                for (row, target) in mixed.chunks_exact(lanes).zip(&mut run.as_mut().target) {
                    *target = row[lane];
                }
            }
        }
    }
}

/// mix(U, ·), where U weighs a node and each of its neighbours alike.
pub(crate) struct Pool {
    averages: Vec<State>,
    averager: Averager,
}

impl Pool {
    pub fn new(nodes: usize, model: &Model) -> Self {
        Self { averages: vec![State::ZERO; nodes], averager: Averager::new(nodes, model) }
    }

    pub fn average(&mut self, weights: &Weights, values: &[State]) -> &[State] {
        self.averager.run(values, &mut self.averages, &|input, output| weights.pool(input, output));
        &self.averages
    }
}
