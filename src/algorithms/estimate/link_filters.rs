//! A Kalman filter for each link, under radio dynamics.

use super::kalman::{self, Correction};
use super::{Estimate, Filters};
use crate::algorithms::{Round, Setup};
use crate::graph::{Contact, carry_over};
use crate::math::{Covariance, Gain, State};
use crate::physics::Model;

/// A filter starts again when a measurement is this many variances from its prediction. A steady
/// oscillator's would otherwise take thousands of iterations to believe a kick.
const RESTART_VARIANCES: f64 = 36.0;

#[derive(Clone, Copy, Default)]
struct Filter {
    /// V
    covariance: Covariance,
    /// The link's noise variance, over that of a link of median length.
    weakness: f64,
}

/// What a filter does next. It does not depend on the data.
#[derive(Clone, Copy)]
struct Step {
    /// P
    prior: Covariance,
    /// R
    measurement: Covariance,
    correction: Correction,
    /// The squared innovation above which it starts again.
    surprise: State,
}

impl Step {
    #[inline]
    fn of(model: &Model, Filter { covariance, weakness }: Filter) -> Self {
        // P = F·V·Fᵀ + 2Q, since both ends wander.
        let prior = model.coast_covariance(covariance) + model.noise.process() * 2.0;
        // R = diag(e_f², e_θ² + 2σ_θ²)
        let jitter_rad2 = 2.0 * model.noise.jitter_rad * model.noise.jitter_rad;
        let measurement =
            model.noise.measurement() * weakness + Covariance::new(0.0, 0.0, jitter_rad2);
        let expected = prior + measurement;
        Self {
            prior,
            measurement,
            correction: kalman::weigh(model, prior, measurement),
            surprise: State::new(expected.frequency_hz2, expected.phase_rad2) * RESTART_VARIANCES,
        }
    }

    /// d = d̄ + K·(y ⊖ d̄), unless the measurement is too far from the prediction to believe both.
    #[inline]
    fn estimate(&self, prediction: State, measured: State) -> Option<State> {
        let innovation = (measured - prediction).without_turns();
        let is_surprise = (innovation * innovation).exceeds(self.surprise);
        (!is_surprise).then(|| prediction + self.correction.gain * innovation)
    }
}

pub(super) struct LinkFilters {
    model: Model,
    /// Links with the same past have the same filter, and usually that is all of them.
    common: Option<Filter>,
    /// Otherwise, one for each.
    filters: Vec<Filter>,
    links: usize,
}

impl LinkFilters {
    pub fn new(setup: &Setup) -> Self {
        let common = Some(Filter { covariance: setup.model.noise.measurement(), weakness: 1.0 });
        let links = setup.links.len();
        Self { model: *setup.model, common, filters: Vec::with_capacity(links), links }
    }

    fn of(&self, link: usize) -> Filter {
        self.common.unwrap_or_else(|| self.filters[link])
    }

    /// Updates links with the common filter for as long as it serves, and says how many.
    fn update_alike(&mut self, round: &Round, measured: &[State], beliefs: &mut [State]) -> usize {
        let Some(before) = self.common else { return 0 };
        let (step, mut done) = (Step::of(&self.model, before), 0);
        let after = Filter {
            covariance: if round.is_first() {
                step.measurement
            } else {
                step.correction.covariance
            },
            ..before
        };
        let is_even = || round.weakness.iter().all(|&weakness| weakness == before.weakness);
        if !round.is_rewired && (!round.is_first() || is_even()) {
            for (belief, &measured) in beliefs.iter_mut().zip(measured) {
                let Some(estimate) = step.estimate(*belief, measured) else { break };
                (*belief, done) = (estimate, done + 1);
            }
        }
        self.common = (!round.is_rewired && done == self.links).then_some(after);
        if self.common.is_none() {
            self.filters.resize(done, after);
            self.filters.resize(self.links, before);
        }
        done
    }
}

impl Estimate for LinkFilters {
    fn update(&mut self, round: &Round, measured: &[State], beliefs: &mut [State]) {
        let done = self.update_alike(round, measured, beliefs);
        if self.common.is_some() {
            return;
        }
        carry_over(&mut self.filters, round.origins, Filter::default());
        for link in done..beliefs.len() {
            let (filter, belief) = (&mut self.filters[link], &mut beliefs[link]);
            filter.weakness = round.weakness[link];
            let step = Step::of(&self.model, *filter);
            (*belief, filter.covariance) =
                match (round.contacts[link], step.estimate(*belief, measured[link])) {
                    // V = K·R
                    (Contact::Again, Some(estimate)) => (estimate, step.correction.covariance),
                    // d = d̄, V = P
                    (Contact::Missed, _) => (*belief, step.prior),
                    // d = y, V = R
                    _ => (measured[link], step.measurement),
                };
        }
    }
}

impl Filters for LinkFilters {
    fn gain(&self, link: usize) -> Gain {
        Step::of(&self.model, self.of(link)).correction.gain
    }

    fn covariance(&self, link: usize) -> Option<Covariance> {
        Some(self.of(link).covariance)
    }
}
