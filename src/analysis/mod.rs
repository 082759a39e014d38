//! What is read from a run, what theory says of it, and statistics over many.

pub(crate) mod beam;
pub(crate) mod datasheet;
mod limit;
mod lock;
mod node;
pub(crate) mod oscillator;
pub(crate) mod plan;
mod reading;
pub(crate) mod theory;
pub(crate) mod trials;
pub(crate) mod waves;

pub use limit::Caution;
pub use lock::Lock;
pub use node::NodeDetail;
pub(crate) use reading::Reading;
