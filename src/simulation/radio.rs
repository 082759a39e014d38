//! An iteration under radio dynamics.

use super::draws::Draws;
use super::run::Run;
use crate::algorithms::{LinkMethod, Pausable, Progress, Round, walk_operations};
use crate::physics::Radio;

pub(super) struct RadioWorld {
    pub physics: Radio,
    /// One for each run.
    pub methods: Vec<Box<dyn LinkMethod>>,
}

impl RadioWorld {
    /// The links are measured, and each node finds its correction and retunes.
    pub fn iterate(
        &mut self,
        round: &Round,
        draws: Option<&Draws>,
        runs: &mut [Run],
        progress: &mut Progress,
    ) -> Pausable {
        let Self { physics, methods } = self;
        if progress.is_due(walk_operations(round))? {
            if round.is_first() || round.origins.is_some() {
                physics.set_links(round.links);
            }
            if let Some(draws) = draws {
                physics.disturb(draws.spans(), draws.links());
            }
        }
        for (run, method) in runs.iter().zip(&mut *methods).filter(|(run, _)| !run.has_diverged()) {
            if progress.is_due(walk_operations(round))? {
                method.listen(round, &physics.pilots(&run.states));
            }
            method.calculate(round, progress)?;
        }
        // All retune after the last pause, so that a paused iteration has moved no state.
        for (run, method) in runs.iter_mut().zip(methods).filter(|(run, _)| !run.has_diverged()) {
            let corrections = method.corrections();
            run.retune(round.iteration, corrections, |states| physics.retune(states, corrections));
        }
        Ok(())
    }

    /// The phase variance that one run's filters expect, summed over its links.
    pub fn filtered_rad2(&self, lane: usize, links: usize) -> f64 {
        let filters = self.methods[lane].filters();
        let covariances = (0..links).filter_map(|link| filters.covariance(link));
        covariances.map(|last| self.physics.model.coast_covariance(last).phase_rad2).sum()
    }
}
