//! From what is published about an oscillator to the model's noise terms, and the presets.

pub(crate) mod allan;
mod curve;
pub(crate) mod datasheet;
pub(crate) mod parts;
pub(crate) mod report;
