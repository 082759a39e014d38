//! Wrapping, sines and arctangents that are quicker than libm's. A sine and its cosine are summed together,
//! as power series in one SIMD vector.

use crate::math::{Pair, Phasor, State};
use std::f64::consts::{PI, TAU};

/// This many terms of the series are enough for half a turn.
pub(super) const MOST_TERMS: usize = 14;

/// The angle below which fewer terms are right to rounding.
pub(super) const fn largest_for_terms(terms: usize) -> f64 {
    match terms {
        ..8 => 0.36,
        8..10 => 0.85,
        _ => 1.55,
    }
}

/// Calls a function that is generic over the number of terms, with enough for angles up to
/// `largest_rad`. Choosing for each angle instead would cost a branch that is hard to predict.
macro_rules! with_enough_terms {
    ($largest_rad:expr, $function:ident($($argument:expr),*)) => {
        match $largest_rad {
            rad if rad < largest_for_terms(6) => $function::<6>($($argument),*),
            rad if rad < largest_for_terms(8) => $function::<8>($($argument),*),
            rad if rad < largest_for_terms(10) => $function::<10>($($argument),*),
            _ => $function::<{ $crate::kernels::angles::MOST_TERMS }>($($argument),*),
        }
    };
}
pub(super) use with_enough_terms;

/// The greatest size of any phase.
#[inline(always)]
pub(super) fn largest_phase_rad(states: impl Iterator<Item = State>) -> f64 {
    let squares = states.map(|state| state.0 * state.0);
    State(squares.fold(Pair::ZERO, Pair::fast_max)).phase_rad().sqrt()
}

/// The constants of those functions. Get them once, before a loop.
#[derive(Clone, Copy)]
pub(crate) struct Angles {
    /// The coefficients of θ²ᵏ in (cos θ − 1)/θ² and in (sin θ)/θ.
    series: [Pair; MOST_TERMS],
    /// The coefficients of t²ᵏ in (atan t)/t.
    arctangent: [Pair; 12],
    /// Up to this slope, the arctangent's terms are enough.
    small_slope: Pair,
    turns_per_rad: Pair,
    rad_per_turn: Pair,
    /// Adding and taking away 1.5·2⁵² rounds to a whole number.
    rounder: Pair,
    /// The square of a state with no whole turn in its phase is at most this.
    pub(super) half_turn_squared: Pair,
}

static ANGLES: Angles = Angles {
    series: {
        let mut terms = [Pair::ONE; MOST_TERMS];
        let (mut k, mut sine) = (0, 1.0);
        while k < terms.len() {
            let cosine = -sine / (2 * k + 2) as f64;
            terms[k] = Pair::new([cosine, sine]);
            sine = cosine / (2 * k + 3) as f64;
            k += 1;
        }
        terms
    },
    arctangent: {
        let (mut terms, mut k) = ([Pair::ONE; 12], 0);
        while k < terms.len() {
            terms[k] = Pair::new([if k % 2 == 0 { 1.0 } else { -1.0 } / (2 * k + 1) as f64; 2]);
            k += 1;
        }
        terms
    },
    small_slope: Pair::new([0.25; 2]),
    turns_per_rad: Pair::new([0.0, 1.0 / TAU]),
    rad_per_turn: Pair::new([TAU; 2]),
    rounder: Pair::new([6_755_399_441_055_744.0; 2]),
    half_turn_squared: Pair::new([f64::INFINITY, PI * PI]),
};

/// Σ cₖ·xᵏ, for an even number of terms. Taking them in twos halves the chain of operations that
/// must wait for each other.
#[inline(always)]
fn polynomial(coefficients: &[Pair], x: Pair) -> Pair {
    let twos = coefficients.as_chunks().0.iter().rev().map(|&[low, high]| low + high * x);
    twos.reduce(|sum, two| sum * (x * x) + two).unwrap_or(x)
}

