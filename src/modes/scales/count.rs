//! A given number of communities in one graph. It starts from the coarsest rung that has enough
//! communities, and then makes the mergers that lose the least.

use super::ladder::Ladder;
use super::packing::share_out_smallest;
use super::persistence::with_persistence;
use super::rung::Rung;
use crate::entropy::Account;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::fragments::{Rejoin, mend_fragments};
use crate::game::limits::{absorb_small, best_merger, force_mergers, start_within};
use crate::game::moving::{Pace, move_everyone};
use crate::game::objective::Objective;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::count::{LOWEST_GAMMA, mergers_in_a_round};
use crate::game::tuning::ladder::pace;
use crate::modes::Division;
use crate::network::{Csr, Label, Load, Node, relabel};
use crate::options::Options;

/// A lower bound on the number of communities in a component of this `load`. It needs at least one,
/// one for each of its pinned groups, and enough to keep within the largest size.
pub(super) fn fewest_communities(load: Load, options: &Options) -> usize {
    load.size.div_ceil(options.size_limit()).max(load.pinned_groups.max(1).into()) as usize
}

/// Communities, and the rung that they were made from.
pub(super) struct Fitted<'a> {
    pub(super) board: Board<&'a Csr>,
    ladder: &'a Ladder,
    rung: usize,
}

impl Fitted<'_> {
    pub(super) fn finish(self) -> Division {
        with_persistence(self.board, self.ladder, self.rung)
    }
}

/// Comes as near to `count` communities as it can. It merges those of `start`, which must have
/// enough. Without a start, it merges those of the coarsest rung that has enough and a γ of at
/// least [`LOWEST_GAMMA`], or single players if no rung has enough and there is no `min_size`.
pub(super) fn fit_count<'a>(
    ladder: &'a Ladder,
    start: Option<Vec<Label>>,
    count: usize,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<Fitted<'a>, Error> {
    let csr = ladder.graph();
    let pace = pace(csr.pair_count());
    let rungs = ladder.rungs();
    let has_enough = |rung: &&Rung| {
        let is_too_low = matches!(rung.resolution, Resolution::Modularity(it) if it < LOWEST_GAMMA);
        rung.accounts.len() >= count && !is_too_low
    };
    let rung = rungs[1..].iter().take_while(has_enough).count();
    let is_too_coarse = rungs[rung].accounts.len() < count;

    // The remaining mergers use the objective that made the next rung: the entropy below the pieces,
    // and modularity from the pieces up.
    let is_below_pieces = is_too_coarse || rung < ladder.rung_of_pieces();
    let objective = if is_below_pieces {
        Resolution::Entropy(1.0).on(csr)
    } else {
        Resolution::Modularity(rungs[rung].gamma_for_moves()).on(csr)
    };
    let mut board = if let Some(labels) = start {
        start_within(csr, labels, csr.node_count(), run.max_size)
    } else if is_too_coarse && min_size <= 1 {
        Board::singletons(csr, run.max_size)
    } else if is_below_pieces {
        ladder.board(rung, run.max_size)
    } else {
        ladder.move_pieces(rung, run, |it, run| fit(it, count, objective, min_size, pace, run))?
    };
    fit(&mut board, count, objective, min_size, pace, run)?;
    Ok(Fitted { board, ladder, rung })
}

/// Merges communities until `count` are left, if that is possible, and then lets the players move
/// without changing the count. Afterwards the board's labels have no gaps.
fn fit(
    board: &mut Board<&Csr>,
    count: usize,
    objective: impl Objective,
    min_size: usize,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    merge_down(board, count, objective, run)?;
    share_out_smallest(board, count, run)?;
    if board.label_bound() != count {
        return Ok(());
    }
    let before_moves = (min_size > 1).then(|| board.clone());
    move_everyone(board, Rules::keeping_count(objective, min_size), pace, run)?;

    let mut connected = board.clone();
    mend_fragments(&mut connected, objective, Rejoin::EvenAtALoss, run);
    absorb_small(&mut connected, min_size, run.entropy, run)?;
    merge_down(&mut connected, count, objective, run)?;
    // The moves may have disconnected a community, so the parts were split and merged down to
    // `count` again. Only pins or size limits can make that fail, and then the board stays as it
    // was.
    if connected.label_bound() == count {
        *board = connected;
    } else if let Some(before_moves) = before_moves
        && connected.label_bound() < count
    {
        // The moves made room for a community below `min_size`, whose merger the count forbids.
        *board = before_moves;
    }
    Ok(())
}

/// Makes the mergers that lose the least, until `count` are left or no two can merge.
fn merge_down(
    board: &mut Board<&Csr>,
    count: usize,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    board.compact();
    if board.label_bound() <= count {
        return Ok(());
    }
    let mut quotient = run.aggregate(board)?;
    let mut merged: Vec<Label> = Label::all(quotient.node_count()).collect();
    while quotient.node_count() > count {
        let mut coarse = Board::singletons(&quotient, run.max_size);
        let mut players = cheapest_to_merge(&coarse, objective, run);
        players.truncate(mergers_in_a_round(quotient.node_count() - count, quotient.node_count()));
        if force_mergers(&mut coarse, &players, objective, run) == 0 {
            break;
        }
        let smaller = run.aggregate(&mut coarse)?;
        relabel(&mut merged, coarse.labels());
        quotient = smaller;
    }
    let accounts = Account::of_each_player(&quotient);
    let labels = board.labels().iter().map(|&label| merged[label]).collect();
    *board = Board::of(*board.graph(), labels, accounts, run.max_size);
    board.debug_assert_in_step();
    Ok(())
}

/// The players of a `board` where every player is alone, from the one whose best merger gains the
/// most, or loses the least. A player that cannot merge is left out.
fn cheapest_to_merge(
    board: &Board<&Csr>,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Vec<Node> {
    let mut offers = Vec::new();
    for node in board.graph().nodes() {
        if let Some(transfer) = best_merger(board, node, objective, &mut run.tallies[0]) {
            offers.push((board.gain(transfer, objective), node));
        }
    }
    offers.sort_by(|a, b| b.0.total_cmp(&a.0));
    offers.into_iter().map(|(_, node)| node).collect()
}
