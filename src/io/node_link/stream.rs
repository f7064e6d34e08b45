//! Walks a JSON document, and hands over its nodes and links one at a time.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::error::Category;

use super::feed::Feed;
use crate::io::error::{ReadError, Result, malformed};
use crate::io::foreign::unsupported;
use crate::io::text::Text;

pub(super) enum Part {
    Directed(Value),
    /// Graphology says here whether edges are directed.
    Options(Value),
    /// The start of a list of nodes, or of links.
    List(List),
    /// An entry of that list, and the line on which it ends.
    Entry(List, Value, u64),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum List {
    Nodes,
    Links,
}

pub(super) fn other_json() -> ReadError {
    unsupported(
        "JSON other than one object with a list of \"nodes\" and one of \"links\" or \"edges\"",
        "save it as node-link JSON, GraphML or CSV",
    )
}

pub(super) fn walk(text: &mut Text<'_>, visit: &mut dyn FnMut(Part) -> Result<()>) -> Result<()> {
    let line = Cell::new(1);
    let mut walk = Walk { visit, line: &line, fault: None };
    let mut json = serde_json::Deserializer::from_reader(Feed::new(text, &line));
    let parsed = Within(&mut walk, None).deserialize(&mut json).and_then(|()| json.end());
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
}

/// Reads one of the lists, or else the object that holds them.
struct Within<'w, 'a>(&'w mut Walk<'a>, Option<List>);

impl<'de> DeserializeSeed<'de> for Within<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        if self.1.is_some() { json.deserialize_seq(self) } else { json.deserialize_map(self) }
    }
}

impl<'de> Visitor<'de> for Within<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a node-link graph")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let Self(walk, _) = self;
        while let Some(key) = object.next_key::<String>()? {
            match key.as_str() {
                "directed" => walk.hand_over(Part::Directed(object.next_value()?))?,
                "options" => walk.hand_over(Part::Options(object.next_value()?))?,
                "nodes" => object.next_value_seed(Within(walk, Some(List::Nodes)))?,
                "links" | "edges" => object.next_value_seed(Within(walk, Some(List::Links)))?,
                // Cytoscape puts the two lists one level down.
                "elements" => object.next_value_seed(Within(walk, None))?,
                _ => _ = object.next_value::<IgnoredAny>()?,
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let Self(walk, Some(list)) = self else { return Err(de::Error::custom("no object")) };
        walk.hand_over(Part::List(list))?;
        while let Some(entry) = entries.next_element()? {
            walk.hand_over(Part::Entry(list, entry, walk.line.get()))?;
        }
        Ok(())
    }
}
