//! From what is published about an oscillator to the model's noise terms, and the presets.

pub(crate) mod allan;
pub(crate) mod datasheet;
