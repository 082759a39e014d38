//! One iteration: measure, estimate, combine, retune. `radio` holds it for nodes that measure their
//! links, and `self_measured` for nodes that measure themselves.

mod radio;
mod self_measured;

pub(super) use radio::RadioWorld;
pub(super) use self_measured::SelfMeasuredWorld;

use super::{Draws, Simulation, World};
use crate::algorithms::{Exchange, Iteration, Paused, Progress};
use self_measured::Turn;
use smallvec::SmallVec;
use std::ops::ControlFlow;

/// One iteration of each simulation, all on the same draws.
pub(crate) fn step<'a>(
    simulations: impl IntoIterator<Item = &'a mut Simulation>,
    draws: &'a Draws,
    exchange: &mut Exchange,
) {
    let mut progress = Progress::default();
    progress.allow(u64::MAX);
    let flow = work(simulations, draws, exchange, &mut progress);
    debug_assert!(flow.is_continue(), "an endless allowance cannot run out");
}

/// As [`step`], but as far as `progress` allows. Call it again, with the same draws, until it ends.
pub(crate) fn work<'a>(
    simulations: impl IntoIterator<Item = &'a mut Simulation>,
    draws: &'a Draws,
    exchange: &mut Exchange,
    progress: &mut Progress,
) -> ControlFlow<Paused> {
    let mut turns = SmallVec::<[Turn; 4]>::new();
    for simulation in simulations {
        let Simulation { iteration: number, model, wiring, runs, heard, world, .. } = simulation;
        progress.do_part(wiring.links.len() as u64, || {
            *number += 1;
            heard.advance(wiring);
        })?;
        let iteration = Iteration::new(*number, model, wiring, heard);
        let draws = simulation.takes_draws.then_some(draws);
        match world {
            World::Radio(world) => world.iterate(&iteration, draws, runs, progress)?,
            World::SelfMeasured(world) => turns.push(Turn { world, iteration, draws, runs }),
        }
    }
    if !turns.is_empty() {
        self_measured::iterate(&mut turns, exchange, progress)?;
    }
    ControlFlow::Continue(())
}
