//! The one table of scenario fields. Validation, the page's controls, permalinks, the reference
//! table in the docs and the TypeScript types all come from it.

use super::Topology;
use super::field::{ALWAYS, Field, Kind, Needs, Shape, Slider};
use crate::physics::{Access, Dynamics, Estimator, SpreadFormula};
use common::limits;
use common::range::Range;

const RADIO: Needs = Needs { dynamics: Some(&["radio"]), ..ALWAYS };
const NOT_RADIO: Needs = Needs { dynamics: Some(&["paper", "physical"]), ..ALWAYS };
const CUSTOM: Needs = Needs { topology: Some(&["custom"]), ..ALWAYS };

macro_rules! number {
    ($field:ident as $type:ty, $range:expr, $slider:expr) => {
        Kind::Number {
            range: $range,
            slider: $slider,
            get: |scenario| Some(scenario.$field.into()),
            set: |scenario, number| scenario.$field = number as $type,
        }
    };
    ($field:ident, $range:expr, $slider:expr) => {
        number!($field as f64, $range, $slider)
    };
}

macro_rules! choice {
    ($field:ident, $type:ty $(, $help:literal)*) => {
        Kind::Choice {
            help: &[$($help),*],
            names: <$type>::NAMES,
            labels: <$type>::LABELS,
            get: |scenario| scenario.$field as usize,
            set: |scenario, index| scenario.$field = <$type>::ALL[index],
        }
    };
}

