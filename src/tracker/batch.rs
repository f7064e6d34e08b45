//! Makes a batch of changes to the graph: all of them, or none.

use std::collections::HashMap;
use std::hash::Hash;

use super::change::Change;
use super::graph::LiveGraph;
use crate::error::{ChangeFault, Error};
use crate::game::tuning::tracker::{MOST_ROUNDING, SAME_FACTOR, SUM_ROUNDING};
use crate::network::{Node, is_valid_weight};

/// Translates between the caller's node ids and the places of the nodes in a changing graph.
#[derive(Clone)]
pub(crate) struct LiveRoster<N> {
    /// The id of the node in each place, or `None` for a vacant place. The id of a removed node
    /// stays here until the batch is published, because the update has to name the node.
    pub(crate) ids: Vec<Option<N>>,
    /// The place of each node that is in the graph now.
    pub(super) places: HashMap<N, Node>,
    /// The places that earlier batches have made vacant. New nodes take these first.
    pub(crate) vacant: Vec<Node>,
}

/// One elementary step of a batch, with the data that is needed to undo it. One [`Change`] can make
/// many edits: removing a node first removes each of its edges.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// A node was added. `reused` says whether it took a vacant place and not a new one.
    Added { node: Node, reused: bool },
    /// A node was removed. Earlier edits have removed its edges.
    Removed(Node),
    /// An edge went from the caller's weight `old` to `new`. A weight of 0 means that there is no
    /// edge.
    Reweighted { source: Node, target: Node, old: f64, new: f64 },
    /// Every weight was multiplied by this factor. For the game, that is only a change of unit.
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

    /// Makes the `changes` to this roster and to `graph`, and returns the edits that they came to.
    /// On an error, the roster and the graph are left as they were.
    pub(super) fn edit(
        &mut self,
        graph: &mut LiveGraph,
        changes: Vec<Change<N>>,
    ) -> Result<Vec<Edit>, Error> {
        // Dividing by a decay's factor would not give back the very same weights. So if a decay is
        // followed by another change, which might fail, keep a copy of the graph to restore.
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
        // The places of removed nodes become free only now, so that a place stands for the same
        // node throughout a batch.
        self.vacant.extend(edits.iter().filter_map(|edit| match edit {
            Edit::Removed(node) => Some(node),
            _ => None,
        }));
        Ok(edits)
    }
}

/// A batch in progress, with the edits that it has made so far.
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
            Change::RemoveEdge(from, to) => self.reweigh(from, to, |old| require_edge(old, 0.0)),
            Change::SubtractWeight(from, to, less) => {
                let unit = self.graph.unit.0;
                self.reweigh(from, to, |old| rest(old, valid(less)?, unit))
            }
            Change::Decay { factor, min_weight } => self.decay(valid(factor)?, valid(min_weight)?),
        }
    }

    /// Sets the weight of an edge to `new(w)`, where w is its present weight, or 0 if there is no
    /// edge.
    fn reweigh(
        &mut self,
        from: N,
        to: N,
        new: impl Fn(f64) -> Result<f64, ChangeFault>,
    ) -> Result<(), ChangeFault> {
        let find = |id| self.roster.places.get(&id).copied().ok_or(ChangeFault::UnknownNode);
        let source = find(from)?;
        let target = find(to)?;
        self.set_weight(source, target, valid(new(self.graph.weight(source, target))?)?);
        Ok(())
    }

    /// Removes the edges that would become lighter than `min_weight`, and multiplies the weights of
    /// the others by `factor`.
    fn decay(&mut self, factor: f64, min_weight: f64) -> Result<(), ChangeFault> {
        valid(self.graph.heaviest() * factor)?;
        let is_faint = |weight: f64| weight * factor < min_weight || weight * factor == 0.0;
        let faint: Vec<_> = self.graph.edges().filter(|edge| is_faint(edge.2)).collect();
        for (source, target, _) in faint {
            self.set_weight(source, target, 0.0);
        }
        self.graph.multiply_weights(factor);
        self.edits.push(Edit::Scaled(factor));
        Ok(())
    }

    /// The factor by which the batch has multiplied every weight, if it has done nothing else.
    fn common_factor(&self) -> Option<f64> {
        // The edits are counted below to see whether they cover every edge, so no edge may count
        // twice. An edit that a later edit has overwritten therefore gets the ratio NaN, which
        // fails the test. So does any edit other than a change of weight.
        let ratio = |edit: &Edit| match *edit {
            Edit::Reweighted { source, target, old, new } => {
                if self.graph.weight(source, target) == new { new / old } else { f64::NAN }
            }
            _ => f64::NAN,
        };
        let factor = ratio(self.edits.first()?);
        // Counting the edges takes O(n + m). The first test rules out a small batch without that
        // count, since an edge makes at most two links.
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

    /// Takes back the edits of the batch, from the last to the first.
    fn undo(self) {
        let LiveRoster { ids, places, vacant } = self.roster;
        for edit in self.edits.into_iter().rev() {
            match edit {
                Edit::Reweighted { source, target, old, .. } => {
                    self.graph.set_weight(source, target, old);
                }
                // `LiveRoster::edit` undoes a decay by restoring its copy of the graph.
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

/// The weight `old - less`, or 0 if that difference is small enough to be a rounding error. `unit`
/// is about the heaviest weight of the graph, and so bounds the rounding that earlier sums can have
/// left.
fn rest(old: f64, less: f64, unit: f64) -> Result<f64, ChangeFault> {
    let rest = old - less;
    let is_rounding = rest.abs() <= MOST_ROUNDING * less && rest <= SUM_ROUNDING * old.max(unit);
    if is_rounding { Ok(0.0) } else { require_edge(old, rest) }
}

/// Returns `new` if the edge exists, which is when its weight `old` is above 0. Fails otherwise.
fn require_edge(old: f64, new: f64) -> Result<f64, ChangeFault> {
    if old > 0.0 { Ok(new) } else { Err(ChangeFault::UnknownEdge) }
}

fn valid(weight: f64) -> Result<f64, ChangeFault> {
    if is_valid_weight(weight) { Ok(weight) } else { Err(ChangeFault::InvalidWeight(weight)) }
}
