//! Almost any table can be read as links or positions. These are the signs that a guess is wrong.

use crate::array::Array;
use crate::names::{self, Numbering};
use crate::notes::{Notes, counted};
use crate::text_to_table::{Body, Row, headings};
use common::error::{Error, Result, count_text, quote};
use common::links::Link;

const SPACED_NAMES: &str =
    "If the names hold spaces, put quotes around them, or commas between them.";

/// Refuses a guess under which the cells after the two ends seem to belong to nodes' names.
pub(super) fn check_cells_are_explained(
    body: &Body,
    ends: [usize; 2],
    notes: &mut Notes,
) -> Result<()> {
    let (table, after) = (body.table, ends[0].max(ends[1]) + 1);
    if table.has_attributes
        && let Some(row) = body.rows().find(|row| row.width() > after + 1)
    {
        let advice =
            "The names seem to hold spaces. Write the links with commas between the names.";
        return Err(row.advised_refusal(after, "the link's {…} after two names", advice));
    }
    if table.has_attributes && body.usual_width == 2 {
        return Err(Error::Input(
            "The file is NetworkX's multiline adjacency list, which is not read. Write it with nx.write_edgelist.".into(),
        ));
    }
    let headed = body.header.map_or(0, Row::width);
    if headed == 0 && body.usual_width > 3 * after && body.rows().len() <= 2 * body.usual_width {
        return Err(Error::Input(format!(
            "The table has {} of {} cells. That is not square, as a matrix is, and as links it would be mostly unused.",
            counted(body.rows().len(), "row"),
            body.usual_width
        )));
    }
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
    if table.is_spaced() && body.header.and_then(headings::link_ends).is_some() {
        return Err(Error::Input(format!(
            "The rows have more words than the header. {SPACED_NAMES}"
        )));
    }
    if table.is_spaced() {
        notes.add(format!("The first two words of each row were read as names. {SPACED_NAMES}"));
    }
    Ok(())
}

/// Refuses one name among numbers, which is likely a typo.
pub(super) fn refuse_lone_name(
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

/// Refuses a part of a name, such as "(0", and several in one cell, such as "b;c".
pub(super) fn check_cells_are_names(names: &Numbering) -> Result<()> {
    let is_cut = |name: &&String| name.contains('(') && !name.contains(')');
    if let Some(name) = names.texts.iter().find(is_cut) {
        return Err(Error::Input(format!(
            "The cell {} was cut inside its brackets. Put quotes around a name that holds them, or give each number its own cell.",
            quote(name)
        )));
    }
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

/// Refuses a guess under which hardly any two links share a node, as any two columns would give.
pub(super) fn check_links_meet(array: &Array, body: &Body, ends: [usize; 2]) -> Result<()> {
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
    // So has a roster, after the node's kind and before other details.
    let is_roster = to == body.rows().len()
        && from > 1
        && from + to == array.nodes
        && (ends[1] + 1..body.width).any(|column| !body.is_numeric(column));
    if (3 * alone < 2 * links && !is_node_table && !is_roster) || (links == 1 && array.nodes == 2) {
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

/// A title, a header in unknown words, or a count of the nodes and links, would pass for one more link.
pub(super) fn note_possible_header(body: &Body, arcs: &[Link], nodes: usize, notes: &mut Notes) {
    let (Some(row), Some((first, rest))) = (body.rows().next(), arcs.split_first()) else {
        return;
    };
    let is_apart =
        || rest.len() > 1 && !rest.as_flattened().iter().any(|node| first.contains(node));
    let is_count = row.width() == 2
        && row.number(1) == Some(rest.len() as f64)
        && row.number(0).is_some_and(|count| (nodes as f64 - 2.0..=nodes as f64).contains(&count));
    let lines: Vec<usize> = body.rows().take(3).map(Row::line).collect();
    let is_set_off =
        matches!(lines[..], [first, second, third] if second > first + 1 && third == second + 1);
    if is_count || is_apart() || (is_set_off && !row.has_numbers()) {
        let cells = quote(&[row.cell(0), row.cell(1)].join(", "));
        notes
            .add(format!("Row 1, {cells}, was read as a link. If it is a header, mark it as one."));
    }
}

/// Refuses a guess at positions whose names say what kind of row each is, and not which node.
pub(super) fn check_names_name_nodes(
    body: &Body,
    columns: &[usize],
    names: &[String],
) -> Result<()> {
    let distinct = Numbering::of_names(&mut names.iter().map(String::as_str));
    let is_keyword = body.header.is_none()
        && columns == [0]
        && names.len() >= 4
        && 2 * distinct.len() <= names.len();
    let first = || (names[0].as_str(), names.iter().filter(|name| **name == names[0]).count());
    if let Some((name, count)) = names::shared_by_most(names).or_else(|| is_keyword.then(first)) {
        return Err(Error::Input(format!(
            "Read as positions, {} of the {}{} would be nodes named {}, so column {} holds no names. Keep only the rows of one kind, and choose the columns.",
            count_text(count as u64),
            if names.len() < body.rows().len() { "first " } else { "" },
            counted(names.len(), "row"),
            quote(name),
            body.titles(columns)
        )));
    }
    if body.header.is_none()
        && distinct.len() <= 3
        && distinct.has_name("x")
        && distinct.has_name("y")
    {
        return Err(Error::Input(
            "The table has x and y as rows. Transpose it, so that each node has a row.".into(),
        ));
    }
    Ok(())
}

/// A log of moving radios has a row for each name at each time.
pub(super) fn note_tracks(body: &Body, names: &[usize], notes: &mut Notes) {
    let is_time =
        |&column: &usize| headings::has_any(body.heading(column), "time timestamp t date utc");
    if let Some(time) = (0..body.width).find(is_time)
        && let Some(&name) = names.iter().find(|column| !is_time(column))
        && let distinct = body.distinct(&[name]).len()
        && distinct < body.rows().len()
    {
        notes.add(format!(
            "Column {} has only {}, and they repeat with the times in column {}. If the file logs radios that move, keep one row for each.",
            body.title(name), counted(distinct, "name"), body.title(time)
        ));
    }
}

pub(super) fn check_ends_are_no_weights(body: &Body, ends: [usize; 2]) -> Result<()> {
    match ends.into_iter().find(|&end| body.heading(end).eq_ignore_ascii_case("weight")) {
        None => Ok(()),
        Some(end) => Err(Error::Input(format!(
            "Column {} holds weights, so a link lacks one of its ends. The table needs the columns source and target.",
            body.title(end)
        ))),
    }
}
