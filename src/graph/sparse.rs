//! A sparse matrix by rows, and its products with states.

use crate::state::State;

/// How many vectors one walk over the links serves. More would spill the sums from registers.
pub(crate) const MOST_LANES: usize = 6;

/// A loop over at most `MOST_LANES` lanes, written out: a build for size would leave it rolled up.
macro_rules! each_lane {
    ($lane:ident in $lanes:ident => $body:expr) => {
        each_lane!($lane in $lanes => $body; 0 1 2 3 4 5)
    };
    ($lane:ident in $lanes:ident => $body:expr; $($index:literal)*) => {$(
        if $index < $lanes {
            let $lane = $index % $lanes;
            $body
        }
    )*};
}

#[derive(Clone, Default)]
pub(super) struct SparseRows {
    /// Row n is entries `ends[n - 1]..ends[n]`, and the first of them is on the diagonal.
    pub ends: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Vec<f64>,
}

impl SparseRows {
    #[inline(always)]
    pub fn span(&self, row: usize) -> std::ops::Range<usize> {
        let start = if row == 0 { 0 } else { self.ends[row - 1] };
        start as usize..self.ends[row] as usize
    }

    /// outputs = self·input, for `LANES` vectors at once. With `POOLS`, the last lane takes every
    /// entry for 1.
    #[inline(never)]
    pub fn multiply<const LANES: usize, const POOLS: bool>(
        &self,
        input: &[[State; LANES]],
        outputs: &mut [&mut [State]],
    ) {
        let rows = input.len();
        // These spare a check at each row.
        let mut places: [&mut [State]; MOST_LANES] = Default::default();
        let mut outputs = outputs.iter_mut();
        each_lane!(lane in LANES => places[lane] = &mut outputs.next().unwrap()[..rows]);
        let ends = &self.ends[..rows];
        let values = &self.values[..self.columns.len()];
        let mut start = 0;
        for row in 0..rows {
            let end = ends[row] as usize;
            let (columns, values) = (&self.columns[..end], &values[..end]);
            let mut sums = input[row];
            let own = values[start];
            each_lane!(lane in LANES => if !(POOLS && lane == LANES - 1) { sums[lane] = sums[lane] * own });
            start += 1;
            while start < end {
                let (terms, value) = (&input[columns[start] as usize], values[start]);
                each_lane!(lane in LANES => {
                    let is_pool = POOLS && lane == LANES - 1;
                    sums[lane] = sums[lane] + if is_pool { terms[lane] } else { terms[lane] * value };
                });
                start += 1;
            }
            each_lane!(lane in LANES => places[lane][row] = sums[lane]);
        }
    }
}
