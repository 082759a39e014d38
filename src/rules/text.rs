//! A rule's text: what pasting may have put in it, and where in it a mistake is.

use crate::error::Error;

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

/// Both counted from 1, and the column in characters.
pub(super) fn line_and_column(text: &str, at: Offset) -> (usize, usize) {
    let before = &text[..at];
    let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let column = before.chars().rev().take_while(|&character| !is_line_break(character)).count();
    (breaks + 1, column + 1)
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}
