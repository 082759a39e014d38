//! Least squares of ln(model/data), for a model that is a sum of a few terms with no negative weight.

use nalgebra::{DMatrix, DVector};

pub(crate) const TERMS: usize = 6;

type Weights = [f64; TERMS];
/// Each term's size at one point, and the positive value to be matched there.
type Row = (Weights, f64);

const MOST_STEPS: usize = 60;
/// A fit with more terms must be better by this much in each row.
const LEAST_GAIN: f64 = 1e-9;

/// The model at one point.
pub(crate) fn weighted_sum(weights: &Weights, terms: Weights) -> f64 {
    weights.iter().zip(terms).map(|(weight, term)| weight * term).sum()
}

fn misfit(rows: &[Row], weights: &Weights) -> f64 {
    let ln_ratios =
        rows.iter().map(|(terms, value)| libm::log(weighted_sum(weights, *terms) / value));
    ln_ratios.map(|ln_ratio| ln_ratio * ln_ratio).sum()
}

/// The best weights, by Gauss–Newton steps. Among equal fits it takes the fewest and earliest terms.
pub(crate) fn fit_in_ratio(rows: &[Row]) -> Weights {
    let mut weights = nearest_linear(rows, |(_, value)| (*value, 1.0));
    for _ in 0..MOST_STEPS {
        // Near the present model m₀, ln(m/data) is m/m₀ − 1 + ln(m₀/data).
        let aim = nearest_linear(rows, |(terms, value)| {
            let present = weighted_sum(&weights, *terms);
            (present, 1.0 - libm::log(present / value))
        });
        let toward = |share: f64| {
            std::array::from_fn(|term| weights[term] * (1.0 - share) + aim[term] * share)
        };
        let before = misfit(rows, &weights);
        let mut steps = (0..12).map(|halvings| toward(1.0 / f64::from(1 << halvings)));
        match steps.find(|step| misfit(rows, step) < before - LEAST_GAIN) {
            Some(step) => weights = step,
            None => break,
        }
    }
    weights
}

/// The non-negative weights for which each row's model/scale is nearest to its target. There are so
/// few terms that every set of them is tried.
fn nearest_linear(rows: &[Row], scale_and_target: impl Fn(&Row) -> (f64, f64)) -> Weights {
    let (scales, targets): (Vec<f64>, Vec<f64>) = rows.iter().map(scale_and_target).unzip();
    let mut design =
        DMatrix::from_fn(rows.len(), TERMS, |row, term| rows[row].0[term] / scales[row]);
    // The terms differ by many orders of magnitude.
    let sizes: Weights = std::array::from_fn(|term| {
        design.column(term).iter().fold(f64::MIN_POSITIVE, |most, &it| most.max(it))
    });
    (0..TERMS).for_each(|term| design.column_mut(term).unscale_mut(sizes[term]));
    let (normal, along) = (design.tr_mul(&design), design.tr_mul(&DVector::from_vec(targets)));

    let (mut best, mut best_gain) = ([0.0; TERMS], 0.0);
    for set in 1..1_u32 << TERMS {
        let used = Vec::from_iter((0..TERMS).filter(|term| set >> term & 1 == 1));
        let part = DMatrix::from_fn(used.len(), used.len(), |a, b| normal[(used[a], used[b])]);
        let Some(inverse) = part.try_inverse().filter(|_| used.len() <= rows.len()) else {
            continue;
        };
        let found = inverse * DVector::from_fn(used.len(), |place, _| along[used[place]]);
        let mut weights = DVector::zeros(TERMS);
        used.iter().zip(found.iter()).for_each(|(&term, &weight)| weights[term] = weight);
        // How far the sum of squares falls, which holds even where the inverse is poor.
        let gain = 2.0 * weights.dot(&along) - weights.dot(&(&normal * &weights));
        if found.iter().all(|&weight| weight > 0.0)
            && gain > best_gain + LEAST_GAIN * rows.len() as f64
        {
            (best, best_gain) = (std::array::from_fn(|term| weights[term] / sizes[term]), gain);
        }
    }
    best
}
