//! A table as an array: links, an adjacency list or matrix, or positions.
//!
//! Where the user has not chosen, `guess` proposes the format and `roles` the columns, which `checks`
//! may then refuse.

mod adjacency;
mod checks;
mod edges;
mod guess;
mod matrix;
mod positions;
mod roles;

use super::array::Array;
use super::text_to_table::{Body, MOST_COLUMNS, Row, Table, trim};
use super::{Context, Format, Role, TablePreview};
use common::error::{Error, Result, shorten};

const PREVIEW_ROWS: usize = 6;

/// Each column's role, and who settled it.
struct Columns {
    roles: Vec<Role>,
    /// A guess must also explain the file; what the user or the format says is taken as it is.
    is_guess: bool,
}

impl Columns {
    fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    fn find(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    fn pair(&self, first: Role, second: Role) -> Option<[usize; 2]> {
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
    context: &mut Context,
) -> Result<Array> {
    let array = read_rows(&mut table, coordinates, context);
    if let (Err(Error::Cell { line, .. }), Some(preview)) = (&array, &mut context.table)
        && let Some(refused) = table.rows().skip(PREVIEW_ROWS).find(|row| row.line() == *line)
    {
        preview.rows.push(shown_cells(refused, preview.rows[0].len()));
        preview.lines.push(*line);
    }
    array
}

fn read_rows(
    table: &mut Table,
    coordinates: Option<Vec<Role>>,
    context: &mut Context,
) -> Result<Array> {
    let choices = context.choices;
    let is_open = choices.columns.is_none() && coordinates.is_none();
    let may_be = |format| is_open && choices.format.is_none_or(|chosen| chosen == format);
    if choices.header == Some(false) {
        table.drop_own_header();
    }
    // Its rows differ in length, so it is looked for before any is taken for a title.
    if may_be(Format::Adjacency)
        && let Some((has_header, array)) = adjacency::read(table, context)
    {
        context.table = Some(preview(table, has_header, &[]));
        return array;
    }
    trim::drop_title_and_total(table, choices.header, &mut context.notes)?;
    if may_be(Format::Matrix) && (choices.format.is_some() || matrix::looks_like(table)) {
        let layout = matrix::Layout::of(table, choices.header);
        let has_header = layout.as_ref().is_some_and(|layout| layout.has_header);
        context.table = Some(preview(table, choices.header.unwrap_or(has_header), &[]));
        if choices.format.is_none() && !has_header && table.usual_width() <= 4 {
            let other = if table.usual_width() == 2 { Format::Edges } else { Format::Positions };
            guess::note_ambiguity(Format::Matrix, other, &mut context.notes);
        }
        return matrix::read(table, layout, &mut context.notes);
    }

    let body = Body::of(table, choices.header, &mut context.notes);
    let (format, mut roles) = match (&choices.columns, coordinates) {
        (Some(roles), _) => (None, roles.clone()),
        (None, Some(roles)) => (Some(Format::Positions), roles::with_names(&body, roles)),
        (None, None) => match choices.format.unwrap_or_else(|| guess::format(&body, context)) {
            Format::Positions => (Some(Format::Positions), roles::of_positions(&body)),
            _ => (Some(Format::Edges), roles::of_links(&body)),
        },
    };
    let missing = roles.iter().skip(body.width).position(|&role| role != Role::Unused);
    roles.resize(body.width, Role::Unused);
    context.table = Some(preview(body.table, body.header.is_some(), &roles));
    if let (None, Some(extra)) = (format, missing) {
        let (column, width) = (body.width + extra + 1, body.width);
        let message = format!("Column {column} is given a role, but the table has only {width}.");
        return Err(Error::field("columns", message));
    }
    let columns = Columns { roles, is_guess: is_open };
    match format.map_or_else(|| columns.format(choices.format), Ok)? {
        Format::Positions => positions::read(&body, &columns, context),
        _ => edges::read(&body, &columns, context),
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
