//! The steady state of a Kalman filter that follows a clock.

use crate::kernels::LinkNoise;
use crate::math::{Gain, State};
use crate::physics::{Clock, Model};
use nalgebra::DMatrix;

/// Each doubles the iterations that have been accounted for.
const MOST_DOUBLINGS: usize = 100;

/// A filter's states are its walking frequency, its phase, and then any parts of flicker noise.
/// Frequencies are in radians per interval, so that all are of a size.
pub(super) const PHASE: usize = 1;

/// How those states move over one span.
pub(super) struct Motion {
    pub transition: DMatrix<f64>,
    pub noise: DMatrix<f64>,
}

impl Motion {
    pub fn of(clock: &Clock, rad_per_hz: f64) -> Self {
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

/// The predicted covariance of a steady filter, whose measurements have these variances. Plain iteration
/// of the Riccati equation takes millions of steps for a steady oscillator, so it is solved by doubling.
pub(super) fn predicted(motion: &Motion, r_frequency: f64, r_phase: f64) -> DMatrix<f64> {
    let size = motion.noise.nrows();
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

/// The gain that a link's filter settles to.
pub(crate) fn settled_gain(model: &Model, noise: LinkNoise) -> Gain {
    let (process, rad_per_hz) = (model.believed.covariance * noise.clocks, model.rad_per_hz);
    let (q_frequency, q_cross) =
        (process.frequency_hz2 * rad_per_hz * rad_per_hz, process.cross_hz_rad * rad_per_hz);
    let motion = Motion {
        transition: DMatrix::from_row_slice(2, 2, &[1.0, 0.0, 1.0, 1.0]),
        noise: DMatrix::from_row_slice(2, 2, &[q_frequency, q_cross, q_cross, process.phase_rad2]),
    };
    let (r_frequency, r_phase) =
        (noise.measurement_hz2 * rad_per_hz * rad_per_hz, noise.measurement_rad2);
    let prior = predicted(&motion, r_frequency, r_phase);
    let (frequency, cross, phase) = (prior[(0, 0)], prior[(0, PHASE)], prior[(PHASE, PHASE)]);
    // K = P·(P + R)⁻¹, with its frequencies back in hertz.
    let determinant = (frequency * phase - cross * cross).max(0.0);
    let scale = 1.0 / (determinant + frequency * r_phase + (phase + r_phase) * r_frequency);
    Gain {
        per_hz: State::new(determinant + frequency * r_phase, cross * r_phase * rad_per_hz) * scale,
        per_rad: State::new(cross * r_frequency / rad_per_hz, determinant + phase * r_frequency)
            * scale,
    }
}
