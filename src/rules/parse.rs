//! The grammar.
//!
//! ```text
//! statement  = name "=" comparison
//!            | "remember" ["link"] name "=" comparison
//!            | "param" name "=" number "in" number ".." number
//! comparison = sum [("<" | "<=" | ">" | ">=" | "==" | "!=") sum]
//! sum        = product {("+" | "-") product}
//! product    = signed {("*" | "/") signed}
//! signed     = "-" signed | part ["^" signed]
//! part       = atom {".f" | ".phase"}
//! atom       = number | name | name "(" [comparison {"," comparison}] ")" | "(" comparison ")"
//! ```

use super::syntax::{Expression, Kind, Statement, Term};
use super::text::{Mistake, Offset};
use super::tokens::{
    Parsed, Source, any_sign, expect, here, keyword, line_end, name, number, refuse, sign,
    signed_number, spaces, unexpected,
};
use super::vocabulary::Arithmetic;
use common::error::{quote, suggestion};
use common::limits::RULE_NESTING;
use winnow::Parser;
use winnow::combinator::{opt, peek, preceded, terminated};
use winnow::error::{ErrMode, ParserError};

type Signs = &'static [(&'static str, Arithmetic)];

const COMPARISONS: Signs = &[
    ("<=", Arithmetic::AtMost),
    ("≤", Arithmetic::AtMost),
    (">=", Arithmetic::AtLeast),
    ("≥", Arithmetic::AtLeast),
    ("!=", Arithmetic::Unequal),
    ("≠", Arithmetic::Unequal),
    ("==", Arithmetic::Equal),
    ("<", Arithmetic::Less),
    (">", Arithmetic::Greater),
];
const SUMS: Signs = &[("+", Arithmetic::Add), ("-", Arithmetic::Subtract)];
const PRODUCTS: Signs = &[("*", Arithmetic::Multiply), ("/", Arithmetic::Divide)];

/// `text` must be [plain](super::text::plain).
pub(super) fn statements(text: &str) -> Result<Vec<Statement<'_>>, Mistake> {
    let source = &mut Source::new(text);
    lines(source).map_err(|error| match error {
        ErrMode::Cut(mistake) | ErrMode::Backtrack(mistake) => mistake,
        ErrMode::Incomplete(_) => Mistake::from_input(source),
    })
}

fn lines<'a>(source: &mut Source<'a>) -> Parsed<Vec<Statement<'a>>> {
    let mut statements = Vec::new();
    spaces(source)?;
    while !source.is_empty() {
        if opt(line_end).parse_next(source)?.is_none() {
            let statement = statement(source)?;
            let wanted = match statement.kind {
                Kind::Param { .. } => "the end of the line",
                _ => "an operator such as * or +, or the end of the line",
            };
            expect(source, wanted, line_end)?;
            statements.push(statement);
        }
    }
    Ok(statements)
}

fn statement<'a>(source: &mut Source<'a>) -> Parsed<Statement<'a>> {
    if opt(keyword("param")).parse_next(source)?.is_some() {
        let (at, name) = target(source)?;
        let value = signed_number(source)?;
        expect(source, "a range such as \"in 0..1\"", keyword("in"))?;
        let low = signed_number(source)?;
        expect(source, "\"..\"", sign(".."))?;
        let kind = Kind::Param { value, low, high: signed_number(source)? };
        return Ok(Statement { name, at, kind });
    }
    if opt(keyword("remember")).parse_next(source)?.is_some() {
        let on_links = opt(terminated(keyword("link"), peek(name))).parse_next(source)?.is_some();
        refuse_misspelt_keyword(source, &["link"])?;
        let (at, name) = target(source)?;
        let kind = Kind::Remember { on_links, start: comparison(source, 0)? };
        return Ok(Statement { name, at, kind });
    }
    refuse_misspelt_keyword(source, &["param", "remember"])?;
    let (at, name) = target(source)?;
    Ok(Statement { name, at, kind: Kind::Assign(comparison(source, 0)?) })
}

/// Two names in a row, the first of which is nearly one of `keywords`.
fn refuse_misspelt_keyword(source: &mut Source, keywords: &[&str]) -> Parsed<()> {
    let Some((word, _)) = opt(peek((name, name))).parse_next(source)? else { return Ok(()) };
    match suggestion(word, keywords) {
        hint if hint.is_empty() => Ok(()),
        hint => refuse(here(source), format!("{} is not a keyword.{hint}", quote(word))),
    }
}

/// name "="
fn target<'a>(source: &mut Source<'a>) -> Parsed<(Offset, &'a str)> {
    let at = here(source);
    let name = expect(source, "a name to set, as in \"move = …\"", name)?;
    if source.starts_with('.') {
        let reason = format!("Both parts are set at once: write {name} = pair(frequency, phase).");
        return refuse(here(source), reason);
    }
    expect(source, &format!("\"=\" after {}", quote(name)), sign("="))?;
    Ok((at, name))
}

