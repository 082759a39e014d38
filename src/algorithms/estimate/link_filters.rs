//! The covariance and gain of each link's Kalman filter, under radio dynamics. They depend on the
//! data only when a filter starts again. So like links share one filter, and a filter that has settled
//! costs nothing.

use crate::algorithms::context::{Iteration, Setup};
use crate::kernels::{LinkFilter, LinkKalman, LinkNoise, Weighing};
use crate::math::Gain;

/// Seeing whether the filters have settled costs a step, so it is done once in this many.
const SETTLING_CHECK_INTERVAL: u32 = 32;

#[derive(Clone)]
pub(super) struct LinkFilters {
    /// One for each link or, while all have the same noise and the same past, one in all.
    filters: LinkKalman,
    is_shared: bool,
    starting_links: usize,
}

impl LinkFilters {
    pub fn new(&Setup { model, links, .. }: &Setup) -> Self {
        let usual = LinkFilter::started(model.link_noise(1.0, [1.0; 2]));
        let filters = LinkKalman::new(model.believed, model.rad_per_hz).with_filters(1, |_| usual);
        Self { filters, is_shared: true, starting_links: links.len() }
    }

    /// How each link takes in this iteration's measurement, or just one entry if all do so alike.
    pub fn weighings(&self) -> &[Weighing] {
        let all = self.filters.weighings();
        if self.is_shared { &all[..1] } else { all }
    }

    pub fn of(&self, link: usize) -> LinkFilter {
        self.filters.get(if self.is_shared { 0 } else { link })
    }

    /// The gain that a link's next measurement will get.
    pub fn next_gain(&self, link: usize) -> Gain {
        let mut ahead = self.filters.with_filters(1, |_| self.of(link));
        ahead.advance();
        ahead.weighings()[0].gain
    }

    /// One Kalman step in every filter.
    pub fn advance(&mut self, iteration: &Iteration, noises: &[LinkNoise]) {
        if iteration.has_new_links() {
            self.follow_new_links(iteration, noises);
        }
        if iteration.is_rewired || iteration.is_first() {
            return self.filters.advance_with(iteration.contacts);
        }
        self.filters.advance();
        if iteration.number.is_multiple_of(SETTLING_CHECK_INTERVAL) {
            self.filters.note_settled();
        }
    }

    fn follow_new_links(&mut self, iteration: &Iteration, noises: &[LinkNoise]) {
        let filter_of = |link: usize| match iteration.origins.and_then(|origins| origins[link]) {
            Some(origin) if !iteration.is_first() => self.of(origin as usize),
            _ => LinkFilter::started(noises[link]),
        };
        let are_alike = !iteration.is_rewired && noises.iter().all(|&noise| noise == noises[0]);
        let count = if are_alike { noises.len().min(1) } else { noises.len() };
        self.filters = self.filters.with_filters(count, filter_of);
        self.is_shared = are_alike && count == 1;
    }

    pub fn restart(&mut self, links: &[u32]) {
        if !links.is_empty() && self.is_shared {
            let shared = self.of(0);
            self.filters = self.filters.with_filters(self.starting_links, |_| shared);
            self.is_shared = false;
        }
        for link in links.iter().map(|&link| link as usize) {
            self.filters.set(link, LinkFilter::started(self.of(link).noise));
        }
    }
}
