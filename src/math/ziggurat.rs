//! Standard normal draws by Marsaglia and Tsang's ziggurat, two from each 64 random bits.
//!
//! Stored runs depend on these very draws. rand_distr's are slower, as `npm run bench` shows, and
//! their tail uses the platform's logarithm, whose last bit differs between wasm and native.

use rand::{Rng, RngExt};
use rand_xoshiro::Xoshiro256PlusPlus as Generator;
use std::slice::IterMut;
use std::sync::LazyLock;

const LAYERS: usize = 256;
/// Where the tail begins, and each layer's area, for 256 layers under exp(−x²/2).
const TAIL_START: f64 = 3.654_152_885_361_009;
const LAYER_AREA: f64 = 4.928_673_233_99e-3;
/// Of 32 bits, 8 pick the layer. The other 24 are a signed place along it.
const PLACES: f64 = (1 << 23) as f64;

#[derive(Clone, Copy)]
struct Layer {
    /// Half the distance between two of the layer's places.
    half_step: f64,
    /// How many of its places on each side of zero are nearer than `inner`.
    inner_places: u32,
    /// Within this distance of zero, the layer is wholly under the curve.
    inner: f64,
    /// The curve's height at the layer's bottom and top.
    heights: [f64; 2],
}

fn density(x: f64) -> f64 {
    libm::exp(-x * x / 2.0)
}

static TABLE: LazyLock<[Layer; LAYERS]> = LazyLock::new(|| {
    let mut width = LAYER_AREA / density(TAIL_START);
    std::array::from_fn(|layer| {
        let inner = match layer {
            0 => TAIL_START,
            _ if layer == LAYERS - 1 => 0.0,
            _ => (-2.0 * libm::log(LAYER_AREA / width + density(width))).sqrt(),
        };
        let heights = [density(width), density(inner)];
        let step = std::mem::replace(&mut width, inner) / PLACES;
        let inner_places = libm::round(inner / step) as u32;
        Layer { heights, half_step: step / 2.0, inner_places, inner }
    })
});

/// A point of the ziggurat, and whether it is surely under the curve, as 98.5 % are.
#[inline(always)]
fn propose(table: &[Layer; LAYERS], bits: u32) -> (f64, bool) {
    let layer = table[bits as usize % LAYERS];
    // x = (place + ½)·step, in whole numbers for as long as can be.
    let x = f64::from(bits as i32 >> 7 | 1) * layer.half_step;
    (x, ((bits as i32 >> 8) as u32).wrapping_add(layer.inner_places) < 2 * layer.inner_places)
}

/// Settles a proposal that was not surely under the curve.
#[inline(never)]
fn settle(table: &[Layer; LAYERS], mut bits: u32, generator: &mut Generator) -> f64 {
    loop {
        let ((x, is_inside), layer) = (propose(table, bits), bits as usize % LAYERS);
        if is_inside {
            return x;
        }
        if layer == 0 {
            return tail(generator).copysign(x);
        }
        if is_under_curve(&table[layer], x, generator.random()) {
            return x;
        }
        bits = generator.next_u32();
    }
}

/// Whether the point at `x`, this share of the way up its layer, is under the curve.
#[inline(always)]
fn is_under_curve(
    &Layer { inner, heights: [bottom, top], .. }: &Layer,
    x: f64,
    share: f64,
) -> bool {
    let height = bottom + (top - bottom) * share;
    // The curve is top·exp(−t), and 1 − t ≤ exp(−t) ≤ 1 − t + t²/2 nearly always decides.
    let t = (x * x - inner * inner) / 2.0;
    height < top * (1.0 - t) || (height < top * (1.0 - t + t * t / 2.0) && height < density(x))
}

fn tail(generator: &mut Generator) -> f64 {
    loop {
        let [beyond, height] = [(); 2].map(|()| -libm::log(1.0 - generator.random::<f64>()));
        let beyond = beyond / TAIL_START;
        if 2.0 * height > beyond * beyond {
            return TAIL_START + beyond;
        }
    }
}

