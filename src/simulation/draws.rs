//! One iteration's random draws. Every algorithm gets the same.

use crate::math::{Purpose, Stream};
use crate::physics::{Draw, FlickerDraw, LinkDraw, SpanDraws};
use crate::scenario::Scenario;

/// The draws of one purpose.
#[derive(Clone)]
struct Source<T> {
    values: Vec<T>,
    /// Without one, the values stay as they are.
    stream: Option<Stream>,
}

impl<T> Source<T> {
    fn renew(&mut self, as_pairs: impl FnOnce(&mut [T]) -> &mut [[f64; 2]]) {
        if let Some(stream) = &mut self.stream {
            stream.fill_normal(as_pairs(&mut self.values));
        }
    }
}

#[derive(Clone)]
pub(crate) struct Draws {
    nodes: Source<Draw>,
    links: Source<LinkDraw>,
    /// Each node's draw for the span of the latency, if there is one.
    late: Source<Draw>,
    /// Each node's, and then with a latency each node's again.
    flicker: Source<FlickerDraw>,
}

impl Draws {
    /// Without noise, every draw is 0.
    pub fn new(scenario: &Scenario, trial: u32) -> Self {
        let stream = |purpose, count| {
            (scenario.noise && count > 0).then(|| Stream::new(scenario.seed, trial, purpose))
        };
        let (nodes, settings) = (scenario.nodes as usize, scenario.settings());
        let late = if settings.latency_s > 0.0 { nodes } else { 0 };
        let flicker = if settings.beta0 > 0.0 { nodes + late } else { 0 };
        Self {
            nodes: Source { values: vec![[0.0; 4]; nodes], stream: stream(Purpose::Noise, nodes) },
            links: Source { values: Vec::new(), stream: stream(Purpose::LinkNoise, nodes) },
            late: Source { values: vec![[0.0; 4]; late], stream: stream(Purpose::Latency, late) },
            flicker: Source {
                values: vec![FlickerDraw::default(); flicker],
                stream: stream(Purpose::Flicker, flicker),
            },
        }
    }

    /// Draws that come from elsewhere. Those of flicker and latency are 0.
    pub fn given(scenario: &Scenario, nodes: &[Draw], links: &[LinkDraw]) -> Self {
        let mut draws = Self::new(scenario, 0);
        (draws.nodes.values, draws.links.values) = (nodes.to_vec(), links.to_vec());
        draws
    }

    /// Draws anew for every node, and for this many links.
    pub fn renew(&mut self, links: usize) {
        self.links.values.resize(links, [0.0; 2]);
        self.links.renew(|draws| draws);
        self.nodes.renew(|draws| draws.as_flattened_mut().as_chunks_mut().0);
        self.late.renew(|draws| draws.as_flattened_mut().as_chunks_mut().0);
        self.flicker.renew(|draws| draws.as_flattened_mut());
    }

    pub fn nodes(&self) -> &[Draw] {
        &self.nodes.values
    }

    pub fn links(&self) -> &[LinkDraw] {
        &self.links.values
    }

    /// For the spans before and after a radio's measurement.
    pub fn spans(&self) -> [SpanDraws<'_>; 2] {
        let (before, after) =
            self.flicker.values.split_at_checked(self.nodes().len()).unwrap_or_default();
        [
            SpanDraws { nodes: self.nodes(), flicker: before },
            SpanDraws { nodes: &self.late.values, flicker: after },
        ]
    }
}
