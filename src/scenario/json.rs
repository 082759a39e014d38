//! A scenario to and from JSON.

use super::range::{CLOCK_SCALE, OFFSET_HZ, PHASE_RAD};
use super::value::{self, Fields, Object, from_number};
use super::{Event, FIELDS, Initial, Kind, Scenario, Topology, VERSION, node_range, rules};
use common::error::{Error, Result, count_text};
use common::limits;
use common::range::COORDINATE;
use common::range::Range;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

/// Where a scenario file keeps the settings of a plan. A run has no use for them.
pub(crate) const PLAN_KEY: &str = "plan";

/// Parses JSON text of bounded size and depth. `what` names it in errors.
pub(crate) fn parse(what: &str, text: &str) -> Result<Value> {
    limits::check_bytes(what, text.len())?;
    check_field_count(text)?;
    serde_json::from_str(text).map_err(|error| {
        let cause = error
            .to_string()
            .replace("recursion limit exceeded", "nesting is over the limit of 128 levels");
        Error::Input(format!("{what} is not valid JSON: {cause}."))
    })
}

/// A parsed object takes a hundred times the memory of its text, so they are counted first.
fn check_field_count(text: &str) -> Result<()> {
    let (mut fields, mut in_string, mut is_escaped) = (0, false, false);
    for byte in text.bytes() {
        fields += u32::from(byte == b':' && !in_string);
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    // An event has up to five fields.
    if fields <= 6 * limits::EVENTS {
        return Ok(());
    }
    let (fields, events) = (count_text(fields), count_text(limits::EVENTS));
    Err(Error::Input(format!(
        "The JSON has {fields} fields, more than a scenario can have within the limit of {events} events."
    )))
}

impl Scenario {
    /// Reads and checks a scenario. Fields that are left out take their defaults.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&parse("The scenario", text)?)
    }

    /// As [`Self::from_json`], for JSON that is already parsed.
    pub fn from_value(value: &Value) -> Result<Self> {
        // A newer format may have fields unknown here; its version is the error to give.
        value.get("version").map_or(Ok(()), check_version)?;
        let names: Vec<&str> = FIELDS.iter().map(|field| field.name).chain([PLAN_KEY]).collect();
        let given = Fields::of_argument("a scenario", value, &names)?;
        let mut scenario = Self::default();
        // First, since their names serve in `algorithms`.
        scenario.rules = given.get("rules").map(rules::read).transpose()?.unwrap_or_default();
        scenario.algorithms = scenario.default_algorithms();
        for field in FIELDS {
            let (name, Some(value)) = (field.name, given.get(field.name)) else { continue };
            match field.kind {
                Kind::Version => {}
                Kind::Number { range, set, .. } => {
                    set(&mut scenario, value::number(name, value, range)?)
                }
                Kind::Choice { names, set, .. } => {
                    set(&mut scenario, value::choice(name, value, names)?)
                }
                Kind::Noise => {
                    scenario.noise = value
                        .as_bool()
                        .ok_or_else(|| value::mismatch(name, value, &field.allowed()))?;
                }
                Kind::Algorithms => {
                    let (ids, listed) =
                        (scenario.known_ids(), value::list(name, value, &field.allowed())?);
                    let read =
                        |path: &str, id: &Value| Ok(ids[value::choice(path, id, &ids)?].to_owned());
                    scenario.algorithms = value::entries(name, listed, read)?;
                }
                Kind::Bulk(_) if name == "rules" => {}
                Kind::Bulk(shape) => scenario.read_bulk(name, value, shape.words)?,
            }
        }
        if scenario.topology == Topology::Custom && given.get("nodes").is_none() {
            scenario.nodes = scenario.implied_nodes();
        }
        // A default that was spelt out is the same scenario as one that was not.
        scenario.connectivity =
            scenario.connectivity.filter(|&given| given != scenario.default_connectivity());
        scenario.check()?;
        Ok(scenario)
    }

    fn read_bulk(&mut self, name: &str, value: &Value, shape: &str) -> Result<()> {
        if name == "initial" {
            self.initial = Some(read_initial(value)?);
            return Ok(());
        }
        let list = value::list(name, value, shape)?;
        let (limit, things) = match name {
            "links" => (limits::LINKS, "links"),
            "events" => (limits::EVENTS, "events"),
            _ => (limits::NODES, "nodes"),
        };
        limits::check_count(name, list.len() as u64, limit, things)?;
        match name {
            "links" => {
                let read = |path: &str, link: &Value| {
                    Ok(pair(path, link, node_range(limits::NODES))?.map(|node| node as u32))
                };
                self.links = Some(value::entries(name, list, read)?);
            }
            "positions" => {
                self.positions =
                    Some(value::entries(name, list, |path, at| pair(path, at, COORDINATE))?)
            }
            "heights" => {
                let read = |path: &str, height: &Value| value::number(path, height, COORDINATE);
                self.heights = Some(value::entries(name, list, read)?);
            }
            "clockScales" => {
                let read = |path: &str, scale: &Value| value::number(path, scale, CLOCK_SCALE);
                self.clock_scales = Some(value::entries(name, list, read)?);
            }
            "labels" => {
                let read = |path: &str, label: &Value| {
                    label
                        .as_str()
                        .map(str::to_owned)
                        .ok_or_else(|| value::mismatch(path, label, "text"))
                };
                self.labels = Some(value::entries(name, list, read)?);
            }
            _ => {
                self.events =
                    value::entries(name, list, |path, event| Event::from_value(path, event, None))?
            }
        }
        Ok(())
    }

    /// The node count of a custom topology that does not state one.
    fn implied_nodes(&self) -> u32 {
        let listed = self.positions.as_ref().map(Vec::len).or(self.labels.as_ref().map(Vec::len));
        let listed = listed.or(self.initial.as_ref().map(|initial| initial.phase_rad.len()));
        let linked = self.links.iter().flatten().flatten().max().map(|last| last + 1);
        listed.map(|count| count as u32).or(linked).unwrap_or(2)
    }

    /// The scenario as JSON with every default spelt out, so that it never depends on one.
    pub fn to_value(&self) -> Value {
        let mut object = self.bulk_fields();
        for field in FIELDS {
            object.extend(field.simple_value(self).map(|value| (field.name.to_owned(), value)));
        }
        Value::Object(object)
    }

    /// The bulk fields that are present.
    pub(crate) fn bulk_fields(&self) -> Object {
        let numbers = |list: &[f64]| list.iter().copied().map(from_number).collect::<Value>();
        let fields = [
            ("links", self.links.as_ref().map(|links| links.iter().map(|link| numbers(&link.map(f64::from))).collect())),
            ("positions", self.positions.as_ref().map(|all| all.iter().map(|at| numbers(at)).collect())),
            ("heights", self.heights.as_deref().map(numbers)),
            ("labels", self.labels.clone().map(Value::from)),
            ("clockScales", self.clock_scales.as_deref().map(numbers)),
            ("initial", self.initial.as_ref().map(|start| {
                json!({"frequencyHz": numbers(&start.frequency_hz), "phaseRad": numbers(&start.phase_rad)})
            })),
            ("events", (!self.events.is_empty()).then(|| self.events.iter().copied().map(Event::to_value).collect())),
            ("rules", (!self.rules.is_empty()).then(|| rules::to_value(&self.rules))),
        ];
        let mut object = Object::new();
        object
            .extend(fields.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))));
        object
    }
}

