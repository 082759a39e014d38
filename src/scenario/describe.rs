//! The field table, for those who build controls and documents from it.

use super::field::{ALWAYS, Field, Kind, Needs, Slider};
use super::{FIELDS, Scenario};
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct FieldInfo {
    #[cfg_attr(feature = "wasm", tsify(type = "keyof FullScenario"))]
    name: &'static str,
    label: &'static str,
    unit: &'static str,
    group: &'static str,
    help: &'static str,
    allowed: String,
    r#type: FieldType,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(type = "number | string | boolean | string[]"))]
    default: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    whole: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slider: Option<SliderInfo>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choice_labels: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choice_help: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    needs: Option<Needs>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
enum FieldType {
    Number,
    Choice,
    Flag,
    Algorithms,
    Data,
}

/// The useful part of a field's range.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct SliderInfo {
    min: f64,
    max: f64,
    log: bool,
}

fn describe(field: &Field) -> FieldInfo {
    let Field { name, label, unit, group, help, needs, .. } = *field;
    let plain = FieldInfo {
        name,
        label,
        unit,
        group,
        help,
        allowed: field.allowed(),
        r#type: FieldType::Data,
        default: field.simple_value(&Scenario::default()),
        min: None,
        max: None,
        whole: None,
        slider: None,
        choices: None,
        choice_labels: None,
        choice_help: None,
        needs: (needs != ALWAYS).then_some(needs),
    };
    match field.kind {
        Kind::Number { range, slider, .. } => FieldInfo {
            r#type: FieldType::Number,
            min: Some(range.least),
            max: Some(range.most),
            whole: Some(range.is_whole),
            slider: match slider {
                Slider::Absent => None,
                Slider::Linear(min, max) => Some(SliderInfo { min, max, log: false }),
                Slider::Log(min, max) => Some(SliderInfo { min, max, log: true }),
            },
            ..plain
        },
        Kind::Choice { names, labels, help, .. } => FieldInfo {
            r#type: FieldType::Choice,
            choices: Some(names),
            choice_labels: Some(labels),
            choice_help: (!help.is_empty()).then_some(help),
            ..plain
        },
        Kind::Noise => FieldInfo { r#type: FieldType::Flag, ..plain },
        Kind::Algorithms => FieldInfo { r#type: FieldType::Algorithms, ..plain },
        Kind::Version | Kind::Bulk(_) => plain,
    }
}

/// Every scenario field as JSON: its name, label, unit, help, default and what it allows.
pub fn describe_fields() -> Value {
    FIELDS.iter().map(|field| json!(describe(field))).collect()
}
