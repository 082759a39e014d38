//! The least spread that any algorithm could hold under radio dynamics: that of one Kalman filter
//! which gets every link's measurement at once. It splits into a 2×2 filter for each mode of the
//! graph's Laplacian.

use crate::graph::Wiring;
use crate::physics::{Channel, Model};
use nalgebra::{DMatrix, Matrix2};
use std::f64::consts::TAU;

/// The limit ignores wrapping, so above this it no longer bounds a wrapped spread.
const WRAPPING_DEG: f64 = 30.0;
/// e_f·T, in turns, above which a pilot miscounts the turns in an interval.
const MISCOUNTING_TURNS: f64 = 0.1;
/// Each doubles the iterations that have been accounted for.
const MOST_DOUBLINGS: usize = 100;

/// A way in which the limit promises too much, since it ignores that phases wrap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Caution {
    /// The limit is over 30°.
    #[error(
        "Nothing can lock at these settings: even the best algorithm would be over 30° apart. Shorten the interval, raise the SNR, or use steadier oscillators."
    )]
    NothingLocks,
    /// e_f·T is over 0.1.
    #[error(
        "The pilot is too short for the interval: it cannot tell how many turns pass between updates, so nodes may lock to the wrong frequency. Lengthen the pilot, or raise the SNR."
    )]
    PilotTooShort,
}

impl Caution {
    pub(super) fn all(model: &Model, limit_deg: f64) -> Vec<Self> {
        let error_turns = model.noise.estimate_hz * model.rad_per_hz / TAU;
        let cases = [
            (limit_deg > WRAPPING_DEG, Self::NothingLocks),
            (error_turns > MISCOUNTING_TURNS, Self::PilotTooShort),
        ];
        cases.into_iter().filter_map(|(applies, caution)| applies.then_some(caution)).collect()
    }
}

/// limit² = mean over modes of P[θθ], + σ_θ². The live nodes must be connected.
pub(super) fn limit_rad(model: &Model, wiring: &Wiring, channel: &Channel) -> f64 {
    let modes = laplacian_modes(wiring, channel);
    let total_rad2: f64 = modes.iter().map(|&strength| predicted_rad2(model, strength)).sum();
    (total_rad2 / modes.len() as f64 + model.noise.jitter_rad * model.noise.jitter_rad).sqrt()
}

/// The N − 1 eigenvalues that are not 0, with each link weighted by its strength.
fn laplacian_modes(wiring: &Wiring, channel: &Channel) -> Vec<f64> {
    let live: Vec<usize> = wiring.live_nodes().collect();
    let mut laplacian = DMatrix::<f64>::zeros(live.len(), live.len());
    for &link in &wiring.links {
        let [a, b] = link.map(|node| live.partition_point(|&earlier| earlier < node as usize));
        let strength = channel.strength(link);
        (laplacian[(a, b)], laplacian[(b, a)]) = (-strength, -strength);
        laplacian[(a, a)] += strength;
        laplacian[(b, b)] += strength;
    }
    // The solver's tolerance is relative, so the eigenvalues are moved away from 0 for it.
    let shift = laplacian.diagonal().max();
    (0..live.len()).for_each(|node| laplacian[(node, node)] += shift);
    let shifted = laplacian.symmetric_eigenvalues();
    let consensus_mode = shifted.imin();
    // A mode that is weaker than rounding counts as that strong, which only lowers the bound.
    let strength = |mode: usize| (shifted[mode] - shift).max(shift * f64::EPSILON);
    (0..live.len()).filter(|&mode| mode != consensus_mode).map(strength).collect()
}

/// P[θθ] of one mode's steady filter. Plain iteration of the Riccati equation takes millions of
/// steps for a steady oscillator, so it is solved by doubling.
fn predicted_rad2(&Model { noise, rad_per_hz, .. }: &Model, strength: f64) -> f64 {
    // Frequencies are in radians per interval here, so that F = [[1, 0], [1, 1]].
    let (process, measurement) = (noise.process(), noise.measurement() * (1.0 / strength));
    let r_frequency = measurement.frequency_hz2 * rad_per_hz * rad_per_hz;
    let r_phase = measurement.phase_rad2 + noise.jitter_rad * noise.jitter_rad;
    let (q_frequency, q_cross) =
        (process.frequency_hz2 * rad_per_hz * rad_per_hz, process.cross_hz_rad * rad_per_hz);

    let mut carry = Matrix2::new(1.0, 1.0, 0.0, 1.0);
    let mut information = Matrix2::new(1.0 / r_frequency, 0.0, 0.0, 1.0 / r_phase);
    let mut predicted = Matrix2::new(q_frequency, q_cross, q_cross, process.phase_rad2);
    for _ in 0..MOST_DOUBLINGS {
        let Some(shrink) = (Matrix2::identity() + information * predicted).try_inverse() else {
            break;
        };
        let growth = carry.transpose() * predicted * shrink * carry;
        predicted += growth;
        if (0..2).all(|part| growth[(part, part)] <= f64::EPSILON * predicted[(part, part)]) {
            break;
        }
        information += carry * shrink * information * carry.transpose();
        carry = carry * shrink * carry;
    }
    predicted[(1, 1)]
}
