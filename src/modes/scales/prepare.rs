//! Prepares a network for its ladders, and maps their results back to it.
//!
//! Each group of pinned nodes becomes one player, and the players fall into connected components.
//! Each component is then a graph of its own: its nodes stand in an order that follows from its
//! links, it has no direction and no loops, and its weights have their `contrast` applied.

use std::borrow::Cow;
use std::sync::Arc;

use super::by_component::join_labels;
use super::contrast::Reweighed;
use crate::entropy::Account;
use crate::error::Error;
use crate::game::limits::Pinned;
use crate::game::run::Run;
use crate::modes::Division;
use crate::network::{Components, Csr, Label, Load, Node, close_gaps, number};

#[derive(Clone)]
pub(super) struct Prepared {
    network: Arc<Csr>,
    pinned: Option<Pinned>,
    /// The connected components of the [`players`](Self::players).
    pub(super) components: Components,
    /// For each component, the first component that is the same graph.
    pub(super) twins: Vec<usize>,
}

impl Prepared {
    pub(super) fn new(
        network: &Arc<Csr>,
        pins: &[(Node, Label)],
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        let mut pinned = None;
        if !pins.is_empty() {
            pinned = Some(Pinned::new(network, pins, run)?.without_loops_of(network));
        }
        let players = pinned.as_ref().map_or(network, |pinned| &pinned.csr);
        let components = Components::of(players);
        let twins = components.twins(players);
        Ok(Self { network: Arc::clone(network), pinned, components, twins })
    }

    /// The network, with each group of pinned nodes as one player.
    pub(super) fn players(&self) -> &Csr {
        self.pinned.as_ref().map_or(&self.network, |pinned| &pinned.csr)
    }

    pub(super) fn player_of(&self, node: Node) -> Node {
        self.pinned.as_ref().map_or(node, |pinned| pinned.player_of(node))
    }

    pub(super) fn first_node_of(&self, player: Node) -> Node {
        self.pinned.as_ref().map_or(player, |pinned| pinned.first_node_of(player))
    }

    /// Turns labels of the network's nodes into labels of the players.
    pub(super) fn contract<'l>(&self, labels: &'l [Label]) -> Cow<'l, [Label]> {
        match &self.pinned {
            Some(pinned) => Cow::Owned(pinned.contract(labels)),
            None => Cow::Borrowed(labels),
        }
    }

    /// The labels of one component's members, numbered from 0, given the labels of all players.
    pub(super) fn restrict(&self, labels: &[Label], component: usize) -> Vec<Label> {
        number(self.components.members(component).iter().map(|&member| labels[member]))
    }

    pub(super) fn load(&self, component: usize) -> Load {
        self.players().load_of(self.components.members(component))
    }

    /// The component's volume in the network's weights, without direction or loops.
    pub(super) fn volume(&self, component: usize) -> f64 {
        self.players().undirected_volume_of(self.components.members(component))
    }

    /// The index of the first component that has the most players.
    pub(super) fn largest(&self) -> Option<usize> {
        let players = |&component: &usize| self.components.members(component).len();
        (0..self.components.len()).rev().max_by_key(players)
    }

    /// The graph on which a component is played. Its node i is the component's i-th member.
    pub(super) fn graph(&self, component: usize) -> Reweighed {
        let players = self.players();
        if self.is_in_place() {
            return Reweighed::of(players.clone());
        }
        Reweighed::of(self.components.network(players, component))
    }

    /// Whether the graph is large and connected. It then keeps the order of its nodes, and its only
    /// component's graph shares its links.
    fn is_in_place(&self) -> bool {
        self.components.len() == 1 && self.players().is_large()
    }

    /// Does what [`join`](Self::join) does without a pass over the links, if that is possible. It is
    /// if the graph was played in place on its own weights, and `division` is its only component's.
    /// Then the accounts lack only the direction and the loops.
    pub(super) fn restore(&self, division: &Division, keeps_weights: bool) -> Option<Division> {
        if !self.is_in_place() || !keeps_weights || self.pinned.is_some() {
            return None;
        }
        let mut restored = division.clone();
        for account in &mut restored.accounts {
            *account = Account { inner: account.inner, ..Account::default() };
        }
        for (node, &label) in self.network.nodes().zip(&division.labels) {
            restored.accounts[label].enrol(self.network.player(node), 0.0);
        }
        for account in &mut restored.accounts {
            *account = account.balanced();
        }
        Some(restored)
    }

    /// Joins the components' communities into those of the network. `division_of` gives `None` for
    /// a component that stays whole, which has nothing to merge with, and so the persistence 1.
    pub(super) fn join<'a>(&self, division_of: impl Fn(usize) -> Option<&'a Division>) -> Division {
        let labels_of = |component| {
            let division = division_of(component)?;
            Some((&division.labels[..], division.accounts.len()))
        };
        let (mut labels, count) =
            join_labels(self.players().node_count(), &self.components, labels_of);
        let mut persistence = Vec::with_capacity(count);
        for component in 0..self.components.len() {
            match division_of(component).and_then(|division| division.persistence.as_ref()) {
                Some(each) => persistence.extend(each),
                None => persistence.push(1.0),
            }
        }
        let old_labels = close_gaps(&mut labels, count);
        self.recount(labels, Some(old_labels.iter().map(|&old| persistence[old]).collect()))
    }

    /// The network's communities, given the players' `labels`. Players stand in the order of their
    /// first nodes, so the communities keep their numbers.
    pub(super) fn recount(
        &self,
        mut labels: Vec<Label>,
        persistence: Option<Vec<f64>>,
    ) -> Division {
        if let Some(pinned) = &self.pinned {
            labels = pinned.expand(&labels);
        }
        Division { persistence, ..Division::of_labels(&self.network, labels) }
    }

    /// As [`recount`](Self::recount), for a `division` whose accounts are those of the players.
    pub(super) fn expand(&self, division: Division) -> Division {
        if self.pinned.is_none() {
            return division;
        }
        self.recount(division.labels, division.persistence)
    }
}
