//! Plans for JavaScript.

use super::convert::{self, to_js, to_json, whole};
use super::read_scenario;
use crate::plan::{self, LinkBudget, PlanOptions, Schedule, ScheduleFigures};
use crate::scenario::ITERATION;
use crate::scenario::value::{self, Fields};
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** How one algorithm should be run. */
export type Schedule = ScheduleFigures & { scenario: FullScenario<string>; reason?: undefined };

/** `best` has the least airtime among those that locked every time. A `reason` says what to change. */
export interface Plan<Rule extends string = RuleName> {
  slots: number;
  best?: AlgorithmId | Rule;
  plans: Record<AlgorithmId | Rule, Schedule | { reason: string; scenario?: undefined }>;
}
";

fn plan_to_js(plan: &plan::Plan) -> JsValue {
    let entry = |found: &Result<Schedule, String>| match found {
        Ok(Schedule { scenario, figures }) => {
            let mut entry = json!(figures as &ScheduleFigures);
            entry["scenario"] = scenario.to_value();
            entry
        }
        Err(reason) => json!({"reason": reason}),
    };
    let plans = BTreeMap::from_iter(plan.plans.iter().map(|(id, found)| (id, entry(found))));
    let mut result = json!({"slots": plan.slots, "plans": plans});
    if let Some(best) = plan.best() {
        result["best"] = best.into();
    }
    to_js(&result)
}

/// `plan` in slices, for a caller that must stay responsive.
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
        let (options, usual) = (convert::options("options", &options)?, PlanOptions::default());
        let given =
            Fields::of_argument("the plan's options", &options, &["messageS", "processingS"])?;
        let duration = |name| given.optional_number(name, PlanOptions::DURATION);
        let options = PlanOptions {
            message_s: duration("messageS")?.unwrap_or(usual.message_s),
            processing_s: duration("processingS")?.unwrap_or(usual.processing_s),
        };
        Ok(Self(plan::Planner::new(read_scenario(&scenario)?, options)?))
    }

    /// Runs at most this many iterations, and says whether every algorithm is planned.
    pub fn work(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] iterations: JsValue,
    ) -> Result<bool, JsValue> {
        Ok(self.0.work(whole("iterations", &iterations, ITERATION)?))
    }

    /// The algorithms that are planned so far.
    #[wasm_bindgen(unchecked_return_type = "Plan<RuleName>")]
    pub fn plan(&self) -> JsValue {
        plan_to_js(self.0.plan())
    }
}

/// For each of the scenario's algorithms, the interval and pilot with the least airtime that hold `thresholdDeg`.
#[wasm_bindgen(unchecked_return_type = "Plan<RuleName>")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let mut planner = Planner::new(scenario, options)?;
    while !planner.0.work(u32::MAX) {}
    Ok(planner.plan())
}

/// A plan's `best`, for algorithms that were planned one by one.
#[wasm_bindgen(js_name = bestPlan)]
pub fn best_plan(
    #[wasm_bindgen(unchecked_param_type = "Record<string, Partial<ScheduleFigures>>")]
    figures: JsValue,
) -> Result<Option<String>, JsValue> {
    let figures = to_json("figures", &figures)?;
    let entry = |it: &Value| Some((it["airtime"].as_f64()?, it["locked"] == it["trials"]));
    let entries = value::object("figures", &figures)?.iter();
    let entries = entries
        .filter_map(|(id, it)| entry(it).map(|(airtime, is_sure)| (id.as_str(), airtime, is_sure)));
    Ok(plan::best_of(entries).map(str::to_owned))
}

/// What `plan` takes where its options are left out.
#[wasm_bindgen(js_name = usualPlanOptions, unchecked_return_type = "Required<PlanOptions>")]
pub fn usual_plan_options() -> JsValue {
    to_js(&PlanOptions::default())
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
