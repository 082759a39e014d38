//! Follows each link's offset from one iteration to the next, under radio dynamics.

use super::link_filters::LinkFilters;
use super::{Estimation, Filters};
use crate::algorithms::context::{Iteration, Setup};
use crate::graph::{Contact, Link, carry_over};
use crate::math::{Covariance, Gain, State};
use crate::physics::Pilots;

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
    /// The links that are measured: their places among the live ones, and their ends.
    followed: Vec<(u32, Link)>,
    filter: Filter,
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
        Self { offsets: vec![State::ZERO; setup.links.len()], followed: Vec::new(), filter }
    }

    /// Opens an iteration, in which it follows the live links that are `wanted`.
    pub fn follow(&mut self, iteration: &Iteration, wanted: impl Fn(Link) -> bool) {
        if iteration.is_first() || iteration.origins.is_some() {
            carry_over(&mut self.offsets, iteration.origins, State::ZERO);
            self.followed =
                (0..).zip(iteration.links.iter().copied()).filter(|it| wanted(it.1)).collect();
        }
    }

    /// Measures the links, given the `corrections` that the nodes made in the last iteration.
    pub fn update(&mut self, iteration: &Iteration, pilots: &Pilots, corrections: &[State]) {
        let Self { offsets, followed, filter } = self;
        let links = Links { iteration, pilots, corrections, followed };
        match filter {
            Filter::Raw => links.measure(offsets),
            // d = d̄ + μ·(y ⊖ d̄)
            &mut Filter::FixedGain(step) => links.filter(offsets, |_, prior, measured| {
                prior + (measured - prior).without_turns() * step
            }),
            Filter::Kalman(filters) => {
                filters.advance(iteration, pilots.variance_ratios);
                let mut restarts = std::mem::take(&mut filters.restarts);
                let mut restart = |link, measured| {
                    restarts.push(link);
                    measured
                };
                match filters.common() {
                    Some(filter) => links.filter(offsets, |link, prior, measured| {
                        filter.estimate(prior, measured).unwrap_or_else(|| restart(link, measured))
                    }),
                    None => links.filter(offsets, |link, prior, measured| {
                        let estimate = filters.of(link).estimate(prior, measured);
                        estimate.unwrap_or_else(|| restart(link, measured))
                    }),
                }
                filters.restart(restarts);
            }
        }
    }
}

/// The followed links in one iteration.
struct Links<'a> {
    iteration: &'a Iteration<'a>,
    pilots: &'a Pilots<'a>,
    corrections: &'a [State],
    followed: &'a [(u32, Link)],
}

impl Links<'_> {
    /// d = y
    #[inline(never)]
    fn measure(&self, offsets: &mut [State]) {
        let pilots = *self.pilots;
        for &(link, ends) in self.followed {
            offsets[link as usize] = pilots.offset(link as usize, ends);
        }
    }

    /// d = `estimate`(link, d̄, y), for each link that has both a prior and a measurement.
    #[inline(never)]
    fn filter(
        &self,
        offsets: &mut [State],
        mut estimate: impl FnMut(usize, State, State) -> State,
    ) {
        let (pilots, rad_per_hz) = (*self.pilots, self.iteration.model.rad_per_hz);
        let (contacts, corrections) = (&self.iteration.contacts[..offsets.len()], self.corrections);
        for &(link, ends @ [a, b]) in self.followed {
            let link = link as usize;
            // d̄ = F·(d + c_b − c_a)
            let corrected = offsets[link] + corrections[b as usize] - corrections[a as usize];
            let prior = corrected.wound(rad_per_hz).without_turns();
            let measured = pilots.offset(link, ends);
            offsets[link] = match contacts[link] {
                Contact::Again => estimate(link, prior, measured),
                Contact::First => measured,
                Contact::Awaited | Contact::Missed => prior,
            };
        }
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
