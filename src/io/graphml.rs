//! GraphML. Nested graphs are flattened, and ports stand for their nodes.

use super::attributes::{self, Attribute, AttributedGraph, Owner};
use super::declared::LabelSource;
use super::error::{Quoted, ReadErrorKind::Unsupported, Result, malformed};
use super::flags::DIRECTED;
use super::keys::Keys;
use super::xml::{Element, Xml};
use super::{Draft, ReadOptions, Text};
use crate::network::Direction;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut graph = AttributedGraph::new(options);
    graph.declares_types = true;
    let mut reader =
        Reader { xml: Xml::new(text), graph, keys: Keys::default(), early: Vec::new() };
    reader.read_document().map_err(|error| error.at(reader.xml.line()))?;
    let Reader { mut graph, keys, early, .. } = reader;
    for Data { owner, key, text, line } in &early {
        // Files that were written by hand often use a key without declaring it, and then its id is its name.
        let attribute = Attribute::new(key, text, *line);
        graph.set(*owner, keys.resolve(attribute).unwrap_or(attribute))?;
    }
    graph.nodes.tolerate_flaws(&mut graph.draft);
    keys.apply_defaults(&mut graph)?;
    graph.finish()
}

struct Reader<'t, 'a> {
    xml: Xml<'t, 'a>,
    graph: AttributedGraph<'t>,
    keys: Keys,
    /// Data whose key is still to come, if at all.
    early: Vec<Data>,
}

struct Data {
    owner: Owner,
    key: String,
    text: String,
    line: u64,
}

impl Reader<'_, '_> {
    fn read_document(&mut self) -> Result<()> {
        self.xml.enter_root("graphml")?;
        while let Some(element) = self.xml.part_of_document()? {
            match element.name() {
                "key" => self.read_key(&element)?,
                "graph" => self.read_graph(&element)?,
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn read_key(&mut self, key: &Element) -> Result<()> {
        let domain = key.attribute("for")?.unwrap_or_else(|| "all".to_owned());
        self.keys.read(key, ["attr.name", "attr.type"], domain, &mut self.xml)
    }

    fn read_graph(&mut self, graph: &Element) -> Result<()> {
        let draft = &mut self.graph.draft;
        let default = direction(graph, "edgedefault")?.or(draft.direction);
        if default.is_none() && self.graph.options.direction.is_none() {
            draft.remarks.note(format!(
                "<graph> has no edgedefault, so edges are undirected unless they say otherwise; \
                 {DIRECTED} changes that"
            ));
        }
        draft.direction = draft.direction.or(default);
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "node" => {
                    let node = self.graph.nodes.declare(&element.required("id")?, element.line)?;
                    self.read_children(Owner::Node(node))?;
                }
                "edge" => self.read_edge(&element, default)?,
                "key" => self.read_key(&element)?,
                "hyperedge" => {
                    return Err(Unsupported.because(
                        "hyperedges are not read; replace each by edges, or by a node linked to its ends",
                    ));
                }
                _ => self.read_other(&element)?,
            }
        }
        Ok(())
    }

    fn read_edge(&mut self, edge: &Element, default: Option<Direction>) -> Result<()> {
        let source = edge.required("source")?;
        let target = edge.required("target")?;
        let direction = direction(edge, "directed")?.or(default);
        let edge = self.graph.add_edge([&source, &target], direction, edge.line)?;
        self.read_children(edge)
    }

    fn read_children(&mut self, owner: Owner) -> Result<()> {
        while let Some(child) = self.xml.child()? {
            if child.name() != "data" {
                self.read_other(&child)?;
                continue;
            }
            let key = child.required("key")?;
            // yEd keeps a node's label somewhere in its drawing data.
            let (text, drawn_label) = self.xml.text_and_inner("NodeLabel")?;
            if let (Owner::Node(node), Some(label)) = (owner, drawn_label) {
                self.graph.nodes.set_label(node, &label, LabelSource::Drawing);
            }
            match self.keys.resolve(Attribute::new(&key, &text, child.line)) {
                Some(attribute) => self.graph.set(owner, attribute)?,
                None => self.early.push(Data { owner, key, text, line: child.line }),
            }
        }
        Ok(())
    }

    /// Skips a child of a graph, node or edge, unless that would lose a part of the graph.
    fn read_other(&mut self, element: &Element) -> Result<()> {
        match element.name() {
            "graph" => {
                self.graph.draft.remarks.note("nested graphs were flattened");
                self.read_graph(element)
            }
            "locator" => Err(Unsupported.because(
                "a <locator> points to another file, which is not fetched; put its content here",
            )),
            "node" | "edge" => {
                Err(malformed("a node or an edge is inside another; close the first before it"))
            }
            _ => self.xml.skip(),
        }
    }
}

fn direction(element: &Element, attribute: &str) -> Result<Option<Direction>> {
    let Some(value) = element.attribute(attribute)? else { return Ok(None) };
    attributes::direction(&value).map(Some).ok_or_else(|| {
        malformed(format!(
            "{attribute} is {}; edgedefault takes directed or undirected, and directed takes true or false",
            Quoted(&value)
        ))
    })
}
