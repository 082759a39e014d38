//! How well the live nodes agree.

use crate::graph::Wiring;
use crate::kernels::{self, Angles};
use crate::math::{Pair, Phasor, State, median, wrap};
use crate::physics::{Dynamics, Model, SpreadFormula};
use crate::simulation::Simulation;
use std::f64::consts::PI;

/// One algorithm's true states at one moment.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot<'a> {
    pub model: &'a Model,
    pub wiring: &'a Wiring,
    states: &'a [State],
    /// Empty for nodes that stand still.
    aim_errors_rad: &'a [f64],
}

impl<'a> Snapshot<'a> {
    pub fn of(simulation: &'a Simulation, run: usize) -> Self {
        let Simulation { model, wiring, runs, .. } = simulation;
        Self {
            model,
            wiring,
            states: &runs[run].states,
            aim_errors_rad: simulation.aim_errors_rad(),
        }
    }

    /// The spread that the nodes would have if they stood still, given the one that they do have. It is
    /// what shows how the algorithm is doing, since slow sway can look like a trend.
    pub fn clock_spread_deg(&self, spread_deg: f64) -> f64 {
        match self.aim_errors_rad {
            [] => spread_deg,
            _ => Self { aim_errors_rad: &[], ..*self }.spread_deg(),
        }
    }

    /// A node's state as the beam has it, with its aim error.
    #[inline]
    fn aimed(&self, node: usize) -> State {
        let state = self.states[node];
        self.aim_errors_rad.get(node).map_or(state, |&rad| state + State::new(0.0, rad))
    }

    fn live_aimed(&self) -> impl Iterator<Item = State> {
        (0..self.states.len())
            .filter(|&node| self.wiring.is_live[node])
            .map(|node| self.aimed(node))
    }

    fn live(&self) -> impl Iterator<Item = State> {
        self.states.iter().zip(&self.wiring.is_live).filter(|node| *node.1).map(|node| *node.0)
    }

    fn live_count(&self) -> f64 {
        self.wiring.live_count() as f64
    }

    fn mean(&self) -> State {
        self.live().fold(State::ZERO, |sum, state| sum + state) * (1.0 / self.live_count())
    }

    /// What phase errors are measured from: the mean state, or the angle of the phasors' sum.
    fn reference(&self) -> State {
        match self.model.dynamics {
            Dynamics::Paper => self.mean(),
            Dynamics::Physical => {
                let sum: Phasor = self.live().map(|state| Phasor::of(state.phase_rad())).sum();
                State::new(0.0, sum.angle_rad())
            }
            Dynamics::Radio => Angles::get().mean(self.live_aimed()),
        }
    }

    /// The phase error φ, as a function of a node's state.
    fn phase_error(&self) -> impl Fn(State) -> f64 {
        let (model, reference) = (*self.model, self.reference());
        move |state| {
            let offset = state - reference;
            // The paper's phase does not wind, so it adds what the frequency error would: 2πT·f + θ.
            if model.has_angles() {
                wrap(offset.phase_rad())
            } else {
                offset.wound(model.rad_per_hz).phase_rad()
            }
        }
    }

    /// The phase error of every node, failed ones too, against the live mean.
    pub fn phase_errors_rad(&self) -> Vec<f64> {
        (0..self.states.len()).map(|node| self.aimed(node)).map(self.phase_error()).collect()
    }

    pub fn frequency_errors_hz(&self) -> Vec<f64> {
        let mean_hz = self.mean().frequency_hz();
        self.states.iter().map(|state| state.frequency_hz() - mean_hz).collect()
    }

    /// The standard deviation of the phase errors: √(Σφ²/(N − 1)).
    pub fn spread_deg(&self) -> f64 {
        let is_plain = self.wiring.failed.is_empty() && self.aim_errors_rad.is_empty();
        let squares = if self.model.spread_formula == SpreadFormula::Separate {
            self.separate_squares()
        } else if self.model.dynamics == Dynamics::Radio && is_plain {
            kernels::squared_phase_errors(self.states)
        } else if self.model.has_angles() || !is_plain {
            self.live_aimed().map(self.phase_error()).map(|error| error * error).sum()
        } else {
            self.squared_errors_in_one_pass()
        };
        (squares / (self.live_count() - 1.0)).sqrt().to_degrees()
    }

