//! A rule as one more algorithm: what it senses, with the built-in algorithms' own filter and average.

use super::Rule;
use super::machine::{Machine, Senses};
use super::vocabulary::{Input, Sight};
use crate::algorithms::combine::{Combiner, Metropolis};
use crate::algorithms::estimate::{Estimate, Raw, kalman};
use crate::algorithms::{
    Filters, LinkMethod, Method, NodeMethod, Nodes, Round, Setup, Talk, Tracker,
};
use crate::math::{State, Stream};

const SIGHTS: [Sight; 2] = [Sight::Measured, Sight::Filtered];

impl Rule {
    /// `stream` is for `random()`. Under radio dynamics, the rule must have been checked for them.
    pub(crate) fn start(&self, setup: &Setup, stream: Stream) -> Method {
        let machine = Machine::new(self, setup, stream);
        let estimate = if self.findings.filters { kalman(setup) } else { Box::new(Raw) };
        let zeros = vec![State::ZERO; setup.weights.nodes()];
        let wanted = |sight| machine.program.reads(Input::AverageOffset(sight));
        let averages = SIGHTS.map(|sight| if wanted(sight) { zeros.clone() } else { Vec::new() });
        if !setup.model.is_radio() {
            let method = OnNodes { machine, estimate, estimates: zeros, averages };
            return Method::on_nodes(setup, Box::new(method));
        }
        Method::OnLinks(Box::new(OnLinks {
            machine,
            tracker: Tracker::new(setup, estimate),
            combiners: SIGHTS.map(|_| Combiner::new(Box::new(Metropolis))),
            averages,
        }))
    }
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

    fn decide(&mut self, round: &Round, nodes: &mut Nodes) {
        let views = [nodes.measured.as_slice(), &self.estimates];
        // average(offset) = mix(W, y) ⊖ y
        for (averages, views) in self.averages.iter_mut().zip(views) {
            for (average, &view) in averages.iter_mut().zip(views) {
                *average = round.model.difference(*average, view);
            }
        }
        let averages = self.averages.each_ref().map(Vec::as_slice);
        let (moves, own) =
            self.machine.run(round, &Senses { views, averages, priors: &nodes.beliefs });
        for (target, (&own, &correction)) in nodes.targets.iter_mut().zip(own.iter().zip(moves)) {
            *target = own + correction;
        }
        nodes.beliefs.copy_from_slice(own);
        for node in round.failed.iter().map(|&node| node as usize) {
            nodes.targets[node] = nodes.measured[node];
        }
    }

    fn filters(&self) -> &dyn Filters {
        &*self.estimate
    }

    fn filters_mut(&mut self) -> &mut dyn Filters {
        &mut *self.estimate
    }
}

struct OnLinks {
    machine: Machine,
    tracker: Tracker,
    combiners: [Combiner; 2],
    /// By [`Sight`], and empty unless the rule reads it.
    averages: [Vec<State>; 2],
}

impl LinkMethod for OnLinks {
    fn correct(&mut self, round: &Round, measured: &mut [State], corrections: &mut [State]) {
        self.tracker.update(round, measured);
        let views = [&*measured, &self.tracker.offsets];
        for ((combiner, averages), offsets) in
            self.combiners.iter_mut().zip(&mut self.averages).zip(views)
        {
            if !averages.is_empty() {
                combiner.correct(round, offsets, averages);
            }
        }
        let averages = self.averages.each_ref().map(Vec::as_slice);
        corrections
            .copy_from_slice(self.machine.run(round, &Senses { views, averages, priors: &[] }).0);
        round.failed.iter().for_each(|&node| corrections[node as usize] = State::ZERO);
        self.tracker.expect(round, corrections);
    }

    fn filters(&self) -> &dyn Filters {
        &*self.tracker.estimate
    }
}
