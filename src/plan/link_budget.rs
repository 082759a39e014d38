//! A link's SNR, from what a radio's datasheet gives.

use super::range;
use crate::physics::{LIGHT_M_PER_S, median_length};
use crate::scenario::{SNR_DB, Scenario};
use crate::words::quantity;
use common::error::{Error, Result};
use common::range::Range;
use std::f64::consts::PI;

/// kT at 290 K.
const THERMAL_DBM_PER_HZ: f64 = -173.975;
pub(super) const FREE_SPACE_EXPONENT: f64 = 2.0;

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

/// A budget, and the length of the median link that it was applied to.
#[derive(Clone, Copy)]
pub(crate) struct BudgetedLink {
    pub radio: LinkBudget,
    pub length_m: f64,
}

impl LinkBudget {
    pub(crate) const POWER: Range = Range::between(-150.0, 100.0);
    pub(crate) const NOISE_FIGURE: Range = Range::between(0.0, 150.0);
    pub(crate) const USUAL_NOISE_FIGURE_DB: f64 = 6.0;

    /// Gives the array the SNR of its median link, and a path loss for the others. The first metre is
    /// free space, and so is the rest unless the array has an exponent of its own.
    pub(super) fn set_snr(self, array: &mut Scenario) -> Result<BudgetedLink> {
        let (free_db, length_m) = link_snr_db(array, self)?;
        if array.path_loss_exponent == 0.0 {
            array.path_loss_exponent = FREE_SPACE_EXPONENT;
        }
        let excess = array.path_loss_exponent - FREE_SPACE_EXPONENT;
        let snr_db = free_db - 10.0 * excess * libm::log10(length_m.max(1.0));
        array.snr_db = (10.0 * snr_db).round() / 10.0;
        if SNR_DB.contains(array.snr_db) {
            return Ok(BudgetedLink { radio: self, length_m });
        }
        let (verdict, cure) = if snr_db < 0.0 { ("little", "Raise") } else { ("much", "Lower") };
        let [power, snr, length] = [(self.power_dbm, "dBm"), (array.snr_db, "dB"), (length_m, "m")]
            .map(|(value, unit)| quantity(value, unit));
        Err(Error::field(
            "powerDbm",
            format!(
                "A power of {power} gives an SNR of {snr} on the median link, of {length}, which is too {verdict} to plan with. {cure} the power."
            ),
        ))
    }
}

/// The SNR of one sample on the scenario's median link in free space, and that link's length in
/// metres. Positions with no unit are taken for metres.
pub fn link_snr_db(scenario: &Scenario, budget: LinkBudget) -> Result<(f64, f64)> {
    scenario.check()?;
    LinkBudget::POWER.check("powerDbm", budget.power_dbm)?;
    LinkBudget::NOISE_FIGURE.check("noiseFigureDb", budget.noise_figure_db)?;
    let length_m = median_link_m(scenario)?;
    // Friis's formula would give a gain within a wavelength or so.
    let loss_db =
        (20.0 * libm::log10(4.0 * PI * length_m * scenario.carrier_hz / LIGHT_M_PER_S)).max(0.0);
    let noise_dbm =
        THERMAL_DBM_PER_HZ + 10.0 * libm::log10(scenario.sample_rate_hz) + budget.noise_figure_db;
    Ok((budget.power_dbm - loss_db - noise_dbm, length_m))
}

fn median_link_m(array: &Scenario) -> Result<f64> {
    let (field, problem) = match (array.sites(0), array.links.as_deref()) {
        (Some(_), Some([])) => ("links", "No two radios are linked. Give them a longer range."),
        (Some(sites), Some(links)) => match median_length(&sites, links) {
            Some(length) => return Ok(length * range::unit_m(array)?),
            None => (
                "positions",
                "Most linked radios stand at the same place, so no SNR follows from a power. Check the positions.",
            ),
        },
        _ => ("positions", "To work out the SNR from the power, the array needs positions."),
    };
    Err(Error::field(field, problem.into()))
}
