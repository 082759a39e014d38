//! What is read from a run, what theory says of it, and statistics over many.

pub(crate) mod beam;
mod limit;
mod node;
pub(crate) mod oscillator;
mod reading;
pub(crate) mod theory;
pub(crate) mod trials;
pub(crate) mod waves;

pub use limit::Caution;
pub use node::NodeDetail;
pub(crate) use reading::Reading;
