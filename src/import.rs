//! Users' files as scenarios. The `readers` crate does the reading, and this turns its plain data
//! into a checked [`Scenario`].

use crate::graph::Topology;
use crate::plan::PlanSettings;
use crate::scenario::{FIELDS, Scenario, json};
use common::error::{Error, Result, quote};
use readers::{
    AllanRows, Array, Data, DatasheetRows, Format, Found, ImportChoices, ImportOptions, Layout,
    RangeUsed, Report, TablePreview,
};

/// What was understood.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// A custom topology with default settings, or the file's own scenario.
    pub scenario: Scenario,
    /// The settings of a scenario file that was saved with a plan.
    pub plan: Option<PlanSettings>,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
    /// How the file was read.
    pub format: Format,
    /// What kind of file it is, in words, such as "GraphML" or "a table".
    pub file_type: &'static str,
    /// For positions that were linked by distance.
    pub range: Option<RangeUsed>,
}

/// The outcome of reading a file, with what a user needs in order to correct it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ImportReport {
    /// The network, or why the file was refused.
    pub imported: Result<Imported>,
    /// The file's table, if it holds one. It is there for a refused file too.
    pub table: Option<TablePreview>,
    /// The encoding that was used, if the file is neither UTF-8 nor marked with its own.
    pub assumed_encoding: Option<String>,
}

/// Reads links, an adjacency matrix or list, node positions or a scenario from a file's bytes.
pub fn read_network(bytes: &[u8], options: ImportOptions) -> Result<Imported> {
    read_network_with(bytes, &options.into()).imported
}

/// As [`read_network`], with a say in how a table is read.
///
/// ```
/// use phase_consensus::{ImportChoices, Role, read_network_with};
///
/// let mut choices = ImportChoices::default();
/// choices.header = Some(true);
/// choices.columns = Some(vec![Role::Unused, Role::From, Role::To]);
/// let imported = read_network_with(b"day,a,b\nMon,mast,roof", &choices).imported?;
/// assert_eq!(imported.scenario.labels.unwrap(), ["mast", "roof"]);
/// # Ok::<(), phase_consensus::Error>(())
/// ```
pub fn read_network_with(bytes: &[u8], choices: &ImportChoices) -> ImportReport {
    let Report { found, table, assumed_encoding } = read_array(bytes, choices);
    ImportReport { imported: found.and_then(to_imported), table, assumed_encoding }
}

fn read_array(bytes: &[u8], choices: &ImportChoices) -> Report {
    let own_keys = FIELDS.iter().map(|field| field.name).chain([json::PLAN_KEY]);
    readers::read_array(bytes, choices, &Vec::from_iter(own_keys))
}

fn to_imported(Found { data, notes, file_type }: Found) -> Result<Imported> {
    let format = data.format();
    let (scenario, plan, range) = match data {
        Data::OwnJson(text) => {
            let fields = json::parse("The scenario", &text)?;
            let scenario = Scenario::from_value(&fields)?;
            (scenario, fields.get(json::PLAN_KEY).map(PlanSettings::from_value).transpose()?, None)
        }
        Data::Array(Array { nodes, links, labels, layout, range, .. }) => {
            let (topology, nodes, links) = (Topology::Custom, nodes as u32, Some(links));
            let mut scenario = Scenario { topology, nodes, links, labels, ..Scenario::default() };
            if let Some(Layout { positions, heights, unit_m }) = layout {
                scenario = Scenario { positions: Some(positions), heights, unit_m, ..scenario };
            }
            scenario.check()?;
            (scenario, None, range)
        }
    };
    Ok(Imported { scenario, plan, notes, format, file_type, range })
}

/// A custom array as CSV that [`read_network`] reads back as the same array. `format` is
/// [`Format::Edges`] or [`Format::Positions`].
pub fn write_network(scenario: &Scenario, format: Format) -> Result<String> {
    scenario.check()?;
    if scenario.topology != Topology::Custom {
        let topology = quote(Topology::NAMES[scenario.topology as usize]);
        return Err(Error::value("topology", &topology, "\"custom\" to be written as an array"));
    }
    readers::write_array(&Array {
        format,
        nodes: scenario.nodes as usize,
        links: scenario.links.clone().unwrap_or_default(),
        labels: scenario.labels.clone(),
        layout: scenario.positions.clone().map(|positions| Layout {
            positions,
            heights: scenario.heights.clone(),
            unit_m: scenario.unit_m,
        }),
        range: None,
    })
}

/// Reads a table of phase noise, one of Allan deviations, or one of each, as typed, pasted or saved.
///
/// ```
/// let rows = phase_consensus::read_datasheet("−127 dBc/Hz @ 1 kHz offset".as_bytes())?;
/// assert_eq!(rows.phase_noise, [[1e3, -127.0]]);
/// # Ok::<(), phase_consensus::Error>(())
/// ```
pub fn read_datasheet(bytes: &[u8]) -> Result<DatasheetRows> {
    readers::read_datasheet(bytes).map_err(|refusal| {
        let report = read_array(bytes, &ImportChoices::default());
        let misplaced = report.misplaced_array(bytes);
        // The user is sent to `read_network` only with a file that it would take.
        misplaced.filter(|_| report.found.and_then(to_imported).is_ok()).unwrap_or(refusal)
    })
}

/// As [`read_datasheet`], for Allan deviations alone.
pub fn read_allan_rows(bytes: &[u8]) -> Result<AllanRows> {
    read_datasheet(bytes)?.try_into()
}
