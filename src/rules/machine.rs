//! Runs a rule's steps, each over all nodes or all links at once.

use super::arithmetic::{self, both, fill};
use super::ends::Ends;
use super::memory::Memory;
use super::program::{Operation, Program, Size, Step};
use super::vocabulary::{Input, Scope};
use crate::algorithms::{Iteration, Paused, Progress, Setup, walk_operations};
use crate::math::{State, Stream};
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

/// Arithmetic can pause after this many values, since a million sines are slow.
const BATCH_VALUES: usize = 16_384;

/// All that a rule can see of the states. What it does not read may be empty.
pub(super) struct Senses<'a> {
    pub views: Views<'a>,
    /// By sight: each node's `average` of its links' offsets.
    pub averages: [&'a [State]; 2],
    pub priors: &'a [State],
}

/// What was measured, by sight.
#[derive(Clone, Copy)]
pub(super) enum Views<'a> {
    /// Each node's view of itself.
    OfNodes([&'a [State]; 2]),
    /// Each live link's offset.
    OfLinks([&'a [State]; 2]),
}

#[derive(Clone)]
pub(super) struct Machine {
    pub program: Arc<Program>,
    arrays: Vec<Vec<State>>,
    memories: Vec<Memory>,
    ends: Ends,
    clock_scales: Vec<f64>,
    interval_s: f64,
    stream: Stream,
}

impl Machine {
    pub fn new(program: &Arc<Program>, setup: &Setup, stream: Stream) -> Self {
        let program = program.clone();
        let size = Size { nodes: setup.weights.nodes(), ends: 2 * setup.links.len() };
        let memory = |&array: &usize| match program.arrays[array] {
            Scope::Link => Memory::Links(vec![[State::ZERO; 2]; setup.links.len()]),
            _ => Memory::Nodes(vec![State::ZERO; size.nodes]),
        };
        Self {
            arrays: program.arrays.iter().map(|&scope| vec![State::ZERO; size.of(scope)]).collect(),
            memories: program.memories.iter().map(memory).collect(),
            ends: Ends::default(),
            clock_scales: setup.clock_scales.to_vec(),
            interval_s: setup.interval_s,
            stream,
            program,
        }
    }

    /// One iteration.
    pub fn run(
        &mut self,
        iteration: &Iteration,
        senses: &Senses,
        progress: &mut Progress,
    ) -> ControlFlow<Paused> {
        let program = self.program.clone();
        if (iteration.is_rewired || iteration.is_first()) && program.has_link_values() {
            progress.do_part(walk_operations(iteration), || self.follow_rewiring(iteration))?;
        }
        let size = Size { nodes: iteration.weights.nodes(), ends: self.ends.all.len() };
        for step in &program.steps {
            for (batch, operations) in batches(step, size) {
                progress.do_part(operations, || {
                    let mut result = std::mem::take(&mut self.arrays[step.result]);
                    self.take_step(iteration, senses, step, batch, &mut result);
                    self.arrays[step.result] = result;
                })?;
            }
        }
        for (memory, &array) in self.memories.iter_mut().zip(&program.memories) {
            let values = &self.arrays[array];
            progress.do_part(values.len() as u64, || memory.keep(&self.ends, values))?;
        }
        ControlFlow::Continue(())
    }

    /// Gives the arrays of link values a place for each end of a heard link.
    fn follow_rewiring(&mut self, iteration: &Iteration) {
        self.ends.rebuild(iteration);
        let arrays = self.arrays.iter_mut().zip(&self.program.arrays);
        for (array, _) in arrays.filter(|it| *it.1 == Scope::Link) {
            array.reserve_exact((2 * iteration.links.len()).saturating_sub(array.len()));
            array.resize(self.ends.all.len(), State::ZERO);
        }
    }

    /// `move` and `own`, which mean nothing at a failed node.
    pub fn results(&self) -> (&[State], &[State]) {
        (&self.arrays[self.program.correction], &self.arrays[self.program.own])
    }

    fn take_step(
        &mut self,
        iteration: &Iteration,
        senses: &Senses,
        step: &Step,
        batch: Range<usize>,
        result: &mut [State],
    ) {
        let operand =
            |place| step.operands.get(place).map_or(&[][..], |&it: &usize| &self.arrays[it]);
        let [a, b, c] = [0, 1, 2].map(operand);
        let ends = self.ends.all.as_slice();
        match step.operation {
            Operation::Load(input) => self.load(iteration, senses, input, result),
            Operation::Random => result.fill_with(|| both(self.stream.uniform())),
            Operation::Each(function) => {
                let operands = [a, b, c].map(|all| all.get(batch.clone()).unwrap_or_default());
                arithmetic::each(iteration.model, function, operands, &mut result[batch]);
            }
            Operation::Reduce(reduction) => {
                arithmetic::reduce(iteration.model, reduction, self.ends.rows(), [a, b], result);
            }
            Operation::Widen(Scope::Network) => result.fill(a[0]),
            Operation::Widen(_) => fill(result, ends, |end| a[end.node as usize]),
            Operation::Theirs => fill(result, ends, |end| a[end.neighbour as usize]),
            Operation::Reverse => fill(result, ends, |end| a[end.opposite as usize]),
            Operation::Recall(memory) => {
                self.memories[memory].recall(iteration, &self.ends, a, result)
            }
        }
    }

    fn load(&self, iteration: &Iteration, senses: &Senses, input: Input, result: &mut [State]) {
        let (ends, model, weights) =
            (self.ends.all.as_slice(), *iteration.model, iteration.weights);
        let mut for_nodes = |value: &dyn Fn(usize) -> usize| {
            result.iter_mut().enumerate().for_each(|(node, slot)| *slot = both(value(node) as f64));
        };
        match input {
            Input::Id => for_nodes(&|node| node),
            Input::Degree => for_nodes(&|node| weights.degree(node)),
            Input::Wander => fill(result, &self.clock_scales, both),
            Input::Offset(sight) => match senses.views {
                Views::OfLinks(views) => fill(result, ends, |end| {
                    views[sight as usize][end.link as usize] * [1.0, -1.0][end.side()]
                }),
                Views::OfNodes(views) => fill(result, ends, |end| {
                    let view = views[sight as usize];
                    model.difference(view[end.neighbour as usize], view[end.node as usize])
                }),
            },
            Input::Weight => {
                fill(result, ends, |end| {
                    both(weights.between(end.node as usize, end.neighbour as usize))
                });
            }
            Input::AverageOffset(sight) => result.copy_from_slice(senses.averages[sight as usize]),
            Input::Itself(sight) => match senses.views {
                Views::OfNodes(views) => result.copy_from_slice(views[sight as usize]),
                // It is only there to stand for `own`, which a radio does not use.
                Views::OfLinks(_) => {}
            },
            Input::Prior => result.copy_from_slice(senses.priors),
            Input::Iteration => result.fill(both(iteration.number.into())),
            Input::Interval => result.fill(both(self.interval_s)),
            Input::Number(number) => result.fill(both(number)),
        }
    }
}

/// The values that a step works through, in batches with their operations. Only arithmetic has several.
fn batches(step: &Step, size: Size) -> impl Iterator<Item = (Range<usize>, u64)> {
    let (scope, each) = step.cost();
    let values = size.of(scope);
    let most = if let Operation::Each(_) = step.operation { BATCH_VALUES } else { usize::MAX };
    // Even with no links a step is taken, since a sum over none is still a value.
    (0..values.max(1)).step_by(most).map(move |first| {
        let count = most.min(values - first);
        (first..first + count, count as u64 * each)
    })
}
