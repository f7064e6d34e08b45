//! Makes a batch of changes to the graph: all of them, or none.

use std::collections::HashMap;
use std::hash::Hash;

use super::change::Change;
use super::graph::LiveGraph;
use crate::error::{ChangeFault, Error};
use crate::game::tuning::tracker::{MOST_ROUNDING, SAME_FACTOR, SUM_ROUNDING};
use crate::network::{Node, is_valid_weight};

/// The way between the caller's ids and the places of the nodes in a changing graph.
#[derive(Clone)]
pub(crate) struct LiveRoster<N> {
    /// By place. That of a removed node stays until its batch is published.
    pub(crate) ids: Vec<Option<N>>,
    pub(super) places: HashMap<N, Node>,
    /// The places of nodes that earlier batches removed.
    pub(crate) vacant: Vec<Node>,
}

/// One step of a batch, with what it takes to undo it. `Scaled` multiplies every weight by a factor, which
/// changes only the unit.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Added { node: Node, reused: bool },
    Removed(Node),
    Reweighted { source: Node, target: Node, old: f64, new: f64 },
    Scaled(f64),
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
        // If a change fails after a decay, dividing again would not give back the very same weights.
        let decays =
            changes.iter().rev().skip(1).any(|change| matches!(change, Change::Decay { .. }));
        let before_decay = decays.then(|| graph.clone());
        let mut batch = Batch { roster: self, graph, edits: Vec::with_capacity(changes.len()) };
        for (index, change) in changes.into_iter().enumerate() {
            if let Err(fault) = batch.make(change) {
                batch.undo();
                if let Some(before) = before_decay {
                    *graph = before;
                }
                return Err(Error::InvalidChange { index, fault });
            }
        }
        let edits = batch.common_factor().map_or(batch.edits, |factor| vec![Edit::Scaled(factor)]);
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
        match change {
            Change::EnsureNode(id) if self.roster.places.contains_key(&id) => Ok(()),
            Change::AddNode(id) | Change::EnsureNode(id) => self.add_node(id),
            Change::RemoveNode(id) => self.remove_node(id),
            Change::AddEdge(from, to, more) => self.reweigh(from, to, |old| Ok(old + valid(more)?)),
            Change::SetWeight(from, to, weight) => self.reweigh(from, to, |_| Ok(weight)),
            Change::RemoveEdge(from, to) => self.reweigh(from, to, |old| if_edge(old, 0.0)),
            Change::SubtractWeight(from, to, less) => {
                let unit = self.graph.unit.0;
                self.reweigh(from, to, |old| rest(old, valid(less)?, unit))
            }
            Change::Decay { factor, min_weight } => self.decay(valid(factor)?, valid(min_weight)?),
        }
    }

    /// Gives an edge the weight that `new` makes of its present one.
    fn reweigh(
        &mut self,
        from: N,
        to: N,
        new: impl Fn(f64) -> Result<f64, ChangeFault>,
    ) -> Result<(), ChangeFault> {
        let find = |id| self.roster.places.get(&id).copied().ok_or(ChangeFault::UnknownNode);
        let (source, target) = (find(from)?, find(to)?);
        self.set_weight(source, target, valid(new(self.graph.weight(source, target))?)?);
        Ok(())
    }

    fn decay(&mut self, factor: f64, min_weight: f64) -> Result<(), ChangeFault> {
        valid(self.graph.heaviest() * factor)?;
        let is_faint = |weight: f64| weight * factor < min_weight || weight * factor == 0.0;
        let faint: Vec<_> = self.graph.edges().filter(|edge| is_faint(edge.2)).collect();
        faint.into_iter().for_each(|(source, target, _)| self.set_weight(source, target, 0.0));
        self.graph.scale(factor);
        self.edits.push(Edit::Scaled(factor));
        Ok(())
    }

    /// The factor by which the batch has multiplied every weight, if it has done nothing else.
    fn common_factor(&self) -> Option<f64> {
        // An edit that a later one has replaced must not count as another edge.
        let ratio = |edit: &Edit| match *edit {
            Edit::Reweighted { source, target, old, new } => {
                if self.graph.weight(source, target) == new { new / old } else { f64::NAN }
            }
            _ => f64::NAN,
        };
        let factor = ratio(self.edits.first()?);
        // The first test spares a small batch the count of all the edges.
        (2 * self.edits.len() >= self.graph.link_count()
            && self.edits.iter().all(|edit| (ratio(edit) / factor - 1.0).abs() <= SAME_FACTOR)
            && self.edits.len() == self.graph.edges().count())
        .then_some(factor)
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

    fn remove_node(&mut self, id: N) -> Result<(), ChangeFault> {
        let node = self.roster.places.remove(&id).ok_or(ChangeFault::UnknownNode)?;
        self.set_weight(node, node, 0.0);
        while let Some(&neighbour) = self.graph.neighbours(node).last() {
            self.set_weight(node, neighbour, 0.0);
            self.set_weight(neighbour, node, 0.0);
        }
        self.edits.push(Edit::Removed(node));
        Ok(())
    }

    fn set_weight(&mut self, source: Node, target: Node, new: f64) {
        let old = self.graph.weight(source, target);
        if old != new {
            self.graph.set_weight(source, target, new);
            self.edits.push(Edit::Reweighted { source, target, old, new });
        }
    }

    fn undo(self) {
        let LiveRoster { ids, places, vacant } = self.roster;
        for edit in self.edits.into_iter().rev() {
            match edit {
                Edit::Reweighted { source, target, old, .. } => {
                    self.graph.set_weight(source, target, old);
                }
                // The caller undoes a scaling by restoring its copy of the graph.
                Edit::Scaled(_) => {}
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

/// What is left of the weight `old` once `less` is taken, in a graph whose heaviest weights are about `unit`.
fn rest(old: f64, less: f64, unit: f64) -> Result<f64, ChangeFault> {
    let rest = old - less;
    let is_rounding = rest.abs() <= MOST_ROUNDING * less && rest <= SUM_ROUNDING * old.max(unit);
    if is_rounding { Ok(0.0) } else { if_edge(old, rest) }
}

/// `new`, if there is an edge of the weight `old` to take weight from.
fn if_edge(old: f64, new: f64) -> Result<f64, ChangeFault> {
    if old > 0.0 { Ok(new) } else { Err(ChangeFault::UnknownEdge) }
}

fn valid(weight: f64) -> Result<f64, ChangeFault> {
    if is_valid_weight(weight) { Ok(weight) } else { Err(ChangeFault::InvalidWeight(weight)) }
}
