//! Node positions, linked wherever two are within radio range.

use crate::error::{Error, Result, count_text, quote};
use crate::graph::spatial::Point;
use crate::import::array::{Array, check_node_count};
use crate::import::names::{self, Numbering};
use crate::import::notes::Notes;
use crate::import::table::{Body, Columns, Row, headings, units};
use crate::import::{Job, Role, plane};
use crate::limits;
use crate::scenario::{COORDINATE, Range};

const GEOGRAPHIC: [Range; 3] =
    [Range::between(-90.0, 90.0), Range::between(-360.0, 360.0), COORDINATE];

pub(in crate::import) fn roles(body: &Body) -> Vec<Role> {
    let found = body.header.and_then(headings::coordinates).unwrap_or_else(|| {
        unheaded_coordinates(body).into_iter().zip([Role::X, Role::Y, Role::Z]).collect()
    });
    let mut roles = vec![Role::Unused; body.width];
    for (column, role) in found {
        let is_blank = role == Role::Z && body.rows().all(|row| row.cell(column).is_empty());
        roles[column] = if is_blank { Role::Unused } else { role };
    }
    with_names(body, roles)
}

/// Two or three columns of numbers, or none if it is not clear which.
fn unheaded_coordinates(body: &Body) -> Vec<usize> {
    let is_candidate =
        |&column: &usize| body.is_numeric(column) && !headings::is_detail(body.heading(column));
    let mut columns: Vec<usize> = (body.first_column()..body.width).filter(is_candidate).collect();
    // Dishes come in few sizes, and their names may follow: `x y z diameter name`.
    let is_diameter = |columns: &[usize]| {
        let Some(&column) = columns.get(3).filter(|&&column| column == columns[0] + 3) else {
            return false;
        };
        let sizes = body.distinct(&[column]).len();
        let has_names_after = column + 1 < body.usual_width
            && (!body.is_numeric(column + 1) || is_numbering(body, column + 1));
        body.mostly(column, 1.0, |size| (0.0..1e3).contains(&size))
            && (sizes == 1 || 3 * sizes <= body.rows().len() || has_names_after)
            && columns.len() <= 5
    };
    if let [first, _, _, ..] = columns[..] {
        let is_named_before = first > body.first_column()
            && columns.len() == 3
            && (body.distinct(&[first - 1]).len() > 1 || body.is_whole(first + 1));
        let is_named_after =
            columns.len() > 3 && body.usual_width > first + 4 && is_diameter(&columns);
        let is_x = is_named_before
            || (body.first_column() > 0 && columns.len() == 3)
            || (is_named_after && !body.counts_up(first));
        if is_numbering(body, first) && !is_x {
            columns.remove(0);
        }
    }
    if is_diameter(&columns) {
        columns.truncate(3);
    }
    // Beside an id and a label, columns of whole numbers under unknown headings are counts.
    let is_counts = body.header.is_some_and(|header| headings::describes_nodes(header, 0))
        && columns.iter().all(|&column| body.mostly(column, 1.0, |number| number.fract() == 0.0));
    if (2..=3).contains(&columns.len()) && !is_counts { columns } else { Vec::new() }
}

/// Whether the column gives each node a number of its own. "30.0" is a measure, unless it counts.
fn is_numbering(body: &Body, column: usize) -> bool {
    let is_plain = body.sample().any(|row| names::is_digits(row.cell(column)));
    body.is_whole(column)
        && (is_plain || body.counts_up(column))
        && body.distinct(&[column]).len() == body.rows().len().min(limits::NODES as usize)
}

