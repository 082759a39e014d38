//! What a starting graph is made from.

use super::{Link, Position};
use crate::choice::choice;

choice! {
    /// The shape of the graph.
    Topology {
        Random = "random", "Random";
        Geometric = "geometric", "Geometric";
        SmallWorld = "small-world", "Small world";
        Ring = "ring", "Ring";
        Line = "line", "Line";
        Grid = "grid", "Grid";
        Star = "star", "Star";
        Complete = "complete", "Complete";
        Custom = "custom", "Your own array";
    }
}

impl Topology {
    /// Whether `connectivity` sets the number of links.
    pub fn uses_connectivity(self) -> bool {
        matches!(self, Self::Random | Self::Geometric | Self::SmallWorld)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct GraphSettings<'a> {
    pub seed: u32,
    pub topology: Topology,
    pub nodes: u32,
    pub connectivity: f64,
    /// Of a custom topology.
    pub links: &'a [Link],
    pub positions: Option<&'a [Position]>,
}
