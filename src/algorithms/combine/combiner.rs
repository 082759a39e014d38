//! From weights and links' offsets to each node's correction.

use super::Combine;
use crate::algorithms::Round;
use crate::math::{Phasor, State};

/// Σ a_nl·f_nl, and 1 − Σ a_nl + Σ a_nl·e^{jθ_nl}.
#[derive(Clone, Copy)]
struct Pull {
    frequency_hz: f64,
    phasor: Phasor,
}

impl Pull {
    const NONE: Self = Self { frequency_hz: 0.0, phasor: Phasor::ONE };

    /// `turn` is e^{jθ} − 1.
    #[inline]
    fn add(&mut self, weight: f64, frequency_hz: f64, turn: Phasor) {
        self.frequency_hz += weight * frequency_hz;
        self.phasor = self.phasor + turn * weight;
    }
}

pub(crate) struct Combiner {
    pub combine: Box<dyn Combine>,
    /// [a_ab, a_ba] for each live link (a, b), and zeros while it is not heard.
    weights: Vec<[f64; 2]>,
    pulls: Vec<Pull>,
}

impl Combiner {
    pub fn new(combine: Box<dyn Combine>) -> Self {
        Self { combine, weights: Vec::new(), pulls: Vec::new() }
    }

    /// Sets c for each node, given d for each live link.
    pub fn correct(&mut self, round: &Round, offsets: &[State], corrections: &mut [State]) {
        if self.combine.prepare(round) || round.is_rewired || round.is_first() {
            self.reweigh(round);
        }
        let ends = round.links.iter().map(|link| link.map(|node| node as usize));
        let links = ends.zip(&self.weights).zip(offsets);
        if !round.model.has_angles() {
            // c_n = Σ a_nl·d_nl
            corrections.fill(State::ZERO);
            for (([a, b], &[a_ab, a_ba]), &offset) in links {
                corrections[a] = corrections[a] + offset * a_ab;
                corrections[b] = corrections[b] - offset * a_ba;
            }
            return;
        }
        // Phases are averaged as phasors. As plain numbers, most random graphs would lock falsely.
        self.pulls.clear();
        self.pulls.resize(corrections.len(), Pull::NONE);
        for (([a, b], &[a_ab, a_ba]), offset) in links {
            let turn = Phasor::quick(offset.phase_rad()) - Phasor::ONE;
            self.pulls[a].add(a_ab, offset.frequency_hz(), turn);
            self.pulls[b].add(a_ba, -offset.frequency_hz(), turn.conjugate());
        }
        for (correction, pull) in corrections.iter_mut().zip(&self.pulls) {
            *correction = State::new(pull.frequency_hz, pull.phasor.quick_angle_rad());
        }
    }

    fn reweigh(&mut self, round: &Round) {
        self.weights.clear();
        self.weights.extend(round.links.iter().zip(round.contacts).map(|(link, contact)| {
            let [a, b] = link.map(|node| node as usize);
            let weight = |node, neighbour| self.combine.weight(round, node, neighbour);
            if contact.is_heard() { [weight(a, b), weight(b, a)] } else { [0.0; 2] }
        }));
    }
}
