//! Works through a question: each algorithm's schedules, and then the advice on the recommended one.

use super::advice::{self, Change, WhatIf};
use super::airtime::{Timing, count_slots};
use super::outcome::Plan;
use super::posed::Posed;
use super::runs::{COLD_STARTS, Precision};
use super::schedule::{Measured, Schedule};
use super::testbed::{Next, Testbed};
use super::{Assumption, PlanOptions, PlanSettings, Question, Reason};
use super::{assumptions, cautions, edge, firmware, strongest};
use crate::graph::Wiring;
use crate::physics::Dynamics;
use crate::scenario::Scenario;
use common::error::Result;
use std::collections::VecDeque;
use std::ops::ControlFlow::Continue;
use std::sync::Arc;

/// One part of the plan. Each but a refusal is a search on a testbed of its own.
enum Task {
    Refuse(String, Reason),
    Schedule(Testbed),
    Curve { bed: Testbed, strongest: Timing, edge: Timing },
    Margin(Testbed, Timing),
    WhatIf(Testbed, Change),
}

/// [`plan`] or [`Question::answer`] in slices, for a caller that must stay responsive.
pub struct Planner {
    posed: Posed,
    unused: Vec<Assumption>,
    wiring: Arc<Wiring>,
    tasks: VecDeque<Task>,
    plan: Plan,
}

/// One algorithm's edge and its strongest timing, or why it has none.
fn search(bed: &Testbed) -> Next<std::result::Result<[Measured; 2], Reason>> {
    let (edge, steady) = match edge::find(bed)? {
        Ok((_, steady)) if steady.is_rising => {
            return Continue(Err(Reason::StillGrowing { intervals: bed.most_iterations }));
        }
        Ok(found) => found,
        Err(failure) => return Continue(Err(Reason::of(failure, bed))),
    };
    let edge = Measured { timing: edge, steady, locks: bed.locks(edge)? };
    let timing = strongest::find(bed, edge.timing)?;
    let strongest = Measured {
        timing,
        steady: bed.steady(timing, Precision::LOSS)?,
        locks: bed.locks(timing)?,
    };
    // A run that starts locked may flatter an algorithm that is too slow to lock, or does nothing.
    Continue(match (edge.locks.count, strongest.locks.count) {
        (_, 0) => Err(Reason::NeverLocks { trials: COLD_STARTS, intervals: bed.cold_iterations() }),
        (0, _) => Ok([strongest; 2]),
        _ => Ok([edge, strongest]),
    })
}

fn schedule(bed: &Testbed) -> Next<std::result::Result<Schedule, Reason>> {
    Continue(match search(bed)? {
        Ok([edge, strongest]) => {
            Ok(Schedule::new(bed, edge, strongest, bed.spread99_deg(strongest.timing)?))
        }
        Err(reason) => Err(reason),
    })
}

impl Task {
    /// Runs one iteration. At its end, it adds its part to the plan and gives `Some`.
    fn step(&mut self, plan: &mut Plan) -> Option<()> {
        match self {
            Self::Refuse(id, reason) => plan.add(id, Err(reason.clone())),
            Self::Schedule(bed) => {
                let found = bed.step(schedule)?;
                plan.add(&bed.array.algorithms[0], found);
            }
            Self::Curve { bed, strongest, edge } => {
                plan.curve = bed.step(|bed| advice::curve(bed, *strongest, *edge))?;
            }
            Self::Margin(bed, timing) => {
                plan.margin = Some(bed.step(|bed| advice::margin(bed, *timing))?);
            }
            Self::WhatIf(bed, change) => {
                if let Ok([_, found]) = bed.step(search)? {
                    let (interval_s, net_loss_db) =
                        (found.timing.interval_s, found.net_loss_db(bed));
                    plan.what_if.push(WhatIf { change: *change, interval_s, net_loss_db });
                    plan.what_if.sort_by(|a, b| a.net_loss_db.total_cmp(&b.net_loss_db));
                }
            }
        }
        Some(())
    }
}

