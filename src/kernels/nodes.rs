//! The loops over the nodes of a radio array.

use super::angles::{Angles, largest_for_terms, largest_phase_rad, with_enough_terms};
use crate::math::{Pair, Phasor, State};

/// after = F·(before + F_ℓ·c) + u, with its phase in [−π, π). `rad_per_hz` is the winding of F, and
/// then that of F_ℓ.
#[inline(never)]
pub(crate) fn retune(
    before: &[State],
    corrections: &[State],
    wander: &[State],
    rad_per_hz: [f64; 2],
    after: &mut [State],
) {
    let angles = *Angles::get();
    let [winding, late_winding] = rad_per_hz.map(|rad_per_hz| State::new(0.0, rad_per_hz));
    let mut largest_square = Pair::ZERO;
    let inputs = before.iter().zip(corrections).zip(wander);
    for (after, ((&before, &correction), &wander)) in after.iter_mut().zip(inputs) {
        let corrected = before + correction.wound_by(late_winding);
        *after = angles.without_turns(corrected.wound_by(winding) + wander);
        largest_square = largest_square.fast_max(after.0 * after.0);
    }
    // Rounding may leave a phase on π or just past it, and an enormous one further out.
    if largest_square.simd_ge(angles.half_turn_squared).any() {
        after.iter_mut().for_each(|state| *state = state.wrapped());
    }
}

/// Σφ², where φ is each phase less the angle of the phasors' sum.
#[inline(never)]
pub(crate) fn squared_phase_errors(states: &[State]) -> f64 {
    let angles = Angles::get();
    // Offsets from any one node are small once the array locks.
    let largest_rad = largest_phase_rad(offsets(angles, states, states[0]));
    let turns = with_enough_terms!(largest_rad, sum_of_turns(states));
    let mean_rad = angles.angle_rad(turns * (1.0 / states.len() as f64));
    let errors = offsets(angles, states, states[0] + State::new(0.0, mean_rad));
    errors.fold(State::ZERO, |sum, error| sum + error * error).phase_rad()
}

#[inline(always)]
fn offsets(angles: &Angles, states: &[State], from: State) -> impl Iterator<Item = State> {
    states.iter().map(move |&state| angles.without_turns(state - from))
}

#[inline(never)]
fn sum_of_turns<const TERMS: usize>(states: &[State]) -> Phasor {
    let angles = Angles::get();
    let turns = offsets(angles, states, states[0]).map(|offset| angles.turn::<TERMS>(offset));
    turns.fold(Phasor::default(), |sum, turn| sum + turn)
}
