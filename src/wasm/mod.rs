//! The JavaScript bindings. They only convert and delegate.

mod convert;
mod import;
mod network;
mod oscillator;
mod plan;
mod question;
mod results;
mod rules;
mod trials;
mod types;

use crate::algorithms::{ALGORITHMS, Algorithm};
use crate::permalink;
use crate::scenario::value::{self, Object};
use crate::scenario::{self, Scenario};
use common::limits;
use convert::{text, to_js};
use serde::Serialize;
use serde_json::json;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// A panic would otherwise reach JavaScript as no more than "unreachable".
#[wasm_bindgen(start, skip_typescript)]
fn show_panics() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&format!("phase-consensus {panic}").into());
    }));
}

/// A seed from the platform's own randomness, short enough to read out in a class.
#[wasm_bindgen(js_name = newSeed)]
pub fn new_seed() -> Result<u32, JsError> {
    let bits = getrandom::u32().map_err(|error| JsError::new(&error.to_string()))?;
    Ok(bits % 1_000_000)
}

fn read_scenario(scenario: &JsValue) -> Result<Scenario, JsValue> {
    Ok(Scenario::from_value(&convert::options("scenario", scenario)?)?)
}

/// The scenario with its defaults filled in. Throws as `new Network` would, but builds nothing.
#[wasm_bindgen(js_name = checkScenario, unchecked_return_type = "FullScenario<RuleName>")]
pub fn check_scenario(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&read_scenario(&scenario)?.to_value()))
}

/// Whether a generated graph of this many nodes can be connected at this connectivity.
#[wasm_bindgen(js_name = isConnectable)]
pub fn is_connectable(nodes: u32, connectivity: f64) -> bool {
    Scenario { nodes, connectivity: Some(connectivity), ..Scenario::default() }.is_connectable()
}

/// Every scenario field: its name, label, unit, help, default and what it allows.
#[wasm_bindgen(js_name = describeFields, unchecked_return_type = "FieldInfo[]")]
pub fn describe_fields() -> JsValue {
    to_js(&scenario::describe_fields())
}

#[derive(Serialize, Tsify)]
struct AlgorithmInfo {
    #[tsify(type = "AlgorithmId")]
    id: &'static str,
    name: &'static str,
    summary: &'static str,
}

/// Every algorithm, in the order in which they are shown.
#[wasm_bindgen(js_name = describeAlgorithms, unchecked_return_type = "AlgorithmInfo[]")]
pub fn describe_algorithms() -> JsValue {
    let describe = |&Algorithm { id, name, summary, .. }| AlgorithmInfo { id, name, summary };
    to_js(&Vec::from_iter(ALGORITHMS.iter().map(describe)))
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Limits {
    input_bytes: u32,
    nodes: u32,
    links: u32,
    iterations: u32,
    trials: u32,
    rules: u32,
    rule_characters: u32,
}

/// The sizes past which input is refused.
#[wasm_bindgen(js_name = describeLimits, unchecked_return_type = "Limits")]
pub fn describe_limits() -> JsValue {
    to_js(&Limits {
        input_bytes: limits::INPUT_BYTES as u32,
        nodes: limits::NODES,
        links: limits::LINKS,
        iterations: limits::ITERATIONS,
        trials: limits::TRIALS,
        rules: limits::RULES,
        rule_characters: limits::RULE_CHARACTERS,
    })
}

/// The part of a permalink after `#` for a scenario, with defaults left out.
#[wasm_bindgen(js_name = writePermalink)]
pub fn write_permalink(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
) -> Result<String, JsValue> {
    Ok(permalink::write(&read_scenario(&scenario)?)?)
}

/// Reads the part of a permalink after `#`. Its scenario fields are laid over `baseFor(view)`, unless it has a
/// `version` and so stands alone. Fields named in `viewFields` come back as text.
#[wasm_bindgen(js_name = readPermalink, unchecked_return_type = "{ scenario: FullScenario, view: Record<string, string> }")]
pub fn read_permalink(
    #[wasm_bindgen(unchecked_param_type = "string")] hash: JsValue,
    #[wasm_bindgen(js_name = viewFields)] view_fields: Vec<String>,
    #[wasm_bindgen(js_name = baseFor, unchecked_param_type = "(view: Record<string, string>) => Scenario")]
    base_for: &js_sys::Function,
) -> Result<JsValue, JsValue> {
    let names: Vec<&str> = view_fields.iter().map(String::as_str).collect();
    let given = permalink::read(&text("link", &hash)?, &names)?;
    let mut view = Object::new();
    view.extend(given.view.into_iter().map(|(name, text)| (name, text.into())));
    let mut result = json!({"view": view});
    let base =
        convert::options("base", &base_for.call1(&JsValue::UNDEFINED, &to_js(&result["view"]))?)?;
    let mut fields = given.fields;
    if let (Some(given), Some(base)) =
        (fields.as_object_mut().filter(|given| !given.contains_key("version")), base.as_object())
    {
        base.iter()
            .for_each(|(name, value)| _ = given.entry(name).or_insert_with(|| value.clone()));
    }
    result["scenario"] = Scenario::from_value(&fields)?.to_value();
    Ok(to_js(&result))
}

/// Throws the usual error, with the nearest name, unless `value` is one of `names`.
#[wasm_bindgen(js_name = checkChoice)]
pub fn check_choice(field: &str, value: &str, names: Vec<String>) -> Result<(), JsValue> {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    Ok(value::choice(field, &value.into(), &names).map(drop)?)
}
