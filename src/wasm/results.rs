//! The shapes in which a network's results reach JavaScript.

use crate::math::{Gain, State};
use crate::readings::{self, waves};
use crate::theory;
use js_sys::{Float32Array, Float64Array};
use serde::Serialize;
use std::collections::BTreeMap;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct NodeDetail {
    live: bool,
    frequency_hz: f64,
    phase_rad: f64,
    /// Its Allan deviation over the scenario's. It is 1 unless the dynamics are radio.
    clock_scale: f64,
    /// What sway adds to its phase error.
    aim_error_rad: f64,
    /// False for a rule that has no weights, or makes its own. Every weight is then 0.
    weighted: bool,
    self_weight: f64,
    neighbours: Vec<Neighbour>,
    /// K by rows, in the order (frequency, phase). Under radio dynamics, the mean of its links'.
    gain: [[f64; 2]; 2],
    /// The neighbour that it copies under `leader`, or last copied under `flood`.
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<u32>,
    /// Under `flood` and `relay`, the node whose phase has reached it.
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hops: Option<u32>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Neighbour {
    node: u32,
    weight: f64,
    /// Under radio dynamics.
    #[serde(skip_serializing_if = "Option::is_none")]
    snr_db: Option<f64>,
}

impl From<readings::NodeDetail> for NodeDetail {
    fn from(detail: readings::NodeDetail) -> Self {
        let place = detail.standing.unwrap_or_default();
        let (root, hops) = place.root_and_hops.unzip();
        let neighbour = |(index, &(node, weight))| {
            let snr_db: Option<&f64> = detail.link_snr_db.get::<usize>(index);
            Neighbour { node, weight, snr_db: snr_db.copied() }
        };
        Self {
            live: detail.live,
            frequency_hz: detail.state.frequency_hz(),
            phase_rad: detail.state.phase_rad(),
            clock_scale: detail.clock_scale,
            aim_error_rad: detail.aim_error_rad,
            weighted: detail.weighted,
            self_weight: detail.self_weight,
            neighbours: detail.neighbours.iter().enumerate().map(neighbour).collect(),
            gain: detail.gain.rows(),
            parent: place.parent,
            root,
            hops,
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct FrequencyAndPhase {
    frequency_hz: f64,
    phase_rad: f64,
}

impl From<State> for FrequencyAndPhase {
    fn from(state: State) -> Self {
        Self { frequency_hz: state.frequency_hz(), phase_rad: state.phase_rad() }
    }
}

/// All is as it stood at the measurement, and what the algorithm lacks is absent. Where phases wrap,
/// those of `measured` and `estimate` are within half a turn of the truth's.
#[derive(Serialize, Tsify)]
pub(super) struct FilterDetail {
    /// The node's true state, or the true offset of the neighbour from the node.
    #[serde(skip_serializing_if = "Option::is_none")]
    truth: Option<FrequencyAndPhase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measured: Option<FrequencyAndPhase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    estimate: Option<FrequencyAndPhase>,
    /// The standard deviation of the estimate's error, as a Kalman filter itself reckons it.
    #[serde(skip_serializing_if = "Option::is_none")]
    deviation: Option<FrequencyAndPhase>,
    /// K by rows, in the order (frequency, phase).
    #[serde(skip_serializing_if = "Option::is_none")]
    gain: Option<[[f64; 2]; 2]>,
}

impl From<readings::FilterDetail> for FilterDetail {
    fn from(detail: readings::FilterDetail) -> Self {
        let [truth, measured, estimate, deviation] =
            [detail.truth, detail.measured, detail.estimate, detail.deviation]
                .map(|state| state.map(FrequencyAndPhase::from));
        Self { truth, measured, estimate, deviation, gain: detail.gain.map(Gain::rows) }
    }
}

/// Where the theory does not apply, `reason` says why and every number is absent.
#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Theory {
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lambda2: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paper_total_deg: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paper_bound_deg: Option<f64>,
    /// Under paper dynamics, the exact RMS spread of each algorithm that has one.
    #[tsify(type = "Partial<Record<AlgorithmId, number>>")]
    residual_deg: BTreeMap<&'static str, f64>,
    /// Under radio dynamics, the least RMS spread that any algorithm could hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    limit_deg: Option<f64>,
    /// With the limit: where it promises more than wrapped phases can give, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    cautions: Option<Vec<String>>,
}

impl From<Result<theory::Theory, theory::NoTheory>> for Theory {
    fn from(theory: Result<theory::Theory, theory::NoTheory>) -> Self {
        match theory {
            Err(absence) => Self { reason: Some(absence.to_string()), ..Self::default() },
            Ok(theory) if theory.limit_deg.is_some() => Self {
                lambda2: Some(theory.lambda2),
                limit_deg: theory.limit_deg,
                cautions: Some(theory.cautions.iter().map(ToString::to_string).collect()),
                ..Self::default()
            },
            Ok(theory) => Self {
                lambda2: Some(theory.lambda2),
                paper_total_deg: Some(theory.paper_total_deg),
                paper_bound_deg: Some(theory.paper_bound_deg),
                residual_deg: theory.residual_deg.into_iter().collect(),
                ..Self::default()
            },
        }
    }
}

/// The waves at one instant. A share t of a cycle later, a cell's height is Re(field·e^{j2πt}).
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Waves {
    /// re0, im0, re1, …, by rows from the top left. It is 1 in size where all waves arrive in step.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    field: Float32Array,
    /// The phase that each live node sends, in their order: its error, plus its share of the steering.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    sent_rad: Float64Array,
}

impl From<waves::Waves> for Waves {
    fn from(waves: waves::Waves) -> Self {
        Self { field: waves.field.as_flattened().into(), sent_rad: waves.sent_rad[..].into() }
    }
}
