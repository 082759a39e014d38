//! Two numbers in one SIMD vector.

use std::ops::{Add, Mul, Sub};

/// Its arithmetic rounds exactly as two plain numbers would. Never use its `mul_add`, which fuses
/// on some platforms only.
pub(crate) type Pair = wide::f64x2;

/// What can be averaged.
pub(crate) trait Linear:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self>
{
}

impl Linear for Pair {}

/// Gives a type that wraps a [`Pair`] its sum, difference and scaling.
macro_rules! linear {
    ($type:ident) => {
        impl std::ops::Add for $type {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl std::ops::Sub for $type {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl std::ops::Mul<f64> for $type {
            type Output = Self;
            #[inline]
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl $crate::math::Linear for $type {}
    };
}
pub(super) use linear;

/// `f64::max` without its care for NaN, which is a library call in wasm.
#[inline]
pub(crate) fn at_least(value: f64, least: f64) -> f64 {
    if value < least { least } else { value }
}

/// `f64::min` without its care for NaN.
#[inline]
pub(crate) fn at_most(value: f64, most: f64) -> f64 {
    if value < most { value } else { most }
}
