//! Which nodes and links are live, after the faults so far.

use super::{Link, Weights, count_parts, link, sort, tidy};
use std::mem::replace;

#[derive(Clone)]
pub(crate) struct Wiring {
    starting: Vec<Link>,
    /// Links that events have touched, sorted, and whether each is there now.
    edits: Vec<(Link, bool)>,
    pub is_live: Vec<bool>,
    /// The nodes that are down. `refresh` works this out, with `links` and `weights`.
    pub failed: Vec<u32>,
    /// The live links, sorted.
    pub links: Vec<Link>,
    pub weights: Weights,
    pub changes: Changes,
}

/// What has happened since the last iteration.
#[derive(Clone, Default)]
pub(crate) struct Changes {
    /// If anything has: each live link's place in that iteration's list, unless it has been down
    /// in between, however briefly.
    pub origins: Option<Vec<Option<u32>>>,
    /// Nodes that are back after a failure.
    pub rejoined: Vec<u32>,
    cut: Vec<Link>,
    /// The live links and the failed nodes of that iteration.
    last: Option<(Vec<Link>, Vec<u32>)>,
}

/// Brings a list with a value for each live link up to date with [`Changes::origins`].
pub(crate) fn carry_over<T: Copy>(values: &mut Vec<T>, origins: Option<&[Option<u32>]>, new: T) {
    if let Some(origins) = origins {
        *values = origins.iter().map(|at| at.map_or(new, |at| values[at as usize])).collect();
    }
}

impl Wiring {
    pub fn new(nodes: usize, starting: Vec<Link>) -> Self {
        Self {
            edits: Vec::new(),
            is_live: vec![true; nodes],
            failed: Vec::new(),
            links: starting.clone(),
            weights: Weights::new(nodes, &starting),
            changes: Changes::default(),
            starting,
        }
    }

    /// As it was before any event.
    pub fn untouched(&self) -> Self {
        Self::new(self.is_live.len(), self.starting.clone())
    }

    pub fn starting_links(&self) -> &[Link] {
        &self.starting
    }

    pub fn set_link(&mut self, a: u32, b: u32, is_present: bool) {
        let link = link(a, b);
        match self.find_edit(link) {
            Ok(index) => self.edits[index].1 = is_present,
            Err(index) => self.edits.insert(index, (link, is_present)),
        }
        if !is_present {
            self.changes.cut.push(link);
        }
    }

    pub fn set_node(&mut self, node: u32, is_live: bool) {
        if !replace(&mut self.is_live[node as usize], is_live) && is_live {
            self.changes.rejoined.push(node);
        }
    }

    fn find_edit(&self, link: Link) -> Result<usize, usize> {
        self.edits.binary_search_by_key(&link, |edit| edit.0)
    }

    /// Brings all that is derived up to date, once for a whole batch of changes.
    pub fn refresh(&mut self) {
        let mut links = self.starting.clone();
        links.retain(|&link| self.find_edit(link).is_err());
        links.extend(self.edits.iter().filter(|edit| edit.1).map(|edit| edit.0));
        links.retain(|link| link.iter().all(|&node| self.is_live[node as usize]));
        tidy(&mut links);
        self.weights.rebuild(self.is_live.len(), &links);
        let failed = (0..).zip(&self.is_live).filter(|node| !node.1).map(|node| node.0).collect();
        self.changes.origins = Some(self.origins_of(&links));
        let replaced = (replace(&mut self.links, links), replace(&mut self.failed, failed));
        self.changes.last.get_or_insert(replaced);
    }

    fn origins_of(&mut self, links: &[Link]) -> Vec<Option<u32>> {
        sort(&mut self.changes.cut);
        self.changes.rejoined.sort_unstable();
        let Changes { cut, rejoined, .. } = &self.changes;
        let has_been_down = |link: &Link| {
            cut.binary_search(link).is_ok()
                || link.iter().any(|node| rejoined.binary_search(node).is_ok())
        };
        // Both lists are sorted, so one pass finds every link.
        let mut at = 0;
        let origin = |link: &Link| {
            at += self.links[at..].iter().take_while(|&earlier| earlier < link).count();
            let has_stayed = self.links.get(at) == Some(link) && !has_been_down(link);
            if has_stayed { self.last_place(at) } else { None }
        };
        links.iter().map(origin).collect()
    }

    /// The place that the live link at `index` had in the last iteration's list.
    pub fn last_place(&self, index: usize) -> Option<u32> {
        self.changes.origins.as_ref().map_or(Some(index as u32), |origins| origins[index])
    }

    /// The live links and the failed nodes of the last iteration, which events may have changed since.
    pub fn last_links_and_failed(&self) -> (&[Link], &[u32]) {
        self.changes.last.as_ref().map_or((&self.links, &self.failed), |last| (&last.0, &last.1))
    }

    /// Whether the pair has had a link at any time.
    pub fn has_had(&self, link: Link) -> bool {
        self.starting.binary_search(&link).is_ok() || self.find_edit(link).is_ok()
    }

    pub fn live_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.is_live.len()).filter(|&node| self.is_live[node])
    }

    pub fn live_count(&self) -> usize {
        self.is_live.len() - self.failed.len()
    }

    /// How many separate parts the live nodes form.
    pub fn parts(&self) -> usize {
        count_parts(self.is_live.len(), &self.links) - self.failed.len()
    }
}
