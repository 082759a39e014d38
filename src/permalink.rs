//! A scenario as the part of an address after `#`: `nodes=100&algorithms=dfpc,kf-dfpc&seed=7`.
//! Messages call it a link, as users do. In the code, a link joins two nodes.
//!
//! Bulk fields go in `packed`, as zlib-compressed JSON in URL-safe base 64, whose checksum shows
//! damage. Plain fields have no checksum, so that they can be edited; a permalink that opens with the
//! word `begin` must also hold the word `end`, which shows whether it was cut off.

use crate::scenario::value::{self, Object};
use crate::scenario::{FIELDS, Kind, Scenario, event_fields, json};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use common::error::{Error, Result, number_text, quote};
use common::limits;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;
use serde_json::Value;

/// More events than this are packed.
const MOST_READABLE_EVENTS: usize = 20;

/// What a permalink says, before its scenario is checked.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Permalink {
    /// The scenario fields that it gives, as a JSON object for [`Scenario::from_value`].
    pub fields: Value,
    /// The view fields that it gives, as decoded text.
    pub view: Vec<(String, String)>,
}

/// The permalink for a scenario, without `#`, with defaults left out.
pub fn write(scenario: &Scenario) -> Result<String> {
    scenario.check()?;
    let defaults = Scenario::default();
    let mut parts = Vec::new();
    for field in FIELDS {
        let Some(value) = field.simple_value(scenario) else { continue };
        let is_default = match field.name {
            "connectivity" => scenario.connectivity() == scenario.default_connectivity(),
            "algorithms" => scenario.algorithms == scenario.default_algorithms(),
            "nodes" if scenario.links.is_some() => false,
            _ => field.simple_value(&defaults).as_ref() == Some(&value),
        };
        if !is_default {
            parts.push(format!("{}={}", field.name, plain_text(&value)));
        }
    }
    let mut bulk = scenario.bulk_fields();
    if scenario.events.len() <= MOST_READABLE_EVENTS
        && let Some(Value::Array(events)) = bulk.remove("events")
    {
        parts.push(format!(
            "events={}",
            events.iter().map(event_text).collect::<Vec<_>>().join(",")
        ));
    }
    if !bulk.is_empty() {
        let text = Value::Object(bulk).to_string();
        limits::check_bytes("The unpacked link", text.len())?;
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 5);
        parts.push(format!("packed={}", URL_SAFE_NO_PAD.encode(packed)));
    }
    Ok(parts.join("&"))
}

fn plain_text(value: &Value) -> String {
    match value {
        Value::String(name) => name.clone(),
        Value::Array(names) => names.iter().map(plain_text).collect::<Vec<_>>().join(","),
        _ => value.as_f64().map_or_else(|| value.to_string(), number_text),
    }
}

/// `12:kick:3:1.5`: the event's fields in order, with a kick's zeros at the end left out.
fn event_text(event: &Value) -> String {
    let names = event_fields(event["kind"].as_str().unwrap_or_default());
    let count =
        names.iter().rposition(|&name| event.get(name).is_some()).map_or(0, |last| last + 1);
    let text = |name: &&str| event.get(name).map_or_else(|| "0".to_owned(), plain_text);
    names[..count].iter().map(text).collect::<Vec<_>>().join(":")
}

/// Reads a permalink, with or without its `#`. Names in `view_fields` are passed on; any other that is
/// not a scenario field is refused.
pub fn read(text: &str, view_fields: &[&str]) -> Result<Permalink> {
    limits::check_bytes("The link", text.len())?;
    let parts = text.strip_prefix('#').unwrap_or(text).split('&').filter(|part| !part.is_empty());
    let has = |word| parts.clone().any(|part| part == word);
    if has("begin") && !has("end") {
        return Err(Error::Input(
            "The link is cut off: it opens with \"begin\", but its \"end\" is missing.".into(),
        ));
    }
    if let Some(version) = parts.clone().find_map(|part| part.strip_prefix("version=")) {
        json::check_version(&number_or_text(version))?;
    }
    let (mut fields, mut view) = (Object::new(), Vec::<(String, String)>::new());
    for part in parts.filter(|part| !matches!(*part, "begin" | "end")) {
        let (name, text) = split_part(part)?;
        let mut add = |name: String, value| match fields.insert(name.clone(), value) {
            Some(_) => Err(given_twice(&name)),
            None => Ok(()),
        };
        if let Some(field) = FIELDS.iter().find(|field| field.name == name) {
            add(name, parse_value(field.name, &field.kind, &text)?)?;
        } else if name == "packed" {
            unpack(&text)?.into_iter().try_for_each(|(name, value)| add(name, value))?;
        } else if view.iter().any(|given| given.0 == name) {
            return Err(given_twice(&name));
        } else if view_fields.contains(&name.as_str()) {
            view.push((name, text));
        } else {
            let names: Vec<&str> =
                FIELDS.iter().map(|field| field.name).chain(view_fields.iter().copied()).collect();
            return Err(Error::unknown_field("a link", &name, &names));
        }
    }
    Ok(Permalink { fields: Value::Object(fields), view })
}

