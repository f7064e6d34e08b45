//! GraphML. Nested graphs are flattened, and ports stand for their nodes.

mod keys;

use fixedbitset::FixedBitSet;
use hashbrown::HashSet;

use super::ReadOptions;
use super::declared::{DeclaredNodes, Position};
use super::draft::Draft;
use super::error::{Quoted, ReadError, ReadErrorKind, Result, malformed};
use super::foreign::second_graph;
use super::layers::missing_layer;
use super::text::Text;
use super::weight::Notation;
use super::xml::{Element, Xml};
use crate::machine::grow;
use crate::network::Direction;
use keys::{Attribute, Key};

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        xml: Xml::new(text),
        options,
        keys: HashSet::new(),
        label: Attribute::new("node", vec!["label", "name"]),
        weight: Attribute::new("edge", options.weight_attributes()),
        layer: Attribute::new("edge", options.get_layer_column().into_iter().collect()),
        layers: Vec::new(),
        numeric: Vec::new(),
        early: Vec::new(),
        nodes: DeclaredNodes::default(),
        has_weight: FixedBitSet::new(),
        draft: Draft::default(),
    };
    reader.read_document().map_err(|error| error.at(reader.xml.line()))?;
    reader.finish()
}

struct Reader<'t, 'a> {
    xml: Xml<'t, 'a>,
    options: &'t ReadOptions,
    /// The ids of the keys so far.
    keys: HashSet<String>,
    label: Attribute<'t>,
    weight: Attribute<'t>,
    layer: Attribute<'t>,
    /// Each edge's layer. The list ends at the last edge that has one.
    layers: Vec<Option<String>>,
    /// The attributes of edges that are numbers.
    numeric: Vec<String>,
    /// Data whose key is still to come, if at all.
    early: Vec<Data>,
    nodes: DeclaredNodes,
    /// By edge.
    has_weight: FixedBitSet,
    draft: Draft,
}

struct Data {
    owner: Owner,
    key: String,
    text: String,
    line: u64,
}

#[derive(Clone, Copy)]
enum Owner {
    Node(Position),
    Edge(usize),
}

