//! An iteration under paper and physical dynamics.

use super::draws::Draws;
use super::run::Run;
use crate::algorithms::{
    Exchange, NodeMethod, Nodes, Pausable, Progress, Round, Talk, walk_operations,
};
use crate::graph::Wiring;
use crate::physics::SelfMeasured;

pub(super) struct SelfMeasuredWorld {
    pub physics: SelfMeasured,
    /// One for each run, with what its nodes know.
    pub methods: Vec<(Box<dyn NodeMethod>, Nodes)>,
}

/// One simulation's part in an iteration.
pub(super) struct Turn<'a> {
    pub world: &'a mut SelfMeasuredWorld,
    pub round: Round<'a>,
    pub draws: Option<&'a Draws>,
    pub runs: &'a mut [Run],
}

/// Each node measures itself and speaks. Once it has heard its neighbours, it decides and retunes.
/// Several simulations do this together, so that they share the walk over the links.
pub(super) fn iterate(
    turns: &mut [Turn],
    exchange: &mut Exchange,
    progress: &mut Progress,
) -> Pausable {
    if progress.is_due(walk_operations(&turns[0].round) * turns[0].runs.len() as u64)? {
        let mut talk = Talk::new(exchange);
        for Turn { world, round, draws, runs } in turns.iter_mut() {
            if let Some(draws) = draws {
                world.physics.disturb(draws.nodes());
            }
            talk.set_graph(round);
            for (run, (method, nodes)) in runs.iter().zip(&mut world.methods) {
                if !run.has_diverged() {
                    world.physics.measure(&run.states, &mut nodes.measured);
                    nodes.restart(round.rejoined);
                    method.speak(round, nodes, &mut talk);
                }
            }
        }
        talk.deliver();
    }
    for Turn { world, round, runs, .. } in turns.iter_mut() {
        for (run, (method, nodes)) in runs.iter().zip(&mut world.methods) {
            if !run.has_diverged() {
                method.calculate(round, nodes, progress)?;
            }
        }
    }
    // All retune after the last pause, so that a paused iteration has moved no state.
    for Turn { world, round, runs, .. } in turns {
        for (run, (method, nodes)) in runs.iter_mut().zip(&mut world.methods) {
            if !run.has_diverged() {
                method.decide(round, nodes);
                let Nodes { beliefs: own, targets, .. } = nodes;
                run.retune(round.iteration, targets, |states| {
                    world.physics.retune(round.failed, states, own, targets);
                });
                nodes.predict(round.model);
            }
        }
    }
    Ok(())
}

impl SelfMeasuredWorld {
    /// The phase variance that one run's gains let in, summed over the live nodes.
    pub fn filtered_rad2(&self, lane: usize, wiring: &Wiring) -> f64 {
        let filters = self.methods[lane].0.filters();
        wiring.live_nodes().map(|node| self.physics.model.injected_rad2(filters.gain(node))).sum()
    }
}
