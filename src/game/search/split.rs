//! Splits communities into their connected parts, which never raises the entropy.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::game::board::{Board, Move};
use crate::machine::map_parts;
use crate::network::{Csr, Label, Lists, Node};

/// Splits each community that has fallen apart.
pub(in crate::game) fn split_all(board: &mut Board<&Csr>) {
    split_disconnected(board, &vec![true; board.label_bound()]);
}

/// Splits each community for which `suspect` is set, if it has fallen apart.
pub(super) fn split_disconnected(board: &mut Board<&Csr>, suspect: &[bool]) -> Vec<Move> {
    let (csr, labels) = (*board.graph(), board.labels());
    let nodes: Vec<Node> = csr.nodes().filter(|&node| suspect[labels[node]]).collect();
    let members =
        Lists::gather(board.label_bound(), nodes.iter().map(|&node| (labels[node].index(), node)));
    // Each node's label until it is reached. Only its community's thread writes it.
    let unreached: Vec<_> = labels.iter().map(|label| AtomicU32::new(label.0)).collect();

    let jobs = csr.jobs(&members).into_iter();
    let strays = map_parts(&mut vec![(); csr.threads()], jobs, |(), job| {
        let (mut strays, mut queue) = (Vec::new(), Vec::new());
        for label in job.map(Label::new) {
            find_strays(csr, label, &members[label.index()], &unreached, &mut queue, &mut strays);
        }
        strays
    });

    let mut moves = Vec::new();
    for part in strays.into_iter().flatten() {
        let mut to = Label::NONE;
        for node in part {
            let transfer = board.transfer_to(node, to);
            board.force(node, transfer);
            moves.push(Move { node, from: transfer.from });
            to = board.labels()[node];
        }
    }
    board.debug_assert_in_step();
    moves
}

/// Adds to `strays` each connected part of a community but that of its first member.
fn find_strays(
    csr: &Csr,
    label: Label,
    members: &[Node],
    unreached: &[AtomicU32],
    queue: &mut Vec<Node>,
    strays: &mut Vec<Vec<Node>>,
) {
    let reach = |node: Node| {
        let is_new = unreached[node].load(Relaxed) == label.0;
        if is_new {
            unreached[node].store(Label::NONE.0, Relaxed);
        }
        is_new
    };
    let mut left = members.len();
    for &seed in members {
        if left == 0 {
            return;
        } else if !reach(seed) {
            continue;
        }
        queue.clear();
        queue.push(seed);
        let mut next = 0;
        // A dense community is whole long before all its rows are read.
        while next < queue.len() && queue.len() < left {
            csr.prefetch_rows(&queue[next..]);
            let neighbours = csr.neighbours(queue[next]).iter().copied();
            queue.extend(neighbours.filter(|&neighbour| reach(neighbour)));
            next += 1;
        }
        if left < members.len() {
            strays.push(queue.clone());
        }
        left -= queue.len();
    }
}
