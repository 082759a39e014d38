//! KML: each placemark's point is a node.

use super::records::Records;
use crate::error::{Error, Result};
use crate::import::Job;
use crate::import::array::Array;
use crate::import::xml::{self, Step};

pub(in crate::import) fn read(text: &str, job: &mut Job) -> Result<Array> {
    let mut records = Records::of_points();
    let (mut name, mut points, mut is_in_point, mut shapes) = (None, Vec::new(), false, 0);
    xml::walk(text, &mut |step, line| {
        match step {
            Step::Open(element) if element.name == "placemark" => name = None,
            Step::Open(element) if element.name == "point" => is_in_point = true,
            Step::Close("point", _) => is_in_point = false,
            Step::Close("name", text) => _ = name.get_or_insert_with(|| text.to_owned()),
            Step::Close("coordinates", text) if is_in_point => points.push((text.to_owned(), line)),
            Step::Close("linestring" | "polygon" | "track" | "model", _) => shapes += 1,
            Step::Close("placemark", _) => {
                for (point, line) in points.drain(..) {
                    records.set("name", name.as_deref().unwrap_or_default())?;
                    records.add_point(&point.splitn(3, ',').collect::<Vec<_>>(), line)?;
                }
            }
            Step::Open(element) if element.name == "networklink" => {
                return Err(Error::Input(format!(
                    "The KML links to another file on line {line}, and nothing is fetched. Save the places themselves as KML."
                )));
            }
            _ => {}
        }
        Ok(())
    })?;
    records.read_points(true, shapes, job)
}
