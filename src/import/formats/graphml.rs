//! GraphML, as NetworkX, igraph, Gephi and yEd write it.

use crate::error::{Error, Result, shorten};
use crate::import::array::Array;
use crate::import::declared::{Graph, Node};
use crate::import::names::Numbering;
use crate::import::table::headings;
use crate::import::xml::{self, Step};
use crate::import::{Job, Role};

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
    default_weight: String,
    /// The elements that are open.
    attribute: String,
    node: Option<Node>,
    edge: Option<Edge>,
    graphs: usize,
}

pub(in crate::import) fn read(text: &str, job: &mut Job) -> Result<Array> {
    let mut reader = Reader::default();
    xml::walk(text, &mut |step, line| match step {
        Step::Open(element) => reader.open(&element, line),
        Step::Close(name, text) => reader.close(name, text),
    })?;
    reader.graph.into_array(job)
}

impl Reader {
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
            }
            "graph" if self.graphs > 0 => return unread("a second graph, or a group"),
            "graph" => {
                self.graphs += 1;
                let direction = element.attribute("edgedefault")?;
                self.graph.is_directed = direction.as_deref() == Some("directed");
            }
            "hyperedge" => return unread("a hyperedge"),
            "node" | "edge" if self.node.is_some() || self.edge.is_some() => {
                return unread("a node or an edge inside another");
            }
            "node" => self.node = Some(Node::with_id(element.required("id")?)),
            "edge" => {
                let ends = [element.required("source")?, element.required("target")?];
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
        let is_weight = || headings::role(&self.attribute) == Some(Role::Weight);
        match (name, &mut self.node, &mut self.edge) {
            ("default", ..) if is_weight() => self.default_weight = shorten(text),
            ("data", _, Some(edge)) if is_weight() => edge.weight = text.to_owned(),
            ("data", Some(node), _) => self.graph.describe(node, &self.attribute, text),
            ("data", ..) => self.graph.ignore(&self.attribute),
            // yEd's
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
