//! Reads users' files: the layout of an array, or an oscillator's tables. Bytes go in, and plain data
//! comes out. Programs use these readers through the `phase-consensus` crate.
//!
//! `decode` turns bytes into text, and `signature` names the file's format. That format's file in
//! `formats/` then gives an [`Array`], unless `unsupported` has refused it. Text with no signature is
//! cut into rows and cells by `text_to_table`, and `table_to_array` works out what they mean.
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
mod length_unit;
mod names;
mod notes;
mod plane;
mod signature;
mod table_to_array;
mod text_to_table;
mod unicode;
mod unsupported;
mod weights;

pub use array::{Array, RangeUsed};
pub use choices::{Format, ImportChoices, ImportOptions, RADIO_RANGE, Role, TablePreview};
pub use datasheet::{AllanRows, DatasheetRows, read_datasheet};
pub use formats::own_csv::write_array;
pub use plane::Layout;

use common::error::{Contents, Error, Result};
use common::limits;
use formats::{casa, geojson, graphml, kml, matrix_market, node_link, own_csv, records};
use notes::{Notes, counted};
use signature::Signature;
use text_to_table::{Table, headings};

/// What an array's file holds.
#[derive(Debug, Clone, PartialEq)]
pub enum Data {
    /// Nodes and links.
    Array(Array),
    /// JSON in the caller's own format, which is left for the caller to read.
    OwnJson(String),
}

/// What was understood of an array's file.
#[derive(Debug, Clone, PartialEq)]
pub struct Found {
    /// What it holds.
    pub data: Data,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
    /// What kind of file it is, in words, such as "GraphML" or "a table".
    pub file_type: &'static str,
}

/// The outcome of reading an array's file, with what a user needs in order to correct it.
#[derive(Debug, Clone, PartialEq)]
pub struct Report {
    /// What was understood, or why the file was refused.
    pub found: Result<Found>,
    /// The file's table, if it holds one. It is there for a refused file too.
    pub table: Option<TablePreview>,
    /// The encoding that was used, if the file is neither UTF-8 nor marked with its own.
    pub assumed_encoding: Option<String>,
}

/// Reads links, an adjacency matrix or list, or node positions from a file's bytes. A JSON object
/// is the caller's own if it has the keys in `own_keys`.
pub fn read_array(bytes: &[u8], choices: &ImportChoices, own_keys: &[&str]) -> Report {
    let mut context = Context {
        choices,
        notes: Notes::default(),
        titles: Vec::new(),
        table: None,
        assumed_encoding: None,
    };
    let found = context.read(bytes, own_keys);
    Report { found, table: context.table, assumed_encoding: context.assumed_encoding }
}

/// The text of any other file of a user's, decoded as an array's is.
pub fn read_text(bytes: &[u8]) -> Result<String> {
    Ok(decode::characters(bytes, None, &mut Notes::default())?.text)
}

impl Data {
    /// How the file gives it.
    pub fn format(&self) -> Format {
        if let Self::Array(array) = self { array.format } else { Format::Scenario }
    }
}

impl Report {
    /// For `bytes` that [`read_datasheet`] has refused: the error that sends the user to the reader of
    /// arrays, if that is where they belong.
    pub fn misplaced_array(&self, bytes: &[u8]) -> Option<Error> {
        let found = self.found.as_ref().ok()?;
        // Almost any numbers pass for an array, so a faulty table of the right shape keeps its refusal.
        if let (Data::Array(array), Some(table)) = (&found.data, &self.table)
            && found.file_type == Signature::Table.name()
            && !(table.header && table.rows[0].iter().any(|it| headings::exact_role(it).is_some()))
        {
            let is_pair = table.rows[0].len() == 2 && array.format == Format::Positions;
            let text = decode::text(bytes, None, &mut Notes::default()).ok()?.text;
            if is_pair || array.nodes < 3 || datasheet::has_signs_of_oscillator(&text) {
                return None;
            }
        }
        let holds = found.data.format().meaning();
        let message = format!("The file holds {holds}, not an oscillator's table.");
        Some(Error::Misplaced { holds: Contents::Array, message })
    }
}

/// What the user chose for one file, and what there is to tell them about it.
struct Context<'a> {
    choices: &'a ImportChoices,
    notes: Notes,
    /// Text that may state the unit of length.
    titles: Vec<String>,
    table: Option<TablePreview>,
    assumed_encoding: Option<String>,
}

impl Context<'_> {
    fn read(&mut self, bytes: &[u8], own_keys: &[&str]) -> Result<Found> {
        limits::check_bytes("The file", bytes.len())?;
        RADIO_RANGE.check("range", self.choices.range.unwrap_or(0.0))?;
        let decoded = decode::text(bytes, self.choices.encoding.as_deref(), &mut self.notes)?;
        self.assumed_encoding = decoded.assumed_encoding;
        let text = decoded.text.as_str();
        let signature = signature::of(text, self.choices.format, own_keys);
        if matches!(signature, Ok(Signature::Table) | Err(_))
            && (&self.choices.format, &self.choices.columns) == (&None, &None)
            && datasheet::is_of_oscillator(text)
        {
            let message = "The file is an oscillator's table, not an array. If it holds positions after all, head its columns x and y.";
            return Err(Error::Misplaced { holds: Contents::Datasheet, message: message.into() });
        }
        let signature = signature?;
        let is_table = matches!(signature, Signature::Table | Signature::Casa);
        self.titles = length_unit::titles(text, is_table);
        let array = match signature {
            Signature::OwnJson => return Ok(self.finish(signature, Data::OwnJson(decoded.text))),
            Signature::Casa => casa::read(text, self),
            Signature::OwnCsv => own_csv::read(text, self),
            Signature::GeoJson => geojson::read(text, self),
            Signature::GraphMl => graphml::read(text, self),
            Signature::Kml => kml::read(text, self),
            Signature::MatrixMarket => matrix_market::read(text, self),
            Signature::NodeLink => node_link::read(text, self),
            Signature::Records => records::read(text, self),
            Signature::Table => {
                table_to_array::read_array(Table::read(text, &mut self.notes)?, None, self)
            }
        }?;
        if self.choices.range.is_some() && array.range.is_none() {
            self.notes.add("The range was not used, because the file lists its own links.");
        }
        if let parts @ 2.. = array.parts() {
            let parts = counted(parts, "separate part");
            self.notes
                .add(format!("The network is in {parts}, which cannot agree with each other."));
        }
        Ok(self.finish(signature, Data::Array(array)))
    }

    fn finish(&mut self, signature: Signature, data: Data) -> Found {
        let ImportChoices { format: chosen, header, columns, .. } = self.choices;
        let is_overruled = chosen.is_some_and(|chosen| chosen != data.format())
            || (self.table.is_none() && (header.is_some() || columns.is_some()));
        if is_overruled {
            self.notes.add("The choice of format or columns was not used: the file has its own.");
        }
        Found { data, notes: std::mem::take(&mut self.notes.0), file_type: signature.name() }
    }
}
