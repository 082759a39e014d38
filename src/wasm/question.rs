//! What the page and the command need to know of a plan's question before it is answered.

use super::convert::{self, to_js};
use super::read_scenario;
use crate::plan::{LinkBudget, MOTIONS, PlanOptions, Question, range};
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** What a plan is told beside its scenario. */
export interface PlanSettings extends PlanOptions {
  /** The ids to plan. Left out: Relay, Flood, Leader, KF-DFPC, DFPC and the rules that the scenario runs. */
  planned?: string[];
  /** How far the radios reach. Given, it links the scenario's positions anew. */
  rangeM?: number;
  /** A preset's id, `own` for the tables below, or `scene` for the scenario's own figures. */
  oscillator?: string;
  phaseNoise?: number[][];
  nominalHz?: number;
  allan?: number[][];
  /** Given, the SNR is worked out from it. */
  powerDbm?: number;
  /** Default 6 dB. */
  noiseFigureDb?: number;
  /** `still`, `indoors`, `wind`, or `own` for the scenario's own sway. */
  motion?: string;
}

/** All that a plan is asked. */
export type Question<Rule extends string = RuleName> = Scenario<Rule> & { plan?: PlanSettings };
";

pub(super) fn read_question(question: &JsValue) -> Result<Question, JsValue> {
    Ok(Question::from_value(&convert::options("question", question)?)?)
}

/// What a question comes to, even while it has no answer. `unused` says why a field has no effect.
#[wasm_bindgen(
    js_name = describeQuestion,
    unchecked_return_type = "{ oscillator: string, unused: Record<string, string> }"
)]
pub fn describe_question(
    #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
) -> Result<JsValue, JsValue> {
    let (question, mut unused) = (read_question(&question)?, json!({}));
    for (fields, reason) in question.unused()? {
        fields.iter().for_each(|&field| unused[field] = reason.into());
    }
    Ok(to_js(&json!({"oscillator": question.oscillator_id(), "unused": unused})))
}

/// Throws as `answerQuestion` would. It gives the scenario that is planned and, with a power, the
/// length of the median link.
#[wasm_bindgen(js_name = checkQuestion, unchecked_return_type = "{ array: FullScenario, lengthM: number | null }")]
pub fn check_question(
    #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
) -> Result<JsValue, JsValue> {
    let posed = read_question(&question)?.pose()?;
    let length_m = posed.budget.map(|link| link.length_m);
    Ok(to_js(&json!({"array": posed.array.to_value(), "lengthM": length_m})))
}

/// What a question takes where its settings are left out.
#[wasm_bindgen(js_name = usualPlanSettings, unchecked_return_type = "Required<PlanOptions> & { noiseFigureDb: number }")]
pub fn usual_plan_settings() -> JsValue {
    let mut settings = json!(PlanOptions::default());
    settings["noiseFigureDb"] = LinkBudget::USUAL_NOISE_FIGURE_DB.into();
    to_js(&settings)
}

/// Radios at rest, and drones that hover.
#[wasm_bindgen(js_name = describeMotions, unchecked_return_type = "MotionPreset[]")]
pub fn describe_motions() -> JsValue {
    to_js(MOTIONS)
}

/// An array's size and ranges, if it has positions.
#[wasm_bindgen(js_name = arrayLengths, unchecked_return_type = "ArrayLengths | null")]
pub fn array_lengths(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&range::lengths(&read_scenario(&scenario)?)))
}

/// The links that a range gives an array's positions.
#[wasm_bindgen(js_name = linksWithin, unchecked_return_type = "number[][]")]
pub fn links_within(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(js_name = rangeM)] range_m: f64,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&range::links_within(&read_scenario(&scenario)?, range_m)?))
}
