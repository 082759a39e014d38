//! Rules for JavaScript.

use super::convert::{text, to_js, to_json};
use crate::rules::{Param, Rule};
use crate::scenario::value;
use common::range::Range;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct RuleInfo<'a> {
    /// Its longest chain of `theirs` and `reverse`, and at least 1.
    rounds: u32,
    params: &'a [Param],
}

/// A rule's rounds of talk and its params. Throws at a mistake in its text.
#[wasm_bindgen(js_name = describeRule, unchecked_return_type = "RuleInfo")]
pub fn describe_rule(
    #[wasm_bindgen(js_name = text, unchecked_param_type = "string")] source: JsValue,
) -> Result<JsValue, JsValue> {
    let rule = Rule::new(&text("text", &source)?)?;
    Ok(to_js(&RuleInfo { rounds: rule.rounds(), params: rule.params() }))
}

/// How many operations one iteration of a rule takes on a network this large.
#[wasm_bindgen(js_name = ruleOperations)]
pub fn rule_operations(text: &str, nodes: u32, links: u32) -> Result<f64, JsValue> {
    Ok(Rule::new(text)?.operations(nodes, links.into()) as f64)
}

/// A rule's text with one param's value changed. The value must be within the param's range.
#[wasm_bindgen(js_name = setRuleParam)]
pub fn set_rule_param(
    #[wasm_bindgen(js_name = text, unchecked_param_type = "string")] source: JsValue,
    #[wasm_bindgen(unchecked_param_type = "string")] name: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] value: JsValue,
) -> Result<String, JsValue> {
    let value =
        value::number("value", &to_json("value", &value)?, Range::between(f64::MIN, f64::MAX))?;
    Ok(Rule::new(&text("text", &source)?)?.text_with_param(&text("name", &name)?, value)?)
}
