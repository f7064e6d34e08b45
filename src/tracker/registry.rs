//! The members and the stable id of each community, and what a batch has done to them.

use crate::communities::CommunityId;
use crate::machine::{grow, trim};
use crate::network::{Label, Node};

#[derive(Clone, Default)]
pub(crate) struct Registry {
    /// The community that has each label.
    pub(crate) entries: Vec<Entry>,
    /// Each node's index in its community's list of members.
    member_indices: Vec<u32>,
    /// Whether each node is pinned. A community holds at most one pinned group, so a pinned node's
    /// community also tells its group.
    is_pinned: Vec<bool>,
    /// The number of pinned nodes in each community.
    pinned_counts: Vec<u32>,
    /// The number of pinned nodes in the whole graph.
    pub(super) pin_count: usize,
    /// Whether each node is listed in the journal's `origins`.
    has_moved: Vec<bool>,
    pub(super) journal: Journal,
}

#[derive(Clone, Default)]
pub(crate) struct Entry {
    /// The id that the community had when the batch began, or `None` if it had no members then.
    pub(crate) id: Option<CommunityId>,
    pub(crate) members: Vec<Node>,
}

/// What the current batch has done to the lists of members.
#[derive(Clone, Default)]
pub(super) struct Journal {
    /// Each node that the batch has moved, added or removed, with the label that it had when the
    /// batch began. A new node has [`Label::NONE`].
    pub(super) origins: Vec<(Node, Label)>,
    /// The nodes whose index in a list of members has changed because they filled the gap that
    /// another member left.
    pub(super) displaced: Vec<Node>,
}

impl Registry {
    /// Returns the registry of these communities, and the label of each of the `node_bound` places.
    pub(super) fn new(
        entries: Vec<Entry>,
        pinned: &[Node],
        node_bound: usize,
    ) -> (Self, Vec<Label>) {
        let mut registry = Self::default();
        let mut labels = vec![Label::NONE; node_bound];
        registry.make_room(node_bound);
        for &node in pinned.iter() {
            registry.is_pinned[node] = true;
        }
        for (label, entry) in Label::all(entries.len()).zip(&entries) {
            for (index, &node) in (0..).zip(&entry.members) {
                labels[node] = label;
                registry.member_indices[node] = index;
            }
            let pins = entry.members.iter().filter(|&&node| registry.is_pinned[node]).count();
            registry.pinned_counts.push(pins as u32);
            registry.pin_count += pins;
        }
        (Self { entries, ..registry }, labels)
    }

    pub(super) fn make_room(&mut self, node_bound: usize) {
        self.member_indices.resize(node_bound, 0);
        self.is_pinned.resize(node_bound, false);
        self.has_moved.resize(node_bound, false);
    }

    /// The id of the community with this label. `None` if it has no id, or if the label is
    /// [`Label::NONE`].
    pub(super) fn id(&self, label: Label) -> Option<CommunityId> {
        self.entries.get(label.index())?.id
    }

    pub(super) fn members(&self, label: Label) -> &[Node] {
        &self.entries[label].members
    }

    /// The index of `member` in its community's list of members. That is also its number in a
    /// subgraph of that community alone.
    pub(super) fn member_index(&self, member: Node) -> Node {
        Node(self.member_indices[member])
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

    /// Moves `node` from one list of members to another, and notes that in the journal. `from` is
    /// [`Label::NONE`] for a node that is added, and `to` is [`Label::NONE`] for one that is
    /// removed.
    pub(super) fn record(&mut self, node: Node, from: Label, to: Label) {
        let pins = u32::from(self.is_pinned[node]);
        if let Some(Entry { members, .. }) = self.entries.get_mut(from.index()) {
            let index = self.member_indices[node];
            members.swap_remove(index as usize);
            if let Some(&last) = members.get(index as usize) {
                self.member_indices[last] = index;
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
            self.member_indices[node] = self.entries[to].members.len() as u32;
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
        for &(node, _) in &journal.origins {
            self.has_moved[node] = false;
        }
    }
}
