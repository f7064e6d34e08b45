//! GEXF, from 1.0 to 1.3. Nested nodes are flattened, and a dynamic graph is all that it ever is.

use super::attributes::{Attribute, AttributedGraph, Owner, Standing, direction};
use super::declared::Position;
use super::keys::Keys;
use super::xml::{Element, Xml};
use super::{Draft, Quoted, ReadOptions, Result, Text};
use crate::network::Direction;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut graph = AttributedGraph::new(options);
    graph.declares_types = true;
    let mut reader = Reader {
        xml: Xml::new(text),
        graph,
        keys: Keys::default(),
        node_keys: Keys::default(),
        has_unknown_type: false,
    };
    reader.read_document().map_err(|error| error.at(reader.xml.line()))?;
    let Reader { mut graph, keys, .. } = reader;
    graph.nodes.tolerate_flaws(&mut graph.draft);
    keys.apply_defaults(&mut graph)?;
    // The format itself makes a weight 1 where none is given, and Gephi relies on that.
    graph.implies_weights = options.weight_column.is_none();
    graph.finish()
}

struct Reader<'t, 'a> {
    xml: Xml<'t, 'a>,
    graph: AttributedGraph<'t>,
    /// The attributes that are declared for edges.
    keys: Keys,
    node_keys: Keys,
    has_unknown_type: bool,
}

impl Reader<'_, '_> {
    fn read_document(&mut self) -> Result<()> {
        self.xml.enter_root("gexf")?;
        while let Some(element) = self.xml.part_of_document()? {
            if element.name() != "graph" {
                self.xml.skip()?;
                continue;
            }
            self.graph.draft.direction = self.edge_type(&element, "defaultedgetype")?;
            if element.attribute("mode")?.is_some_and(|mode| mode == "dynamic") {
                let note =
                    "the graph changes over time, and its times were added up into one graph";
                self.graph.draft.remarks.note(note);
            }
            self.read_content(None)?;
        }
        Ok(())
    }

    /// Reads the nodes and edges in the current element, however deep. `node` is that element, if it is a node.
    fn read_content(&mut self, node: Option<Position>) -> Result<()> {
        let keeps_attributes = self.graph.options.keeps_node_attributes;
        while let Some(element) = self.xml.child()? {
            match (element.name(), node) {
                ("nodes" | "edges", _) => self.read_content(None)?,
                ("node", _) => self.read_node(&element)?,
                ("edge", _) => self.read_edge(&element)?,
                ("attributes", _) => self.read_keys(&element)?,
                ("attvalues", Some(node)) if keeps_attributes => self.keep_values(node)?,
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn read_keys(&mut self, attributes: &Element) -> Result<()> {
        let class = attributes.attribute("class")?.unwrap_or_default();
        let keys = match class.as_str() {
            "edge" => &mut self.keys,
            "node" if self.graph.options.keeps_node_attributes => &mut self.node_keys,
            _ => return self.xml.skip(),
        };
        while let Some(key) = self.xml.child()? {
            keys.read(&key, ["title", "type"], class.clone(), &mut self.xml)?;
        }
        Ok(())
    }

    /// Keeps the attributes of `node`. None of them names the node, since GEXF has a `label` for that.
    fn keep_values(&mut self, node: Position) -> Result<()> {
        while let Some(value) = self.xml.child()? {
            let id = key_of(&value)?;
            let text = value.attribute("value")?.unwrap_or_default();
            let by_id = Attribute::new(&id, &text, value.line);
            self.graph.keep(node, self.node_keys.resolve(by_id).unwrap_or(by_id));
            self.xml.skip()?;
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element) -> Result<()> {
        let position = self.graph.nodes.declare(&node.required("id")?, node.line)?;
        self.copy(node, "label", Owner::Node(position))?;
        let before = self.graph.nodes.len();
        self.read_content(Some(position))?;
        if self.graph.nodes.len() > before || node.attribute("pid")?.is_some() {
            self.graph.draft.remarks.note("nested nodes were flattened");
        }
        Ok(())
    }

    fn read_edge(&mut self, element: &Element) -> Result<()> {
        let source = element.required("source")?;
        let target = element.required("target")?;
        let direction = self.edge_type(element, "type")?;
        let edge = self.graph.add_edge([&source, &target], direction, element.line)?;
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "attvalues" => self.read_values(edge)?,
                _ => self.xml.skip()?,
            }
        }
        self.copy(element, "weight", edge)?;
        // The kind is of use only as a layer, and version 1.0's count of an edge only without a weight.
        match (self.graph.options.get_layer_column(), &self.graph.draft.weight_column) {
            (Some(_), _) => self.copy(element, "kind", edge),
            (None, Some(name)) if name == "weight" => Ok(()),
            (None, _) => self.copy(element, "cardinal", edge),
        }
    }

    /// Gives `owner` the XML attribute `name` of `element`, if there is one.
    fn copy(&mut self, element: &Element, name: &str, owner: Owner) -> Result<()> {
        let text = element.attribute(name)?.unwrap_or_default();
        self.graph.set(owner, Attribute::new(name, &text, element.line))
    }

    fn read_values(&mut self, edge: Owner) -> Result<()> {
        while let Some(value) = self.xml.child()? {
            let id = key_of(&value)?;
            let text = value.required("value")?;
            let by_id = Attribute::new(&id, &text, value.line);
            let mut attribute = self.keys.resolve(by_id).unwrap_or(by_id);
            if value.has_any(&["start", "end", "startopen", "endopen", "timestamp"]) {
                attribute.standing = Standing::Timed;
            }
            self.graph.set(edge, attribute)?;
            self.xml.skip()?;
        }
        Ok(())
    }

    fn edge_type(&mut self, element: &Element, attribute: &str) -> Result<Option<Direction>> {
        let Some(value) = element.attribute(attribute)? else { return Ok(None) };
        let direction = match &*value {
            // Gephi writes this where each edge has a type of its own.
            "mixed" => return Ok(None),
            // Version 1.0 has words of its own.
            "dir" => Some(Direction::Directed),
            "sim" | "simple" | "dou" | "double" => Some(Direction::Undirected),
            _ => direction(&value),
        };
        if direction.is_none() && !std::mem::replace(&mut self.has_unknown_type, true) {
            self.graph.draft.remarks.note(format!(
                "types of edges that are not directions were ignored, such as {} on line {}",
                Quoted(&value),
                element.line
            ));
        }
        Ok(direction)
    }
}

/// The id of the attribute that `value` is for. Version 1.0 has `id` in place of `for`.
fn key_of(value: &Element) -> Result<String> {
    value.attribute("for")?.map_or_else(|| value.required("id"), Ok)
}
