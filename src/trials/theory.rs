//! The theory that goes with a set of trials. Each has its own graph and clocks, so it is taken over the
//! first few.

use crate::scenario::{Event, Scenario};
use crate::simulation::Simulation;
use crate::theory::Caution;
use crate::theory::{self, NoTheory, Theory};
use common::error::Result;

const MOST_GRAPHS: u32 = 16;

/// Larger graphs are more alike, and their eigen-analysis takes O(N³) time.
fn graphs_needed(scenario: &Scenario) -> u32 {
    let nodes_worth: u32 = if scenario.nodes > 150 { 200 } else { 600 };
    let varies = scenario.topology.uses_connectivity() || scenario.clock_spread_db > 0.0;
    if varies { nodes_worth.div_ceil(scenario.nodes).min(MOST_GRAPHS) } else { 1 }
}

/// The RMS of [`crate::Network::theory`] over the graphs of the first of these `trials`, after every
/// event. The outer error is a scenario that cannot be run.
pub fn trials_theory(
    scenario: &Scenario,
    trials: u32,
) -> Result<std::result::Result<Theory, NoTheory>> {
    scenario.check()?;
    let at_once = scenario.events_in_order().into_iter().map(|event| Event { at: 0, ..event });
    let scenario = Scenario { events: at_once.collect(), ..scenario.clone() };
    let start = |trial| {
        let mut simulation = Simulation::new(&scenario, &[], trial, scenario.wiring(trial).into());
        simulation.apply_due_events();
        simulation
    };
    let graphs = 0..graphs_needed(&scenario).min(trials).max(1);
    let theories = graphs.map(|trial| theory::solve(&scenario, &start(trial)));
    Ok(theories.collect::<std::result::Result<Vec<_>, _>>().map(|theories| average(&theories)))
}

fn average(theories: &[Theory]) -> Theory {
    let rms = |pick: &dyn Fn(&Theory) -> Option<f64>| {
        let squares = theories.iter().map(|theory| pick(theory).map(|value| value * value));
        Some((squares.sum::<Option<f64>>()? / theories.len() as f64).sqrt())
    };
    let floor = |&(id, _): &(&'static str, f64)| Some((id, rms(&|it| it.residual_of(id))?));
    let applies = |caution: &Caution| theories.iter().any(|it| it.cautions.contains(caution));
    Theory {
        lambda2: rms(&|it| Some(it.lambda2)).unwrap_or_default(),
        paper_total_deg: theories[0].paper_total_deg,
        paper_bound_deg: rms(&|it| Some(it.paper_bound_deg)).unwrap_or_default(),
        residual_deg: theories[0].residual_deg.iter().filter_map(floor).collect(),
        limit_deg: rms(&|it| it.limit_deg),
        cautions: Caution::ALL.into_iter().filter(applies).collect(),
    }
}
