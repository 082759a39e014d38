//! Datasheet oscillators, for JavaScript.

use super::convert::{to_js, to_json};
use super::read_scenario;
use crate::oscillators::allan::{self, DEVIATION, OSCILLATORS, TAU_S};
use crate::oscillators::datasheet::{self, Datasheet, FREQUENCY_HZ};
use crate::oscillators::{parts::DATASHEETS, report};
use crate::scenario::Scenario;
use crate::scenario::value::{self, Fields};
use serde_json::Value;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** An oscillator's tables: [offset in Hz, dBc/Hz] at `nominalHz`, and [τ in s, Allan deviation]. Either may be left out. */
export interface Datasheet {
  phaseNoise?: number[][];
  nominalHz?: number;
  allan?: number[][];
  /** What it is multiplied up to, for the jitter. Default 1 GHz, as in a scenario. */
  carrierHz?: number;
}
";

/// The tables, and the carrier. What `readDatasheet` and `describeDatasheets` give may be passed as it is.
fn read_datasheet(sheet: &JsValue) -> Result<(Datasheet, f64), JsValue> {
    let sheet = to_json("datasheet", sheet)?;
    let given = Fields::of_argument(
        "a datasheet",
        &sheet,
        &["phaseNoise", "nominalHz", "allan", "carrierHz", "notes", "id", "name", "source"],
    )?;
    Ok((
        Datasheet::read(&given)?,
        given.optional_number("carrierHz", FREQUENCY_HZ)?.unwrap_or(Scenario::default().carrier_hz),
    ))
}

/// The scenario fields of an oscillator that has these tables.
#[wasm_bindgen(js_name = fitDatasheet, unchecked_return_type = "DatasheetFit")]
pub fn fit_datasheet(
    #[wasm_bindgen(unchecked_param_type = "Datasheet")] datasheet: JsValue,
) -> Result<JsValue, JsValue> {
    let (sheet, carrier_hz) = read_datasheet(&datasheet)?;
    Ok(to_js(&datasheet::fit_datasheet(&sheet, carrier_hz)?))
}

/// The curves of `fitDatasheet`, and what to beware of when it is used at `intervalS`.
#[wasm_bindgen(js_name = explainDatasheet, unchecked_return_type = "DatasheetReport")]
pub fn explain_datasheet(
    #[wasm_bindgen(unchecked_param_type = "Datasheet")] datasheet: JsValue,
    #[wasm_bindgen(js_name = intervalS)] interval_s: Option<f64>,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&report::explain_datasheet(&read_datasheet(&datasheet)?.0, interval_s)?))
}

/// Real oscillators' tables.
#[wasm_bindgen(js_name = describeDatasheets, unchecked_return_type = "DatasheetPreset[]")]
pub fn describe_datasheets() -> JsValue {
    to_js(DATASHEETS)
}

/// The `beta1` and `beta2`, neither negative, that best fit points of an Allan deviation. With one
/// point, the two terms are equal there.
#[wasm_bindgen(js_name = fitOscillator, unchecked_return_type = "OscillatorFit")]
pub fn fit_oscillator(
    #[wasm_bindgen(unchecked_param_type = "number[][]")] points: JsValue,
) -> Result<JsValue, JsValue> {
    let points = to_json("points", &points)?;
    Ok(to_js(&allan::fit_oscillator(&value::rows(
        "points",
        &points,
        "[tauS, adev]",
        [TAU_S, DEVIATION],
    )?)?))
}

/// The Allan deviation of a free-running node under radio dynamics, at each τ, jitter included.
#[wasm_bindgen(js_name = allanDeviation)]
pub fn allan_deviation(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(js_name = tausS, unchecked_param_type = "number[] | Float64Array")]
    taus_s: JsValue,
) -> Result<Vec<f64>, JsValue> {
    let (scenario, taus_s) = (read_scenario(&scenario)?, to_json("tausS", &taus_s)?);
    let at = |path: &str, tau_s: &Value| {
        allan::allan_deviation(&scenario, value::number(path, tau_s, TAU_S)?)
    };
    Ok(value::entries("tausS", value::list("tausS", &taus_s, "a list of numbers")?, at)?)
}

/// Typical oscillators of four kinds.
#[wasm_bindgen(js_name = describeOscillators, unchecked_return_type = "OscillatorPreset[]")]
pub fn describe_oscillators() -> JsValue {
    to_js(OSCILLATORS)
}
