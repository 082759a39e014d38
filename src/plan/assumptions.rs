//! All that a plan rests on.

use super::Strongest;
use super::link_budget::{BudgetedLink, FREE_SPACE_EXPONENT};
use super::posed::{Oscillator, Posed};
use crate::graph::Wiring;
use crate::oscillators::datasheet::NO_JITTER_DB;
use crate::scenario::Scenario;
use crate::words::{quantity, rounded};
use common::error::shorten;
use serde::Serialize;

/// One thing that a plan takes to be so. It displays as a sentence or two.
#[derive(Debug, Clone, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its sentence beside it")]
pub enum Assumption {
    #[error(
        "This one array of {nodes} radios and {links} link{}, with no faults. Radios within two hops take turns, in {slots} slot{}.",
        plural(*.links), plural(*.slots)
    )]
    Array { nodes: u32, links: u32, slots: u32 },
    #[error("The positions state no unit, and are taken to be in metres.")]
    Metres,
    #[error("The radios stand still.")]
    Still,
    #[error(
        "The radios sway by {} RMS, with a time constant of {}. In each interval, each gets a fix of its position that is {}.",
        quantity(*.sway_m, "m"), quantity(*.sway_s, "s"),
        if *.fix_error_m > 0.0 { format!("off by {} RMS", quantity(*.fix_error_m, "m")) } else { "exact".into() }
    )]
    Sway { sway_m: f64, sway_s: f64, fix_error_m: f64 },
    #[error(
        "Oscillators: {name}{}{}. They start {} ppm apart.",
        .origin.map_or(String::new(), |origin| format!(", from {origin}")),
        .measured_at_hz.map_or(String::new(), |hz| format!(", measured at {}", quantity(hz, "Hz"))),
        rounded(*.clock_ppm, 3)
    )]
    Oscillator {
        name: &'static str,
        #[serde(skip_serializing_if = "Option::is_none")]
        origin: Option<&'static str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        measured_at_hz: Option<f64>,
        clock_ppm: f64,
    },
    #[error(
        "Their noise is β₁ {} s, β₀ {} and β₂ {}/s, with {}{}.",
        rounded(*.beta1, 2), rounded(*.beta0, 2), rounded(*.beta2, 2), jitter_in_words(*.phase_noise_db),
        if *.has_own_jitter { "" } else { ", which is the scene's" }
    )]
    Noise { beta0: f64, beta1: f64, beta2: f64, phase_noise_db: f64, has_own_jitter: bool },
    #[error(
        "The clocks differ: their deviations are {} to {} times that, with seed {seed}.",
        rounded(*.least_scale, 3), rounded(*.most_scale, 3)
    )]
    UnequalClocks { least_scale: f64, most_scale: f64, seed: u32 },
    #[error("The filters are told a noise that is {} off.", quantity(*.filter_q_db, "dB"))]
    MistunedFilters { filter_q_db: f64 },
    #[error(
        "Links: {}, sampled at {}, with an SNR of {} on {}.",
        quantity(*.carrier_hz, "Hz"), quantity(*.sample_rate_hz, "Hz"), quantity(*.snr_db, "dB"),
        if *.path_loss_exponent > 0.0 { format!("the median link, and a path loss exponent of {}", rounded(*.path_loss_exponent, 3)) } else { "every link".into() }
    )]
    Links { carrier_hz: f64, sample_rate_hz: f64, snr_db: f64, path_loss_exponent: f64 },
    #[error(
        "That SNR is from {} over {} {}, a noise figure of {} and no antenna gain.",
        quantity(*.power_dbm, "dBm"), quantity(*.length_m, "m"),
        if *.is_free_space { "of free space" } else { "with that exponent beyond the first metre" },
        quantity(*.noise_figure_db, "dB")
    )]
    Budget { power_dbm: f64, noise_figure_db: f64, length_m: f64, is_free_space: bool },
    #[error(
        "The links have {}, and lose {} messages.",
        if *.link_bias_deg > 0.0 { format!("a calibration error of {}", quantity(*.link_bias_deg, "°")) } else { "perfect calibration".into() },
        if *.link_loss > 0.0 { format!("{} of their", quantity(100.0 * .link_loss, "%")) } else { "no".into() }
    )]
    LinkFaults { link_bias_deg: f64, link_loss: f64 },
    #[error(
        "A message takes {}, and processing {}. The beam is off during pilots and messages.",
        quantity(*.message_s, "s"), quantity(*.processing_s, "s")
    )]
    Timing { message_s: f64, processing_s: f64 },
    #[error("Relay depends on a root, {}, and on {rounds} rounds of messages that must arrive in time.", shorten(.root))]
    Root { root: String, rounds: u32 },
    #[error(
        "The spread is held to {} RMS just before a correction, when it is widest. Spreads are measured by runs, to about 1.5 %, so one may fall just under its limit.",
        quantity(*.threshold_deg, "°")
    )]
    Threshold { threshold_deg: f64 },
    #[error(
        "A two-way exchange gives an offset only to within half a turn. So at a cold start each radio needs one outside check, such as a reading of the power at the receiver."
    )]
    OutsideCheck,
    #[error(
        "The model has been checked against recorded clocks on one link, but not on a network. It leaves out multipath, temperature, vibration, steady drift, and interference from beyond a radio's links."
    )]
    Model,
    #[error("{reason}")]
    Unused { fields: Vec<&'static str>, reason: &'static str },
}

