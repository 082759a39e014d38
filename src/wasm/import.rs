//! Users' files, for JavaScript.

use super::convert::{self, to_js};
use crate::import::Imported;
use crate::scenario::value::{self, Fields};
use common::error::Result as Checked;
use js_sys::{JSON, Reflect};
use readers::{Format, ImportChoices, RADIO_RANGE, Role, TablePreview};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type ImportFormat = "edges" | "matrix" | "positions" | "scenario" | "adjacency";

export type ColumnRole =
  "name" | "from" | "to" | "weight" | "x" | "y" | "z" | "latitude" | "longitude" | "unused";

/** What is left out goes by the file's contents. */
export interface ImportOptions {
  format?: ImportFormat;
  /** For positions, in the file's units. Left out, the least that connects the array. */
  range?: number;
  /** Whether the table's first row is a header. */
  header?: boolean;
  /** Each column's role, from the left. Columns past the end of the list are unused. */
  columns?: ColumnRole[];
  /** For a file that is not Unicode, such as "windows-1251". */
  encoding?: string;
}

/** The top of a file's table, and how it was read. */
export interface TablePreview {
  rows: string[][];
  /** The line of the file that each row is on. */
  lines: number[];
  rowCount: number;
  header: boolean;
  /** Empty for a matrix or an adjacency list. */
  columns: ColumnRole[];
}

/** What it takes to correct how a file was read. The error for a refused file has these too. */
export interface ImportClues {
  table?: TablePreview;
  /** The encoding that was used, if the file is not Unicode and does not name its own. */
  assumedEncoding?: string;
}

export interface Imported extends ImportClues {
  /** The fields of a custom topology, or a scenario file's whole scenario. */
  scenario: Scenario;
  /** The settings of a scenario file that was saved with a plan. */
  plan?: PlanSettings;
  /** What was assumed or dropped. */
  notes: string[];
  format: ImportFormat;
  /** What kind of file it is, in words, such as "GraphML" or "a table". */
  fileType: string;
  /** For positions: the range used, the least that connects, and one that links every pair. `unit` is theirs, such as "km". */
  range?: { used: number; least: number; leastRoundedUp: number; most: number; inMetres: boolean; unit?: string };
}

/** An error has `holds` if its file belongs to the other reader, `readNetwork` or `readDatasheet`. */
export interface MisplacedFile {
  holds?: "array" | "datasheet";
}

/** At least one of the two tables has rows. */
export interface DatasheetRows {
  /** In order of offset. */
  phaseNoise: [offsetHz: number, dBcPerHz: number][];
  allan: [tauS: number, adev: number][];
  /** The oscillator's frequency, where the file states it. */
  nominalHz?: number;
  /** What was assumed or dropped. */
  notes: string[];
}

export interface AllanRows {
  /** Averaging times in seconds, each with its Allan deviation. */
  rows: [tauS: number, adev: number][];
  /** What was assumed or dropped. */
  notes: string[];
}
"#;

/// Reads links, an adjacency matrix or list, node positions or a scenario from a file's contents.
#[wasm_bindgen(js_name = readNetwork, unchecked_return_type = "Imported")]
pub fn read_network(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer | string")] bytes: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let choices = read_choices(&convert::options("options", &options)?)?;
    let report = crate::import::read_network_with(&convert::bytes(&bytes)?, &choices);
    let outcome = report.imported.map_err(JsValue::from).and_then(imported_js);

    let (Ok(holder) | Err(holder)) = &outcome;
    let table = report.table.map(|table| to_js(&table_json(table)));
    for (name, clue) in
        [("table", table), ("assumedEncoding", report.assumed_encoding.map(JsValue::from))]
    {
        if let Some(clue) = clue {
            Reflect::set(holder, &name.into(), &clue)?;
        }
    }
    outcome
}

/// A custom array as CSV, of its links or its positions, that `readNetwork` reads back the same.
#[wasm_bindgen(js_name = writeNetwork)]
pub fn write_network(
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "\"edges\" | \"positions\"")] format: JsValue,
) -> Result<String, JsValue> {
    let chosen =
        value::choice("format", &convert::to_json("format", &format)?, &["edges", "positions"])?;
    let format = [Format::Edges, Format::Positions][chosen];
    Ok(crate::import::write_network(&super::read_scenario(&scenario)?, format)?)
}

