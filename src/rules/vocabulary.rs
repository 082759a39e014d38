//! The language's inputs and functions.

use std::f64::consts::PI;

/// What has a value. A narrower one serves wherever a wider one is wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scope {
    /// One value for all.
    Network,
    Node,
    /// Each end of each heard link.
    Link,
}

/// How a node sees its neighbours.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Sight {
    Measured,
    Filtered,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Input {
    Offset(Sight),
    /// `average(offset)` or `average(filtered)`, which needs no value for each link.
    AverageOffset(Sight),
    Weight,
    /// A node's view of itself.
    Itself(Sight),
    Prior,
    Id,
    Degree,
    /// The node's clock scale.
    Wander,
    Iteration,
    Interval,
    Number(f64),
}

impl Input {
    pub fn scope(self) -> Scope {
        match self {
            Self::Offset(_) | Self::Weight => Scope::Link,
            Self::Iteration | Self::Interval | Self::Number(_) => Scope::Network,
            _ => Scope::Node,
        }
    }
}

pub(super) const INPUTS: [(&str, Input); 12] = [
    ("offset", Input::Offset(Sight::Measured)),
    ("filtered", Input::Offset(Sight::Filtered)),
    ("weight", Input::Weight),
    ("measured", Input::Itself(Sight::Measured)),
    ("prior", Input::Prior),
    ("estimate", Input::Itself(Sight::Filtered)),
    ("id", Input::Id),
    ("degree", Input::Degree),
    ("wander", Input::Wander),
    ("iteration", Input::Iteration),
    ("T", Input::Interval),
    ("pi", Input::Number(PI)),
];

/// What is worked out for each node or link by itself.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    If,
    Min,
    Max,
    Abs,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Atan2,
    Frequency,
    Phase,
    Pair,
    Wrap,
    Coast,
}

/// What makes a node's value of its links' values.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Reduction {
    Average,
    Sum,
    Mean,
    Min,
    Max,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Function {
    Each(Arithmetic),
    Reduce(Reduction),
    Theirs,
    Reverse,
    Random,
}

/// Each function's name and parameters. A name is listed once for each way to call it.
pub(super) const FUNCTIONS: [(&str, &[&str], Function); 22] = [
    ("average", &["x"], Function::Reduce(Reduction::Average)),
    ("average", &["x", "a"], Function::Reduce(Reduction::Average)),
    ("sum", &["x"], Function::Reduce(Reduction::Sum)),
    ("mean", &["x"], Function::Reduce(Reduction::Mean)),
    ("min", &["x"], Function::Reduce(Reduction::Min)),
    ("min", &["a", "b"], Function::Each(Arithmetic::Min)),
    ("max", &["x"], Function::Reduce(Reduction::Max)),
    ("max", &["a", "b"], Function::Each(Arithmetic::Max)),
    ("theirs", &["x"], Function::Theirs),
    ("reverse", &["x"], Function::Reverse),
    ("random", &[], Function::Random),
    ("pair", &["a", "b"], Function::Each(Arithmetic::Pair)),
    ("wrap", &["x"], Function::Each(Arithmetic::Wrap)),
    ("coast", &["x"], Function::Each(Arithmetic::Coast)),
    ("if", &["c", "a", "b"], Function::Each(Arithmetic::If)),
    ("abs", &["x"], Function::Each(Arithmetic::Abs)),
    ("sqrt", &["x"], Function::Each(Arithmetic::Sqrt)),
    ("exp", &["x"], Function::Each(Arithmetic::Exp)),
    ("ln", &["x"], Function::Each(Arithmetic::Ln)),
    ("sin", &["x"], Function::Each(Arithmetic::Sin)),
    ("cos", &["x"], Function::Each(Arithmetic::Cos)),
    ("atan2", &["y", "x"], Function::Each(Arithmetic::Atan2)),
];