/// Writes [`Scenario::to_value`]. A scenario that fails its checks is refused, since it could not be
/// read back.
impl Serialize for Scenario {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.check().map_err(serde::ser::Error::custom)?;
        self.to_value().serialize(serializer)
    }
}

/// Reads as [`Scenario::from_value`] does, from any format that names its fields.
impl<'de> Deserialize<'de> for Scenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::from_value(&Value::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

pub(crate) fn check_version(value: &Value) -> Result<()> {
    match value.as_f64() {
        Some(version) if version == f64::from(VERSION) => Ok(()),
        Some(version) if version > f64::from(VERSION) => {
            let allowed =
                format!("{VERSION}: this scenario needs a newer release of phase-consensus");
            Err(value::mismatch("version", value, &allowed))
        }
        _ => Err(value::mismatch("version", value, &VERSION.to_string())),
    }
}

fn pair(path: &str, value: &Value, range: Range) -> Result<[f64; 2]> {
    match value.as_array().map(Vec::as_slice) {
        Some([a, b]) => Ok([value::number(path, a, range)?, value::number(path, b, range)?]),
        _ => Err(value::mismatch(path, value, "a pair of numbers")),
    }
}

fn read_initial(value: &Value) -> Result<Initial> {
    let fields = Fields::at("initial", value, &["frequencyHz", "phaseRad"])?;
    let read = |name: &str, range: Range| {
        let (path, allowed) = (fields.path(name), "a list with a number for each node");
        let given = fields.get(name).ok_or_else(|| Error::value(&path, "missing", allowed))?;
        value::entries(&path, value::list(&path, given, allowed)?, |path, entry| {
            value::number(path, entry, range)
        })
    };
    Ok(Initial {
        frequency_hz: read("frequencyHz", OFFSET_HZ)?,
        phase_rad: read("phaseRad", PHASE_RAD)?,
    })
}
