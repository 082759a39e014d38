//! The TypeScript types of a scenario, from the field table and the list of algorithms. Those of
//! results are derived from their Rust types.

use crate::algorithms;
use crate::graph::Topology;
use crate::scenario::{FIELDS, Kind, Scenario};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const ACTIONS: &str = r#"
/** Something that happens to every algorithm's array alike. */
export type Action =
  | { kind: "cut" | "link"; a: number; b: number }
  | { kind: "fail" | "join"; node: number }
  | { kind: "kick"; node: number; phaseRad?: number; frequencyHz?: number };

/** An action that happens after iteration `at` is read, and before the next. */
export type ScenarioEvent = Action & { at: number };
"#;

fn one_of(names: &[&str]) -> String {
    names.iter().map(|name| format!("\"{name}\"")).collect::<Vec<_>>().join(" | ")
}

/// For the build, which adds these declarations to the others.
#[wasm_bindgen(js_name = scenarioTypes)]
pub fn scenario_types() -> String {
    let usual = Scenario::default();
    let mut fields = String::new();
    for field in FIELDS {
        let kind = match field.kind {
            Kind::Version | Kind::Number { .. } => "number".to_owned(),
            Kind::Choice { names, .. } => one_of(names),
            Kind::Noise => "boolean".to_owned(),
            Kind::Algorithms => "(AlgorithmId | Uninferred<Rule>)[]".to_owned(),
            Kind::Bulk(shape) => shape.typescript.to_owned(),
        };
        let mark = if field.simple_value(&usual).is_some() { "" } else { "?" };
        fields += &format!("  /** {} */\n  {}{mark}: {kind};\n", field.help, field.name);
    }
    let (ids, topologies) = (one_of(&algorithms::ids()), one_of(Topology::NAMES));
    format!(
        "export type AlgorithmId = {ids} | RuleName;

/** The names of a scenario's rules. */
type RuleName = string & {{}};

/** Keeps `algorithms` from adding to the rules' names, as `NoInfer` does in newer TypeScript. */
type Uninferred<Rule> = [Rule][Rule extends unknown ? 0 : never];

export type Topology = {topologies};

/** A scenario with its defaults filled in. */
export interface FullScenario<Rule extends string = RuleName> {{
{fields}}}

/** Fixes a run completely. Every field is optional. */
export type Scenario<Rule extends string = RuleName> = Partial<FullScenario<Rule>>;

/** Holds the algorithms that the scenario runs. */
export type TrialResults<Rule extends string = RuleName> = Record<AlgorithmId | Rule, TrialSummary>;
"
    )
}
