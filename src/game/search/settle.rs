//! Local moving to the very end.

use super::split::split_disconnected;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{Margins, Order, everyone, sweep};
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::{MARGIN, STRICTER, settling_budget};
use crate::network::Csr;

/// How an attempt to settle ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Settling {
    NoOneMoved,
    Finished,
    Unfinished,
}

/// Plays until every community is connected and no player can gain.
pub(super) fn settle(board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error> {
    settle_within(board, usize::MAX, run).map(drop)
}

/// A `rival` that is better is settled, and takes the place of the `best`.
pub(super) fn keep_better<'a>(
    best: &mut Board<&'a Csr>,
    mut rival: Board<&'a Csr>,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    if rival.is_better_than(best, run.entropy) {
        settle(&mut rival, run)?;
        *best = rival;
    }
    Ok(())
}

/// Everyone takes a turn, and after that whoever has used up its [margin](Margins). Charging the drift
/// and splitting each take a pass over all players, so they wait until no one else is due.
pub(super) fn settle_within(
    board: &mut Board<&Csr>,
    most_sweeps: usize,
    run: &mut Run<'_>,
) -> Result<Settling, Error> {
    let (mut players, count) = (everyone(board.graph()), board.labels().len());
    let (mut margins, mut budget) = (Margins::new(count, run.entropy), settling_budget(count));
    let mut rules = Rules { margin: MARGIN, ..Rules::free(run.entropy) };
    // The communities that may have fallen apart.
    let mut suspect = vec![true; board.label_bound()];
    let (mut ending, mut has_split) = (Settling::NoOneMoved, false);
    for _ in 0..most_sweeps {
        let mut moves = sweep(board, &players, rules, Order::Ascending, Some(&margins), run)?.moves;
        // Listing those who are due reads a bit for each player.
        let mut work = players.len() + count / usize::BITS as usize;
        suspect.resize(board.label_bound(), false);
        moves.iter().for_each(|made| suspect[made.from] = true);
        margins.charge_moves(board, &moves);
        players = margins.take_due();
        if players.is_empty() && has_split {
            margins.charge_drift(board);
            (players, work) = (margins.take_due(), work + count);
        }
        if players.is_empty() {
            let strays = split_disconnected(board, &suspect, || run.monitor.checkpoint())?;
            margins.charge_moves(board, &strays);
            margins.charge_drift(board);
            (players, suspect, has_split) = (margins.take_due(), Vec::new(), true);
            moves.extend(strays);
        }
        if !moves.is_empty() {
            ending = Settling::Finished;
        }
        if players.is_empty() {
            return Ok(ending);
        }
        // Where weights change smoothly along a long chain, all its communities creep along it, for a tiny
        // gain at each step and a time that is quadratic. So beyond the budget, a move must gain ever more.
        budget = budget.checked_sub(work).unwrap_or_else(|| {
            rules.strictness *= STRICTER;
            count
        });
    }
    Ok(Settling::Unfinished)
}
