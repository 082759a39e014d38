//! W·x for several vectors x at once. They are laid side by side in memory, each in a lane, so that
//! one walk over the links serves them all. Stored runs depend on the order of these sums.

use super::weights::{SparseRows, Weights};
use crate::math::Linear;

/// How many vectors one walk serves. More would spill the sums from registers.
pub(crate) const MOST_LANES: usize = 6;

#[derive(Clone, Default)]
pub(crate) struct Mixer<T> {
    side_by_side: Vec<T>,
}

impl<T: Linear> Mixer<T> {
    /// output = W·`convert`(input), for up to [`MOST_LANES`] inputs. With `pools`, the last gets U
    /// in place of W: the plain mean over each node and its neighbours.
    pub fn mix<Input: Copy>(
        &mut self,
        weights: &Weights,
        inputs: &[&[Input]],
        convert: impl Fn(Input) -> T,
        outputs: &mut [&mut [T]],
        pools: bool,
    ) {
        let lanes = inputs.len();
        self.side_by_side.resize(weights.nodes() * lanes, T::default());
        let mix = match lanes {
            1 => Self::mix_lanes::<1, _>,
            2 => Self::mix_lanes::<2, _>,
            3 => Self::mix_lanes::<3, _>,
            4 => Self::mix_lanes::<4, _>,
            5 => Self::mix_lanes::<5, _>,
            _ => Self::mix_lanes::<MOST_LANES, _>,
        };
        mix(self, weights, inputs, convert, outputs, pools);
    }

    fn mix_lanes<const LANES: usize, Input: Copy>(
        &mut self,
        weights: &Weights,
        inputs: &[&[Input]],
        convert: impl Fn(Input) -> T,
        outputs: &mut [&mut [T]],
        pools: bool,
    ) {
        let rows = self.side_by_side.as_chunks_mut::<LANES>().0;
        let inputs: [&[Input]; LANES] = std::array::from_fn(|lane| &inputs[lane][..rows.len()]);
        for (node, row) in rows.iter_mut().enumerate() {
            for lane in 0..LANES {
                row[lane] = convert(inputs[lane][node]);
            }
        }
        let is_dense = !weights.by_degree.is_empty();
        let matrix = if is_dense { &weights.missing } else { &weights.rows };
        let walk = if pools { walk::<T, LANES, true> } else { walk::<T, LANES, false> };
        walk(matrix, rows, outputs);
        for (lane, output) in outputs[..LANES].iter_mut().enumerate() {
            let sent = |node: usize| rows[node][lane];
            if pools && lane == LANES - 1 {
                finish_pool(weights, sent, output, is_dense);
            } else if is_dense {
                add_all_pairs(weights, sent, output);
            }
        }
    }
}

/// outputs = matrix·rows. With `POOLS`, the last lane takes every entry for 1.
/// A browser optimizes wasm only between calls, so this must not be inlined into a long loop.
#[inline(never)]
fn walk<T: Linear, const LANES: usize, const POOLS: bool>(
    matrix: &SparseRows,
    rows: &[[T; LANES]],
    outputs: &mut [&mut [T]],
) {
    let weigh = |value: T, weight: f64, lane: usize| {
        if POOLS && lane == LANES - 1 { value } else { value * weight }
    };
    let mut outputs = outputs.iter_mut();
    let outputs: [&mut [T]; LANES] = std::array::from_fn(|_| {
        &mut outputs.next().expect("an output for each lane")[..rows.len()]
    });
    let mut entry = 0;
    for (node, (&own, &end)) in rows.iter().zip(&matrix.ends).enumerate() {
        let (columns, values) = (&matrix.columns[..end as usize], &matrix.values[..end as usize]);
        let mut sums = own;
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum = weigh(*sum, values[entry], lane);
        }
        entry += 1;
        while entry < columns.len() {
            let row = &rows[columns[entry] as usize];
            for (lane, sum) in sums.iter_mut().enumerate() {
                *sum = *sum + weigh(row[lane], values[entry], lane);
            }
            entry += 1;
        }
        for (lane, sum) in sums.into_iter().enumerate() {
            outputs[lane][node] = sum;
        }
    }
}

/// Turns plain sums, which in a dense graph are over the missing links, into means.
fn finish_pool<T: Linear>(
    weights: &Weights,
    sent: impl Fn(usize) -> T,
    sums: &mut [T],
    is_dense: bool,
) {
    if is_dense {
        let total = (0..sums.len()).fold(T::default(), |total, node| total + sent(node));
        for (node, sum) in sums.iter_mut().enumerate() {
            *sum = total + sent(node) - *sum;
        }
    }
    for (node, sum) in sums.iter_mut().enumerate() {
        *sum = *sum * weights.share(node);
    }
}

/// Turns weighted sums over the missing links into sums over the present ones.
fn add_all_pairs<T: Linear>(weights: &Weights, sent: impl Fn(usize) -> T, sums: &mut [T]) {
    let nodes = weights.by_degree.iter().map(|&node| node as usize);
    // Nodes of no greater degree weigh a_n; the others weigh their own a_l.
    let (mut lower, mut higher) = (T::default(), T::default());
    for node in nodes.clone() {
        lower = lower + sent(node);
        sums[node] = sums[node] + lower * weights.share(node);
    }
    for node in nodes.rev() {
        sums[node] = sums[node] + higher;
        higher = higher + sent(node) * weights.share(node);
    }
}
