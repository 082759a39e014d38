//! What the simulator and the readers of users' files both need: one error type, one set of limits,
//! and plain lists of links and points. Programs use these through the `phase-consensus` crate.

pub mod decimal;
pub mod error;
pub mod limits;
pub mod links;
pub mod range;
pub mod spatial;
#[cfg(feature = "wasm")]
mod thrown;
