//! The language's operators and functions, over whole arrays.

use super::vocabulary::{Arithmetic, Reduction};
use crate::kernels::Angles;
use crate::math::{Phasor, State};
use crate::physics::Model;
use std::ops::Range;

/// `result` = `arithmetic` of as many of the three operands as it takes.
pub(super) fn each(
    model: &Model,
    arithmetic: Arithmetic,
    [a, b, c]: [&[State]; 3],
    result: &mut [State],
) {
    match arithmetic {
        Arithmetic::Add => fill2(result, a, b, |a, b| a + b),
        Arithmetic::Subtract => fill2(result, a, b, |a, b| a - b),
        Arithmetic::Multiply => fill2(result, a, b, |a, b| a * b),
        Arithmetic::Divide => fill2(result, a, b, parts(|a, b| a / b)),
        Arithmetic::Negate => fill(result, a, |a| a * -1.0),
        Arithmetic::Less => fill2(result, a, b, parts(|a, b| f64::from(a < b))),
        Arithmetic::AtMost => fill2(result, a, b, parts(|a, b| f64::from(a <= b))),
        Arithmetic::Greater => each(model, Arithmetic::Less, [b, a, c], result),
        Arithmetic::AtLeast => each(model, Arithmetic::AtMost, [b, a, c], result),
        Arithmetic::Equal => fill2(result, a, b, parts(|a, b| f64::from(a == b))),
        Arithmetic::Unequal => fill2(result, a, b, parts(|a, b| f64::from(a != b))),
        Arithmetic::Min => fill2(result, a, b, parts(lesser)),
        Arithmetic::Max => fill2(result, a, b, parts(greater)),
        Arithmetic::If => choose(result, a, b, c),
        Arithmetic::Power => call(result, a, b, libm::pow),
        Arithmetic::Atan2 => call(result, a, b, libm::atan2),
        Arithmetic::Abs => call(result, a, a, |a, _| a.abs()),
        Arithmetic::Sqrt => call(result, a, a, |a, _| libm::sqrt(a)),
        Arithmetic::Exp => call(result, a, a, |a, _| libm::exp(a)),
        Arithmetic::Ln => call(result, a, a, |a, _| libm::log(a)),
        Arithmetic::Sin => call(result, a, a, |a, _| libm::sin(a)),
        Arithmetic::Cos => call(result, a, a, |a, _| libm::cos(a)),
        Arithmetic::Frequency => fill(result, a, |a| both(a.frequency_hz())),
        Arithmetic::Phase => fill(result, a, |a| both(a.phase_rad())),
        Arithmetic::Pair => fill2(result, a, b, |a, b| State::new(a.frequency_hz(), b.phase_rad())),
        Arithmetic::Wrap => fill(result, a, |a| model.normalize(a)),
        Arithmetic::Coast => fill(result, a, |a| model.coast(a)),
    }
}

/// `result` = `reduction` of `values` over each of `rows`. Only an average reads `weights`.
pub(super) fn reduce(
    model: &Model,
    reduction: Reduction,
    rows: impl Iterator<Item = Range<usize>>,
    [values, weights]: [&[State]; 2],
    result: &mut [State],
) {
    for (slot, row) in result.iter_mut().zip(rows) {
        let terms = values[row.clone()].iter().copied();
        *slot = match reduction {
            Reduction::Average => average(model, &values[row.clone()], &weights[row]),
            Reduction::Sum => terms.fold(State::ZERO, |sum, term| sum + term),
            Reduction::Mean => {
                let sum = terms.fold(State::ZERO, |sum, term| sum + term);
                parts(|sum, count| sum / count)(sum, both(row.len().max(1) as f64))
            }
            Reduction::Min => terms.fold(both(f64::INFINITY), parts(lesser)),
            Reduction::Max => terms.fold(both(f64::NEG_INFINITY), parts(greater)),
        };
    }
}

/// (Σ a·f, arg(1 − Σ a + Σ a·e^{jθ})), or Σ a·x where phases are plain numbers.
fn average(model: &Model, values: &[State], weights: &[State]) -> State {
    let terms = values.iter().zip(weights).map(|(&value, weight)| (value, weight.frequency_hz()));
    let sum = terms.clone().fold(State::ZERO, |sum, (value, weight)| sum + value * weight);
    if !model.has_angles() {
        return sum;
    }
    let angles = Angles::get();
    let turns: Phasor =
        terms.map(|(value, weight)| angles.any_turn(value.wrapped()) * weight).sum();
    State::new(sum.frequency_hz(), angles.angle_rad(turns))
}

pub(super) fn both(number: f64) -> State {
    State::new(number, number)
}

/// NaN if either is, so that a slip in a rule shows as divergence instead of hiding.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b || a.is_nan() { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

fn parts(function: impl Fn(f64, f64) -> f64) -> impl Fn(State, State) -> State {
    move |a, b| {
        State::new(
            function(a.frequency_hz(), b.frequency_hz()),
            function(a.phase_rad(), b.phase_rad()),
        )
    }
}

pub(super) fn fill<T: Copy>(result: &mut [State], from: &[T], function: impl Fn(T) -> State) {
    result.iter_mut().zip(from).for_each(|(slot, &value)| *slot = function(value));
}

fn fill2(result: &mut [State], a: &[State], b: &[State], function: impl Fn(State, State) -> State) {
    result.iter_mut().zip(a.iter().zip(b)).for_each(|(slot, (&a, &b))| *slot = function(a, b));
}

fn choose(result: &mut [State], conditions: &[State], a: &[State], b: &[State]) {
    for (slot, (condition, (a, b))) in result.iter_mut().zip(conditions.iter().zip(a.iter().zip(b)))
    {
        let pick = |part: fn(State) -> f64| part(if part(*condition) != 0.0 { *a } else { *b });
        *slot = State::new(pick(State::frequency_hz), pick(State::phase_rad));
    }
}

/// A slow `function`, called once where both parts are the same, as they are in `sin(x.phase)`.
#[inline(never)]
fn call(result: &mut [State], a: &[State], b: &[State], function: fn(f64, f64) -> f64) {
    let is_one_number =
        |value: State| value.frequency_hz().to_bits() == value.phase_rad().to_bits();
    fill2(result, a, b, |a, b| {
        if is_one_number(a) && is_one_number(b) {
            both(function(a.phase_rad(), b.phase_rad()))
        } else {
            parts(function)(a, b)
        }
    });
}
