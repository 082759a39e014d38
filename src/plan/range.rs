//! An array's lengths in metres, and the links that a radio's range gives it.

use crate::graph::Link;
use crate::scenario::Scenario;
use common::error::{Error, Result};
use common::limits;
use common::range::Range;
use common::spatial::{self, Point};

pub(super) const RANGE_M: Range = Range::between(0.0, 1e18);
/// An imported array was turned into its plane, and rounded to about this share of its size. So a
/// pair that was exactly in range may now be just beyond it.
const ROUNDING: f64 = 1e-6;

/// The length of the positions' unit.
pub(super) fn unit_m(array: &Scenario) -> Result<f64> {
    let message = "The array's positions are in no known unit of length, so no range or power applies to them. Head its columns with one, as in \"x (m)\", or give unitM, the unit in metres.";
    let known = Some(array.unit_m.unwrap_or(1.0)).filter(|&unit_m| unit_m > 0.0);
    known.ok_or_else(|| Error::field("unitM", message.into()))
}

/// The longest side of the box around the sites.
fn size(sites: &[Point]) -> f64 {
    let side = |axis: usize| {
        let values = sites.iter().map(|site| site[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    side(0).max(side(1)).max(side(2))
}

/// Every pair of a checked array's positions that is within `range_m`.
pub(crate) fn links_within(array: &Scenario, range_m: f64) -> Result<Vec<Link>> {
    let range = RANGE_M.check("rangeM", range_m)? / unit_m(array)?;
    let (sites, most) = (array.sites(0).unwrap_or_default(), limits::PLAN_LINKS);
    let mut links = spatial::pairs_within(&sites, range + ROUNDING * size(&sites), most as usize);
    if links.len() > most as usize {
        let most = common::error::count_text(most);
        let message = format!("That range gives over {most} links, which is the limit in a plan.");
        return Err(Error::field("rangeM", message));
    }
    common::links::sort(&mut links);
    Ok(links)
}

/// An array's lengths, in metres where its unit is known, and otherwise in that unit.
#[cfg(feature = "wasm")]
#[derive(serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ArrayLengths {
    /// The longest side of the box around it.
    size_m: f64,
    /// The least range that gives all its links. This and the next are rounded up, to be typed back in.
    longest_link_m: f64,
    /// The least range that connects it.
    least_range_m: f64,
}

/// `None` for an array with no positions.
#[cfg(feature = "wasm")]
pub(crate) fn lengths(array: &Scenario) -> Option<ArrayLengths> {
    let sites = array.sites(0).filter(|_| array.positions.is_some())?;
    let (unit_m, size) = (unit_m(array).unwrap_or(1.0), size(&sites));
    let range_m = |links: &[Link]| {
        let longest = links.iter().map(|&link| spatial::length(&sites, link)).fold(0.0, f64::max);
        common::decimal::round_up((longest - ROUNDING * size / 2.0).max(0.0) * unit_m)
    };
    Some(ArrayLengths {
        size_m: size * unit_m,
        longest_link_m: range_m(array.links.as_deref().unwrap_or_default()),
        least_range_m: range_m(&spatial::spanning_tree(&sites)),
    })
}
