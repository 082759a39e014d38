//! The ranges and checks that several parts of a scenario share.

use common::error::{Error, Result};
use common::limits;
use common::links::Link;
use common::range::Range;

pub(crate) const ITERATION: Range = Range::whole(0.0, limits::ITERATIONS as f64);
pub(crate) const OFFSET_HZ: Range = Range::between(-1e15, 1e15);
pub(crate) const PHASE_RAD: Range = Range::between(-1e15, 1e15);
pub(crate) const SNR_DB: Range = Range::between(-40.0, 100.0);
pub(super) const CLOCK_SCALE: Range = Range::positive(1e6);

pub(crate) fn node_range(nodes: u32) -> Range {
    Range::whole(0.0, f64::from(nodes - 1))
}

pub(crate) fn check_one_per_node(path: &str, length: usize, nodes: u32) -> Result<()> {
    if length == nodes as usize {
        return Ok(());
    }
    Err(Error::field(
        path,
        format!("{path} has {length} entries, but must have one for each of the {nodes} nodes."),
    ))
}

/// Both ends exist, and differ.
pub(super) fn check_link(path: impl Fn() -> String, [a, b]: Link, nodes: u32) -> Result<()> {
    if a != b && a.max(b) < nodes {
        return Ok(());
    }
    let (path, last) = (path(), nodes - 1);
    Err(Error::field(
        &path,
        format!("{path} joins {a} and {b}, but must join two different nodes from 0 to {last}."),
    ))
}