impl Angles {
    /// The compiler is kept from seeing the values, which it would turn back into literals.
    #[inline]
    pub fn get() -> &'static Self {
        std::hint::black_box(&ANGLES)
    }

    /// The same as [`State::without_turns`].
    #[inline(always)]
    pub fn without_turns(&self, state: State) -> State {
        let turns = state.0 * self.turns_per_rad + self.rounder - self.rounder;
        State(state.0 - turns * self.rad_per_turn)
    }

    /// e^{jθ} − 1, of a state's phase. With [`MOST_TERMS`], that may be any angle.
    #[inline(always)]
    pub(super) fn turn<const TERMS: usize>(&self, mut state: State) -> Phasor {
        if TERMS == MOST_TERMS {
            // Beyond 10¹⁶ rad, rounding leaves turns in it, and the series would run away. It then counts
            // as 0. A clamp would hide a rule's NaN, and on some platforms only.
            let near = self.without_turns(state).0;
            state = State(near & !near.abs().simd_gt(self.rad_per_turn));
        }
        let angle = Pair::splat(state.phase_rad());
        let square = angle * angle;
        Phasor(
            polynomial(&self.series[..TERMS], square)
                * Pair::new([square.to_array()[0], angle.to_array()[1]]),
        )
    }

    /// The same, with as few terms as this one angle needs.
    #[inline(always)]
    pub fn any_turn(&self, state: State) -> Phasor {
        if state.phase_rad().abs() < largest_for_terms(8) {
            self.turn::<8>(state)
        } else {
            self.turn::<MOST_TERMS>(state)
        }
    }

    /// arg(1 + turn), for each of two turns, or NaN where that angle is not small.
    #[inline(always)]
    pub(super) fn small_angles_rad(&self, [a, b]: [Phasor; 2]) -> Pair {
        let cosines = self.arctangent[0] + Pair::new([a.cosine(), b.cosine()]);
        let sines = Pair::new([a.sine(), b.sine()]);
        let (slopes, bound) = (sines / cosines, cosines * self.small_slope);
        // In two halves, which need not wait for each other.
        let (square, (low, high)) = (slopes * slopes, self.arctangent.split_at(6));
        let cube = square * square * square;
        let series = polynomial(low, square) + polynomial(high, square) * (cube * cube);
        // A comparison that holds gives all ones, which is a NaN.
        (slopes * series) | sines.abs().simd_ge(bound)
    }

    /// arg(1 + turn)
    #[inline(always)]
    pub fn angle_rad(&self, turn: Phasor) -> f64 {
        let [angle_rad, _] = self.small_angles_rad([turn; 2]).to_array();
        if angle_rad.is_nan() { (Phasor::ONE + turn).angle_rad() } else { angle_rad }
    }

    /// The mean of one or more states: that of their frequencies, and the angle of their phasors' sum.
    #[inline(always)]
    pub fn mean(&self, mut states: impl Iterator<Item = State>) -> State {
        // Offsets from any one of them are small once an array locks, and small angles are quick.
        let first = states.next().unwrap_or_default();
        let (mut count, mut sum, mut turns) = (1_u32, State::ZERO, Phasor::default());
        for state in states {
            let offset = self.without_turns(state - first);
            (count, sum) = (count + 1, sum + offset);
            turns = turns + self.any_turn(offset);
        }
        if count == 1 {
            return self.without_turns(first);
        }
        let share = 1.0 / f64::from(count);
        let offset = State::new(sum.frequency_hz() * share, self.angle_rad(turns * share));
        self.without_turns(first + offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error<const TERMS: usize>(angle_rad: f64) -> f64 {
        let turn = Angles::get().turn::<TERMS>(State::new(0.0, angle_rad));
        (Phasor::ONE + turn - Phasor::of(angle_rad)).power().sqrt()
    }

    #[test]
    fn the_series_agree_with_libm() {
        for angle_rad in (-70_000..70_000).map(|step| f64::from(step) * 1e-4) {
            assert!(with_enough_terms!(angle_rad.abs(), error(angle_rad)) < 3e-15, "{angle_rad}");
            let turn = Phasor::of(angle_rad) - Phasor::ONE;
            let exact_rad = (Phasor::ONE + turn).angle_rad();
            assert!((Angles::get().angle_rad(turn) - exact_rad).abs() < 1e-16, "{angle_rad}");
        }
    }

    #[test]
    fn an_enormous_angle_or_an_empty_sum_gives_no_nan() {
        for angle_rad in [1e17, -1e30, 1e300] {
            let turn = Angles::get().any_turn(State::new(0.0, angle_rad));
            assert!(((Phasor::ONE + turn).power() - 1.0).abs() < 1e-14);
        }
        assert_eq!(Angles::get().angle_rad(Phasor::default() - Phasor::ONE), 0.0);
    }
}
