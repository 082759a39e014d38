//! The 2×2 matrices of a Kalman filter.

use super::State;
use std::ops::{Add, Mul};

/// The covariance of a state. It is symmetric by construction.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Covariance {
    /// The variance of the frequency.
    pub frequency_hz2: f64,
    /// The covariance of frequency and phase.
    pub cross_hz_rad: f64,
    /// The variance of the phase.
    pub phase_rad2: f64,
}

impl Covariance {
    pub(crate) const fn new(frequency_hz2: f64, cross_hz_rad: f64, phase_rad2: f64) -> Self {
        Self { frequency_hz2, cross_hz_rad, phase_rad2 }
    }

    /// The standard deviations of the frequency and the phase.
    pub(crate) fn deviation(self) -> State {
        State::new(self.frequency_hz2.sqrt(), self.phase_rad2.sqrt())
    }

    /// Whether the two differ by no more than rounding. A filter whose step does that has settled.
    #[inline]
    pub(crate) fn is_near(self, other: Self) -> bool {
        let near = |a: f64, b: f64, scale: f64| (a - b).abs() <= 1e-13 * scale;
        let Self { frequency_hz2, cross_hz_rad, phase_rad2 } = self;
        near(frequency_hz2, other.frequency_hz2, frequency_hz2)
            && near(phase_rad2, other.phase_rad2, phase_rad2)
            && near(cross_hz_rad, other.cross_hz_rad, (frequency_hz2 * phase_rad2).sqrt())
    }

    /// The variance of a·f + b·θ.
    pub(crate) fn along(self, a: f64, b: f64) -> f64 {
        a * a * self.frequency_hz2 + 2.0 * a * b * self.cross_hz_rad + b * b * self.phase_rad2
    }
}

impl Add for Covariance {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(
            self.frequency_hz2 + other.frequency_hz2,
            self.cross_hz_rad + other.cross_hz_rad,
            self.phase_rad2 + other.phase_rad2,
        )
    }
}

impl Mul<f64> for Covariance {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.frequency_hz2 * factor, self.cross_hz_rad * factor, self.phase_rad2 * factor)
    }
}

/// Q, with its determinant. Q is nearly singular, so its entries would not give that accurately.
#[derive(Clone, Copy)]
pub(crate) struct Process {
    pub covariance: Covariance,
    pub determinant: f64,
}

/// K: how far an estimate moves for each unit of innovation, held as its two columns.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Gain {
    /// The move for an innovation of 1 Hz.
    pub per_hz: State,
    /// The move for an innovation of 1 rad.
    pub per_rad: State,
}

impl Gain {
    pub(crate) const IDENTITY: Self = Self::uniform(1.0);

    /// The matrix, row by row. Its rows and its columns are frequency, and then phase.
    pub fn rows(self) -> [[f64; 2]; 2] {
        let Self { per_hz, per_rad } = self;
        [[per_hz.frequency_hz(), per_rad.frequency_hz()], [per_hz.phase_rad(), per_rad.phase_rad()]]
    }

    pub(crate) const fn uniform(share: f64) -> Self {
        Self { per_hz: State::new(share, 0.0), per_rad: State::new(0.0, share) }
    }
}

impl Mul<State> for Gain {
    type Output = State;
    #[inline]
    fn mul(self, innovation: State) -> State {
        self.per_hz * innovation.frequency_hz() + self.per_rad * innovation.phase_rad()
    }
}
