//! Some of the live links, grouped by their lower node. Links are sorted, so a loop can keep that node's
//! values in registers, and walk the links' own values in order.

use crate::graph::Link;
use std::ops::Range;

/// Live links that follow each other, and have the same lower node.
#[derive(Clone, Copy)]
struct Row {
    node: u32,
    start: u32,
    end: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Rows(Vec<Row>);

impl Rows {
    /// Those of the live `links` that are `wanted`.
    pub fn new(links: &[Link], wanted: impl Fn(Link) -> bool) -> Self {
        let mut rows = Vec::<Row>::new();
        for (place, &[node, _]) in (0..).zip(links).filter(|(_, link)| wanted(**link)) {
            match rows.last_mut() {
                Some(row) if (row.node, row.end) == (node, place) => row.end += 1,
                _ => rows.push(Row { node, start: place, end: place + 1 }),
            }
        }
        Self(rows)
    }

    /// Each row's lower node, and its links' places among the live ones.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        self.0.iter().map(|row| (row.node as usize, row.start as usize..row.end as usize))
    }

    pub fn contains(&self, place: usize) -> bool {
        self.iter().any(|(_, places)| places.contains(&place))
    }
}
