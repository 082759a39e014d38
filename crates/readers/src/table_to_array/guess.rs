//! Whether a table holds links or positions, when the user does not say.

use crate::names::Numbering;
use crate::notes::Notes;
use crate::text_to_table::{Body, Row, headings};
use crate::{Context, Format};

pub(super) fn note_ambiguity(format: Format, other: Format, notes: &mut Notes) {
    notes.add(format!(
        "The file can be read two ways. It was taken for {}; if it holds {}, read it as \"{}\".",
        format.meaning(),
        other.meaning(),
        other.name()
    ));
}

pub(super) fn format(body: &Body, context: &mut Context) -> Format {
    let first = body.first_column();
    let could_be_node = |column| !body.is_numeric(column) || body.is_whole(column);
    if body.table.has_attributes || body.header.and_then(headings::link_ends).is_some() {
        Format::Edges
    } else if body.header.and_then(headings::coordinates).is_some() {
        Format::Positions
    } else if (first..body.width).filter(|&column| body.is_numeric(column)).count() < 2
        || has_two_spaced_names(body)
    {
        Format::Edges
    } else if !(could_be_node(first) && could_be_node(first + 1))
        || body.is_numeric(first) != body.is_numeric(first + 1)
    {
        Format::Positions
    } else if has_links(body, first) {
        note_ambiguity(Format::Edges, Format::Positions, &mut context.notes);
        Format::Edges
    } else {
        note_ambiguity(Format::Positions, Format::Edges, &mut context.notes);
        Format::Positions
    }
}

/// Whether rows are two names that were cut at their spaces, as in "Mast 1 Mast 2".
fn has_two_spaced_names(body: &Body) -> bool {
    let middle = body.usual_width / 2;
    let is_repeated = || {
        let firsts = body.distinct(&[0]);
        body.sample().any(|row| firsts.has_name(row.cell(middle)))
    };
    body.table.is_spaced()
        && middle > 1
        && !body.is_numeric(0)
        && !body.is_numeric(middle)
        && is_repeated()
}

/// In a list of links, the same nodes come up again, and in both columns.
fn has_links(body: &Body, from: usize) -> bool {
    let (to, third, rows) = (from + 1, from + 2, body.sample().len());
    let distinct = |columns: &[usize]| {
        let mut cells = body.sample().flat_map(|row| columns.iter().map(move |&at| row.cell(at)));
        Numbering::of_names(&mut cells).len()
    };
    let (firsts, seconds, both) = (distinct(&[from]), distinct(&[to]), distinct(&[from, to]));
    if !body.is_numeric(from) || (from > 0 && both == firsts + seconds && firsts > 1 && seconds > 1)
    {
        return both < firsts + seconds;
    }
    let is_self_link = |row: &Row| row.cell(from) == row.cell(to);
    let diagonal: Vec<Option<f64>> =
        body.sample().filter(is_self_link).map(|row| row.number(third)).collect();
    // A list of every pair gives each node the same weight to itself. Heights have no such pattern.
    let mut others = body.sample().filter(|row| !is_self_link(row));
    if diagonal.len() > 1
        && diagonal.iter().all(|&weight| weight.is_some() && weight == diagonal[0])
        && others.any(|row| row.number(third) != diagonal[0])
    {
        return true;
    }
    // Points on a grid repeat their numbers too, but then many rows would be self-links.
    let is_full_grid =
        || body.distinct(&[from]).len() * body.distinct(&[to]).len() == body.rows().len();
    let is_grid = diagonal.len() > 1 && (5 * diagonal.len() > rows || is_full_grid());
    let is_level = body.is_numeric(third)
        && distinct(&[third]) == 1
        && !body.mostly(third, 1.0, |weight| weight == 1.0)
        && (!diagonal.is_empty() || body.mostly(third, 1.0, |height| height == 0.0));
    let is_chain = both <= rows + 1 && diagonal.is_empty();
    !is_grid && !is_level && (body.usual_width == third || firsts < rows || is_chain)
}
