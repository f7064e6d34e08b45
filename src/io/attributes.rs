//! Graphs whose nodes and edges come with named attributes, as in GML, GraphML, GEXF and JSON.

use super::declared::{DeclaredNodes, LabelSource, Position};
use super::layers::missing_layer;
use super::weight::{Fault, Notation, is_number};
use super::{Draft, NodeAttribute, Quoted, ReadError, ReadOptions, Result};
use crate::network::Direction;

/// What an attribute belongs to. An edge goes by its place in the list of edges.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Node(Position),
    Edge(usize),
}

/// One attribute of a node or an edge.
#[derive(Clone, Copy)]
pub(super) struct Attribute<'v> {
    pub(super) name: &'v str,
    pub(super) text: &'v str,
    pub(super) standing: Standing,
    /// Whether the file declares that the attribute holds something other than numbers.
    pub(super) is_text: bool,
    pub(super) line: u64,
}

impl<'v> Attribute<'v> {
    pub(super) fn new(name: &'v str, text: &'v str, line: u64) -> Self {
        Self { name, text, standing: Standing::Stated, is_text: false, line }
    }
}

/// Which value counts if an edge has several for one purpose. A later variant overrides an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Missing,
    /// The file gives this value to everything that has none of its own.
    Default,
    /// The attribute has the right name, but in another letter case.
    OtherCase,
    Stated,
    /// The value holds for some time only. Such weights add up, as those of repeated edges do.
    Timed,
}

/// A word for the direction of edges, or the value of a flag such as `directed`.
pub(super) fn direction(value: &str) -> Option<Direction> {
    let is_among = |words: &[&str]| words.iter().any(|it| it.eq_ignore_ascii_case(value.trim()));
    if is_among(&["directed", "true", "1", "yes"]) {
        Some(Direction::Directed)
    } else {
        is_among(&["undirected", "mutual", "false", "0", "no"]).then_some(Direction::Undirected)
    }
}

/// Whether a number called `name` places or identifies an edge, and so cannot be its weight.
fn is_bookkeeping(name: &str) -> bool {
    let names =
        ["id", "key", "index", "suid", "label", "directed", "source", "target", "from", "to"];
    names.iter().any(|known| known.eq_ignore_ascii_case(name)) || name.ends_with("_key")
}

pub(super) struct AttributedGraph<'a> {
    pub(super) draft: Draft,
    pub(super) nodes: DeclaredNodes,
    pub(super) options: &'a ReadOptions,
    /// The names that the weights may have, best first. One name serves the whole file, so once an
    /// edge has used one of them, those after it are dropped.
    weight_names: Vec<&'a str>,
    /// Whether the format itself gives 1 for a missing weight, so that this needs no note.
    pub(super) implies_weights: bool,
    /// Whether the format declares which attributes hold text, so that words in any other are a fault.
    pub(super) declares_types: bool,
    /// The standing of each edge's weight.
    standings: Vec<Standing>,
    /// The first bad weight under a name that a better one may still displace.
    held_fault: Option<ReadError>,
    /// Whether any weight under the present name is a number, or is declared to be one.
    has_number: bool,
    /// The first attribute of an edge that is a number but not its weight.
    spare: Option<String>,
}

