//! Faults: what can happen to a network, and when it may.

use super::Scenario;
use super::range::{ITERATION, OFFSET_HZ, PHASE_RAD, check_link, node_range};
use super::value::{self, Fields, from_number};
use common::error::{Error, Result};
use common::limits;
use common::range::Range;
use serde_json::{Value, json};

/// Something that happens to every algorithm's array alike. A redundant one does nothing.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are node numbers, or carry their units")]
pub enum Action {
    /// Removes a link.
    Cut { a: u32, b: u32 },
    /// Adds a link.
    Link { a: u32, b: u32 },
    /// The node stops sending and hearing, and its oscillator runs free.
    Fail { node: u32 },
    /// A failed node comes back with its links.
    Join { node: u32 },
    /// Adds to a node's true state. Its filter is not told.
    Kick { node: u32, phase_rad: f64, frequency_hz: f64 },
}

/// An action and its time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Event {
    /// It happens after this iteration is read, and before the next.
    pub at: u32,
    /// What happens.
    pub action: Action,
}

const KINDS: [&str; 5] = ["cut", "link", "fail", "join", "kick"];

/// The fields of an event of this kind, in the order that permalinks write them.
pub(crate) fn event_fields(kind: &str) -> &'static [&'static str] {
    match kind {
        "cut" | "link" => &["at", "kind", "a", "b"],
        "fail" | "join" => &["at", "kind", "node"],
        _ => &["at", "kind", "node", "phaseRad", "frequencyHz"],
    }
}

impl Event {
    /// Reads an event. With `now`, its time may be left out, and can be no other.
    pub(crate) fn from_value(path: &str, value: &Value, now: Option<u32>) -> Result<Self> {
        let missing = value::foreign("missing");
        let kind = value::object(path, value)?.get("kind").unwrap_or(&missing);
        let kind = KINDS[value::choice(&format!("{path}.kind"), kind, &KINDS)?];
        let fields = Fields::at(path, value, event_fields(kind))?;
        let node = |name| Ok::<_, Error>(fields.number(name, node_range(limits::NODES))? as u32);
        let amount = |name, range: Range| {
            Ok::<_, Error>(fields.optional_number(name, range)?.unwrap_or(0.0))
        };
        let action = match kind {
            "cut" => Action::Cut { a: node("a")?, b: node("b")? },
            "link" => Action::Link { a: node("a")?, b: node("b")? },
            "fail" => Action::Fail { node: node("node")? },
            "join" => Action::Join { node: node("node")? },
            _ => Action::Kick {
                node: node("node")?,
                phase_rad: amount("phaseRad", PHASE_RAD)?,
                frequency_hz: amount("frequencyHz", OFFSET_HZ)?,
            },
        };
        match (now, fields.get("at")) {
            (None, _) => Ok(Self { at: fields.number("at", ITERATION)? as u32, action }),
            (Some(at), Some(given)) if given.as_f64() != Some(f64::from(at)) => {
                Err(value::mismatch(
                    &fields.path("at"),
                    given,
                    &format!("left out, or the current iteration, {at}"),
                ))
            }
            (Some(at), _) => Ok(Self { at, action }),
        }
    }

    pub(crate) fn to_value(self) -> Value {
        let (kind, numbers) = match self.action {
            Action::Cut { a, b } => ("cut", [a.into(), b.into(), 0.0]),
            Action::Link { a, b } => ("link", [a.into(), b.into(), 0.0]),
            Action::Fail { node } => ("fail", [node.into(), 0.0, 0.0]),
            Action::Join { node } => ("join", [node.into(), 0.0, 0.0]),
            Action::Kick { node, phase_rad, frequency_hz } => {
                ("kick", [node.into(), phase_rad, frequency_hz])
            }
        };
        let mut event = json!({"at": self.at, "kind": kind});
        for (&name, number) in event_fields(kind)[2..].iter().zip(numbers) {
            if number != 0.0 || !matches!(name, "phaseRad" | "frequencyHz") {
                event[name] = from_number(number);
            }
        }
        event
    }

    pub(super) fn check(&self, path: &str, nodes: u32) -> Result<()> {
        let check = |name: &str, range: Range, number: f64| {
            range.check(&format!("{path}.{name}"), number).map(drop)
        };
        check("at", ITERATION, self.at.into())?;
        match self.action {
            Action::Cut { a, b } | Action::Link { a, b } => {
                check_link(|| path.to_owned(), [a, b], nodes)
            }
            Action::Fail { node } | Action::Join { node } => {
                check("node", node_range(nodes), node.into())
            }
            Action::Kick { node, phase_rad, frequency_hz } => {
                check("node", node_range(nodes), node.into())?;
                check("phaseRad", PHASE_RAD, phase_rad)?;
                check("frequencyHz", OFFSET_HZ, frequency_hz)
            }
        }
    }
}

impl Scenario {
    /// The events by time, and in list order within one time.
    pub(crate) fn events_in_order(&self) -> Vec<Event> {
        let mut events = self.events.clone();
        events.sort_by_key(|event| event.at);
        events
    }

    pub(super) fn check_events(&self) -> Result<()> {
        for (index, event) in self.events.iter().enumerate() {
            event.check(&format!("events[{index}]"), self.nodes)?;
        }
        self.check_event_sequence()
    }

    pub(super) fn check_event_sequence(&self) -> Result<()> {
        limits::check_count("events", self.events.len() as u64, limits::EVENTS, "events")?;
        let mut is_live = vec![true; self.nodes as usize];
        let mut live_count = self.nodes;
        for Event { at, action } in self.events_in_order() {
            let (Action::Fail { node } | Action::Join { node }) = action else { continue };
            let becomes_live = matches!(action, Action::Join { .. });
            let was_live = std::mem::replace(&mut is_live[node as usize], becomes_live);
            live_count = live_count + u32::from(becomes_live) - u32::from(was_live);
            if live_count < 2 {
                let message = format!(
                    "events cannot fail node {node} at iteration {at}: at least two nodes must stay live."
                );
                return Err(Error::field("events", message));
            }
        }
        Ok(())
    }
}
