//! A list of links, between named or numbered nodes.

use crate::error::{Error, Result, quote};
use crate::graph::Link;
use crate::import::array::Array;
use crate::import::names::{self, Numbering};
use crate::import::notes::{Notes, counted};
use crate::import::table::{Body, Columns, Row, Table, headings};
use crate::import::{Format, Job, Role};

/// One name among at least this many rows of numbers is taken for a slip.
const ROWS_THAT_SET_A_PATTERN: usize = 3;
const SPACED_NAMES: &str =
    "If the names hold spaces, put quotes around them, or commas between them.";

/// Counts the weights that a file gives, for the notes. A weight of 0 is no link.
#[derive(Default)]
pub(in crate::import) struct Weights {
    zeros: usize,
    negative: usize,
    positive: usize,
    unreadable: usize,
    has_sizes: bool,
}

impl Weights {
    pub fn is_link(&mut self, text: &str, number: Option<f64>) -> bool {
        let is = |words: [&str; 2]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
        let flag = || is(["false", "no"]).then_some(0.0).or(is(["true", "yes"]).then_some(1.0));
        let Some(weight) = number.or_else(flag) else {
            self.unreadable += usize::from(!text.is_empty());
            return true;
        };
        self.zeros += usize::from(weight == 0.0);
        self.negative += usize::from(weight < 0.0);
        self.positive += usize::from(weight > 0.0);
        self.has_sizes |= weight != 0.0 && weight != 1.0;
        weight != 0.0
    }

    pub fn note(&self, notes: &mut Notes) {
        notes.count("Dropped", self.zeros, "pair", " with a weight of 0, which is no link");
        notes.count("Kept", self.unreadable, "link", " whose weight is not a number");
        if self.positive > 0 {
            notes.count("Kept", self.negative, "link", " with a negative weight");
        }
        if self.has_sizes {
            notes.add("Every weight that is not 0 is a link; its size was ignored.");
        }
    }
}

pub(in crate::import) fn roles(body: &Body) -> Vec<Role> {
    let mut roles = vec![Role::Unused; body.width];
    let first = body.first_column();
    let ends = body.header.and_then(headings::link_ends);
    if ends.is_none() && body.header.is_some_and(|header| headings::describes_nodes(header, first))
    {
        return roles;
    }
    let [from, to] = ends.unwrap_or([first, first + 1]);
    let next = from.max(to) + 1;
    let is_weight = |&column: &usize| {
        let heading = body.heading(column);
        body.mostly(column, 0.0, |_| true)
            && (!headings::is_detail(heading) || headings::has_any(heading, "gain count score"))
            && !headings::is_id(heading)
    };
    let weight = body.header.and_then(headings::weight).or(Some(next).filter(is_weight));
    for (column, role) in [(weight, Role::Weight), (Some(from), Role::From), (Some(to), Role::To)] {
        if let Some(slot) = column.and_then(|column| roles.get_mut(column)) {
            *slot = role;
        }
    }
    roles
}

