//! The covariance step of the links' Kalman filters, two links at a time. Its arithmetic is that of
//! `algorithms/estimate/kalman.rs`, which explains it.

use super::Weighing;
use crate::graph::Contact;
use crate::math::{Covariance, Gain, Pair, Process, State};
use std::iter::zip;

/// A filter starts again when a measurement is this many variances from its prediction. A steady
/// oscillator's would otherwise take thousands of iterations to believe a kick.
const GATE_VARIANCES: f64 = 36.0;

/// What a link's filter knows of its noise.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct LinkNoise {
    /// R, which is diagonal.
    pub measurement_hz2: f64,
    pub measurement_rad2: f64,
    /// s_a² + s_b²: both ends wander, so its Q is this many times that of a usual clock.
    pub clocks: f64,
}

/// One link's filter.
#[derive(Clone, Copy)]
pub(crate) struct LinkFilter {
    /// How it took in its latest measurement.
    pub weighing: Weighing,
    /// The covariance V of its estimate.
    pub covariance: Covariance,
    pub noise: LinkNoise,
}

impl LinkFilter {
    /// V = R: all that it knows is one measurement.
    pub fn started(noise: LinkNoise) -> Self {
        let covariance = Covariance::new(noise.measurement_hz2, 0.0, noise.measurement_rad2);
        Self { weighing: Weighing::FIRST, covariance, noise }
    }
}

/// The entries of two covariances: frequency, cross and phase.
type Covariances = [Pair; 3];

/// Two links' filters, one in each half of every vector.
#[derive(Clone, Copy, Default)]
struct Two {
    covariances: Covariances,
    /// As in [`LinkNoise`].
    noises: [Pair; 3],
    /// Whether a step would leave both as they are.
    is_settled: bool,
}

/// What is the same for every link, in both halves of each vector.
#[derive(Clone, Copy)]
struct Constants {
    rad_per_hz: Pair,
    process: Covariances,
    process_determinant: Pair,
    gate_variances: Pair,
    one: Pair,
}

/// A list of links' filters.
#[derive(Clone)]
pub(crate) struct LinkKalman {
    constants: Constants,
    /// Beside an odd last link is a copy of it, which nothing reads.
    twos: Vec<Two>,
    weighings: Vec<[Weighing; 2]>,
}

impl LinkKalman {
    /// An empty one. `process` is the Q of one usual clock.
    pub fn new(Process { covariance, determinant }: Process, rad_per_hz: f64) -> Self {
        let constants = Constants {
            rad_per_hz: Pair::splat(rad_per_hz),
            process: entries(covariance).map(Pair::splat),
            process_determinant: Pair::splat(determinant),
            gate_variances: Pair::splat(GATE_VARIANCES),
            one: Pair::ONE,
        };
        Self { constants, twos: Vec::new(), weighings: Vec::new() }
    }

    /// Another list, of this many filters.
    pub fn with_filters(&self, count: usize, filter_of: impl Fn(usize) -> LinkFilter) -> Self {
        let twos = vec![Two::default(); count.div_ceil(2)];
        let mut list = Self { weighings: vec![Default::default(); twos.len()], twos, ..*self };
        (0..2 * list.twos.len()).for_each(|link| list.set(link, filter_of(link.min(count - 1))));
        list
    }

    pub fn get(&self, link: usize) -> LinkFilter {
        let (two, half) = (&self.twos[link / 2], link % 2);
        let [measurement_hz2, measurement_rad2, clocks] = two.noises.map(|it| it.to_array()[half]);
        LinkFilter {
            weighing: self.weighings()[link],
            covariance: half_of(two.covariances, half),
            noise: LinkNoise { measurement_hz2, measurement_rad2, clocks },
        }
    }

    pub fn set(&mut self, link: usize, LinkFilter { weighing, covariance, noise }: LinkFilter) {
        let (two, half) = (&mut self.twos[link / 2], link % 2);
        set_half(&mut two.covariances, half, entries(covariance));
        set_half(
            &mut two.noises,
            half,
            [noise.measurement_hz2, noise.measurement_rad2, noise.clocks],
        );
        (two.is_settled, self.weighings[link / 2][half]) = (false, weighing);
    }

    pub fn weighings(&self) -> &[Weighing] {
        self.weighings.as_flattened()
    }

