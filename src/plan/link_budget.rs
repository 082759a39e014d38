//! A link's SNR, from what a radio's datasheet gives.

use crate::physics::{LIGHT_M_PER_S, median_length};
use crate::scenario::Scenario;
use common::error::{Error, Result};
use common::range::Range;
use std::f64::consts::PI;

/// kT at 290 K.
const THERMAL_DBM_PER_HZ: f64 = -173.975;

/// A radio with an isotropic antenna.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct LinkBudget {
    /// What it sends.
    pub power_dbm: f64,
    /// Its receiver's, with any other losses.
    pub noise_figure_db: f64,
}

impl LinkBudget {
    pub(crate) const POWER: Range = Range::between(-150.0, 100.0);
    pub(crate) const NOISE_FIGURE: Range = Range::between(0.0, 150.0);
}

/// The SNR of one sample on the scenario's median link in free space, and that link's length in
/// metres. Positions with no unit are taken for metres.
pub fn link_snr_db(scenario: &Scenario, budget: LinkBudget) -> Result<(f64, f64)> {
    scenario.check()?;
    LinkBudget::POWER.check("powerDbm", budget.power_dbm)?;
    LinkBudget::NOISE_FIGURE.check("noiseFigureDb", budget.noise_figure_db)?;
    let Some(length) =
        scenario.links.as_ref().and_then(|links| median_length(&scenario.sites(0)?, links))
    else {
        return Err(Error::value(
            "positions",
            "missing",
            "given in metres, with links, to work out an SNR",
        ));
    };
    let length_m = length * scenario.unit_m.unwrap_or(1.0);
    if length_m == 0.0 {
        let message = "The array's positions are in no known unit of length, so no SNR follows from a power. Head its columns with one, as in \"x (m)\", or give unitM, the unit in metres.";
        return Err(Error::field("unitM", message.into()));
    }
    // Friis's formula would give a gain within a wavelength or so.
    let loss_db =
        (20.0 * libm::log10(4.0 * PI * length_m * scenario.carrier_hz / LIGHT_M_PER_S)).max(0.0);
    let noise_dbm =
        THERMAL_DBM_PER_HZ + 10.0 * libm::log10(scenario.sample_rate_hz) + budget.noise_figure_db;
    Ok((budget.power_dbm - loss_db - noise_dbm, length_m))
}
