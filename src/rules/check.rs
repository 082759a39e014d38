//! Gives each name its meaning and each value its scope, and so turns statements into a program.

use super::advice;
use super::builder::{Builder, Value};
use super::program::{Operation, Program};
use super::syntax::{Expression, Kind, Number, Statement, Term};
use super::text::{Mistake, Offset, line_and_column};
use super::vocabulary::{FUNCTIONS, Function, INPUTS, Input, Scope, Sight};
use common::error::{number_text, quote};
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

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Passing,
    Remembered,
    Param,
}

#[derive(Clone, Copy)]
struct Binding<'a> {
    name: &'a str,
    role: Role,
    value: Value,
    defined_at: Offset,
}

#[derive(Default)]
struct Checker<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    bindings: Vec<Binding<'a>>,
    builder: Builder,
    filters: bool,
    self_measurement: Option<Offset>,
}

fn refuse<T>(at: Offset, reason: String) -> Checked<T> {
    Err(Mistake { at, reason })
}

fn input_named(name: &str) -> Option<Input> {
    INPUTS.iter().find(|input| input.0 == name).map(|input| input.1)
}

fn is_result(name: &str) -> bool {
    matches!(name, "move" | "own")
}

pub(super) fn check<'a>(text: &'a str, statements: &'a [Statement<'a>]) -> Checked<Findings> {
    let mut checker = Checker { text, statements, ..Checker::default() };
    statements.iter().try_for_each(|statement| checker.statement(statement))?;
    let correction = checker.binding("move").ok_or_else(|| advice::no_move(statements))?.value;
    let (own, memories) = (checker.binding("own").map(|own| own.value), checker.memories());
    let Checker { mut builder, filters, self_measurement, .. } = checker;
    let sight = if filters { Sight::Filtered } else { Sight::Measured };
    let own = own.unwrap_or_else(|| builder.load(Input::Itself(sight), 0));
    let rounds = builder.rounds.max(1);
    let program = builder.finish(correction, own, &memories).into();
    Ok(Findings { program, rounds, filters, self_measurement })
}

