//! Times the crate's normal draws against rand_distr's, from the same generator, in turn.

#[path = "../src/math/ziggurat.rs"]
#[allow(dead_code, unused_imports, reason = "its tests come along, and are not run from here")]
mod ziggurat;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::hint::black_box;
use std::time::Instant;

const PAIRS: usize = 1000;
const FILLS: usize = 1000;
const ROUNDS: usize = 21;

type Fill = fn(&mut Xoshiro256PlusPlus, &mut [[f64; 2]]);

fn by_rand_distr(generator: &mut Xoshiro256PlusPlus, pairs: &mut [[f64; 2]]) {
    pairs.as_flattened_mut().fill_with(|| generator.sample(rand_distr::StandardNormal));
}

fn main() {
    let (mut generator, mut pairs) = (Xoshiro256PlusPlus::seed_from_u64(1), [[0.0; 2]; PAIRS]);
    let mut least_ns = [f64::MAX; 2];
    for _ in 0..ROUNDS {
        for (fill, least_ns) in
            [ziggurat::fill as Fill, by_rand_distr].into_iter().zip(&mut least_ns)
        {
            let start = Instant::now();
            (0..FILLS).for_each(|_| fill(&mut generator, black_box(&mut pairs)));
            *least_ns =
                least_ns.min(start.elapsed().as_secs_f64() * 1e9 / (2 * PAIRS * FILLS) as f64);
        }
    }
    println!(r#"{{"oursNs": {}, "randDistrNs": {}}}"#, least_ns[0], least_ns[1]);
}
