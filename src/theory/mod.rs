//! What the equations predict for a connected graph: the exact steady state under paper dynamics,
//! and the limit under radio dynamics.

pub(crate) mod limit;
pub(crate) mod riccati;

pub use limit::Caution;
use limit::Limit;

use crate::algorithms::ALGORITHMS;
use crate::graph::Wiring;
use crate::physics::{Aim, Dynamics, Model};
use crate::scenario::Scenario;
use crate::simulation::Simulation;
use common::error::count_text;
use common::limits::EIGEN_NODES;
use nalgebra::DMatrix;

/// One interval's phase error by source, as standard deviations. They add in squares. Where
/// clocks differ, drift and jitter are the RMS over the live nodes.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ErrorBudget {
    /// From frequency drift: 2πT·σ_f and πT·σ_f. Under radio dynamics, πT·σ_f and σ_w.
    pub drift_deg: f64,
    /// From phase jitter: σ_θ.
    pub jitter_deg: f64,
    /// From measuring frequency: 2πT·e_f.
    pub frequency_estimation_deg: f64,
    /// From measuring phase: e_θ.
    pub phase_estimation_deg: f64,
    /// From sway: the aim error.
    pub sway_deg: f64,
    /// All of them. Under paper dynamics it is the paper's σ_total.
    pub total_deg: f64,
}

impl ErrorBudget {
    pub(crate) fn new(scenario: &Scenario, simulation: &Simulation) -> Self {
        let Simulation { model, wiring, .. } = simulation;
        let Model { noise, rad_per_hz, .. } = model;
        let drift_rad = if model.dynamics == Dynamics::Radio {
            noise.process().phase_rad2.sqrt()
        } else {
            noise.drift_hz * libm::hypot(*rad_per_hz, noise.drift_rad_per_hz)
        };
        let scale = simulation.radio().map_or(1.0, |radio| {
            let squares = wiring.live_nodes().map(|node| radio.clock_scales()[node].powi(2));
            (squares.sum::<f64>() / wiring.live_count() as f64).sqrt()
        });
        let sway_rad = Aim::variance_rad2(&scenario.settings()).sqrt();
        let parts_deg = [
            scale * drift_rad,
            scale * noise.jitter_rad,
            noise.estimate_hz * rad_per_hz,
            noise.estimate_rad,
            sway_rad,
        ]
        .map(f64::to_degrees);
        let [drift_deg, jitter_deg, frequency_estimation_deg, phase_estimation_deg, sway_deg] =
            parts_deg;
        let total_deg = parts_deg.iter().map(|part| part * part).sum::<f64>().sqrt();
        Self {
            drift_deg,
            jitter_deg,
            frequency_estimation_deg,
            phase_estimation_deg,
            sway_deg,
            total_deg,
        }
    }
}

/// What the equations predict.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Theory {
    /// The second-largest eigenvalue modulus of W.
    pub lambda2: f64,
    /// The paper's σ_total. Like its bound, it speaks of paper dynamics only.
    pub paper_total_deg: f64,
    /// The paper's bound, σ_total·λ₂/√(1 − λ₂²).
    pub paper_bound_deg: f64,
    /// The exact RMS spread of each algorithm that has one, whether the scenario runs it or not.
    /// A filter whose gain never settles is left out. Under radio dynamics it is empty.
    pub residual_deg: Vec<(&'static str, f64)>,
    /// Under radio dynamics, the least RMS spread that any algorithm could hold.
    pub limit_deg: Option<f64>,
    /// Where that limit promises more than wrapped phases can give.
    pub cautions: Vec<Caution>,
}

impl Theory {
    /// One algorithm's entry of `residual_deg`.
    pub fn residual_of(&self, algorithm: &str) -> Option<f64> {
        self.residual_deg.iter().find(|entry| entry.0 == algorithm).map(|entry| entry.1)
    }
}

/// Why the theory does not apply.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoTheory {
    /// The dynamics are `physical`.
    #[error("The theory is linear, so it does not cover physical dynamics.")]
    Physical,
    /// `linkLoss` is above 0.
    #[error("The theory needs a fixed graph, and link loss changes it at every iteration.")]
    LinkLoss,
    /// The live nodes form this many parts.
    #[error("The theory needs a connected network, and this one is split into {0} parts.")]
    Split(usize),
    /// There are more live nodes than [`EIGEN_NODES`].
    #[error("The theory's eigen-analysis has a limit of {} nodes.", count_text(EIGEN_NODES))]
    TooLarge,
}

