//! Angles, and the unit vectors by which they are averaged.
//!
//! Radio dynamics take a sine and a cosine for every link, so they use the `quick` forms: power
//! series, both at once in one SIMD vector. Stored runs of the other dynamics hold libm's last bits.

use super::pair::{Pair, linear};
use std::f64::consts::{PI, TAU};

/// The same angle in [−π, π).
#[inline]
pub(crate) fn wrap(angle_rad: f64) -> f64 {
    if (-PI..PI).contains(&angle_rad) { angle_rad } else { wrap_far(angle_rad) }
}

fn wrap_far(angle_rad: f64) -> f64 {
    // The remainder is exact, so even an enormous angle lands in range.
    let within_turn = libm::fmod(angle_rad, TAU);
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
static SERIES: [Pair; 15] = {
    let mut terms = [Pair::ONE; 15];
    let (mut k, mut coefficient) = (1, 1.0);
    while k < terms.len() {
        let cosine = -coefficient / (2 * k) as f64;
        coefficient = cosine / (2 * k + 1) as f64;
        terms[k] = Pair::new([cosine, coefficient]);
        k += 1;
    }
    terms
};

/// A locked array has hardly any angle above this, and up to it seven terms are enough.
const SMALL_RAD: f64 = 0.5;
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
            Self::by_series::<7>(angle_rad)
        } else {
            Self::by_series::<15>(wrap(angle_rad))
        }
    }

    #[inline]
    fn by_series<const TERMS: usize>(angle_rad: f64) -> Self {
        let (square, lower) = (Pair::splat(angle_rad * angle_rad), &SERIES[..TERMS - 1]);
        let sum = lower.iter().rfold(SERIES[TERMS - 1], |sum, &term| sum * square + term);
        Self(sum * Pair::new([1.0, angle_rad]))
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
        // atan t = t·(1 − t²/3 + t⁴/5 − …)
        let slope = self.sine() / self.cosine();
        slope * (0..8).rfold(0.0, |sum, k| 1.0 / f64::from(2 * k + 1) - sum * (slope * slope))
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
            assert!((Phasor::quick(angle_rad) - exact).power().sqrt() < 2e-15, "{angle_rad}");
            assert!((exact.quick_angle_rad() - exact.angle_rad()).abs() < 1e-16, "{angle_rad}");
        }
        assert!((Phasor::quick(1e300).power() - 1.0).abs() < 1e-14);
        assert_eq!(Phasor::default().quick_angle_rad(), 0.0);
    }
}
