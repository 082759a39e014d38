//! The one table of scenario fields. Validation, the page's controls, links and the reference
//! table in the docs all come from it.

use super::value::from_number;
use super::{Access, Dynamics, Estimator, Range, Scenario, Topology, VERSION};
use crate::{algorithms, limits};
use serde_json::{Value, json};

pub(crate) struct Field {
    pub name: &'static str,
    label: &'static str,
    unit: &'static str,
    /// Where its control stands on the page; empty for a field that has none.
    group: &'static str,
    help: &'static str,
    pub kind: Kind,
}

pub(crate) enum Kind {
    Version,
    Number {
        range: Range,
        slider: Slider,
        get: fn(&Scenario) -> f64,
        set: fn(&mut Scenario, f64),
    },
    Choice {
        names: &'static [&'static str],
        labels: &'static [&'static str],
        get: fn(&Scenario) -> usize,
        set: fn(&mut Scenario, usize),
    },
    Noise,
    Algorithms,
    /// A list or object with an entry for each node, link or event, and its shape in words.
    Bulk(&'static str),
}

/// The useful part of a range. Typed values may go beyond it.
#[derive(Clone, Copy)]
pub(crate) enum Slider {
    Absent,
    Linear(f64, f64),
    Log(f64, f64),
}

macro_rules! number {
    ($field:ident as $type:ty, $range:expr, $slider:expr) => {
        Kind::Number {
            range: $range,
            slider: $slider,
            get: |scenario| scenario.$field.into(),
            set: |scenario, number| scenario.$field = number as $type,
        }
    };
    ($field:ident, $range:expr, $slider:expr) => {
        number!($field as f64, $range, $slider)
    };
}

macro_rules! choice {
    ($field:ident, $type:ty) => {
        Kind::Choice {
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
    Field { name, label, unit, group, help, kind }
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
            get: Scenario::connectivity,
            set: |scenario, number| scenario.connectivity = Some(number),
        },
    ),
    field(
        "snrDb",
        ["SNR", "dB", "main"],
        "More signal, better measurements.",
        number!(snr_db, Range::between(-40.0, 100.0), Slider::Linear(-40.0, 60.0)),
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
        ["Dynamics", "", "Model"],
        "Paper: an oscillator lands exactly on its target. Physical: it moves by a correction, and phase wraps.",
        choice!(dynamics, Dynamics),
    ),
    field(
        "estimator",
        ["Estimator", "", "Model"],
        "The size of measurement errors: the best possible, or the paper's formulas as we read them.",
        choice!(estimator, Estimator),
    ),
    field(
        "access",
        ["Access", "", "Model"],
        "Broadcast shrinks measurement errors as neighbours grow; TDMA splits the interval among them.",
        choice!(access, Access),
    ),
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
    ),
    field(
        "kcifGain",
        ["KCIF gain", "", "Model"],
        "How hard KCIF pulls toward its neighbours' predictions.",
        number!(kcif_gain, Range::between(0.0, 1.0), Slider::Linear(0.0, 1.0)),
    ),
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
        number!(clock_ppm, Range::between(0.0, 1e6), Slider::Log(0.001, 1000.0)),
    ),
    field(
        "beta1",
        ["Drift β₁", "s", "Oscillator"],
        "Frequency noise that averages out over a longer interval.",
        number!(beta1, Range::between(0.0, 1e-3), Slider::Log(1e-24, 1e-15)),
    ),
    field(
        "beta2",
        ["Drift β₂", "1/s", "Oscillator"],
        "Frequency wander that builds up over a longer interval.",
        number!(beta2, Range::between(0.0, 1e-3), Slider::Log(1e-24, 1e-12)),
    ),
    field(
        "phaseNoiseDb",
        ["Phase noise", "dB", "Oscillator"],
        "The oscillator's integrated phase noise, which sets its jitter.",
        number!(phase_noise_db, Range::between(-200.0, 20.0), Slider::Linear(-100.0, 0.0)),
    ),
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
        Kind::Bulk("a list of [a, b] pairs"),
    ),
    field(
        "positions",
        ["Positions", "", ""],
        "Where a custom topology's nodes are, in any one unit.",
        Kind::Bulk("a list of [x, y] pairs"),
    ),
    field(
        "labels",
        ["Labels", "", ""],
        "The names of a custom topology's nodes.",
        Kind::Bulk("a list of names"),
    ),
    field(
        "initial",
        ["Start", "", ""],
        "Each node's starting offset from the carrier and phase, in place of drawn ones.",
        Kind::Bulk("{frequencyHz: […], phaseRad: […]}"),
    ),
    field(
        "events",
        ["Events", "", ""],
        "Faults, each after the iteration that it names.",
        Kind::Bulk("a list of events"),
    ),
];

impl Field {
    /// The field's value, for all but bulk fields.
    pub fn simple_value(&self, scenario: &Scenario) -> Option<Value> {
        Some(match self.kind {
            Kind::Version => VERSION.into(),
            Kind::Number { get, .. } => from_number(get(scenario)),
            Kind::Choice { names, get, .. } => names[get(scenario)].into(),
            Kind::Noise => scenario.noise.into(),
            Kind::Algorithms => scenario.algorithms.clone().into(),
            Kind::Bulk(_) => return None,
        })
    }

    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Version => VERSION.to_string(),
            Kind::Number { range, .. } => range.describe(),
            Kind::Choice { names, .. } => format!("one of: {}", names.join(", ")),
            Kind::Noise => "true or false".to_owned(),
            Kind::Algorithms => {
                format!("a list of one or more of: {}", algorithms::ids().join(", "))
            }
            Kind::Bulk(shape) => shape.to_owned(),
        }
    }

    fn describe(&self) -> Value {
        let mut entry = match self.kind {
            Kind::Number { range, slider, .. } => {
                let mut entry = json!({"type": "number", "min": range.least, "max": range.most, "whole": range.is_whole});
                if let Slider::Linear(least, most) | Slider::Log(least, most) = slider {
                    entry["slider"] = json!({"min": least, "max": most, "log": matches!(slider, Slider::Log(..))});
                }
                entry
            }
            Kind::Choice { names, labels, .. } => {
                json!({"type": "choice", "choices": names, "choiceLabels": labels})
            }
            Kind::Noise => json!({"type": "flag"}),
            Kind::Algorithms => json!({"type": "algorithms"}),
            Kind::Version | Kind::Bulk(_) => json!({"type": "data"}),
        };
        let Self { name, label, unit, group, help, .. } = *self;
        let allowed = self.allowed();
        for (key, text) in [
            ("name", name),
            ("label", label),
            ("unit", unit),
            ("group", group),
            ("help", help),
            ("allowed", &allowed),
        ] {
            entry[key] = text.into();
        }
        if let Some(default) = self.simple_value(&Scenario::default()) {
            entry["default"] = default;
        }
        entry
    }
}

/// Every scenario field as JSON: its name, label, unit, help, default and what it allows.
pub fn describe_fields() -> Value {
    FIELDS.iter().map(Field::describe).collect()
}
