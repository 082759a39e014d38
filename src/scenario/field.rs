//! What a row of the field table holds.

use super::value::from_number;
use super::{Scenario, VERSION};
use crate::algorithms;
use common::range::Range;
use serde::Serialize;
use serde_json::Value;

pub(crate) struct Field {
    pub name: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    /// Where its control stands on the page; empty for a field that has none.
    pub group: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub needs: Needs,
}

/// A field has an effect only where each of these lists is met.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Needs {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dynamics: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub algorithms: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub topology: Option<&'static [&'static str]>,
}

pub(super) const ALWAYS: Needs = Needs { dynamics: None, algorithms: None, topology: None };

pub(crate) enum Kind {
    Version,
    Number {
        range: Range,
        slider: Slider,
        /// `None` for a field that follows another until it is given.
        get: fn(&Scenario) -> Option<f64>,
        set: fn(&mut Scenario, f64),
    },
    Choice {
        names: &'static [&'static str],
        labels: &'static [&'static str],
        /// A sentence on each choice, or none.
        help: &'static [&'static str],
        get: fn(&Scenario) -> usize,
        set: fn(&mut Scenario, usize),
    },
    Noise,
    Algorithms,
    /// A list or object with an entry for each node, link or event.
    Bulk(Shape),
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub words: &'static str,
    #[cfg_attr(not(feature = "wasm"), allow(dead_code))]
    pub typescript: &'static str,
}

/// The useful part of a range. Typed values may go beyond it.
#[derive(Clone, Copy)]
pub(crate) enum Slider {
    Absent,
    Linear(f64, f64),
    Log(f64, f64),
}

impl Field {
    pub(super) const fn needs(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }

    /// The field's value, for all but bulk fields and those that are not given.
    pub fn simple_value(&self, scenario: &Scenario) -> Option<Value> {
        Some(match self.kind {
            Kind::Version => VERSION.into(),
            Kind::Number { get, .. } => from_number(get(scenario)?),
            Kind::Choice { names, get, .. } => names[get(scenario)].into(),
            Kind::Noise => scenario.noise.into(),
            Kind::Algorithms => scenario.algorithms.clone().into(),
            Kind::Bulk(_) => return None,
        })
    }

    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Version => VERSION.to_string(),
            Kind::Number { range, .. } => range.describe(),
            Kind::Choice { names, .. } => format!("one of: {}", names.join(", ")),
            Kind::Noise => "true or false".to_owned(),
            Kind::Algorithms => {
                format!("a list of one or more of: {}", algorithms::ids().join(", "))
            }
            Kind::Bulk(shape) => shape.words.to_owned(),
        }
    }
}
