//! The Metropolis–Hastings matrix W: w_nl = 1/(max(d_n, d_l) + 1) on a link, and the rest of each
//! row on the diagonal.
//!
//! With a_n = 1/(d_n + 1), a link weighs min(a_n, a_l). In order of degree, the sum over *all*
//! nodes is therefore two running sums, and a dense graph costs only the links that it lacks.

use super::Link;
use super::sparse::SparseRows;
use crate::state::State;

/// The share of all pairs above which walking the missing links is faster.
const DENSE_SHARE: f64 = 0.55;

#[derive(Clone, Default)]
pub(crate) struct Weights {
    /// W. Each row holds its own node first, then its neighbours in order.
    rows: SparseRows,
    /// a_n
    shares: Vec<f64>,
    /// For a dense graph, W minus the matrix of every min(a_n, a_l), laid out like `rows`.
    missing: SparseRows,
    /// For a dense graph, the nodes by rising degree. Otherwise empty.
    by_degree: Vec<u32>,
}

impl Weights {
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
            let weight = lesser(self.shares[a as usize], self.shares[b as usize]);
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
                    missing.values.push(-lesser(share, shares[stranger as usize]));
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
    #[inline(always)]
    pub fn row(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let span = self.rows.span(node);
        let columns = self.rows.columns[span.clone()].iter().map(|&column| column as usize);
        columns.zip(self.rows.values[span].iter().copied())
    }

    /// outputs = W·input, where each node has `LANES` values in a row. With `POOLS`, the last lane
    /// gets U·input instead: the plain mean over each node and its neighbours.
    pub fn mix<const LANES: usize, const POOLS: bool>(
        &self,
        input: &[State],
        outputs: &mut [&mut [State]],
    ) {
        let is_dense = !self.by_degree.is_empty();
        let matrix = if is_dense { &self.missing } else { &self.rows };
        matrix.multiply::<LANES, POOLS>(input.as_chunks().0, outputs);
        if is_dense {
            self.add_all_pairs(input, &mut outputs[..LANES], POOLS);
        }
        if POOLS {
            self.turn_sums_into_means(outputs[LANES - 1]);
        }
    }

    #[inline(never)]
    fn turn_sums_into_means(&self, sums: &mut [State]) {
        for (sum, &share) in sums.iter_mut().zip(&self.shares) {
            *sum = *sum * share;
        }
    }

    /// Turns sums over the missing links into sums over the present ones.
    #[inline(never)]
    fn add_all_pairs(&self, input: &[State], outputs: &mut [&mut [State]], pools: bool) {
        let lanes = outputs.len();
        for (lane, output) in outputs.iter_mut().enumerate() {
            let sent = |node: usize| input[node * lanes + lane];
            if pools && lane == lanes - 1 {
                let total = (0..self.nodes()).fold(State::ZERO, |sum, node| sum + sent(node));
                for (node, sum) in output.iter_mut().enumerate() {
                    *sum = total + sent(node) - *sum;
                }
                continue;
            }
            let nodes =
                self.by_degree.iter().map(|&node| (node as usize, self.shares[node as usize]));
            // Nodes of no greater degree weigh a_n; the others weigh their own a_l.
            let (mut lower, mut higher) = (State::ZERO, State::ZERO);
            for (node, share) in nodes.clone() {
                lower = lower + sent(node);
                output[node] = output[node] + lower * share;
            }
            for (node, share) in nodes.rev() {
                output[node] = output[node] + higher;
                higher = higher + sent(node) * share;
            }
        }
    }
}

/// `f64::min` without its care for NaN, which is a library call in wasm.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