/// Adds as few text columns as tell the nodes apart, or else a column that numbers them.
pub(in crate::import) fn with_names(body: &Body, mut roles: Vec<Role>) -> Vec<Role> {
    roles.resize(body.width, Role::Unused);
    let rows = body.rows().len();
    if rows > limits::NODES as usize {
        return roles;
    }
    let free: Vec<usize> =
        (0..body.width).filter(|&column| roles[column] == Role::Unused).collect();
    let headed = body.header.and_then(headings::name).filter(|column| free.contains(column));
    let is_text = |&column: &usize| {
        let filled = body.sample().filter(|row| !row.cell(column).is_empty()).count();
        Some(column) != headed && !body.is_numeric(column) && 2 * filled > body.sample().len()
    };
    let (mut chosen, mut distinct) = (Vec::new(), 0);
    for column in headed.into_iter().chain(free.iter().copied().filter(is_text)).take(8) {
        let joined = joined(body, &[&chosen[..], &[column]].concat());
        let count = Numbering::of_names(&mut joined.iter().map(String::as_str)).len();
        if count > distinct {
            chosen.push(column);
            distinct = count;
        }
    }
    let last_coordinate = roles.iter().rposition(|&role| role != Role::Unused).unwrap_or(0);
    let is_id = |&column: &usize| {
        let (heading, is_diameter) = (body.heading(column), column == last_coordinate + 1);
        let is_called_id =
            headings::is_id(heading) || column < last_coordinate && !headings::is_detail(heading);
        is_numbering(body, column)
            && (is_called_id || body.counts_up(column) || (heading.is_empty() && !is_diameter))
    };
    // A column of kinds, such as "dipole", names nothing. As a row's first word it is refused later.
    let is_kinds = 2 * distinct <= rows && distinct < rows;
    if is_kinds && let Some(id) = free.iter().copied().find(is_id) {
        chosen.retain(|&column| body.header.is_none() && column + 1 == id);
        chosen.push(id);
    } else if is_kinds {
        chosen.retain(|&column| {
            Some(column) == headed
                || (column == 0 && body.header.is_none())
                || (distinct > 1 && !headings::is_detail(body.heading(column)))
        });
    }
    chosen.into_iter().for_each(|column| roles[column] = Role::Name);
    roles
}

fn joined(body: &Body, columns: &[usize]) -> Vec<String> {
    let name = |row: Row| {
        let cells = columns.iter().map(|&column| row.cell(column)).filter(|cell| !cell.is_empty());
        cells.collect::<Vec<_>>().join(" ")
    };
    body.rows().map(name).collect()
}

pub(in crate::import) fn read(body: &Body, columns: &Columns, job: &mut Job) -> Result<Array> {
    check_node_count(body.rows().len())?;
    let geographic = columns.pair(Role::Latitude, Role::Longitude);
    let Some(pair) = columns.pair(Role::X, Role::Y).or(geographic) else {
        let count = (0..body.width).filter(|&column| body.is_numeric(column)).count();
        return Err(Error::Input(format!(
            "The table has no links, and it is not clear which of its {count} columns of numbers are positions. Choose them, or head them x, y and z, or latitude and longitude."
        )));
    };
    let is_geographic = geographic == Some(pair);
    let axes: Vec<usize> = pair.into_iter().chain(columns.find(Role::Z)).collect();
    let mut named_by: Vec<usize> = columns.all(Role::Name).collect();
    let headed = body.header.and_then(headings::name);
    if let Some(place) = named_by.iter().position(|&column| Some(column) == headed) {
        named_by[..=place].rotate_right(1);
    }
    let labels = labels(body, &named_by, columns.is_guess, &mut job.notes)?;

    let titles = body.titles(&axes);
    job.notes.add(match (is_geographic, axes.len()) {
        (true, 2) => format!("Columns {titles} were read as latitude and longitude, and converted to metres."),
        (true, _) => format!("Columns {titles} were read as latitude, longitude and height, and converted to metres."),
        (_, 2) => format!("Columns {titles} were read as x and y."),
        _ => format!("Columns {titles} were read as x, y and z. Links go by distance in 3-D; the drawing shows the best-fitting plane."),
    });
    let scales = scales(body, &axes, is_geographic, &mut job.notes);
    let mut points = Vec::new();
    for row in body.rows() {
        // An extra cell has shifted the others, often through a decimal comma between commas.
        if columns.is_guess && row.width() > body.most_cells() {
            return Err(row.refusal(body.most_cells(), "the end of the row"));
        }
        points.push(point(row, &axes, &scales, is_geographic)?);
    }
    if columns.is_guess
        && body.header.and_then(headings::coordinates).is_none()
        && could_be_degrees(&points)
    {
        job.notes.add(
            "The coordinates could be degrees. If so, mark the columns as latitude and longitude.",
        );
    }
    body.note_unused(&[axes, named_by].concat(), &mut job.notes);
    Ok(Array::in_range(&points, is_geographic, job.choices.range, &mut job.notes)?.named(labels))
}

