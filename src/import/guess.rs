//! Which format a table is in, when the user does not say.

use super::columns::{self, Body, Names, is_node_number};
use super::table::{SAMPLE_ROWS, Table};
use super::{Format, matrix};

pub(super) fn format(table: &Table, notes: &mut Vec<String>) -> Format {
    let (format, other) = weigh(table);
    if let Some(other) = other {
        let meaning = |format| match format {
            Format::Edges => "a list of links",
            Format::Matrix => "an adjacency matrix",
            _ => "node positions",
        };
        notes.push(format!(
            "The file can be read two ways. It was taken for {}; if it holds {}, read it as \"{}\".",
            meaning(format), meaning(other), other.name()
        ));
    }
    format
}

/// The likeliest format, and another that the table also fits.
fn weigh(table: &Table) -> (Format, Option<Format>) {
    let body = Body::of(table);
    let is_matrix = matrix::looks_like(table);
    match body.header {
        _ if is_matrix && (body.header.is_some() || body.width > 4) => (Format::Matrix, None),
        _ if is_matrix => {
            (Format::Matrix, Some(if body.width == 2 { Format::Edges } else { Format::Positions }))
        }
        Some(header) if columns::link_ends(header).is_some() => (Format::Edges, None),
        Some(header) if columns::coordinates(header).is_some() => (Format::Positions, None),
        _ => weigh_cells(&body),
    }
}

fn weigh_cells(body: &Body) -> (Format, Option<Format>) {
    let numeric_columns = (0..body.width).filter(|&column| body.is_numeric(column)).count();
    let could_be_node =
        |column| !body.is_numeric(column) || body.mostly(column, 0.9, is_node_number);
    if numeric_columns < 2 {
        return (Format::Edges, None);
    }
    if !(could_be_node(0) && could_be_node(1)) || body.is_numeric(0) != body.is_numeric(1) {
        return (Format::Positions, None);
    }
    // In a list of links, the same nodes come up again, and in both columns.
    let sample = body.rows().take(SAMPLE_ROWS);
    let distinct = |columns: &[usize]| {
        Names::count_distinct(
            &mut sample.clone().flat_map(|row| columns.iter().map(move |&column| row.cell(column))),
        )
    };
    let (firsts, seconds, both) = (distinct(&[0]), distinct(&[1]), distinct(&[0, 1]));
    let self_links = sample.clone().filter(|row| row.cell(0) == row.cell(1)).count();
    let is_chain = both <= sample.len() + 1 && self_links == 0;
    let is_links = if body.is_numeric(0) {
        // Points on a grid repeat their numbers too, but then many rows would be self-links.
        let is_grid = self_links > 1 && 5 * self_links > sample.len();
        !is_grid && (body.width == 2 || firsts < sample.len() || is_chain)
    } else {
        both < firsts + seconds
    };
    if is_links {
        (Format::Edges, Some(Format::Positions))
    } else {
        (Format::Positions, Some(Format::Edges))
    }
}
