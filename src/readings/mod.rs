//! What can be read from a run at one moment: its spread, its lock, its beam, each node and each filter.

pub(crate) mod beam;
mod filter;
mod lock;
mod node;
mod snapshot;
pub(crate) mod waves;

pub use filter::FilterDetail;
pub use lock::Lock;
pub use node::NodeDetail;
pub(crate) use snapshot::Snapshot;
