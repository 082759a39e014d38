//! Users' files as networks.
//!
//! `decode` turns bytes into text, and `signature` names the file's format. That format's file in
//! `formats/` then gives an `Array`, unless `foreign` has refused it. Text with no signature is a
//! `table`, whose columns get roles that the user may correct.
//!
//! A browser optimizes a wasm function only between calls. So the work on one row is kept out of
//! line, where a large file soon has it optimized.

mod array;
mod choices;
mod declared;
mod decode;
mod foreign;
mod formats;
mod json;
mod names;
mod notes;
mod plane;
mod signature;
mod table;
mod unicode;
mod weights;
mod xml;

pub use array::RangeUsed;
pub use choices::{Format, ImportChoices, ImportOptions, Role, TablePreview};
pub use formats::allan::{AllanRows, read_allan_rows};
pub use formats::exported::write_network;

use crate::error::Result;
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
    let mut job = Job { choices, notes: Notes::default(), table: None, assumed_encoding: None };
    let imported = job.run(bytes);
    Reading { imported, table: job.table, assumed_encoding: job.assumed_encoding }
}

/// One reading of one file: what the user chose, and what there is to tell them.
struct Job<'a> {
    choices: &'a ImportChoices,
    notes: Notes,
    table: Option<TablePreview>,
    assumed_encoding: Option<String>,
}

impl Job<'_> {
    fn run(&mut self, bytes: &[u8]) -> Result<Imported> {
        limits::check_bytes("The file", bytes.len())?;
        ImportOptions::RANGE.check("range", self.choices.range.unwrap_or(0.0))?;
        let decoded = decode::text(bytes, self.choices.encoding.as_deref(), &mut self.notes)?;
        self.assumed_encoding = decoded.assumed_encoding;
        let text = decoded.text.as_str();
        let signature = signature::of(text, self.choices.format)?;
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
            Signature::Table => table::read_array(Table::read(text, &mut self.notes)?, None, self),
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
