//! What a plan says.

use super::schedule::{Schedule, ScheduleFigures};
use super::strongest::FLAT_DB;
use super::{Assumption, CurvePoint, FirmwareSchedule, Margin, PlanCaution, Reason, WhatIf};

/// How often an array must synchronize, under each algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// How many slots its nodes' pilots need.
    pub slots: u32,
    /// Each algorithm's id, with its schedule or a sentence that says what to change.
    pub plans: Vec<(String, Result<Schedule, String>)>,
    /// Those sentences as values, by id.
    pub reasons: Vec<(String, Reason)>,
    /// The recommended algorithm at about a dozen intervals, from well short of its strongest to its edge.
    pub curve: Vec<CurvePoint>,
    /// What worse oscillators would do to the recommended schedule.
    pub margin: Option<Margin>,
    /// What would help, with the most helpful first.
    pub what_if: Vec<WhatIf>,
    /// The recommended schedule, radio by radio.
    pub schedule: Option<FirmwareSchedule>,
    /// Only those that apply.
    pub cautions: Vec<PlanCaution>,
    /// All that the plan rests on.
    pub assumptions: Vec<Assumption>,
}

impl Plan {
    pub(super) fn empty(slots: u32) -> Self {
        let (plans, reasons, curve, margin, what_if, schedule, cautions, assumptions) =
            Default::default();
        Self { slots, plans, reasons, curve, margin, what_if, schedule, cautions, assumptions }
    }

    pub(super) fn add(&mut self, id: &str, found: Result<Schedule, Reason>) {
        self.reasons.extend(found.as_ref().err().map(|reason| (id.into(), reason.clone())));
        self.plans.push((id.into(), found.map_err(|reason| reason.to_string())));
    }

    pub(crate) fn schedules(&self) -> impl Iterator<Item = (&str, &Schedule)> {
        self.plans.iter().filter_map(|(id, found)| Some((id.as_str(), found.as_ref().ok()?)))
    }

    /// The algorithm whose strongest schedule has the least net loss, among those that locked every time.
    pub fn recommended(&self) -> Option<(&str, &Schedule)> {
        let entries = self.schedules().map(|(id, Schedule { strongest, .. })| {
            let ScheduleFigures { rounds, locked, trials, .. } = strongest.figures;
            (id, strongest.net_loss_db, rounds, locked == trials)
        });
        let chosen = recommended_of(entries)?;
        self.schedules().find(|&(id, _)| id == chosen)
    }

    /// The id whose edge has the least airtime, among those that locked every time.
    pub fn best(&self) -> Option<&str> {
        let edges = self.schedules().map(|(id, schedule)| (id, schedule.figures));
        best_of(edges.map(|(id, it)| (id, it.airtime, it.locked == it.trials)))
    }
}

/// [`Plan::recommended`], of (id, net loss, rounds, whether it always locked). Among losses that count
/// as equal, fewer rounds win.
pub(crate) fn recommended_of<'a>(
    entries: impl Iterator<Item = (&'a str, f64, u32, bool)>,
) -> Option<&'a str> {
    let sure = Vec::from_iter(entries.filter(|entry| entry.3));
    let least_db = sure.iter().map(|entry| entry.1).fold(f64::MAX, f64::min);
    let equals = sure.into_iter().filter(|entry| entry.1 <= least_db + FLAT_DB);
    equals.min_by(|a, b| a.2.cmp(&b.2).then(a.1.total_cmp(&b.1)).then(a.0.cmp(b.0))).map(|it| it.0)
}

/// [`Plan::best`], of (id, airtime, whether it always locked). A tie goes to the first id in the alphabet.
pub(crate) fn best_of<'a>(entries: impl Iterator<Item = (&'a str, f64, bool)>) -> Option<&'a str> {
    entries
        .filter(|entry| entry.2)
        .min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(b.0)))
        .map(|entry| entry.0)
}
