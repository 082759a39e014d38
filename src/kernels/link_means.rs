//! Each node's weighted mean of its links' offsets.

use super::Rows;
use super::angles::{Angles, MOST_TERMS, largest_for_terms, with_enough_terms};
use crate::graph::{Contact, Link};
use crate::math::{Pair, Phasor, State};
use std::iter::zip;

/// A link, as its lower node lists it.
#[derive(Clone, Copy)]
struct Term {
    /// (w, −w), where w is what the higher node gives to the lower. It sees the offset with its sign
    /// turned, which keeps the cosine and turns the sine.
    down: Pair,
    /// What the lower node gives to the higher.
    up: f64,
    higher_node: u32,
}

/// One node's sums: Σ a·d, of which only the frequency counts, and Σ a·(e^{jθ} − 1).
#[derive(Clone, Copy, Default)]
struct Sums {
    offset: State,
    turn: Phasor,
}

#[derive(Clone, Default)]
pub(crate) struct LinkMeans {
    /// One for each live link.
    terms: Vec<Term>,
    /// The links that may have weight.
    rows: Rows,
    sums: Vec<Sums>,
    /// The largest phase offset in the last call, which foretells the next.
    largest_rad: f64,
}

impl LinkMeans {
    /// Takes the live links, of which only those that are `used` may be given weight.
    pub fn set_links(&mut self, links: &[Link], used: impl Fn(Link) -> bool) {
        let term = |&[_, higher_node]: &Link| Term { down: Pair::ZERO, up: 0.0, higher_node };
        (self.terms, self.rows) = (links.iter().map(term).collect(), Rows::new(links, used));
    }

    /// Takes what a node gives to a neighbour, on each link that is heard.
    #[inline(always)]
    pub fn set_weights(&mut self, contacts: &[Contact], weight: impl Fn(usize, usize) -> f64) {
        for (a, places) in self.rows.iter() {
            for (term, contact) in zip(&mut self.terms[places.clone()], &contacts[places]) {
                let b = term.higher_node as usize;
                // Which links are lost cannot be predicted, so a mask is quicker than a branch.
                let mask = if contact.is_heard() { u64::MAX } else { 0 };
                let masked = |weight: f64| f64::from_bits(weight.to_bits() & mask);
                let (up, down) = (masked(weight(a, b)), masked(weight(b, a)));
                (term.up, term.down) = (up, Pair::new([down, -down]));
            }
        }
    }

    /// c_n = Σ a_nl·d_nl, where phases are plain numbers.
    #[inline(never)]
    pub fn of_numbers(&self, offsets: &[State], means: &mut [State]) {
        means.fill(State::ZERO);
        let offsets = &offsets[..self.terms.len()];
        for (node, places) in self.rows.iter() {
            let mut mean = means[node];
            for (&Term { down, up, higher_node }, &offset) in
                zip(&self.terms[places.clone()], &offsets[places])
            {
                let higher = &mut means[higher_node as usize];
                (mean, *higher) = (mean + offset * up, *higher - offset * down.to_array()[0]);
            }
            means[node] = mean;
        }
    }

    /// c_n = (Σ a_nl·f_nl, arg(1 − Σ a_nl + Σ a_nl·e^{jθ_nl})), where phases are angles.
    #[inline(never)]
    pub fn of_angles(&mut self, offsets: &[State], means: &mut [State]) {
        self.sums.resize(means.len(), Sums::default());
        // If the series turns out too short, the second try knows the largest angle.
        while !with_enough_terms!(1.2 * self.largest_rad, add_up(self, offsets)) {}
        finish(&self.sums, means);
    }
}

/// Sets the sums, and says whether a series of this many terms was enough for them.
#[inline(never)]
fn add_up<const TERMS: usize>(means: &mut LinkMeans, offsets: &[State]) -> bool {
    let (LinkMeans { terms, rows, sums, largest_rad }, angles) = (means, *Angles::get());
    let (sums, mut largest_square) = (sums.as_mut_slice(), Pair::ZERO);
    let (terms, offsets) = (terms.as_slice(), &offsets[..terms.len()]);
    sums.fill(Sums::default());
    for (node, places) in rows.iter() {
        let mut own = sums[node];
        for (&Term { down, up, higher_node }, &offset) in
            zip(&terms[places.clone()], &offsets[places])
        {
            largest_square = largest_square.fast_max(offset.0 * offset.0);
            let turn = angles.turn::<TERMS>(offset);
            own = Sums { offset: own.offset + offset * up, turn: own.turn + turn * up };
            let higher = &mut sums[higher_node as usize];
            higher.offset.0 -= offset.0 * down;
            higher.turn.0 += turn.0 * down;
        }
        sums[node] = own;
    }
    *largest_rad = State(largest_square).phase_rad().sqrt();
    *largest_rad < largest_for_terms(TERMS) || TERMS == MOST_TERMS
}

/// Two nodes at a time. Nearly all angles are small, and the few others are mended afterwards, as is an
/// odd last node.
#[inline(never)]
fn finish(sums: &[Sums], means: &mut [State]) {
    let (angles, mut total_rad) = (*Angles::get(), Pair::ZERO);
    for ([a, b], means) in zip(sums.as_chunks().0, means.as_chunks_mut().0) {
        let angles_rad = angles.small_angles_rad([a.turn, b.turn]);
        let [a_rad, b_rad] = angles_rad.to_array();
        *means = [
            State::new(a.offset.frequency_hz(), a_rad),
            State::new(b.offset.frequency_hz(), b_rad),
        ];
        total_rad += angles_rad;
    }
    let paired = sums.len() / 2 * 2;
    let first_unsure = if total_rad.is_nan().any() { 0 } else { paired };
    for node in first_unsure..sums.len() {
        if means[node].phase_rad().is_nan() || node == paired {
            let Sums { offset, turn } = sums[node];
            means[node] = State::new(offset.frequency_hz(), (Phasor::ONE + turn).angle_rad());
        }
    }
}
