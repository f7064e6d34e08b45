//! Node-link JSON, as NetworkX, D3, Cytoscape, vis.js and Graphology have it.

mod feed;
mod stream;

use serde_json::Value;

use super::ReadOptions;
use super::attributes::{AttributedGraph, Attributes};
use super::draft::Draft;
use super::error::{Result, malformed};
use super::text::Text;
use crate::network::Direction;
use stream::{List, Part};

const ID_KEYS: [&str; 3] = ["id", "key", "name"];
const END_KEYS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        graph: AttributedGraph::new(options),
        lists: Vec::new(),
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
    has_numeric_id: bool,
    has_named_end: bool,
}

impl Reader<'_> {
    fn read(&mut self, part: Part) -> Result<()> {
        match part {
            Part::Directed(flag) => {
                self.graph.draft.direction = Some(match flag.to_string().trim_matches('"') {
                    "true" | "1" => Direction::Directed,
                    "false" | "0" => Direction::Undirected,
                    _ => {
                        return Err(malformed(
                            "\"directed\" is neither true nor false; make it one",
                        ));
                    }
                });
            }
            Part::Options(options) => match options["type"].as_str() {
                Some("directed" | "mixed") => {
                    self.graph.draft.direction = Some(Direction::Directed)
                }
                Some("undirected") => self.graph.draft.direction = Some(Direction::Undirected),
                _ => {}
            },
            Part::List(list) if self.lists.contains(&list) => {
                return Err(malformed(
                    "there is a second list of nodes, or of links; keep one of each",
                ));
            }
            Part::List(list) => self.lists.push(list),
            Part::Entry(List::Nodes, node, line) => self.read_node(&node, line)?,
            Part::Entry(List::Links, link, line) => self.read_link(&link, line)?,
        }
        Ok(())
    }

    /// A node without an id is known by its position.
    fn read_node(&mut self, node: &Value, line: u64) -> Result<()> {
        let position = Value::from(self.graph.nodes.len());
        let id = id_of(node).unwrap_or(&position);
        self.has_numeric_id |= id.is_number();
        self.graph.add_node(&text(id), &attributes(node)?, line)
    }

    fn read_link(&mut self, link: &Value, line: u64) -> Result<()> {
        let ends = match link.as_array().map(Vec::as_slice) {
            Some([source, target]) => Some([source, target]),
            _ => {
                END_KEYS.iter().find_map(|[from, to]| Some([field(link, from)?, field(link, to)?]))
            }
        };
        // D3 puts the nodes themselves in place of their ids.
        let Some([Some(source), Some(target)]) = ends.map(|ends| ends.map(id_of)) else {
            return Err(malformed("the link lacks a source or a target; give it both"));
        };
        // Cytoscape, which keeps the ends in `data`, knows no positions.
        self.has_named_end |=
            !(source.is_number() && target.is_number() && link["data"]["source"].is_null());
        let direction = (link["undirected"] == true).then_some(Direction::Undirected);
        self.graph.add_edge([&text(source), &text(target)], &attributes(link)?, direction, line)
    }

    fn finish(mut self) -> Result<Draft> {
        if !self.lists.contains(&List::Links) {
            return Err(stream::other_json());
        }
        let AttributedGraph { nodes, draft, .. } = &mut self.graph;
        if !self.lists.contains(&List::Nodes) {
            nodes.declare_the_rest();
        } else if !self.has_named_end
            && (!self.has_numeric_id || !nodes.is_complete())
            && nodes.resolve_by_position(&draft.edges.ends)
        {
            // So it is in D3 up to version 3, and in NetworkX 1.
            draft.remarks.note(
                "the ends of links were read as positions in the list of nodes, counted from 0",
            );
        }
        self.graph.finish()
    }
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

fn id_of(node: &Value) -> Option<&Value> {
    match node {
        Value::Object(_) => ID_KEYS.iter().find_map(|key| field(node, key)),
        _ => Some(node),
    }
}

fn attributes(object: &Value) -> Result<Attributes> {
    let mut attributes = Attributes::default();
    for (name, value) in holders(object).rev().flatten() {
        if !value.is_null() && !value.is_object() {
            attributes.add(name.clone(), text(value))?;
        }
    }
    Ok(attributes)
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}
