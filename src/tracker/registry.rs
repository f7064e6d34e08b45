//! The members and the stable id of each community, and what a batch has done to them.

use crate::communities::CommunityId;
use crate::machine::{grow, trim};
use crate::network::{Label, Node};

#[derive(Clone, Default)]
pub(crate) struct Registry {
    pub(crate) entries: Vec<Entry>,
    /// Each node's place among its community's members.
    places: Vec<u32>,
    /// The pinned nodes of one community are one group, so groups need no names.
    is_pinned: Vec<bool>,
    /// By label.
    pinned_counts: Vec<u32>,
    pub(super) pin_count: usize,
    has_moved: Vec<bool>,
    pub(super) journal: Journal,
}

#[derive(Clone, Default)]
pub(crate) struct Entry {
    /// As it was when the batch began: `None` if there were no members.
    pub(crate) id: Option<CommunityId>,
    pub(crate) members: Vec<Node>,
}

#[derive(Clone, Default)]
pub(super) struct Journal {
    /// Where each node that has moved began; [`Label::NONE`] if it is new.
    pub(super) origins: Vec<(Node, Label)>,
    /// Nodes that have taken another's place among the members.
    pub(super) displaced: Vec<Node>,
}

impl Registry {
    /// Also returns each place's label.
    pub(super) fn new(
        entries: Vec<Entry>,
        pinned: &[Node],
        node_bound: usize,
    ) -> (Self, Vec<Label>) {
        let (mut registry, mut labels) = (Self::default(), vec![Label::NONE; node_bound]);
        registry.make_room(node_bound);
        pinned.iter().for_each(|&node| registry.is_pinned[node] = true);
        for (label, entry) in Label::all(entries.len()).zip(&entries) {
            for (place, &node) in (0..).zip(&entry.members) {
                (labels[node], registry.places[node]) = (label, place);
            }
            let pins = entry.members.iter().filter(|&&node| registry.is_pinned[node]).count();
            registry.pinned_counts.push(pins as u32);
            registry.pin_count += pins;
        }
        (Self { entries, ..registry }, labels)
    }

    pub(super) fn make_room(&mut self, node_bound: usize) {
        self.places.resize(node_bound, 0);
        self.is_pinned.resize(node_bound, false);
        self.has_moved.resize(node_bound, false);
    }

    /// `None` also for [`Label::NONE`].
    pub(super) fn id(&self, label: Label) -> Option<CommunityId> {
        self.entries.get(label.index())?.id
    }

    pub(super) fn members(&self, label: Label) -> &[Node] {
        &self.entries[label].members
    }

    /// The node that `member` becomes in a network of its community alone.
    pub(super) fn place(&self, member: Node) -> Node {
        Node(self.places[member])
    }

    pub(super) fn is_pinned(&self, node: Node) -> bool {
        self.is_pinned[node]
    }

    pub(crate) fn pinned(&self) -> impl Iterator<Item = Node> {
        Node::all(self.is_pinned.len()).filter(|&node| self.is_pinned[node])
    }

    pub(super) fn has_pins(&self, label: Label) -> bool {
        self.pinned_counts[label] > 0
    }

    /// Either label may be [`Label::NONE`], for a node that comes or goes.
    pub(super) fn record(&mut self, node: Node, from: Label, to: Label) {
        let pins = u32::from(self.is_pinned[node]);
        if let Some(Entry { members, .. }) = self.entries.get_mut(from.index()) {
            let place = self.places[node];
            members.swap_remove(place as usize);
            if let Some(&last) = members.get(place as usize) {
                self.places[last] = place;
                self.journal.displaced.push(last);
            }
            trim(members);
            self.pinned_counts[from] -= pins;
        }
        if to == Label::NONE {
            self.pin_count -= usize::from(std::mem::take(&mut self.is_pinned[node]));
        } else {
            grow(&mut self.entries, to.index() + 1);
            grow(&mut self.pinned_counts, to.index() + 1);
            self.places[node] = self.entries[to].members.len() as u32;
            self.entries[to].members.push(node);
            self.pinned_counts[to] += pins;
        }
        if !std::mem::replace(&mut self.has_moved[node], true) {
            self.journal.origins.push((node, from));
        }
    }

    /// The members that have not moved in this batch.
    pub(super) fn stayers(&self, label: Label) -> impl Iterator<Item = Node> {
        self.members(label).iter().copied().filter(|&node| !self.has_moved[node])
    }

    pub(super) fn close_batch(&mut self) {
        let journal = std::mem::take(&mut self.journal);
        journal.origins.iter().for_each(|&(node, _)| self.has_moved[node] = false);
    }
}
