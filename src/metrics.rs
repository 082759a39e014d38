//! How well the live nodes agree.

use crate::graph::Wiring;
use crate::model::Model;
use crate::state::{State, wrap};
use std::f64::consts::PI;

/// One algorithm's true states at one moment.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub model: &'a Model,
    pub wiring: &'a Wiring,
    pub states: &'a [State],
}

/// (Σ cos, Σ sin)
fn phasor_sum(angles_rad: impl Iterator<Item = f64>) -> (f64, f64) {
    angles_rad.map(libm::sincos).fold((0.0, 0.0), |(x, y), (sine, cosine)| (x + cosine, y + sine))
}

impl Reading<'_> {
    fn live(&self) -> impl Iterator<Item = State> {
        self.states.iter().zip(&self.wiring.is_live).filter(|node| *node.1).map(|node| *node.0)
    }

    fn live_count(&self) -> f64 {
        self.wiring.live_count() as f64
    }

    fn mean(&self) -> State {
        self.live().fold(State::ZERO, |sum, state| sum + state) * (1.0 / self.live_count())
    }

    /// 2πT·f + θ
    fn total_phase_rad(&self, state: State) -> f64 {
        self.model.rad_per_hz * state.frequency_hz() + state.phase_rad()
    }

    /// φ, as a function of a node's state.
    fn phase_error(&self) -> impl Fn(State) -> f64 {
        let reference = if self.model.physical {
            let (x, y) = phasor_sum(self.live().map(|state| state.phase_rad()));
            State::new(0.0, libm::atan2(y, x))
        } else {
            self.mean()
        };
        move |state| {
            let offset = state - reference;
            if self.model.physical {
                wrap(offset.phase_rad())
            } else {
                self.total_phase_rad(offset)
            }
        }
    }

    /// φ of every node, failed ones too, against the live mean.
    pub fn phase_errors_rad(&self) -> Vec<f64> {
        self.states.iter().copied().map(self.phase_error()).collect()
    }

    pub fn frequency_errors_hz(&self) -> Vec<f64> {
        let mean_hz = self.mean().frequency_hz();
        self.states.iter().map(|state| state.frequency_hz() - mean_hz).collect()
    }

    /// σ_φ = √(Σφ²/(N − 1))
    pub fn spread_deg(&self) -> f64 {
        let squares = if self.model.physical || !self.wiring.failed.is_empty() {
            self.live().map(self.phase_error()).map(|error| error * error).sum()
        } else {
            self.squared_errors_in_one_pass()
        };
        (squares / (self.live_count() - 1.0)).sqrt().to_degrees()
    }

    /// Σφ² of the common case, which is read at every iteration. Offsets from the first node are
    /// as small as the spread, so subtracting their mean afterwards loses little.
    fn squared_errors_in_one_pass(&self) -> f64 {
        let (first, to_rad) = (self.states[0], State::new(self.model.rad_per_hz, 1.0));
        // Two nodes at a time, one in each half of a vector.
        let (mut sums, mut squares) = (State::ZERO, State::ZERO);
        let mut add = |a: State, b: State| {
            let (a, b) = ((a - first) * to_rad, (b - first) * to_rad);
            let offsets_rad = State::new(a.frequency_hz(), b.frequency_hz())
                + State::new(a.phase_rad(), b.phase_rad());
            sums = sums + offsets_rad;
            squares = squares + offsets_rad * offsets_rad;
        };
        // With an odd count, the first node is left out: its offset is 0.
        for &[a, b] in self.states.as_rchunks().1 {
            add(a, b);
        }
        let total = |halves: State| halves.frequency_hz() + halves.phase_rad();
        (total(squares) - total(sums) * total(sums) / self.live_count()).abs()
    }

    /// G = |Σe^{jφ}|²/N²
    pub fn gain(&self) -> f64 {
        let (x, y) = phasor_sum(self.live().map(self.phase_error()));
        ((x * x + y * y) / (self.live_count() * self.live_count())).min(1.0)
    }

    pub fn frequency_spread_hz(&self) -> f64 {
        let mean_hz = self.mean().frequency_hz();
        let errors_hz = self.live().map(|state| state.frequency_hz() - mean_hz);
        (errors_hz.map(|error| error * error).sum::<f64>() / (self.live_count() - 1.0)).sqrt()
    }

    /// Whether this reading, with its `spread_deg`, counts as converged.
    pub fn has_converged(
        &self,
        spread_deg: f64,
        threshold_deg: f64,
        scratch: &mut Vec<f64>,
    ) -> bool {
        spread_deg <= threshold_deg && !self.is_aliased(scratch)
    }

    /// Whether a live node is more than 1/(2T) from the median frequency, so that under physical
    /// dynamics it may look locked while it slips whole turns.
    pub fn is_aliased(&self, scratch: &mut Vec<f64>) -> bool {
        if !self.model.physical {
            return false;
        }
        scratch.clear();
        scratch.extend(self.live().map(|state| state.frequency_hz()));
        let count = scratch.len();
        let mut ranked = |rank| *scratch.select_nth_unstable_by(rank, f64::total_cmp).1;
        let median_hz = (ranked((count - 1) / 2) + ranked(count / 2)) / 2.0;
        scratch.iter().any(|hz| (hz - median_hz).abs() > PI / self.model.rad_per_hz)
    }
}
