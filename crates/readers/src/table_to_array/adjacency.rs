//! An adjacency list: on each row, a node and then its neighbours.

use super::edges;
use crate::array::Array;
use crate::names::{self, Numbering};
use crate::notes::Notes;
use crate::text_to_table::{Row, SAMPLE_ROWS, Table, headings};
use crate::{Context, Format};
use common::error::{Result, quote};
use common::limits;
use common::links::{Link, count_parts, link, tidy};

struct Lists {
    names: Vec<String>,
    /// The node that each row starts with.
    heads: Vec<u32>,
    arcs: Vec<Link>,
    notes: Notes,
}

/// Whether row 1 is a header, and the array. `None` if the user has not said that the table is an
/// adjacency list, and it does not look like one.
pub(super) fn read(table: &Table, context: &mut Context) -> Option<(bool, Result<Array>)> {
    let is_chosen = context.choices.format.is_some();
    let first = table.rows().next()?;
    let has_header = context.choices.header.unwrap_or_else(|| is_title(first));
    let rows = table.rows().skip(has_header.into());
    if !is_chosen && !could_be(table, rows.clone()) {
        return None;
    }
    let lists = match Lists::of(table, &mut rows.clone()) {
        Ok(lists) if is_chosen || lists.fit_best(&rows.map(Row::width).collect::<Vec<_>>()) => {
            lists
        }
        Err(error) if is_chosen => return Some((has_header, Err(error))),
        _ => return None,
    };
    let notes = &mut context.notes;
    notes.add("Each row was read as a node and then its neighbours.");
    if has_header {
        notes.add(format!(
            "Skipped row 1, which starts with {}, as a header.",
            quote(first.cell(0))
        ));
    }
    let rowless = lists.names.len().saturating_sub(lists.heads.len());
    let rest = " that no row starts with. A name that holds spaces needs quotes around it";
    notes.count("Kept", rowless, "neighbour", rest);
    notes.0.extend(lists.notes.0);
    let array = Array::linked(Format::Adjacency, lists.names.len(), lists.arcs, notes);
    Some((has_header, array.map(|array| array.named(names::labels(lists.names)))))
}

/// Whether the row is words that name no node of the rows below.
fn is_title(row: Row) -> bool {
    let words = Numbering::of_names(&mut row.cells().take(20));
    let mut below = row.below().flat_map(|next| next.cells().take(SAMPLE_ROWS));
    let is_like_a_node = row.width() == 1
        && !row.cell(0).contains(' ')
        && row.below().next().is_some_and(|next| next.number(0).is_none());
    !row.has_numbers() && !is_like_a_node && !below.any(|cell| words.has_name(cell))
}

/// A quick look, before the whole of a large table is read as one.
fn could_be<'a>(table: &'a Table, rows: impl ExactSizeIterator<Item = Row<'a>> + Clone) -> bool {
    let (top, first) = (rows.clone().take(SAMPLE_ROWS), table.row(0));
    let has_roles =
        headings::is_header(first) && table.rows().all(|row| row.width() <= first.width());
    (2..=limits::NODES as usize).contains(&rows.len())
        && !(table.has_attributes || has_roles || first.cell(0).is_empty())
        && Numbering::of_names(&mut top.clone().map(|row| row.cell(0))).len() == top.len()
}

impl Lists {
    fn of(table: &Table, rows: &mut dyn Iterator<Item = Row>) -> Result<Self> {
        let (mut spellings, mut heads, mut arcs) = (Numbering::default(), Vec::new(), Vec::new());
        for row in rows {
            if row.cell(0).is_empty() {
                return Err(row.refusal(0, "a node's name or number"));
            }
            let head = spellings.node(row.cell(0))?;
            heads.push([head; 2]);
            for neighbour in row.cells().skip(1).filter(|cell| !cell.is_empty()) {
                arcs.push([head, spellings.node(neighbour)?]);
            }
        }
        let (mut notes, count) = (Notes::default(), arcs.len());
        let ids = edges::ids(table, &spellings.texts).into_iter().collect();
        arcs.extend(heads);
        let names = names::merge(&spellings.texts, ids, &mut arcs, &mut notes);
        let heads = arcs.drain(count..).map(|[head, _]| head).collect();
        Ok(Self { names, heads, arcs, notes })
    }

    /// Whether rows of these widths fit an adjacency list better than they fit links or positions.
    fn fit_best(&self, widths: &[usize]) -> bool {
        let (mut is_head, mut is_neighbour) =
            (vec![false; self.names.len()], vec![false; self.names.len()]);
        let is_repeated = |&head: &u32| std::mem::replace(&mut is_head[head as usize], true);
        if self.heads.iter().any(is_repeated) {
            return false;
        }
        self.arcs.iter().for_each(|&[_, to]| is_neighbour[to as usize] = true);
        let (least, widest) = widths
            .iter()
            .fold((usize::MAX, 0), |(low, high), &width| (low.min(width), high.max(width)));
        let lengths = 1
            + usize::from(least < widest)
            + usize::from(widths.iter().any(|&width| least < width && width < widest));
        let is_closed = self.heads.len() == self.names.len();
        let is_simple = || {
            let mut distinct = self.arcs.clone();
            tidy(&mut distinct);
            distinct.len() == self.arcs.len() && distinct.iter().all(|[from, to]| from != to)
        };
        let is_two_way = || {
            let mut links: Vec<Link> = self.arcs.iter().map(|&[a, b]| link(a, b)).collect();
            tidy(&mut links);
            2 * links.len() == self.arcs.len()
        };
        let is_number = |node: u32| names::is_digits(&self.names[node as usize]);
        match (is_closed, lengths, widest) {
            // A row with one word that no other row mentions is a title or a footer, not a node.
            (true, 2, 2) => self.heads.iter().zip(widths).all(|(&head, &width)| {
                width == 2 || is_neighbour[head as usize] || is_number(head)
            }),
            (true, 1, 3..) => {
                is_simple() && (is_two_way() || (widest > 3 && widths.len() > widest))
            }
            (true, 2.., _) => true,
            // Some nodes have no row of their own.
            (false, 3.., _) => {
                let to_heads = self.arcs.iter().filter(|&&[_, to]| is_head[to as usize]).count();
                let is_in_order =
                    self.heads.is_sorted() && (0..self.names.len() as u32).all(is_number);
                (2 * to_heads >= self.arcs.len() || is_in_order)
                    && is_simple()
                    && count_parts(self.names.len(), &self.arcs) == 1
            }
            _ => false,
        }
    }
}
