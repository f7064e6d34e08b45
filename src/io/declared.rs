//! Nodes that a file declares with an id, and perhaps a label.

use std::fmt::Write;

use super::draft::Draft;
use super::error::{Quoted, Result, malformed};
use super::limits::check_node_count;
use super::names::{NameIndex, Names};

/// Numbers ids as they are met, since an edge may come before its nodes, and renumbers them in
/// declared order at the end.
#[derive(Default)]
pub(super) struct DeclaredNodes {
    ids: Names,
    index: NameIndex,
    /// By id.
    states: Vec<State>,
    /// In declared order.
    nodes: Vec<Node>,
    labels: Names,
}

#[derive(Clone, Copy)]
enum State {
    Mentioned { line: u64 },
    Declared(Position),
}

/// A node's place in declared order.
#[derive(Clone, Copy)]
pub(super) struct Position(u32);

struct Node {
    id: u32,
    label: Option<u32>,
}

impl DeclaredNodes {
    /// The provisional number of `id`, for the end of an edge.
    pub(super) fn mention(&mut self, id: &str, line: u64) -> Result<u32> {
        let number = self.index.intern(&mut self.ids, id);
        check_node_count(self.ids.len() as u64)?;
        self.states.resize(self.ids.len(), State::Mentioned { line });
        Ok(number)
    }

    /// Whether any node has been mentioned.
    pub(super) fn is_started(&self) -> bool {
        !self.ids.is_empty()
    }

    pub(super) fn declare(&mut self, id: &str, line: u64) -> Result<Position> {
        let number = self.mention(id, line)?;
        let state = &mut self.states[number as usize];
        if matches!(state, State::Declared(_)) {
            return Err(malformed(format!(
                "two nodes have the id {}; give each its own",
                Quoted(id)
            ))
            .at(line));
        }
        let position = Position(self.nodes.len() as u32);
        *state = State::Declared(position);
        self.nodes.push(Node { id: number, label: None });
        Ok(position)
    }

    pub(super) fn set_label(&mut self, node: Position, label: &str) {
        if !label.trim().is_empty() {
            self.nodes[node.0 as usize].label = Some(self.labels.push(label));
        }
    }

    /// Names the nodes of `draft` and renumbers the ends of its edges.
    pub(super) fn finish(self, draft: &mut Draft) -> Result<()> {
        let position = |(state, id): (&State, &str)| match *state {
            State::Declared(Position(position)) => Ok(position),
            State::Mentioned { line } => Err(malformed(format!(
                "an edge ends at {}, but no node has that id; declare the node or remove the edge",
                Quoted(id)
            ))
            .at(line)),
        };
        let positions: Vec<u32> =
            self.states.iter().zip(self.ids.iter()).map(position).collect::<Result<_>>()?;
        for end in draft.edges.ends.as_flattened_mut() {
            *end = positions[*end as usize];
        }
        let labelled = self.nodes.iter().map(|node| {
            let id = self.ids.name(node.id);
            (id, node.label.map_or(id, |label| self.labels.name(label)))
        });
        name_by_label(labelled, draft);
        Ok(())
    }
}

/// Names each of `nodes`, given as (id, label), by its label, or `label#id` if that is shared.
pub(super) fn name_by_label<'a>(
    nodes: impl Iterator<Item = (&'a str, &'a str)> + Clone,
    draft: &mut Draft,
) {
    let (mut taken, mut index) = (Names::default(), NameIndex::default());
    let mut is_shared = Vec::new();
    for (_, label) in nodes.clone() {
        match is_shared.get_mut(index.intern(&mut taken, label) as usize) {
            Some(seen) => *seen = true,
            None => is_shared.push(false),
        }
    }
    if !is_shared.contains(&true) {
        draft.names = taken;
        return;
    }
    for (id, label) in nodes {
        let mut name = label.to_owned();
        if is_shared[index.intern(&mut taken, label) as usize] {
            while index.find(&taken, &name).is_some() {
                write!(name, "#{id}").expect("a String accepts any text");
            }
            index.intern(&mut taken, &name);
        }
        draft.names.push(&name);
    }
    draft.note("nodes that share a label are named label#id");
}

/// Turns an index from 1 to `count` into one from 0.
pub(super) fn index(word: Option<&str>, count: u32) -> Result<u32> {
    let word = word.unwrap_or_default();
    match word.parse::<u32>() {
        Ok(index) if (1..=count).contains(&index) => Ok(index - 1),
        _ => Err(malformed(format!(
            "{} is not an index from 1 to {count}; correct it or the declared size",
            Quoted(word)
        ))),
    }
}
