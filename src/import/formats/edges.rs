//! A list of links, between named or numbered nodes.

use crate::error::{Error, Result};
use crate::graph::Link;
use crate::import::array::Array;
use crate::import::names::{self, Numbering};
use crate::import::table::{Body, Columns, Row, Table, doubts, headings};
use crate::import::weights::Weights;
use crate::import::{Format, Job, Role};

/// One name among at least this many rows of numbers is taken for a slip.
const ROWS_THAT_SET_A_PATTERN: usize = 3;

pub(in crate::import) fn read(body: &Body, columns: &Columns, job: &mut Job) -> Result<Array> {
    let Some(ends) = columns.pair(Role::From, Role::To) else {
        return Err(Error::Input(
            "The table describes nodes, but has no links or positions. It needs the columns source and target, or x and y."
                .into(),
        ));
    };
    if columns.is_guess {
        doubts::check_cells_are_explained(body, ends, &mut job.notes)?;
    }
    let weight = columns.find(Role::Weight);
    let (mut spellings, mut weights) = (Numbering::default(), Weights::default());
    let mut arrows: Vec<Link> = Vec::with_capacity(body.rows().len());
    for row in body.rows() {
        let arrow = arrow(row, ends, &mut spellings)?;
        if weight.is_none_or(|column| weights.is_link(row.cell(column), row.number(column))) {
            arrows.push(arrow);
        }
    }
    if let Some(column) = weight.filter(|_| arrows.is_empty() && body.rows().len() > 0) {
        return Err(Error::Input(format!(
            "Every weight is 0, so there are no links. If column {} holds no weights, mark it unused.",
            body.title(column)
        )));
    }
    if columns.is_guess {
        doubts::check_cells_are_names(&spellings)?;
    }
    let ids = ids(body.table, &spellings.texts);
    if columns.is_guess && body.rows().len() >= ROWS_THAT_SET_A_PATTERN {
        doubts::refuse_lone_name(body, ends, &spellings.texts, &ids)?;
    }

    let notes = &mut job.notes;
    let is_headed = body.header.and_then(headings::link_ends).is_some();
    if body.header.is_some()
        && ends.iter().any(|&end| headings::exact_role(body.heading(end)).is_none())
    {
        notes
            .add(format!("Columns {} were read as the two ends of each link.", body.titles(&ends)));
    }
    let names = names::merge(&spellings.texts, ids.into_iter().collect(), &mut arrows, notes);
    if body.header.is_none() && job.choices.header.is_none() {
        doubts::note_possible_header(body, &arrows, names.len(), notes);
    }
    body.note_unused(&[&ends[..], weight.as_slice()].concat(), notes);
    weights.note(notes);
    let array = Array::linked(Format::Edges, names.len(), arrows, notes)?;
    let is_announced = is_headed || body.table.has_attributes || job.choices.format.is_some();
    if columns.is_guess && !is_announced && weights.zeros == 0 {
        doubts::check_links_meet(&array, body, ends)?;
    }
    Ok(array.named(names::labels(names)))
}

#[inline(never)]
fn arrow(row: Row, [from, to]: [usize; 2], spellings: &mut Numbering) -> Result<Link> {
    let mut end = |column| match row.cell(column) {
        "" => Err(row.refusal(column, "a node's name or number")),
        name => spellings.node(name),
    };
    Ok([end(from)?, end(to)?])
}

/// The digits of each name that is a whole number: 1, 01 and 1.0 are one node.
pub(super) fn ids(table: &Table, names: &[String]) -> Vec<Option<String>> {
    let id = |name: &String| {
        let name = names::fold(name);
        let digits = name.strip_suffix(".0").unwrap_or(&name);
        if names::is_digits(digits) {
            return Some(
                digits[..digits.len() - 1].trim_start_matches('0').to_owned()
                    + &digits[digits.len() - 1..],
            );
        }
        // Past this size, different ids would round to one number. "1e5" may be hexadecimal.
        let is_exact = |number: &f64| (0.0..1e15).contains(number) && number.fract() == 0.0;
        let number =
            table.number(&name).filter(is_exact).filter(|_| name.contains(['.', ',', '+']));
        number.map(|number| (number as u64).to_string())
    };
    names.iter().map(id).collect()
}
