//! GEXF, from 1.0 to 1.3. Nested nodes are flattened, and a dynamic graph is all that it ever is.

use hashbrown::HashMap;

use super::ReadOptions;
use super::attributes::{AttributedGraph, Attributes, direction};
use super::draft::Draft;
use super::error::{Quoted, Result, malformed};
use super::foreign::second_graph;
use super::text::Text;
use super::xml::{Element, Xml};
use crate::network::Direction;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        xml: Xml::new(text),
        graph: AttributedGraph::new(options),
        titles: HashMap::new(),
        defaults: Vec::new(),
    };
    reader.read_document().map_err(|error| error.at(reader.xml.line()))?;
    if options.weight_column.is_none() {
        // The format itself makes a weight 1 where none is given, and Gephi relies on that.
        reader.graph.missing_weights = 0;
    }
    reader.graph.finish()
}

struct Reader<'t, 'a> {
    xml: Xml<'t, 'a>,
    graph: AttributedGraph<'t>,
    /// The names of the edges' attributes, by id.
    titles: HashMap<String, String>,
    /// The names of those that have a default, with that.
    defaults: Vec<(String, String)>,
}

impl Reader<'_, '_> {
    fn read_document(&mut self) -> Result<()> {
        self.xml.enter_root("gexf")?;
        let mut has_graph = false;
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "graph" if has_graph => return Err(second_graph()),
                "graph" => {
                    has_graph = true;
                    self.graph.draft.direction = edge_type(&element, "defaultedgetype")?;
                    if element.attribute("mode")?.is_some_and(|mode| mode == "dynamic") {
                        self.graph.draft.remarks.note(
                            "the graph changes over time, and all its edges were read as one graph",
                        );
                    }
                    self.read_content()?;
                }
                "nodes" | "edges" => {
                    return Err(malformed(
                        "nodes and edges must be inside <graph>; move them there",
                    ));
                }
                _ => self.xml.skip()?,
            }
        }
        self.xml.child()?.map_or(Ok(()), |_| Err(second_graph()))
    }

    /// Reads the nodes and edges in the current element, however deep.
    fn read_content(&mut self) -> Result<()> {
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "nodes" | "edges" => self.read_content()?,
                "node" => self.read_node(&element)?,
                "edge" => self.read_edge(&element)?,
                "attributes"
                    if element.attribute("class")?.is_some_and(|class| class == "edge") =>
                {
                    self.read_declarations()?;
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn read_declarations(&mut self) -> Result<()> {
        while let Some(declaration) = self.xml.child()? {
            let id = declaration.required("id")?;
            let title = declaration.attribute("title")?.unwrap_or_else(|| id.clone());
            if let (_, Some(default)) = self.xml.text_and_inner("default")? {
                self.defaults.push((title.clone(), default));
            }
            self.titles.insert(id, title);
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element) -> Result<()> {
        let mut attributes = Attributes::default();
        attributes.add("label".into(), node.attribute("label")?.unwrap_or_default())?;
        self.graph.add_node(&node.required("id")?, &attributes, node.line)?;
        let before = self.graph.nodes.len();
        self.read_content()?;
        if self.graph.nodes.len() > before || node.attribute("pid")?.is_some() {
            self.graph.draft.remarks.note("nested nodes were flattened");
        }
        Ok(())
    }

    /// Of several values with one name the last counts, so the defaults come first.
    fn read_edge(&mut self, edge: &Element) -> Result<()> {
        let mut attributes = Attributes::default();
        for (title, default) in &self.defaults {
            attributes.add(title.clone(), default.clone())?;
        }
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "attvalues" => self.read_values(&mut attributes)?,
                _ => self.xml.skip()?,
            }
        }
        for name in ["weight", "kind"] {
            if let Some(value) = edge.attribute(name)? {
                attributes.add(name.into(), value)?;
            }
        }
        let (source, target) = (edge.required("source")?, edge.required("target")?);
        self.graph.add_edge([&source, &target], &attributes, edge_type(edge, "type")?, edge.line)
    }

    fn read_values(&mut self, attributes: &mut Attributes) -> Result<()> {
        let mut has_weight = false;
        while let Some(value) = self.xml.child()? {
            // Version 1.0 has `id` for `for`.
            let id = value.attribute("for")?.map_or_else(|| value.required("id"), Ok)?;
            let title = self.titles.get(&id).cloned().unwrap_or(id);
            if title.eq_ignore_ascii_case("weight") && std::mem::replace(&mut has_weight, true) {
                self.graph
                    .draft
                    .remarks
                    .note("weights change over time, and each edge has its last");
            }
            attributes.add(title, value.required("value")?)?;
            self.xml.skip()?;
        }
        Ok(())
    }
}

fn edge_type(element: &Element, attribute: &str) -> Result<Option<Direction>> {
    match element.attribute(attribute)?.as_deref() {
        // Gephi writes this where each edge has a type of its own.
        None | Some("mixed") => Ok(None),
        Some(value) => direction(value).map(Some).ok_or_else(|| {
            malformed(format!(
                "{attribute} is {}; make it directed, undirected or mutual",
                Quoted(value)
            ))
        }),
    }
}