    /// One step in each filter that has not settled, where every link is heard again.
    #[inline(never)]
    pub fn advance(&mut self) {
        let constants = self.constants;
        for (two, weighings) in zip(&mut self.twos, &mut self.weighings) {
            if !two.is_settled {
                (*weighings, two.covariances) = constants.weigh(constants.predict(two), two.noises);
            }
        }
    }

    /// Notes the filters that a step would leave as they are, to rounding. They have settled.
    #[inline(never)]
    pub fn note_settled(&mut self) {
        let constants = self.constants;
        for two in self.twos.iter_mut().filter(|two| !two.is_settled) {
            let (last, next) =
                (two.covariances, constants.weigh(constants.predict(two), two.noises).1);
            let is_near = |half| half_of(last, half).is_near(half_of(next, half));
            two.is_settled = is_near(0) && is_near(1);
        }
    }

    /// One step in each filter, where links may be new or unheard.
    #[inline(never)]
    pub fn advance_with(&mut self, contacts: &[Contact]) {
        let constants = self.constants;
        for ((two, weighings), contacts) in
            zip(&mut self.twos, &mut self.weighings).zip(contacts.chunks(2))
        {
            let prior = constants.predict(two);
            (*weighings, two.covariances) = constants.weigh(prior, two.noises);
            for (half, contact) in contacts.iter().enumerate() {
                let (weighing, covariances) = match contact {
                    Contact::Again => continue,
                    Contact::Missed => (Weighing::MISSED, prior),
                    Contact::First | Contact::Awaited => {
                        (Weighing::FIRST, [two.noises[0], Pair::ZERO, two.noises[1]])
                    }
                };
                weighings[half] = weighing;
                set_half(&mut two.covariances, half, entries(half_of(covariances, half)));
            }
        }
    }
}

impl Constants {
    /// P = F·V·Fᵀ + (s_a² + s_b²)·Q
    #[inline(always)]
    fn predict(
        &self,
        &Two { covariances: [hz2, cross, rad2], noises: [.., clocks], .. }: &Two,
    ) -> Covariances {
        let wound_cross = cross + self.rad_per_hz * hz2;
        let wound_rad2 = (rad2 + self.rad_per_hz * (cross + wound_cross)).fast_max(Pair::ZERO);
        let [q_hz2, q_cross, q_rad2] = self.process;
        [hz2 + q_hz2 * clocks, wound_cross + q_cross * clocks, wound_rad2 + q_rad2 * clocks]
    }

    /// K = P·(P + R)⁻¹, and V = K·R.
    #[inline(always)]
    fn weigh(
        &self,
        [hz2, cross, rad2]: Covariances,
        [r_hz2, r_rad2, clocks]: [Pair; 3],
    ) -> ([Weighing; 2], Covariances) {
        let least_determinant = self.process_determinant * clocks * clocks;
        let determinant = (hz2 * rad2 - cross * cross).fast_max(least_determinant);
        let (frequency_part, phase_part) = (determinant + hz2 * r_rad2, determinant + rad2 * r_hz2);
        let scale = self.one / (frequency_part + (rad2 + r_rad2) * r_hz2);
        let per_hz = [frequency_part * scale, cross * r_rad2 * scale];
        let per_rad = [cross * r_hz2 * scale, phase_part * scale];
        let gate = [(hz2 + r_hz2) * self.gate_variances, (rad2 + r_rad2) * self.gate_variances];
        let weighing = |half: usize| {
            let state =
                |[hz, rad]: [Pair; 2]| State::new(hz.to_array()[half], rad.to_array()[half]);
            Weighing {
                gain: Gain { per_hz: state(per_hz), per_rad: state(per_rad) },
                gate: state(gate),
            }
        };
        ([weighing(0), weighing(1)], [per_hz[0] * r_hz2, per_hz[1] * r_hz2, per_rad[1] * r_rad2])
    }
}

#[inline(always)]
fn entries(covariance: Covariance) -> [f64; 3] {
    [covariance.frequency_hz2, covariance.cross_hz_rad, covariance.phase_rad2]
}

#[inline(always)]
fn half_of([hz2, cross, rad2]: Covariances, half: usize) -> Covariance {
    Covariance::new(hz2.to_array()[half], cross.to_array()[half], rad2.to_array()[half])
}

#[inline(always)]
fn set_half(pairs: &mut [Pair; 3], half: usize, values: [f64; 3]) {
    for (pair, value) in zip(pairs, values) {
        pair.as_mut_array()[half] = value;
    }
}
