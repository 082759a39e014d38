//! A checked rule: straight-line steps, each of which makes one whole array from earlier ones.

use super::vocabulary::{Arithmetic, Input, Reduction, Scope};

/// What a call of the mathematics library counts as, in additions.
const LIBRARY_CALL_OPERATIONS: u64 = 10;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Load(Input),
    Random,
    Each(Arithmetic),
    Reduce(Reduction),
    /// The same value in a wider scope.
    Widen(Scope),
    Theirs,
    Reverse,
    /// What this memory holds, or else the operand.
    Recall(usize),
}

#[derive(Debug, Clone)]
pub(super) struct Step {
    pub operation: Operation,
    pub operands: Vec<usize>,
    pub result: usize,
    pub scope: Scope,
}

impl Step {
    /// The scope that it works through, and its operations at each value there.
    pub fn cost(&self) -> (Scope, u64) {
        use Arithmetic::{Atan2, Cos, Exp, Ln, Power, Sin, Wrap};
        match self.operation {
            Operation::Reduce(Reduction::Average) => (Scope::Link, LIBRARY_CALL_OPERATIONS),
            Operation::Reduce(_) | Operation::Load(Input::AverageOffset(_)) => (Scope::Link, 1),
            Operation::Each(Power | Exp | Ln | Sin | Cos | Atan2 | Wrap) => {
                (self.scope, LIBRARY_CALL_OPERATIONS)
            }
            _ => (self.scope, 1),
        }
    }
}

/// Steps and the rest name arrays by their place in `arrays`.
#[derive(Debug, Clone)]
pub(super) struct Program {
    pub arrays: Vec<Scope>,
    pub steps: Vec<Step>,
    /// What each remembered name holds at the end of an iteration.
    pub memories: Vec<usize>,
    pub correction: usize,
    pub own: usize,
}

/// How many values each scope has.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub nodes: usize,
    pub ends: usize,
}

impl Size {
    pub fn of(self, scope: Scope) -> usize {
        match scope {
            Scope::Network => 1,
            Scope::Node => self.nodes,
            Scope::Link => self.ends,
        }
    }
}

impl Program {
    /// Takes a program in which step i makes array i, and has steps share arrays: one is free for
    /// another value once its own has been read for the last time.
    pub fn sharing_arrays(self) -> Self {
        let mut last_reader = vec![None; self.steps.len()];
        for step in &self.steps {
            step.operands.iter().for_each(|&value| last_reader[value] = Some(step.result));
        }
        for &value in self.memories.iter().chain([&self.correction, &self.own]) {
            last_reader[value] = Some(usize::MAX);
        }
        let (mut arrays, mut steps) = (Vec::new(), Vec::new());
        let mut free = [Vec::new(), Vec::new(), Vec::new()];
        let mut array_of = vec![0; self.steps.len()];
        for (index, step) in self.steps.iter().enumerate() {
            if matches!(step.operation, Operation::Load(_)) && last_reader[index].is_none() {
                continue;
            }
            array_of[index] = free[step.scope as usize].pop().unwrap_or_else(|| {
                arrays.push(step.scope);
                arrays.len() - 1
            });
            let operands = step.operands.iter().map(|&value| array_of[value]).collect();
            steps.push(Step { operands, result: array_of[index], ..*step });
            for &value in step.operands.iter().chain([&index]) {
                if last_reader[value].is_none_or(|reader| reader == index) {
                    // An operand may be given twice, and must be freed once.
                    last_reader[value] = Some(usize::MAX);
                    free[self.arrays[value] as usize].push(array_of[value]);
                }
            }
        }
        let memories = self.memories.iter().map(|&value| array_of[value]).collect();
        Self {
            arrays,
            steps,
            memories,
            correction: array_of[self.correction],
            own: array_of[self.own],
        }
    }

    pub fn reads(&self, input: Input) -> bool {
        self.steps.iter().any(|step| step.operation == Operation::Load(input))
    }

    pub fn has_link_values(&self) -> bool {
        self.arrays.contains(&Scope::Link)
    }

    /// How many values it holds at once.
    pub fn values(&self, size: Size) -> u64 {
        let remembered = self.memories.iter().map(|&array| &self.arrays[array]);
        self.arrays.iter().chain(remembered).map(|&scope| size.of(scope) as u64).sum()
    }

    /// The work of one iteration.
    pub fn operations(&self, size: Size) -> u64 {
        self.steps.iter().map(Step::cost).map(|(scope, each)| size.of(scope) as u64 * each).sum()
    }
}
