//! One iteration's random draws. Every algorithm gets the same.

use crate::math::{Purpose, Stream};
use crate::physics::{Draw, LinkDraw};
use crate::scenario::Scenario;

pub(crate) struct Dice {
    /// For nodes and for links. Without noise there are none, and every draw is 0.
    streams: Option<[Stream; 2]>,
    pub draws: Vec<Draw>,
    pub link_draws: Vec<LinkDraw>,
}

impl Dice {
    pub fn new(scenario: &Scenario, trial: u32) -> Self {
        let stream = |purpose| Stream::new(scenario.seed, trial, purpose);
        Self {
            streams: scenario.noise.then(|| [Purpose::Noise, Purpose::LinkNoise].map(stream)),
            draws: vec![[0.0; 4]; scenario.nodes as usize],
            link_draws: Vec::new(),
        }
    }

    /// Draws for every node, and for this many links.
    pub fn roll(&mut self, links: usize) {
        self.link_draws.resize(links, [0.0; 2]);
        if let Some([for_nodes, for_links]) = &mut self.streams {
            for_nodes.fill_normal(self.draws.as_flattened_mut().as_chunks_mut().0);
            for_links.fill_normal(&mut self.link_draws);
        }
    }
}
