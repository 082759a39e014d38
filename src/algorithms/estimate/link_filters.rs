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

#[derive(Clone, Copy, Default, PartialEq)]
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
}

impl Step {
    fn of(model: &Model, Filter { covariance, weakness }: Filter) -> Self {
        // P = F·V·Fᵀ + 2Q, since both ends wander.
        let prior = model.coast_covariance(covariance) + model.noise.process() * 2.0;
        // R = diag(e_f², e_θ² + 2σ_θ²)
        let jitter =
            Covariance::new(0.0, 0.0, 2.0 * model.noise.jitter_rad * model.noise.jitter_rad);
        let measurement = model.noise.measurement() * weakness + jitter;
        Self { prior, measurement, correction: kalman::weigh(model, prior, measurement) }
    }

    #[inline]
    fn is_surprised_by(&self, innovation: State) -> bool {
        let (bound, squared) =
            ((self.prior + self.measurement) * RESTART_VARIANCES, innovation * innovation);
        squared.frequency_hz() > bound.frequency_hz2 || squared.phase_rad() > bound.phase_rad2
    }
}

pub(super) struct LinkFilters {
    model: Model,
    filters: Vec<Filter>,
}

impl LinkFilters {
    pub fn new(setup: &Setup) -> Self {
        let unstarted = Filter { covariance: setup.model.noise.measurement(), weakness: 1.0 };
        Self { model: *setup.model, filters: vec![unstarted; setup.links.len()] }
    }
}

impl Estimate for LinkFilters {
    fn update(&mut self, round: &Round, measured: &[State], beliefs: &mut [State]) {
        carry_over(&mut self.filters, round.origins, Filter::default());
        if round.is_first() || round.origins.is_some() {
            for (filter, &weakness) in self.filters.iter_mut().zip(round.weakness) {
                filter.weakness = weakness;
            }
        }
        let Some(&(mut last)) = self.filters.first() else { return };
        let mut step = Step::of(&self.model, last);
        let links = self.filters.iter_mut().zip(round.contacts);
        for ((filter, contact), (belief, &measured)) in links.zip(beliefs.iter_mut().zip(measured))
        {
            // Links with the same past take the same step, and usually that is all of them.
            if *filter != last {
                (last, step) = (*filter, Step::of(&self.model, *filter));
            }
            let innovation = (measured - *belief).without_turns();
            (*belief, filter.covariance) = match contact {
                // d = d̄ + K·(y ⊖ d̄), V = K·R
                Contact::Again if !step.is_surprised_by(innovation) => {
                    (*belief + step.correction.gain * innovation, step.correction.covariance)
                }
                // d = d̄, V = P
                Contact::Missed => (*belief, step.prior),
                // d = y, V = R
                _ => (measured, step.measurement),
            };
        }
    }
}

impl Filters for LinkFilters {
    fn gain(&self, link: usize) -> Gain {
        Step::of(&self.model, self.filters[link]).correction.gain
    }

    fn covariance(&self, link: usize) -> Option<Covariance> {
        Some(self.filters[link].covariance)
    }
}