impl<'a> Checker<'a> {
    fn binding(&self, name: &str) -> Option<Binding<'a>> {
        self.bindings.iter().find(|binding| binding.name == name).copied()
    }

    /// The latest value of each remembered name.
    fn memories(&self) -> Vec<Value> {
        let remembered = self.bindings.iter().filter(|binding| binding.role == Role::Remembered);
        remembered.map(|binding| binding.value).collect()
    }

    fn known_names(&self) -> Vec<&str> {
        let given = self.bindings.iter().map(|binding| binding.name);
        given.chain(INPUTS.iter().map(|input| input.0)).collect()
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Checked<()> {
        let (&Statement { name, at, ref kind }, earlier) =
            (statement, self.binding(statement.name));
        if let Some(reason) = self.why_not_set(statement) {
            return refuse(at, format!("{} {reason}", quote(name)));
        }
        let (role, value) = match kind {
            Kind::Param { value, low, high } => {
                check_range(name, value, low, high)?;
                (Role::Param, self.builder.load(Input::Number(value.value), at))
            }
            Kind::Remember { on_links, start } => {
                let scope = if *on_links { Scope::Link } else { Scope::Node };
                let start = self.expression_for(name, scope, start)?;
                let recall = Operation::Recall(self.memories().len());
                (Role::Remembered, self.builder.emit(recall, &[start], scope, at))
            }
            Kind::Assign(terms) => match earlier {
                Some(Binding { role: Role::Remembered, value, .. }) => {
                    (Role::Remembered, self.expression_for(name, value.scope, terms)?)
                }
                _ if is_result(name) => {
                    (Role::Passing, self.expression_for(name, Scope::Node, terms)?)
                }
                _ => (Role::Passing, self.expression(terms)?),
            },
        };
        match self.bindings.iter_mut().find(|binding| binding.name == name) {
            Some(binding) => binding.value = value,
            None => self.bindings.push(Binding { name, role, value, defined_at: at }),
        }
        Ok(())
    }

    /// What keeps the statement from setting its name, if anything does.
    fn why_not_set(&self, &Statement { name, ref kind, .. }: &Statement) -> Option<String> {
        Some(match (self.binding(name), kind) {
            // Stored rules may use "wander" for a value of their own, which then hides the input.
            _ if input_named(name).is_some_and(|input| input != Input::Wander) => {
                "is an input, and cannot be set. Use another name.".into()
            }
            (Some(Binding { role: Role::Param, .. }), _) => {
                "is a param, and cannot be set again.".into()
            }
            (Some(Binding { defined_at, .. }), Kind::Param { .. } | Kind::Remember { .. }) => {
                format!("is already defined on line {}.", line_and_column(self.text, defined_at).0)
            }
            (None, Kind::Param { .. } | Kind::Remember { on_links: true, .. })
                if is_result(name) =>
            {
                format!("is a node's result: write {name} = …")
            }
            _ => return None,
        })
    }

    /// The expression's value, as `name` of this scope can hold it.
    fn expression_for(&mut self, name: &str, scope: Scope, terms: &Expression) -> Checked<Value> {
        let value = self.expression(terms)?;
        if value.scope <= scope {
            return Ok(self.builder.widen(value, scope));
        }
        let or_else = if is_result(name) { "" } else { ", or use \"remember link\"" };
        let reason = format!(
            "This has a value on each link, but {} needs one for the node. \
             Combine the links with average, sum, mean, min or max{or_else}.",
            quote(name)
        );
        refuse(value.at, reason)
    }

    fn expression(&mut self, terms: &Expression) -> Checked<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for &(at, term) in terms {
            let rest = stack.len() - term.operands();
            let value = match term {
                Term::Number(number) => self.builder.load(Input::Number(number), at),
                Term::Name(name) => self.name(name, at)?,
                Term::Operator { arithmetic, .. } => {
                    self.builder.each(arithmetic, &stack[rest..], at)
                }
                Term::Call { name, .. } => self.call(name, &stack[rest..], at)?,
            };
            stack.truncate(rest);
            stack.push(value);
        }
        Ok(stack[0])
    }

    fn name(&mut self, name: &str, at: Offset) -> Checked<Value> {
        if let Some(binding) = self.binding(name) {
            return Ok(binding.value.read_at(at));
        }
        let Some(input) = input_named(name) else {
            return refuse(
                at,
                advice::no_value(name, &self.known_names(), self.text, self.statements),
            );
        };
        self.filters |=
            matches!(input, Input::Offset(Sight::Filtered) | Input::Itself(Sight::Filtered));
        if matches!(input, Input::Itself(_) | Input::Prior) {
            self.self_measurement.get_or_insert(at);
        }
        Ok(self.builder.load(input, at))
    }

    fn call(&mut self, name: &str, arguments: &[Value], at: Offset) -> Checked<Value> {
        let called = FUNCTIONS.iter().find(|way| way.0 == name && way.1.len() == arguments.len());
        let Some(&(_, _, function)) = called else {
            return refuse(at, advice::no_function(name, &self.known_names(), arguments.len()));
        };
        Ok(match function {
            Function::Each(arithmetic) => self.builder.each(arithmetic, arguments, at),
            Function::Random => self.builder.emit(Operation::Random, &[], Scope::Node, at),
            Function::Reduce(reduction) => self.builder.reduce(reduction, arguments, at),
            Function::Theirs if arguments[0].scope == Scope::Link => {
                let reason = "This has a value on each link, but theirs needs one for the node. \
                    For the other end's value on a link, use reverse.";
                return refuse(arguments[0].at, reason.to_owned());
            }
            Function::Theirs | Function::Reverse => self.builder.send(arguments[0], at),
        })
    }
}

fn check_range(name: &str, value: &Number, low: &Number, high: &Number) -> Checked<()> {
    let (least, most) = (number_text(low.value), number_text(high.value));
    if low.value > high.value {
        return refuse(low.span.start, format!("A range runs upward: write {most}..{least}."));
    }
    if !(low.value..=high.value).contains(&value.value) {
        let (name, found) = (quote(name), number_text(value.value));
        let reason = format!("{name} is {found}, which is outside its range {least}..{most}.");
        return refuse(value.span.start, reason);
    }
    Ok(())
}