pub(in crate::import) fn read(body: &Body, columns: &Columns, job: &mut Job) -> Result<Array> {
    let Some(ends) = columns.pair(Role::From, Role::To) else {
        return Err(Error::Input(
            "The table describes nodes, but has no links or positions. It needs the columns source and target, or x and y."
                .into(),
        ));
    };
    if columns.is_guess {
        check_cells_are_explained(body, ends, &mut job.notes)?;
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
        refuse_lists_of_names(&spellings)?;
    }
    let ids = ids(body.table, &spellings.texts);
    if columns.is_guess && body.rows().len() >= ROWS_THAT_SET_A_PATTERN {
        refuse_lone_name(body, ends, &spellings.texts, &ids)?;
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
        note_possible_header(body, &arrows, names.len(), notes);
    }
    body.note_unused(&[&ends[..], weight.as_slice()].concat(), notes);
    weights.note(notes);
    let array = Array::linked(Format::Edges, names.len(), arrows, notes)?;
    let is_announced = is_headed || body.table.has_attributes || job.choices.format.is_some();
    if columns.is_guess && !is_announced && weights.zeros == 0 {
        check_links_meet(&array, body, ends)?;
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

fn refuse_lone_name(
    body: &Body,
    ends: [usize; 2],
    names: &[String],
    ids: &[Option<String>],
) -> Result<()> {
    let mut unnumbered = names.iter().zip(ids).filter(|(_, id)| id.is_none());
    let (Some((name, _)), None) = (unnumbered.next(), unnumbered.next()) else { return Ok(()) };
    let cells = body.rows().flat_map(|row| ends.map(|column| (row, column)));
    let mut places = cells.filter(|(row, column)| row.cell(*column) == name);
    match (places.next(), places.next()) {
        (Some((row, column)), None) => Err(row.refusal(column, "a node's number, like the rest")),
        _ => Ok(()),
    }
}

/// A cell such as "b c" or "b;c" holds all of a node's neighbours, if those are nodes.
fn refuse_lists_of_names(names: &Numbering) -> Result<()> {
    let is_list = |name: &&String| {
        let mut parts =
            name.split([' ', ',', ';', '|', '[', ']', '\'']).filter(|part| !part.is_empty());
        parts.clone().count() > 1
            && !name.starts_with('(')
            && parts.all(|part| names.find(part).is_some())
    };
    names.texts.iter().find(is_list).map_or(Ok(()), |list| {
        Err(Error::Input(format!(
            "The cell {} seems to list several nodes. Give each its own cell, or, if it is one name, choose the columns.",
            quote(list)
        )))
    })
}

/// Refuses a guess under which the cells after the two ends seem to belong to nodes' names.
fn check_cells_are_explained(body: &Body, ends: [usize; 2], notes: &mut Notes) -> Result<()> {
    let (table, after) = (body.table, ends[0].max(ends[1]) + 1);
    if table.has_attributes
        && let Some(row) = body.rows().find(|row| row.width() > after + 1)
    {
        let advice =
            "The names seem to hold spaces. Write the links with commas between the names.";
        return Err(row.advised_refusal(after, "the link's {…} after two names", advice));
    }
    let headed = body.header.map_or(0, Row::width);
    let is_measure = |row: Row| row.number(after).is_some_and(|number| number.fract() != 0.0);
    let has_optional_weight = body.width == after + 1
        && body.sample().any(is_measure)
        && body.sample().all(|row| row.width() <= after || row.number(after).is_some());
    let uneven = body.rows().filter(|row| row.width() != body.usual_width && row.width() >= after);
    if let Some(row) = uneven.clone().next()
        && 10 * uneven.count() > body.rows().len()
        && body.width > headed
        && table.written_width.is_none()
        && !has_optional_weight
    {
        return Err(Error::Input(format!(
            "The rows differ in length, so they are not simply links: line {} has {}, and others have {}. {SPACED_NAMES} If a row is a node and all its neighbours, read the file as \"adjacency\".",
            row.line(),
            counted(row.width(), "cell"),
            body.usual_width
        )));
    }
    let mut texts = (after.max(headed)..body.width)
        .filter(|&column| !body.mostly(column, 0.0, |_| true))
        .peekable();
    if texts.peek().is_none() {
        return Ok(());
    }
    let nodes = body.distinct(&ends);
    let holds_nodes = |&column: &usize| {
        4 * body.sample().filter(|row| nodes.has_name(row.cell(column))).count()
            >= body.sample().len()
    };
    if let Some(column) = texts.find(holds_nodes) {
        return Err(Error::Input(format!(
            "Column {} has names from the first two columns, so those are not simply the ends of links. {SPACED_NAMES} Otherwise choose the columns, or read the file as \"adjacency\".",
            body.title(column)
        )));
    }
    if table.is_spaced() {
        notes.add(format!("The first two words of each row were read as names. {SPACED_NAMES}"));
    }
    Ok(())
}

/// Refuses a guess under which hardly any two links share a node, as any two columns would give.
fn check_links_meet(array: &Array, body: &Body, ends: [usize; 2]) -> Result<()> {
    let mut degrees = vec![0_u32; array.nodes];
    array.links.as_flattened().iter().for_each(|&node| degrees[node as usize] += 1);
    let is_alone = |link: &&Link| link.iter().all(|&node| degrees[node as usize] == 1);
    let (alone, links) = (array.links.iter().filter(is_alone).count(), array.links.len());
    // Under its header, a table of nodes has each once, beside some detail that several may share.
    let [from, to] = ends.map(|column| body.distinct(&[column]).len());
    let is_node_table = !body.is_numeric(ends[0])
        && from == body.rows().len()
        && from + to == array.nodes
        && array.links.first().is_some_and(|link| is_alone(&link));
    if (3 * alone < 2 * links && !is_node_table) || (links == 1 && array.nodes == 2) {
        return Ok(());
    }
    let outcome = match alone {
        _ if alone == links => "leave every link in a part of its own".to_owned(),
        _ => format!("make {}", counted(array.parts(), "separate part")),
    };
    let could_be_spaced = body.table.is_spaced() && !body.is_numeric(ends[0]);
    let message = format!(
        "The table seems to have no links or positions: read as links, columns {} would {outcome}. If they are coordinates, or links after all, choose the columns and the header. {}",
        body.titles(&ends),
        if could_be_spaced { SPACED_NAMES } else { "" }
    );
    Err(Error::Input(message.trim_end().into()))
}

/// A header in unknown words, or a count of the nodes and links, would pass for one more link.
fn note_possible_header(body: &Body, arrows: &[Link], nodes: usize, notes: &mut Notes) {
    let (Some(row), Some((first, rest))) = (body.rows().next(), arrows.split_first()) else {
        return;
    };
    let is_apart =
        || rest.len() > 1 && !rest.as_flattened().iter().any(|node| first.contains(node));
    let is_count = row.number(1) == Some(rest.len() as f64)
        && row.number(0).is_some_and(|count| (nodes as f64 - 2.0..=nodes as f64).contains(&count));
    if is_count || is_apart() {
        let cells = quote(&[row.cell(0), row.cell(1)].join(", "));
        notes
            .add(format!("Row 1, {cells}, was read as a link. If it is a header, mark it as one."));
    }
}
