//! Proposes each column's role, from its heading or else from its cells.

use crate::Role;
use crate::names::{self, Numbering};
use crate::text_to_table::{Body, headings};
use common::limits;

pub(super) fn of_links(body: &Body) -> Vec<Role> {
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

pub(super) fn of_positions(body: &Body) -> Vec<Role> {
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
    if starts_with_id(body, &columns) {
        columns.remove(0);
    }
    if has_diameter(body, &columns) {
        columns.truncate(3);
    }
    // Beside an id and a label, columns of whole numbers under unknown headings are counts.
    let is_counts = body.header.is_some_and(|header| headings::describes_nodes(header, 0))
        && columns.iter().all(|&column| body.mostly(column, 1.0, |number| number.fract() == 0.0));
    if (2..=3).contains(&columns.len()) && !is_counts { columns } else { Vec::new() }
}

/// Whether these columns of numbers are `x y z diameter`. Dishes come in few sizes, or else their
/// names follow.
fn has_diameter(body: &Body, columns: &[usize]) -> bool {
    let (&[x, _, _, size] | &[x, _, _, size, _]) = columns else { return false };
    let (sizes, next) = (body.distinct(&[size]).len(), size + 1);
    let has_names = next < body.usual_width
        && (!body.is_numeric(next) || (sizes < body.rows().len() && is_numbering(body, next)));
    size == x + 3
        && body.mostly(size, 1.0, |size| size > 0.0 && size < 1e3)
        && (sizes == 1 || 3 * sizes <= body.rows().len() || has_names)
}

/// Whether the first of these columns of numbers is the `id` of `id x y`, rather than x.
fn starts_with_id(body: &Body, columns: &[usize]) -> bool {
    let &[first, _, _, ..] = columns else { return false };
    let heading = body.heading(first);
    // One word before the id, as in "Ant 1", is no name by itself.
    let is_named_before = first > 0
        && columns.len() == 3
        && (body.distinct(&[first - 1]).len() > 1 || body.is_whole(first + 1));
    let is_named_after =
        has_diameter(body, columns) && body.distinct(&[first + 4]).len() == body.rows().len();
    let is_in_order = body.sample().map(|row| row.number(first)).is_sorted();
    let has_other_sense = !heading.is_empty() || !body.is_numeric(body.usual_width - 1);
    let is_doubtful =
        (is_named_after && !body.counts_up(first)) || (has_other_sense && !is_in_order);
    is_numbering(body, first) && !is_named_before && (headings::is_id(heading) || !is_doubtful)
}

/// Whether the column gives each node a number of its own. "30.0" is a measure, unless it counts.
fn is_numbering(body: &Body, column: usize) -> bool {
    let is_plain = body.sample().any(|row| names::is_digits(row.cell(column)));
    body.is_whole(column)
        && (is_plain || body.counts_up(column))
        && body.distinct(&[column]).len() == body.rows().len().min(limits::NODES as usize)
}

/// Adds as few text columns as tell the nodes apart, or else a column that numbers them.
pub(super) fn with_names(body: &Body, mut roles: Vec<Role>) -> Vec<Role> {
    roles.resize(body.width, Role::Unused);
    let rows = body.rows().len().min(limits::NODES as usize);
    let free: Vec<usize> =
        (0..body.width).filter(|&column| roles[column] == Role::Unused).collect();
    let headed = body.header.and_then(headings::name).filter(|column| free.contains(column));
    let is_text = |&column: &usize| {
        let filled = body.sample().filter(|row| !row.cell(column).is_empty()).count();
        Some(column) != headed && !body.is_numeric(column) && 2 * filled > body.sample().len()
    };
    let (mut chosen, mut distinct) = (Vec::new(), 0);
    for column in headed.into_iter().chain(free.iter().copied().filter(is_text)).take(8) {
        let joined = body.joined(&[&chosen[..], &[column]].concat());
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
    // A column of categories, such as "dipole", names nothing. As a row's first word it is refused later.
    let is_category = 2 * distinct <= rows && distinct < rows;
    let ids = || free.iter().copied().filter(is_id);
    if (is_category || (distinct < rows && headed.is_none()))
        && let Some(id) =
            ids().find(|&id| headings::is_id(body.heading(id))).or_else(|| ids().next())
    {
        chosen.retain(|&column| body.header.is_none() && column + 1 == id);
        chosen.push(id);
    } else if is_category {
        chosen.retain(|&column| {
            Some(column) == headed
                || (column == 0 && body.header.is_none())
                || (distinct > 1 && headings::is_id(body.heading(column)))
        });
    }
    chosen.into_iter().for_each(|column| roles[column] = Role::Name);
    roles
}
