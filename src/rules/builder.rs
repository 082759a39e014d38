//! Lays down a rule's steps, and widens each value to the scope in which it is used.

use super::program::{Operation, Program, Step};
use super::text::Offset;
use super::vocabulary::{Arithmetic, Input, Reduction, Scope};

#[derive(Clone, Copy)]
pub(super) struct Value {
    /// The step that makes it.
    step: usize,
    pub scope: Scope,
    /// The longest chain of messages behind it.
    rounds: u32,
    /// The word that gave it its scope.
    pub at: Offset,
}

impl Value {
    pub fn read_at(self, at: Offset) -> Self {
        Self { at, ..self }
    }
}

#[derive(Default)]
pub(super) struct Builder {
    steps: Vec<Step>,
    /// The longest chain of messages so far.
    pub rounds: u32,
}

impl Builder {
    pub fn finish(self, correction: Value, own: Value, memories: &[Value]) -> Program {
        let program = Program {
            arrays: self.steps.iter().map(|step| step.scope).collect(),
            steps: self.steps,
            memories: memories.iter().map(|value| value.step).collect(),
            correction: correction.step,
            own: own.step,
        };
        program.sharing_arrays()
    }

    pub fn each(&mut self, arithmetic: Arithmetic, operands: &[Value], at: Offset) -> Value {
        let widest = operands.iter().rev().max_by_key(|operand| operand.scope);
        let (scope, at) = widest.map_or((Scope::Network, at), |widest| (widest.scope, widest.at));
        let operands = self.widen_all(operands, scope);
        self.emit(Operation::Each(arithmetic), &operands, scope, at)
    }

    pub fn reduce(&mut self, reduction: Reduction, arguments: &[Value], at: Offset) -> Value {
        let mut operands = self.widen_all(arguments, Scope::Link);
        if let (Reduction::Average, &[only]) = (reduction, operands.as_slice()) {
            if let Operation::Load(Input::Offset(sight)) = self.steps[only.step].operation {
                return self.load(Input::AverageOffset(sight), at);
            }
            operands.push(self.load(Input::Weight, at));
        }
        self.emit(Operation::Reduce(reduction), &operands, Scope::Node, at)
    }

    /// `message`, as it arrives at the other end of each link.
    pub fn send(&mut self, message: Value, at: Offset) -> Value {
        let (operation, message) = match message.scope {
            Scope::Link => (Operation::Reverse, message),
            _ => (Operation::Theirs, self.widen(message, Scope::Node)),
        };
        let rounds = message.rounds + 1;
        self.rounds = self.rounds.max(rounds);
        Value { rounds, ..self.emit(operation, &[message], Scope::Link, at) }
    }

    pub fn widen(&mut self, value: Value, scope: Scope) -> Value {
        if value.scope == scope {
            return value;
        }
        self.emit(Operation::Widen(value.scope), &[value], scope, value.at)
    }

    fn widen_all(&mut self, values: &[Value], scope: Scope) -> Vec<Value> {
        values.iter().map(|&value| self.widen(value, scope)).collect()
    }

    /// An input is loaded once, however often it is read.
    pub fn load(&mut self, input: Input, at: Offset) -> Value {
        let (operation, scope) = (Operation::Load(input), input.scope());
        match self.steps.iter().position(|step| step.operation == operation) {
            Some(step) => Value { step, scope, rounds: 0, at },
            None => self.emit(operation, &[], scope, at),
        }
    }

    pub fn emit(
        &mut self,
        operation: Operation,
        operands: &[Value],
        scope: Scope,
        at: Offset,
    ) -> Value {
        let step = self.steps.len();
        let rounds = operands.iter().map(|operand| operand.rounds).max().unwrap_or(0);
        let operands = operands.iter().map(|operand| operand.step).collect();
        self.steps.push(Step { operation, operands, result: step, scope });
        Value { step, scope, rounds, at }
    }
}
