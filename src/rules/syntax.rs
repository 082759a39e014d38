//! A rule as it was written.

use super::text::Offset;
use super::vocabulary::Arithmetic;
use std::ops::Range;

pub(super) struct Statement<'a> {
    pub name: &'a str,
    pub at: Offset,
    pub kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    Assign(Expression<'a>),
    Remember { on_links: bool, start: Expression<'a> },
    Param { value: Number, low: Number, high: Number },
}

pub(super) struct Number {
    pub value: f64,
    pub span: Range<Offset>,
}

/// In postfix order. A tree would be as deep as a sum is long, and overflow the stack.
pub(super) type Expression<'a> = Vec<(Offset, Term<'a>)>;

#[derive(Clone, Copy)]
pub(super) enum Term<'a> {
    Number(f64),
    Name(&'a str),
    Call { name: &'a str, arguments: usize },
    Operator { arithmetic: Arithmetic, operands: usize },
}

impl Term<'_> {
    /// How many of the values before it it takes.
    pub fn operands(self) -> usize {
        match self {
            Self::Number(_) | Self::Name(_) => 0,
            Self::Call { arguments: count, .. } | Self::Operator { operands: count, .. } => count,
        }
    }
}
