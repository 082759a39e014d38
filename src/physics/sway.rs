//! Radios that move along the beam, and aim it from a position fix that is an interval old.

use super::LIGHT_M_PER_S;
use super::settings::Settings;
use crate::math::Stream;
use std::f64::consts::TAU;

/// e^−x·Σ xⁿ/n!, from n = `first` on. For a small x, taking the earlier terms from 1 would cancel.
fn poisson_tail(first: u32, x: f64) -> f64 {
    let terms = (1..25)
        .scan(libm::exp(-x), |term, n| Some(std::mem::replace(term, *term * x / f64::from(n))));
    match x {
        ..1.0 => terms.skip(first as usize).sum(),
        _ => 1.0 - terms.take(first as usize).sum::<f64>(),
    }
}

/// A node's position p and its speed times τ_p, both in units of σ_p. In the steady state they are
/// independent standard normal numbers.
type Motion = [f64; 2];

/// The exact step of p″ = −2p′/τ_p − p/τ_p² + white noise, over r time constants.
#[derive(Clone, Copy)]
struct Step {
    transition: [[f64; 2]; 2],
    /// What each of two draws adds to each part of the motion.
    noise: [[f64; 2]; 2],
}

impl Step {
    fn over(r: f64) -> Self {
        let decay = libm::exp(-r);
        // The noise's covariance is what the transition Φ has lost, I − Φ·Φᵀ.
        let position_variance = poisson_tail(3, 2.0 * r);
        let speed = (position_variance + 4.0 * r * decay * decay).sqrt();
        let tied = if r > 0.0 { 2.0 * r * r * decay * decay / speed } else { 0.0 };
        Self {
            transition: [[(1.0 + r) * decay, r * decay], [-r * decay, (1.0 - r) * decay]],
            noise: [[tied, (position_variance - tied * tied).sqrt()], [speed, 0.0]],
        }
    }

    fn take(&self, motion: Motion, draws: [f64; 2]) -> Motion {
        let dot = |row: [f64; 2], column: [f64; 2]| row[0] * column[0] + row[1] * column[1];
        [0, 1].map(|part| dot(self.transition[part], motion) + dot(self.noise[part], draws))
    }
}

/// The best linear use of one fix, which is T + ℓ old when the array is read.
#[derive(Clone, Copy)]
pub(crate) struct Aim {
    /// k·σ_p, with k = 2π·f_c/c.
    sway_rad: f64,
    /// γ = ρ·σ_p²/(σ_p² + σ_x²): how far the fix is believed.
    fix_gain: f64,
    /// γ·σ_x/σ_p: how much of the fix's error that lets in.
    fix_error_gain: f64,
    /// The variance of the aim error, k²·σ_p²·(1 − ρ·γ).
    variance_rad2: f64,
}

impl Aim {
    /// `None` for radios that stand still.
    pub fn of(settings: &Settings) -> Option<Self> {
        let Settings { sway_m, sway_s, fix_error_m, .. } = *settings;
        (sway_m > 0.0).then(|| {
            let sway_rad = Self::rad_per_m(settings) * sway_m;
            // 1 − ρ, where ρ = (1 + r)·e^−r.
            let forgotten = poisson_tail(2, (settings.interval_s + settings.latency_s) / sway_s);
            let fix_m = libm::hypot(sway_m, fix_error_m);
            let (signal, error) = (sway_m / fix_m, fix_error_m / fix_m);
            let unknown_share = error * error + signal * signal * forgotten * (2.0 - forgotten);
            Self {
                sway_rad,
                fix_gain: (1.0 - forgotten) * signal * signal,
                fix_error_gain: (1.0 - forgotten) * signal * error,
                variance_rad2: sway_rad * sway_rad * unknown_share,
            }
        })
    }

    /// k: the phase that a metre along the beam is worth.
    pub fn rad_per_m(settings: &Settings) -> f64 {
        TAU * settings.carrier_hz / LIGHT_M_PER_S
    }

    /// What sway adds to the square of any algorithm's spread.
    pub fn variance_rad2(settings: &Settings) -> f64 {
        Self::of(settings).map_or(0.0, |aim| aim.variance_rad2)
    }
}

/// Every node's motion, which is the same under every algorithm.
#[derive(Clone)]
pub(crate) struct Sway {
    aim: Aim,
    /// From a reading to the next fix, and from there over the latency to the next reading.
    steps: [Step; 2],
    stream: Stream,
    /// For each node, a pair for each step, and one for its fix.
    draws: Vec<[[f64; 2]; 3]>,
    motions: Vec<Motion>,
    /// γ·fix: where each node will take itself to be at the next reading.
    believed: Vec<f64>,
    /// k·(p − γ·fix), for each node.
    pub aim_errors_rad: Vec<f64>,
}

impl Sway {
    /// In its steady state.
    pub fn new(aim: Aim, settings: &Settings, nodes: usize, mut stream: Stream) -> Self {
        let Settings { interval_s, latency_s, sway_s, .. } = *settings;
        let mut motions = vec![[0.0; 2]; nodes];
        stream.fill_normal(&mut motions);
        let mut sway = Self {
            aim,
            steps: [interval_s - latency_s, latency_s].map(|span_s| Step::over(span_s / sway_s)),
            stream,
            draws: vec![Default::default(); nodes],
            motions,
            believed: vec![0.0; nodes],
            aim_errors_rad: vec![0.0; nodes],
        };
        // One interval takes the first fix, and the next aims by it.
        sway.advance();
        sway.advance();
        sway
    }

    /// Goes on by one interval.
    pub fn advance(&mut self) {
        let (Aim { sway_rad, fix_gain, fix_error_gain, .. }, [to_fix, to_reading]) =
            (self.aim, &self.steps);
        self.stream.fill_normal(self.draws.as_flattened_mut());
        for (node, &[early, late, [fix_draw, _]]) in self.draws.iter().enumerate() {
            let at_fix = to_fix.take(self.motions[node], early);
            self.motions[node] = to_reading.take(at_fix, late);
            self.aim_errors_rad[node] = sway_rad * (self.motions[node][0] - self.believed[node]);
            self.believed[node] = fix_gain * at_fix[0] + fix_error_gain * fix_draw;
        }
    }
}
