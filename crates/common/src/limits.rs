//! The sizes past which input is refused, before any memory is taken for it.

use crate::error::{Error, Result, count_text};

/// Nodes in a network.
pub const NODES: u32 = 10_000;
/// Links in a starting graph.
pub const LINKS: u32 = 1_000_000;
/// Events in a scenario.
pub const EVENTS: u32 = 10_000;
/// Bytes in a file, or in a permalink before or after it is unpacked.
pub const INPUT_BYTES: usize = 10_000_000;
/// Characters in a node's name.
pub const LABEL_CHARACTERS: u32 = 200;
/// Live nodes for which the theory's eigen-analysis is done.
pub const EIGEN_NODES: u32 = 1_000;
/// Links in an array that is planned. Its nodes are held to [`EIGEN_NODES`].
pub const PLAN_LINKS: u32 = 20_000;
/// The last iteration of a run.
pub const ITERATIONS: u32 = 100_000_000;
/// Trials in one call.
pub const TRIALS: u32 = 1_000_000;
/// Points that an oscillator is fitted to.
pub const ALLAN_POINTS: u32 = 10_000;
/// Rules in a scenario.
pub const RULES: u32 = 4;
/// Characters in a rule's name.
pub const RULE_NAME_CHARACTERS: u32 = 40;
/// Characters in a rule's text.
pub const RULE_CHARACTERS: u32 = 10_000;
/// Brackets, powers and minus signs inside one another in a rule.
pub const RULE_NESTING: u32 = 64;
/// Bytes that a rule's values take on one network.
pub const RULE_BYTES: u64 = 256_000_000;
/// Operations in one iteration of a rule.
pub const RULE_OPERATIONS: u64 = 200_000_000;
/// Readings that a history holds before it is thinned.
pub const HISTORY_READINGS: u32 = 65_536;

/// Refuses `count` `things` in `field` when they are over `limit`.
#[doc(hidden)]
pub fn check_count(field: &str, count: u64, limit: u32, things: &str) -> Result<()> {
    if count <= u64::from(limit) {
        return Ok(());
    }
    let (count, limit) = (count_text(count), count_text(limit));
    Err(Error::field(
        field,
        format!("{field} gives {count} {things}, over the limit of {limit} {things}."),
    ))
}

#[doc(hidden)]
pub fn too_many_bytes(what: &str) -> Error {
    Error::Input(format!("{what} is over the limit of {} MB.", INPUT_BYTES / 1_000_000))
}

#[doc(hidden)]
pub fn check_bytes(what: &str, bytes: usize) -> Result<()> {
    if bytes > INPUT_BYTES { Err(too_many_bytes(what)) } else { Ok(()) }
}
