//! Graphs whose nodes and edges each come with named attributes, as in GML, GEXF and JSON.

use super::ReadOptions;
use super::declared::DeclaredNodes;
use super::draft::Draft;
use super::error::{ReadErrorKind, Result};
use super::layers::missing_layer;
use super::limits::MAX_COLUMNS;
use super::weight::{Notation, is_number};
use crate::network::Direction;

/// The names and values of one node or edge.
#[derive(Default)]
pub(super) struct Attributes(Vec<(String, String)>);

impl Attributes {
    pub(super) fn add(&mut self, name: String, value: String) -> Result<()> {
        if self.0.len() == MAX_COLUMNS {
            return Err(ReadErrorKind::TooLarge.because(format!(
                "a node or an edge has more than the limit of {MAX_COLUMNS} attributes; check that it is closed"
            )));
        }
        self.0.push((name, value));
        Ok(())
    }

    /// The last value called `name`, in any letter case if need be.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let mut all = self.0.iter().rev();
        let exact = all.clone().find(|(key, _)| key == name);
        let found = exact.or_else(|| all.find(|(key, _)| key.eq_ignore_ascii_case(name)));
        found.map(|(_, value)| value.as_str())
    }

    /// The first of `names` that has a value other than blanks.
    fn first_filled<'n>(&self, names: &[&'n str]) -> Option<(&'n str, &str)> {
        let filled = |&name| Some((name, self.get(name).filter(|it| !it.trim().is_empty())?));
        names.iter().find_map(filled)
    }
}

/// Whether a number called `name` places or identifies an edge, and so cannot be its weight.
pub(super) fn is_bookkeeping(name: &str) -> bool {
    let names =
        ["id", "key", "index", "suid", "label", "directed", "source", "target", "from", "to"];
    names.iter().any(|known| known.eq_ignore_ascii_case(name)) || name.ends_with("_key")
}

/// A value in Gephi's `Type` column, or the type of an edge in GEXF.
pub(super) fn direction(value: &str) -> Option<Direction> {
    let is = |word: &str| value.eq_ignore_ascii_case(word);
    if is("directed") {
        Some(Direction::Directed)
    } else {
        (is("undirected") || is("mutual")).then_some(Direction::Undirected)
    }
}

pub(super) struct AttributedGraph<'a> {
    pub(super) draft: Draft,
    pub(super) nodes: DeclaredNodes,
    options: &'a ReadOptions,
    weight_names: Vec<&'a str>,
    /// How many edges should have had a weight if others have.
    pub(super) missing_weights: usize,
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
            missing_weights: 0,
            spare: None,
        }
    }

    pub(super) fn add_node(&mut self, id: &str, node: &Attributes, line: u64) -> Result<()> {
        let position = self.nodes.declare(id, line)?;
        if let Some((_, label)) = node.first_filled(&["label", "name"]) {
            self.nodes.set_label(position, label);
        }
        Ok(())
    }

    pub(super) fn add_edge(
        &mut self,
        ends: [&str; 2],
        edge: &Attributes,
        direction: Option<Direction>,
        line: u64,
    ) -> Result<()> {
        let weight = self.weight(ends, edge).map_err(|error| error.at(line))?;
        if let Some(name) = &self.options.layer_column {
            let (_, layer) =
                edge.first_filled(&[name]).ok_or_else(|| missing_layer(ends).at(line))?;
            self.draft.layers.fill(self.draft.edges.ends.len() + 1, layer.trim());
        }
        let ends = [self.nodes.mention(ends[0], line)?, self.nodes.mention(ends[1], line)?];
        self.draft.push(ends, weight, direction)
    }

    fn weight(&mut self, ends: [&str; 2], edge: &Attributes) -> Result<f64> {
        let Some((name, text)) = edge.first_filled(&self.weight_names) else {
            self.missing_weights += 1;
            if self.spare.is_none() {
                let is_spare = |name: &str| {
                    !is_bookkeeping(name) && Some(name) != self.options.get_layer_column()
                };
                let spare = edge.0.iter().find(|(name, value)| is_spare(name) && is_number(value));
                self.spare = spare.map(|(name, _)| name.clone());
            }
            return Ok(1.0);
        };
        if self.draft.weight_column.get_or_insert_with(|| name.to_owned()) != name {
            self.draft.remarks.note("some weights came from \"weight\" and others from \"value\"; --weight-column chooses one");
        }
        Notation::new(self.options).of_edge(ends, text.trim())
    }

    pub(super) fn finish(self) -> Result<Draft> {
        let Self { mut draft, nodes, options, missing_weights, spare, .. } = self;
        nodes.finish(&mut draft, options)?;
        draft.account_for_weights(missing_weights, spare.as_deref(), options)?;
        Ok(draft)
    }
}