impl Planner {
    /// Checks the scenario and the options, and runs nothing yet.
    pub fn new(scenario: Scenario, options: PlanOptions) -> Result<Self> {
        let (dynamics, initial, pilot_s) = (Dynamics::Radio, None, None);
        Scenario { dynamics, initial, pilot_s, ..scenario.clone() }.check()?;
        let settings = PlanSettings {
            planned: Some(scenario.algorithms.clone()),
            oscillator: Some("scene".into()),
            options,
            ..PlanSettings::default()
        };
        Self::for_question(&Question { scenario, settings })
    }

    /// Checks the question, and runs nothing yet.
    pub fn for_question(question: &Question) -> Result<Self> {
        let posed = question.pose()?;
        let wiring = Arc::new(posed.array.wiring(0));
        let plan = Plan::empty(count_slots(&wiring.weights));
        let unused = question.unused_settings(&posed)?;
        let mut planner = Self { posed, unused, wiring, tasks: VecDeque::new(), plan };
        planner.tasks = planner.posed.array.algorithms.iter().map(|id| planner.begin(id)).collect();
        Ok(planner)
    }

    fn begin(&self, id: &str) -> Task {
        let array = Scenario { algorithms: vec![id.into()], ..self.posed.array.clone() };
        let reason = match (array.checked_algorithms(), self.wiring.parts()) {
            (Err(error), _) => Reason::Refused { message: error.to_string() },
            (_, parts @ 2..) => Reason::Split { parts },
            (Ok(mut algorithms), _) => {
                let (slots, options) = (self.plan.slots, self.posed.options);
                let bed = Testbed::new(array, algorithms.remove(0), &self.wiring, slots, options);
                return Task::Schedule(bed);
            }
        };
        Task::Refuse(id.into(), reason)
    }

    /// Runs at most this many iterations, and says whether the plan is whole.
    pub fn work(&mut self, iterations: u32) -> bool {
        for _ in 0..iterations {
            let was_scheduled = self.has_every_schedule();
            let Some(task) = self.tasks.front_mut() else { break };
            if task.step(&mut self.plan).is_some() {
                self.tasks.pop_front();
            }
            if self.has_every_schedule() && !was_scheduled {
                self.conclude();
            }
        }
        self.tasks.is_empty()
    }

    /// Whether every algorithm is planned. Only the curve, the margin and the what-ifs are then to come.
    pub fn has_every_schedule(&self) -> bool {
        self.plan.plans.len() == self.posed.array.algorithms.len()
    }

    /// As much of the plan as is done.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub(crate) fn finish(mut self) -> Plan {
        while !self.work(u32::MAX) {}
        self.plan
    }

    /// Adds what follows from the recommendation at once, and lines up what needs more runs.
    fn conclude(&mut self) {
        let recommended = self.plan.recommended().map(|(id, it)| (self.begin(id), it.clone()));
        let chosen = recommended.as_ref().map(|(_, schedule)| &schedule.strongest);
        self.plan.cautions = cautions::of(&self.posed, &self.wiring, chosen);
        self.plan.assumptions = assumptions::of(&self.posed, &self.wiring, self.plan.slots, chosen);
        self.plan.assumptions.append(&mut self.unused);
        let Some((Task::Schedule(bed), schedule)) = recommended else { return };

        let [edge, strongest] = [&schedule.scenario, &schedule.strongest.scenario].map(Timing::of);
        self.plan.schedule = Some(firmware::schedule(&bed, strongest));
        let (slots, options) = (self.plan.slots, self.posed.options);
        let on = |array| Testbed::new(array, bed.algorithm.clone(), &bed.wiring, slots, options);
        let what_if = |(change, array)| Task::WhatIf(on(array), change);
        self.tasks
            .push_back(Task::Margin(on(advice::with_worse_oscillators(&bed.array)), strongest));
        self.tasks.extend(advice::improvements(&bed.array).map(what_if));
        self.tasks.push_front(Task::Curve { bed, strongest, edge });
    }
}

impl Question {
    /// The plan that the page and the command give. [`Planner::for_question`] makes it in slices.
    pub fn answer(&self) -> Result<Plan> {
        Ok(Planner::for_question(self)?.finish())
    }
}

/// Plans each of the scenario's algorithms and rules, with the scenario's own oscillator, SNR and sway.
/// It runs under radio dynamics, on the starting array and with no events.
pub fn plan(scenario: Scenario, options: PlanOptions) -> Result<Plan> {
    Ok(Planner::new(scenario, options)?.finish())
}
