//! Walks a JSON document, and hands over its nodes and links one at a time.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;
use serde_json::{Map, Value};

use super::feed::Feed;
use crate::io::foreign::unsupported;
use crate::io::{ReadError, Result, Text, malformed};

pub(super) enum Part {
    Directed(Value),
    /// Graphology says here whether edges are directed.
    Options(Value),
    /// What the program that wrote the file calls its weights.
    WeightName(&'static str),
    /// The start of a list of nodes, or of links.
    List(List),
    /// An entry of that list, and the line on which it ends.
    Entry(List, Value, u64),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum List {
    Nodes,
    Links,
    /// Records of links, perhaps with nodes among them.
    Records,
}

pub(super) fn other_json() -> ReadError {
    unsupported(
        "JSON without a list of \"links\" or \"edges\", or records of them",
        "save it as node-link JSON, GraphML or CSV",
    )
}

pub(super) fn walk(text: &mut Text<'_>, visit: &mut dyn FnMut(Part) -> Result<()>) -> Result<()> {
    let line = Cell::new(1);
    let has_lines = is_json_lines(text.head()?);
    let mut walk = Walk { visit, line: &line, fault: None };
    let mut json = serde_json::Deserializer::from_reader(Feed::new(text, &line));
    let parsed = if has_lines {
        walk.hand_over_all(List::Records, json.into_iter())
    } else {
        Within(&mut walk, List::Records).deserialize(&mut json).and_then(|()| json.end())
    };
    let Err(error) = parsed else { return Ok(()) };
    let place = error.line().max(1) as u64;
    Err(match error.classify() {
        Category::Io => ReadError::from_io(error.into()).at(line.get()),
        Category::Data => walk.fault.unwrap_or_else(other_json).at(place),
        Category::Syntax | Category::Eof => malformed(format!(
            "the JSON cannot be read ({error}); correct it, or export the graph again"
        ))
        .at(place),
    })
}

/// Whether each line is an object of its own.
fn is_json_lines(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default();
    let second = lines.next().unwrap_or_default();
    first.starts_with('{') && first.ends_with('}') && second.starts_with('{')
}

struct Walk<'a> {
    visit: &'a mut dyn FnMut(Part) -> Result<()>,
    line: &'a Cell<u64>,
    /// The parser's own errors cannot carry this one.
    fault: Option<ReadError>,
}

impl Walk<'_> {
    fn hand_over<E: de::Error>(&mut self, part: Part) -> Result<(), E> {
        (self.visit)(part).map_err(|fault| {
            self.fault = Some(fault.at(self.line.get()));
            E::custom("stopped")
        })
    }

    /// Reads the `graph` under the key `network`. VOSviewer puts its graph there, and calls its nodes
    /// `items` and its weights `strength`.
    fn hand_over_nested<E: de::Error>(&mut self, mut graph: Map<String, Value>) -> Result<(), E> {
        if let Some(items) = graph.remove("items") {
            graph.entry("nodes").or_insert(items);
            self.hand_over(Part::WeightName("strength"))?;
        }
        Within(self, List::Records).deserialize(Value::Object(graph)).map_err(E::custom)
    }

    fn hand_over_all<E: de::Error>(
        &mut self,
        list: List,
        entries: impl Iterator<Item = Result<Value, E>>,
    ) -> Result<(), E> {
        self.hand_over(Part::List(list))?;
        for entry in entries {
            self.hand_over(Part::Entry(list, entry?, self.line.get()))?;
        }
        Ok(())
    }
}

/// Reads a list. In place of a list of records, there may be an object that holds the other two.
struct Within<'w, 'a>(&'w mut Walk<'a>, List);

impl<'de> DeserializeSeed<'de> for Within<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        if self.1 == List::Records {
            json.deserialize_any(self)
        } else {
            json.deserialize_seq(self)
        }
    }
}

impl<'de> Visitor<'de> for Within<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a node-link graph")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let Self(walk, _) = self;
        let mut has_links = false;
        let mut network = Value::Null;
        while let Some(key) = object.next_key::<String>()? {
            has_links |= ["links", "edges", "elements"].contains(&key.as_str());
            match key.as_str() {
                "directed" => walk.hand_over(Part::Directed(object.next_value()?))?,
                "options" => walk.hand_over(Part::Options(object.next_value()?))?,
                "nodes" => object.next_value_seed(Within(walk, List::Nodes))?,
                "links" | "edges" => object.next_value_seed(Within(walk, List::Links))?,
                // Cytoscape puts the two lists one level down, or has one list for both.
                "elements" => object.next_value_seed(Within(walk, List::Records))?,
                // `network` is read last, since it is the graph only if no list of links stands beside it.
                "network" => network = object.next_value()?,
                _ => _ = object.next_value::<IgnoredAny>()?,
            }
        }
        match network {
            Value::Object(network) if !has_links => walk.hand_over_nested(network),
            _ => Ok(()),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.0.hand_over_all(self.1, std::iter::from_fn(|| entries.next_element().transpose()))
    }
}