impl Reader<'_, '_> {
    fn read_document(&mut self) -> Result<()> {
        self.xml.enter_root("graphml")?;
        let mut has_graph = false;
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "key" => self.read_key(&element)?,
                "graph" if has_graph => return Err(second_graph()),
                "graph" => {
                    has_graph = true;
                    self.read_graph(&element)?;
                }
                "node" | "edge" => {
                    return Err(malformed(
                        "nodes and edges must be inside <graph>; move them there",
                    ));
                }
                _ => self.xml.skip()?,
            }
        }
        self.xml.child()?.map_or(Ok(()), |_| Err(second_graph()))
    }

    fn read_key(&mut self, element: &Element) -> Result<()> {
        let key = Key::read(element, &mut self.xml)?;
        self.label.consider(&key);
        self.weight.consider(&key);
        self.layer.consider(&key);
        if key.could_be_weight() && !self.layer.has(&key.id) {
            self.numeric.push(key.name);
        }
        self.keys.insert(key.id);
        Ok(())
    }

    fn read_graph(&mut self, graph: &Element) -> Result<()> {
        let default = match graph.attribute("edgedefault")? {
            Some(value) => Some(direction("edgedefault", &value)?),
            None => self.draft.direction,
        };
        if default.is_none() && self.options.direction.is_none() {
            self.draft.remarks.note("<graph> has no edgedefault, so edges are undirected unless they say otherwise; --directed changes that");
        }
        self.draft.direction = self.draft.direction.or(default);
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "node" => self.read_node(&element)?,
                "edge" => self.read_edge(&element, default)?,
                "key" => self.read_key(&element)?,
                "hyperedge" => {
                    return Err(unsupported(
                        "hyperedges are not read; replace each by edges, or by a node linked to its ends",
                    ));
                }
                _ => self.read_other(&element)?,
            }
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element) -> Result<()> {
        let position = self.nodes.declare(&node.required("id")?, node.line)?;
        self.read_children(Owner::Node(position))
    }

    fn read_edge(&mut self, edge: &Element, default: Option<Direction>) -> Result<()> {
        let (source, target) = (edge.required("source")?, edge.required("target")?);
        let ends =
            [self.nodes.mention(&source, edge.line)?, self.nodes.mention(&target, edge.line)?];
        let own =
            edge.attribute("directed")?.map(|value| direction("directed", &value)).transpose()?;
        self.draft.push(ends, 1.0, own.or(default))?;
        self.read_children(Owner::Edge(self.draft.edges.ends.len() - 1))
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
                self.nodes.offer_label(node, &label);
            }
            let data = Data { owner, key, text, line: child.line };
            match self.keys.contains(&data.key) {
                _ if data.text.is_empty() => {}
                true => self.apply(&data)?,
                false => self.early.push(data),
            }
        }
        Ok(())
    }

    fn apply(&mut self, data: &Data) -> Result<()> {
        match data.owner {
            Owner::Node(node) if self.label.has(&data.key) => {
                self.nodes.set_label(node, &data.text)
            }
            Owner::Edge(edge) if self.layer.has(&data.key) => {
                grow(&mut self.layers, edge + 1);
                self.layers[edge] = Some(data.text.clone());
            }
            Owner::Edge(edge) if self.weight.has(&data.key) => {
                self.weigh(edge, &data.text).map_err(|error| error.at(data.line))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn weigh(&mut self, edge: usize, text: &str) -> Result<()> {
        let ends = self.draft.edges.ends[edge].map(|end| self.nodes.id(end));
        let weight = Notation::new(self.options).of_edge(ends, text)?;
        self.draft.set_weight(edge, weight);
        self.draft.weight_column.get_or_insert_with(|| self.weight.name().to_owned());
        self.has_weight.grow_and_insert(edge);
        Ok(())
    }

    fn finish(mut self) -> Result<Draft> {
        std::mem::take(&mut self.early).iter().try_for_each(|data| self.apply(data))?;
        if let Some(label) = self.label.default() {
            self.nodes.set_default_label(label);
        }
        self.has_weight.grow(self.draft.edges.ends.len());
        if let Some(text) = self.weight.default().map(str::to_owned) {
            self.has_weight.clone().zeroes().try_for_each(|edge| self.weigh(edge, &text))?;
        }
        if self.options.layer_column.is_some() {
            self.fill_layers()?;
        }
        let Self { nodes, mut draft, options, .. } = self;
        nodes.finish(&mut draft, options)?;
        draft.account_for_weights(
            self.has_weight.count_zeroes(..),
            self.numeric
                .iter()
                .map(String::as_str)
                .find(|name| !name.eq_ignore_ascii_case(self.weight.name())),
            options,
        )?;
        Ok(draft)
    }

    fn fill_layers(&mut self) -> Result<()> {
        for (edge, ends) in self.draft.edges.ends.iter().enumerate() {
            let layer = self.layers.get(edge).and_then(Option::as_deref).or(self.layer.default());
            let layer = layer.ok_or_else(|| missing_layer(ends.map(|end| self.nodes.id(end))))?;
            self.draft.layers.fill(edge + 1, layer);
        }
        Ok(())
    }

    /// Skips a child of a graph, node or edge, unless that would lose a part of the graph.
    fn read_other(&mut self, element: &Element) -> Result<()> {
        match element.name() {
            "graph" => {
                self.draft.remarks.note("nested graphs were flattened");
                self.read_graph(element)
            }
            "locator" => Err(unsupported(
                "a <locator> points to another file, which is not fetched; put its content here",
            )),
            "node" | "edge" => {
                Err(malformed("a node or an edge is inside another; close the first before it"))
            }
            _ => self.xml.skip(),
        }
    }
}

fn direction(attribute: &str, value: &str) -> Result<Direction> {
    match value.trim().to_ascii_lowercase().as_str() {
        "directed" | "true" | "1" => Ok(Direction::Directed),
        "undirected" | "false" | "0" => Ok(Direction::Undirected),
        _ => Err(malformed(format!(
            "{attribute} is {}; edgedefault takes directed or undirected, and directed takes true or false",
            Quoted(value)
        ))),
    }
}

fn unsupported(message: &str) -> ReadError {
    ReadErrorKind::Unsupported.because(message)
}