impl<'a> AttributedGraph<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self {
            draft: Draft::default(),
            nodes: DeclaredNodes::default(),
            options,
            weight_names: options.weight_attributes(),
            implies_weights: false,
            declares_types: false,
            standings: Vec::new(),
            held_fault: None,
            has_number: false,
            spare: None,
        }
    }

    /// Lets the attribute `name` serve as the weight, unless the caller has chosen otherwise.
    pub(super) fn allow_weight_name(&mut self, name: &'a str) {
        if !self.options.unweighted && self.options.weight_column.is_none() {
            self.weight_names.push(name);
        }
    }

    pub(super) fn add_edge(
        &mut self,
        ends: [&str; 2],
        direction: Option<Direction>,
        line: u64,
    ) -> Result<Owner> {
        let ends = [self.nodes.mention(ends[0], line)?, self.nodes.mention(ends[1], line)?];
        self.draft.push(ends, 1.0, direction)?;
        self.standings.push(Standing::Missing);
        Ok(Owner::Edge(self.standings.len() - 1))
    }

    /// Takes `attribute` for the label, weight or layer of `owner`, if its name says so.
    pub(super) fn set(&mut self, owner: Owner, attribute: Attribute<'_>) -> Result<()> {
        let Attribute { name, text, standing, is_text, .. } = attribute;
        let is_called = |wanted: &str| wanted.eq_ignore_ascii_case(name);
        let edge = match owner {
            Owner::Edge(_) if text.chars().all(char::is_whitespace) => return Ok(()),
            Owner::Edge(edge) => edge,
            Owner::Node(node) => {
                self.keep(node, attribute);
                let source = match name {
                    _ if !is_called("label") && !is_called("name") => return Ok(()),
                    _ if standing == Standing::Default => LabelSource::Default,
                    _ if is_called("label") => {
                        LabelSource::Label { is_lower_case: name == "label" }
                    }
                    _ => LabelSource::Name { is_lower_case: name == "name" },
                };
                self.nodes.set_label(node, text, source);
                return Ok(());
            }
        };
        if self.options.get_layer_column().is_some_and(is_called) {
            if standing > Standing::Default || !self.draft.layers.has(edge) {
                self.draft.layers.set(edge, text.trim());
            }
        } else if let Some(place) = self.weight_names.iter().position(|name| is_called(name)) {
            // Programs that read CSV often declare their weights as text, so numbers still count.
            if !is_text || self.options.weight_column.is_some() || is_number(text.trim()) {
                self.weigh(edge, place, attribute)?;
            }
        } else if self.spare.is_none() && self.draft.weight_column.is_none() {
            let is_spare = !is_text && !is_bookkeeping(name) && is_number(text);
            self.spare = is_spare.then(|| name.to_owned());
        }
        Ok(())
    }

    /// Keeps an `attribute` of `node` for the caller, if the options ask for that.
    pub(super) fn keep(&mut self, node: Position, attribute: Attribute<'_>) {
        if self.options.keeps_node_attributes {
            let name = attribute.name.to_owned();
            let text = attribute.text.to_owned();
            self.draft.node_attributes.push(NodeAttribute { node: node.index(), name, text });
        }
    }

    /// `attribute` has the name at `place` among the names for weights.
    fn weigh(&mut self, edge: usize, place: usize, attribute: Attribute<'_>) -> Result<()> {
        let name = self.weight_names[place];
        if self.draft.weight_column.as_deref() != Some(name) {
            self.draft.weight_column = Some(name.to_owned());
            self.draft.edges.weights.clear();
            self.standings.fill(Standing::Missing);
            self.weight_names.truncate(place + 1);
            self.held_fault = None;
            self.has_number = false;
        }
        let standing = match attribute.standing {
            Standing::Stated if attribute.name != name => Standing::OtherCase,
            standing => standing,
        };
        if standing < self.standings[edge] {
            return Ok(());
        }
        let so_far = match std::mem::replace(&mut self.standings[edge], standing) {
            Standing::Timed => self.draft.edges.weight(edge),
            _ => 0.0,
        };
        let text = attribute.text.trim();
        let ends = self.draft.edges.ends[edge];
        let sum = Notation::new(self.options).parse(text).map(|weight| so_far + weight);
        self.has_number = self.has_number || self.declares_types || sum.is_ok() || is_number(text);
        let sum = sum.and_then(|sum| if sum.is_finite() { Ok(sum) } else { Err(Fault::NotFinite) });
        match sum {
            Ok(weight) => self.draft.set_weight(edge, weight),
            Err(fault) => {
                let names = ends.map(|end| self.nodes.id(end));
                let error = fault.on_edge(names, text).at(attribute.line);
                if place == 0 {
                    return Err(error);
                }
                self.held_fault.get_or_insert(error);
            }
        }
        Ok(())
    }

    /// Every node, and then every edge.
    pub(super) fn owners(&self) -> impl Iterator<Item = Owner> + use<> {
        self.nodes.positions().map(Owner::Node).chain((0..self.standings.len()).map(Owner::Edge))
    }

    pub(super) fn finish(self) -> Result<Draft> {
        let missing = self.standings.iter().filter(|&&it| it == Standing::Missing).count();
        let missing_weights = if self.implies_weights { 0 } else { missing };
        let Self { mut draft, nodes, options, held_fault, has_number, spare, .. } = self;
        match held_fault {
            Some(fault) if has_number => return Err(fault),
            // A `value` that is never a number is no faulty weight, but something else, such as a relation.
            Some(_) => {
                let name = draft.weight_column.take().unwrap_or_default();
                let name = Quoted(&name);
                draft
                    .remarks
                    .note(format!("{name} holds no numbers, so it was not taken for weights"));
            }
            None => {}
        }
        if options.layer_column.is_some()
            && let Some(edge) = (0..draft.edges.ends.len()).find(|&edge| !draft.layers.has(edge))
        {
            return Err(missing_layer(draft.edges.ends[edge].map(|end| nodes.id(end))));
        }
        nodes.finish(&mut draft, options)?;
        draft.account_for_weights(missing_weights, spare.as_deref(), options)?;
        Ok(draft)
    }
}
