//! Which nodes and links are live, after the faults so far.

use super::{Link, Weights, count_parts, link, tidy};

#[derive(Clone)]
pub(crate) struct Wiring {
    starting: Vec<Link>,
    /// Links that events have touched, sorted, and whether each is there now.
    edits: Vec<(Link, bool)>,
    /// The rest follows from these three, at each `refresh`.
    pub is_live: Vec<bool>,
    pub failed: Vec<u32>,
    pub links: Vec<Link>,
    pub weights: Weights,
}

impl Wiring {
    pub fn new(nodes: usize, starting: Vec<Link>) -> Self {
        let mut weights = Weights::default();
        weights.rebuild(nodes, &starting);
        let (is_live, links) = (vec![true; nodes], starting.clone());
        Self { starting, edits: Vec::new(), is_live, failed: Vec::new(), links, weights }
    }

    pub fn starting_links(&self) -> &[Link] {
        &self.starting
    }

    pub fn set_link(&mut self, a: u32, b: u32, present: bool) {
        let link = link(a, b);
        match self.find_edit(link) {
            Ok(index) => self.edits[index].1 = present,
            Err(index) => self.edits.insert(index, (link, present)),
        }
    }

    fn find_edit(&self, link: Link) -> Result<usize, usize> {
        self.edits.binary_search_by_key(&link, |edit| edit.0)
    }

    /// Brings `failed`, `links` and `weights` up to date, once for a whole batch of changes.
    pub fn refresh(&mut self) {
        let mut links = std::mem::take(&mut self.links);
        links.clear();
        links.extend(self.starting.iter().filter(|&&link| self.find_edit(link).is_err()));
        links.extend(self.edits.iter().filter(|edit| edit.1).map(|edit| edit.0));
        links.retain(|link| link.iter().all(|&node| self.is_live[node as usize]));
        tidy(&mut links);
        self.weights.rebuild(self.is_live.len(), &links);
        self.links = links;
        self.failed = (0..).zip(&self.is_live).filter(|node| !node.1).map(|node| node.0).collect();
    }

    pub fn live_count(&self) -> usize {
        self.is_live.len() - self.failed.len()
    }

    /// How many separate parts the live nodes form.
    pub fn parts(&self) -> usize {
        count_parts(self.is_live.len(), &self.links) - self.failed.len()
    }
}
