//! A graph from a format that declares its nodes, and links them by their ids.

use crate::array::Array;
use crate::names::{self, Numbering, too_many_nodes};
use crate::notes::Notes;
use crate::text_to_table::{headings, plain_number};
use crate::weights::Weights;
use crate::{Context, Format, Layout, Role, length_unit, plane};
use common::error::{Error, Result, quote};
use common::limits;
use common::links::Link;
use common::range::COORDINATE;
use common::spatial::Point;

/// Of the attributes that are not read, this many are named.
const MOST_IGNORED: usize = 100;

#[derive(Default)]
pub(super) struct Node {
    pub id: String,
    pub label: String,
    /// Indexed by `Role`.
    coordinates: [Option<f64>; Role::ALL.len()],
}

impl Node {
    pub fn with_id(id: String) -> Self {
        Self { id, ..Self::default() }
    }

    pub fn place(&mut self, role: Role, value: &str) {
        self.coordinates[role as usize] = plain_number(value).filter(|&x| COORDINATE.contains(x));
    }

    fn point(&self, axes: [Role; 2]) -> Option<Point> {
        let [first, second] = axes.map(|role| self.coordinates[role as usize]);
        Some([first?, second?, self.coordinates[Role::Z as usize].unwrap_or(0.0)])
    }
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    /// The ids that links mention, which `arcs` refers to, and the line where each first is.
    mentioned: Numbering,
    mention_lines: Vec<usize>,
    arcs: Vec<Link>,
    weights: Weights,
    ignored: Numbering,
    pub is_directed: bool,
}

impl Graph {
    pub fn add_node(&mut self, node: Node) -> Result<()> {
        self.nodes.push(node);
        if self.nodes.len() > limits::NODES as usize { Err(too_many_nodes()) } else { Ok(()) }
    }

    /// Gives a node the attribute, if its key says that it is a name or a coordinate.
    pub fn describe(&mut self, node: &mut Node, key: &str, value: &str) {
        match headings::role(key) {
            Some(Role::Name) if node.label.is_empty() => node.label = value.to_owned(),
            Some(role @ (Role::X | Role::Y | Role::Z | Role::Latitude | Role::Longitude)) => {
                node.place(role, value);
            }
            _ => self.ignore(key),
        }
    }

    /// Gives the nodes the coordinates that they lack, if any node has one of its own.
    pub fn fill_places(&mut self, defaults: &Node) {
        if self.nodes.iter().flat_map(|node| node.coordinates).any(|own| own.is_some()) {
            for node in &mut self.nodes {
                for (own, default) in node.coordinates.iter_mut().zip(defaults.coordinates) {
                    *own = own.or(default);
                }
            }
        }
    }

    pub fn ignore(&mut self, attribute: &str) {
        if self.ignored.len() < MOST_IGNORED {
            self.ignored.number(attribute);
        }
    }

    pub fn add_link(&mut self, ends: [&str; 2], weight: &str, line: usize) -> Result<()> {
        let arc = [self.mentioned.node(ends[0])?, self.mentioned.node(ends[1])?];
        self.mention_lines.resize(self.mentioned.len(), line);
        if self.weights.is_link(weight, plain_number(weight)) {
            self.arcs.push(arc);
        }
        Ok(())
    }

    /// The ids that links mention.
    pub fn mentioned(&self) -> &[String] {
        &self.mentioned.texts
    }

    /// Without any link, the nodes are linked by distance.
    pub fn into_array(self, context: &mut Context) -> Result<Array> {
        let is_by_distance =
            self.mentioned.len() == 0 || context.choices.format == Some(Format::Positions);
        self.finish(is_by_distance, context)
    }

