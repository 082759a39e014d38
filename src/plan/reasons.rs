//! Why an algorithm has no schedule, and what to change.

use super::airtime::Timing;
use super::edge::Failure;
use super::testbed::Testbed;
use crate::physics::Aim;
use crate::words::quantity;
use common::decimal::significant;
use common::error::count_text;
use serde::Serialize;

const MIX_FASTER: &str = "Add links, or use an algorithm that spreads news faster.";

/// Why an algorithm has no schedule. It displays as sentences that say what to change.
#[derive(Debug, Clone, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its sentence beside it")]
pub enum Reason {
    #[error("The array is in {parts} parts, which cannot agree. Lengthen the range, or add links.")]
    Split { parts: usize },
    #[error("Its pilots fit in no interval. Raise the SNR or the sample rate.")]
    NoRoom,
    /// `allowed_m` is the error in a radio's position that takes up the whole threshold.
    #[error(
        "Even every {}, sway alone leaves each radio {} from where it takes itself to be, but this carrier allows {}. Use {}.",
        quantity(*.interval_s, "s"), quantity(*.error_m, "m"), quantity(*.allowed_m, "m"), either(.remedies)
    )]
    Sways { interval_s: f64, error_m: f64, allowed_m: f64, remedies: Vec<Remedy> },
    /// `spread_deg` is `None` if it does not stay locked.
    #[error(
        "Even every {}, with no time left for the beam, it {}. Use {}.",
        quantity(*.interval_s, "s"), fate(*.spread_deg), either(.remedies)
    )]
    TooWide { interval_s: f64, spread_deg: Option<f64>, remedies: Vec<Remedy> },
    #[error("Its spread is still growing after {} intervals. {MIX_FASTER}", count_text(*.intervals))]
    StillGrowing { intervals: u32 },
    #[error("None of {trials} cold starts locks within {} intervals. {MIX_FASTER}", count_text(*.intervals))]
    NeverLocks { trials: u32, intervals: u32 },
    /// A rule that radios cannot run.
    #[error("{message}")]
    Refused { message: String },
}

/// What could bring a spread under its threshold. It displays as a few words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its words beside it")]
pub enum Remedy {
    #[error("radios that sway less")]
    LessSway,
    #[error("a better position fix")]
    BetterFix,
    #[error("better calibration")]
    BetterCalibration,
    #[error("links that lose fewer messages")]
    LessLinkLoss,
    #[error("steadier oscillators")]
    SteadierOscillators,
    #[error("a lower carrier")]
    LowerCarrier,
    #[error("a higher SNR")]
    HigherSnr,
    #[error("shorter messages")]
    ShorterMessages,
    #[error("faster processing")]
    FasterProcessing,
}

fn either(remedies: &[Remedy]) -> String {
    let mut words = Vec::from_iter(remedies.iter().map(Remedy::to_string));
    let last = words.pop().unwrap_or_default();
    format!("{}, or {last}", words.join(", "))
}

fn fate(spread_deg: Option<f64>) -> String {
    // Rounded up, so that it does not read as the threshold itself.
    let holds =
        |spread_deg| format!("holds only {}", quantity(significant(spread_deg, 3, f64::ceil), "°"));
    spread_deg.map_or("loses its lock".into(), holds)
}

/// The longest part of an interval that has no time to spare is the one to shorten.
fn quicker(bed: &Testbed, timing: Timing) -> Remedy {
    let protocol = bed.protocol;
    let (pilots_s, messages_s) = (protocol.pilots_s(timing), protocol.messages_s());
    if pilots_s > messages_s.max(protocol.processing_s) {
        Remedy::HigherSnr
    } else if messages_s > protocol.processing_s {
        Remedy::ShorterMessages
    } else {
        Remedy::FasterProcessing
    }
}

impl Reason {
    pub(super) fn of(failure: Failure, bed: &Testbed) -> Self {
        let Failure::TooWide(timing @ Timing { interval_s, .. }, steady) = failure else {
            return Self::NoRoom;
        };
        let (array, settings) = (&bed.array, bed.timed(timing).settings());
        let [error_m, allowed_m] =
            [Aim::variance_rad2(&settings).sqrt(), array.threshold_deg.to_radians()]
                .map(|rad| rad / Aim::rad_per_m(&settings));
        let is_sway_alone = error_m > allowed_m;
        let remedies = [
            (array.sway_m > 0.0, Remedy::LessSway),
            (array.sway_m > 0.0 && array.fix_error_m > 0.0, Remedy::BetterFix),
            (!is_sway_alone && array.link_bias_deg > 0.0, Remedy::BetterCalibration),
            (!is_sway_alone && array.link_loss > 0.0, Remedy::LessLinkLoss),
            (!is_sway_alone, Remedy::SteadierOscillators),
            (true, Remedy::LowerCarrier),
            (!is_sway_alone || array.fix_error_m < allowed_m, quicker(bed, timing)),
        ];
        let remedies = remedies.into_iter().filter(|it| it.0).map(|it| it.1).collect();
        if is_sway_alone {
            return Self::Sways { interval_s, error_m, allowed_m, remedies };
        }
        let spread_deg = Some(steady.cautious_spread_deg()).filter(|it| it.is_finite());
        Self::TooWide { interval_s, spread_deg, remedies }
    }
}
