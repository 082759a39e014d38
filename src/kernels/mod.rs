//! The loops in which a radio iteration spends its time. They are written for speed, so that the
//! algorithms and the physics need not be. `tests/native/plain_radio.rs` has a plain version,
//! which they must agree with.
//!
//! Three habits make them quick in a browser:
//!
//! - A loop calls no function. One call, even in a branch that is never taken, makes the browser keep
//!   the loop's values in memory.
//! - Constants come from [`Angles`]. A browser builds a literal vector anew on each pass of a loop.
//! - A loop is a function that is never inlined, since a browser optimizes wasm only between calls.

mod angles;
mod link_kalman;
mod link_means;
mod nodes;
mod pilots;
mod rows;

pub(crate) use angles::Angles;
pub(crate) use link_kalman::{LinkFilter, LinkKalman, LinkNoise};
pub(crate) use link_means::LinkMeans;
pub(crate) use nodes::{retune, squared_phase_errors};
pub(crate) use pilots::{Pilots, Priors, Weighing};
pub(crate) use rows::Rows;
