//! Plans for JavaScript.

use super::convert::{self, to_js, to_json, whole};
use super::question::read_question;
use super::read_scenario;
use crate::plan::{self, LinkBudget, PlanOptions, Schedule, ScheduleFigures, Strongest};
use crate::scenario::value::{self, Fields};
use crate::scenario::{ITERATION, Scenario};
use serde::Serialize;
use serde_json::{Value, json};
use std::fmt::Display;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** The schedule with which one algorithm delivers the most power. */
export type Strongest = ScheduleFigures & { scenario: FullScenario<string>; netLossDb: number; spread99Deg: number };

/** One algorithm at its edge: the schedule with the least airtime that holds the threshold. */
export type Schedule = ScheduleFigures & { scenario: FullScenario<string>; strongest: Strongest; reason?: undefined };

/**
 * `recommended` has the least net loss and `best` the least airtime, among those that locked every time. A `reason`
 * says what to change. The fields from `curve` to `schedule` are of the recommended one.
 */
export interface Plan<Rule extends string = RuleName> {
  slots: number;
  recommended?: AlgorithmId | Rule;
  best?: AlgorithmId | Rule;
  plans: Record<AlgorithmId | Rule, Schedule | { reason: string; cause: Reason; scenario?: undefined; strongest?: undefined }>;
  curve?: CurvePoint[];
  margin?: Margin;
  whatIf?: (WhatIf & { sentence: string })[];
  schedule?: FirmwareSchedule;
  cautions?: (PlanCaution & { sentence: string })[];
  assumptions?: (Assumption & { sentence: string })[];
}
";

fn with_sentence(typed: &impl Serialize, sentence: &impl Display) -> Value {
    let mut fields = json!(typed);
    fields["sentence"] = sentence.to_string().into();
    fields
}

fn schedule_to_json(Schedule { scenario, figures, strongest }: &Schedule) -> Value {
    let timed = |scenario: &Scenario, figures: &ScheduleFigures| {
        let mut fields = json!(figures);
        fields["scenario"] = scenario.to_value();
        fields
    };
    let mut edge = timed(scenario, figures);
    let Strongest { scenario, figures, net_loss_db, spread99_deg } = strongest;
    edge["strongest"] = timed(scenario, figures);
    edge["strongest"]["netLossDb"] = json!(net_loss_db);
    edge["strongest"]["spread99Deg"] = json!(spread99_deg);
    edge
}

/// Parts that are not there, or not yet, are left out.
fn plan_to_js(plan: &plan::Plan) -> JsValue {
    let mut result = json!({"slots": plan.slots, "plans": {}});
    for (id, schedule) in plan.schedules() {
        result["plans"][id] = schedule_to_json(schedule);
    }
    for (id, reason) in &plan.reasons {
        result["plans"][id] = json!({"reason": reason.to_string(), "cause": reason});
    }
    let parts = [
        ("recommended", json!(plan.recommended().map(|(id, _)| id))),
        ("best", json!(plan.best())),
        ("curve", json!(plan.curve)),
        ("margin", json!(plan.margin)),
        ("whatIf", plan.what_if.iter().map(|it| with_sentence(it, &it.change)).collect()),
        ("schedule", json!(plan.schedule)),
    ];
    for (name, part) in parts.into_iter().filter(|it| !it.1.is_null() && it.1 != json!([])) {
        result[name] = part;
    }
    if !plan.assumptions.is_empty() {
        result["cautions"] = plan.cautions.iter().map(|it| with_sentence(it, it)).collect();
        result["assumptions"] = plan.assumptions.iter().map(|it| with_sentence(it, it)).collect();
    }
    to_js(&result)
}

/// `plan` or `answerQuestion` in slices, for a caller that must stay responsive.
#[wasm_bindgen]
pub struct Planner(plan::Planner);