/// What brings each axis to degrees and metres, or to the unit of x.
fn scales(body: &Body, axes: &[usize], is_geographic: bool, notes: &mut Notes) -> Vec<f64> {
    let common_m = if is_geographic { Some(1.0) } else { body.unit(axes[0], units::metres) };
    let scale = |(axis, &column): (usize, &usize)| {
        let (scale, unit) = match (is_geographic, axis) {
            (true, 0 | 1) => (body.unit(column, units::degrees), "degrees"),
            _ => (
                body.unit(column, units::metres).zip(common_m).map(|(own, common)| own / common),
                if is_geographic { "metres" } else { "the unit of x" },
            ),
        };
        if scale.is_some_and(|scale| scale != 1.0) {
            notes.add(format!("Column {} was converted to {unit}.", body.title(column)));
        }
        scale.unwrap_or(1.0)
    };
    axes.iter().enumerate().map(scale).collect()
}

fn point(row: Row, axes: &[usize], scales: &[f64], is_geographic: bool) -> Result<Point> {
    let mut point = [0.0; 3];
    for (axis, &column) in axes.iter().enumerate() {
        let range = if is_geographic { GEOGRAPHIC[axis] } else { COORDINATE };
        point[axis] = match row.number(column).map(|number| number * scales[axis]) {
            Some(number) if range.contains(number) => number,
            Some(_) => return Err(row.refusal(column, &range.describe())),
            None if axis == 2 => {
                let advice = "To go without heights, mark this column unused.";
                return Err(row.advised_refusal(column, "a number", advice));
            }
            None if is_geographic => return Err(row.refusal(column, "a number of decimal degrees")),
            None => return Err(row.refusal(column, "a number")),
        };
    }
    Ok(if is_geographic { plane::earth_centred_m(point) } else { point })
}

/// Within the range of degrees, and huddled far from the origin as the places of one site are.
fn could_be_degrees(points: &[Point]) -> bool {
    let [x, y, _] = points[0];
    let is_near = |at: &Point| (at[0] - x).abs() < 0.5 && (at[1] - y).abs() < 0.5;
    (5.0..=180.0).contains(&x.abs().max(y.abs())) && points.iter().all(is_near)
}

fn labels(
    body: &Body,
    columns: &[usize],
    is_guess: bool,
    notes: &mut Notes,
) -> Result<Option<Vec<String>>> {
    let labels = joined(body, columns);
    if let Some((name, count)) = names::shared_by_most(&labels).filter(|_| is_guess) {
        return Err(Error::Input(format!(
            "Read as positions, {} of the {} rows would be nodes named {}, so column {} holds no names. Keep only the rows of one kind, and choose the columns.",
            count_text(count as u64),
            count_text(labels.len() as u64),
            quote(name),
            body.titles(columns)
        )));
    }
    let given = labels.iter().map(String::as_str).filter(|label| !label.is_empty());
    let repeats = given.clone().count() - Numbering::of_names(&mut given.clone()).len();
    notes.count("Kept", repeats, "node", " with the same name as an earlier one");
    if repeats == 0 {
        names::note_near_matches(&labels, notes);
    }
    Ok(labels.iter().any(|label| !label.is_empty()).then_some(labels))
}
