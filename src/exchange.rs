//! mix(·, a): what nodes hear from their neighbours. Where phases are angles, they are averaged
//! as unit phasors.

use crate::algorithms::Knowledge;
use crate::graph::{MOST_LANES, Weights, each_lane};
use crate::model::Model;
use crate::state::State;

/// (cos θ, sin θ), carried in a `State` so that the same sums serve.
fn phasor(state: State) -> State {
    let (sine, cosine) = libm::sincos(state.phase_rad());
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
        for (state, sum) in output.iter_mut().zip(&*sums) {
            let (cosine, sine) = (sum.frequency_hz(), sum.phase_rad());
            *state = State::new(state.frequency_hz(), libm::atan2(sine, cosine));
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
            match group.len() {
                1 => self.mix_group::<1>(weights, group),
                2 => self.mix_group::<2>(weights, group),
                3 => self.mix_group::<3>(weights, group),
                4 => self.mix_group::<4>(weights, group),
                _ => self.mix_group::<MOST_LANES>(weights, group),
            }
        }
    }

    #[inline(never)]
    fn mix_group<const LANES: usize>(
        &mut self,
        weights: &Weights,
        group: &mut [impl AsMut<Knowledge>],
    ) {
        let length = weights.nodes() * LANES;
        let (announced, mixed) = (&mut self.announced[..length], &mut self.mixed[..length]);
        let (rows, sources) = (
            announced.as_chunks_mut::<LANES>().0,
            columns::<LANES>(group, |nodes| &mut nodes.announced),
        );
        each_lane!(lane in LANES => assert!(sources[lane].len() == rows.len()));
        for (node, row) in rows.iter_mut().enumerate() {
            each_lane!(lane in LANES => row[lane] = sources[lane][node]);
        }
        self.averager.run(announced, mixed, &|input, output| weights.mix::<LANES>(input, output));
        let (rows, targets) =
            (mixed.as_chunks::<LANES>().0, columns::<LANES>(group, |nodes| &mut nodes.target));
        each_lane!(lane in LANES => assert!(targets[lane].len() == rows.len()));
        for (node, row) in rows.iter().enumerate() {
            each_lane!(lane in LANES => targets[lane][node] = row[lane]);
        }
    }
}

/// One list from each algorithm's knowledge. Asserting their lengths spares a check at each node.
#[inline(always)]
fn columns<const LANES: usize>(
    group: &mut [impl AsMut<Knowledge>],
    pick: fn(&mut Knowledge) -> &mut [State],
) -> [&mut [State]; LANES] {
    let mut lists = group.iter_mut().map(|run| pick(run.as_mut()));
    std::array::from_fn(|_| lists.next().unwrap_or_default())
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
