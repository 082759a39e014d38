//! A JSON list of records, or one record on each line, as a table whose headings are their keys.

use crate::array::Array;
use crate::decode::LineFinder;
use crate::json::{self, Members};
use crate::names::{Numbering, too_many_nodes};
use crate::text_to_table::{MOST_COLUMNS, Table, headings};
use crate::{Context, Role, table_to_array};
use common::error::{Error, Result, count_text, quote, shorten};
use common::limits;

/// Keys under which a short list is a point.
const PLACES: &str = "pos position initialposition xy xyz coords coordinates location start";
const SHORT_LIST_BYTES: usize = 500;
/// Records that each have a few of many keys would make a table far larger than their file.
const MOST_CELLS: usize = limits::INPUT_BYTES / 2;
/// Headings for the coordinates of a point, which no key can clash with.
const POINT: [&str; 3] = [" longitude", " latitude", " height"];

pub(crate) fn has_signature(members: &Members) -> bool {
    members.iter().filter(|member| json::is_list_of_objects(member.1)).count() == 1
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let (mut records, mut lines) = (Records::default(), LineFinder::new(text));
    let mut add = |_, record: &str| {
        let line = lines.of(record);
        let members = Some(record).filter(|record| record.starts_with('{')).map(json::members);
        let Some(Ok(members)) = members else {
            return Err(Error::Input(format!("Line {line} should hold a JSON record, in braces.")));
        };
        records.set_all(&members)?;
        records.end_row(line)
    };
    if json::is_list_of_objects(text) {
        json::each(text, &mut add)?;
    } else if json::is_one_on_each_line(text) {
        let mut filled = text.lines().map(str::trim).filter(|line| !line.is_empty());
        filled.try_for_each(|record| add(String::new(), record))?;
    } else {
        let mut others = Vec::new();
        for (key, value) in json::object(text)? {
            if json::is_list_of_objects(value) {
                json::each(value, &mut add)?;
            } else {
                others.push(quote(&key));
            }
        }
        context.notes.ignored("field", &others);
    }
    table_to_array::read_array(records.into_table(context), None, context)
}

/// Visits a record's cells. A short list or an object in it gives one for each of its members.
pub(super) fn flatten(
    members: &Members,
    visit: &mut dyn FnMut(&str, &str) -> Result<()>,
) -> Result<()> {
    for (key, value) in members {
        let is_list = value.starts_with('[');
        if is_list && (headings::exact_role(key).is_some() || key == "id") {
            visit(key, &json::name(value)?)?;
            continue;
        }
        let inner = if is_list && value.len() > SHORT_LIST_BYTES {
            Vec::new()
        } else {
            json::members(value)?
        };
        if inner.is_empty() || (is_list && inner.len() > 3) {
            visit(key, &json::cell(value))?;
            continue;
        }
        let axes = if headings::has_any(key, PLACES) { ["x", "y", "z"] } else { ["1", "2", "3"] };
        for (index, (part, value)) in inner.iter().enumerate() {
            let part = if is_list { axes[index] } else { part };
            visit(&format!("{} {part}", shorten(key)), &json::cell(value))?;
        }
    }
    Ok(())
}

/// Builds a table from named cells.
#[derive(Default)]
pub(super) struct Records {
    table: Table,
    keys: Numbering,
    row: Vec<String>,
    cells: usize,
    first_line: Option<usize>,
}

impl Records {
    /// For a map's points, whose coordinates are the first three columns.
    pub fn of_points() -> Self {
        let mut records = Self::default();
        POINT.iter().for_each(|key| _ = records.keys.number(key));
        records
    }

    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let column = self.keys.number(key) as usize;
        limits::check_count("The file", column as u64 + 1, MOST_COLUMNS as u32, "different keys")?;
        self.row.resize(self.row.len().max(column + 1), String::new());
        self.row[column] = value.trim().to_owned();
        Ok(())
    }

    pub fn set_all(&mut self, members: &Members) -> Result<()> {
        flatten(members, &mut |key, value| self.set(key, value))
    }

    fn end_row(&mut self, line: usize) -> Result<()> {
        self.cells += self.row.len();
        self.first_line.get_or_insert(line);
        self.table.push_row(&mut self.row.iter().map(String::as_str), line);
        self.row.clear();
        if self.cells <= MOST_CELLS && self.table.bytes() <= 2 * limits::INPUT_BYTES {
            return Ok(());
        }
        let limit = count_text(MOST_CELLS as u64);
        Err(Error::Input(format!("The records make a table over the limit of {limit} cells.")))
    }

    /// Ends a row with its longitude, its latitude and perhaps its height.
    pub fn add_point(&mut self, coordinates: &[&str], line: usize) -> Result<()> {
        if coordinates.len() < 2 {
            return Err(Error::Input(format!("The point on line {line} needs two coordinates.")));
        }
        POINT.iter().zip(coordinates).try_for_each(|(key, value)| self.set(key, value))?;
        self.end_row(line)?;
        if self.table.rows().len() > limits::NODES as usize {
            Err(too_many_nodes())
        } else {
            Ok(())
        }
    }

    fn into_table(self, context: &mut Context) -> Table {
        let headings: Vec<String> = self.keys.texts.iter().map(|key| key.trim().into()).collect();
        self.table.headed(&headings, self.first_line.unwrap_or(1), &mut context.notes)
    }

    /// `shapes` is how many lines and areas the map also has.
    pub fn read_points(
        self,
        is_geographic: bool,
        shapes: usize,
        context: &mut Context,
    ) -> Result<Array> {
        let points = self.table.rows().len();
        if points == 0 {
            return Err(Error::Input(
                "The map has no points; lines and areas are not read.".into(),
            ));
        }
        context.notes.count("Ignored", shapes, "shape", " other than points");
        let heights = self.table.rows().filter(|row| !row.cell(2).is_empty()).count();
        if heights < points {
            context.notes.count("Ignored", heights, "height", ", because other points have none");
        }
        let mut roles = if is_geographic {
            vec![Role::Longitude, Role::Latitude]
        } else {
            vec![Role::X, Role::Y]
        };
        roles.extend((heights == points).then_some(Role::Z));
        table_to_array::read_array(self.into_table(context), Some(roles), context)
    }
}
