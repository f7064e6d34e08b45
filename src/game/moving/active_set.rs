//! The players that have a reason to choose again.

use std::collections::VecDeque;

use fixedbitset::{Block, FixedBitSet};

use crate::game::board::{Board, Move};
use crate::machine::{ranges, share_out};
use crate::network::{Adjacency, Csr, Node};

/// When more than this share of the graph has changed, few players are out of its reach.
const WIDESPREAD: f64 = 0.25;
/// Enough work to repay handing it to a thread.
const MOVES_PER_JOB: usize = 1 << 12;
/// More, since at most a [`WIDESPREAD`] share of them has changed.
const NODES_PER_JOB: usize = 4 * MOVES_PER_JOB;

#[derive(Clone, Default)]
struct ActiveSet(FixedBitSet);

impl ActiveSet {
    /// A move activates the neighbours that it has left behind or passed by. `on_added` hears of
    /// those that were not active yet.
    #[inline(always)]
    fn add_outsiders(
        &mut self,
        board: &Board<impl Adjacency>,
        moved: Node,
        mut on_added: impl FnMut(Node),
    ) {
        const BITS: usize = Block::BITS as usize;
        let (labels, blocks) = (board.labels(), self.0.as_mut_slice());
        let home = labels[moved];
        for &neighbour in board.graph().links(moved).neighbours {
            // Whether a neighbour is outside cannot be predicted, so this takes no branch.
            let bit = Block::from(labels[neighbour] != home) << (neighbour.index() % BITS);
            let block = &mut blocks[neighbour.index() / BITS];
            if bit & !std::mem::replace(block, *block | bit) != 0 {
                on_added(neighbour);
            }
        }
    }
}

/// An active set that is played in order of arrival, so that its cost follows its size alone.
#[derive(Clone, Default)]
pub(crate) struct ActiveQueue {
    set: ActiveSet,
    arrivals: VecDeque<Node>,
}

impl ActiveQueue {
    pub(crate) fn make_room(&mut self, node_bound: usize) {
        self.set.0.grow(node_bound);
    }

    pub(crate) fn add(&mut self, node: Node) {
        if !self.set.0.put(node.index()) {
            self.arrivals.push_back(node);
        }
    }

    pub(crate) fn add_next_to_move(&mut self, board: &Board<impl Adjacency>, moved: Node) {
        self.set.add_outsiders(board, moved, |node| self.arrivals.push_back(node));
    }

    pub(crate) fn pop(&mut self) -> Option<Node> {
        self.arrivals.pop_front().inspect(|node| self.set.0.remove(node.index()))
    }

    pub(crate) fn clear(&mut self) {
        while self.pop().is_some() {}
    }

    pub(crate) fn players(&self) -> &VecDeque<Node> {
        &self.arrivals
    }
}

pub(in crate::game) fn everyone(board: &Board<&Csr>) -> Vec<Node> {
    board.graph().nodes().collect()
}

/// The players that `moves` activate, ascending.
pub(in crate::game) fn next_to_moves(board: &Board<&Csr>, moves: &[Move]) -> Vec<Node> {
    if moves.len() as f64 > board.labels().len() as f64 * WIDESPREAD {
        return everyone(board);
    }
    let moved: Vec<Node> = moves.iter().map(|made| made.node).collect();
    collect(board, moved.chunks(MOVES_PER_JOB), |set, moved| {
        for (index, &node) in moved.iter().enumerate() {
            board.graph().prefetch_rows(&moved[index..]);
            set.add_outsiders(board, node, drop);
        }
    })
}

/// Everyone in or next to a community that has `changed`, or everyone if that is less work.
pub(in crate::game) fn around(board: &Board<&Csr>, changed: &[bool]) -> Vec<Node> {
    let accounts = changed.iter().zip(board.ledger().accounts());
    let volume: f64 =
        accounts.filter(|&(&changed, _)| changed).map(|(_, account)| account.volume).sum();
    if volume > WIDESPREAD * board.graph().volume() {
        return everyone(board);
    }
    collect(board, ranges(board.labels().len(), NODES_PER_JOB), |set, nodes| {
        for node in nodes.map(Node::new).filter(|&node| changed[board.labels()[node]]) {
            set.0.insert(node.index());
            set.add_outsiders(board, node, drop);
        }
    })
}

/// The players that any of `jobs` finds, ascending.
fn collect<J>(
    board: &Board<&Csr>,
    jobs: impl ExactSizeIterator<Item = J> + Send,
    find: impl Fn(&mut ActiveSet, J) + Sync,
) -> Vec<Node> {
    let empty = ActiveSet(FixedBitSet::with_capacity(board.labels().len()));
    let mut sets = vec![empty; jobs.len().min(board.graph().threads())];
    share_out(&mut sets, jobs, find);
    let mut union = sets.pop().unwrap_or_default().0;
    sets.iter().for_each(|set| union.union_with(&set.0));
    union.ones().map(Node::new).collect()
}
