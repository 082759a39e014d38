//! Gives each name its meaning and each value its scope, and so turns statements into steps.

use super::program::{Operation, Program, Step};
use super::syntax::{Expression, Kind, Number, Statement, Term};
use super::text::{Mistake, Offset, line_and_column};
use super::vocabulary::{Arithmetic, FUNCTIONS, Function, INPUTS, Input, Reduction, Scope, Sight};
use crate::error::{number_text, quote, suggestion};
use std::sync::Arc;

type Checked<T> = Result<T, Mistake>;

/// What checking finds out about a rule.
#[derive(Debug, Clone)]
pub(super) struct Findings {
    pub program: Arc<Program>,
    pub rounds: u32,
    /// Whether it reads `filtered` or `estimate`, and so needs Kalman filters.
    pub filters: bool,
    /// Where a node first measures itself, which a radio cannot.
    pub self_measurement: Option<Offset>,
}

#[derive(Clone, Copy)]
struct Value {
    /// The step that makes it.
    step: usize,
    scope: Scope,
    /// The longest chain of messages behind it.
    rounds: u32,
    /// The word that gave it its scope.
    at: Offset,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Passing,
    Remembered,
    Param,
}

struct Binding<'a> {
    name: &'a str,
    role: Role,
    value: Value,
    defined_at: Offset,
}

struct Checker<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    bindings: Vec<Binding<'a>>,
    steps: Vec<Step>,
    rounds: u32,
    filters: bool,
    self_measurement: Option<Offset>,
}

fn refuse<T>(at: Offset, reason: String) -> Checked<T> {
    Err(Mistake { at, reason })
}

fn input_named(name: &str) -> Option<Input> {
    INPUTS.iter().find(|input| input.0 == name).map(|input| input.1)
}

/// "min(x) or min(a, b)", or nothing if there is no such function.
fn ways_to_call(name: &str) -> String {
    let ways = FUNCTIONS.iter().filter(|function| function.0 == name);
    ways.map(|way| format!("{name}({})", way.1.join(", "))).collect::<Vec<_>>().join(" or ")
}

pub(super) fn check<'a>(text: &'a str, statements: &'a [Statement<'a>]) -> Checked<Findings> {
    let mut checker = Checker {
        text,
        statements,
        bindings: Vec::new(),
        steps: Vec::new(),
        rounds: 1,
        filters: false,
        self_measurement: None,
    };
    statements.iter().try_for_each(|statement| checker.statement(statement))?;
    checker.finish()
}

impl<'a> Checker<'a> {
    fn finish(mut self) -> Checked<Findings> {
        let Some(correction) = self.binding("move").map(|binding| binding.value) else {
            let near =
                self.statements.iter().rfind(|line| !suggestion(line.name, &["move"]).is_empty());
            let hint = near.map_or(String::new(), |line| suggestion(line.name, &["move"]));
            let reason = format!("A rule must set \"move\", as in move = average(offset).{hint}");
            return refuse(near.or(self.statements.last()).map_or(0, |line| line.at), reason);
        };
        let sight = if self.filters { Sight::Filtered } else { Sight::Measured };
        let given = self.binding("own").map(|binding| binding.value);
        let own = given.unwrap_or_else(|| self.load(Input::Itself(sight), 0));
        let [correction, own] = [correction, own].map(|value| self.widen(value, Scope::Node).step);
        let remembered = self.bindings.iter().filter(|binding| binding.role == Role::Remembered);
        let program = Program {
            arrays: self.steps.iter().map(|step| step.scope).collect(),
            memories: remembered.map(|binding| binding.value.step).collect(),
            steps: self.steps,
            correction,
            own,
        };
        let Self { rounds, filters, self_measurement, .. } = self;
        Ok(Findings { program: program.sharing_arrays().into(), rounds, filters, self_measurement })
    }

