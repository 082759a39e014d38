//! Oscillators, how they are measured, and how they answer retuning.

mod channel;
mod clock;
mod model;
mod noise;
mod radio;
mod self_measured;
mod settings;
mod sway;

pub(crate) use channel::{Channel, median_length};
pub(crate) use clock::{Clock, FlickerDraw};
pub(crate) use model::Model;
pub use noise::{Draw, LinkDraw, Noise};
pub(crate) use radio::{Measurements, Radio, SpanDraws};
pub(crate) use self_measured::SelfMeasured;
pub(crate) use settings::Settings;
pub use settings::{Access, Dynamics, Estimator, SpreadFormula};
pub(crate) use sway::{Aim, Sway};

pub(crate) const LIGHT_M_PER_S: f64 = 299_792_458.0;
