//! Node positions, linked wherever two are within radio range.

use super::columns::{self, Body, Coordinates, Names, is_node_number};
use super::table::{Row, Table};
use super::{Array, RangeUsed, check_node_count, counted, plane};
use crate::error::{Error, Result, count_text, number_text};
use crate::graph::spatial::{self, Point};
use crate::limits;
use crate::scenario::{COORDINATE, Range};

const GEOGRAPHIC: [Range; 3] =
    [Range::between(-90.0, 90.0), Range::between(-360.0, 360.0), COORDINATE];

pub(super) fn read(table: &Table, range: Option<f64>, notes: &mut Vec<String>) -> Result<Array> {
    let body = Body::of(table);
    check_node_count(body.rows().len())?;
    let coordinates = body
        .header
        .and_then(columns::coordinates)
        .map_or_else(|| unheaded_coordinates(&body), Ok)?;
    let points =
        body.rows().map(|row| point(row, &coordinates, &body)).collect::<Result<Vec<Point>>>()?;
    let titles: Vec<String> =
        coordinates.columns.iter().map(|&column| body.title(column)).collect();
    let Coordinates { is_geographic, columns: mut used } = coordinates;
    notes.push(match (is_geographic, titles.len(), titles.join(", ")) {
        (true, _, titles) => format!("Columns {titles} were read as latitude and longitude in degrees, and converted to metres."),
        (_, 2, titles) => format!("Columns {titles} were read as x and y."),
        (_, _, titles) => format!("Columns {titles} were read as x, y and z. Links go by distance in 3-D; the drawing shows the best-fitting plane."),
    });
    let labels = labels(&body, &mut used, notes);
    body.note_unused(&used, notes);

    let tree = spatial::spanning_tree(&points);
    let least = tree.iter().map(|&link| spatial::length(&points, link)).fold(0.0, f64::max);
    let most = 2.0
        * (0..points.len() as u32)
            .map(|node| spatial::length(&points, [0, node]))
            .fold(0.0, f64::max);
    let (used, typeable) = (range.unwrap_or(least), crate::math::decimal::round_up(least));
    if range.is_none() {
        notes.push(format!(
            "The range is {}, the least that connects the array.",
            number_text(typeable)
        ));
    }
    let links: Vec<_> =
        spatial::pairs_within(&points, used).take(limits::LINKS as usize + 1).collect();
    if links.len() > limits::LINKS as usize {
        let allowed =
            format!("shorter, to stay within the limit of {} links", count_text(limits::LINKS));
        return Err(Error::value("range", &number_text(used), &allowed));
    }
    Ok(Array {
        nodes: points.len(),
        links,
        labels,
        positions: Some(plane::flatten(&points, is_geographic)),
        range: Some(RangeUsed {
            used,
            least,
            least_rounded_up: typeable,
            most,
            in_metres: is_geographic,
        }),
    })
}

fn unheaded_coordinates(body: &Body) -> Result<Coordinates> {
    let mut columns: Vec<usize> =
        (0..body.width).filter(|&column| body.is_numeric(column)).collect();
    if columns.len() > 2 && is_node_numbering(body, &columns) {
        columns.remove(0);
    }
    match columns.len() {
        2 | 3 => Ok(Coordinates { columns, is_geographic: false }),
        count => Err(Error::Input(format!(
            "Positions need two or three columns of numbers, but the file has {count}. Head the coordinates x, y and z, or latitude and longitude."
        ))),
    }
}

/// Whether the first numeric column numbers the nodes, as in `id x y`, rather than being x.
fn is_node_numbering(body: &Body, numeric: &[usize]) -> bool {
    let first = numeric[0];
    let is_distinct =
        Names::count_distinct(&mut body.rows().map(|row| row.cell(first))) == body.rows().len();
    let is_named_already = first > 0 && numeric.len() == 3;
    body.mostly(first, 0.9, is_node_number) && is_distinct && !is_named_already
}

fn point(row: Row, coordinates: &Coordinates, body: &Body) -> Result<Point> {
    // An extra cell has shifted the others, often through a decimal comma in a comma-separated row.
    let width = body.header.map_or(0, Row::width).max(body.width);
    if row.width() > width {
        return Err(row.refusal(width, "the end of the row"));
    }
    let mut point = [0.0; 3];
    for (axis, &column) in coordinates.columns.iter().enumerate() {
        let range = if coordinates.is_geographic { GEOGRAPHIC[axis] } else { COORDINATE };
        let expected =
            || if row.number(column).is_some() { range.describe() } else { "a number".to_owned() };
        point[axis] = row
            .number(column)
            .filter(|&number| range.contains(number))
            .ok_or_else(|| row.refusal(column, &expected()))?;
    }
    Ok(if coordinates.is_geographic { plane::earth_centred_m(point) } else { point })
}

/// Names from as few text columns as tell the nodes apart, or else from a numbering column.
/// Adds the columns that it takes to `used`.
fn labels(body: &Body, used: &mut Vec<usize>, notes: &mut Vec<String>) -> Option<Vec<String>> {
    let headed = body.header.and_then(columns::name);
    let free = (0..body.width).filter(|column| !used.contains(column));
    let is_text = |&column: &usize| Some(column) != headed && !body.is_numeric(column);
    let mut candidates: Vec<usize> = free
        .clone()
        .filter(|&column| Some(column) == headed)
        .chain(free.clone().filter(is_text))
        .collect();
    if candidates.is_empty() {
        candidates.push(free.clone().find(|&column| body.mostly(column, 0.9, is_node_number))?);
    }
    let mut labels = vec![String::new(); body.rows().len()];
    let mut repeats = labels.len();
    for column in candidates {
        let join = |(label, row): (&String, Row)| {
            format!("{label} {}", row.cell(column)).trim().to_owned()
        };
        let longer: Vec<String> = labels.iter().zip(body.rows()).map(join).collect();
        let left = longer.len() - Names::count_distinct(&mut longer.iter().map(String::as_str));
        if left < repeats {
            (labels, repeats) = (longer, left);
            used.push(column);
        }
    }
    if repeats > 0 {
        notes.push(format!(
            "Kept {} with the same name as an earlier one.",
            counted(repeats, "node")
        ));
    }
    labels.iter().any(|label| !label.is_empty()).then_some(labels)
}
