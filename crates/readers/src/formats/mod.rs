//! One file for each format that has a signature. `declared` and `xml` serve several.

pub(super) mod casa;
mod declared;
pub(super) mod geojson;
pub(super) mod graphml;
pub(super) mod kml;
pub(super) mod matrix_market;
pub(super) mod node_link;
pub(super) mod own_csv;
pub(super) mod records;
pub(super) mod xml;
