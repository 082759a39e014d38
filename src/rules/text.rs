//! A rule's text: what pasting may have put in it, and where in it a mistake is.

use common::error::Error;

/// A byte offset into a rule's [`plain`] text.
pub(super) type Offset = usize;

/// What is wrong with a rule, and where.
#[derive(Debug)]
pub(super) struct Mistake {
    pub at: Offset,
    pub reason: String,
}

impl Mistake {
    /// `text` is the plain text, and `rule` its name, where it has one.
    pub fn locate(self, text: &str, rule: Option<&str>) -> Error {
        let (line, column) = line_and_column(text, self.at);
        Error::Rule { rule: rule.map(str::to_owned), line, column, reason: self.reason }
    }
}

/// The text with typographic signs made plain, one character for one, so that columns stay.
pub(super) fn plain(text: &str) -> String {
    let plain = |character| match character {
        '−' | '–' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' => '/',
        '\n' | '\r' => character,
        // A byte order mark and a zero-width space.
        '\u{feff}' | '\u{200b}' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character,
    };
    text.chars().map(plain).collect()
}

/// Where a place in the `plain` text is in the `given` one.
pub(super) fn given_offset(given: &str, plain: &str, at: Offset) -> usize {
    given.chars().zip(plain[..at].chars()).map(|(character, _)| character.len_utf8()).sum()
}

/// Both counted from 1, and the column in characters.
pub(super) fn line_and_column(text: &str, at: Offset) -> (usize, usize) {
    let (mut place, mut last) = ((1, 1), ' ');
    for character in text[..at].chars() {
        place = match (last, character) {
            ('\r', '\n') => place,
            _ if is_line_break(character) => (place.0 + 1, 1),
            _ => (place.0, place.1 + 1),
        };
        last = character;
    }
    place
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}