fn plural(count: u32) -> &'static str {
    if count == 1 { "" } else { "s" }
}

fn of_clocks(array: &Scenario, oscillator: &Oscillator) -> [Option<Assumption>; 4] {
    let Scenario { beta0, beta1, beta2, phase_noise_db, clock_ppm, filter_q_db, seed, .. } = *array;
    let (name, origin, measured_at_hz) = match oscillator {
        Oscillator::Tables { name, source, sheet } => {
            (*name, *source, sheet.nominal_hz.filter(|_| !sheet.phase_noise.is_empty()))
        }
        Oscillator::Textbook(preset) => (preset.name, None, None),
        Oscillator::Scene => ("The scene's own figures", None, None),
    };
    let has_own_jitter = measured_at_hz.is_some() || matches!(oscillator, Oscillator::Scene);
    let scales = array.clock_scales(0).into_iter();
    let (least_scale, most_scale) =
        (scales.clone().fold(f64::MAX, f64::min), scales.fold(0.0, f64::max));
    let are_unequal = [least_scale, most_scale] != [1.0; 2];
    [
        Some(Assumption::Oscillator { name, origin, measured_at_hz, clock_ppm }),
        Some(Assumption::Noise { beta0, beta1, beta2, phase_noise_db, has_own_jitter }),
        are_unequal.then_some(Assumption::UnequalClocks { least_scale, most_scale, seed }),
        (filter_q_db != 0.0).then_some(Assumption::MistunedFilters { filter_q_db }),
    ]
}

fn jitter_in_words(phase_noise_db: f64) -> String {
    if phase_noise_db <= NO_JITTER_DB {
        return "no jitter".into();
    }
    format!("a phase noise of {}", quantity(phase_noise_db, "dB"))
}

fn of_links(array: &Scenario, budget: Option<BudgetedLink>) -> [Option<Assumption>; 3] {
    let Scenario { carrier_hz, sample_rate_hz, snr_db, link_bias_deg, link_loss, .. } = *array;
    let path_loss_exponent = if array.sites(0).is_some() { array.path_loss_exponent } else { 0.0 };
    [
        Some(Assumption::Links { carrier_hz, sample_rate_hz, snr_db, path_loss_exponent }),
        budget.map(|BudgetedLink { radio, length_m }| Assumption::Budget {
            power_dbm: radio.power_dbm,
            noise_figure_db: radio.noise_figure_db,
            length_m,
            is_free_space: path_loss_exponent == FREE_SPACE_EXPONENT,
        }),
        Some(Assumption::LinkFaults { link_bias_deg, link_loss }),
    ]
}

/// With those of the recommended schedule, if there is one.
pub(super) fn of(
    Posed { array, options, oscillator, budget }: &Posed,
    wiring: &Wiring,
    slots: u32,
    chosen: Option<&Strongest>,
) -> Vec<Assumption> {
    let Scenario { nodes, sway_m, sway_s, fix_error_m, threshold_deg, .. } = *array;
    let is_relay =
        |it: &&Strongest| it.scenario.algorithms == ["relay"] && !array.rules.contains_key("relay");
    let of_array = [
        Some(Assumption::Array { nodes, links: wiring.links.len() as u32, slots }),
        budget.filter(|_| array.unit_m.is_none()).map(|_| Assumption::Metres),
        Some(if sway_m > 0.0 {
            Assumption::Sway { sway_m, sway_s, fix_error_m }
        } else {
            Assumption::Still
        }),
    ];
    let of_method = [
        Some(Assumption::Timing {
            message_s: options.message_s,
            processing_s: options.processing_s,
        }),
        chosen
            .filter(is_relay)
            .map(|it| Assumption::Root { root: array.node_name(0), rounds: it.figures.rounds }),
        Some(Assumption::Threshold { threshold_deg }),
        Some(Assumption::OutsideCheck),
        Some(Assumption::Model),
    ];
    let all =
        of_array.into_iter().chain(of_clocks(array, oscillator)).chain(of_links(array, *budget));
    all.chain(of_method).flatten().collect()
}