pub(super) fn fill(generator: &mut Generator, pairs: &mut [[f64; 2]]) {
    let (table, mut unfilled) = (&*TABLE, pairs.iter_mut());
    while let Some((pair, bits)) = fill_while_sure(table, generator, &mut unfilled) {
        pair[0] = settle(table, bits as u32, generator);
        pair[1] = settle(table, (bits >> 32) as u32, generator);
    }
}

/// Fills pairs up to the first that needs settling, and gives it with its bits. This loop makes
/// no call, so the generator stays in registers.
#[inline(never)]
fn fill_while_sure<'a>(
    table: &[Layer; LAYERS],
    generator: &mut Generator,
    unfilled: &mut IterMut<'a, [f64; 2]>,
) -> Option<(&'a mut [f64; 2], u64)> {
    let (mut local, mut pairs) = (generator.clone(), std::mem::take(unfilled));
    let mut unsure = None;
    for pair in pairs.by_ref() {
        let bits = local.next_u64();
        let (first, second) = (propose(table, bits as u32), propose(table, (bits >> 32) as u32));
        if !first.1 || !second.1 {
            unsure = Some((pair, bits));
            break;
        }
        *pair = [first.0, second.0];
    }
    (*generator, *unfilled) = (local, pairs);
    unsure
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    #[test]
    fn a_place_is_inside_exactly_when_it_is_nearer_than_the_layers_inner_width() {
        for (number, layer) in (0..).zip(&*super::TABLE) {
            let edge = layer.inner_places as i32;
            for place in [-edge - 1, -edge, edge - 1, edge] {
                let (x, is_inside) = super::propose(&super::TABLE, (place << 8 | number) as u32);
                assert_eq!(is_inside, x.abs() < layer.inner, "place {place} of layer {number}");
            }
        }
    }

    #[test]
    fn the_draws_cannot_be_told_from_those_of_rand_distr() {
        const COUNT: usize = 2_000_000;
        let mut pairs = vec![[0.0; 2]; COUNT / 2];
        super::fill(&mut super::Generator::seed_from_u64(2), &mut pairs);
        let theirs = super::Generator::seed_from_u64(3).sample_iter(rand_distr::StandardNormal);
        let ours = pairs.into_flattened().into_iter().map(|z| (z, 1));
        let mut both: Vec<(f64, i32)> = ours.chain(theirs.take(COUNT).map(|z| (z, -1))).collect();
        both.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Kolmogorov and Smirnov's two-sample test, at the 0.1 % level.
        let leads = both.iter().scan(0, |lead, draw| {
            *lead += draw.1;
            Some(lead.abs())
        });
        let distance = f64::from(leads.max().unwrap()) / COUNT as f64;
        assert!(distance < 1.95 * (2.0 / COUNT as f64).sqrt(), "the distance is {distance}");
    }

    #[test]
    fn twenty_million_draws_follow_the_normal_distribution_into_its_tails() {
        let mut pairs = vec![[0.0; 2]; 10_000_000];
        super::fill(&mut super::Generator::seed_from_u64(1), &mut pairs);
        // Bins a tenth wide, with all beyond ±4.5 in the two at the ends.
        let mut counts = [0.0; 92];
        pairs
            .as_flattened()
            .iter()
            .for_each(|z| counts[(z * 10.0 + 46.0).clamp(0.0, 91.0) as usize] += 1.0);
        let below = |bin: usize| match bin {
            0 | 92 => bin as f64 / 92.0,
            _ => libm::erfc((46.0 - bin as f64) / 10.0 / 2.0_f64.sqrt()) / 2.0,
        };
        let expected = |bin| 2e7 * (below(bin + 1) - below(bin));
        let chi_squared: f64 =
            (0..92).map(|bin| (counts[bin] - expected(bin)).powi(2) / expected(bin)).sum();
        // The 99.9th percentile, for 91 degrees of freedom.
        assert!(chi_squared < 138.4, "χ² is {chi_squared}");
        for product in
            [|[a, b]: [f64; 2]| a * b, |[a, b]: [f64; 2]| (a * a - 1.0) * (b * b - 1.0) / 2.0]
        {
            let correlation = pairs.iter().copied().map(product).sum::<f64>() / 1e7;
            assert!(
                correlation.abs() < 4.0 / 1e7_f64.sqrt(),
                "a pair's halves correlate by {correlation}"
            );
        }
    }
}
