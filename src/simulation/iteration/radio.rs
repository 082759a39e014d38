//! An iteration under radio dynamics, in which nodes measure their links.

use crate::algorithms::{Iteration, LinkMethod, Paused, Progress, walk_operations};
use crate::physics::{Radio, Sway};
use crate::simulation::{Draws, Run};
use std::ops::ControlFlow;

#[derive(Clone)]
pub(crate) struct RadioWorld {
    pub physics: Radio,
    pub sway: Option<Sway>,
    /// One for each run.
    pub methods: Vec<Box<dyn LinkMethod>>,
}

impl RadioWorld {
    /// Measure, estimate, combine, retune.
    pub fn iterate(
        &mut self,
        iteration: &Iteration,
        draws: Option<&Draws>,
        runs: &mut [Run],
        progress: &mut Progress,
    ) -> ControlFlow<Paused> {
        let Self { physics, sway, methods } = self;
        progress.do_part(walk_operations(iteration), || {
            if iteration.has_new_links() {
                physics.set_links(iteration.links);
            }
            if let Some(draws) = draws {
                physics.disturb(draws.spans(), draws.links());
            }
        })?;
        for (run, method) in runs.iter().zip(&mut *methods).filter(|(run, _)| !run.has_diverged()) {
            progress.do_part(walk_operations(iteration), || {
                method.estimate(iteration, physics.measure(&run.states, iteration.links));
                method.combine(iteration);
            })?;
            method.run_rule(iteration, progress)?;
        }
        // All retune after the last pause, so that a paused iteration has moved no state.
        for (run, method) in runs.iter_mut().zip(methods).filter(|(run, _)| !run.has_diverged()) {
            let corrections = method.corrections();
            run.retune(iteration.number, corrections, |states, next| {
                physics.retune(states, corrections, next);
            });
        }
        sway.iter_mut().for_each(Sway::advance);
        ControlFlow::Continue(())
    }

    /// The phase variance that one run's filters expect, summed over its links.
    pub fn filtered_rad2(&self, run: usize, links: usize) -> f64 {
        let filters = self.methods[run].filters();
        let covariances = (0..links).filter_map(|link| filters.covariance(link));
        covariances.map(|last| self.physics.model.coast_covariance(last).phase_rad2).sum()
    }
}
