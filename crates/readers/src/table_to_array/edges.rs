//! A list of links, between named or numbered nodes.

use super::{Columns, checks};
use crate::array::Array;
use crate::names::{self, Numbering};
use crate::text_to_table::{Body, Row, Table, headings};
use crate::weights::Weights;
use crate::{Context, Format, Role};
use common::error::{Error, Result};
use common::links::Link;

/// One name among at least this many rows of numbers is taken for a typo.
const ROWS_THAT_SET_A_PATTERN: usize = 3;

pub(super) fn read(body: &Body, columns: &Columns, context: &mut Context) -> Result<Array> {
    let Some(ends) = columns.pair(Role::From, Role::To) else {
        return Err(Error::Input(
            "The table describes nodes, but has no links or positions. It needs the columns source and target, or x and y."
                .into(),
        ));
    };
    if columns.is_guess {
        checks::check_ends_are_no_weights(body, ends)?;
        checks::check_cells_are_explained(body, ends, &mut context.notes)?;
    }
    let weight = columns.find(Role::Weight);
    let (mut spellings, mut weights) = (Numbering::default(), Weights::default());
    let mut arcs: Vec<Link> = Vec::with_capacity(body.rows().len());
    for row in body.rows() {
        let arc = arc(row, ends, &mut spellings)?;
        if weight.is_none_or(|column| weights.is_link(row.cell(column), row.number(column))) {
            arcs.push(arc);
        }
    }
    if let Some(column) = weight.filter(|_| arcs.is_empty() && body.rows().len() > 0) {
        return Err(Error::Input(format!(
            "Every weight is 0, so there are no links. If column {} holds no weights, mark it unused.",
            body.title(column)
        )));
    }
    if columns.is_guess {
        checks::check_cells_are_names(&spellings)?;
    }
    let ids = ids(body.table, &spellings.texts);
    if columns.is_guess && body.rows().len() >= ROWS_THAT_SET_A_PATTERN {
        checks::refuse_lone_name(body, ends, &spellings.texts, &ids)?;
    }

    let notes = &mut context.notes;
    let is_headed = body.header.and_then(headings::link_ends).is_some();
    if body.header.is_some()
        && ends.iter().any(|&end| headings::exact_role(body.heading(end)).is_none())
    {
        notes
            .add(format!("Columns {} were read as the two ends of each link.", body.titles(&ends)));
    }
    let names = names::merge(&spellings.texts, ids.into_iter().collect(), &mut arcs, notes);
    if body.header.is_none() && context.choices.header.is_none() {
        checks::note_possible_header(body, &arcs, names.len(), notes);
    }
    body.note_unused(&[&ends[..], weight.as_slice()].concat(), notes);
    weights.note(notes);
    let array = Array::linked(Format::Edges, names.len(), arcs, notes)?;
    let is_announced = is_headed || body.table.has_attributes || context.choices.format.is_some();
    if columns.is_guess && !is_announced && weights.zeros == 0 {
        checks::check_links_meet(&array, body, ends)?;
    }
    Ok(array.named(names::labels(names)))
}

#[inline(never)]
fn arc(row: Row, [from, to]: [usize; 2], spellings: &mut Numbering) -> Result<Link> {
    let mut end = |column| match row.cell(column) {
        "" => Err(row.refusal(column, "a node's name or number")),
        name => spellings.node(name),
    };
    Ok([end(from)?, end(to)?])
}

/// The digits of each name that is a whole number: 1, 01 and 1.0 are one node.
pub(super) fn ids(table: &Table, names: &[String]) -> Vec<Option<String>> {
    // Beside ids of plain digits, "1,000" may well be a thousand, and must not become node 1.
    let may_be_grouped =
        table.decimal_note.is_some() && names.iter().any(|name| names::is_digits(name));
    let id = |name: &String| {
        let name = names::fold(name);
        let digits = name.strip_suffix(".0").unwrap_or(&name);
        if names::is_digits(digits) {
            return Some(
                digits[..digits.len() - 1].trim_start_matches('0').to_owned()
                    + &digits[digits.len() - 1..],
            );
        }
        if may_be_grouped && (name.ends_with(",000") || name.ends_with(".000")) {
            return None;
        }
        // Past this size, different ids would round to one number. "1e5" may be hexadecimal.
        let is_exact = |number: &f64| (0.0..1e15).contains(number) && number.fract() == 0.0;
        let number =
            table.number(&name).filter(is_exact).filter(|_| name.contains(['.', ',', '+']));
        number.map(|number| (number as u64).to_string())
    };
    names.iter().map(id).collect()
}
