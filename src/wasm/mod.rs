//! The JavaScript bindings. They only convert and delegate.

mod convert;
mod import;
mod network;
mod trials;

use crate::scenario::value::{self, Object};
use crate::{ALGORITHMS, Scenario, limits, link};
use convert::{from_json, text};
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

fn read_scenario(scenario: &JsValue) -> Result<Scenario, JsValue> {
    Ok(Scenario::from_value(&convert::options("scenario", scenario)?)?)
}

/// The scenario with its defaults filled in. Throws as `new Network` would, but builds nothing.
#[wasm_bindgen(js_name = checkScenario, unchecked_return_type = "FullScenario")]
pub fn check_scenario(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(from_json(&read_scenario(&scenario)?.to_value()))
}

/// Every scenario field: its name, label, unit, help, default and what it allows.
#[wasm_bindgen(js_name = describeFields, unchecked_return_type = "FieldInfo[]")]
pub fn describe_fields() -> JsValue {
    from_json(&crate::describe_fields())
}

/// Every algorithm, in the order in which they are shown.
#[wasm_bindgen(js_name = describeAlgorithms, unchecked_return_type = "AlgorithmInfo[]")]
pub fn describe_algorithms() -> JsValue {
    from_json(&json!(ALGORITHMS))
}

/// The sizes past which input is refused.
#[wasm_bindgen(js_name = describeLimits, unchecked_return_type = "Limits")]
pub fn describe_limits() -> JsValue {
    from_json(&json!({
        "inputBytes": limits::INPUT_BYTES,
        "iterations": limits::ITERATIONS,
        "trials": limits::TRIALS,
    }))
}

/// The part of a link after `#` for a scenario, with defaults left out.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
) -> Result<String, JsValue> {
    Ok(link::write(&read_scenario(&scenario)?)?)
}

/// Reads the part of a link after `#`. Its scenario fields are laid over `baseFor(view)`, unless it has a
/// `version` and so stands alone. Fields named in `viewFields` come back as text.
#[wasm_bindgen(js_name = readLink, unchecked_return_type = "{ scenario: FullScenario, view: Record<string, string> }")]
pub fn read_link(
    #[wasm_bindgen(unchecked_param_type = "string")] link: JsValue,
    #[wasm_bindgen(js_name = viewFields)] view_fields: Vec<String>,
    #[wasm_bindgen(js_name = baseFor, unchecked_param_type = "(view: Record<string, string>) => Scenario")]
    base_for: &js_sys::Function,
) -> Result<JsValue, JsValue> {
    let names: Vec<&str> = view_fields.iter().map(String::as_str).collect();
    let contents = link::read(&text("link", &link)?, &names)?;
    let mut view = Object::new();
    view.extend(contents.view.into_iter().map(|(name, text)| (name, text.into())));
    let mut result = json!({"view": view});
    let base = convert::options(
        "base",
        &base_for.call1(&JsValue::UNDEFINED, &from_json(&result["view"]))?,
    )?;
    let mut fields = contents.fields;
    if let (Some(given), Some(base)) =
        (fields.as_object_mut().filter(|given| !given.contains_key("version")), base.as_object())
    {
        base.iter()
            .for_each(|(name, value)| _ = given.entry(name).or_insert_with(|| value.clone()));
    }
    result["scenario"] = Scenario::from_value(&fields)?.to_value();
    Ok(from_json(&result))
}

/// Throws the usual error, with the nearest name, unless `value` is one of `names`.
#[wasm_bindgen(js_name = checkChoice)]
pub fn check_choice(field: &str, value: &str, names: Vec<String>) -> Result<(), JsValue> {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    Ok(value::choice(field, &value.into(), &names).map(drop)?)
}
