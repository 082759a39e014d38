//! One file for each format.

pub(super) mod adjacency;
pub(super) mod allan;
pub(super) mod casa;
pub(super) mod edges;
pub(super) mod exported;
pub(super) mod geojson;
pub(super) mod graphml;
pub(super) mod kml;
pub(super) mod matrix;
pub(super) mod matrix_market;
pub(super) mod node_link;
pub(super) mod positions;
pub(super) mod records;
