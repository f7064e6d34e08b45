//! Fits a given number of communities to the size limits, node by node.

use crate::entropy::Transfer;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{ActiveSet, everyone, respond};
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::tuning::count::{LEAST_SHARES, MOST_TURNS};
use crate::network::{Csr, Label, Load, Node, Tally};

/// Moves nodes out of communities that are too large, and into communities that are too small.
/// Returns whether the size limits are now met.
pub(super) fn rebalance(
    board: &mut Board<&Csr>,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<bool, Error> {
    let csr = *board.graph();
    let mut turns = Turns::new(csr);
    for least_share in LEAST_SHARES {
        turns.play(board, &everyone(csr), |board, node| {
            let transfer = relief(board, node, min_size, &mut run.tallies[0]);
            let transfer =
                transfer.filter(|transfer| transfer.link_to >= least_share * transfer.link_from);
            transfer.map(|transfer| board.force(transfer)).is_some()
        });
        run.monitor.checkpoint()?;
    }
    board.debug_assert_in_step();
    // A community below `min_size` is accepted if it is a whole component, since it cannot grow.
    let is_large_enough = |node| {
        let home = board.labels()[node];
        !board.ledger().load(home).is_below(min_size)
            || csr.neighbours(node).iter().all(|&other| board.labels()[other] == home)
    };
    Ok(csr.nodes().all(is_large_enough)
        && Label::all(board.label_bound())
            .all(|label| board.ledger().allows(board.ledger().load(label))))
}

/// Returns a transfer that takes `node` out of an overloaded home or into a community that is too
/// small, without making either community break a limit. Of the adjacent communities that qualify,
/// the one with the heaviest link wins.
fn relief(board: &Board<&Csr>, node: Node, min_size: usize, tally: &mut Tally) -> Option<Transfer> {
    let ledger = board.ledger();
    let from = board.labels()[node];
    let load = board.graph().player(node).load;
    let left = ledger.load(from) - load;
    if left.nodes == 0 || left.is_below(min_size) {
        return None;
    }
    let is_crowded = !ledger.allows(ledger.load(from));
    let link_from = tally.sum(board.graph().links(node), board.labels(), from, board.label_bound());
    let helps =
        |other: Load| (is_crowded || other.is_below(min_size)) && ledger.allows(other + load);
    let adjacent = tally.drain().filter(|sum| helps(ledger.load(sum.label)));
    let best = adjacent.max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    Some(Transfer { node, from, to: best.label, link_from, link_to: best.weight })
}

/// Removes communities, smallest first, until `count` are left, by sharing out each one's members
/// among the adjacent communities. That can succeed even where the limits forbid any two whole
/// communities to merge. A community keeps all its members unless all of them find room.
pub(super) fn share_out_smallest(
    board: &mut Board<&Csr>,
    count: usize,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    board.compact();
    if board.label_bound() <= count {
        return Ok(());
    }
    let members = board.members();
    let mut excess = board.label_bound() - count;
    let mut smallest_first: Vec<Label> = Label::all(members.len()).collect();
    smallest_first.sort_by_key(|&label| board.ledger().load(label).size);
    let mut has_grown = vec![false; members.len()];
    let mut turns = Turns::new(board.graph());
    let rules = Rules::new(run.entropy, Strategies::TransferOnly);
    for label in smallest_first {
        if excess == 0 || has_grown[label] {
            continue;
        }
        let mut tried = Vec::new();
        turns.play(board, &members[label.index()], |board, node| {
            let response = respond(board, node, rules, &mut run.tallies[0]);
            response.transfer().map(|transfer| tried.push(board.try_out(transfer))).is_some()
        });
        if board.ledger()[label].is_empty() {
            for undo in tried.iter() {
                has_grown[board.labels()[undo.made.node]] = true;
            }
            excess -= 1;
        } else {
            for undo in tried.into_iter().rev() {
                board.undo(undo);
            }
        }
    }
    board.compact();
    board.debug_assert_in_step();
    run.monitor.checkpoint()
}

/// A queue of turns in which each player moves at most once.
struct Turns {
    active: ActiveSet,
    /// How many turns each player has left. All entries are 0 between calls of `play`.
    left: Vec<u8>,
}

impl Turns {
    fn new(csr: &Csr) -> Self {
        Self { active: ActiveSet::default(), left: vec![0; csr.node_count()] }
    }

    /// Calls `turn` for each of `players`, and `turn` returns whether the player moved. A player
    /// that has not moved gets another turn when a neighbour moves to a community other than the
    /// player's own, up to [`MOST_TURNS`] turns in all.
    fn play(
        &mut self,
        board: &mut Board<&Csr>,
        players: &[Node],
        mut turn: impl FnMut(&mut Board<&Csr>, Node) -> bool,
    ) {
        for &node in players {
            self.left[node] = MOST_TURNS;
            self.active.add(node);
        }
        while !self.active.players().is_empty() {
            for node in self.active.take() {
                let Some(left) = self.left[node].checked_sub(1) else { continue };
                self.left[node] = left;
                if turn(board, node) {
                    self.left[node] = 0;
                    self.active.add_outsiders(
                        board.graph().neighbours(node),
                        board.labels(),
                        board.labels()[node],
                    );
                }
            }
        }
        for &node in players.iter() {
            self.left[node] = 0;
        }
    }
}
