//! How the radios of a distributed antenna array agree on frequency and phase with no leader:
//! Rashid and Nanzer's DFPC and KF-DFPC, and their three baselines.
//!
//! ```
//! use phase_consensus::{Network, Scenario};
//!
//! let mut network = Network::new(Scenario { nodes: 100, seed: 7, ..Scenario::default() })?;
//! network.step(50)?;
//! assert!(network.spread_deg("kf-dfpc")? < network.spread_deg("dfpc")?);
//! # Ok::<(), phase_consensus::Error>(())
//! ```

mod algorithms;
mod beam;
mod error;
mod exchange;
mod graph;
mod history;
mod import;
pub mod limits;
pub mod link;
mod math;
mod metrics;
mod model;
mod network;
mod nodes;
mod noise;
mod order;
mod random;
mod scenario;
mod simulation;
mod state;
mod theory;
mod trials;
#[cfg(feature = "wasm")]
mod wasm;
mod ziggurat;

pub use algorithms::{ALGORITHMS, Algorithm};
pub use beam::{Beam, BeamOptions};
pub use error::{Error, Result};
pub use graph::{Link, Position};
pub use import::{Format, ImportOptions, Imported, RangeUsed, read_network};
pub use network::{Network, NodeDetail};
pub use noise::{Draw, Noise};
pub use scenario::{
    Access, Action, Dynamics, Estimator, Event, Initial, Scenario, Topology, describe_fields,
};
pub use state::{Covariance, Gain, State};
pub use theory::{ErrorBudget, NoTheory, Theory};
pub use trials::{
    Outcome, Statistics, Summary, TrialOptions, TrialResults, TrialRunner, run_trials,
};
