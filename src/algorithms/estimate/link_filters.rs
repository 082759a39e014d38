//! The covariance and gain of each link's Kalman filter, under radio dynamics. They depend on the
//! data only when a filter starts again.

use super::kalman;
use crate::algorithms::context::{Iteration, Setup};
use crate::graph::{Contact, carry_over};
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;

/// A filter starts again when a measurement is this many variances from its prediction. A steady
/// oscillator's would otherwise take thousands of iterations to believe a kick.
const GATE_VARIANCES: f64 = 36.0;

#[derive(Clone, Copy, Default)]
pub(super) struct LinkFilter {
    /// The covariance V of its estimate.
    pub covariance: Covariance,
    gain: Gain,
    /// The squared innovation above which it starts again.
    gate: State,
    /// The link's noise variance, over that of a link of median length.
    variance_ratio: f64,
}

impl LinkFilter {
    /// R = diag(e_f², e_θ² + 2σ_θ²)
    #[inline]
    fn measurement(&self, Model { noise, .. }: &Model) -> Covariance {
        let jitter_rad2 = 2.0 * noise.jitter_rad * noise.jitter_rad;
        noise.measurement() * self.variance_ratio + Covariance::new(0.0, 0.0, jitter_rad2)
    }

    /// The filter one iteration later.
    #[inline]
    fn next(self, model: &Model, contact: Contact) -> Self {
        // P = F·V·Fᵀ + 2Q, since both ends wander.
        let prior = model.coast_covariance(self.covariance) + model.noise.process() * 2.0;
        let measurement = self.measurement(model);
        let (correction, innovation) =
            (kalman::weigh(model, prior, measurement), prior + measurement);
        let covariance = match contact {
            Contact::Again => correction.covariance,
            Contact::Missed => prior,
            Contact::First | Contact::Awaited => measurement,
        };
        let gate = State::new(innovation.frequency_hz2, innovation.phase_rad2) * GATE_VARIANCES;
        Self { covariance, gain: correction.gain, gate, ..self }
    }

    /// d = d̄ + K·(y ⊖ d̄), unless the measurement is too far from the prior to believe both.
    #[inline]
    pub fn estimate(&self, prior: State, measured: State) -> Option<State> {
        let innovation = (measured - prior).without_turns();
        (!(innovation * innovation).exceeds(self.gate)).then(|| prior + self.gain * innovation)
    }
}

#[derive(Clone)]
pub(super) struct LinkFilters {
    model: Model,
    /// Links with the same past have the same filter, and usually that is all of them.
    common: Option<LinkFilter>,
    /// Otherwise, one for each.
    filters: Vec<LinkFilter>,
    links: usize,
    /// Room to list the links that start again in one iteration.
    pub restarts: Vec<usize>,
}

impl LinkFilters {
    pub fn new(&Setup { model, links, .. }: &Setup) -> Self {
        let covariance = model.noise.measurement();
        Self {
            model: *model,
            common: Some(LinkFilter { covariance, variance_ratio: 1.0, ..LinkFilter::default() }),
            filters: Vec::new(),
            links: links.len(),
            restarts: Vec::new(),
        }
    }

    pub fn common(&self) -> Option<LinkFilter> {
        self.common
    }

    #[inline]
    pub fn of(&self, link: usize) -> &LinkFilter {
        self.common.as_ref().unwrap_or_else(|| &self.filters[link])
    }

    pub fn next_gain(&self, link: usize) -> Gain {
        self.of(link).next(&self.model, Contact::Again).gain
    }

    /// Gives each link a filter of its own, since their pasts are about to differ.
    fn separate(&mut self) {
        if let Some(common) = self.common.take() {
            self.filters.resize(self.links, common);
        }
    }

    /// One Kalman step in every filter.
    pub fn advance(&mut self, iteration: &Iteration, variance_ratios: &[f64]) {
        if iteration.is_rewired
            || (iteration.is_first() && variance_ratios.iter().any(|&it| it != 1.0))
        {
            self.separate();
        }
        if let Some(common) = &mut self.common {
            let contact = if iteration.is_first() { Contact::First } else { Contact::Again };
            *common = common.next(&self.model, contact);
            return;
        }
        carry_over(&mut self.filters, iteration.origins, LinkFilter::default());
        let links = iteration.contacts.iter().zip(variance_ratios);
        for (filter, (&contact, &variance_ratio)) in self.filters.iter_mut().zip(links) {
            *filter = LinkFilter { variance_ratio, ..*filter }.next(&self.model, contact);
        }
    }

    /// V = R on these links: all that each knows is one measurement.
    pub fn restart(&mut self, mut links: Vec<usize>) {
        for link in links.drain(..) {
            self.separate();
            self.filters[link].covariance = self.filters[link].measurement(&self.model);
        }
        self.restarts = links;
    }
}