    pub fn finish(mut self, is_by_distance: bool, context: &mut Context) -> Result<Array> {
        let notes = &mut context.notes;
        let ignored: Vec<String> = self.ignored.texts.iter().map(|key| quote(key)).collect();
        notes.ignored("attribute", &ignored);
        let names = if self.nodes.is_empty() {
            names::merge(&self.mentioned.texts, None, &mut self.arcs, notes)
        } else {
            self.resolve_ids()?;
            self.names(notes)
        };
        let points = self.points(notes);
        let unit_m = points.as_ref().and_then(|_| length_unit::in_titles(&context.titles, notes));
        if is_by_distance && !names.is_empty() {
            let (points, is_geographic) = points.ok_or_else(|| {
                let missing = if self.arcs.is_empty() { "links, and no " } else { "" };
                Error::Input(format!("The file has nodes, but no {missing}position for each."))
            })?;
            notes.count("Set aside the file's", self.arcs.len(), "link", "");
            let array =
                Array::in_range(&points, is_geographic, unit_m, context.choices.range, notes)?;
            return Ok(array.named(names::labels(names)));
        }
        self.weights.note(notes);
        if self.is_directed {
            notes.add("The file's links have a direction, which was ignored.");
        }
        let array = Array::linked(Format::Edges, names.len(), self.arcs, notes)?;
        let layout = points.map(|(points, geographic)| Layout::fitted(&points, geographic, unit_m));
        Ok(Array { layout, ..array.named(names::labels(names)) })
    }

    /// Makes `arcs` refer to the declared nodes. An id that is spelt as declared comes first.
    fn resolve_ids(&mut self) -> Result<()> {
        let (mut exact, mut folded, mut first_with) =
            (Numbering::default(), Numbering::default(), Vec::new());
        for (node, index) in self.nodes.iter().zip(0..) {
            if exact.number(&node.id) != index {
                let id = quote(&node.id);
                return Err(Error::Input(format!("The file has two nodes with the id {id}.")));
            }
            folded.number(&names::fold(&node.id));
            first_with.resize(folded.len(), index);
        }
        let mut node_of = Vec::new();
        for (id, line) in self.mentioned.texts.iter().zip(&self.mention_lines) {
            let respelt = || Some(first_with[folded.find(&names::fold(id))? as usize]);
            node_of.push(exact.find(id).or_else(respelt).ok_or_else(|| {
                Error::Input(format!(
                    "The link on line {line} ends at {}, which is not one of the file's nodes.",
                    quote(id)
                ))
            })?);
        }
        self.arcs.as_flattened_mut().iter_mut().for_each(|end| *end = node_of[*end as usize]);
        Ok(())
    }

    fn names(&self, notes: &mut Notes) -> Vec<String> {
        let name = |node: &Node| if node.label.is_empty() { &node.id } else { &node.label }.clone();
        let mut names: Vec<String> = self.nodes.iter().map(name).collect();
        if let Some((shared, _)) = names::shared_by_most(&names) {
            let shared = quote(shared);
            notes.add(format!("Most nodes are labelled {shared}, so they are named by their ids."));
            names = self.nodes.iter().map(|node| node.id.clone()).collect();
        }
        names::note_near_matches(&names, notes);
        names
    }

    /// Every node's place, and whether they were given as latitude and longitude.
    fn points(&self, notes: &mut Notes) -> Option<(Vec<Point>, bool)> {
        let all = |axes| self.nodes.iter().filter_map(|node| node.point(axes)).collect::<Vec<_>>();
        let (flat, mut on_earth) =
            (all([Role::X, Role::Y]), all([Role::Latitude, Role::Longitude]));
        on_earth.retain(|point| point[0].abs() <= 90.0);
        let placed = flat.len().max(on_earth.len());
        if placed == 0 {
            None
        } else if placed < self.nodes.len() {
            let rest = ", because the others have none";
            notes.count("Ignored the positions of", placed, "node", rest);
            None
        } else if flat.len() == placed {
            Some((flat, false))
        } else {
            Some((on_earth.into_iter().map(plane::earth_centred_m).collect(), true))
        }
    }
}
