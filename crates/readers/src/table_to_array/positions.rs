//! Node positions, linked wherever two are within radio range.

use super::{Columns, checks};
use crate::array::{Array, check_node_count};
use crate::names::{self, Numbering};
use crate::notes::Notes;
use crate::text_to_table::{Body, Row, headings, units};
use crate::{Context, Role, length_unit, plane};
use common::error::{Error, Result};
use common::range::COORDINATE;
use common::range::Range;
use common::spatial::Point;

const GEOGRAPHIC: [Range; 3] =
    [Range::between(-90.0, 90.0), Range::between(-360.0, 360.0), COORDINATE];

pub(super) fn read(body: &Body, columns: &Columns, context: &mut Context) -> Result<Array> {
    // Too many rows are refused only once they are known to be nodes.
    check_node_count(body.rows().len().min(2))?;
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
    let labels = labels(body, &named_by, columns.is_guess, &mut context.notes)?;
    check_node_count(body.rows().len())?;

    let titles = body.titles(&axes);
    context.notes.add(match (is_geographic, axes.len()) {
        (true, 2) => format!("Columns {titles} were read as latitude and longitude, and converted to metres."),
        (true, _) => format!("Columns {titles} were read as latitude, longitude and height, and converted to metres."),
        (_, 2) => format!("Columns {titles} were read as x and y."),
        _ => format!("Columns {titles} were read as x, y and z. Links go by distance in 3-D; the drawing shows the best-fitting plane."),
    });
    let notes = &mut context.notes;
    let unit_m = if is_geographic {
        Some(1.0)
    } else {
        length_unit::of_table(body, pair, &context.titles, notes)
    };
    let scales = scales(body, &axes, is_geographic, unit_m, notes)?;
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
        notes.add(
            "The coordinates could be degrees. If so, mark the columns as latitude and longitude.",
        );
    }
    body.note_unused(&[axes, named_by].concat(), notes);
    Ok(Array::in_range(&points, is_geographic, unit_m, context.choices.range, notes)?.named(labels))
}

/// What brings each axis to degrees, or to the layout's unit of length.
fn scales(
    body: &Body,
    axes: &[usize],
    is_geographic: bool,
    unit_m: Option<f64>,
    notes: &mut Notes,
) -> Result<Vec<f64>> {
    let scale = |(axis, &column): (usize, &usize)| {
        if axis == 2 || !is_geographic {
            return length_unit::scale(body, column, unit_m, notes);
        }
        let scale = body.unit(column, units::degrees).unwrap_or(1.0);
        if scale != 1.0 {
            notes.add(format!("Column {} was converted to degrees.", body.title(column)));
        }
        Ok(scale)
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

/// Within the range of degrees, and close together far from the origin, as one site is.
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
    let labels = body.joined(columns);
    if is_guess {
        checks::check_names_name_nodes(body, columns, &labels)?;
    }
    checks::note_tracks(body, columns, notes);
    let given = labels.iter().map(String::as_str).filter(|label| !label.is_empty());
    let repeats = given.clone().count() - Numbering::of_names(&mut given.clone()).len();
    notes.count("Kept", repeats, "node", " with the same name as an earlier one");
    if repeats == 0 {
        names::note_near_matches(&labels, notes);
    }
    Ok(labels.iter().any(|label| !label.is_empty()).then_some(labels))
}
