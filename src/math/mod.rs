//! Small numeric types, angles and random streams. All give the same bits on every platform.

mod angle;
mod covariance;
mod fit;
mod pair;
mod random;
mod state;
mod ziggurat;

pub(crate) use angle::{Phasor, wrap};
pub(crate) use covariance::Process;
pub use covariance::{Covariance, Gain};
pub(crate) use fit::{TERMS, fit_in_ratio, weighted_sum};
pub(crate) use pair::{Linear, Pair, at_least, at_most};
pub(crate) use random::{Purpose, Stream};
pub use state::State;

/// The middle value, or the mean of the middle two. It reorders `values`, which must not be empty.
pub(crate) fn median(values: &mut [f64]) -> f64 {
    let count = values.len();
    let mut ranked = |rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1;
    (ranked((count - 1) / 2) + ranked(count / 2)) / 2.0
}