#[wasm_bindgen]
impl Planner {
    /// Checks the scenario and the options, and runs nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
    ) -> Result<Planner, JsValue> {
        let options = convert::options("options", &options)?;
        let given =
            Fields::of_argument("the plan's options", &options, &["messageS", "processingS"])?;
        let options = PlanOptions::read(&given)?;
        Ok(Self(plan::Planner::new(read_scenario(&scenario)?, options)?))
    }

    /// Checks the question, and runs nothing yet.
    #[wasm_bindgen(js_name = forQuestion)]
    pub fn for_question(
        #[wasm_bindgen(unchecked_param_type = "Question<string>")] question: JsValue,
    ) -> Result<Planner, JsValue> {
        Ok(Self(plan::Planner::for_question(&read_question(&question)?)?))
    }

    /// Runs at most this many iterations, and says whether the plan is whole.
    pub fn work(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] iterations: JsValue,
    ) -> Result<bool, JsValue> {
        Ok(self.0.work(whole("iterations", &iterations, ITERATION)?))
    }

    /// Whether every algorithm is planned. Only `curve`, `margin` and `whatIf` are then to come.
    #[wasm_bindgen(js_name = hasEverySchedule)]
    pub fn has_every_schedule(&self) -> bool {
        self.0.has_every_schedule()
    }

    /// As much of the plan as is done.
    #[wasm_bindgen(unchecked_return_type = "Plan<RuleName>")]
    pub fn plan(&self) -> JsValue {
        plan_to_js(self.0.plan())
    }
}

/// Plans each of the scenario's algorithms, with the scenario's own oscillator, SNR and sway.
#[wasm_bindgen(unchecked_return_type = "Plan<RuleName>")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(plan_to_js(&Planner::new(scenario, options)?.0.finish()))
}

/// The plan that the page and the command give, such as for a scenario file that was saved from Plan.
#[wasm_bindgen(js_name = answerQuestion, unchecked_return_type = "Plan<RuleName>")]
pub fn answer_question(
    #[wasm_bindgen(unchecked_param_type = "Question<RuleName>")] question: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(plan_to_js(&read_question(&question)?.answer()?))
}

/// A plan's `recommended` and `best`, for algorithms that were planned one by one.
#[wasm_bindgen(js_name = choosePlans, unchecked_return_type = "Pick<Plan, 'recommended' | 'best'>")]
pub fn choose_plans(
    #[wasm_bindgen(unchecked_param_type = "Record<string, object>")] figures: JsValue,
) -> Result<JsValue, JsValue> {
    let figures = to_json("figures", &figures)?;
    let entries = || Ok::<_, JsValue>(value::object("figures", &figures)?.iter());
    let is_sure = |it: &Value| it["locked"] == it["trials"];
    let recommended = plan::recommended_of(entries()?.filter_map(|(id, it)| {
        let it = &it["strongest"];
        Some((id.as_str(), it["netLossDb"].as_f64()?, it["rounds"].as_u64()? as u32, is_sure(it)))
    }));
    let edges =
        entries()?.filter_map(|(id, it)| Some((id.as_str(), it["airtime"].as_f64()?, is_sure(it))));
    let chosen = [("recommended", recommended), ("best", plan::best_of(edges))];
    Ok(to_js(&Value::from_iter(chosen.into_iter().filter_map(|(name, id)| Some((name, id?))))))
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct LinkSnr {
    snr_db: f64,
    length_m: f64,
}

/// The SNR of the scenario's median link in free space, and that link's length in metres.
#[wasm_bindgen(js_name = linkSnr, unchecked_return_type = "LinkSnr")]
pub fn link_snr(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "LinkBudget")] budget: JsValue,
) -> Result<JsValue, JsValue> {
    let budget = to_json("budget", &budget)?;
    let given = Fields::of_argument("a link budget", &budget, &["powerDbm", "noiseFigureDb"])?;
    let budget = LinkBudget {
        power_dbm: given.number("powerDbm", LinkBudget::POWER)?,
        noise_figure_db: given.number("noiseFigureDb", LinkBudget::NOISE_FIGURE)?,
    };
    let (snr_db, length_m) = plan::link_snr_db(&read_scenario(&scenario)?, budget)?;
    Ok(to_js(&LinkSnr { snr_db, length_m }))
}