    /// Σ(2πT·f)² + Σθ², each about its own mean, so that neither error can cancel the other.
    fn separate_squares(&self) -> f64 {
        let (mean, to_rad) = (self.mean(), State::new(self.model.rad_per_hz, 1.0));
        let errors = self.live().map(|state| (state - mean) * to_rad);
        let squares = errors.fold(State::ZERO, |sum, error| sum + error * error);
        squares.frequency_hz() + squares.phase_rad()
    }

    /// Σφ² of the common case, which is read at every iteration. Offsets from the first node are
    /// as small as the spread, so subtracting their mean afterwards loses little.
    fn squared_errors_in_one_pass(&self) -> f64 {
        let (first, to_rad) = (self.states[0], State::new(self.model.rad_per_hz, 1.0));
        // Two nodes at a time, one in each half of a pair.
        let (mut sums, mut squares) = (Pair::ZERO, Pair::ZERO);
        // With an odd count, the first node is left out: its offset is 0.
        for &[a, b] in self.states.as_rchunks().1 {
            let (a, b) = ((a - first) * to_rad, (b - first) * to_rad);
            let offsets_rad = Pair::new([a.frequency_hz(), b.frequency_hz()])
                + Pair::new([a.phase_rad(), b.phase_rad()]);
            sums += offsets_rad;
            squares += offsets_rad * offsets_rad;
        }
        let [sum, sum_of_squares] =
            [sums, squares].map(|pair| pair.to_array()[0] + pair.to_array()[1]);
        (sum_of_squares - sum * sum / self.live_count()).abs()
    }

    /// The share of the ideal power that the array sends: |Σe^{jφ}|²/N².
    pub fn gain(&self) -> f64 {
        let sum: Phasor = self.live_aimed().map(self.phase_error()).map(Phasor::of).sum();
        (sum.power() / (self.live_count() * self.live_count())).min(1.0)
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

    /// Whether a live node is more than 1/(2T) from the median frequency, so that where
    /// phases wrap it may look locked while it slips whole turns.
    pub fn is_aliased(&self, scratch: &mut Vec<f64>) -> bool {
        if !self.model.has_angles() {
            return false;
        }
        scratch.clear();
        scratch.extend(self.live().map(|state| state.frequency_hz()));
        let median_hz = median(scratch);
        scratch.iter().any(|hz| (hz - median_hz).abs() > PI / self.model.rad_per_hz)
    }

    /// Whether the phases wind a whole turn around some loop of links. Every node there agrees with
    /// its neighbours as well as it can, so averaging never undoes it.
    pub fn is_twisted(&self) -> bool {
        if !self.model.has_angles() {
            return false;
        }
        // Each node's phase, unwrapped along the first path that reaches it.
        let mut unwrapped_rad: Vec<Option<f64>> = vec![None; self.states.len()];
        for first in self.wiring.live_nodes() {
            if unwrapped_rad[first].is_some() {
                continue;
            }
            unwrapped_rad[first] = Some(0.0);
            let mut reached = vec![(first, 0.0)];
            while let Some((node, node_rad)) = reached.pop() {
                for neighbour in self.wiring.weights.neighbours(node) {
                    let step = self.model.difference(self.states[neighbour], self.states[node]);
                    let by_this_path_rad = node_rad + step.phase_rad();
                    match unwrapped_rad[neighbour] {
                        Some(known_rad) if (known_rad - by_this_path_rad).abs() > PI => {
                            return true;
                        }
                        Some(_) => {}
                        None => {
                            unwrapped_rad[neighbour] = Some(by_this_path_rad);
                            reached.push((neighbour, by_this_path_rad));
                        }
                    }
                }
            }
        }
        false
    }
}
