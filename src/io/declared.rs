//! Nodes that a file declares with an id, and perhaps a label.

use std::fmt::Write;

use petgraph::graph::NodeIndex;

use super::flags::KEEP_IDS;
use super::limits::check_node_count;
use super::names::NameIndex;
use super::xml::spelled_out;
use super::{Draft, Names, Quoted, ReadOptions, Result, malformed};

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
    /// The first id that was declared a second time, and the line on which that happened.
    repeat: Option<(u32, u64)>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Mentioned { line: u64 },
    Declared(Position),
}

/// A node's place in declared order.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Position(u32);

impl Position {
    /// The nodes of the finished graph come in the order in which they were declared.
    pub(super) fn index(self) -> NodeIndex {
        self.0.into()
    }
}

struct Node {
    id: u32,
    label: Option<(u32, LabelSource)>,
}

/// Where a label comes from. A later variant overrides an earlier one, and `label` overrides `Label`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum LabelSource {
    Default,
    Drawing,
    Name { is_lower_case: bool },
    Label { is_lower_case: bool },
}

impl DeclaredNodes {
    /// The provisional number of `id`, for the end of an edge.
    pub(super) fn mention(&mut self, id: &str, line: u64) -> Result<u32> {
        let number = self.index.intern(&mut self.ids, id);
        check_node_count(self.ids.len() as u64)?;
        self.states.resize(self.ids.len(), State::Mentioned { line });
        Ok(number)
    }

    /// The number of nodes declared so far.
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        (0..self.nodes.len() as u32).map(Position)
    }

    /// The id that has the provisional `number`.
    pub(super) fn id(&self, number: u32) -> &str {
        self.ids.name(number)
    }

    /// Declares the nodes that only edges have mentioned.
    pub(super) fn declare_the_rest(&mut self) {
        for (id, state) in (0..).zip(&mut self.states) {
            if matches!(state, State::Mentioned { .. }) {
                *state = State::Declared(Position(self.nodes.len() as u32));
                self.nodes.push(Node { id, label: None });
            }
        }
    }

    /// Lets a node be declared twice or not at all, as NetworkX does, and says so. If no edge ends at any
    /// declared node, the edges name their ends in some other way, and that stays an error.
    pub(super) fn tolerate_flaws(&mut self, draft: &mut Draft) {
        if let Some((id, line)) = self.repeat.take() {
            let example = format!("such as {} on line {line}", Quoted(self.id(id)));
            draft.remarks.note(format!("nodes with one id were read as one node, {example}"));
        }
        let is_declared = |&id: &u32| matches!(self.states[id as usize], State::Declared(_));
        if let Some(id) = (0..self.ids.len() as u32).find(|id| !is_declared(id))
            && (self.nodes.is_empty() || draft.edges.ends.as_flattened().iter().any(is_declared))
        {
            let id = Quoted(self.id(id));
            let count = self.ids.len() - self.nodes.len();
            draft.remarks.note(format!(
                "ends of edges that the file does not declare were added as nodes, such as {id} \
                 ({count} in all)"
            ));
            self.declare_the_rest();
        }
    }

    /// Takes the ends of edges for positions among the declared nodes, if all of them can be.
    /// Returns whether that changes what any of them means.
    pub(super) fn resolve_by_position(&mut self, ends: &[[u32; 2]]) -> bool {
        let position = |&end: &u32| {
            let at = self.ids.name(end).parse().ok().filter(|&at| (at as usize) < self.nodes.len());
            Some((end, at?))
        };
        let Some(positions) = ends.as_flattened().iter().map(position).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        let mut has_changed = false;
        for (end, at) in positions {
            let state = State::Declared(Position(at));
            has_changed |= std::mem::replace(&mut self.states[end as usize], state) != state;
        }
        has_changed
    }

    /// Whether each end of an edge is the id of a declared node.
    pub(super) fn is_complete(&self) -> bool {
        self.nodes.len() == self.ids.len()
    }

    pub(super) fn declare(&mut self, id: &str, line: u64) -> Result<Position> {
        let number = self.mention(id, line)?;
        let state = &mut self.states[number as usize];
        if let State::Declared(position) = *state {
            self.repeat.get_or_insert((number, line));
            return Ok(position);
        }
        let position = Position(self.nodes.len() as u32);
        *state = State::Declared(position);
        self.nodes.push(Node { id: number, label: None });
        Ok(position)
    }

    pub(super) fn set_label(&mut self, node: Position, label: &str, source: LabelSource) {
        let Node { id, label: current } = &mut self.nodes[node.0 as usize];
        // GraphML drops the spaces around a label, but not those around an id that the label repeats.
        let id = self.ids.name(*id);
        let spelled_out = spelled_out(id);
        let (label, is_name) = if id.trim() == label {
            (id, !label.is_empty())
        } else if spelled_out.trim() == label {
            // A name of nothing but spaces survives only in its id, as `_x0020_`.
            (&*spelled_out, true)
        } else {
            (label, !label.trim().is_empty())
        };
        if is_name && current.is_none_or(|(_, other)| other <= source) {
            *current = Some((self.labels.push(label), source));
        }
    }

    /// Names the nodes of `draft` and renumbers the ends of its edges.
    pub(super) fn finish(self, draft: &mut Draft, options: &ReadOptions) -> Result<()> {
        if let Some((id, line)) = self.repeat {
            let message =
                format!("two nodes have the id {}; give each its own", Quoted(self.id(id)));
            return Err(malformed(message).at(line));
        }
        let mut positions = Vec::with_capacity(self.states.len());
        for (state, id) in self.states.iter().zip(self.ids.iter()) {
            match *state {
                State::Declared(Position(position)) => positions.push(position),
                State::Mentioned { line } => {
                    let message = format!(
                        "an edge ends at {}, but no node has that id; declare the node or remove the edge",
                        Quoted(id)
                    );
                    return Err(malformed(message).at(line));
                }
            }
        }
        for end in draft.edges.ends.as_flattened_mut() {
            *end = positions[*end as usize];
        }
        let labelled = self.nodes.iter().map(|node| {
            let id = self.ids.name(node.id);
            (id, node.label.map_or(id, |(label, _)| self.labels.name(label)))
        });
        name(labelled, draft, options);
        Ok(())
    }
}

/// Names each of `nodes`, given as (id, label), by its label, or `label#id` if that is shared,
/// unless the caller wants the ids.
pub(super) fn name<'a>(
    nodes: impl Iterator<Item = (&'a str, &'a str)> + Clone,
    draft: &mut Draft,
    options: &ReadOptions,
) {
    if options.keeps_ids || nodes.clone().all(|(id, label)| id == label) {
        for (id, _) in nodes {
            draft.names.push(id);
        }
        return;
    }
    draft.remarks.detail("nodes named by label, not by id");
    let mut taken = Names::default();
    let mut index = NameIndex::default();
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
    draft
        .remarks
        .note(format!("nodes that share a label are named label#id; {KEEP_IDS} names all by id"));
}
