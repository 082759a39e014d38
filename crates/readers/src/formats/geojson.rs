//! GeoJSON: each point is a node, and its feature's properties are columns.

use super::records::Records;
use crate::Context;
use crate::array::Array;
use crate::decode::LineFinder;
use crate::json::{self, Members};
use common::error::Result;
use common::limits;

/// A collection of features, whose geometry is a collection of points.
const DEEPEST: usize = 4;

fn kind(members: &Members) -> String {
    json::cell(json::get(members, &["type"]).unwrap_or_default()).to_ascii_lowercase()
}

pub(crate) fn has_signature(members: &Members) -> bool {
    !kind(members).is_empty()
        && json::get(members, &["features", "geometry", "geometries", "coordinates"]).is_some()
}

struct Reader<'a> {
    records: Records,
    lines: LineFinder<'a>,
    shapes: usize,
    /// Each of a feature's points gets a copy of its properties.
    property_bytes: usize,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let mut reader = Reader {
        records: Records::of_points(),
        lines: LineFinder::new(text),
        shapes: 0,
        property_bytes: 0,
    };
    reader.take(text.trim(), &Vec::new(), 0)?;
    // Before RFC 7946, a file could name a projection. These names all stand for degrees.
    let is_geographic = json::get(&json::object(text)?, &["crs"]).is_none_or(|system| {
        let names = ["CRS84", "CRS84h", "4326", "4979", "4258", "4269", "4283"];
        system.split(|mark: char| !mark.is_alphanumeric()).any(|word| names.contains(&word))
    });
    reader.records.read_points(is_geographic, reader.shapes, context)
}

impl Reader<'_> {
    /// `properties` are those of the feature that the object is in.
    fn take(&mut self, object: &str, properties: &Members, depth: usize) -> Result<()> {
        let members = json::members(object)?;
        let get = |keys: &[&str]| json::get(&members, keys).unwrap_or("[]");
        match kind(&members).as_str() {
            "featurecollection" | "geometrycollection" if depth < DEEPEST => {
                json::each(get(&["features", "geometries"]), &mut |_, part| {
                    self.take(part, properties, depth + 1)
                })
            }
            _ if depth < DEEPEST && json::get(&members, &["geometry"]).is_some() => {
                let mut properties = json::members(get(&["properties"]))?;
                if json::get(&properties, &["id"]).is_none() {
                    properties.extend(json::get(&members, &["id"]).map(|id| ("id".into(), id)));
                }
                self.take(get(&["geometry"]), &properties, depth + 1)
            }
            "point" => {
                self.add(json::get(&members, &["coordinates"]).unwrap_or(object), properties)
            }
            "multipoint" => {
                json::each(get(&["coordinates"]), &mut |_, point| self.add(point, properties))
            }
            _ => {
                self.shapes += 1;
                Ok(())
            }
        }
    }

    fn add(&mut self, point: &str, properties: &Members) -> Result<()> {
        self.property_bytes +=
            properties.iter().map(|(key, value)| key.len() + value.len()).sum::<usize>();
        limits::check_bytes("The table of the points' properties", self.property_bytes)?;
        self.records.set_all(properties)?;
        let cells: Vec<_> = json::members(point)?.iter().map(|at| json::cell(at.1)).collect();
        let coordinates: Vec<&str> = cells.iter().map(|cell| &**cell).collect();
        self.records.add_point(&coordinates, self.lines.of(point))
    }
}