fn given_twice(name: &str) -> Error {
    Error::field(name, format!("The link gives {} twice, but may give it once.", quote(name)))
}

fn split_part(part: &str) -> Result<(String, String)> {
    let damaged =
        |how| Error::Input(format!("The link is damaged or cut off: {} {how}.", quote(part)));
    let decode = |text| match percent_decode_str(text).decode_utf8() {
        Ok(decoded) => Ok(decoded.into_owned()),
        Err(_) => Err(damaged("has a broken % code")),
    };
    let (name, text) = part.split_once('=').ok_or_else(|| damaged("has no \"=\" and no value"))?;
    Ok((decode(name)?, decode(text)?))
}

/// Text that is no number stays text, so that the scenario's own check words the error.
fn number_or_text(text: &str) -> Value {
    common::decimal::parse(text).map_or_else(|| text.into(), value::from_number)
}

fn parse_value(name: &str, kind: &Kind, text: &str) -> Result<Value> {
    let items = || text.split(',').map(str::trim).filter(|_| !text.is_empty());
    Ok(match (kind, text) {
        (Kind::Version | Kind::Number { .. }, _) => number_or_text(text),
        (Kind::Noise, "true" | "1") => true.into(),
        (Kind::Noise, "false" | "0") => false.into(),
        (Kind::Noise | Kind::Choice { .. }, _) => text.into(),
        (Kind::Algorithms, _) => {
            limits::check_count(name, items().count() as u64, 100, "names")?;
            items().collect()
        }
        (Kind::Bulk(_), _) if name == "events" && !text.starts_with('[') => {
            limits::check_count(name, items().count() as u64, limits::EVENTS, "events")?;
            Value::Array(items().map(parse_event).collect::<Result<_>>()?)
        }
        (Kind::Bulk(_), _) if name == "clockScales" && !text.starts_with('[') => {
            limits::check_count(name, items().count() as u64, limits::NODES, "nodes")?;
            items().map(number_or_text).collect()
        }
        (Kind::Bulk(_), _) => json::parse(&format!("The link's {name} field"), text)?,
    })
}

fn parse_event(text: &str) -> Result<Value> {
    let names = event_fields(text.split(':').nth(1).unwrap_or_default());
    if !(3..=names.len()).contains(&text.split(':').count()) {
        return Err(Error::value(
            "events",
            &quote(text),
            "like 20:fail:3, 20:cut:3:4 or 20:kick:3:1.5",
        ));
    }
    let mut event = Object::new();
    event.extend(
        names
            .iter()
            .zip(text.split(':'))
            .map(|(&name, part)| (name.to_owned(), number_or_text(part))),
    );
    Ok(Value::Object(event))
}

fn unpack(text: &str) -> Result<Object> {
    let damaged = || {
        Error::Input("The link is damaged or cut off: its packed part cannot be unpacked.".into())
    };
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, limits::INPUT_BYTES).map_err(
        |error| match error.status {
            TINFLStatus::HasMoreOutput => limits::too_many_bytes("The unpacked link"),
            _ => damaged(),
        },
    )?;
    match json::parse("The link's packed part", str::from_utf8(&bytes).map_err(|_| damaged())?)? {
        Value::Object(fields) => Ok(fields),
        _ => Err(damaged()),
    }
}
