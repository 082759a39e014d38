//! KML: each placemark's point is a node.

use super::records::Records;
use super::xml::{self, Step};
use crate::Context;
use crate::array::Array;
use crate::names::too_many_nodes;
use crate::text_to_table::plain_number;
use common::error::{Error, Result, quote};
use common::limits;

/// What a point's altitude is measured from.
#[derive(Clone, Copy, Default, PartialEq)]
enum AltitudeMode {
    /// The altitude is ignored, and the point lies on the ground.
    #[default]
    Clamped,
    AboveGround,
    AboveSea,
}

#[derive(Default)]
struct Point {
    name: String,
    coordinates: String,
    mode: AltitudeMode,
    line: usize,
}

#[derive(Default)]
struct Features {
    /// Those of the placemarks.
    points: Vec<Point>,
    shapes: usize,
    linked_files: usize,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let Features { points, shapes, linked_files } = features_of(text)?;
    if points.is_empty() && linked_files > 0 {
        return Err(Error::Input(
            "The KML only links to another file, and nothing is fetched. Save the places themselves as KML.".into(),
        ));
    }
    context.notes.count("Ignored", linked_files, "linked file", ", because nothing is fetched");
    let above_sea = points.iter().filter(|point| point.mode == AltitudeMode::AboveSea).count();
    // The ground's own height is not in the file, so heights above it and above the sea do not compare.
    let has_heights = above_sea == points.len()
        || (above_sea == 0 && points.iter().any(|point| point.mode == AltitudeMode::AboveGround));
    let (mut records, mut ignored) = (Records::of_points(), 0);
    for Point { name, coordinates, mode, line } in &points {
        let mut parts: Vec<&str> = coordinates.splitn(4, ',').collect();
        if parts.len() > 3 {
            return Err(Error::Input(format!(
                "The point on line {line} has over three coordinates."
            )));
        }
        let is_on_ground = !has_heights || *mode == AltitudeMode::Clamped;
        if let Some(height) = parts.get_mut(2).filter(|_| is_on_ground) {
            ignored += usize::from(plain_number(height) != Some(0.0));
            *height = "0";
        }
        if has_heights && parts.len() == 2 {
            parts.push("0");
        }
        records.set("name", name)?;
        records.add_point(&parts, *line)?;
    }
    let reason = match above_sea {
        0 => ", because KML puts a point on the ground unless its altitudeMode says otherwise",
        _ => ", because only some points have the altitudeMode absolute",
    };
    context.notes.count("Ignored", ignored, "height", reason);
    if has_heights && above_sea == 0 {
        context.notes.add("The heights are above the ground, which was taken to be level.");
    }
    records.read_points(true, shapes, context)
}

fn features_of(text: &str) -> Result<Features> {
    let mut features = Features::default();
    let Features { points, shapes, linked_files } = &mut features;
    // The open placemark's first point and its name, and the open point.
    let (mut first, mut name, mut open) = (None, None::<String>, None::<Point>);
    let (mut is_in_author, mut name_bytes) = (false, 0_usize);
    xml::walk(text, &mut |step, line| {
        match (step, &mut open) {
            (Step::Open(element), _) => match element.name {
                "placemark" => (first, name) = (Some(points.len()), None),
                // A photo overlay has a point too, for its icon.
                "point" if first.is_some() => open = Some(Point { line, ..Point::default() }),
                "author" => is_in_author = true,
                "networklink" => *linked_files += 1,
                _ => {}
            },
            (Step::Close("coordinates", text), Some(point)) => {
                (point.coordinates, point.line) = (text.to_owned(), line)
            }
            (Step::Close("altitudemode", text), Some(point)) => {
                point.mode = altitude_mode(text, line)?
            }
            (Step::Close("point", _), _) if points.len() > limits::NODES as usize => {
                return Err(too_many_nodes());
            }
            (Step::Close("point", _), _) => points.extend(open.take()),
            (Step::Close("author", _), _) => is_in_author = false,
            (Step::Close("name", text), _) if !is_in_author => {
                _ = name.get_or_insert_with(|| text.to_owned())
            }
            (Step::Close("linestring" | "polygon" | "track" | "model" | "photooverlay", _), _) => {
                *shapes += 1
            }
            (Step::Close("placemark", _), _) => {
                let (own, name) =
                    (first.take().unwrap_or(points.len()), name.take().unwrap_or_default());
                // Each of its points gets a copy of the name.
                name_bytes =
                    name_bytes.saturating_add(name.len().saturating_mul(points.len() - own));
                limits::check_bytes("The table of the points' names", name_bytes)?;
                points[own..].iter_mut().for_each(|point| point.name.clone_from(&name));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(features)
}

fn altitude_mode(text: &str, line: usize) -> Result<AltitudeMode> {
    match text.to_ascii_lowercase().as_str() {
        "" | "clamptoground" | "clampedtoground" | "clamptoseafloor" => Ok(AltitudeMode::Clamped),
        "relativetoground" | "relativetoseafloor" => Ok(AltitudeMode::AboveGround),
        "absolute" => Ok(AltitudeMode::AboveSea),
        _ => Err(Error::Input(format!(
            "The altitudeMode on line {line} is {}, but must be clampToGround, relativeToGround or absolute.",
            quote(text)
        ))),
    }
}
