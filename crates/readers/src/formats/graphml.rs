//! GraphML, as NetworkX, igraph, Gephi and yEd write it.

use super::declared::{Graph, Node};
use super::xml::{self, Step};
use crate::Context;
use crate::array::Array;
use crate::names::Numbering;
use crate::text_to_table::headings;
use crate::weights::is_better_weight;
use common::error::{Error, Result, shorten};

struct Edge {
    ends: [String; 2],
    weight: String,
    line: usize,
}

#[derive(Default)]
struct Reader {
    graph: Graph,
    /// The ids of the `<key>` elements, and the attributes that they stand for.
    keys: Numbering,
    attributes: Vec<String>,
    /// The attribute that is a link's weight, and its default.
    weight: String,
    default_weight: String,
    /// Holds the defaults of the nodes' coordinates.
    default_node: Node,
    /// The elements that are open.
    attribute: String,
    key_domain: String,
    port_depth: usize,
    node: Option<Node>,
    edge: Option<Edge>,
    graphs: usize,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let mut reader = Reader::default();
    xml::walk(text, &mut |step, line| match step {
        Step::Open(element) => reader.open(&element, line),
        Step::Close(name, text) => reader.close(name, text),
    })?;
    reader.graph.fill_places(&reader.default_node);
    reader.graph.into_array(context)
}

impl Reader {
    fn is_key_for(&self, element: &str) -> bool {
        [element, "all"].iter().any(|domain| self.key_domain.eq_ignore_ascii_case(domain))
    }

    fn open(&mut self, element: &xml::Element, line: usize) -> Result<()> {
        let unread = |what: &str| {
            Err(Error::Input(format!(
                "The GraphML has {what} on line {line}. Only one flat graph of nodes and edges is read."
            )))
        };
        match element.name {
            "key" => {
                let id = element.required("id")?;
                // The name, like the default weight, is copied for each use, so it must be short.
                self.attribute =
                    shorten(&element.attribute("attr.name")?.unwrap_or_else(|| id.clone()));
                self.keys.node(&id)?;
                self.attributes.resize(self.keys.len(), self.attribute.clone());
                self.key_domain = element.attribute("for")?.unwrap_or("all".into());
                if self.is_key_for("edge") && is_better_weight(&self.attribute, &self.weight) {
                    (self.weight, self.default_weight) = (self.attribute.clone(), String::new());
                }
            }
            "graph" if self.graphs > 0 => return unread("a second graph, or a group"),
            "graph" => {
                self.graphs += 1;
                let direction = element.attribute("edgedefault")?;
                self.graph.is_directed = direction.as_deref() == Some("directed");
            }
            "locator" => return unread("a graph in another file"),
            "port" => self.port_depth += 1,
            "hyperedge" => return unread("a hyperedge"),
            "node" | "edge" if self.node.is_some() || self.edge.is_some() => {
                return unread("a node or an edge inside another");
            }
            "node" => self.node = Some(Node::with_id(element.required("id")?)),
            "edge" => {
                let ends = [element.required("source")?, element.required("target")?];
                self.graph.is_directed |=
                    matches!(element.attribute("directed")?.as_deref(), Some("true" | "1"));
                self.edge = Some(Edge { ends, weight: self.default_weight.clone(), line });
            }
            "data" => {
                let key = element.attribute("key")?.unwrap_or_default();
                let declared = self.keys.find(&key).map(|key| &self.attributes[key as usize]);
                self.attribute = declared.cloned().unwrap_or(key);
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str) -> Result<()> {
        // Without any key for it, a weight goes by its name alone.
        let is_weight = match self.weight.as_str() {
            "" => name == "data" && is_better_weight(&self.attribute, ""),
            weight => weight == self.attribute,
        };
        if name == "default" {
            if is_weight && self.is_key_for("edge") {
                self.default_weight = shorten(text);
            } else if let Some(role) =
                headings::role(&self.attribute).filter(|_| self.is_key_for("node"))
            {
                self.default_node.place(role, text);
            }
        }
        match (name, &mut self.node, &mut self.edge) {
            ("port", ..) => self.port_depth -= 1,
            ("data", _, Some(edge)) if is_weight => edge.weight = text.to_owned(),
            ("data", Some(node), _) if self.port_depth == 0 => {
                self.graph.describe(node, &self.attribute, text)
            }
            ("data", ..) => self.graph.ignore(&self.attribute),
            // yEd keeps a node's name in an element of its own.
            ("nodelabel", Some(node), _) => self.graph.describe(node, "label", text),
            ("node", node, _) => self.graph.add_node(node.take().unwrap_or_default())?,
            ("edge", _, edge) => {
                if let Some(Edge { ends: [from, to], weight, line }) = edge.take() {
                    self.graph.add_link([&from, &to], &weight, line)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
