//! Users' own algorithms: a few lines that every node runs in every iteration.
//!
//! A rule's text is [parsed](parse), then [checked](check) into a [program](program) of steps over
//! whole arrays, which a [machine] runs. It has no loops, so its cost is known before it runs.

mod advice;
mod arithmetic;
mod builder;
mod check;
mod ends;
mod machine;
mod memory;
mod method;
mod parse;
mod program;
mod syntax;
mod text;
mod tokens;
mod vocabulary;

use check::Findings;
use common::error::{Error, Result, count_text, number_text};
use common::limits::{RULE_BYTES, RULE_CHARACTERS, RULE_OPERATIONS};
use program::Size;
use std::ops::Range;
use syntax::{Kind, Statement};
use text::Mistake;

/// A rule that has been read and checked.
///
/// ```
/// use phase_consensus::Rule;
///
/// let rule = Rule::new("param gain = 1 in 0..2\nmove = gain * average(offset)")?;
/// assert_eq!((rule.rounds(), rule.params()[0].max), (1, 2.0));
/// assert!(rule.text_with_param("gain", 1.5)?.starts_with("param gain = 1.5 in 0..2"));
/// # Ok::<(), phase_consensus::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Rule {
    name: Option<String>,
    text: String,
    params: Vec<Param>,
    findings: Findings,
}

/// A constant of a rule that is meant to be tuned.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Param {
    /// Its name in the rule.
    pub name: String,
    /// Its value in the text.
    pub value: f64,
    /// The low end of its range.
    pub min: f64,
    /// The high end of its range.
    pub max: f64,
    /// Where the value stands in the text, in bytes.
    #[serde(skip)]
    span: Range<usize>,
}

impl Rule {
    /// Reads and checks a rule. A mistake is an [`Error::Rule`].
    pub fn new(text: &str) -> Result<Self> {
        Self::named(None, text)
    }

    /// As [`Self::new`], with a name for its errors.
    pub(crate) fn named(name: Option<&str>, text: &str) -> Result<Self> {
        if let Some((at, _)) = text.char_indices().nth(RULE_CHARACTERS as usize) {
            let limit = count_text(RULE_CHARACTERS);
            let reason = format!("The rule passes the limit of {limit} characters here.");
            return Err(Mistake { at, reason }.locate(text, name));
        }
        let plain = text::plain(text);
        let locate = |mistake: Mistake| mistake.locate(&plain, name);
        let statements = parse::statements(&plain).map_err(locate)?;
        Ok(Self {
            name: name.map(str::to_owned),
            text: text.to_owned(),
            params: statements
                .iter()
                .filter_map(|statement| param(text, &plain, statement))
                .collect(),
            findings: check::check(&plain, &statements).map_err(locate)?,
        })
    }

    /// How many times it talks for each measurement: its longest chain of `theirs` and `reverse`,
    /// and at least 1.
    pub fn rounds(&self) -> u32 {
        self.findings.rounds
    }

    /// Its params, in the order of the text.
    pub fn params(&self) -> &[Param] {
        &self.params
    }

    /// Its text with one param's value changed, and nothing else.
    pub fn text_with_param(&self, name: &str, value: f64) -> Result<String> {
        let names: Vec<&str> = self.params.iter().map(|param| param.name.as_str()).collect();
        let Some(Param { min, max, span, .. }) = self.params.iter().find(|it| it.name == name)
        else {
            return Err(match names.as_slice() {
                [] => Error::field("param", "The rule has no param.".to_owned()),
                _ => Error::choice("param", name, &names),
            });
        };
        if !(min..=max).contains(&&value) {
            let allowed = format!("a number from {} to {}", number_text(*min), number_text(*max));
            return Err(Error::value(name, &number_text(value), &allowed));
        }
        Ok(format!("{}{}{}", &self.text[..span.start], number_text(value), &self.text[span.end..]))
    }

    /// Refuses a rule that needs what no radio has.
    pub(crate) fn check_for_radio(&self) -> Result<()> {
        let Some(at) = self.findings.self_measurement else { return Ok(()) };
        let reason = "A radio cannot measure itself, so radio dynamics have no measured, prior or \
            estimate. Use offset or filtered, which compare a node with its neighbours.";
        let mistake = Mistake { at, reason: reason.to_owned() };
        Err(mistake.locate(&text::plain(&self.text), self.name.as_deref()))
    }

    /// How many operations one iteration takes on a network this large.
    pub fn operations(&self, nodes: u32, links: u64) -> u64 {
        self.findings.program.operations(Size { nodes: nodes as usize, ends: 2 * links as usize })
    }

    /// Refuses a rule that would take too much memory or time on a network this large.
    pub(crate) fn check_cost(&self, nodes: u32, links: u64) -> Result<()> {
        let size = Size { nodes: nodes as usize, ends: 2 * links as usize };
        let program = &self.findings.program;
        let bytes = program.values(size) * size_of::<[f64; 2]>() as u64;
        let costs = [
            (bytes, RULE_BYTES, "MB", "for its values"),
            (
                self.operations(nodes, links),
                RULE_OPERATIONS,
                "million",
                "operations in each iteration",
            ),
        ];
        let Some((cost, limit, scale, unit)) =
            costs.into_iter().find(|(cost, limit, ..)| cost > limit)
        else {
            return Ok(());
        };
        let name = self.name.as_deref().unwrap_or_default();
        let [cost, limit] = [cost, limit].map(|count| count_text(count.div_ceil(1_000_000)));
        let (nodes, links) = (count_text(nodes), count_text(links));
        Err(Error::field(
            "rules",
            format!(
                "On {nodes} nodes and {links} links, rule \"{name}\" would take {cost} {scale} {unit}, \
                 over the limit of {limit} {scale}. Use fewer links, or a shorter rule."
            ),
        ))
    }
}

fn param(text: &str, plain: &str, statement: &Statement) -> Option<Param> {
    let Kind::Param { value, low, high } = &statement.kind else { return None };
    let given = |at| text::given_offset(text, plain, at);
    Some(Param {
        name: statement.name.to_owned(),
        value: value.value,
        min: low.value,
        max: high.value,
        span: given(value.span.start)..given(value.span.end),
    })
}
