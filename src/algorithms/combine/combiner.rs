//! From weights and links' offsets to each node's correction.

use super::Combine;
use crate::algorithms::Iteration;
use crate::graph::Link;
use crate::math::{Phasor, State};

/// One node's weighted sums: Σ a_nl·f_nl, and 1 − Σ a_nl + Σ a_nl·e^{jθ_nl}.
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

/// A heard link that at least one end gives weight to.
#[derive(Clone, Copy)]
struct Term {
    /// Its place among the live links.
    link: u32,
    ends: Link,
    /// What each end gives to the other.
    weights: [f64; 2],
}

#[derive(Clone)]
pub(crate) struct Combiner {
    pub combine: Box<dyn Combine>,
    terms: Vec<Term>,
    pulls: Vec<Pull>,
}

impl Combiner {
    pub fn new(combine: Box<dyn Combine>) -> Self {
        Self { combine, terms: Vec::new(), pulls: Vec::new() }
    }

    /// Sets c for each node, given d for each live link.
    pub fn correct(&mut self, iteration: &Iteration, offsets: &[State], corrections: &mut [State]) {
        if self.combine.pass_on(iteration, offsets, corrections) {
            return;
        }
        if self.combine.prepare(iteration) || iteration.is_rewired || iteration.is_first() {
            self.reweigh(iteration);
        }
        let terms = self.terms.iter().map(|term| {
            (term.ends.map(|node| node as usize), term.weights, offsets[term.link as usize])
        });
        if !iteration.model.has_angles() {
            // c_n = Σ a_nl·d_nl
            corrections.fill(State::ZERO);
            for ([a, b], [a_ab, a_ba], offset) in terms {
                corrections[a] = corrections[a] + offset * a_ab;
                corrections[b] = corrections[b] - offset * a_ba;
            }
            return;
        }
        // Phases are averaged as phasors. As plain numbers, most random graphs would lock falsely.
        self.pulls.resize(corrections.len(), Pull::NONE);
        let pulls = self.pulls.as_mut_slice();
        for ([a, b], [a_ab, a_ba], offset) in terms {
            let turn = Phasor::quick(offset.phase_rad()) - Phasor::ONE;
            pulls[a].add(a_ab, offset.frequency_hz(), turn);
            pulls[b].add(a_ba, -offset.frequency_hz(), turn.conjugate());
        }
        for (correction, pull) in corrections.iter_mut().zip(pulls) {
            let Pull { frequency_hz, phasor } = std::mem::replace(pull, Pull::NONE);
            *correction = State::new(frequency_hz, phasor.quick_angle_rad());
        }
    }

    fn reweigh(&mut self, iteration: &Iteration) {
        self.terms.clear();
        self.terms.reserve(iteration.links.len());
        for ((link, &ends), contact) in (0..).zip(iteration.links).zip(iteration.contacts) {
            if contact.is_heard() {
                let [a, b] = ends.map(|node| node as usize);
                let weights = [(a, b), (b, a)].map(|(node, neighbour)| {
                    self.combine.weight(iteration.weights, node, neighbour)
                });
                self.terms.extend((weights != [0.0; 2]).then_some(Term { link, ends, weights }));
            }
        }
    }
}
