//! A rule as one more algorithm: what it senses, with the built-in algorithms' own filter and average.

use super::Rule;
use super::machine::{Machine, Senses, Views};
use super::vocabulary::{Input, Sight};
use crate::algorithms::combine::{Combine, Combiner, Metropolis};
use crate::algorithms::estimate::{Belief, Estimate, Estimation, Filters, Tracker};
use crate::algorithms::{
    Iteration, LinkMethod, Method, NodeMethod, Nodes, Paused, Progress, Setup, Talk,
};
use crate::math::{State, Stream};
use crate::physics::{Measurements, Model};
use std::ops::ControlFlow;

const SIGHTS: [Sight; 2] = [Sight::Measured, Sight::Filtered];

impl Rule {
    /// Starts it where nodes measure themselves. `stream` is for `random()`.
    pub(crate) fn on_nodes(&self, setup: &Setup, stream: Stream) -> Box<dyn NodeMethod> {
        Box::new(OnNodes {
            machine: Machine::new(&self.findings.program, setup, stream),
            estimate: self.estimation().on_nodes(setup),
            estimates: vec![State::ZERO; setup.weights.nodes()],
            averages: self.room_for_averages(setup),
        })
    }

    /// Starts it where nodes measure their links, which it must have been checked for.
    pub(crate) fn on_links(&self, setup: &Setup, stream: Stream) -> Box<dyn LinkMethod> {
        Box::new(OnLinks {
            machine: Machine::new(&self.findings.program, setup, stream),
            trackers: [Estimation::Raw, self.estimation()].map(|it| Tracker::new(setup, it)),
            combiners: SIGHTS.map(|_| Combiner::new(Box::new(Metropolis))),
            averages: self.room_for_averages(setup),
            corrections: vec![State::ZERO; setup.weights.nodes()],
        })
    }

    fn estimation(&self) -> Estimation {
        if self.findings.filters { Estimation::Kalman } else { Estimation::Raw }
    }

    fn room_for_averages(&self, setup: &Setup) -> [Vec<State>; 2] {
        SIGHTS.map(|sight| {
            let is_read = self.findings.program.reads(Input::AverageOffset(sight));
            vec![State::ZERO; if is_read { setup.weights.nodes() } else { 0 }]
        })
    }
}

/// W, if the rule reads it by name or takes it as an average's usual weights.
fn weighting_of(machine: &Machine) -> Option<&'static dyn Combine> {
    let mut inputs = SIGHTS.map(Input::AverageOffset).into_iter().chain([Input::Weight]);
    inputs.any(|input| machine.program.reads(input)).then_some(&Metropolis)
}

#[derive(Clone)]
struct OnNodes {
    machine: Machine,
    estimate: Box<dyn Estimate>,
    estimates: Vec<State>,
    /// By [`Sight`], and empty unless the rule reads it.
    averages: [Vec<State>; 2],
}

impl NodeMethod for OnNodes {
    fn estimate(&mut self, iteration: &Iteration, nodes: &mut Nodes) {
        if iteration.has_no_prior() {
            nodes.beliefs.copy_from_slice(&nodes.measured);
        }
        self.estimates.copy_from_slice(&nodes.beliefs);
        self.estimate.update(iteration, &nodes.measured, &mut self.estimates);
    }

    fn combine<'a>(&'a mut self, _: &Iteration, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        for (said, heard) in [&nodes.measured, &self.estimates].into_iter().zip(&mut self.averages)
        {
            if !heard.is_empty() {
                talk.mix(said, heard);
            }
        }
    }

    fn run_rule(
        &mut self,
        iteration: &Iteration,
        nodes: &Nodes,
        progress: &mut Progress,
    ) -> ControlFlow<Paused> {
        let views = [nodes.measured.as_slice(), &self.estimates];
        progress.do_part(self.estimates.len() as u64, || {
            // average(offset) = mix(W, y) ⊖ y
            for (averages, views) in self.averages.iter_mut().zip(views) {
                for (average, &view) in averages.iter_mut().zip(views) {
                    *average = iteration.model.difference(*average, view);
                }
            }
        })?;
        let averages = self.averages.each_ref().map(Vec::as_slice);
        let senses = Senses { views: Views::OfNodes(views), averages, priors: &nodes.beliefs };
        self.machine.run(iteration, &senses, progress)
    }

    fn set_targets(&mut self, iteration: &Iteration, nodes: &mut Nodes) {
        let (moves, own) = self.machine.results();
        for (target, (&own, &correction)) in nodes.targets.iter_mut().zip(own.iter().zip(moves)) {
            *target = own + correction;
        }
        nodes.beliefs.copy_from_slice(own);
        for node in iteration.failed.iter().map(|&node| node as usize) {
            nodes.targets[node] = nodes.measured[node];
        }
    }

    fn belief(&self, _model: &Model, nodes: &Nodes, node: usize) -> Belief {
        self.estimate.belief_of(node, nodes.measured[node], self.estimates[node])
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut *self.estimate
    }
}

impl Method for OnNodes {
    fn filters(&self) -> &dyn Filters {
        &*self.estimate
    }

    fn weighting(&self) -> Option<&dyn Combine> {
        weighting_of(&self.machine)
    }
}

#[derive(Clone)]
struct OnLinks {
    machine: Machine,
    /// Each of the pairs has one entry for the measured offsets, and one for the filtered.
    trackers: [Tracker; 2],
    combiners: [Combiner; 2],
    /// An average is empty unless the rule reads it.
    averages: [Vec<State>; 2],
    corrections: Vec<State>,
}

impl OnLinks {
    fn reads(&self, sight: Sight) -> bool {
        !self.averages[sight as usize].is_empty()
            || self.machine.program.reads(Input::Offset(sight))
    }
}

impl LinkMethod for OnLinks {
    fn estimate(&mut self, iteration: &Iteration, measured: Measurements) {
        for sight in SIGHTS {
            let is_read = self.reads(sight);
            let tracker = &mut self.trackers[sight as usize];
            tracker.follow(iteration, |_| is_read);
            tracker.update(iteration, measured, &self.corrections);
        }
    }

    fn combine(&mut self, iteration: &Iteration) {
        for (sight, averages) in self.averages.iter_mut().enumerate() {
            if !averages.is_empty() {
                self.combiners[sight].correct(iteration, &self.trackers[sight].offsets, averages);
            }
        }
    }

    fn run_rule(&mut self, iteration: &Iteration, progress: &mut Progress) -> ControlFlow<Paused> {
        let Self { machine, trackers, averages, corrections, .. } = self;
        let views = Views::OfLinks(trackers.each_ref().map(|tracker| tracker.offsets.as_slice()));
        let senses =
            Senses { views, averages: averages.each_ref().map(Vec::as_slice), priors: &[] };
        machine.run(iteration, &senses, progress)?;
        corrections.copy_from_slice(machine.results().0);
        iteration.failed.iter().for_each(|&node| corrections[node as usize] = State::ZERO);
        ControlFlow::Continue(())
    }

    fn corrections(&self) -> &[State] {
        &self.corrections
    }

    fn tracker(&self) -> &Tracker {
        let sight = if self.reads(Sight::Filtered) { Sight::Filtered } else { Sight::Measured };
        &self.trackers[sight as usize]
    }
}

impl Method for OnLinks {
    fn filters(&self) -> &dyn Filters {
        &self.trackers[Sight::Filtered as usize]
    }

    fn weighting(&self) -> Option<&dyn Combine> {
        weighting_of(&self.machine)
    }
}
