//! The least spread that any algorithm could hold under radio dynamics: that of one Kalman filter
//! which gets every link's measurement at once. It splits into a small filter for each mode of the
//! graph's Laplacian.

use crate::graph::Wiring;
use crate::physics::{Channel, Clock, Model};
use crate::scenario::Scenario;
use nalgebra::DMatrix;
use std::f64::consts::TAU;

/// The limit ignores wrapping, so above this it no longer bounds a wrapped spread.
pub(crate) const WRAPPING_DEG: f64 = 30.0;
/// e_f·T, in turns, above which a pilot miscounts the turns in an interval.
pub(crate) const MISCOUNTING_TURNS: f64 = 0.1;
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
    pub(crate) fn all(model: &Model, limit_deg: f64) -> Vec<Self> {
        let error_turns = model.noise.estimate_hz * model.rad_per_hz / TAU;
        let cases = [
            (limit_deg > WRAPPING_DEG, Self::NothingLocks),
            (error_turns > MISCOUNTING_TURNS, Self::PilotTooShort),
        ];
        cases.into_iter().filter_map(|(applies, caution)| applies.then_some(caution)).collect()
    }
}

/// The root of the modes' mean phase variance just before a correction, plus the jitter's. The live
/// nodes must be connected.
pub(crate) fn limit_rad(scenario: &Scenario, wiring: &Wiring, channel: &Channel) -> f64 {
    let (settings, model) = (scenario.settings(), scenario.model(wiring.starting_links()));
    let over = |span_s| Motion::of(&Clock::over(span_s, &settings), model.rad_per_hz);
    let (interval, latency) = (over(settings.interval_s), over(settings.latency_s));
    let phase_rad2 = |&strength: &f64| {
        let predicted = predicted(&model, &interval, strength);
        (&latency.transition * predicted * latency.transition.transpose() + &latency.noise)
            [(PHASE, PHASE)]
    };
    let modes = laplacian_modes(wiring, channel);
    let total_rad2: f64 = modes.iter().map(phase_rad2).sum();
    (total_rad2 / modes.len() as f64 + model.noise.jitter_rad * model.noise.jitter_rad).sqrt()
}

/// A mode's states are its walking frequency, its phase, and then any parts of flicker noise.
/// Frequencies are in radians per interval, so that all are of a size.
const PHASE: usize = 1;

/// How those states move over one span.
struct Motion {
    transition: DMatrix<f64>,
    noise: DMatrix<f64>,
}

impl Motion {
    fn of(clock: &Clock, rad_per_hz: f64) -> Self {
        let flicker =
            clock.flicker.iter().flatten().map(|part| (part.decay, part.rad_per_hz, part.noise));
        let frequencies =
            Vec::from_iter([(0.0, clock.rad_per_hz, clock.two_state)].into_iter().chain(flicker));
        let size = frequencies.len() + 1;
        let (mut transition, mut noise) =
            (DMatrix::identity(size, size), DMatrix::zeros(size, size));
        for (state, (decay, wound_rad, part)) in
            (0..size).filter(|&state| state != PHASE).zip(frequencies)
        {
            let covariance = part.covariance();
            transition[(state, state)] -= decay;
            transition[(PHASE, state)] = wound_rad / rad_per_hz;
            noise[(state, state)] = covariance.frequency_hz2 * rad_per_hz * rad_per_hz;
            noise[(state, PHASE)] = covariance.cross_hz_rad * rad_per_hz;
            noise[(PHASE, state)] = noise[(state, PHASE)];
            noise[(PHASE, PHASE)] += covariance.phase_rad2;
        }
        Self { transition, noise }
    }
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

/// The predicted covariance of one mode's steady filter. Plain iteration of the Riccati equation
/// takes millions of steps for a steady oscillator, so it is solved by doubling.
fn predicted(
    &Model { noise, rad_per_hz, .. }: &Model,
    motion: &Motion,
    strength: f64,
) -> DMatrix<f64> {
    let (measurement, size) = (noise.measurement() * (1.0 / strength), motion.noise.nrows());
    let r_frequency = measurement.frequency_hz2 * rad_per_hz * rad_per_hz;
    let r_phase = measurement.phase_rad2 + noise.jitter_rad * noise.jitter_rad;
    // Hᵀ·R⁻¹·H, where the measured frequency is the sum of all the frequencies.
    let mut information = DMatrix::from_fn(size, size, |row, column| match (row, column) {
        (PHASE, PHASE) => 1.0 / r_phase,
        (PHASE, _) | (_, PHASE) => 0.0,
        _ => 1.0 / r_frequency,
    });
    let (mut carry, mut predicted) = (motion.transition.transpose(), motion.noise.clone());
    for _ in 0..MOST_DOUBLINGS {
        let Some(shrink) =
            (DMatrix::identity(size, size) + &information * &predicted).try_inverse()
        else {
            break;
        };
        let growth = carry.transpose() * &predicted * &shrink * &carry;
        // With flicker, measurements that are exact to rounding leave nothing that can be inverted.
        if !(0..size).all(|part| (0.0..f64::INFINITY).contains(&growth[(part, part)])) {
            break;
        }
        predicted += &growth;
        if (0..size).all(|part| growth[(part, part)] <= f64::EPSILON * predicted[(part, part)]) {
            break;
        }
        information += &carry * &shrink * &information * carry.transpose();
        carry = &carry * shrink * &carry;
    }
    predicted
}
