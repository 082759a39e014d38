//! Node-link JSON, as NetworkX, D3, vis.js and Cytoscape write it.

use super::declared::{Graph, Node};
use super::records;
use crate::array::Array;
use crate::decode::LineFinder;
use crate::json::{self, Members};
use crate::text_to_table::headings;
use crate::weights::is_better_weight;
use crate::{Context, Role, names};
use common::error::{Error, Result};

const NODES: &[&str] = &["nodes", "vertices"];
const LINKS: &[&str] = &["links", "edges"];
const ID: &[&str] = &["id", "key", "node_id", "nodeId"];
/// Members that only say how the rest is laid out.
const STRUCTURE: &[&str] = &["directed", "multigraph", "graph", "elements", "adjacency"];

/// The object that has the nodes, which Cytoscape and the JSON Graph Format put inside another.
fn innermost<'a>(members: &Members<'a>) -> Members<'a> {
    let wrapped = json::get(members, &["elements", "graph"]).map(json::members);
    let inner = wrapped.and_then(Result::ok).filter(|inner| json::get(inner, NODES).is_some());
    inner.filter(|_| json::get(members, NODES).is_none()).unwrap_or_else(|| members.clone())
}

/// A scenario has `nodes` and `links` too, but its `nodes` is a count.
pub(crate) fn has_signature(members: &Members) -> bool {
    let members = innermost(members);
    let has_links = json::get(&members, &["links", "edges", "adjacency"]).is_some();
    json::get(&members, NODES).is_some_and(|nodes| has_links && nodes.starts_with(['[', '{']))
}

/// A node's id, given by itself or as the whole node.
fn id(value: &str) -> Result<String> {
    if !value.starts_with('{') {
        return json::name(value);
    }
    let members = json::members(value)?;
    json::name(json::get(&members, ID).or(json::get(&members, &["name"])).unwrap_or_default())
}

/// An entry's members, with those that Cytoscape and Graphology keep one level down.
fn attributes(entry: &str) -> Result<Members<'_>> {
    let mut all = Vec::new();
    for (key, value) in json::members(entry)? {
        if ["data", "attributes", "metadata"].contains(&key.as_str()) && value.starts_with('{') {
            all.extend(json::members(value)?);
        } else {
            all.push((key, value));
        }
    }
    Ok(all)
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let members = innermost(&json::object(text)?);
    let (mut graph, mut lines) = (Graph::default(), LineFinder::new(text));
    graph.is_directed = json::get(&members, &["directed"]) == Some("true");
    for (key, _) in &members {
        if ![NODES, LINKS, STRUCTURE].concat().contains(&key.to_ascii_lowercase().as_str()) {
            graph.ignore(key);
        }
    }
    json::each(json::get(&members, NODES).unwrap_or("[]"), &mut |key, entry| {
        add_node(&mut graph, key, entry)
    })?;
    json::each(json::get(&members, LINKS).unwrap_or("[]"), &mut |_, entry| {
        add_link(&mut graph, None, entry, lines.of(entry))
    })?;
    // NetworkX's adjacency data has a list of neighbours for each node in turn.
    let ids: Vec<String> = graph.nodes.iter().map(|node| node.id.clone()).collect();
    let mut sources = ids.iter();
    json::each(json::get(&members, &["adjacency"]).unwrap_or("[]"), &mut |_, neighbours| {
        let from = sources.next().map_or("", String::as_str);
        json::each(neighbours, &mut |_, to| add_link(&mut graph, Some(from), to, lines.of(to)))
    })?;

    // Older files give nodes only names, and link them by their places in the list.
    let is_number = |id: &String| names::is_digits(id);
    let are_names = graph.nodes.iter().all(|node| node.id == node.label)
        && graph.mentioned().iter().any(|end| !ids.contains(end));
    if (are_names || !ids.iter().any(is_number)) && graph.mentioned().iter().all(is_number) {
        for (index, node) in graph.nodes.iter_mut().enumerate() {
            let id = std::mem::replace(&mut node.id, index.to_string());
            if node.label.is_empty() {
                node.label = id;
            }
        }
    }
    graph.into_array(context)
}

/// `key` is the node's id when the nodes are an object's members.
fn add_node(graph: &mut Graph, key: String, entry: &str) -> Result<()> {
    if !entry.starts_with('{') {
        return graph.add_node(Node::with_id(if key.is_empty() { id(entry)? } else { key }));
    }
    let mut attributes = attributes(entry)?;
    let own_id = json::get(&attributes, ID);
    let mut node = Node::with_id(own_id.map_or(Ok(key), id)?);
    attributes.retain(|member| own_id.is_none_or(|id| !std::ptr::eq(id, member.1)));
    records::flatten(&attributes, &mut |key, value| {
        graph.describe(&mut node, key, value);
        Ok(())
    })?;
    if node.id.is_empty() {
        node.id = json::cell(json::get(&attributes, &["name", "label"]).unwrap_or_default()).into();
    }
    graph.add_node(node)
}

#[inline(never)]
fn add_link(graph: &mut Graph, from: Option<&str>, entry: &str, line: usize) -> Result<()> {
    let (mut ends, mut weight) = ([from.map(str::to_owned), None], "");
    let mut weight_key = String::new();
    for (index, (key, value)) in attributes(entry)?.into_iter().enumerate() {
        let role = match key.as_str() {
            "" => [Role::From, Role::To, Role::Weight].get(index).copied(),
            "id" if from.is_some() => Some(Role::To),
            key => headings::exact_role(key),
        };
        match role {
            Some(Role::From) => ends[0] = Some(id(value)?),
            Some(Role::To) => ends[1] = Some(id(value)?),
            Some(Role::Weight) if key.is_empty() || is_better_weight(&key, &weight_key) => {
                (weight, weight_key) = (value, key)
            }
            _ => graph.ignore(&key),
        }
    }
    let [Some(from), Some(to)] = ends else {
        return Err(Error::Input(format!("The link on line {line} needs a source and a target.")));
    };
    graph.add_link([&from, &to], &json::cell(weight), line)
}
