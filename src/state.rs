//! A node's state, and the small matrices that act on it.

use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul, Sub};
use wide::f64x2;

/// x = (f, θ), as one SIMD vector. Its arithmetic rounds exactly as two plain numbers would.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct State(f64x2);

impl State {
    pub(crate) const ZERO: Self = Self::new(0.0, 0.0);

    #[inline(always)]
    pub(crate) const fn new(frequency_hz: f64, phase_rad: f64) -> Self {
        Self(f64x2::new([frequency_hz, phase_rad]))
    }

    /// The offset from the carrier.
    #[inline(always)]
    pub fn frequency_hz(self) -> f64 {
        self.0.to_array()[0]
    }

    /// The phase.
    #[inline(always)]
    pub fn phase_rad(self) -> f64 {
        self.0.to_array()[1]
    }
}

macro_rules! part_by_part {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for State {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

part_by_part!(Add add, Sub sub, Mul mul);

impl Mul<f64> for State {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self * Self::new(factor, factor)
    }
}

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

    /// The variance of a·f + b·θ.
    pub(crate) fn along(self, a: f64, b: f64) -> f64 {
        a * a * self.frequency_hz2 + 2.0 * a * b * self.cross_hz_rad + b * b * self.phase_rad2
    }
}

impl Add for Covariance {
    type Output = Self;
    #[inline(always)]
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
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.frequency_hz2 * factor, self.cross_hz_rad * factor, self.phase_rad2 * factor)
    }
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

    pub(crate) const fn uniform(share: f64) -> Self {
        Self { per_hz: State::new(share, 0.0), per_rad: State::new(0.0, share) }
    }
}

impl Mul<State> for Gain {
    type Output = State;
    #[inline(always)]
    fn mul(self, innovation: State) -> State {
        self.per_hz * innovation.frequency_hz() + self.per_rad * innovation.phase_rad()
    }
}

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

/// `f64::max` without its care for NaN, which is a library call in wasm.
#[inline(always)]
pub(crate) fn at_least(value: f64, least: f64) -> f64 {
    if value < least { least } else { value }
}