const fn field(
    name: &'static str,
    [label, unit, group]: [&'static str; 3],
    help: &'static str,
    kind: Kind,
) -> Field {
    Field { name, label, unit, group, help, kind, needs: ALWAYS }
}

const fn bulk(words: &'static str, typescript: &'static str) -> Kind {
    Kind::Bulk(Shape { words, typescript })
}

pub(crate) const FIELDS: &[Field] = &[
    field(
        "version",
        ["Version", "", ""],
        "The scenario format; a newer one is refused.",
        Kind::Version,
    ),
    field("topology", ["Topology", "", "main"], "Who can hear whom.", choice!(topology, Topology)),
    field(
        "nodes",
        ["Nodes", "", "main"],
        "How many radios the array has.",
        number!(nodes as u32, Range::whole(2.0, limits::NODES as f64), Slider::Log(2.0, 1000.0)),
    ),
    field(
        "connectivity",
        ["Connectivity", "", "main"],
        "The share of all pairs that are linked.",
        Kind::Number {
            range: Range::positive(1.0),
            slider: Slider::Log(0.002, 1.0),
            get: |scenario| Some(scenario.connectivity()),
            set: |scenario, number| scenario.connectivity = Some(number),
        },
    ).needs(Needs { topology: Some(&["random", "geometric", "small-world"]), ..ALWAYS }),
    field(
        "snrDb",
        ["SNR", "dB", "main"],
        "More signal, better measurements.",
        number!(snr_db, super::SNR_DB, Slider::Linear(-40.0, 60.0)),
    ),
    field(
        "intervalS",
        ["Interval", "s", "main"],
        "The time between updates.",
        number!(interval_s, Range::between(1e-12, 1e5), Slider::Log(1e-6, 3.0)),
    ),
    field(
        "algorithms",
        ["Algorithms", "", "main"],
        "All get the same start and noise.",
        Kind::Algorithms,
    ),
    field(
        "dynamics",
        ["Dynamics", "", "main"],
        "What a node can measure, and how its oscillator answers.",
        choice!(
            dynamics,
            Dynamics,
            "As in the paper: a node measures itself, and lands exactly on its target.",
            "A node still measures itself, but moves by a correction, and its phase wraps.",
            "As real radios: a node hears only how its neighbours differ from it."
        ),
    ),
    field(
        "estimator",
        ["Estimator", "", "The paper"],
        "The size of measurement errors: the best possible, or the paper's formulas as we read them.",
        choice!(estimator, Estimator),
    ).needs(NOT_RADIO),
    field(
        "access",
        ["Access", "", "The paper"],
        "Broadcast shrinks measurement errors as neighbours grow; TDMA splits the interval among them.",
        choice!(access, Access),
    ).needs(NOT_RADIO),
    field(
        "spreadFormula",
        ["Spread formula", "", "The paper"],
        "Whether a node's frequency and phase errors are added first, or spread each by itself.",
        choice!(spread_formula, SpreadFormula),
    ).needs(Needs { dynamics: Some(&["paper"]), ..ALWAYS }),
    field(
        "noise",
        ["Noise", "", "Model"],
        "Off removes drift, jitter and measurement errors.",
        Kind::Noise,
    ),
    field(
        "thresholdDeg",
        ["Threshold", "°", "Model"],
        "The spread that counts as converged; 18° keeps 90 % of the gain.",
        number!(threshold_deg, Range::positive(1e12), Slider::Log(0.05, 90.0)),
    ),
    field(
        "lmsStep",
        ["DLMS step", "", "Model"],
        "How far DLMS moves toward each new measurement.",
        number!(lms_step, Range::positive(1.0), Slider::Linear(0.01, 1.0)),
    ).needs(Needs { algorithms: Some(&["dlms"]), ..ALWAYS }),
    field(
        "kcifGain",
        ["KCIF gain", "", "Model"],
        "How hard KCIF pulls toward its neighbours' predictions.",
        number!(kcif_gain, Range::between(0.0, 1.0), Slider::Linear(0.0, 1.0)),
    ).needs(Needs { algorithms: Some(&["kcif"]), ..NOT_RADIO }),
    field(
        "filterQDb",
        ["Filter mistuning", "dB", "Model"],
        "How far Kalman filters overrate the drift. Above 0 they chase noise; below, they lag.",
        number!(filter_q_db, Range::between(-60.0, 60.0), Slider::Linear(-40.0, 40.0)),
    ).needs(Needs { algorithms: Some(&["kf-dfpc", "kcif", "dkf", "leader", "flood", "relay"]), ..ALWAYS }),
    field(
        "seed",
        ["Seed", "", "Model"],
        "Fixes the graph, the start and every random draw.",
        number!(seed as u32, Range::whole(0.0, u32::MAX as f64), Slider::Absent),
    ),
    field(
        "carrierHz",
        ["Carrier", "Hz", "Oscillator"],
        "The frequency that the array transmits on.",
        number!(carrier_hz, Range::between(1.0, 1e15), Slider::Log(1e6, 1e11)),
    ),
    field(
        "sampleRateHz",
        ["Sample rate", "Hz", "Oscillator"],
        "Samples per second in a measurement.",
        number!(sample_rate_hz, Range::between(1e-3, 1e13), Slider::Log(1e4, 1e10)),
    ),
    field(
        "clockPpm",
        ["Clock accuracy", "ppm", "Oscillator"],
        "How far apart the frequencies start.",
        number!(clock_ppm, Range::between(0.0, 1e6), Slider::Log(1e-4, 1000.0)),
    ),
    field(
        "beta1",
        ["Drift β₁", "s", "Oscillator"],
        "Frequency noise that averages out over a longer interval.",
        number!(beta1, Range::between(0.0, 1e-3), Slider::Log(1e-26, 1e-15)),
    ),
    field(
        "beta0",
        ["Flicker β₀", "", "Oscillator"],
        "The flat floor of the Allan variance, which no averaging lowers.",
        number!(beta0, Range::between(0.0, 1e-3), Slider::Log(1e-28, 1e-14)),
    ).needs(RADIO),
    field(
        "beta2",
        ["Drift β₂", "1/s", "Oscillator"],
        "Frequency wander that builds up over a longer interval.",
        number!(beta2, Range::between(0.0, 1e-3), Slider::Log(1e-30, 1e-12)),
    ),
    field(
        "phaseNoiseDb",
        ["Phase noise", "dB", "Oscillator"],
        "The oscillator's integrated phase noise, which sets its jitter.",
        number!(phase_noise_db, Range::between(-200.0, 20.0), Slider::Linear(-100.0, 0.0)),
    ),
    field(
        "clockScales",
        ["Clock scales", "", "Oscillator"],
        "A factor on each node's noise, in order: 0.1 is a clock ten times steadier.",
        bulk("a list with a factor for each node", "number[] | Float64Array"),
    ).needs(RADIO),
    field(
        "clockSpreadDb",
        ["Clock spread", "dB", "Oscillator"],
        "How much the nodes' noise differs at random; 6 dB is a factor of two.",
        number!(clock_spread_db, Range::between(0.0, 40.0), Slider::Linear(0.0, 20.0)),
    ).needs(RADIO),
    field(
        "swayM",
        ["Sway", "m", "Oscillator"],
        "The RMS motion of a radio along the beam: 26 mm for a drone that hovers indoors.",
        number!(sway_m, Range::between(0.0, 1000.0), Slider::Log(1e-3, 1.0)),
    ).needs(RADIO),
    field(
        "swayS",
        ["Sway time", "s", "Oscillator"],
        "The time constant of that motion.",
        number!(sway_s, Range::between(1e-6, 1e6), Slider::Log(0.01, 100.0)),
    ).needs(RADIO),
    field(
        "fixErrorM",
        ["Fix error", "m", "Oscillator"],
        "The error of the position fix that a swaying radio gets in each interval.",
        number!(fix_error_m, Range::between(0.0, 1e9), Slider::Log(1e-4, 1.0)),
    ).needs(RADIO),
    field(
        "pilotS",
        ["Pilot", "s", "Radio"],
        "How long each link is measured for; at most the interval.",
        Kind::Number {
            range: Range::between(1e-13, 1e5),
            slider: Slider::Log(1e-6, 3.0),
            get: |scenario| scenario.pilot_s,
            set: |scenario, number| scenario.pilot_s = Some(number),
        },
    ).needs(RADIO),
    field(
        "latencyS",
        ["Latency", "s", "Radio"],
        "How old a measurement is when its correction takes effect; at most the interval.",
        number!(latency_s, Range::between(0.0, 1e5), Slider::Log(1e-6, 3.0)),
    ).needs(RADIO),
    field(
        "pathLossExponent",
        ["Path loss", "", "Radio"],
        "How fast SNR falls with a link's length; free space is 2. The SNR is then a median link's.",
        number!(path_loss_exponent, Range::between(0.0, 6.0), Slider::Linear(0.0, 6.0)),
    ).needs(Needs { topology: Some(&["geometric", "grid", "custom"]), ..RADIO }),
    field(
        "linkBiasDeg",
        ["Link bias", "°", "Radio"],
        "The fixed phase error that calibration leaves on a typical link.",
        number!(link_bias_deg, Range::between(0.0, 180.0), Slider::Linear(0.0, 45.0)),
    ).needs(RADIO),
    field(
        "linkLoss",
        ["Link loss", "", "Faults"],
        "The chance that a link is down in any one iteration.",
        number!(link_loss, Range::below(1.0), Slider::Linear(0.0, 0.99)),
    ),
    field(
        "links",
        ["Links", "", ""],
        "The links of a custom topology, with nodes counted from 0.",
        bulk("a list of [a, b] pairs", "number[][]"),
    ).needs(CUSTOM),
    field(
        "positions",
        ["Positions", "", ""],
        "Where a custom topology's nodes are, in any one unit.",
        bulk("a list of [x, y] pairs", "number[][]"),
    ).needs(CUSTOM),
    field(
        "heights",
        ["Heights", "", ""],
        "How far each node is above the plane of the positions, in their unit.",
        bulk("a list with a height for each node", "number[]"),
    ).needs(CUSTOM),
    field(
        "unitM",
        ["Unit of length", "m", ""],
        "The unit of the positions, in metres, or 0 if it is no known length. Left out, it is taken to be 1.",
        Kind::Number {
            range: Range::between(0.0, 1e9),
            slider: Slider::Absent,
            get: |scenario| scenario.unit_m,
            set: |scenario, number| scenario.unit_m = Some(number),
        },
    ).needs(CUSTOM),
    field(
        "labels",
        ["Labels", "", ""],
        "The names of a custom topology's nodes.",
        bulk("a list of names", "string[]"),
    ).needs(CUSTOM),
    field(
        "initial",
        ["Start", "", ""],
        "Each node's starting offset from the carrier and phase, in place of drawn ones.",
        bulk("{frequencyHz: […], phaseRad: […]}", "{ frequencyHz: number[] | Float64Array; phaseRad: number[] | Float64Array }"),
    ),
    field(
        "events",
        ["Events", "", ""],
        "Faults, each after the iteration that it names.",
        bulk("a list of events", "ScenarioEvent[]"),
    ),
    field(
        "rules",
        ["Rules", "", ""],
        "Your own algorithms. Each name then serves as an algorithm's id.",
        bulk("{name: text, …}", "Record<Rule, string>"),
    ),
];
