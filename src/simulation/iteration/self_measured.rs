//! An iteration under paper and physical dynamics, in which nodes measure themselves.

use crate::algorithms::{
    Exchange, Iteration, NodeMethod, Nodes, Paused, Progress, Talk, walk_operations,
};
use crate::graph::Wiring;
use crate::physics::SelfMeasured;
use crate::simulation::{Draws, Run};
use std::ops::ControlFlow;

#[derive(Clone)]
pub(crate) struct SelfMeasuredWorld {
    pub physics: SelfMeasured,
    /// One for each run, with what its nodes know.
    pub methods: Vec<(Box<dyn NodeMethod>, Nodes)>,
}

/// One simulation's part in an iteration.
pub(super) struct Turn<'a> {
    pub world: &'a mut SelfMeasuredWorld,
    pub iteration: Iteration<'a>,
    pub draws: Option<&'a Draws>,
    pub runs: &'a mut [Run],
}

/// Measure, estimate, combine, retune. Several simulations do this together, so that they share the
/// walk over the links.
pub(super) fn iterate(
    turns: &mut [Turn],
    exchange: &mut Exchange,
    progress: &mut Progress,
) -> ControlFlow<Paused> {
    progress.do_part(walk_operations(&turns[0].iteration) * turns[0].runs.len() as u64, || {
        let mut talk = Talk::new(exchange);
        for Turn { world, iteration, draws, runs } in turns.iter_mut() {
            if let Some(draws) = draws {
                world.physics.disturb(draws.nodes());
            }
            talk.set_graph(iteration);
            for (run, (method, nodes)) in runs.iter().zip(&mut world.methods) {
                if !run.has_diverged() {
                    world.physics.measure(&run.states, &mut nodes.measured);
                    nodes.restart(iteration.rejoined);
                    method.estimate(iteration, nodes);
                    method.combine(iteration, nodes, &mut talk);
                }
            }
        }
        talk.deliver();
    })?;
    for Turn { world, iteration, runs, .. } in turns.iter_mut() {
        for (run, (method, nodes)) in runs.iter().zip(&mut world.methods) {
            if !run.has_diverged() {
                method.run_rule(iteration, nodes, progress)?;
            }
        }
    }
    // All retune after the last pause, so that a paused iteration has moved no state.
    for Turn { world, iteration, runs, .. } in turns {
        for (run, (method, nodes)) in runs.iter_mut().zip(&mut world.methods) {
            if !run.has_diverged() {
                method.set_targets(iteration, nodes);
                let Nodes { beliefs: own, targets, .. } = nodes;
                run.retune(iteration.number, targets, |states, next| {
                    world.physics.retune(iteration.failed, states, own, targets, next);
                });
                nodes.predict(iteration.model);
            }
        }
    }
    ControlFlow::Continue(())
}

impl SelfMeasuredWorld {
    /// The phase variance that one run's gains let in, summed over the live nodes.
    pub fn filtered_rad2(&self, run: usize, wiring: &Wiring) -> f64 {
        let filters = self.methods[run].0.filters();
        wiring.live_nodes().map(|node| self.physics.model.injected_rad2(filters.gain(node))).sum()
    }
}
