//! Mends the communities that moves have disconnected.
//!
//! A node that leaves can cut a few others off from their community. Splitting alone would leave
//! each such *fragment* as a tiny community of its own, far below the chosen scale.

use crate::entropy::Ledger;
use crate::game::board::Board;
use crate::game::objective::Objective;
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::network::{Csr, Label, Lists, Node};

/// Whether a fragment joins a neighbour only for a gain, or wherever the limits allow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rejoin {
    ForAGain,
    EvenAtALoss,
}

/// Splits each community into its connected parts. Every part but the largest then joins the
/// community to which it has the heaviest link, as far as `rejoin` and the limits allow. So all
/// communities end up connected.
pub(crate) fn mend_fragments(
    board: &mut Board<&Csr>,
    objective: impl Objective,
    rejoin: Rejoin,
    run: &mut Run<'_>,
) {
    let splits = split_all(board);
    if splits.is_empty() {
        return;
    }
    let nodes = |label: Label| board.ledger()[label].load.nodes;
    let mut largest_parts: Vec<Label> = Label::all(board.label_bound()).collect();
    for split in &splits {
        if nodes(split.to) > nodes(largest_parts[split.from]) {
            largest_parts[split.from] = split.to;
        }
    }
    let mut is_fragment = vec![false; board.label_bound()];
    for split in &splits {
        for part in [split.from, split.to] {
            is_fragment[part] = part != largest_parts[split.from];
        }
    }

    let players = board.graph().nodes().filter(|&player| is_fragment[board.labels()[player]]);
    let players: Vec<Node> = players.collect();
    let with_labels = players.iter().map(|&player| (board.labels()[player].index(), player));
    let fragments = Lists::gather(is_fragment.len(), with_labels);
    for fragment in Label::all(is_fragment.len()).filter(|&label| is_fragment[label]) {
        let members = &fragments[fragment.index()];
        // A fragment that another has joined has members that the list lacks, so it stays.
        if board.graph().load_of(members) == board.ledger().load(fragment)
            && let Some(host) = best_host(board, members, run)
        {
            join(board, members, host, objective, rejoin);
        }
    }
    board.debug_assert_in_step();
}

/// Of the communities that have room for a fragment, the one to which it has the heaviest link.
fn best_host(board: &Board<&Csr>, members: &[Node], run: &mut Run<'_>) -> Option<Label> {
    let csr = board.graph();
    let home = board.labels()[members[0]];
    let tally = &mut run.tallies[0];
    tally.begin(|| csr.work_of(members), board.label_bound());
    for &member in members {
        tally.add(csr.links(member), board.labels(), home);
    }
    let ledger = board.ledger();
    let hosts =
        tally.drain().filter(|sum| ledger.allows(ledger.load(sum.label) + ledger.load(home)));
    hosts.max_by(|a, b| a.weight.total_cmp(&b.weight)).map(|sum| sum.label)
}

fn join(
    board: &mut Board<&Csr>,
    members: &[Node],
    host: Label,
    objective: impl Objective,
    rejoin: Rejoin,
) {
    let mut gain = 0.0;
    let mut tried = Vec::new();
    for &member in members {
        let transfer = board.transfer_to(member, host);
        gain += board.gain(transfer, objective);
        tried.push(board.try_out(transfer));
    }
    if rejoin == Rejoin::ForAGain && !Ledger::is_real(gain, board.ledger()[host].volume) {
        for undo in tried.into_iter().rev() {
            board.undo(undo);
        }
    }
}
