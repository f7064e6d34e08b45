//! Settling: local moving until no player can gain and every community is connected.

use crate::entropy::Entropy;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{Margins, Order, everyone, sweep};
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::split::split_disconnected;
use crate::game::tuning::{MARGIN, PLAYERS_LISTED_PER_LOOK, STRICTER, settling_budget};
use crate::network::Csr;

/// How an attempt to settle ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Settling {
    /// The partition was already settled.
    NoOneMoved,
    /// Some players moved, and the partition is now settled.
    Finished,
    /// The allowed number of sweeps ran out.
    Unfinished,
}

/// Plays until every community is connected and no player can gain, but for at most `most_sweeps`
/// sweeps.
///
/// Every player takes a first turn. After that, a player takes a turn only when its
/// [margin](Margins) is used up. Two steps each need a pass over all players: charging the drift of
/// the accounts, and splitting disconnected communities. So both steps wait until no player is due
/// for a turn.
pub(super) fn settle_within(
    board: &mut Board<&Csr>,
    entropy: Entropy,
    most_sweeps: usize,
    run: &mut Run<'_>,
) -> Result<Settling, Error> {
    let mut players = everyone(board.graph());
    let count = board.labels().len();
    let mut margins = Margins::new(count, entropy);
    let mut budget = settling_budget(count);
    let mut rules = Rules { margin: MARGIN, ..Rules::free(entropy) };
    // Marks the communities that may be disconnected: at first all, and after a split those that
    // have lost a member since.
    let mut suspect = vec![true; board.label_bound()];
    let mut ending = Settling::NoOneMoved;
    let mut has_split = false;
    for _ in 0..most_sweeps {
        let mut moves = sweep(board, &players, rules, Order::Ascending, Some(&margins), run)?.moves;
        let mut work = players.len() + count / PLAYERS_LISTED_PER_LOOK;
        suspect.resize(board.label_bound(), false);
        for made in moves.iter() {
            suspect[made.from] = true;
        }
        margins.charge_moves(board, &moves);
        players = margins.take_due();
        if players.is_empty() && has_split {
            margins.charge_drift(board);
            players = margins.take_due();
            work += count;
        }
        if players.is_empty() {
            let strays = split_disconnected(board, &suspect, || run.monitor.checkpoint())?;
            margins.charge_moves(board, &strays);
            margins.charge_drift(board);
            players = margins.take_due();
            suspect = Vec::new();
            has_split = true;
            moves.extend(strays);
        }
        if !moves.is_empty() {
            ending = Settling::Finished;
        }
        if players.is_empty() {
            return Ok(ending);
        }
        // Where weights change smoothly along a long chain, all the communities creep along the
        // chain. Each step gains very little, and the total time is quadratic. So once the budget
        // is spent, the gain that a move needs rises with each further pass over the players.
        budget = budget.checked_sub(work).unwrap_or_else(|| {
            rules.strictness *= STRICTER;
            count
        });
    }
    Ok(Settling::Unfinished)
}
