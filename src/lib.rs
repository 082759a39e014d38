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

// Each module uses only those before it.
mod choice;

mod words;

mod math;

mod graph;

mod kernels;

mod physics;

mod algorithms;

mod rules;

mod scenario;

pub mod permalink;

mod oscillators;

mod simulation;

mod readings;

mod theory;

mod trials;

mod plan;

mod network;

mod import;

#[cfg(feature = "wasm")]
mod wasm;

pub use algorithms::combine::TreePlace;
pub use algorithms::{ALGORITHMS, Algorithm};
pub use common::error::{Contents, Error, Result};
pub use common::limits;
pub use graph::{Link, Position, Topology};
pub use import::{
    ImportReport, Imported, read_allan_rows, read_datasheet, read_network, read_network_with,
    write_network,
};
pub use math::{Covariance, Gain, State};
pub use network::Network;
pub use oscillators::allan::{
    OSCILLATORS, OscillatorFit, OscillatorPreset, allan_deviation, fit_oscillator,
};
pub use oscillators::datasheet::{Datasheet, DatasheetFit, fit_datasheet};
pub use oscillators::parts::{DATASHEETS, DatasheetPreset};
pub use oscillators::report::{DatasheetReport, FitCaution, explain_datasheet};
pub use physics::{Access, Draw, Dynamics, Estimator, LinkDraw, Noise, SpreadFormula};
pub use plan::{
    Assumption, Change, CurvePoint, FirmwareSchedule, LinkBudget, LinkSchedule, MOTIONS, Margin,
    MotionPreset, NodeSchedule, Plan, PlanCaution, PlanOptions, PlanSettings, Planner, Question,
    Reason, Remedy, Schedule, ScheduleFigures, Strongest, WhatIf, link_snr_db, plan,
};
pub use readers::{
    AllanRows, DatasheetRows, Format, ImportChoices, ImportOptions, RangeUsed, Role, TablePreview,
};
pub use readings::beam::{Beam, BeamOptions};
pub use readings::waves::{WaveOptions, Waves};
pub use readings::{FilterDetail, Lock, NodeDetail};
pub use rules::{Param, Rule};
pub use scenario::{Action, Event, Initial, Scenario, describe_fields};
pub use theory::{Caution, ErrorBudget, NoTheory, Theory};
pub use trials::{
    Outcome, Statistics, Summary, SweepRunner, TrialOptions, TrialResults, TrialRunner, run_trials,
    trials_theory,
};

/// The earlier name of [`ImportReport`].
#[deprecated(note = "use `ImportReport`")]
pub type Reading = ImportReport;

/// The earlier name of [`TreePlace`].
#[deprecated(note = "use `TreePlace`")]
pub type Standing = TreePlace;

/// The earlier name of [`permalink`].
#[deprecated(note = "use `permalink`")]
pub mod link {
    pub use crate::permalink::{Permalink as Contents, read, write};
}
