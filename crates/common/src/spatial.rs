//! Links from distances between points.

use crate::links::{Link, link};

/// A point in space.
pub type Point = [f64; 3];

fn squared_distance(a: &Point, b: &Point) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    x * x + y * y + z * z
}

/// The distance between the two ends of a link.
pub fn length(points: &[Point], [a, b]: Link) -> f64 {
    squared_distance(&points[a as usize], &points[b as usize]).sqrt()
}

/// The shortest tree that joins all the points, by Prim's method.
pub fn spanning_tree(points: &[Point]) -> Vec<Link> {
    struct Outsider {
        node: u32,
        nearest: u32,
        squared_gap: f64,
    }
    let outsider = |node| Outsider { node, nearest: 0, squared_gap: f64::INFINITY };
    let mut outside: Vec<Outsider> = (1..points.len() as u32).map(outsider).collect();
    let mut tree = Vec::with_capacity(outside.len());
    let mut newest = 0;
    while !outside.is_empty() {
        let (mut best, mut best_gap) = (0, f64::INFINITY);
        for (index, other) in outside.iter_mut().enumerate() {
            let gap = squared_distance(&points[newest as usize], &points[other.node as usize]);
            if gap < other.squared_gap {
                (other.nearest, other.squared_gap) = (newest, gap);
            }
            if other.squared_gap < best_gap {
                (best, best_gap) = (index, other.squared_gap);
            }
        }
        let joined = outside.swap_remove(best);
        tree.push(link(joined.node, joined.nearest));
        newest = joined.node;
    }
    tree
}

/// The pairs no farther apart than `range`, unsorted. It stops looking once it has more than `most`.
pub fn pairs_within(points: &[Point], range: f64, most: usize) -> Vec<Link> {
    // The root is taken only near the edge, where it must agree with `length`.
    let loose = range * range * (1.0 + 1e-9);
    let mut by_x: Vec<(Point, u32)> = points.iter().copied().zip(0..).collect();
    by_x.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]));
    let mut pairs = Vec::new();
    for (rank, (here, a)) in by_x.iter().enumerate() {
        let is_in_strip = |x: f64| (x - here[0]) * (x - here[0]) <= loose;
        for (there, b) in by_x[rank + 1..].iter().take_while(|(there, _)| is_in_strip(there[0])) {
            let squared = squared_distance(here, there);
            if squared <= loose && squared.sqrt() <= range {
                pairs.push(link(*a, *b));
            }
        }
        if pairs.len() > most {
            break;
        }
    }
    pairs
}
