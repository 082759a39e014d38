//! The words of a heading or a title.

use crate::names::fold;
use crate::unicode::decompose;

/// They keep their letter case.
pub(crate) fn words(text: &str) -> Vec<String> {
    let is_accent = |character: char| ('\u{300}'..='\u{36f}').contains(&character);
    let text = decompose(text).replace(is_accent, "").replace("^2", "2");
    let words = text.split(|character: char| !character.is_alphanumeric() && character != '\'');
    // In "tauMs" and "offsetHz", the unit is a word of its own.
    let parted = words.flat_map(|word| {
        let stem = ["tau", "offset", "x", "y", "z"].into_iter().find(|stem| {
            word.strip_prefix(stem).is_some_and(|rest| rest.starts_with(char::is_uppercase))
        });
        <[&str; 2]>::from(word.split_at(stem.map_or(0, str::len)))
    });
    parted.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The first of the phrases, which are listed with commas, that the text has as whole words.
pub(crate) fn mention<'a>(text: &str, phrases: &'a str) -> Option<&'a str> {
    let text = format!(" {} ", fold(&words(text).join(" ")));
    phrases.split(", ").find(|phrase| {
        let rests = text.match_indices(' ').map(|(at, _)| &text[at + 1..]);
        rests.filter_map(|rest| rest.strip_prefix(phrase)).any(|after| after.starts_with(' '))
    })
}

pub(crate) fn mentions(text: &str, phrases: &str) -> bool {
    mention(text, phrases).is_some()
}
