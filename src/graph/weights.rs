//! The Metropolis–Hastings matrix W: w_nl = 1/(max(d_n, d_l) + 1) on a link, and the rest of each
//! row on the diagonal.
//!
//! With a_n = 1/(d_n + 1), a link weighs min(a_n, a_l). In order of degree, the sum over *all*
//! nodes is therefore two running sums, and a dense graph costs only the links that it lacks.

use super::Link;
use crate::math::at_most;

/// The share of all pairs above which walking the missing links is faster.
const DENSE_SHARE: f64 = 0.55;

#[derive(Clone, Default)]
pub(super) struct SparseRows {
    /// Row n is entries `ends[n - 1]..ends[n]`, and the first of them is on the diagonal.
    pub ends: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Vec<f64>,
}

impl SparseRows {
    #[inline]
    fn span(&self, row: usize) -> std::ops::Range<usize> {
        let start = if row == 0 { 0 } else { self.ends[row - 1] };
        start as usize..self.ends[row] as usize
    }
}

#[derive(Clone, Default)]
pub(crate) struct Weights {
    /// W. Each row holds its own node first, then its neighbours in order.
    pub(super) rows: SparseRows,
    /// a_n
    shares: Vec<f64>,
    /// For a dense graph, W minus the matrix of every min(a_n, a_l), laid out like `rows`.
    pub(super) missing: SparseRows,
    /// For a dense graph, the nodes by rising degree. Otherwise empty.
    pub(super) by_degree: Vec<u32>,
}

impl Weights {
    pub fn new(nodes: usize, links: &[Link]) -> Self {
        let mut weights = Self::default();
        weights.rebuild(nodes, links);
        weights
    }

    /// Becomes the weights of these sorted links, in the memory that it already has.
    pub fn rebuild(&mut self, nodes: usize, links: &[Link]) {
        let SparseRows { ends, columns, values } = &mut self.rows;
        ends.clear();
        ends.resize(nodes, 1);
        links.as_flattened().iter().for_each(|&node| ends[node as usize] += 1);
        self.shares.clear();
        self.shares.extend(ends.iter().map(|&size| 1.0 / f64::from(size)));
        let has_lone_node = ends.contains(&1);
        columns.resize(nodes + 2 * links.len(), 0);
        values.resize(columns.len(), 0.0);

        // Each entry of `ends` serves as its row's cursor, and comes to rest at the row's end.
        let mut start = 0;
        for (node, end) in ends.iter_mut().enumerate() {
            columns[start as usize] = node as u32;
            (*end, start) = (start + 1, start + *end);
        }
        for &[a, b] in links {
            let weight = at_most(self.shares[a as usize], self.shares[b as usize]);
            for (row, column) in [(a, b), (b, a)] {
                let cursor = &mut ends[row as usize];
                (columns[*cursor as usize], values[*cursor as usize]) = (column, weight);
                *cursor += 1;
            }
        }
        for (node, &share) in self.shares.iter().enumerate() {
            let span = self.rows.span(node);
            let row = &mut self.rows.values[span];
            row[0] = share + row[1..].iter().map(|weight| share - weight).sum::<f64>();
        }

        self.by_degree.clear();
        // A lone node may have drifted anywhere, and must not enter the others' running sums.
        let pairs = (nodes * (nodes - 1) / 2) as f64;
        if links.len() as f64 > DENSE_SHARE * pairs && !has_lone_node {
            self.rebuild_dense();
        }
    }

    fn rebuild_dense(&mut self) {
        let Self { rows, shares, missing, by_degree } = self;
        let nodes = shares.len() as u32;
        by_degree.extend(0..nodes);
        by_degree.sort_unstable_by_key(|&node| (rows.span(node as usize).len(), node));
        missing.ends.clear();
        missing.columns.clear();
        missing.values.clear();
        for (node, &share) in (0..nodes).zip(&*shares) {
            let span = rows.span(node as usize);
            missing.columns.push(node);
            missing.values.push(rows.values[span.start] - share);
            let mut next = 0;
            for &neighbour in rows.columns[span][1..].iter().chain([&nodes]) {
                for stranger in (next..neighbour).filter(|&other| other != node) {
                    missing.columns.push(stranger);
                    missing.values.push(-at_most(share, shares[stranger as usize]));
                }
                next = neighbour + 1;
            }
            missing.ends.push(missing.columns.len() as u32);
        }
    }

    pub fn nodes(&self) -> usize {
        self.shares.len()
    }

    /// How many weights are not zero.
    pub fn entries(&self) -> usize {
        self.rows.columns.len()
    }

    pub fn degree(&self, node: usize) -> usize {
        self.rows.span(node).len() - 1
    }

    /// (l, w_nl) for the node itself, then for each neighbour.
    #[inline]
    pub fn row(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let span = self.rows.span(node);
        let columns = self.rows.columns[span.clone()].iter().map(|&column| column as usize);
        columns.zip(self.rows.values[span].iter().copied())
    }

    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        self.row(node).skip(1).map(|(other, _)| other)
    }

    /// a_n = 1/(d_n + 1)
    #[inline]
    pub fn share(&self, node: usize) -> f64 {
        self.shares[node]
    }

    /// w_nl, for two nodes that are linked.
    #[inline]
    pub fn between(&self, node: usize, neighbour: usize) -> f64 {
        at_most(self.share(node), self.share(neighbour))
    }
}
