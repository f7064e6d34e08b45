//! Splits communities into their connected parts, which never raises the entropy.

use std::convert::Infallible;
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::game::board::{Board, Move};
use crate::machine::{grow, map_parts};
use crate::network::{Csr, Label, Lists, Node};

/// Splits each community that has fallen apart.
pub(in crate::game) fn split_all(board: &mut Board<&Csr>) {
    let everyone = vec![true; board.label_bound()];
    let Ok(_) = split_disconnected(board, &everyone, || Ok::<_, Infallible>(()));
}

/// Splits each community for which `suspect` is set, if it has fallen apart. `checkpoint` is called
/// now and then in a large graph, and can stop the work.
pub(super) fn split_disconnected<E>(
    board: &mut Board<&Csr>,
    suspect: &[bool],
    mut checkpoint: impl FnMut() -> Result<(), E>,
) -> Result<Vec<Move>, E> {
    const JOBS_PER_CHECKPOINT: usize = 128;
    if !suspect.contains(&true) {
        return Ok(Vec::new());
    }
    let (csr, labels) = (*board.graph(), board.labels());
    let nodes = labels.iter().map(|label| label.index()).zip(csr.nodes());
    let members = Lists::gather(board.label_bound(), nodes.filter(|&(label, _)| suspect[label]));
    // Marks the members that are not reached yet. Only its community's thread writes a node's mark.
    let unreached: Vec<_> = vec![0; labels.len()].into_iter().map(AtomicU32::new).collect();

    let find = |(): &mut (), job: Range<usize>| {
        let (mut strays, mut queue) = (Vec::new(), Vec::new());
        for label in job.map(Label::new) {
            find_strays(csr, label, &members[label.index()], &unreached, &mut queue, &mut strays);
        }
        strays
    };
    let mut strays = Vec::new();
    for (index, jobs) in csr.jobs(&members).chunks(JOBS_PER_CHECKPOINT).enumerate() {
        if index > 0 {
            checkpoint()?;
        }
        strays.extend(map_parts(&mut vec![(); csr.threads()], jobs.iter().cloned(), find));
    }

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
    Ok(moves)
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
    if members.len() < 2 {
        return;
    }
    let mark = label.0 + 1;
    members.iter().for_each(|&node| unreached[node].store(mark, Relaxed));
    let is_new = |node: Node| unreached[node].load(Relaxed) == mark;
    let reach = |node: Node| unreached[node].store(0, Relaxed);
    let mut left = members.len();
    for &seed in members {
        if left == 0 {
            return;
        } else if !is_new(seed) {
            continue;
        }
        grow(queue, left + 1);
        queue[0] = seed;
        reach(seed);
        let (mut next, mut len) = (0, 1);
        // A dense community is whole long before all its rows are read.
        while next < len && len < left {
            csr.prefetch_rows(&queue[next..len]);
            for &neighbour in csr.neighbours(queue[next]) {
                // Whether it is new cannot be predicted, so this takes no branch.
                let is_new = is_new(neighbour);
                reach(select_unpredictable(is_new, neighbour, seed));
                queue[len] = neighbour;
                len += usize::from(is_new);
            }
            next += 1;
        }
        if left < members.len() {
            strays.push(queue[..len].to_vec());
        }
        left -= len;
    }
}
