//! A frequency and a phase.

use super::angle::wrap;
use super::pair::{Pair, linear};
use std::f64::consts::TAU;
use std::ops::Mul;

/// x = (f, θ), of an oscillator or of the offset between two.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct State(pub(crate) Pair);

linear!(State);

impl State {
    pub(crate) const ZERO: Self = Self::new(0.0, 0.0);

    #[inline]
    pub(crate) const fn new(frequency_hz: f64, phase_rad: f64) -> Self {
        Self(Pair::new([frequency_hz, phase_rad]))
    }

    /// The offset from the carrier.
    #[inline]
    pub fn frequency_hz(self) -> f64 {
        self.0.to_array()[0]
    }

    /// The phase.
    #[inline]
    pub fn phase_rad(self) -> f64 {
        self.0.to_array()[1]
    }

    /// The state after its frequency has wound its phase by `rad_per_hz`.
    #[inline]
    pub(crate) fn wound(self, rad_per_hz: f64) -> Self {
        self.wound_by(Self::new(0.0, rad_per_hz))
    }

    /// The same, for a loop that has made its `winding`, (0, `rad_per_hz`), once.
    #[inline]
    pub(crate) fn wound_by(self, winding: Self) -> Self {
        self + winding * self.frequency_hz()
    }

    /// The same, with its phase in [−π, π).
    #[inline]
    pub(crate) fn wrapped(self) -> Self {
        Self::new(self.frequency_hz(), wrap(self.phase_rad()))
    }

    /// The same, less the nearest whole number of turns.
    #[inline]
    pub(crate) fn without_turns(self) -> Self {
        // Adding and taking away 1.5·2⁵² rounds to a whole number, with no branch and no call.
        const ROUNDER: f64 = 6_755_399_441_055_744.0;
        let turns = self.0 * Pair::new([0.0, 1.0 / TAU]) + ROUNDER - ROUNDER;
        Self(self.0 - turns * TAU)
    }
}

/// Part by part.
impl Mul for State {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}
