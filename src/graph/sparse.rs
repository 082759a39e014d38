//! A sparse matrix by rows, and its products with states.

use crate::state::State;

/// How many vectors one walk over the links serves. More would spill the sums from registers.
pub(crate) const MOST_LANES: usize = 5;

/// A loop over at most `MOST_LANES` lanes, written out: a build for size would leave it rolled up.
macro_rules! each_lane {
    ($lane:ident in $lanes:ident => $body:expr) => {
        each_lane!($lane in $lanes => $body; 0 1 2 3 4)
    };
    ($lane:ident in $lanes:ident => $body:expr; $($index:literal)*) => {$(
        if $index < $lanes {
            let $lane = $index % $lanes;
            $body
        }
    )*};
}
pub(crate) use each_lane;

#[derive(Clone, Default)]
pub(super) struct SparseRows {
    /// Row n is entries `ends[n - 1]..ends[n]`.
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

    /// output = self·input, for `LANES` vectors at once.
    pub fn multiply<const LANES: usize>(
        &self,
        input: &[[State; LANES]],
        output: &mut [[State; LANES]],
    ) {
        let mut start = 0;
        for (result, &end) in output.iter_mut().zip(&self.ends) {
            let span = start..end as usize;
            start = span.end;
            let mut sums = [State::ZERO; LANES];
            for (&column, &value) in self.columns[span.clone()].iter().zip(&self.values[span]) {
                let terms = &input[column as usize];
                each_lane!(lane in LANES => sums[lane] = sums[lane] + terms[lane] * value);
            }
            *result = sums;
        }
    }

    /// output = the plain sum of `input` over each row's columns, times that row's entry of `scales`.
    pub fn scaled_sums(&self, input: &[State], scales: &[f64], output: &mut [State]) {
        let mut rest = self.columns.as_slice();
        let mut start = 0;
        for ((result, &end), &scale) in output.iter_mut().zip(&self.ends).zip(scales) {
            let row;
            (row, rest) = rest.split_at((end - std::mem::replace(&mut start, end)) as usize);
            // Two sums, so that one addition need not wait for the last.
            let (pairs, odd_one) = row.as_chunks();
            let mut even = odd_one.first().map_or(State::ZERO, |&column| input[column as usize]);
            let mut odd = State::ZERO;
            for &[a, b] in pairs {
                even = even + input[a as usize];
                odd = odd + input[b as usize];
            }
            *result = (even + odd) * scale;
        }
    }
}
