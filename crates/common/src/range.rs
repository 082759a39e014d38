//! The numbers that a field or argument allows.

use crate::error::{Error, Result, count_text, number_text};

/// An interval of numbers, which words its own refusal.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    /// The low end.
    pub least: f64,
    /// The high end.
    pub most: f64,
    /// Whether only whole numbers are allowed.
    pub is_whole: bool,
    excludes_least: bool,
    excludes_most: bool,
}

/// A coordinate of a node, in any unit.
pub const COORDINATE: Range = Range::between(-1e15, 1e15);

impl Range {
    /// Any number from `least` to `most`, both included.
    pub const fn between(least: f64, most: f64) -> Self {
        Self { least, most, is_whole: false, excludes_least: false, excludes_most: false }
    }

    /// Any whole number from `least` to `most`, both included.
    pub const fn whole(least: f64, most: f64) -> Self {
        Self { is_whole: true, ..Self::between(least, most) }
    }

    /// Above 0, and up to `most`.
    pub const fn positive(most: f64) -> Self {
        Self { excludes_least: true, ..Self::between(0.0, most) }
    }

    /// From 0 to below `most`.
    pub const fn below(most: f64) -> Self {
        Self { excludes_most: true, ..Self::between(0.0, most) }
    }

    /// Whether the number is allowed. NaN never is.
    #[inline]
    pub fn contains(&self, number: f64) -> bool {
        (self.least..=self.most).contains(&number)
            && !(self.excludes_least && number == self.least)
            && !(self.excludes_most && number == self.most)
            && (!self.is_whole || number.fract() == 0.0)
    }

    /// The number, or an error that names the field at `path`.
    pub fn check(&self, path: &str, number: f64) -> Result<f64> {
        if self.contains(number) {
            Ok(number)
        } else {
            Err(self.refusal(path, &number_text(number)))
        }
    }

    /// The error for a field that holds `found`.
    pub fn refusal(&self, path: &str, found: &str) -> Error {
        Error::value(path, found, &self.describe())
    }

    /// What is allowed, in words.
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
