//! JSON, one level at a time. A value stays a slice of the file's text until it is wanted, so a
//! large file takes no memory of its own, and a long number loses no digit.

use common::error::{Error, Result};
use serde::de::{Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;

/// No object in a format that is read has more.
const MOST_MEMBERS: usize = 1_000;

/// An object's keys, each with its value's text.
pub(super) type Members<'a> = Vec<(String, &'a str)>;

/// Takes an entry's key, which is empty in a list, and its text.
type Visit<'a, 'b> = &'b mut dyn FnMut(String, &'a str) -> Result<()>;

struct Entries<'a, 'b> {
    visit: Visit<'a, 'b>,
    refusal: &'b mut Option<Error>,
}

impl<'a> Entries<'a, '_> {
    fn take(&mut self, key: String, value: &'a RawValue) -> bool {
        *self.refusal = (self.visit)(key, value.get()).err();
        self.refusal.is_none()
    }
}

impl<'a> Visitor<'a> for Entries<'a, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> std::result::Result<(), A::Error> {
        while let Some(value) = list.next_element()? {
            self.take(String::new(), value).then_some(()).ok_or_else(|| A::Error::custom(""))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<(), A::Error> {
        while let Some((key, value)) = map.next_entry()? {
            self.take(key, value).then_some(()).ok_or_else(|| A::Error::custom(""))?;
        }
        Ok(())
    }
}

/// Visits each entry of a list or an object.
pub(super) fn each<'a>(text: &'a str, visit: Visit<'a, '_>) -> Result<()> {
    let (mut parser, mut refusal) = (serde_json::Deserializer::from_str(text), None);
    let entries = Entries { visit, refusal: &mut refusal };
    (&mut parser).deserialize_any(entries).and_then(|()| parser.end()).map_err(|error| {
        refusal.unwrap_or_else(|| Error::Input(format!("The file is not valid JSON: {error}.")))
    })
}

/// The members of an object, or the entries of a short list. Any other value has none.
pub(super) fn members(text: &str) -> Result<Members<'_>> {
    if text.starts_with(['{', '[']) { short(text) } else { Ok(Vec::new()) }
}

/// The members of the object that a whole file is.
pub(super) fn object(text: &str) -> Result<Members<'_>> {
    if is_list_of_objects(text) {
        return Err(Error::Input("The JSON is a list, where an object was expected.".into()));
    }
    short(text)
}

fn short(text: &str) -> Result<Members<'_>> {
    let mut members = Vec::new();
    each(text, &mut |key, value| {
        members.push((key, value));
        let (count, most) = (members.len() as u64, MOST_MEMBERS as u32);
        common::limits::check_count("One value in the JSON", count, most, "fields")
    })?;
    Ok(members)
}

/// The value of the first of `keys` that is there and not null, in any letter case.
pub(super) fn get<'a>(members: &Members<'a>, keys: &[&str]) -> Option<&'a str> {
    let mut found = keys.iter().flat_map(|key| {
        members.iter().filter(|(name, value)| name.eq_ignore_ascii_case(key) && *value != "null")
    });
    found.next().map(|member| member.1)
}

/// A value as a table's cell would hold it.
pub(super) fn cell(value: &str) -> Cow<'_, str> {
    match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => plain.trim().into(),
        Some(escaped) => {
            let text = serde_json::from_str::<String>(value);
            text.as_deref().unwrap_or(escaped).trim().to_owned().into()
        }
        None if value == "null" => "".into(),
        None => value.into(),
    }
}

/// A value as a node's name. A list is a tuple, as Python prints it.
pub(super) fn name(value: &str) -> Result<String> {
    if !value.starts_with('[') {
        return Ok(cell(value).into_owned());
    }
    let parts: Vec<_> = short(value)?.iter().map(|part| cell(part.1)).collect();
    Ok(format!("({})", parts.join(", ")))
}

pub(super) fn is_list_of_objects(text: &str) -> bool {
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// Whether the text is JSON Lines.
pub(super) fn is_one_on_each_line(text: &str) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.take(2).filter(|line| line.starts_with('{') && short(line).is_ok()).count() == 2
}
