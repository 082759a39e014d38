//! Oscillators, how they are measured, and how they answer retuning.

mod channel;
mod model;
mod noise;
mod radio;
mod self_measured;
mod settings;

pub(crate) use channel::Channel;
pub(crate) use model::Model;
pub use noise::{Draw, LinkDraw, Noise};
pub(crate) use radio::Radio;
pub(crate) use self_measured::SelfMeasured;
pub(crate) use settings::Settings;
pub use settings::{Access, Dynamics, Estimator};
