//! Names a file's format from its first lines.

use super::formats::{casa, geojson, node_link, own_csv, records, xml};
use super::text_to_table::comment_text;
use super::{Format, json, unsupported};
use common::error::Result;

/// How many lines are looked at.
const SAMPLE_LINES: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Signature {
    Casa,
    OwnCsv,
    GeoJson,
    GraphMl,
    Kml,
    MatrixMarket,
    NodeLink,
    Records,
    OwnJson,
    Table,
}

impl Signature {
    pub fn name(self) -> &'static str {
        match self {
            Self::Casa => "a CASA configuration",
            Self::GeoJson => "GeoJSON",
            Self::GraphMl => "GraphML",
            Self::Kml => "KML",
            Self::MatrixMarket => "Matrix Market",
            Self::NodeLink => "node-link JSON",
            Self::Records => "JSON records",
            Self::OwnJson => "JSON",
            Self::OwnCsv | Self::Table => "a table",
        }
    }
}

/// `own_keys` are the keys that the caller's own JSON may have.
pub(super) fn of(text: &str, chosen: Option<Format>, own_keys: &[&str]) -> Result<Signature> {
    if chosen == Some(Format::Scenario) {
        return Ok(Signature::OwnJson);
    }
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let content: Vec<&str> =
        lines().filter(|line| comment_text(line).is_none()).take(SAMPLE_LINES).collect();
    let (opening, first) = (lines().next().unwrap_or(""), content.first().unwrap_or(&""));
    if first.starts_with('{') || json::is_list_of_objects(text) {
        return of_json(text, own_keys);
    }
    if let Some(root) = xml::root(text) {
        match root.to_ascii_lowercase().as_str() {
            "graphml" => return Ok(Signature::GraphMl),
            "kml" | "placemark" => return Ok(Signature::Kml),
            _ if unsupported::is_row_with_tags(opening) => {}
            _ => return Err(unsupported::other_xml(&root)),
        }
    }
    if opening.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket")) {
        return Ok(Signature::MatrixMarket);
    }
    unsupported::refuse_text(text, &content, chosen)?;
    Ok(if own_csv::has_signature(text) {
        Signature::OwnCsv
    } else if casa::has_signature(text) {
        Signature::Casa
    } else {
        Signature::Table
    })
}

fn of_json(text: &str, own_keys: &[&str]) -> Result<Signature> {
    let members = match json::object(text) {
        Ok(members) => members,
        Err(_) if json::is_list_of_objects(text) || json::is_one_on_each_line(text) => {
            return Ok(Signature::Records);
        }
        Err(error) => return Err(error),
    };
    // Other programs' files have these keys too.
    let is_setting = |key: &str| {
        !["nodes", "links", "positions", "heights", "version"].contains(&key)
            && own_keys.contains(&key)
    };
    let is_node_count = |key: &str, value: &str| key == "nodes" && !value.starts_with(['[', '{']);
    if geojson::has_signature(&members) {
        Ok(Signature::GeoJson)
    } else if node_link::has_signature(&members) {
        Ok(Signature::NodeLink)
    } else if members.iter().any(|(key, value)| is_setting(key) || is_node_count(key, value)) {
        Ok(Signature::OwnJson)
    } else if records::has_signature(&members) {
        Ok(Signature::Records)
    } else if members
        .iter()
        .any(|(key, value)| value.starts_with(['[', '{']) && !own_keys.contains(&key.as_str()))
    {
        Err(unsupported::other_json())
    } else {
        Ok(Signature::OwnJson)
    }
}
