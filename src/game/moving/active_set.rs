//! The *active set*: the players that need another turn because a neighbour has moved.

use fixedbitset::{Block, FixedBitSet};

use crate::game::board::Move;
use crate::game::tuning::WIDESPREAD;
use crate::machine::share_out;
use crate::network::{Csr, Label, Node};

/// An active set whose operations take time in proportion to the size of the set, and not of the
/// graph.
#[derive(Clone, Default)]
pub(crate) struct ActiveSet {
    members: FixedBitSet,
    arrivals: Vec<Node>,
}

impl ActiveSet {
    pub(crate) fn add(&mut self, node: Node) {
        self.members.grow(node.index() + 1);
        if !self.members.put(node.index()) {
            self.arrivals.push(node);
        }
    }

    /// After a player has moved, adds those of its `neighbours` that are outside its new `home`.
    pub(crate) fn add_outsiders(&mut self, neighbours: &[Node], labels: &[Label], home: Label) {
        neighbours.iter().filter(|&&node| labels[node] != home).for_each(|&node| self.add(node));
    }

    /// The active players, in the order in which they were added.
    pub(crate) fn players(&self) -> &[Node] {
        &self.arrivals
    }

    /// Empties the set, and returns its players.
    pub(crate) fn take(&mut self) -> Vec<Node> {
        self.arrivals.iter().for_each(|node| self.members.remove(node.index()));
        std::mem::take(&mut self.arrivals)
    }
}

pub(crate) fn everyone(csr: &Csr) -> Vec<Node> {
    csr.nodes().collect()
}

/// Returns the players that `moves` activate, in ascending order: each moved player's neighbours
/// outside its new community, and all its foes. If more than a [`WIDESPREAD`] share of the players
/// have moved, returns all players.
pub(crate) fn next_to_moves(csr: &Csr, labels: &[Label], moves: &[Move]) -> Vec<Node> {
    if moves.len() as f64 > labels.len() as f64 * WIDESPREAD {
        return everyone(csr);
    }
    let jobs = moves.chunks(csr.nodes_per_job());
    let mut sets = vec![FixedBitSet::with_capacity(labels.len()); jobs.len().min(csr.threads())];
    share_out(&mut sets, jobs, |set, moves| {
        let blocks = set.as_mut_slice();
        let bits = Block::BITS as usize;
        for made in moves {
            // The processor cannot predict whether a neighbour is outside, so the bit is set
            // without a branch.
            for &node in csr.neighbours(made.node) {
                let is_outside = Block::from(labels[node] != made.to);
                blocks[node.index() / bits] |= is_outside << (node.index() % bits);
            }
        }
    });
    let mut union = sets.pop().unwrap_or_default();
    sets.iter().for_each(|set| union.union_with(set));
    // A foe may now want to leave the player's new community, or to join its old one.
    for foes in
        csr.foes().into_iter().flat_map(|foes| moves.iter().map(|made| foes.neighbours(made.node)))
    {
        foes.iter().for_each(|foe| union.insert(foe.index()));
    }
    union.ones().map(Node::new).collect()
}
