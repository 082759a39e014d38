//! Oscillators as datasheets give them: by their Allan deviation.

use crate::scenario::Scenario;
use common::error::{Error, Result};
use common::limits;
use common::range::Range;
use serde::Serialize;
use std::f64::consts::TAU;

pub(crate) const TAU_S: Range = Range::between(1e-12, 1e12);
pub(crate) const DEVIATION: Range = Range::between(1e-30, 1.0);

/// The two terms of the Allan variance β₁/τ + β₂τ.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct OscillatorFit {
    /// White frequency noise.
    pub beta1: f64,
    /// Random-walk frequency noise.
    pub beta2: f64,
}

/// A typical oscillator of its kind.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the numbers are the scenario's fields of the same names")]
pub struct OscillatorPreset {
    pub id: &'static str,
    pub name: &'static str,
    pub beta1: f64,
    pub beta2: f64,
    pub clock_ppm: f64,
}

const fn preset(
    [id, name]: [&'static str; 2],
    [beta1, beta2, clock_ppm]: [f64; 3],
) -> OscillatorPreset {
    OscillatorPreset { id, name, beta1, beta2, clock_ppm }
}

/// The paper's oscillator, and three from the h₀ and h₋₂ in `navtools/error_models/clock.py` of
/// navsquad/navtools at commit 4268b51, with β₁ = h₀/2 and β₂ = 2π²·h₋₂/3. They are textbook figures
/// from satellite navigation: that TCXO is 30 to 40 dB noisier than a precision one.
pub const OSCILLATORS: &[OscillatorPreset] = &[
    preset(["paper", "The paper's"], [5e-19, 5e-19, 100.0]),
    preset(["tcxo", "Textbook TCXO"], [1e-19, 1.3e-19, 2.0]),
    preset(["ocxo", "OCXO"], [1e-25, 3.9e-24, 0.05]),
    preset(["rubidium", "Rubidium"], [1e-22, 6.6e-30, 0.0001]),
];

/// The Allan deviation at `tau_s` of a free-running node under radio dynamics, jitter included.
pub fn allan_deviation(scenario: &Scenario, tau_s: f64) -> Result<f64> {
    TAU_S.check("tauS", tau_s)?;
    let jitter = scenario.model(&[]).noise.jitter_rad / (TAU * scenario.carrier_hz * tau_s);
    Ok((scenario.beta1 / tau_s + scenario.beta0 + scenario.beta2 * tau_s + 3.0 * jitter * jitter)
        .sqrt())
}

/// How far beyond the points, in ln τ, the corner is looked for. That far out, its other term is
/// lost in rounding.
const CORNER_MARGIN: f64 = 18.0;
const CORNERS_TRIED: u32 = 200;
/// Each narrows the search a hundredfold.
const REFINEMENTS: usize = 8;

/// The β₁ and β₂ whose curve is nearest to the (τ, Allan deviation) points on a log-log plot, by
/// least squares. With one τ, the two terms are equal there.
pub fn fit_oscillator(points: &[[f64; 2]]) -> Result<OscillatorFit> {
    if points.is_empty() {
        return Err(Error::value("points", "empty", "one or more [tauS, adev] pairs"));
    }
    limits::check_count("points", points.len() as u64, limits::ALLAN_POINTS, "points")?;
    for (index, &[tau_s, deviation]) in points.iter().enumerate() {
        TAU_S.check(&format!("points[{index}][0]"), tau_s)?;
        DEVIATION.check(&format!("points[{index}][1]"), deviation)?;
    }
    let at_corner = |ln_s: f64| scaled_to_fit(points, libm::exp(ln_s), libm::exp(-ln_s));
    let ln_taus = points.iter().map(|point| libm::log(point[0]));
    let (least, most) =
        (ln_taus.clone().fold(f64::MAX, f64::min), ln_taus.fold(f64::MIN, f64::max));
    if least == most {
        return Ok(at_corner(least).1);
    }
    // Given the corner where the terms are equal, the best height is a mean. So only it is searched.
    let (mut centre, mut reach) = (least.midpoint(most), (most - least) / 2.0 + CORNER_MARGIN);
    for _ in 0..REFINEMENTS {
        let spacing = 2.0 * reach / f64::from(CORNERS_TRIED);
        let corners = (0..=CORNERS_TRIED).map(|step| centre - reach + spacing * f64::from(step));
        let misses = corners.map(|corner| (at_corner(corner).0, corner));
        (centre, reach) =
            (misses.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(centre, |best| best.1), spacing);
    }
    // A term that the points give no sign of is 0.
    let (least_miss, both) = at_corner(centre);
    let single_terms = [scaled_to_fit(points, 1.0, 0.0), scaled_to_fit(points, 0.0, 1.0)];
    let as_good = single_terms.into_iter().find(|&(miss, _)| miss <= least_miss + 1e-12);
    Ok(as_good.map_or(both, |single| single.1))
}

/// The multiple of this curve that fits best, after the sum of its squared misses in ln σ².
fn scaled_to_fit(points: &[[f64; 2]], beta1: f64, beta2: f64) -> (f64, OscillatorFit) {
    let gap = |&[tau_s, deviation]: &[f64; 2]| {
        libm::log(deviation * deviation / (beta1 / tau_s + beta2 * tau_s))
    };
    let gaps: Vec<f64> = points.iter().map(gap).collect();
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    let (miss, scale) = (gaps.iter().map(|gap| (gap - mean) * (gap - mean)).sum(), libm::exp(mean));
    (miss, OscillatorFit { beta1: beta1 * scale, beta2: beta2 * scale })
}