fn operator<'a>(at: Offset, arithmetic: Arithmetic, operands: usize) -> (Offset, Term<'a>) {
    (at, Term::Operator { arithmetic, operands })
}

/// The depth inside the bracket or sign at `at`. The limit bounds this parser's own recursion.
fn deeper(depth: u32, at: Offset) -> Parsed<u32> {
    if depth == RULE_NESTING {
        return refuse(at, format!("This is nested deeper than the limit of {depth} levels."));
    }
    Ok(depth + 1)
}

fn comparison<'a>(source: &mut Source<'a>, depth: u32) -> Parsed<Expression<'a>> {
    let mut terms = sum(source, depth)?;
    let at = here(source);
    if let Some(arithmetic) = any_sign(source, COMPARISONS) {
        terms.extend(sum(source, depth)?);
        terms.push(operator(at, arithmetic, 2));
    }
    let at = here(source);
    if any_sign(source, COMPARISONS).is_some() {
        return refuse(at, "Comparisons do not chain: write (a < b) * (b < c).".to_owned());
    }
    if source.starts_with('=') {
        return refuse(at, "A line sets one name. To compare, write \"==\".".to_owned());
    }
    Ok(terms)
}

fn sum<'a>(source: &mut Source<'a>, depth: u32) -> Parsed<Expression<'a>> {
    from_the_left(source, depth, SUMS, |source, depth| {
        from_the_left(source, depth, PRODUCTS, signed)
    })
}

fn from_the_left<'a>(
    source: &mut Source<'a>,
    depth: u32,
    signs: Signs,
    operand: fn(&mut Source<'a>, u32) -> Parsed<Expression<'a>>,
) -> Parsed<Expression<'a>> {
    let mut terms = operand(source, depth)?;
    while let (at, Some(arithmetic)) = (here(source), any_sign(source, signs)) {
        if arithmetic == Arithmetic::Multiply && source.starts_with('*') {
            return refuse(at, "A power is written with \"^\".".to_owned());
        }
        if arithmetic == Arithmetic::Divide && source.starts_with('/') {
            return refuse(at, "A comment starts with \"#\".".to_owned());
        }
        terms.extend(operand(source, depth)?);
        terms.push(operator(at, arithmetic, 2));
    }
    Ok(terms)
}

fn signed<'a>(source: &mut Source<'a>, depth: u32) -> Parsed<Expression<'a>> {
    let at = here(source);
    if opt(sign("-")).parse_next(source)?.is_some() {
        let mut terms = signed(source, deeper(depth, at)?)?;
        terms.push(operator(at, Arithmetic::Negate, 1));
        return Ok(terms);
    }
    let mut terms = part(source, depth)?;
    let at = here(source);
    if opt(sign("^")).parse_next(source)?.is_some() {
        terms.extend(signed(source, deeper(depth, at)?)?);
        terms.push(operator(at, Arithmetic::Power, 2));
    }
    Ok(terms)
}

fn part<'a>(source: &mut Source<'a>, depth: u32) -> Parsed<Expression<'a>> {
    let mut terms = atom(source, depth)?;
    while let (at, Some(())) = (here(source), opt(sign(".")).parse_next(source)?) {
        let part = name.verify_map(|word| match word {
            "f" => Some(Arithmetic::Frequency),
            "phase" => Some(Arithmetic::Phase),
            _ => None,
        });
        terms.push(operator(at, expect(source, "\"f\" or \"phase\" after the dot", part)?, 1));
    }
    Ok(terms)
}

fn atom<'a>(source: &mut Source<'a>, depth: u32) -> Parsed<Expression<'a>> {
    let at = here(source);
    if let Some(number) = opt(number).parse_next(source)? {
        return Ok(vec![(at, Term::Number(number.value))]);
    }
    if opt(preceded('.', number)).parse_next(source)?.is_some() {
        return refuse(at, "A number starts with a digit, as in 0.5.".to_owned());
    }
    let name = opt(name).parse_next(source)?;
    let bracket = here(source);
    if opt(sign("(")).parse_next(source)?.is_none() {
        let Some(name) = name else { return unexpected(source, "a number, a name or \"(\"") };
        return Ok(vec![(at, Term::Name(name))]);
    }
    let depth = deeper(depth, bracket)?;
    let Some(name) = name else {
        let terms = comparison(source, depth)?;
        return expect(source, "an operator or \")\"", sign(")")).map(|()| terms);
    };
    let (mut terms, mut arguments) = (Vec::new(), 0);
    let mut has_more = !source.starts_with(')');
    while has_more {
        terms.extend(comparison(source, depth)?);
        arguments += 1;
        has_more = opt(sign(",")).parse_next(source)?.is_some();
    }
    expect(source, "an operator, \",\" or \")\"", sign(")"))?;
    terms.push((at, Term::Call { name, arguments }));
    Ok(terms)
}
