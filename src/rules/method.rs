//! A rule as one more algorithm: what it senses, with the built-in algorithms' own filter and average.

use super::Rule;
use super::machine::{Machine, Senses, Views};
use super::vocabulary::{Input, Sight};
use crate::algorithms::combine::{Combine, Combiner, Metropolis};
use crate::algorithms::estimate::{Estimate, Estimation, Filters, Tracker};
use crate::algorithms::{
    LinkMethod, Method, NodeMethod, Nodes, Pausable, Progress, Round, Setup, Talk,
};
use crate::math::{State, Stream};
use crate::physics::Pilots;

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
fn combine_of(machine: &Machine) -> Option<&'static dyn Combine> {
    let mut inputs = SIGHTS.map(Input::AverageOffset).into_iter().chain([Input::Weight]);
    inputs.any(|input| machine.program.reads(input)).then_some(&Metropolis)
}

struct OnNodes {
    machine: Machine,
    estimate: Box<dyn Estimate>,
    estimates: Vec<State>,
    /// By [`Sight`], and empty unless the rule reads it.
    averages: [Vec<State>; 2],
}

impl NodeMethod for OnNodes {
    fn speak<'a>(&'a mut self, round: &Round, nodes: &'a mut Nodes, talk: &mut Talk<'a>) {
        if round.has_no_prior() {
            nodes.beliefs.copy_from_slice(&nodes.measured);
        }
        self.estimates.copy_from_slice(&nodes.beliefs);
        self.estimate.update(round, &nodes.measured, &mut self.estimates);
        for (said, heard) in [&nodes.measured, &self.estimates].into_iter().zip(&mut self.averages)
        {
            if !heard.is_empty() {
                talk.mix(said, heard);
            }
        }
    }

    fn calculate(&mut self, round: &Round, nodes: &Nodes, progress: &mut Progress) -> Pausable {
        let views = [nodes.measured.as_slice(), &self.estimates];
        if progress.is_due(self.estimates.len() as u64)? {
            // average(offset) = mix(W, y) ⊖ y
            for (averages, views) in self.averages.iter_mut().zip(views) {
                for (average, &view) in averages.iter_mut().zip(views) {
                    *average = round.model.difference(*average, view);
                }
            }
        }
        let averages = self.averages.each_ref().map(Vec::as_slice);
        let senses = Senses { views: Views::OfNodes(views), averages, priors: &nodes.beliefs };
        self.machine.run(round, &senses, progress)
    }

    fn decide(&mut self, round: &Round, nodes: &mut Nodes) {
        let (moves, own) = self.machine.results();
        for (target, (&own, &correction)) in nodes.targets.iter_mut().zip(own.iter().zip(moves)) {
            *target = own + correction;
        }
        nodes.beliefs.copy_from_slice(own);
        for node in round.failed.iter().map(|&node| node as usize) {
            nodes.targets[node] = nodes.measured[node];
        }
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut *self.estimate
    }
}

impl Method for OnNodes {
    fn filters(&self) -> &dyn Filters {
        &*self.estimate
    }

    fn combine(&self) -> Option<&dyn Combine> {
        combine_of(&self.machine)
    }
}

struct OnLinks {
    machine: Machine,
    /// These three are by [`Sight`]. An average is empty unless the rule reads it.
    trackers: [Tracker; 2],
    combiners: [Combiner; 2],
    averages: [Vec<State>; 2],
    corrections: Vec<State>,
}

impl LinkMethod for OnLinks {
    fn listen(&mut self, round: &Round, pilots: &Pilots) {
        let Self { machine, trackers, combiners, averages, corrections } = self;
        for (place, sight) in SIGHTS.into_iter().enumerate() {
            let (tracker, averages) = (&mut trackers[place], &mut averages[place]);
            let is_read = !averages.is_empty() || machine.program.reads(Input::Offset(sight));
            tracker.follow(round, |_| is_read);
            tracker.update(round, pilots, corrections);
            if !averages.is_empty() {
                combiners[place].correct(round, &tracker.offsets, averages);
            }
        }
    }

    fn calculate(&mut self, round: &Round, progress: &mut Progress) -> Pausable {
        let Self { machine, trackers, averages, corrections, .. } = self;
        let views = Views::OfLinks(trackers.each_ref().map(|tracker| tracker.offsets.as_slice()));
        let senses =
            Senses { views, averages: averages.each_ref().map(Vec::as_slice), priors: &[] };
        machine.run(round, &senses, progress)?;
        corrections.copy_from_slice(machine.results().0);
        round.failed.iter().for_each(|&node| corrections[node as usize] = State::ZERO);
        Ok(())
    }

    fn corrections(&self) -> &[State] {
        &self.corrections
    }
}

impl Method for OnLinks {
    fn filters(&self) -> &dyn Filters {
        &self.trackers[Sight::Filtered as usize]
    }

    fn combine(&self) -> Option<&dyn Combine> {
        combine_of(&self.machine)
    }
}
