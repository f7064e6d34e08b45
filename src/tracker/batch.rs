//! Makes a batch of changes to the graph: all of them, or none.

use std::collections::HashMap;
use std::hash::Hash;

use super::change::Change;
use super::graph::LiveGraph;
use crate::error::{ChangeFault, Error};
use crate::network::{Node, is_valid_weight};

/// The way between the caller's ids and the places of the nodes in a changing graph.
#[derive(Clone)]
pub(super) struct LiveRoster<N> {
    /// By place. That of a removed node stays until its batch is published.
    pub(super) ids: Vec<Option<N>>,
    pub(super) places: HashMap<N, Node>,
    /// The places of nodes that earlier batches removed.
    pub(super) vacant: Vec<Node>,
}

/// One step of a batch, with what it takes to undo it.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Added { node: Node, reused: bool },
    Removed(Node),
    Reweighted { source: Node, target: Node, old: f64, new: f64 },
}

impl<N: Clone + Eq + Hash> LiveRoster<N> {
    pub(super) fn new(ids: Vec<Option<N>>) -> Self {
        let live =
            ids.iter().zip(Node::all(ids.len())).filter_map(|(id, node)| Some((id.clone()?, node)));
        Self { places: live.collect(), ids, vacant: Vec::new() }
    }

    /// The id of a node of the graph, or of one that this batch has removed.
    pub(super) fn id(&self, node: Node) -> &N {
        self.ids[node].as_ref().expect("the place is not vacant")
    }

    /// Changes this roster and `graph`, or on an error leaves both as they were.
    pub(super) fn edit(
        &mut self,
        graph: &mut LiveGraph,
        changes: Vec<Change<N>>,
    ) -> Result<Vec<Edit>, Error> {
        let mut batch = Batch { roster: self, graph, edits: Vec::with_capacity(changes.len()) };
        for (index, change) in changes.into_iter().enumerate() {
            if let Err(fault) = batch.make(change) {
                batch.undo();
                return Err(Error::InvalidChange { index, fault });
            }
        }
        let edits = batch.edits;
        // Only now, so that a place stands for one node throughout a batch.
        self.vacant.extend(edits.iter().filter_map(|edit| match edit {
            Edit::Removed(node) => Some(node),
            _ => None,
        }));
        Ok(edits)
    }
}

struct Batch<'a, N> {
    roster: &'a mut LiveRoster<N>,
    graph: &'a mut LiveGraph,
    edits: Vec<Edit>,
}

impl<N: Clone + Eq + Hash> Batch<'_, N> {
    fn make(&mut self, change: Change<N>) -> Result<(), ChangeFault> {
        let find = |id| self.roster.places.get(&id).copied().ok_or(ChangeFault::UnknownNode);
        match change {
            Change::AddNode(id) => self.add_node(id)?,
            Change::RemoveNode(id) => self.remove_node(find(id)?),
            Change::AddEdge(from, to, weight) => {
                let (source, target) = (find(from)?, find(to)?);
                let sum = checked(checked(weight)? + self.graph.weight(source, target))?;
                self.set_weight(source, target, sum);
            }
            Change::RemoveEdge(from, to) => {
                if self.set_weight(find(from)?, find(to)?, 0.0) == 0.0 {
                    return Err(ChangeFault::UnknownEdge);
                }
            }
            Change::SetWeight(from, to, weight) => {
                self.set_weight(find(from)?, find(to)?, checked(weight)?);
            }
        }
        Ok(())
    }

    fn add_node(&mut self, id: N) -> Result<(), ChangeFault> {
        let LiveRoster { ids, places, vacant } = &mut *self.roster;
        if places.contains_key(&id) {
            return Err(ChangeFault::DuplicateNode);
        }
        let (node, reused) = match vacant.pop() {
            Some(node) => (node, true),
            None if ids.len() >= Node::NONE.index() => return Err(ChangeFault::TooManyNodes),
            None => {
                ids.push(None);
                self.graph.resize(ids.len());
                (Node::new(ids.len() - 1), false)
            }
        };
        ids[node] = Some(id.clone());
        places.insert(id, node);
        self.edits.push(Edit::Added { node, reused });
        Ok(())
    }

    fn remove_node(&mut self, node: Node) {
        self.set_weight(node, node, 0.0);
        while let Some(&neighbour) = self.graph.neighbours(node).last() {
            self.set_weight(node, neighbour, 0.0);
            self.set_weight(neighbour, node, 0.0);
        }
        self.roster.ids[node].iter().for_each(|id| _ = self.roster.places.remove(id));
        self.edits.push(Edit::Removed(node));
    }

    /// Returns the weight that there was.
    fn set_weight(&mut self, source: Node, target: Node, new: f64) -> f64 {
        let old = self.graph.weight(source, target);
        if old != new {
            self.graph.set_weight(source, target, new);
            self.edits.push(Edit::Reweighted { source, target, old, new });
        }
        old
    }

    fn undo(self) {
        let LiveRoster { ids, places, vacant } = self.roster;
        for edit in self.edits.into_iter().rev() {
            match edit {
                Edit::Reweighted { source, target, old, .. } => {
                    self.graph.set_weight(source, target, old);
                }
                Edit::Removed(node) => places.extend(ids[node].clone().map(|id| (id, node))),
                Edit::Added { node, reused } => {
                    ids[node].take().map(|id| places.remove(&id));
                    if reused {
                        vacant.push(node);
                    } else {
                        ids.pop();
                        self.graph.resize(ids.len());
                    }
                }
            }
        }
    }
}

fn checked(weight: f64) -> Result<f64, ChangeFault> {
    if is_valid_weight(weight) { Ok(weight) } else { Err(ChangeFault::InvalidWeight(weight)) }
}
