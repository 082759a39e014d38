//! What an engineer should beware of in a plan.

use super::Strongest;
use super::posed::{Oscillator, Posed};
use crate::graph::{Link, Wiring, count_parts};
use crate::oscillators::report::{FitCaution, fit_cautions};
use crate::physics::Aim;
use crate::words::{listed, quantity};
use common::error::shorten;
use serde::Serialize;

/// In recorded clocks, a link's error passed a quarter turn at a spread of 18°, and never at this.
const SLIPPING_DEG: f64 = 12.0;
const MOST_NAMES: usize = 5;

/// Something that may make a plan fail on real radios. It displays as a sentence or two.
#[derive(Debug, Clone, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its sentence beside it")]
pub enum PlanCaution {
    #[error("The carrier, {}, is below the sample rate: a number with no unit is in hertz.", quantity(*.carrier_hz, "Hz"))]
    LowCarrier { carrier_hz: f64 },
    #[error(
        "This oscillator is a textbook figure, and your part may differ a hundredfold. Give its datasheet."
    )]
    Textbook,
    #[error(
        "The clocks alone spread by {}, and the radios sway, so a link may slip by half a turn without notice. Lower the threshold, or check the beam's power now and then.",
        quantity(*.clock_spread_deg, "°")
    )]
    HalfTurn { clock_spread_deg: f64 },
    #[error("{} Lengthen the range, or add links.", holding_together(.names))]
    HeldByOne { nodes: Vec<u32>, names: Vec<String> },
    #[error(
        "The clocks may start {} apart, which is over half of the sample rate, so a coarse search in frequency must come first.",
        quantity(*.apart_hz, "Hz")
    )]
    OutOfBand { apart_hz: f64 },
    #[error(transparent)]
    #[serde(untagged)]
    Fit(FitCaution),
}

fn holding_together(names: &[String]) -> String {
    let mut shown = Vec::from_iter(names.iter().take(MOST_NAMES).map(|name| shorten(name)));
    if names.len() > MOST_NAMES {
        shown.push(format!("{} more", names.len() - MOST_NAMES));
    }
    let which = if names.len() > 1 { "any one of " } else { "" };
    format!("The array splits if it loses {which}{}.", listed(&shown))
}

/// The nodes whose loss would split a connected array.
fn cut_nodes(wiring: &Wiring) -> Vec<u32> {
    let nodes = wiring.is_live.len();
    let splits = |node: &u32| {
        let others: Vec<Link> =
            wiring.links.iter().copied().filter(|it| !it.contains(node)).collect();
        // The node itself is left as one part.
        count_parts(nodes, &others) > 2
    };
    (0..nodes as u32).filter(|_| wiring.parts() == 1).filter(splits).collect()
}

/// Those that apply, for the recommended schedule if there is one.
pub(super) fn of(posed: &Posed, wiring: &Wiring, chosen: Option<&Strongest>) -> Vec<PlanCaution> {
    let (array, mut cautions) = (&posed.array, Vec::new());
    if array.carrier_hz < array.sample_rate_hz {
        cautions.push(PlanCaution::LowCarrier { carrier_hz: array.carrier_hz });
    }
    match &posed.oscillator {
        Oscillator::Tables { sheet, .. } => {
            let found = fit_cautions(sheet, chosen.map(|it| it.scenario.interval_s));
            cautions.extend(found.into_iter().flatten().map(PlanCaution::Fit));
        }
        Oscillator::Textbook(_) => cautions.push(PlanCaution::Textbook),
        Oscillator::Scene => {}
    }
    let Some(Strongest { scenario, figures, .. }) = chosen else { return cautions };

    let aim_deg = Aim::variance_rad2(&scenario.settings()).sqrt().to_degrees();
    let clock_spread_deg = (figures.spread_deg.powi(2) - aim_deg.powi(2)).sqrt();
    if array.sway_m > 0.0 && clock_spread_deg > SLIPPING_DEG {
        cautions.push(PlanCaution::HalfTurn { clock_spread_deg });
    }
    let nodes = cut_nodes(wiring);
    if !nodes.is_empty() {
        let names = nodes.iter().map(|&node| array.node_name(node)).collect();
        cautions.push(PlanCaution::HeldByOne { nodes, names });
    }
    let apart_hz = 3.0 * scenario.model(&wiring.links).noise.start_hz;
    if apart_hz > array.sample_rate_hz / 2.0 {
        cautions.push(PlanCaution::OutOfBand { apart_hz });
    }
    cautions
}