/// Reads a table of phase noise, one of Allan deviations, or one of each, as typed, pasted or saved.
#[wasm_bindgen(js_name = readDatasheet, unchecked_return_type = "DatasheetRows")]
pub fn read_datasheet(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer | string")] bytes: JsValue,
) -> Result<JsValue, JsValue> {
    let read = crate::import::read_datasheet(&convert::bytes(&bytes)?)?;
    let mut rows =
        json!({"phaseNoise": read.phase_noise, "allan": read.allan, "notes": read.notes});
    if let Some(nominal_hz) = read.nominal_hz {
        rows["nominalHz"] = nominal_hz.into();
    }
    Ok(to_js(&rows))
}

/// Reads rows of averaging time and Allan deviation from a datasheet's table or a measurement.
#[wasm_bindgen(js_name = readAllanRows, unchecked_return_type = "AllanRows")]
pub fn read_allan_rows(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer | string")] bytes: JsValue,
) -> Result<JsValue, JsValue> {
    let read = crate::import::read_allan_rows(&convert::bytes(&bytes)?)?;
    Ok(to_js(&json!({"rows": read.rows, "notes": read.notes})))
}

/// A file's text, in any encoding that an array's may have.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Result<String, JsValue> {
    Ok(readers::read_text(bytes)?)
}

fn read_choices(options: &Value) -> Checked<ImportChoices> {
    let names = ["format", "range", "header", "columns", "encoding"];
    let given = Fields::of_argument("the import's options", options, &names)?;
    let formats: Vec<&str> = Format::ALL.iter().map(|format| format.name()).collect();
    let roles: Vec<&str> = Role::ALL.iter().map(|role| role.name()).collect();
    let format = |name| Ok(Format::ALL[value::choice("format", name, &formats)?]);
    let header = |flag: &Value| {
        flag.as_bool().ok_or_else(|| value::mismatch("header", flag, "true or false"))
    };
    let role = |path: &str, name: &Value| Ok(Role::ALL[value::choice(path, name, &roles)?]);
    let columns =
        |list| value::entries("columns", value::list("columns", list, "a list of roles")?, role);
    let encoding = |name: &Value| {
        name.as_str().map(str::to_owned).ok_or_else(|| value::mismatch("encoding", name, "text"))
    };
    let mut choices = ImportChoices::default();
    choices.format = given.get("format").map::<Checked<_>, _>(format).transpose()?;
    choices.range = given.optional_number("range", RADIO_RANGE)?;
    choices.header = given.get("header").map(header).transpose()?;
    choices.columns = given.get("columns").map(columns).transpose()?;
    choices.encoding = given.get("encoding").map(encoding).transpose()?;
    Ok(choices)
}

fn imported_js(imported: Imported) -> Result<JsValue, JsValue> {
    let Imported { mut scenario, plan, notes, format, file_type, range } = imported;
    let mut result = json!({"notes": notes, "format": format.name(), "fileType": file_type});
    if let Some(range) = range {
        result["range"] = json!(range);
    }
    if let Some(settings) = plan {
        result["plan"] = settings.to_value();
    }
    if format == Format::Scenario {
        result["scenario"] = scenario.to_value();
        return Ok(to_js(&result));
    }
    // A million links cross several times faster as text than one number at a time.
    let links = serde_json::to_string(&scenario.links.take()).unwrap_throw();
    let mut fields = Value::from(scenario.bulk_fields());
    (fields["topology"], fields["nodes"]) = ("custom".into(), scenario.nodes.into());
    if let Some(unit_m) = scenario.unit_m {
        fields["unitM"] = unit_m.into();
    }
    let (result, array) = (to_js(&result), to_js(&fields));
    Reflect::set(&array, &"links".into(), &JSON::parse(&links)?)?;
    Reflect::set(&result, &"scenario".into(), &array)?;
    Ok(result)
}

fn table_json(table: TablePreview) -> Value {
    let TablePreview { rows, lines, row_count, header, columns, .. } = table;
    let columns: Vec<&str> = columns.iter().map(|role| role.name()).collect();
    json!({"rows": rows, "lines": lines, "rowCount": row_count, "header": header, "columns": columns})
}
