//! Typed reading of JSON values, with errors that name the place, the value and what is allowed.

use common::error::{Error, Result, number_text, quote, shorten};
use common::range::Range;
use serde_json::{Map, Value};

pub(crate) type Object = Map<String, Value>;

const FOREIGN_KEY: &str = "\u{0}foreign";

/// Stands for what JSON cannot hold, such as NaN or a function, so that the error can show it.
pub(crate) fn foreign(description: &str) -> Value {
    Value::Object([(FOREIGN_KEY.to_owned(), description.into())].into_iter().collect())
}

/// A number as JSON, or its stand-in when it is not finite. Whole numbers get no ".0".
pub(crate) fn from_number(number: f64) -> Value {
    if !number.is_finite() {
        foreign(&number_text(number))
    } else if number == f64::from(number as u32) && number.is_sign_positive() {
        (number as u32).into()
    } else {
        number.into()
    }
}

pub(crate) fn describe(value: &Value) -> String {
    match value {
        Value::String(text) => quote(text),
        Value::Number(number) => number_text(number.as_f64().unwrap_or(f64::NAN)),
        Value::Object(object) if object.contains_key(FOREIGN_KEY) => {
            object[FOREIGN_KEY].as_str().map(shorten).unwrap_or_default()
        }
        other => shorten(&other.to_string()),
    }
}

pub(crate) fn mismatch(path: &str, value: &Value, allowed: &str) -> Error {
    Error::value(path, &describe(value), allowed)
}

pub(crate) fn number(path: &str, value: &Value, range: Range) -> Result<f64> {
    value
        .as_f64()
        .filter(|&number| range.contains(number))
        .ok_or_else(|| range.refusal(path, &describe(value)))
}

/// The index of the value among `names`.
pub(crate) fn choice(path: &str, value: &Value, names: &[&str]) -> Result<usize> {
    let Some(name) = value.as_str() else {
        return Err(mismatch(path, value, &format!("one of: {}", names.join(", "))));
    };
    names.iter().position(|&known| known == name).ok_or_else(|| Error::choice(path, name, names))
}

pub(crate) fn list<'a>(path: &str, value: &'a Value, allowed: &str) -> Result<&'a [Value]> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| mismatch(path, value, allowed))
}

/// Reads every entry of a list. `read` is given the entry's path only to word its error, since
/// formatting a million paths would take longer than reading the entries.
pub(crate) fn entries<T>(
    path: &str,
    values: &[Value],
    read: impl Fn(&str, &Value) -> Result<T>,
) -> Result<Vec<T>> {
    let mut entries = Vec::with_capacity(values.len());
    for (index, value) in values.iter().enumerate() {
        entries.push(read(path, value).or_else(|_| read(&format!("{path}[{index}]"), value))?);
    }
    Ok(entries)
}

/// A table of two columns. `shape` names them in errors.
pub(crate) fn rows(
    name: &str,
    rows: &Value,
    shape: &str,
    [x, y]: [Range; 2],
) -> Result<Vec<[f64; 2]>> {
    let read = |path: &str, row: &Value| match row.as_array().map(Vec::as_slice) {
        Some([a, b]) => {
            Ok([number(&format!("{path}[0]"), a, x)?, number(&format!("{path}[1]"), b, y)?])
        }
        _ => Err(mismatch(path, row, &format!("a {shape} pair"))),
    };
    entries(name, list(name, rows, &format!("a list of {shape} pairs"))?, read)
}

/// An object's fields, each known by name.
pub(crate) struct Fields<'a> {
    /// Put before a field's name in errors.
    prefix: String,
    object: &'a Object,
}

pub(crate) fn object<'a>(path: &str, value: &'a Value) -> Result<&'a Object> {
    let plain = value.as_object().filter(|object| !object.contains_key(FOREIGN_KEY));
    plain.ok_or_else(|| mismatch(path, value, "a plain object"))
}

impl<'a> Fields<'a> {
    /// The fields of an argument, which errors call by their own names.
    pub fn of_argument(owner: &str, value: &'a Value, names: &[&str]) -> Result<Self> {
        let object = object(owner, value)?;
        match object.keys().find(|key| !names.contains(&key.as_str())) {
            Some(unknown) => Err(Error::unknown_field(owner, unknown, names)),
            None => Ok(Self { prefix: String::new(), object }),
        }
    }

    /// The fields of an object at `path`, which errors call `path.name`.
    pub fn at(path: &str, value: &'a Value, names: &[&str]) -> Result<Self> {
        let fields = Self::of_argument(path, value, names)
            .map_err(|error| Error::field(path, error.to_string()))?;
        Ok(Self { prefix: format!("{path}."), ..fields })
    }

    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.object.get(name)
    }

    pub fn path(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    pub fn optional_number(&self, name: &str, range: Range) -> Result<Option<f64>> {
        self.get(name).map(|value| number(&self.path(name), value, range)).transpose()
    }

    pub fn number(&self, name: &str, range: Range) -> Result<f64> {
        self.optional_number(name, range)?.ok_or_else(|| range.refusal(&self.path(name), "missing"))
    }
}
