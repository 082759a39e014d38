//! The order of one iteration, under each kind of dynamics. This is the only place where true
//! states and algorithms meet.

use super::Run;
use crate::algorithms::{Method, Round, Talk};
use crate::graph::Wiring;
use crate::math::State;
use crate::physics::{Draw, Radio, SelfMeasured};

fn running(runs: &mut [Run]) -> impl Iterator<Item = &mut Run> {
    runs.iter_mut().filter(|run| !run.has_diverged())
}

/// Paper and physical dynamics, first half: each node measures itself and speaks.
pub(super) fn speak<'a>(
    round: &Round,
    physics: &SelfMeasured,
    runs: &'a mut [Run],
    talk: &mut Talk<'a>,
) {
    for Run { method, states, .. } in running(runs) {
        let Method::OnNodes(method, nodes) = method else { continue };
        physics.measure(states, &mut nodes.measured);
        nodes.welcome_back(round.rejoined);
        method.speak(round, nodes, talk);
    }
}

/// Second half: having heard its neighbours, each node decides and retunes.
pub(super) fn decide(
    round: &Round,
    wiring: &Wiring,
    physics: &SelfMeasured,
    draws: &[Draw],
    runs: &mut [Run],
) {
    for Run { method, states, guard, .. } in running(runs) {
        let Method::OnNodes(method, nodes) = method else { continue };
        method.decide(round, nodes);
        guard.allow(round.iteration, states, &mut nodes.targets, |states, targets| {
            physics.retune(wiring, draws, states, &nodes.beliefs, targets);
        });
        nodes.expect_targets(round.model);
    }
}

/// Radio dynamics: the links are measured, and each node finds its correction and retunes.
pub(super) fn on_links(
    round: &Round,
    physics: &Radio,
    measured: &mut Vec<State>,
    corrections: &mut [State],
    runs: &mut [Run],
) {
    for Run { method, states, guard, .. } in running(runs) {
        let Method::OnLinks(method) = method else { continue };
        physics.measure(round.links, states, measured);
        method.correct(round, measured, corrections);
        guard.allow(round.iteration, states, corrections, |states, corrections| {
            physics.retune(states, corrections);
        });
    }
}
