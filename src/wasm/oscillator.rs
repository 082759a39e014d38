//! Datasheet oscillators, for JavaScript.

use super::convert::{to_js, to_json};
use super::read_scenario;
use crate::analysis::oscillator::{self, DEVIATION, OSCILLATORS, TAU_S};
use crate::scenario::value;
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// The `beta1` and `beta2`, neither negative, that best fit points of an Allan deviation. With one
/// point, the two terms are equal there.
#[wasm_bindgen(js_name = fitOscillator, unchecked_return_type = "OscillatorFit")]
pub fn fit_oscillator(
    #[wasm_bindgen(unchecked_param_type = "number[][]")] points: JsValue,
) -> Result<JsValue, JsValue> {
    let read = |path: &str, point: &Value| match point.as_array().map(Vec::as_slice) {
        Some([tau_s, deviation]) => Ok([
            value::number(&format!("{path}[0]"), tau_s, TAU_S)?,
            value::number(&format!("{path}[1]"), deviation, DEVIATION)?,
        ]),
        _ => Err(value::mismatch(path, point, "a [tauS, adev] pair")),
    };
    let points = to_json("points", &points)?;
    let points = value::list("points", &points, "a list of [tauS, adev] pairs")?;
    Ok(to_js(&oscillator::fit_oscillator(&value::entries("points", points, read)?)?))
}

/// The Allan deviation of a free-running node under radio dynamics, at each τ, jitter included.
#[wasm_bindgen(js_name = allanDeviation)]
pub fn allan_deviation(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(js_name = tausS, unchecked_param_type = "number[] | Float64Array")]
    taus_s: JsValue,
) -> Result<Vec<f64>, JsValue> {
    let (scenario, taus_s) = (read_scenario(&scenario)?, to_json("tausS", &taus_s)?);
    let at = |path: &str, tau_s: &Value| {
        oscillator::allan_deviation(&scenario, value::number(path, tau_s, TAU_S)?)
    };
    Ok(value::entries("tausS", value::list("tausS", &taus_s, "a list of numbers")?, at)?)
}

/// Typical oscillators of four kinds.
#[wasm_bindgen(js_name = describeOscillators, unchecked_return_type = "OscillatorPreset[]")]
pub fn describe_oscillators() -> JsValue {
    to_js(OSCILLATORS)
}
