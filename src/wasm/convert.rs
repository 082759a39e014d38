//! Values to and from JavaScript. Arguments are read here and not by serde-wasm-bindgen, which would
//! let unknown fields and NaN pass. A wrong type becomes a stand-in, so that the crate's own checks
//! word the error.

use crate::scenario::value::{self, Object};
use common::error::Error;
use common::range::Range;
use js_sys::{Array, ArrayBuffer, Reflect, Uint8Array};
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// No argument nests deeper than this; one that refers to itself must still end.
const DEEPEST: u32 = 5;
/// Room for a scenario at every limit at once.
const MOST_VALUES: u32 = 4_000_000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Object, js_name = entries)]
    fn entries_of(value: &JsValue) -> Result<Array, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["Object", "prototype", "toString"], js_name = call)]
    fn type_tag(value: &JsValue) -> Result<String, JsValue>;
}

/// `name` is the argument's, for errors.
pub(super) fn to_json(name: &str, value: &JsValue) -> Result<Value, JsValue> {
    walk(name, value, 0, &mut { MOST_VALUES })
}

/// As `to_json`, with an absent argument as an empty object.
pub(super) fn options(name: &str, value: &JsValue) -> Result<Value, JsValue> {
    if value.is_undefined() { Ok(Object::new().into()) } else { to_json(name, value) }
}

fn walk(name: &str, value: &JsValue, depth: u32, room: &mut u32) -> Result<Value, JsValue> {
    if let Some(number) = value.as_f64() {
        return Ok(value::from_number(number));
    }
    if let Some(simple) = value.as_string().map(Value::from).or(value.as_bool().map(Value::from)) {
        return Ok(simple);
    }
    if !value.is_object() {
        let kind = value.js_typeof().as_string().unwrap_or_default();
        return Ok(if value.is_null() {
            Value::Null
        } else {
            value::foreign(&if value.is_undefined() { kind } else { format!("a {kind}") })
        });
    }
    if depth == DEEPEST {
        return Ok(value::foreign("nested too deeply"));
    }
    if Array::is_array(value) || ArrayBuffer::is_view(value) {
        let list: &Array = value.unchecked_ref();
        take_room(name, list.length(), room)?;
        return (0..list.length())
            .map(|index| walk(name, &Reflect::get_u32(list, index)?, depth + 1, room))
            .collect();
    }
    let tag = type_tag(value)?;
    if tag != "[object Object]" {
        return Ok(value::foreign(&tag));
    }
    let (entries, mut object) = (entries_of(value)?, Object::new());
    take_room(name, entries.length(), room)?;
    for entry in entries.iter().map(JsValue::unchecked_into::<Array>) {
        let (key, field) = (entry.get(0).as_string().unwrap_or_default(), entry.get(1));
        if !field.is_undefined() {
            let converted = walk(if depth == 0 { &key } else { name }, &field, depth + 1, room)?;
            object.insert(key, converted);
        }
    }
    Ok(object.into())
}

/// Refuses a list before it is copied, when no valid argument has one so long.
fn take_room(name: &str, length: u32, room: &mut u32) -> Result<(), Error> {
    use common::limits::{EVENTS, LINKS, NODES, check_count};
    match name {
        "links" => check_count(name, length.into(), LINKS, "links")?,
        "events" => check_count(name, length.into(), EVENTS, "events")?,
        "positions" | "heights" | "labels" | "initial" => {
            check_count(name, length.into(), NODES, "nodes")?
        }
        _ => {}
    }
    check_count(name, u64::from(MOST_VALUES - *room) + u64::from(length), MOST_VALUES, "values")?;
    *room -= length;
    Ok(())
}

/// A result as plain objects and arrays. By default, maps would become `Map`s.
pub(super) fn to_js(result: &(impl Serialize + ?Sized)) -> JsValue {
    result.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}

pub(super) fn whole(name: &str, value: &JsValue, range: Range) -> Result<u32, JsValue> {
    Ok(value::number(name, &to_json(name, value)?, range)? as u32)
}

pub(super) fn text(name: &str, value: &JsValue) -> Result<String, JsValue> {
    match value.as_string() {
        Some(text) => Ok(text),
        None => Err(value::mismatch(name, &to_json(name, value)?, "text").into()),
    }
}

/// A file's contents, given as bytes or as text.
pub(super) fn bytes(value: &JsValue) -> Result<Vec<u8>, JsValue> {
    if let Some(text) = value.dyn_ref::<js_sys::JsString>() {
        common::limits::check_bytes("The file", text.length() as usize)?;
        return Ok(String::from(text).into_bytes());
    }
    let bytes = match type_tag(value)?.as_str() {
        "[object Uint8Array]" => value.clone().unchecked_into(),
        "[object ArrayBuffer]" => Uint8Array::new(value),
        tag => {
            return Err(Error::value("bytes", tag, "a Uint8Array, an ArrayBuffer or text").into());
        }
    };
    common::limits::check_bytes("The file", bytes.length() as usize)?;
    Ok(bytes.to_vec())
}
