//! Angles, and the unit vectors by which they are averaged.

use super::pair::{Pair, linear};
use std::f64::consts::{PI, TAU};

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
pub(crate) struct Phasor(pub Pair);

linear!(Phasor);

impl Phasor {
    pub const ONE: Self = Self(Pair::new([1.0, 0.0]));

    pub fn of(angle_rad: f64) -> Self {
        let (sine, cosine) = libm::sincos(angle_rad);
        Self(Pair::new([cosine, sine]))
    }

    #[inline]
    pub fn cosine(self) -> f64 {
        self.0.to_array()[0]
    }

    #[inline]
    pub fn sine(self) -> f64 {
        self.0.to_array()[1]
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
}

impl std::iter::Sum for Phasor {
    fn sum<I: Iterator<Item = Self>>(phasors: I) -> Self {
        phasors.fold(Self::default(), |sum, phasor| sum + phasor)
    }
}
