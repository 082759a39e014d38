//! A scenario fixes a run completely. This module holds its type; `fields` holds the one table of
//! names, ranges and help, `json` reads and writes it, `check` enforces it, and `parts` hands it on.

mod check;
mod describe;
mod events;
mod field;
mod fields;
pub(crate) mod json;
mod parts;
mod range;
mod rules;
pub(crate) mod value;

pub use describe::describe_fields;
pub(crate) use events::event_fields;
pub use events::{Action, Event};
pub(crate) use field::Kind;
pub(crate) use fields::FIELDS;
pub(crate) use range::{ITERATION, SNR_DB, check_one_per_node, node_range};
pub(crate) use rules::AnyAlgorithm;

use crate::algorithms::ALGORITHMS;
use crate::graph::{Link, Position};
use crate::physics::{Access, Dynamics, Estimator, SpreadFormula};
use std::collections::BTreeMap;

pub(crate) use crate::graph::Topology;

/// The newest scenario format that this release reads.
pub(crate) const VERSION: u32 = 1;

/// Lets a bound such as 2/N pass however it was rounded.
const ROUNDING: f64 = 1.0 - 1e-12;

/// Permalinks leave defaults out, so an algorithm added later must not join the default set.
const DEFAULT_ALGORITHMS: usize = 5;

/// Everything that a run depends on. Build one with `..Scenario::default()`, since later releases
/// may add fields, or with [`Scenario::from_json`].
#[derive(Debug, Clone, PartialEq)]
pub struct Scenario {
    /// Fixes the graph, the start and every draw.
    pub seed: u32,
    /// Ids from [`ALGORITHMS`], and names from `rules`.
    pub algorithms: Vec<String>,
    /// Users' own algorithms: the text of each [`Rule`](crate::rules::Rule), by its name.
    pub rules: BTreeMap<String, String>,
    /// The shape of the graph.
    pub topology: Topology,
    /// How many radios the array has.
    pub nodes: u32,
    /// c, the share of all pairs that are linked. `None` stands for max(0.2, 2/N).
    pub connectivity: Option<f64>,
    /// The links of a custom topology, between nodes counted from 0.
    pub links: Option<Vec<Link>>,
    /// Where a custom topology's nodes are, in any one unit.
    pub positions: Option<Vec<Position>>,
    /// How far each node is above the plane of `positions`, in the same unit.
    pub heights: Option<Vec<f64>>,
    /// That unit in metres, or 0 if it is no known length. `None` says that no unit was stated.
    pub unit_m: Option<f64>,
    /// The names of a custom topology's nodes.
    pub labels: Option<Vec<String>>,
    /// The frequency that the array transmits on.
    pub carrier_hz: f64,
    /// Samples per second in a measurement.
    pub sample_rate_hz: f64,
    /// T, the time between iterations.
    pub interval_s: f64,
    /// The signal-to-noise ratio of one sample.
    pub snr_db: f64,
    /// β₀, the flicker term of the Allan variance. It acts under radio dynamics.
    pub beta0: f64,
    /// β₁, the white-frequency term of the Allan variance.
    pub beta1: f64,
    /// β₂, the random-walk term of the Allan variance.
    pub beta2: f64,
    /// A, the integrated phase noise.
    pub phase_noise_db: f64,
    /// The standard deviation of the starting frequencies, relative to the carrier.
    pub clock_ppm: f64,
    /// Under radio dynamics, a factor on each node's Allan deviation.
    pub clock_scales: Option<Vec<f64>>,
    /// Under radio dynamics, the standard deviation of a further, random factor on it.
    pub clock_spread_db: f64,
    /// σ_p: under radio dynamics, the RMS of a node's position along the beam.
    pub sway_m: f64,
    /// τ_p, the time constant of that motion.
    pub sway_s: f64,
    /// σ_x, the error of the position fix that a node gets in each interval.
    pub fix_error_m: f64,
    /// The Q that every Kalman filter believes, over the true one.
    pub filter_q_db: f64,
    /// How large the estimation errors are.
    pub estimator: Estimator,
    /// How neighbours share the channel.
    pub access: Access,
    /// Under paper dynamics, how frequency and phase errors add up to a spread.
    pub spread_formula: SpreadFormula,
    /// What a node can measure, and how its oscillator responds to retuning.
    pub dynamics: Dynamics,
    /// Under radio dynamics, how long each link is measured for. `None` stands for the interval.
    pub pilot_s: Option<f64>,
    /// Under radio dynamics, how old a measurement is when its correction takes effect.
    pub latency_s: f64,
    /// Under radio dynamics, how fast a link's SNR falls with its length.
    pub path_loss_exponent: f64,
    /// Under radio dynamics, the standard deviation of each link's fixed phase error.
    pub link_bias_deg: f64,
    /// μ, the gain of DLMS.
    pub lms_step: f64,
    /// g, the consensus gain of KCIF.
    pub kcif_gain: f64,
    /// The spread that counts as converged.
    pub threshold_deg: f64,
    /// False sets every draw to 0; the filters still expect noise.
    pub noise: bool,
    /// The start, when it is not drawn.
    pub initial: Option<Initial>,
    /// The chance that a link is down in an iteration.
    pub link_loss: f64,
    /// Faults. Those with the same time apply in this order.
    pub events: Vec<Event>,
}

