//! The one error type, and the wording that its messages share.

/// Why an input was refused. The message names the cause and what is allowed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scenario field, an option or an argument cannot be used.
    #[error("{message}")]
    Field {
        /// Its name as in JSON, without any index: `links` for `links[3]`.
        field: String,
        /// The whole sentence.
        message: String,
    },
    /// A cell of an imported file cannot be used.
    #[error("Line {line}, column {column}: {message}")]
    Cell {
        /// Counted from 1.
        line: usize,
        /// Counted from 1, in cells.
        column: usize,
        /// What is wrong with the cell.
        message: String,
    },
    /// A rule's text has a mistake.
    #[error(
        "{} {line}, column {column}: {reason}",
        .rule.as_ref().map_or("Line".to_owned(), |name| format!("Rule \"{name}\", line"))
    )]
    Rule {
        /// Its name, where it is part of a scenario.
        rule: Option<String>,
        /// Counted from 1.
        line: usize,
        /// Counted from 1, in characters.
        column: usize,
        /// What is wrong there, or what was expected.
        reason: String,
    },
    /// A file of one kind was given to the reader of another.
    #[error("{message}")]
    Misplaced {
        /// What it seems to be.
        holds: Contents,
        /// The whole sentence.
        message: String,
    },
    /// A file or permalink as a whole cannot be used.
    #[error("{0}")]
    Input(String),
}

/// What a user's file holds, and so which reader takes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contents {
    /// An array or a scenario, for `read_network`.
    Array,
    /// An oscillator's table, for `read_datasheet`.
    Datasheet,
}

/// A value, or the reason why an input was refused.
pub type Result<T> = std::result::Result<T, Error>;

// Hidden, since they serve the project's own crates and are no part of its API.
#[doc(hidden)]
impl Error {
    pub fn field(path: &str, message: String) -> Self {
        let field = path.split(['[', '.']).next().unwrap_or(path).to_owned();
        Self::Field { field, message }
    }

    pub fn value(path: &str, found: &str, allowed: &str) -> Self {
        Self::field(path, format!("{path} is {found}, but must be {allowed}."))
    }

    /// `path` holds `found`, which is none of `names`.
    pub fn choice(path: &str, found: &str, names: &[&str]) -> Self {
        let (shown, hint, all) = (quote(found), suggestion(found, names), names.join(", "));
        Self::field(path, format!("{path} is {shown}, but must be one of: {all}.{hint}"))
    }

    /// `found` is not the name of any field of `owner`.
    pub fn unknown_field(owner: &str, found: &str, names: &[&str]) -> Self {
        let (shown, hint, all) = (quote(found), suggestion(found, names), names.join(", "));
        Self::field(
            found,
            format!("{shown} is not a field of {owner}.{hint} The fields are: {all}."),
        )
    }
}

const QUOTED_CHARACTERS: usize = 40;

/// Users' text for a message, cut so that a whole file cannot end up in one.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The same, in quotation marks.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(text))
}

/// The shortest text that reads back as the same number, with an exponent for extreme ones.
pub fn number_text(number: f64) -> String {
    if number.is_infinite() {
        (if number > 0.0 { "Infinity" } else { "-Infinity" }).to_owned()
    } else if number != 0.0 && !(1e-4..1e9).contains(&number.abs()) && !number.is_nan() {
        format!("{number:e}")
    } else {
        number.to_string()
    }
}

/// A count with thousands separators.
pub fn count_text(count: impl Into<u64>) -> String {
    let count: u64 = count.into();
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", count_text(count / 1000), count % 1000),
    }
}

/// " Did you mean …?", or nothing if none of `names` is near.
pub fn suggestion(found: &str, names: &[&str]) -> String {
    let found = shorten(found).to_ascii_lowercase();
    let distance = |name: &str| {
        let name = name.to_ascii_lowercase();
        let edits = strsim::osa_distance(&found, &name);
        // A name without its unit, such as "snr", is as near as one slip.
        if found.len() >= 3 && name.starts_with(&found) { edits.min(1) } else { edits }
    };
    match names.iter().map(|name| (distance(name), name)).min_by_key(|near| near.0) {
        Some((edits, name)) if edits <= name.len() / 2 => {
            format!(" Did you mean \"{name}\"?")
        }
        _ => String::new(),
    }
}
