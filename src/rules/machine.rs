//! Runs a rule's steps, each over all nodes or all links at once.

use super::Rule;
use super::arithmetic::{self, both, fill};
use super::ends::Ends;
use super::memory::Memory;
use super::program::{Operation, Program, Size, Step};
use super::vocabulary::{Input, Scope, Sight};
use crate::algorithms::{Round, Setup};
use crate::math::{State, Stream};
use std::sync::Arc;

/// All that a rule can see of the states. What it does not read may be empty.
pub(super) struct Senses<'a> {
    /// By [`Sight`]: each node's view of itself or, under radio dynamics, each live link's offset.
    pub views: [&'a [State]; 2],
    /// By [`Sight`]: each node's `average` of its links' offsets.
    pub averages: [&'a [State]; 2],
    pub priors: &'a [State],
}

pub(super) struct Machine {
    pub program: Arc<Program>,
    arrays: Vec<Vec<State>>,
    memories: Vec<Memory>,
    ends: Ends,
    interval_s: f64,
    stream: Stream,
}

impl Machine {
    pub fn new(rule: &Rule, setup: &Setup, stream: Stream) -> Self {
        let program = rule.findings.program.clone();
        let size = Size { nodes: setup.weights.nodes(), ends: 2 * setup.links.len() };
        let memory = |&array: &usize| match program.arrays[array] {
            Scope::Link => Memory::Links(vec![[State::ZERO; 2]; setup.links.len()]),
            _ => Memory::Nodes(vec![State::ZERO; size.nodes]),
        };
        Self {
            arrays: program.arrays.iter().map(|&scope| vec![State::ZERO; size.of(scope)]).collect(),
            memories: program.memories.iter().map(memory).collect(),
            ends: Ends::default(),
            interval_s: setup.interval_s,
            stream,
            program,
        }
    }

    /// One iteration. Returns `move` and `own`, which mean nothing at a failed node.
    pub fn run(&mut self, round: &Round, senses: &Senses) -> (&[State], &[State]) {
        let program = self.program.clone();
        if (round.is_rewired || round.is_first()) && program.has_link_values() {
            self.ends.rebuild(round);
            for (array, _) in
                self.arrays.iter_mut().zip(&program.arrays).filter(|it| *it.1 == Scope::Link)
            {
                array.reserve_exact((2 * round.links.len()).saturating_sub(array.len()));
                array.resize(self.ends.all.len(), State::ZERO);
            }
        }
        for step in &program.steps {
            let mut result = std::mem::take(&mut self.arrays[step.result]);
            self.take_step(round, senses, step, &mut result);
            self.arrays[step.result] = result;
        }
        for (memory, &array) in self.memories.iter_mut().zip(&program.memories) {
            memory.keep(&self.ends, &self.arrays[array]);
        }
        (&self.arrays[program.correction], &self.arrays[program.own])
    }

    fn take_step(&mut self, round: &Round, senses: &Senses, step: &Step, result: &mut [State]) {
        let operand =
            |place| step.operands.get(place).map_or(&[][..], |&it: &usize| &self.arrays[it]);
        let [a, b, c] = [0, 1, 2].map(operand);
        let ends = self.ends.all.as_slice();
        match step.operation {
            Operation::Load(input) => self.load(round, senses, input, result),
            Operation::Random => result.fill_with(|| both(self.stream.uniform())),
            Operation::Each(function) => arithmetic::each(round.model, function, [a, b, c], result),
            Operation::Reduce(reduction) => {
                arithmetic::reduce(round.model, reduction, self.ends.rows(), [a, b], result);
            }
            Operation::Widen(Scope::Network) => result.fill(a[0]),
            Operation::Widen(_) => fill(result, ends, |end| a[end.node as usize]),
            Operation::Theirs => fill(result, ends, |end| a[end.neighbour as usize]),
            Operation::Reverse => fill(result, ends, |end| a[end.opposite as usize]),
            Operation::Recall(memory) => self.memories[memory].recall(round, &self.ends, a, result),
        }
    }

    fn load(&self, round: &Round, senses: &Senses, input: Input, result: &mut [State]) {
        let (ends, model, weights) = (self.ends.all.as_slice(), *round.model, round.weights);
        let view = |sight: Sight| senses.views[sight as usize];
        let mut for_nodes = |value: &dyn Fn(usize) -> usize| {
            result.iter_mut().enumerate().for_each(|(node, slot)| *slot = both(value(node) as f64));
        };
        match input {
            Input::Id => for_nodes(&|node| node),
            Input::Degree => for_nodes(&|node| weights.degree(node)),
            Input::Offset(sight) if model.is_radio() => {
                fill(result, ends, |end| view(sight)[end.link as usize] * [1.0, -1.0][end.side()]);
            }
            Input::Offset(sight) => fill(result, ends, |end| {
                model
                    .difference(view(sight)[end.neighbour as usize], view(sight)[end.node as usize])
            }),
            Input::Weight => {
                fill(result, ends, |end| {
                    both(weights.between(end.node as usize, end.neighbour as usize))
                });
            }
            Input::AverageOffset(sight) => result.copy_from_slice(senses.averages[sight as usize]),
            // It is only there to stand for `own`, which a radio does not use.
            Input::Itself(_) if model.is_radio() => {}
            Input::Itself(sight) => result.copy_from_slice(view(sight)),
            Input::Prior => result.copy_from_slice(senses.priors),
            Input::Iteration => result.fill(both(round.iteration.into())),
            Input::Interval => result.fill(both(self.interval_s)),
            Input::Number(number) => result.fill(both(number)),
        }
    }
}
