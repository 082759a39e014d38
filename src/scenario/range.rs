//! The numbers that a field or argument allows.

use crate::error::{Error, Result, count_text, number_text};
use crate::graph::Link;
use crate::limits;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Range {
    pub least: f64,
    pub most: f64,
    pub is_whole: bool,
    excludes_least: bool,
    excludes_most: bool,
}

pub(crate) const ITERATION: Range = Range::whole(0.0, limits::ITERATIONS as f64);
pub(crate) const COORDINATE: Range = Range::between(-1e15, 1e15);
pub(crate) const OFFSET_HZ: Range = Range::between(-1e15, 1e15);
pub(crate) const PHASE_RAD: Range = Range::between(-1e15, 1e15);

impl Range {
    pub const fn between(least: f64, most: f64) -> Self {
        Self { least, most, is_whole: false, excludes_least: false, excludes_most: false }
    }

    pub const fn whole(least: f64, most: f64) -> Self {
        Self { is_whole: true, ..Self::between(least, most) }
    }

    pub const fn positive(most: f64) -> Self {
        Self { excludes_least: true, ..Self::between(0.0, most) }
    }

    pub const fn below(most: f64) -> Self {
        Self { excludes_most: true, ..Self::between(0.0, most) }
    }

    pub fn contains(&self, number: f64) -> bool {
        (self.least..=self.most).contains(&number)
            && !(self.excludes_least && number == self.least)
            && !(self.excludes_most && number == self.most)
            && (!self.is_whole || number.fract() == 0.0)
    }

    pub fn check(&self, path: &str, number: f64) -> Result<f64> {
        if self.contains(number) {
            Ok(number)
        } else {
            Err(self.refusal(path, &number_text(number)))
        }
    }

    pub fn refusal(&self, path: &str, found: &str) -> Error {
        Error::value(path, found, &self.describe())
    }

    pub fn describe(&self) -> String {
        let (least, most) = (number_text(self.least), number_text(self.most));
        if self.is_whole && self.most < 1000.0 {
            format!("a whole number from {least} to {most}")
        } else if self.is_whole {
            format!("a whole number from {least} to the limit of {}", count_text(self.most as u64))
        } else if self.excludes_least {
            format!("a number above {least}, up to {most}")
        } else if self.excludes_most {
            format!("a number from {least} to below {most}")
        } else {
            format!("a number from {least} to {most}")
        }
    }
}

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
