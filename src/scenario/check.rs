//! Whether a scenario can be run: each field's range, and how the fields fit together.

use super::range::{CLOCK_SCALE, OFFSET_HZ, PHASE_RAD, check_link, check_one_per_node};
use super::{AnyAlgorithm, Event, FIELDS, Kind, ROUNDING, Scenario, Topology};
use crate::graph::{self, Link};
use crate::physics::Dynamics;
use common::decimal::round_up;
use common::error::{Error, Result, number_text, quote};
use common::limits;
use common::range::COORDINATE;
use common::range::Range;

fn check_numbers(
    path: &str,
    numbers: &[f64],
    per_node: usize,
    range: Range,
    nodes: u32,
) -> Result<()> {
    check_one_per_node(path, numbers.len() / per_node, nodes)?;
    match numbers.iter().position(|&number| !range.contains(number)) {
        Some(index) => {
            Err(range
                .refusal(&format!("{path}[{}]", index / per_node), &number_text(numbers[index])))
        }
        None => Ok(()),
    }
}

impl Scenario {
    /// Refuses a scenario that cannot be run, naming the field, its value and what is allowed.
    pub fn check(&self) -> Result<()> {
        self.checked_algorithms().map(drop)
    }

    /// As [`Self::check`], and gives what each of `algorithms` stands for, with rules read.
    pub(crate) fn checked_algorithms(&self) -> Result<Vec<AnyAlgorithm>> {
        self.check_quantities()?;
        let algorithms = self.algorithms()?;
        self.check_algorithms()?;
        self.check_graph()?;
        if let Some(start) = &self.initial {
            check_numbers("initial.frequencyHz", &start.frequency_hz, 1, OFFSET_HZ, self.nodes)?;
            check_numbers("initial.phaseRad", &start.phase_rad, 1, PHASE_RAD, self.nodes)?;
        }
        if let Some(scales) = &self.clock_scales {
            check_numbers("clockScales", scales, 1, CLOCK_SCALE, self.nodes)?;
        }
        self.check_events()?;
        self.check_rules_fit(&algorithms)?;
        Ok(algorithms)
    }

    /// The part of the check that concerns plain numbers alone.
    pub(crate) fn check_quantities(&self) -> Result<()> {
        for field in FIELDS {
            if let Kind::Number { range, get, .. } = field.kind
                && let Some(number) = get(self)
            {
                range.check(field.name, number)?;
            }
        }
        self.check_samples("intervalS", self.interval_s)?;
        if self.dynamics == Dynamics::Radio {
            self.check_samples("pilotS", self.pilot_s())?;
        }
        Ok(())
    }

    /// Appends an event to a checked scenario, unless that would make it invalid.
    pub(crate) fn add_event(&mut self, event: Event, algorithms: &[AnyAlgorithm]) -> Result<()> {
        event.check("event", self.nodes)?;
        self.events.push(event);
        self.check_event_sequence().and_then(|()| self.check_rules_fit(algorithms)).inspect_err(
            |_| {
                self.events.pop();
            },
        )
    }

    fn check_algorithms(&self) -> Result<()> {
        if self.algorithms.is_empty() {
            return Err(Error::value(
                "algorithms",
                "empty",
                &format!("one or more of: {}", self.known_ids().join(", ")),
            ));
        }
        for (index, id) in self.algorithms.iter().enumerate() {
            if self.algorithms[..index].contains(id) {
                return Err(Error::field(
                    "algorithms",
                    format!("algorithms has {} twice, but may have it once.", quote(id)),
                ));
            }
        }
        Ok(())
    }

    fn check_samples(&self, field: &str, duration_s: f64) -> Result<()> {
        if duration_s * self.sample_rate_hz >= ROUNDING {
            return Ok(());
        }
        let (least_s, rate_hz) =
            (number_text(round_up(1.0 / self.sample_rate_hz)), number_text(self.sample_rate_hz));
        let allowed = format!(
            "at least {least_s}, so that a measurement has one sample at a sampleRateHz of {rate_hz}"
        );
        Err(Error::value(field, &number_text(duration_s), &allowed))
    }

    fn check_graph(&self) -> Result<()> {
        if !self.is_connectable() {
            let allowed = format!(
                "from 2/N = {} to 1, or {} nodes cannot be connected",
                number_text(round_up(self.least_connectivity())),
                self.nodes
            );
            return Err(Error::value("connectivity", &number_text(self.connectivity()), &allowed));
        }
        let cause = match self.topology {
            Topology::Custom => "links",
            topology if topology.uses_connectivity() => "connectivity",
            _ => "nodes",
        };
        limits::check_count(
            cause,
            graph::link_count(self.graph_settings()),
            limits::LINKS,
            "links",
        )?;
        if self.topology == Topology::Custom {
            return self.check_custom();
        }
        let given = [
            ("links", self.links.is_some()),
            ("positions", self.positions.is_some()),
            ("labels", self.labels.is_some()),
        ];
        match given.into_iter().find(|field| field.1) {
            Some((name, _)) => {
                let topology = Topology::NAMES[self.topology as usize];
                Err(Error::field(
                    name,
                    format!(
                        "{name} is given, so topology must be \"custom\", but it is \"{topology}\"."
                    ),
                ))
            }
            None => Ok(()),
        }
    }

    fn check_custom(&self) -> Result<()> {
        let Some(links) = &self.links else {
            return Err(Error::value(
                "links",
                "missing",
                "a list of [a, b] pairs when topology is \"custom\"",
            ));
        };
        for (index, &link) in links.iter().enumerate() {
            check_link(|| format!("links[{index}]"), link, self.nodes)?;
        }
        let mut sorted: Vec<Link> = links.iter().map(|&[a, b]| graph::link(a, b)).collect();
        graph::sort(&mut sorted);
        if let Some([a, b]) = sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
        {
            return Err(Error::field(
                "links",
                format!("links joins {a} and {b} twice, but may join them once."),
            ));
        }
        if let Some(positions) = &self.positions {
            check_numbers("positions", positions.as_flattened(), 2, COORDINATE, self.nodes)?;
            if let Some(heights) = &self.heights {
                check_numbers("heights", heights, 1, COORDINATE, self.nodes)?;
            }
        }
        if let Some(labels) = &self.labels {
            check_one_per_node("labels", labels.len(), self.nodes)?;
            let longest = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
            limits::check_count(
                "labels",
                longest as u64,
                limits::LABEL_CHARACTERS,
                "characters in a name",
            )?;
        }
        Ok(())
    }
}
