//! The 2×2 Kalman step of a node's filter. The state is measured directly, so H = I.

use crate::math::{Covariance, Gain, State, at_least};
use crate::physics::Model;

/// One measurement update's gain K and the covariance K·R that it leaves.
#[derive(Clone, Copy)]
pub(super) struct Correction {
    pub gain: Gain,
    pub covariance: Covariance,
}

/// Predicts from the last covariance V, then weighs in a measurement whose covariance is `share`·R.
#[inline]
pub(super) fn step(model: &Model, last: Covariance, share: f64) -> Correction {
    // P = F·V·Fᵀ + Q
    let prior = model.coast_covariance(last) + model.believed.covariance;
    let determinant =
        prior.frequency_hz2 * prior.phase_rad2 - prior.cross_hz_rad * prior.cross_hz_rad;
    // det P ≥ det Q holds exactly; rounding could otherwise take it below zero.
    correct(
        prior,
        at_least(determinant, model.believed.determinant),
        model.noise.measurement() * share,
    )
}

/// K = P·(P + R)⁻¹ for a diagonal R, written so that nothing but det P is a difference.
#[inline]
fn correct(prior: Covariance, determinant: f64, measurement: Covariance) -> Correction {
    let (r_hz2, r_rad2) = (measurement.frequency_hz2, measurement.phase_rad2);
    let frequency_part = determinant + prior.frequency_hz2 * r_rad2;
    let phase_part = determinant + prior.phase_rad2 * r_hz2;
    let scale = 1.0 / (frequency_part + (prior.phase_rad2 + r_rad2) * r_hz2);
    let gain = Gain {
        per_hz: State::new(frequency_part, prior.cross_hz_rad * r_rad2) * scale,
        per_rad: State::new(prior.cross_hz_rad * r_hz2, phase_part) * scale,
    };
    // K·R equals the textbook P − K·P, and does not cancel when P ≫ R.
    let covariance = Covariance::new(
        gain.per_hz.frequency_hz() * r_hz2,
        gain.per_hz.phase_rad() * r_hz2,
        gain.per_rad.phase_rad() * r_rad2,
    );
    Correction { gain, covariance }
}

/// A filter takes about 1/gain iterations to settle; below this gain it counts as never settling.
const LEAST_SETTLED_GAIN: f64 = 1e-7;

/// Where a lone filter ends up under paper dynamics (F = I), if it settles.
pub(super) fn steady(model: &Model, share: f64) -> Option<Correction> {
    let (process, measurement) = (model.believed.covariance, model.noise.measurement() * share);
    let (r_hz2, r_rad2) = (measurement.frequency_hz2, measurement.phase_rad2);
    // In units where R = I, P shares Q's eigenvectors, and each eigenvalue solves p² = q·(p + 1).
    let trace = process.frequency_hz2 / r_hz2 + process.phase_rad2 / r_rad2;
    let determinant = model.believed.determinant / (r_hz2 * r_rad2);
    let large_q = (trace + (trace * trace - 4.0 * determinant).max(0.0).sqrt()) / 2.0;
    let small_q = determinant / large_q;
    let root = |q: f64| (q * (q + 4.0)).sqrt();
    let (large_p, small_p) = ((large_q + root(large_q)) / 2.0, (small_q + root(small_q)) / 2.0);
    if small_p < LEAST_SETTLED_GAIN {
        return None;
    }
    // P = slope·Q + offset·R, the line through both (q, p), in a form that holds for equal q too.
    let slope = (1.0 + (trace + 4.0) / (root(large_q) + root(small_q))) / 2.0;
    let prior = process * slope + measurement * (small_p - slope * small_q).max(0.0);
    Some(correct(prior, large_p * small_p * r_hz2 * r_rad2, measurement))
}
