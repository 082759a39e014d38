//! Follows each link's offset from one iteration to the next, under radio dynamics.

use super::link_filters::LinkFilters;
use super::{Belief, Estimation, Filters};
use crate::algorithms::context::{Iteration, Setup};
use crate::graph::{Contact, Link, carry_over};
use crate::kernels::{Priors, Rows, Weighing};
use crate::math::{Covariance, Gain, State};
use crate::physics::Measurements;

#[derive(Clone)]
enum Filter {
    Raw,
    FixedGain(f64),
    Kalman(Box<LinkFilters>),
}

#[derive(Clone)]
pub(crate) struct Tracker {
    /// The estimate d of each live link's offset. Only those of followed links mean anything.
    pub offsets: Vec<State>,
    followed: Rows,
    /// Room to list the links whose filters start again in one iteration.
    restarts: Vec<u32>,
    filter: Filter,
}

/// d = d̄ + μ·(y ⊖ d̄), on a link that has both a prior and a measurement.
#[inline]
fn fixed_weighing(step: f64, contact: Contact) -> Weighing {
    match contact {
        Contact::Again => Weighing::ungated(step),
        Contact::Missed => Weighing::MISSED,
        Contact::First | Contact::Awaited => Weighing::FIRST,
    }
}

impl Tracker {
    pub fn new(setup: &Setup, estimation: Estimation) -> Self {
        let filter = match estimation {
            Estimation::Raw => Filter::Raw,
            Estimation::FixedGain(step) => Filter::FixedGain(step),
            // Retuning does not shrink the error of a link's estimate, so there is nothing to share.
            Estimation::Kalman | Estimation::SharedKalman => {
                Filter::Kalman(Box::new(LinkFilters::new(setup)))
            }
        };
        let offsets = vec![State::ZERO; setup.links.len()];
        Self { offsets, followed: Rows::default(), restarts: Vec::new(), filter }
    }

    /// Opens an iteration, in which it follows the live links that are `wanted`.
    pub fn follow(&mut self, iteration: &Iteration, wanted: impl Fn(Link) -> bool) {
        if iteration.has_new_links() {
            carry_over(&mut self.offsets, iteration.origins, State::ZERO);
            self.followed = Rows::new(iteration.links, wanted);
            self.restarts.resize(iteration.links.len(), 0);
        }
    }

    /// Measures the links, given the `corrections` that the nodes made in the last iteration.
    pub fn update(&mut self, iteration: &Iteration, measured: Measurements, corrections: &[State]) {
        let Self { offsets, followed, restarts, filter } = self;
        if let Filter::Kalman(filters) = filter {
            filters.advance(iteration, measured.noises);
        }
        let pilots = measured.pilots;
        let priors = Priors { followed, corrections, rad_per_hz: iteration.model.rad_per_hz };
        match filter {
            Filter::Raw => pilots.measure(followed, offsets),
            _ if iteration.is_first() => pilots.measure(followed, offsets),
            &mut Filter::FixedGain(step) => {
                let weighing_of = |link| fixed_weighing(step, iteration.contacts[link]);
                pilots.track(priors, offsets, restarts, weighing_of);
            }
            Filter::Kalman(filters) => {
                let restarted = match filters.weighings() {
                    &[shared] => pilots.track(priors, offsets, restarts, move |_| shared),
                    each => pilots.track(priors, offsets, restarts, |link| each[link]),
                };
                filters.restart(restarted);
            }
        }
    }

    /// What it made of a link in the last iteration, given its `contact` and what it `measured` then.
    pub fn belief(&self, link: usize, contact: Contact, measured: State) -> Option<Belief> {
        let gain = match &self.filter {
            _ if contact == Contact::Awaited || !self.followed.contains(link) => return None,
            Filter::Raw if contact == Contact::Missed => return None,
            Filter::Raw => Gain::IDENTITY,
            &Filter::FixedGain(step) => fixed_weighing(step, contact).gain,
            Filter::Kalman(filters) => filters.of(link).weighing.gain,
        };
        Some(Belief {
            measured: contact.is_heard().then_some(measured),
            gain: contact.is_heard().then_some(gain),
            estimate: self.offsets[link],
            covariance: self.covariance(link),
        })
    }
}

impl Filters for Tracker {
    fn gain(&self, link: usize) -> Gain {
        match &self.filter {
            Filter::Raw => Gain::IDENTITY,
            Filter::FixedGain(step) => Gain::uniform(*step),
            Filter::Kalman(filters) => filters.next_gain(link),
        }
    }

    fn covariance(&self, link: usize) -> Option<Covariance> {
        let Filter::Kalman(filters) = &self.filter else { return None };
        Some(filters.of(link).covariance)
    }
}
