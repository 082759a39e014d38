//! Angles, and the unit vectors by which they are averaged.
//!
//! Radio dynamics take a sine and a cosine for every link, so they use the `quick` forms: power
//! series, both at once in one SIMD vector. Stored runs of the other dynamics hold libm's last bits.

use super::pair::{Pair, linear};
use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul};

/// The same angle in [−π, π).
#[inline]
pub(crate) fn wrap(angle_rad: f64) -> f64 {
    if (-PI..PI).contains(&angle_rad) { angle_rad } else { wrap_far(angle_rad) }
}

fn wrap_far(angle_rad: f64) -> f64 {
    // The remainder is exact, so even an enormous angle lands in range.
    let within_turn = if angle_rad.abs() < TAU { angle_rad } else { libm::fmod(angle_rad, TAU) };
    if within_turn >= PI {
        within_turn - TAU
    } else if within_turn < -PI {
        within_turn + TAU
    } else {
        within_turn
    }
}

/// e^{jθ} = (cos θ, sin θ), or a weighted sum of such.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Phasor(Pair);

linear!(Phasor);

/// The coefficients of θ²ᵏ in cos θ and in (sin θ)/θ: enough for half a turn, to rounding.
static SERIES: [Pair; 16] = {
    let mut terms = [Pair::ONE; 16];
    let (mut k, mut coefficient) = (1, 1.0);
    while k < terms.len() {
        let cosine = -coefficient / (2 * k) as f64;
        coefficient = cosine / (2 * k + 1) as f64;
        terms[k] = Pair::new([cosine, coefficient]);
        k += 1;
    }
    terms
};

/// The coefficients of t²ᵏ in (atan t)/t.
const ARCTANGENT: [f64; 8] =
    [1.0, -1.0 / 3.0, 1.0 / 5.0, -1.0 / 7.0, 1.0 / 9.0, -1.0 / 11.0, 1.0 / 13.0, -1.0 / 15.0];

/// Σ cₖ·xᵏ, for an even number of terms. Taking them in twos halves the chain of operations that
/// must wait for each other.
#[inline(always)]
fn polynomial<T: Copy + Add<Output = T> + Mul<Output = T>>(coefficients: &[T], x: T) -> T {
    let twos = coefficients.as_chunks().0.iter().rev().map(|&[low, high]| low + high * x);
    twos.reduce(|sum, two| sum * (x * x) + two).unwrap_or(x)
}

/// A locked array has hardly any angle above this, and up to it six terms are enough.
const SMALL_RAD: f64 = 0.3;
/// Up to this slope, eight terms of the arctangent's series are.
const SMALL_SLOPE: f64 = 0.125;

impl Phasor {
    pub const ONE: Self = Self(Pair::new([1.0, 0.0]));

    pub fn of(angle_rad: f64) -> Self {
        let (sine, cosine) = libm::sincos(angle_rad);
        Self(Pair::new([cosine, sine]))
    }

    #[inline]
    pub fn quick(angle_rad: f64) -> Self {
        if angle_rad.abs() <= SMALL_RAD {
            Self::by_series::<6>(angle_rad)
        } else {
            Self::by_series::<16>(wrap(angle_rad))
        }
    }

    #[inline]
    fn by_series<const TERMS: usize>(angle_rad: f64) -> Self {
        let square = Pair::splat(angle_rad * angle_rad);
        Self(polynomial(&SERIES[..TERMS], square) * Pair::new([1.0, angle_rad]))
    }

    #[inline]
    pub fn cosine(self) -> f64 {
        self.0.to_array()[0]
    }

    #[inline]
    pub fn sine(self) -> f64 {
        self.0.to_array()[1]
    }

    /// The phasor of the opposite angle.
    #[inline]
    pub fn conjugate(self) -> Self {
        Self(self.0 * Pair::new([1.0, -1.0]))
    }

    /// The phasor of the two angles' sum.
    pub fn turned_by(self, other: Self) -> Self {
        let cosine = self.cosine() * other.cosine() - self.sine() * other.sine();
        Self(Pair::new([cosine, self.sine() * other.cosine() + self.cosine() * other.sine()]))
    }

    /// Its squared length.
    pub fn power(self) -> f64 {
        self.cosine() * self.cosine() + self.sine() * self.sine()
    }

    pub fn angle_rad(self) -> f64 {
        libm::atan2(self.sine(), self.cosine())
    }

    #[inline]
    pub fn quick_angle_rad(self) -> f64 {
        if self.sine().abs() >= SMALL_SLOPE * self.cosine() {
            return self.angle_rad();
        }
        let slope = self.sine() / self.cosine();
        slope * polynomial(&ARCTANGENT, slope * slope)
    }
}

impl std::iter::Sum for Phasor {
    fn sum<I: Iterator<Item = Self>>(phasors: I) -> Self {
        phasors.fold(Self::default(), |sum, phasor| sum + phasor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_forms_agree_with_libm() {
        for angle_rad in (-70_000..70_000).map(|step| f64::from(step) * 1e-4) {
            let exact = Phasor::of(angle_rad);
            assert!((Phasor::quick(angle_rad) - exact).power().sqrt() < 3e-15, "{angle_rad}");
            assert!((exact.quick_angle_rad() - exact.angle_rad()).abs() < 1e-16, "{angle_rad}");
        }
        assert!((Phasor::quick(1e300).power() - 1.0).abs() < 1e-14);
        assert_eq!(Phasor::default().quick_angle_rad(), 0.0);
    }
}
