//! Whether an algorithm still holds its array together once its residual has been measured.
//!
//! A short window cannot tell a slow drift from a floor. So where there is doubt, the run goes on,
//! and its spread must come back to that residual. This changes the verdict, and never the numbers.

use super::summary::Outcome;
use crate::math::State;
use crate::simulation::Simulation;
use std::f64::consts::FRAC_PI_4;

/// The spread has this many times the trial's length to come back, within these bounds.
const WAIT_FACTOR: u32 = 3;
const WAIT_ITERATIONS: (u32, u32) = (300, 50_000);
/// A steady spread soon dips to this multiple of its RMS. A rising one has left it behind.
const STEADY_FACTOR: f64 = 1.1;
/// After a kick, the spread must come back to this multiple, plus this share of the kick.
const KICKED_FACTOR: f64 = 2.0;
const KICKED_SHARE: f64 = 1e-3;
/// Its multiples, less whole numbers, are spread evenly however many are taken.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

#[derive(Clone, Copy)]
pub(super) struct Recovery {
    /// What was measured.
    pub outcome: Outcome,
    pub was_kicked: bool,
    level_deg: f64,
    deadline: u32,
}

impl Recovery {
    /// For a spread that rose within its window. Here, spreads and residuals are without sway.
    pub fn after_rise(outcome: Outcome, residual_deg: f64, now: u32) -> Self {
        let wait = (WAIT_FACTOR * now).clamp(WAIT_ITERATIONS.0, WAIT_ITERATIONS.1);
        let level_deg = STEADY_FACTOR * residual_deg;
        Self { outcome, was_kicked: false, level_deg, deadline: now + wait }
    }

    /// Scatters one run's phases. A rule may have stopped correcting while its oscillators are too
    /// steady to show it, and only a disturbance tells.
    pub fn after_kick(
        outcome: Outcome,
        residual_deg: f64,
        simulation: &mut Simulation,
        run: usize,
    ) -> Self {
        let model = simulation.model;
        // Where phases wrap, a larger kick could twist the array.
        let unwrapped_rad = (100.0 * residual_deg.to_radians()).max(FRAC_PI_4);
        let reach_rad = if model.has_angles() { FRAC_PI_4 } else { unwrapped_rad };
        for (node, state) in (0..).zip(&mut simulation.runs[run].states) {
            let share = 2.0 * (f64::from(node) * GOLDEN_RATIO).fract() - 1.0;
            *state = model.normalize(*state + State::new(0.0, share * reach_rad));
        }
        Self {
            was_kicked: true,
            level_deg: KICKED_FACTOR * residual_deg + KICKED_SHARE * reach_rad.to_degrees(),
            ..Self::after_rise(outcome, residual_deg, simulation.iteration)
        }
    }

    /// Whether the spread has come back, once that is known.
    pub fn verdict(&self, now: u32, spread_deg: f64) -> Option<bool> {
        let is_back = spread_deg <= self.level_deg;
        (is_back || now >= self.deadline).then_some(is_back)
    }
}
