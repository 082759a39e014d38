//! Users' files: their arrays, and their oscillators' tables.
//!
//! `decode` turns bytes into text, and `signature` names the file's format. That format's file in
//! `formats/` then gives an `Array`, unless `unsupported` has refused it. Text with no signature is a
//! `table`, which `tabular` reads as an array, with roles for its columns that the user may correct.
//! `datasheet` reads an oscillator's tables instead, and neither reader takes the other's files.
//!
//! A browser optimizes a wasm function only between calls. So the work on one row is kept out of
//! line, where a large file soon has it optimized.

mod array;
mod choices;
mod datasheet;
mod decode;
mod formats;
mod json;
mod names;
mod notes;
mod plane;
mod signature;
mod table;
mod tabular;
mod unicode;
mod unsupported;
mod weights;

pub use array::RangeUsed;
pub use choices::{Format, ImportChoices, ImportOptions, Role, TablePreview};
pub use datasheet::DatasheetRows;
pub use formats::exported::write_network;

use crate::error::{Contents, Error, Result};
use crate::limits;
use crate::scenario::Scenario;
use formats::{casa, exported, geojson, graphml, kml, matrix_market, node_link, records};
use notes::Notes;
use signature::Signature;
use table::Table;

/// What was understood.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// A custom topology with default settings, or the file's own scenario.
    pub scenario: Scenario,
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
pub struct Reading {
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
pub fn read_network_with(bytes: &[u8], choices: &ImportChoices) -> Reading {
    let mut context =
        Context { choices, notes: Notes::default(), table: None, assumed_encoding: None };
    let imported = context.run(bytes);
    Reading { imported, table: context.table, assumed_encoding: context.assumed_encoding }
}

/// Reads a table of phase noise, one of Allan deviations, or one of each, as typed, pasted or saved.
///
/// ```
/// let rows = phase_consensus::read_datasheet("−127 dBc/Hz @ 1 kHz offset".as_bytes())?;
/// assert_eq!(rows.phase_noise, [[1e3, -127.0]]);
/// # Ok::<(), phase_consensus::Error>(())
/// ```
pub fn read_datasheet(bytes: &[u8]) -> Result<DatasheetRows> {
    limits::check_bytes("The file", bytes.len())?;
    let mut notes = Notes::default();
    let text = decode::text(bytes, None, &mut notes)?.text;
    datasheet::read(&text, notes).map_err(|error| {
        let Reading { imported: Ok(array), table, .. } =
            read_network_with(bytes, &Default::default())
        else {
            return error;
        };
        // Almost any numbers pass for an array, so a faulty table of the right shape keeps its refusal.
        let could_be_datasheet = table.is_some_and(|table| {
            let is_pair = table.rows[0].len() == 2 && array.format == Format::Positions;
            let has_named_roles = table.header
                && table.rows[0]
                    .iter()
                    .any(|heading| table::headings::exact_role(heading).is_some());
            array.file_type == Signature::Table.name()
                && !has_named_roles
                && (is_pair || array.scenario.nodes < 3 || datasheet::has_small_fractions(&text))
        });
        if could_be_datasheet {
            return error;
        }
        let message =
            format!("The file holds {}, not an oscillator's table.", array.format.meaning());
        Error::Misplaced { holds: Contents::Array, message }
    })
}

/// What was understood of a table of Allan deviations.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct AllanRows {
    /// Averaging times in seconds, each with its deviation, in the file's order.
    pub rows: Vec<[f64; 2]>,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
}

/// As [`read_datasheet`], for Allan deviations alone.
pub fn read_allan_rows(bytes: &[u8]) -> Result<AllanRows> {
    let DatasheetRows { allan, phase_noise, notes, .. } = read_datasheet(bytes)?;
    if allan.is_empty() {
        return Err(Error::Input("The table gives phase noise, not the Allan deviation.".into()));
    }
    let mut notes = Notes(notes);
    notes.count("Ignored", phase_noise.len(), "row", " of phase noise");
    Ok(AllanRows { rows: allan, notes: notes.0 })
}

/// Any other file of a user's as text, decoded as an array's is.
#[cfg(feature = "wasm")]
pub(crate) fn decode_file(bytes: &[u8]) -> Result<String> {
    Ok(decode::characters(bytes, None, &mut Notes::default())?.text)
}

/// One reading of one file: what the user chose, and what there is to tell them.
struct Context<'a> {
    choices: &'a ImportChoices,
    notes: Notes,
    table: Option<TablePreview>,
    assumed_encoding: Option<String>,
}

impl Context<'_> {
    fn run(&mut self, bytes: &[u8]) -> Result<Imported> {
        limits::check_bytes("The file", bytes.len())?;
        ImportOptions::RANGE.check("range", self.choices.range.unwrap_or(0.0))?;
        let decoded = decode::text(bytes, self.choices.encoding.as_deref(), &mut self.notes)?;
        self.assumed_encoding = decoded.assumed_encoding;
        let text = decoded.text.as_str();
        let signature = signature::of(text, self.choices.format);
        if matches!(signature, Ok(Signature::Table) | Err(_))
            && (&self.choices.format, &self.choices.columns) == (&None, &None)
            && datasheet::is_of_oscillator(text)
        {
            let message = "The file is an oscillator's table, not an array. If it holds positions after all, head its columns x and y.";
            return Err(Error::Misplaced { holds: Contents::Datasheet, message: message.into() });
        }
        let signature = signature?;
        let array = match signature {
            Signature::Scenario => {
                return Ok(self.finish(signature, Format::Scenario, Scenario::from_json(text)?));
            }
            Signature::Casa => casa::read(text, self),
            Signature::Exported => exported::read(text, self),
            Signature::GeoJson => geojson::read(text, self),
            Signature::GraphMl => graphml::read(text, self),
            Signature::Kml => kml::read(text, self),
            Signature::MatrixMarket => matrix_market::read(text, self),
            Signature::NodeLink => node_link::read(text, self),
            Signature::Records => records::read(text, self),
            Signature::Table => {
                tabular::read_array(Table::read(text, &mut self.notes)?, None, self)
            }
        }?;
        let (format, range) = (array.format, array.range);
        if self.choices.range.is_some() && range.is_none() {
            self.notes.add("The range was not used, because the file lists its own links.");
        }
        let scenario = array.into_scenario(&mut self.notes)?;
        Ok(Imported { range, ..self.finish(signature, format, scenario) })
    }

    fn finish(&mut self, signature: Signature, format: Format, scenario: Scenario) -> Imported {
        let ImportChoices { format: chosen, header, columns, .. } = self.choices;
        let is_overruled = chosen.is_some_and(|chosen| chosen != format)
            || (self.table.is_none() && (header.is_some() || columns.is_some()));
        if is_overruled {
            self.notes.add("The choice of format or columns was not used: the file has its own.");
        }
        let notes = std::mem::take(&mut self.notes.0);
        Imported { scenario, notes, format, file_type: signature.name(), range: None }
    }
}
