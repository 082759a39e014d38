//! Plain lists of links, as a file gives them and a graph starts from them.

/// The two nodes of a link. In a [`tidy`] list the lower one is first.
pub type Link = [u32; 2];

/// A point in the plane.
pub type Position = [f64; 2];

/// The link between two nodes, with the lower one first.
#[inline]
pub fn link(a: u32, b: u32) -> Link {
    [a.min(b), a.max(b)]
}

/// Sorts the links by their first node, and then by their second.
pub fn sort(links: &mut [Link]) {
    // The stable sort is the one that profits from a list that is mostly in order already.
    links.sort_by_key(|&[a, b]| u64::from(a) << 32 | u64::from(b));
}

/// Sorts the links and drops repeats.
pub fn tidy(links: &mut Vec<Link>) {
    sort(links);
    links.dedup();
}

/// How many connected parts the links make of `nodes` nodes. A lone node is a part.
pub fn count_parts(nodes: usize, links: &[Link]) -> usize {
    let mut parent: Vec<usize> = (0..nodes).collect();
    let mut parts = nodes;
    for link in links {
        let [a, b] = link.map(|end| {
            let mut node = end as usize;
            while parent[node] != node {
                parent[node] = parent[parent[node]];
                node = parent[node];
            }
            node
        });
        if a != b {
            parent[a] = b;
            parts -= 1;
            if parts == 1 {
                break;
            }
        }
    }
    parts
}
