//! What can be read from a run at one moment: its spread, its lock, its beam, and each node.

pub(crate) mod beam;
mod lock;
mod node;
mod snapshot;
pub(crate) mod waves;

pub use lock::Lock;
pub use node::NodeDetail;
pub(crate) use snapshot::Snapshot;
