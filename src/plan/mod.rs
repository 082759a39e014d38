//! From an array, its oscillators and its links, to the schedule that gives the strongest beam.
//!
//! `question` is what is asked, and `outcome` is the answer. `planner` works from one to the other. For
//! each algorithm, `edge` and then `strongest` search by asking a `testbed` for `runs`.

mod advice;
mod airtime;
mod assumptions;
mod cautions;
mod edge;
mod firmware;
mod link_budget;
mod outcome;
mod planner;
mod posed;
mod question;
pub(crate) mod range;
mod reasons;
mod runs;
mod schedule;
mod strongest;
mod testbed;
mod unused;

pub use advice::{Change, CurvePoint, Margin, WhatIf};
pub(crate) use airtime::count_slots;
pub use assumptions::Assumption;
pub use cautions::PlanCaution;
pub use firmware::{FirmwareSchedule, LinkSchedule, NodeSchedule};
pub use link_budget::{LinkBudget, link_snr_db};
pub use outcome::Plan;
#[cfg(feature = "wasm")]
pub(crate) use outcome::{best_of, recommended_of};
pub use planner::{Planner, plan};
pub use posed::{MOTIONS, MotionPreset};
pub use question::{PlanOptions, PlanSettings, Question};
pub use reasons::{Reason, Remedy};
pub use schedule::{Schedule, ScheduleFigures, Strongest};
