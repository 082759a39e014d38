//! Points on the Earth or in space, as positions in a plane and heights above it.

use common::decimal::to_digits;
use common::links::Position;
use common::spatial::Point;
use nalgebra::{DMatrix, Vector3};

// The WGS 84 ellipsoid.
const EQUATORIAL_RADIUS_M: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;

/// Projected positions keep this many digits of the array's size, so that links stay short.
const DRAWING_DIGITS: i32 = 7;

pub(super) fn earth_centred_m([latitude_deg, longitude_deg, height_m]: Point) -> Point {
    let (sine, cosine) = libm::sincos(latitude_deg.to_radians());
    let (east, prime) = libm::sincos(longitude_deg.to_radians());
    let normal_m = EQUATORIAL_RADIUS_M / (1.0 - ECCENTRICITY_SQUARED * sine * sine).sqrt();
    let from_axis_m = (normal_m + height_m) * cosine;
    [
        from_axis_m * prime,
        from_axis_m * east,
        (normal_m * (1.0 - ECCENTRICITY_SQUARED) + height_m) * sine,
    ]
}

/// Where an array's nodes are.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    /// In the plane that is drawn.
    pub positions: Vec<Position>,
    /// Above that plane, unless all are the same.
    pub heights: Option<Vec<f64>>,
    /// The unit of both in metres, if one is stated. It is 0 for a unit that is no known length.
    pub unit_m: Option<f64>,
}

impl Layout {
    pub(crate) fn of(points: &[Point], unit_m: Option<f64>) -> Self {
        let heights = (!is_level(points)).then(|| points.iter().map(|point| point[2]).collect());
        Self { positions: points.iter().map(|&[x, y, _]| [x, y]).collect(), heights, unit_m }
    }

    /// In the plane that fits the points best.
    pub(crate) fn fitted(points: &[Point], is_geographic: bool, unit_m: Option<f64>) -> Self {
        if is_level(points) && !is_geographic {
            return Self::of(points, unit_m);
        }
        Self::of(&turned_flat(points, is_geographic), is_geographic.then_some(1.0).or(unit_m))
    }
}

fn is_level(points: &[Point]) -> bool {
    points.iter().all(|point| point[2] == points[0][2])
}

/// The points, turned so that they are thinnest along z and the drawing reads like a map.
fn turned_flat(points: &[Point], is_geographic: bool) -> Vec<Point> {
    let centre = points.iter().map(|&point| Vector3::from(point)).sum::<Vector3<f64>>()
        / points.len() as f64;
    let offsets = || points.iter().map(|&point| Vector3::from(point) - centre);
    let size = offsets().map(|offset| offset.amax()).fold(f64::MIN_POSITIVE, f64::max);
    // Far from the origin for their size, the points are Earth-centred, and up is away from it.
    let is_earth_centred = is_geographic || (6.3e6..6.4e6).contains(&centre.norm());
    let up = centre.try_normalize(0.0).filter(|_| is_earth_centred).unwrap_or(Vector3::z());

    let scatter = DMatrix::from_fn(3, 3, |i, j| {
        let spread: f64 = offsets().map(|offset| (offset[i] / size) * (offset[j] / size)).sum();
        // A slight lean toward `up` picks the plane when the points are in a line.
        spread + f64::from(i == j) - 1e-9 * up[i] * up[j]
    });
    let eigen = scatter.symmetric_eigen();
    let thinnest = eigen.eigenvalues.imin();
    let normal = Vector3::from_fn(|axis, _| eigen.eigenvectors[(axis, thinnest)]);
    let normal = if normal.dot(&up) < 0.0 { -normal } else { normal };

    let (north, spare) =
        if is_earth_centred { (Vector3::z(), Vector3::y()) } else { (Vector3::y(), Vector3::z()) };
    let right = north
        .cross(&normal)
        .try_normalize(1e-3)
        .unwrap_or_else(|| spare.cross(&normal).normalize());
    let axes = [right, normal.cross(&right), normal];
    offsets()
        .map(|offset| {
            axes.map(|axis| to_digits(offset.dot(&axis), size, DRAWING_DIGITS, f64::round) + 0.0)
        })
        .collect()
}
