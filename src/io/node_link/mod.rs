//! Node-link JSON, as NetworkX, D3, Cytoscape, vis.js, Graphology and VOSviewer have it.

mod ends;
mod feed;
mod stream;

use std::borrow::Cow;

use serde_json::Value;

use super::attributes::{Attribute, AttributedGraph, Owner, direction};
use super::{Draft, ReadOptions, Result, Text, malformed};
use crate::network::Direction;
use stream::{List, Part};

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        graph: AttributedGraph::new(options),
        lists: Vec::new(),
        end_keys: None,
        has_nameless_node: false,
        has_numeric_id: false,
        has_named_end: false,
    };
    stream::walk(text, &mut |part| reader.read(part))?;
    reader.finish()
}

struct Reader<'a> {
    graph: AttributedGraph<'a>,
    /// Those met so far.
    lists: Vec<List>,
    /// The keys of the source and the target, as the first link settled them.
    end_keys: Option<[String; 2]>,
    has_nameless_node: bool,
    has_numeric_id: bool,
    has_named_end: bool,
}

impl Reader<'_> {
    fn read(&mut self, part: Part) -> Result<()> {
        match part {
            Part::Directed(flag) => {
                let invalid = || malformed("\"directed\" is neither true nor false; make it one");
                self.graph.draft.direction = Some(direction(&text(&flag)).ok_or_else(invalid)?);
            }
            Part::Options(options) => {
                let kind =
                    options["type"].as_str().unwrap_or_default().replace("mixed", "directed");
                self.graph.draft.direction = direction(&kind).or(self.graph.draft.direction);
            }
            Part::WeightName(name) => self.graph.allow_weight_name(name),
            Part::List(list) if self.lists.contains(&list) => {
                return Err(malformed(
                    "there is a second list of nodes, or of links; keep one of each",
                ));
            }
            Part::List(list) => self.lists.push(list),
            Part::Entry(List::Nodes, node, line) => self.read_node(&node, line)?,
            // Bare lists could as well be the rows of a matrix, or each node's neighbours.
            Part::Entry(List::Records, record, _) if !record.is_object() => {
                return Err(stream::other_json());
            }
            Part::Entry(List::Records, node, line) if is_node(&node) => {
                self.read_node(&node, line)?
            }
            Part::Entry(_, link, line) => self.read_link(&link, line)?,
        }
        Ok(())
    }

    /// A node without an id is known by its position.
    fn read_node(&mut self, node: &Value, line: u64) -> Result<()> {
        let position = Value::from(self.graph.nodes.len());
        self.has_nameless_node |= id_of(node).is_none();
        let id = id_of(node).unwrap_or(&position);
        self.has_numeric_id |= id.is_number();
        let position = self.graph.nodes.declare(&text(id), line)?;
        self.describe(Owner::Node(position), node, line)
    }

    fn read_link(&mut self, link: &Value, line: u64) -> Result<()> {
        let ends = match link.as_array().map(Vec::as_slice) {
            Some([source, target]) => Some([source, target]),
            _ => self.ends_by_key(link),
        };
        // D3 puts the nodes themselves in place of their ids.
        let Some([Some(source), Some(target)]) = ends.map(|ends| ends.map(id_of)) else {
            return Err(ends::missing(link));
        };
        // Cytoscape, which keeps the ends in `data`, knows no positions.
        self.has_named_end |=
            !(source.is_number() && target.is_number() && link["data"]["source"].is_null());
        let direction = if link["undirected"] == true {
            Some(Direction::Undirected)
        } else {
            field(link, "directed").and_then(|flag| direction(&text(flag)))
        };
        let edge = self.graph.add_edge([&text(source), &text(target)], direction, line)?;
        self.describe(edge, link, line)
    }

    /// The first link settles the keys. Only the usual keys may differ from one link to the next.
    fn ends_by_key<'v>(&mut self, link: &'v Value) -> Option<[&'v Value; 2]> {
        let AttributedGraph { options, draft, .. } = &mut self.graph;
        if self.end_keys.is_none() {
            self.end_keys = ends::keys(link, options, &mut draft.remarks);
        }
        let settled = self.end_keys.as_ref()?.each_ref().map(String::as_str);
        let others = if ends::USUAL_KEYS.contains(&settled) { &ends::USUAL_KEYS[..] } else { &[] };
        let at = |[source, target]: &[&str; 2]| Some([field(link, source)?, field(link, target)?]);
        others.iter().chain([&settled]).find_map(at)
    }

    fn describe(&mut self, owner: Owner, object: &Value, line: u64) -> Result<()> {
        for (name, value) in holders(object).rev().flatten() {
            let is_end = matches!(owner, Owner::Edge(_))
                && self.end_keys.as_ref().is_some_and(|keys| keys.contains(name));
            if !value.is_null() && !value.is_object() && !is_end {
                self.graph.set(owner, Attribute::new(name, &text(value), line))?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Draft> {
        if self.lists.iter().all(|&list| list == List::Nodes) {
            return Err(stream::other_json());
        }
        let AttributedGraph { nodes, draft, .. } = &mut self.graph;
        if nodes.len() == 0 {
            nodes.declare_the_rest();
        } else if !self.has_named_end
            && (!self.has_numeric_id || !nodes.is_complete())
            && nodes.resolve_by_position(&draft.edges.ends)
        {
            // So it is in D3 up to version 3, and in NetworkX 1.
            draft.remarks.note(
                "the ends of links were read as positions in the list of nodes, counted from 0",
            );
        } else if !self.has_nameless_node {
            nodes.tolerate_flaws(draft);
        }
        self.graph.finish()
    }
}

/// Whether a record is a node, as Cytoscape and Neo4j write them among the links.
fn is_node(record: &Value) -> bool {
    let has_end =
        ["source", "target", "from", "start"].iter().any(|key| field(record, key).is_some());
    let is_called_so = record["group"] == "nodes" || record["type"] == "node";
    is_called_so || (!has_end && !record["data"]["id"].is_null())
}

/// The object itself, and those in which some writers keep its attributes.
fn holders(object: &Value) -> impl DoubleEndedIterator<Item = &serde_json::Map<String, Value>> {
    [Some(object), object.get("data"), object.get("attributes")]
        .into_iter()
        .flatten()
        .filter_map(Value::as_object)
}

fn field<'v>(object: &'v Value, key: &str) -> Option<&'v Value> {
    holders(object).find_map(|holder| holder.get(key)).filter(|value| !value.is_null())
}

/// Graphology knows a node by its `key`, whatever `id` it has among its attributes.
fn id_of(node: &Value) -> Option<&Value> {
    if !node.is_object() {
        return Some(node);
    }
    let ids = holders(node).flat_map(|holder| [holder.get("id"), holder.get("key")]);
    ids.flatten().find(|id| !id.is_null()).or_else(|| field(node, "name"))
}

fn text(value: &Value) -> Cow<'_, str> {
    value.as_str().map_or_else(|| value.to_string().into(), Cow::from)
}
