//! Who hears whom: generators, weights, faults and positions for drawing.

mod generators;
mod heard_links;
mod layout;
mod mixer;
mod settings;
mod weights;
mod wiring;

pub use common::links::{Link, Position};
pub(crate) use common::links::{count_parts, link, sort, tidy};
pub(crate) use generators::{generate, link_count, sites};
pub(crate) use heard_links::{Contact, HeardLinks};
pub(crate) use layout::layout;
pub(crate) use mixer::{MOST_LANES, Mixer};
pub(crate) use settings::GraphSettings;
pub use settings::Topology;
pub(crate) use weights::Weights;
pub(crate) use wiring::{Wiring, carry_over};
