//! The one meaning of "locked".

use super::snapshot::Snapshot;
use crate::simulation::Simulation;

/// Phases that are scattered at random have a spread of 73° for two nodes, and 104° for many.
const MOST_LOCKED_DEG: f64 = 60.0;

/// Whether an array acts as one or, if not, the first reason why. A locked array may still be over
/// its threshold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Lock {
    /// A rule has diverged.
    Diverged,
    /// The live nodes form more than one part.
    Split,
    /// The algorithm leaves some nodes to run free, as Leader does when its tree is broken.
    CutOff,
    /// A node slips whole turns between readings.
    Aliased,
    /// The phases wind a whole turn around some loop of links.
    Twisted,
    /// The spread is over 60°.
    Scattered,
    /// None of these.
    Locked,
}

impl Lock {
    /// Of one run as it stands, judged by this spread: the present one, or a trial's residual.
    pub(crate) fn of(simulation: &Simulation, run: usize, spread_deg: f64) -> Self {
        let snapshot = Snapshot::of(simulation, run);
        if simulation.runs[run].has_diverged() {
            Self::Diverged
        } else if let Some(apart) = Self::apart(simulation, run) {
            apart
        } else if snapshot.is_aliased(&mut Vec::new()) {
            Self::Aliased
        } else if snapshot.is_twisted() {
            Self::Twisted
        } else if spread_deg > MOST_LOCKED_DEG {
            Self::Scattered
        } else {
            Self::Locked
        }
    }

    /// Why nothing ties some nodes to the rest, if so. They drift apart, however close they are now.
    pub(crate) fn apart(simulation: &Simulation, run: usize) -> Option<Self> {
        if simulation.wiring.parts() > 1 {
            return Some(Self::Split);
        }
        simulation.method(run).weighting()?.cuts_off(&simulation.wiring).then_some(Self::CutOff)
    }
}
