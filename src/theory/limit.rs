//! The least spread that any algorithm could hold under radio dynamics: that of one Kalman filter
//! which gets every link's measurement at once. It splits into a small filter for each mode of the
//! graph's Laplacian.

use super::riccati::{Motion, PHASE, predicted};
use crate::graph::Wiring;
use crate::physics::{Aim, Channel, Clock, Model};
use crate::scenario::Scenario;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::TAU;

/// The limit ignores wrapping, so above this it no longer bounds a wrapped spread.
pub(crate) const WRAPPING_DEG: f64 = 30.0;
/// e_f·T, in turns, above which a pilot miscounts the turns in an interval.
pub(crate) const MISCOUNTING_TURNS: f64 = 0.1;

/// A way in which the limit misleads, since it ignores that phases wrap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Caution {
    /// The limit is over 30°, even for nodes that stand still.
    #[error(
        "Nothing can lock at these settings: even the best algorithm would be over 30° apart. Shorten the interval, raise the SNR, or use steadier oscillators."
    )]
    NothingLocks,
    /// e_f·T is over 0.1.
    #[error(
        "The pilot is too short for the interval: it cannot tell how many turns pass between updates, so nodes may lock to the wrong frequency. Lengthen the pilot, or raise the SNR."
    )]
    PilotTooShort,
    /// Sway takes the limit over 30°.
    #[error(
        "The clocks can lock, but the radios sway too far for a full beam: even the best algorithm would be over 30° apart. Lower the carrier, or give them a more exact position fix at shorter intervals."
    )]
    SwaysTooFar,
}

impl Caution {
    pub(crate) const ALL: [Self; 3] = [Self::NothingLocks, Self::PilotTooShort, Self::SwaysTooFar];
}

/// The limit, as the two variances that add up to it.
pub(crate) struct Limit {
    clocks_rad2: f64,
    aim_rad2: f64,
}

impl Limit {
    /// Just before a correction. The live nodes must be connected.
    pub fn of(
        scenario: &Scenario,
        wiring: &Wiring,
        channel: &Channel,
        clock_scales: &[f64],
    ) -> Self {
        let (settings, model) = (scenario.settings(), scenario.model(wiring.starting_links()));
        let over = |span_s| Motion::of(&Clock::over(span_s, &settings), model.rad_per_hz);
        let (interval, latency) = (over(settings.interval_s), over(settings.latency_s));
        let jitter_rad2 = model.noise.jitter_rad * model.noise.jitter_rad;
        // (P_i[θθ] + σ_θ²)·‖w_i‖²
        let phase_rad2 = |&Mode { strength, weight }: &Mode| {
            let measurement = model.noise.measurement() * (1.0 / strength);
            let r_frequency = measurement.frequency_hz2 * model.rad_per_hz * model.rad_per_hz;
            let predicted = predicted(&interval, r_frequency, measurement.phase_rad2 + jitter_rad2);
            let late = &latency.transition * predicted * latency.transition.transpose();
            ((late + &latency.noise)[(PHASE, PHASE)] + jitter_rad2) * weight
        };
        let modes = modes(wiring, channel, clock_scales);
        let clocks_rad2 = modes.iter().map(phase_rad2).sum::<f64>() / modes.len() as f64;
        Self { clocks_rad2, aim_rad2: Aim::variance_rad2(&settings) }
    }

    pub fn spread_deg(&self) -> f64 {
        (self.clocks_rad2 + self.aim_rad2).sqrt().to_degrees()
    }

    pub fn cautions(&self, model: &Model) -> Vec<Caution> {
        let error_turns = model.noise.estimate_hz * model.rad_per_hz / TAU;
        let cannot_lock = self.clocks_rad2.sqrt().to_degrees() > WRAPPING_DEG;
        let applies = |caution: &Caution| match caution {
            Caution::NothingLocks => cannot_lock,
            Caution::PilotTooShort => error_turns > MISCOUNTING_TURNS,
            Caution::SwaysTooFar => !cannot_lock && self.spread_deg() > WRAPPING_DEG,
        };
        Caution::ALL.into_iter().filter(applies).collect()
    }
}

/// An eigenpair (μ, v) of S·Λ·S, where S holds the clocks' scales, and Λ is the Laplacian with each
/// link weighted by its strength. In units of each node's own scale, all clocks are alike.
struct Mode {
    /// μ: how well the mode is measured.
    strength: f64,
    /// ‖w‖², where w is S·v less its mean: how much of the mode shows in the spread.
    weight: f64,
}

/// The N − 1 modes in which the nodes disagree.
fn modes(wiring: &Wiring, channel: &Channel, clock_scales: &[f64]) -> Vec<Mode> {
    let live: Vec<usize> = wiring.live_nodes().collect();
    let scales = DVector::from_iterator(live.len(), live.iter().map(|&node| clock_scales[node]));
    // With the largest scale as the unit, no square underflows unless it is negligible.
    let (unit, size) = (scales.max(), live.len());
    let scales = scales / unit;
    let mut matrix = DMatrix::<f64>::zeros(size, size);
    for &link in &wiring.links {
        let [a, b] = link.map(|node| live.partition_point(|&earlier| earlier < node as usize));
        let strength = channel.strength(link);
        matrix[(a, b)] = -strength * scales[a] * scales[b];
        matrix[(b, a)] = matrix[(a, b)];
        matrix[(a, a)] += strength * scales[a] * scales[a];
        matrix[(b, b)] += strength * scales[b] * scales[b];
    }
    // The solver's tolerance is relative, so the eigenvalues are moved away from 0 for it.
    let shift = matrix.diagonal().max();
    (0..size).for_each(|node| matrix[(node, node)] += shift);
    // Equal clocks need no eigenvectors, which take most of the time.
    let (shifted, weights) = if scales.min() == 1.0 {
        (matrix.symmetric_eigenvalues(), vec![1.0; size])
    } else {
        let eigen = matrix.symmetric_eigen();
        let shown = eigen.eigenvectors.column_iter().map(|v| v.component_mul(&scales));
        let weights = shown.map(|w| w.add_scalar(-w.mean()).norm_squared()).collect();
        (eigen.eigenvalues, weights)
    };
    let mode = |index: usize| Mode {
        // A mode that is weaker than rounding counts as that strong, which only lowers the bound.
        strength: (shifted[index] - shift).max(shift * f64::EPSILON) * unit * unit,
        weight: weights[index] * unit * unit,
    };
    let consensus_mode = shifted.imin();
    (0..size).filter(|&index| index != consensus_mode).map(mode).collect()
}