pub(crate) fn solve(scenario: &Scenario, simulation: &Simulation) -> Result<Theory, NoTheory> {
    let Simulation { model, wiring, .. } = simulation;
    let live: Vec<usize> = wiring.live_nodes().collect();
    match (model.dynamics, wiring.parts()) {
        (Dynamics::Physical, _) => return Err(NoTheory::Physical),
        // Loss only adds error, so the limit holds with it.
        (Dynamics::Paper, _) if scenario.link_loss > 0.0 => return Err(NoTheory::LinkLoss),
        (_, parts @ 2..) => return Err(NoTheory::Split(parts)),
        _ if live.len() > EIGEN_NODES as usize => return Err(NoTheory::TooLarge),
        _ => {}
    }
    let (lambda2, amplification) = analyse(wiring, &live);
    let paper_total_deg = ErrorBudget::new(scenario, simulation).total_deg;
    let mut theory = Theory {
        lambda2,
        paper_total_deg,
        paper_bound_deg: paper_total_deg * lambda2 / (1.0 - lambda2 * lambda2).sqrt(),
        residual_deg: Vec::new(),
        limit_deg: None,
        cautions: Vec::new(),
    };
    match simulation.radio() {
        None => theory.residual_deg = floors_deg(scenario, simulation, &amplification),
        Some(_) if !scenario.noise => theory.limit_deg = Some(0.0),
        Some(radio) => {
            let limit = Limit::of(scenario, wiring, &radio.channel, radio.clock_scales());
            (theory.limit_deg, theory.cautions) = (Some(limit.spread_deg()), limit.cautions(model));
        }
    }
    Ok(theory)
}

fn floors_deg(
    scenario: &Scenario,
    Simulation { model, wiring, .. }: &Simulation,
    amplification: &[f64],
) -> Vec<(&'static str, f64)> {
    let clock_scales = scenario.clock_scales(0);
    let (setup, mut floors_deg) = (scenario.setup(model, wiring, &clock_scales), Vec::new());
    for algorithm in ALGORITHMS.iter().filter(|algorithm| algorithm.has_exact_floor) {
        let mut method = algorithm.on_nodes(&setup);
        if !scenario.noise {
            floors_deg.push((algorithm.id, 0.0));
        } else if method.filters_mut().settle(model, &wiring.weights) {
            // E[σ_φ²] = 1/(N − 1) · Σ_n s_n² · Σ_i q_in²·λ_i²/(1 − λ_i²)
            let injected =
                wiring.live_nodes().map(|node| model.injected_rad2(method.filters().gain(node)));
            let total_rad2: f64 =
                injected.zip(amplification).map(|(rad2, factor)| rad2 * factor).sum();
            let mean_rad2 = total_rad2 / (wiring.live_count() - 1) as f64;
            floors_deg.push((algorithm.id, mean_rad2.sqrt().to_degrees()));
        }
    }
    floors_deg
}

/// λ₂, and for each live node Σ_i q_in²·λ_i²/(1 − λ_i²) over all eigenpairs but λ = 1.
fn analyse(wiring: &Wiring, live: &[usize]) -> (f64, Vec<f64>) {
    // W + I: the solver's tolerance is relative, and a cluster of eigenvalues at 0 would defeat it.
    let mut shifted = DMatrix::<f64>::identity(live.len(), live.len());
    for (row, &node) in live.iter().enumerate() {
        for (other, weight) in wiring.weights.row(node) {
            shifted[(row, live.partition_point(|&earlier| earlier < other))] += weight;
        }
    }
    let eigen = shifted.symmetric_eigen();
    let consensus_mode = eigen.eigenvalues.imax();
    let (mut lambda2, mut amplification) = (0.0_f64, vec![0.0; live.len()]);
    for mode in (0..live.len()).filter(|&mode| mode != consensus_mode) {
        let lambda = eigen.eigenvalues[mode] - 1.0;
        lambda2 = lambda2.max(lambda.abs());
        let memory = lambda * lambda / (1.0 - lambda * lambda);
        for (sum, component) in amplification.iter_mut().zip(eigen.eigenvectors.column(mode).iter())
        {
            *sum += component * component * memory;
        }
    }
    (lambda2, amplification)
}
