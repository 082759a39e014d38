//! The timing that delivers the most power: the one with the least net loss.
//!
//! A longer interval loses less to the air, and more to the spread. The search walks downhill from the
//! edge, on a grid of intervals and multiples of the shortest pilot.

use super::airtime::Timing;
use super::edge::{LONGEST_S, MOST_MULTIPLE, rounded};
use super::runs::Precision;
use super::testbed::{Next, Testbed};
use std::ops::ControlFlow::Continue;

/// The optimum is flat. Schedules within this much of it count as equal, and the shortest is the safest.
pub(super) const FLAT_DB: f64 = 0.01;
/// The grid's points in a decade, on both axes.
const RUNGS_PER_DECADE: f64 = 16.0;
/// The walk takes long strides first, in rungs.
const STRIDES: [i32; 3] = [4, 2, 1];
const DIRECTIONS: [Point; 8] =
    [[-1, 0], [0, 1], [0, -1], [1, 0], [-1, -1], [-1, 1], [1, 1], [1, -1]];
/// What it costs to be over the threshold by its own size. It leads the walk back under it.
const EXCESS_DB: f64 = 10.0;
/// Where cold starts fail, the interval is halved up to this many times.
const MOST_HALVINGS: i32 = 3;

/// Rungs from the edge's interval, and from the shortest pilot.
type Point = [i32; 2];

/// The power that is lost to the spread and to the air together.
pub(super) fn net_loss_db(gain: f64, airtime: f64) -> f64 {
    -10.0 * libm::log10((gain * (1.0 - airtime)).max(f64::MIN_POSITIVE))
}

struct Grid<'a> {
    bed: &'a Testbed,
    edge: Timing,
}

impl Grid<'_> {
    fn timing(&self, point: Point) -> Option<Timing> {
        let [longer, multiple] = point.map(|it| libm::pow(10.0, f64::from(it) / RUNGS_PER_DECADE));
        let interval_s = rounded(self.edge.interval_s * longer, f64::round);
        let is_on_grid = interval_s <= LONGEST_S && (1.0..=MOST_MULTIPLE).contains(&multiple);
        let timing = self.bed.protocol.timing(interval_s, multiple);
        (is_on_grid && self.bed.protocol.fits(timing)).then_some(timing)
    }

    /// The net loss, and a penalty over the threshold. No run is made if it cannot be below `to_beat_db`.
    fn cost_db(&self, point: Point, to_beat_db: f64) -> Next<f64> {
        let airtime = |timing| self.bed.protocol.airtime(timing);
        let Some(timing) =
            self.timing(point).filter(|&timing| net_loss_db(1.0, airtime(timing)) < to_beat_db)
        else {
            return Continue(f64::INFINITY);
        };
        let steady = self.bed.steady(timing, Precision::LOSS_TO_COMPARE)?;
        let excess = steady.cautious_spread_deg() / self.bed.array.threshold_deg - 1.0;
        Continue(net_loss_db(steady.gain, airtime(timing)) + EXCESS_DB * excess.max(0.0))
    }

    /// The first of `steps` away from `from` that costs less than `to_beat_db`, and its cost.
    fn first_below(
        &self,
        from: Point,
        steps: &[Point],
        to_beat_db: f64,
    ) -> Next<Option<(Point, f64)>> {
        for step in steps {
            let point = [from[0] + step[0], from[1] + step[1]];
            let cost_db = self.cost_db(point, to_beat_db)?;
            if cost_db < to_beat_db {
                return Continue(Some((point, cost_db)));
            }
        }
        Continue(None)
    }

    /// The shortest interval on the flat around the least cost.
    fn lowest(&self) -> Next<Option<Timing>> {
        let rungs = RUNGS_PER_DECADE * libm::log10(self.bed.protocol.multiple(self.edge));
        let mut point = [0, rungs.floor() as i32];
        let mut least_db = self.cost_db(point, f64::INFINITY)?;
        for stride in STRIDES {
            let steps = DIRECTIONS.map(|direction| direction.map(|it| it * stride));
            while let Some(lower) = self.first_below(point, &steps, least_db)? {
                (point, least_db) = lower;
            }
        }
        let shorter = [[-1, 0], [-1, -1], [-1, 1]];
        while let Some((next, _)) = self.first_below(point, &shorter, least_db + FLAT_DB)? {
            point = next;
        }
        Continue(self.timing(point))
    }
}

/// By a long run: the net loss of a timing, if it holds the threshold.
fn held_loss_db(bed: &Testbed, timing: Timing) -> Next<Option<f64>> {
    let steady = bed.steady(timing, Precision::LOSS)?;
    let holds = steady.cautious_spread_deg() <= bed.array.threshold_deg && !steady.is_rising;
    Continue(holds.then(|| net_loss_db(steady.gain, bed.protocol.airtime(timing))))
}

/// The strongest timing that locks from every cold start or, failing that, from some. `edge` holds the
/// threshold, so it serves where nothing is better.
pub(super) fn find(bed: &Testbed, edge: Timing) -> Next<Timing> {
    let lowest = Grid { bed, edge }.lowest()?.unwrap_or(edge);
    let strongest = match (held_loss_db(bed, lowest)?, held_loss_db(bed, edge)?) {
        (Some(loss_db), Some(edge_db)) if loss_db <= edge_db + FLAT_DB => lowest,
        _ => edge,
    };
    for halvings in 0..=MOST_HALVINGS {
        let interval_s = rounded(strongest.interval_s / f64::from(1 << halvings), f64::round);
        let timing = match halvings {
            0 => strongest,
            _ => bed.protocol.timing(interval_s, bed.protocol.multiple(strongest)),
        };
        if bed.protocol.fits(timing)
            && held_loss_db(bed, timing)?.is_some()
            && bed.always_locks(timing)?
        {
            return Continue(timing);
        }
    }
    let is_edge_surer = bed.always_locks(edge)? || bed.locks(strongest)?.count == 0;
    Continue(if is_edge_surer { edge } else { strongest })
}