    fn binding(&self, name: &str) -> Option<&Binding<'a>> {
        self.bindings.iter().find(|binding| binding.name == name)
    }

    fn line_of(&self, at: Offset) -> usize {
        line_and_column(self.text, at).0
    }

    fn statement(&mut self, &Statement { name, at, ref kind }: &Statement<'a>) -> Checked<()> {
        let (shown, is_result) = (quote(name), matches!(name, "move" | "own"));
        if input_named(name).is_some() {
            return refuse(
                at,
                format!("{shown} is an input, and cannot be set. Use another name."),
            );
        }
        let earlier = self.bindings.iter().position(|binding| binding.name == name);
        if let Some(&Binding { role, defined_at, .. }) = earlier.map(|index| &self.bindings[index])
        {
            if role == Role::Param {
                return refuse(at, format!("{shown} is a param, and cannot be set again."));
            }
            if !matches!(kind, Kind::Assign(_)) {
                let line = self.line_of(defined_at);
                return refuse(at, format!("{shown} is already defined on line {line}."));
            }
        }
        let (role, value) = match kind {
            Kind::Param { .. } | Kind::Remember { on_links: true, .. } if is_result => {
                return refuse(at, format!("{shown} is a node's result: write {name} = …"));
            }
            Kind::Param { value, low, high } => {
                check_range(&shown, value, low, high)?;
                (Role::Param, self.load(Input::Number(value.value), at))
            }
            Kind::Remember { on_links, start } => {
                let scope = if *on_links { Scope::Link } else { Scope::Node };
                let start = self.expression(start)?;
                let start = self.fit(start, scope, name)?;
                let memory = self.bindings.iter().filter(|it| it.role == Role::Remembered).count();
                (Role::Remembered, self.emit(Operation::Recall(memory), &[start], scope, at))
            }
            Kind::Assign(expression) => {
                let value = self.expression(expression)?;
                match earlier.map(|index| &self.bindings[index]) {
                    Some(&Binding { role: Role::Remembered, value: held, .. }) => {
                        (Role::Remembered, self.fit(value, held.scope, name)?)
                    }
                    _ if is_result => (Role::Passing, self.fit(value, Scope::Node, name)?),
                    _ => (Role::Passing, value),
                }
            }
        };
        match earlier {
            Some(index) => self.bindings[index].value = value,
            None => self.bindings.push(Binding { name, role, value, defined_at: at }),
        }
        Ok(())
    }

    fn expression(&mut self, terms: &Expression) -> Checked<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for &(at, term) in terms {
            let value = match term {
                Term::Number(number) => self.load(Input::Number(number), at),
                Term::Name(name) => self.name(name, at)?,
                Term::Operator { arithmetic, operands } => {
                    self.each(arithmetic, &stack.split_off(stack.len() - operands), at)
                }
                Term::Call { name, arguments } => {
                    self.call(name, &stack.split_off(stack.len() - arguments), at)?
                }
            };
            stack.push(value);
        }
        Ok(stack[0])
    }

    fn name(&mut self, name: &str, at: Offset) -> Checked<Value> {
        if let Some(binding) = self.binding(name) {
            return Ok(Value { at, ..binding.value });
        }
        let Some(input) = input_named(name) else { return refuse(at, self.why_unknown(name)) };
        self.filters |=
            matches!(input, Input::Offset(Sight::Filtered) | Input::Itself(Sight::Filtered));
        if matches!(input, Input::Itself(_) | Input::Prior) {
            self.self_measurement.get_or_insert(at);
        }
        Ok(self.load(input, at))
    }

    fn why_unknown(&self, name: &str) -> String {
        let (shown, ways) = (quote(name), ways_to_call(name));
        if let Some(later) = self.statements.iter().find(|statement| statement.name == name) {
            let line = self.line_of(later.at);
            let advice = match later.kind {
                Kind::Assign(_) => format!(
                    "For its value from the last iteration, put \"remember {name} = 0\" above this line."
                ),
                _ => "Move that line above this one.".to_owned(),
            };
            return format!("{shown} has no value until line {line} has run. {advice}");
        }
        if !ways.is_empty() {
            return format!("{shown} is a function: write {ways}.");
        }
        let own = self.bindings.iter().map(|binding| binding.name);
        let known: Vec<&str> = own.chain(INPUTS.iter().map(|input| input.0)).collect();
        format!("{shown} is not an input, and no line above sets it.{}", suggestion(name, &known))
    }

    fn call(&mut self, name: &str, arguments: &[Value], at: Offset) -> Checked<Value> {
        let called = FUNCTIONS.iter().find(|way| way.0 == name && way.1.len() == arguments.len());
        let Some(&(_, _, function)) = called else {
            return refuse(at, self.why_not_callable(name, arguments.len()));
        };
        Ok(match function {
            Function::Each(arithmetic) => self.each(arithmetic, arguments, at),
            Function::Random => self.emit(Operation::Random, &[], Scope::Node, at),
            Function::Reduce(reduction) => self.reduce(reduction, arguments, at),
            Function::Reverse if arguments[0].scope == Scope::Link => {
                self.send(Operation::Reverse, arguments[0], at)
            }
            Function::Theirs if arguments[0].scope == Scope::Link => {
                let reason = "This has a value on each link, but theirs needs one for the node. \
                    For the other end's value on a link, use reverse.";
                return refuse(arguments[0].at, reason.to_owned());
            }
            Function::Theirs | Function::Reverse => {
                let message = self.widen(arguments[0], Scope::Node);
                self.send(Operation::Theirs, message, at)
            }
        })
    }

    fn why_not_callable(&self, name: &str, arguments: usize) -> String {
        let (shown, ways) = (quote(name), ways_to_call(name));
        if !ways.is_empty() {
            let plural = if arguments == 1 { "" } else { "s" };
            format!("Expected {ways}, but found {arguments} argument{plural}.")
        } else if self.binding(name).is_some() || input_named(name).is_some() {
            format!("{shown} is a value, not a function. To multiply, write {name} * (…).")
        } else {
            let mut names = FUNCTIONS.map(|function| function.0).to_vec();
            names.dedup();
            match suggestion(name, &names) {
                hint if hint.is_empty() => {
                    format!("{shown} is not one of the functions: {}.", names.join(", "))
                }
                hint => format!("{shown} is not a function.{hint}"),
            }
        }
    }

    fn each(&mut self, arithmetic: Arithmetic, operands: &[Value], at: Offset) -> Value {
        let widest = operands.iter().rev().max_by_key(|operand| operand.scope);
        let (scope, at) = widest.map_or((Scope::Network, at), |widest| (widest.scope, widest.at));
        let operands: Vec<_> = operands.iter().map(|&value| self.widen(value, scope)).collect();
        self.emit(Operation::Each(arithmetic), &operands, scope, at)
    }

    fn reduce(&mut self, reduction: Reduction, arguments: &[Value], at: Offset) -> Value {
        let mut operands: Vec<_> =
            arguments.iter().map(|&it| self.widen(it, Scope::Link)).collect();
        if let (Reduction::Average, &[only]) = (reduction, operands.as_slice()) {
            match self.steps[only.step].operation {
                Operation::Load(Input::Offset(sight)) => {
                    return self.load(Input::AverageOffset(sight), at);
                }
                _ => operands.push(self.load(Input::Weight, at)),
            }
        }
        self.emit(Operation::Reduce(reduction), &operands, Scope::Node, at)
    }

    fn send(&mut self, operation: Operation, message: Value, at: Offset) -> Value {
        let rounds = message.rounds + 1;
        self.rounds = self.rounds.max(rounds);
        Value { rounds, ..self.emit(operation, &[message], Scope::Link, at) }
    }

    /// `value`, as `name` of this scope can hold it.
    fn fit(&mut self, value: Value, scope: Scope, name: &str) -> Checked<Value> {
        if value.scope <= scope {
            return Ok(self.widen(value, scope));
        }
        let or_else =
            if matches!(name, "move" | "own") { "" } else { ", or use \"remember link\"" };
        let reason = format!(
            "This has a value on each link, but {} needs one for the node. \
             Combine the links with average, sum, mean, min or max{or_else}.",
            quote(name)
        );
        refuse(value.at, reason)
    }

    fn widen(&mut self, value: Value, scope: Scope) -> Value {
        if value.scope == scope {
            return value;
        }
        self.emit(Operation::Widen(value.scope), &[value], scope, value.at)
    }

    /// An input is loaded once, however often it is read.
    fn load(&mut self, input: Input, at: Offset) -> Value {
        let (operation, scope) = (Operation::Load(input), input.scope());
        match self.steps.iter().position(|step| step.operation == operation) {
            Some(step) => Value { step, scope, rounds: 0, at },
            None => self.emit(operation, &[], scope, at),
        }
    }

    fn emit(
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

fn check_range(name: &str, value: &Number, low: &Number, high: &Number) -> Checked<()> {
    let [found, least, most] = [value, low, high].map(|number| number_text(number.value));
    if low.value > high.value {
        return refuse(low.span.start, format!("A range runs upward: write {most}..{least}."));
    }
    if !(low.value..=high.value).contains(&value.value) {
        let reason = format!("{name} is {found}, which is outside its range {least}..{most}.");
        return refuse(value.span.start, reason);
    }
    Ok(())
}
