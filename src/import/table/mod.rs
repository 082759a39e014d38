//! Text as rows of cells, and those as an array.
//!
//! `lines` sets comments aside, `printed` unwraps what a program printed, and `split` cuts the rest
//! at its `separator`. `trim` and `body` tell the data from what is around it. Where the user has not
//! chosen, `guess` proposes the format and `roles` the columns, which `doubts` may then refuse.

mod body;
mod brackets;
pub(super) mod doubts;
mod guess;
pub(super) mod headings;
mod lines;
mod number;
mod printed;
mod roles;
mod rows;
mod separator;
mod split;
mod trim;
pub(super) mod units;

pub(super) use body::Body;
pub(super) use lines::comment_text;
pub(super) use number::plain_number;
pub(super) use rows::{Row, Table};

use super::array::Array;
use super::formats::{adjacency, edges, matrix, positions};
use super::{Format, Job, Role, TablePreview};
use crate::error::{Error, Result, shorten};

/// How many rows the guesses about a file look at.
pub(super) const SAMPLE_ROWS: usize = 200;
/// Columns past this many have no role; a wider table is a matrix or an adjacency list.
pub(super) const MOST_COLUMNS: usize = 100;
const PREVIEW_ROWS: usize = 6;

/// Each column's role, and who settled it.
pub(super) struct Columns {
    roles: Vec<Role>,
    /// A guess must also explain the file; what the user or the format says is taken as it is.
    pub is_guess: bool,
}

impl Columns {
    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn pair(&self, first: Role, second: Role) -> Option<[usize; 2]> {
        Some([self.find(first)?, self.find(second)?])
    }

    /// The format that the user's roles call for. Without `chosen`, they must fit only one.
    fn format(&self, chosen: Option<Format>) -> Result<Format> {
        let refusal = |message: String| Err(Error::field("columns", message));
        let is_single = |role: &&Role| !matches!(role, Role::Name | Role::Unused);
        if let Some(role) = Role::ALL.iter().filter(is_single).find(|&&r| self.all(r).count() > 1) {
            return refusal(format!("Only one column can be \"{}\".", role.name()));
        }
        let has_links = self.pair(Role::From, Role::To).is_some();
        let pairs = [self.pair(Role::X, Role::Y), self.pair(Role::Latitude, Role::Longitude)];
        match (chosen, has_links, pairs.iter().flatten().count()) {
            (Some(Format::Edges), true, _) | (None, true, 0) => Ok(Format::Edges),
            (Some(Format::Positions), _, 1) | (None, false, 1) => Ok(Format::Positions),
            (Some(format @ (Format::Matrix | Format::Adjacency)), ..) => {
                refusal(format!("The columns of {} have no roles.", format.meaning()))
            }
            _ => refusal(
                "Choose one pair of columns: from and to for links, or else x and y, or latitude and longitude, for positions."
                    .into(),
            ),
        }
    }
}

/// `coordinates` are the roles of the first columns, where the file's format fixes them.
pub(super) fn read_array(
    mut table: Table,
    coordinates: Option<Vec<Role>>,
    job: &mut Job,
) -> Result<Array> {
    let array = read_rows(&mut table, coordinates, job);
    if let (Err(Error::Cell { line, .. }), Some(preview)) = (&array, &mut job.table)
        && let Some(refused) = table.rows().skip(PREVIEW_ROWS).find(|row| row.line() == *line)
    {
        preview.rows.push(shown_cells(refused, preview.rows[0].len()));
        preview.lines.push(*line);
    }
    array
}

fn read_rows(table: &mut Table, coordinates: Option<Vec<Role>>, job: &mut Job) -> Result<Array> {
    let choices = job.choices;
    let is_open = choices.columns.is_none() && coordinates.is_none();
    let may_be = |format| is_open && choices.format.is_none_or(|chosen| chosen == format);
    if choices.header == Some(false) {
        table.drop_own_header();
    }
    // Its rows differ in length, so it is looked for before any is taken for a title.
    if may_be(Format::Adjacency)
        && let Some((has_header, array)) = adjacency::read(table, job)
    {
        job.table = Some(preview(table, has_header, &[]));
        return array;
    }
    trim::drop_title_and_total(table, choices.header, &mut job.notes)?;
    if may_be(Format::Matrix) && (choices.format.is_some() || matrix::looks_like(table)) {
        let frame = matrix::Frame::of(table, choices.header);
        let has_header = frame.as_ref().is_some_and(|frame| frame.has_header);
        job.table = Some(preview(table, choices.header.unwrap_or(has_header), &[]));
        if choices.format.is_none() && !has_header && table.usual_width() <= 4 {
            let other = if table.usual_width() == 2 { Format::Edges } else { Format::Positions };
            guess::note_doubt(Format::Matrix, other, &mut job.notes);
        }
        return matrix::read(table, frame, &mut job.notes);
    }

    let body = Body::of(table, choices.header, &mut job.notes);
    let (format, mut roles) = match (&choices.columns, coordinates) {
        (Some(roles), _) => (None, roles.clone()),
        (None, Some(roles)) => (Some(Format::Positions), roles::with_names(&body, roles)),
        (None, None) => match choices.format.unwrap_or_else(|| guess::format(&body, job)) {
            Format::Positions => (Some(Format::Positions), roles::of_positions(&body)),
            _ => (Some(Format::Edges), roles::of_links(&body)),
        },
    };
    let missing = roles.iter().skip(body.width).position(|&role| role != Role::Unused);
    roles.resize(body.width, Role::Unused);
    job.table = Some(preview(body.table, body.header.is_some(), &roles));
    if let (None, Some(extra)) = (format, missing) {
        let (column, width) = (body.width + extra + 1, body.width);
        let message = format!("Column {column} is given a role, but the table has only {width}.");
        return Err(Error::field("columns", message));
    }
    let columns = Columns { roles, is_guess: is_open };
    match format.map_or_else(|| columns.format(choices.format), Ok)? {
        Format::Positions => positions::read(&body, &columns, job),
        _ => edges::read(&body, &columns, job),
    }
}

fn preview(table: &Table, header: bool, roles: &[Role]) -> TablePreview {
    let shown = table.rows().take(PREVIEW_ROWS);
    let widest = shown.clone().map(Row::width).max().unwrap_or(0);
    let width = widest.min(MOST_COLUMNS).max(roles.len());
    TablePreview {
        rows: shown.clone().map(|row| shown_cells(row, width)).collect(),
        lines: shown.map(Row::line).collect(),
        row_count: table.rows().len(),
        header,
        columns: roles.to_vec(),
    }
}

fn shown_cells(row: Row, width: usize) -> Vec<String> {
    (0..width).map(|column| shorten(row.cell(column))).collect()
}
