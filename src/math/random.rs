//! Seeded random streams that give the same bits on every platform.

use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Each purpose has its own stream, so that one setting leaves the others' draws alone.
/// The numbers are part of every stored run.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Graph = 0,
    Start = 1,
    Noise = 2,
    LinkLoss = 3,
    Layout = 4,
    LinkNoise = 5,
    LinkBias = 6,
    Rules = 7,
    Flicker = 8,
    Latency = 9,
    ClockScales = 10,
    Sway = 11,
}

#[derive(Clone)]
pub(crate) struct Stream(Xoshiro256PlusPlus);

impl Stream {
    pub fn new(seed: u32, trial: u32, purpose: Purpose) -> Self {
        let run = u64::from(seed) << 32 | u64::from(trial);
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(run);
        for _ in 0..purpose as u8 {
            generator.jump();
        }
        Self(generator)
    }

    /// A stream that depends on this one and on `key` alone, whatever other keys are asked for.
    pub fn branch(&self, key: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(self.0.clone().next_u64() ^ key))
    }

    /// Uniform on 0..bound. Sampling `usize` would differ between wasm32 and native.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.random_range(0..bound)
    }

    /// Uniform on [0, 1).
    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    /// Fills `pairs` with independent standard normal numbers.
    pub fn fill_normal(&mut self, pairs: &mut [[f64; 2]]) {
        super::ziggurat::fill(&mut self.0, pairs);
    }

    pub fn normal(&mut self) -> f64 {
        let mut pair = [[0.0; 2]];
        self.fill_normal(&mut pair);
        pair[0][0]
    }
}
