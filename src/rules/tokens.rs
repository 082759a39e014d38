//! The smallest parsers, and how a parser says what it expected. Each takes the spaces after it.

use super::syntax::Number;
use super::text::{Mistake, Offset, is_line_break};
use common::error::quote;
use winnow::ascii::digit1;
use winnow::combinator::{alt, eof, opt, terminated};
use winnow::error::{ErrMode, ParserError};
use winnow::stream::{LocatingSlice, Location};
use winnow::token::{one_of, take_while};
use winnow::{ModalResult, Parser};

pub(super) type Source<'a> = LocatingSlice<&'a str>;
pub(super) type Parsed<T> = ModalResult<T, Mistake>;

/// A parser that merely does not match has no reason yet: [`expect`] gives it one.
impl ParserError<Source<'_>> for Mistake {
    type Inner = Self;

    fn from_input(source: &Source) -> Self {
        Self { at: here(source), reason: String::new() }
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

pub(super) fn here(source: &Source) -> Offset {
    source.current_token_start()
}

pub(super) fn refuse<T>(at: Offset, reason: String) -> Parsed<T> {
    Err(ErrMode::Cut(Mistake { at, reason }))
}

/// Refuses whatever stands next, since it is not `wanted`.
pub(super) fn unexpected<T>(source: &Source, wanted: &str) -> Parsed<T> {
    let word = source.split(|character| !is_in_name(character)).next().unwrap_or_default();
    let found = match source.chars().next() {
        None | Some('\n' | '\r' | '#') => "the end of the line".to_owned(),
        Some(_) if !word.is_empty() => quote(word),
        Some(sign) if sign.is_ascii_graphic() => format!("\"{sign}\""),
        Some(sign) if sign.is_control() => format!("U+{:04X}", u32::from(sign)),
        Some(sign) => format!("\"{sign}\" (U+{:04X})", u32::from(sign)),
    };
    refuse(here(source), format!("Expected {wanted}, but found {found}."))
}

/// `parser`, which must match here.
pub(super) fn expect<'a, T>(
    source: &mut Source<'a>,
    wanted: &str,
    parser: impl Parser<Source<'a>, T, ErrMode<Mistake>>,
) -> Parsed<T> {
    opt(parser).parse_next(source)?.map_or_else(|| unexpected(source, wanted), Ok)
}

pub(super) fn spaces(source: &mut Source) -> Parsed<()> {
    take_while(0.., ' ').void().parse_next(source)
}

pub(super) fn sign<'a>(text: &'static str) -> impl Parser<Source<'a>, (), ErrMode<Mistake>> {
    move |source: &mut Source<'a>| skip(source, text)
}

/// Like the parsers below, it is not inlined: a copy at each use would only add to the page.
#[inline(never)]
fn skip(source: &mut Source, text: &str) -> Parsed<()> {
    (text, spaces).void().parse_next(source)
}

/// The first of `signs` that stands here, as what it means.
pub(super) fn any_sign<T: Copy>(source: &mut Source, signs: &[(&'static str, T)]) -> Option<T> {
    signs.iter().find(|(text, _)| sign(text).parse_next(source).is_ok()).map(|found| found.1)
}

fn is_in_name(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

#[inline(never)]
pub(super) fn name<'a>(source: &mut Source<'a>) -> Parsed<&'a str> {
    let first = one_of(|first: char| is_in_name(first) && !first.is_ascii_digit());
    terminated((first, take_while(0.., is_in_name)).take(), spaces).parse_next(source)
}

pub(super) fn keyword<'a>(word: &'static str) -> impl Parser<Source<'a>, (), ErrMode<Mistake>> {
    name.verify(move |found: &str| found == word).void()
}

/// digits[.digits][e[±]digits]
#[inline(never)]
pub(super) fn number(source: &mut Source) -> Parsed<Number> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let digits = (digit1, opt(('.', digit1)), opt(exponent)).take().parse_to::<f64>();
    let ((value, text), span) = digits.with_taken().with_span().parse_next(source)?;
    // A dot may also start a range, or pick a part, as in "2.f".
    let after_dot = source.strip_prefix('.').filter(|rest| !rest.starts_with('.'));
    let is_stray = after_dot.is_some_and(|rest| !rest.trim_start().starts_with(['f', 'p']));
    if is_stray && let Ok(whole) = text.parse::<u64>() {
        let message = format!("A number needs a digit after its point: write {whole}.0.");
        return refuse(span.start, message);
    }
    spaces(source)?;
    if value.is_infinite() {
        return refuse(span.start, "This number is too large: the most is 1.7e308.".to_owned());
    }
    Ok(Number { value, span })
}

pub(super) fn signed_number(source: &mut Source) -> Parsed<Number> {
    let start = here(source);
    let factor = any_sign(source, &[("-", -1.0), ("+", 1.0)]).unwrap_or(1.0);
    let Number { value, span } = expect(source, "a number", number)?;
    Ok(Number { value: factor * value, span: start..span.end })
}

/// A comment or nothing, and then a line break or the end of the text.
#[inline(never)]
pub(super) fn line_end(source: &mut Source) -> Parsed<()> {
    let comment = ('#', take_while(0.., |character| !is_line_break(character)));
    let end = alt((one_of(is_line_break).void(), eof.void()));
    (opt(comment), end, spaces).void().parse_next(source)
}