/// A given start, with one entry for each node.
#[derive(Debug, Clone, PartialEq)]
pub struct Initial {
    /// Offsets from the carrier.
    pub frequency_hz: Vec<f64>,
    /// Phases.
    pub phase_rad: Vec<f64>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            seed: 1,
            algorithms: ALGORITHMS[..DEFAULT_ALGORITHMS]
                .iter()
                .map(|algorithm| algorithm.id.to_owned())
                .collect(),
            rules: BTreeMap::new(),
            topology: Topology::Random,
            nodes: 30,
            connectivity: None,
            links: None,
            positions: None,
            heights: None,
            unit_m: None,
            labels: None,
            carrier_hz: 1e9,
            sample_rate_hz: 1e7,
            interval_s: 1e-4,
            snr_db: 0.0,
            beta0: 0.0,
            beta1: 5e-19,
            beta2: 5e-19,
            phase_noise_db: -53.46,
            clock_ppm: 100.0,
            clock_scales: None,
            clock_spread_db: 0.0,
            sway_m: 0.0,
            sway_s: 0.65,
            fix_error_m: 0.0,
            filter_q_db: 0.0,
            estimator: Estimator::Crlb,
            access: Access::Single,
            spread_formula: SpreadFormula::Joint,
            dynamics: Dynamics::Paper,
            pilot_s: None,
            latency_s: 0.0,
            path_loss_exponent: 0.0,
            link_bias_deg: 0.0,
            lms_step: 0.5,
            kcif_gain: 1.0,
            threshold_deg: 18.0,
            noise: true,
            initial: None,
            link_loss: 0.0,
            events: Vec::new(),
        }
    }
}

impl Scenario {
    /// The connectivity in force: the given one, or the default for this many nodes.
    pub fn connectivity(&self) -> f64 {
        self.connectivity.unwrap_or_else(|| self.default_connectivity())
    }

    pub(crate) fn default_connectivity(&self) -> f64 {
        self.least_connectivity().max(0.2)
    }

    /// The pilot's length in force: never more than the interval.
    pub fn pilot_s(&self) -> f64 {
        self.pilot_s.map_or(self.interval_s, |pilot_s| pilot_s.min(self.interval_s))
    }

    /// The formula in force: where phases wrap, there is only the joint one.
    pub(crate) fn spread_formula(&self) -> SpreadFormula {
        if self.dynamics == Dynamics::Paper { self.spread_formula } else { SpreadFormula::Joint }
    }

    /// A node's label, or else its number.
    pub(crate) fn node_name(&self, node: u32) -> String {
        let label = self.labels.as_ref().map(|labels| labels[node as usize].clone());
        label.filter(|label| !label.is_empty()).unwrap_or_else(|| format!("node {node}"))
    }

    /// 2/N: just enough links for a tree.
    pub fn least_connectivity(&self) -> f64 {
        2.0 / f64::from(self.nodes)
    }

    /// Whether `connectivity` gives enough links to join every node, where it is used at all.
    pub fn is_connectable(&self) -> bool {
        !self.topology.uses_connectivity()
            || self.connectivity() >= self.least_connectivity() * ROUNDING
    }
}
