//! Users' files, for JavaScript.

use super::convert::{self, to_js};
use crate::import::{self, Format, ImportOptions};
use crate::scenario::value::{self, Fields};
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type ImportFormat = "edges" | "matrix" | "positions" | "scenario";

export interface ImportOptions {
  /** Left out, it goes by the file's contents. */
  format?: ImportFormat;
  /** For positions, in the file's units. Left out, the least that connects the array. */
  range?: number;
}

export interface Imported {
  /** The fields of a custom topology, or a scenario file's whole scenario. */
  scenario: Scenario;
  /** What was assumed or dropped. */
  notes: string[];
  format: ImportFormat;
  /** For positions: the range used, the least that connects, and one that links every pair. */
  range?: { used: number; least: number; leastRoundedUp: number; most: number; inMetres: boolean };
}
"#;

/// Reads an edge list, an adjacency matrix, node positions or a scenario from a file's contents.
#[wasm_bindgen(js_name = readNetwork, unchecked_return_type = "Imported")]
pub fn read_network(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer | string")] bytes: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let options = convert::options("options", &options)?;
    let given = Fields::of_argument("the import's options", &options, &["format", "range"])?;
    let names: Vec<&str> = Format::ALL.iter().map(|format| format.name()).collect();
    let options = ImportOptions {
        format: given
            .get("format")
            .map(|name| value::choice("format", name, &names))
            .transpose()?
            .map(|index| Format::ALL[index]),
        range: given.optional_number("range", ImportOptions::RANGE)?,
    };
    let imported = import::read_network(&convert::bytes(&bytes)?, options)?;
    let mut result = json!({"notes": imported.notes, "format": imported.format.name()});
    result["scenario"] = if imported.format == Format::Scenario {
        imported.scenario.to_value()
    } else {
        let mut array = serde_json::Value::from(imported.scenario.bulk_fields());
        (array["topology"], array["nodes"]) = ("custom".into(), imported.scenario.nodes.into());
        array
    };
    if let Some(range) = imported.range {
        result["range"] = json!(range);
    }
    Ok(to_js(&result))
}
