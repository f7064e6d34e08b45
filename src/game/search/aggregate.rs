//! Aggregation: communities move as coalitions, in the same game played on a quotient.

use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{Pace, everyone, move_everyone, sweep_unstalled};
use crate::game::run::Run;
use crate::network::Csr;
use crate::progress::Phase;

/// The multiples of the resolution at which the first sweeps play.
pub(super) type WarmUp = [f64; 3];
/// These keep communities small until they are pure: one that swallowed its neighbour early would
/// keep it for good.
pub(super) const WARM_UP: WarmUp = [32.0, 8.0, 2.0];
/// Communities of this many nodes on average have formed, so the warm-up ends early.
pub(super) const WARM_SIZE: usize = 16;
/// What aggregating costs, and so how much more than a sweep it must promise.
const SWEEPS_PER_AGGREGATION: f64 = 4.0;

/// From singletons: node moves at each of the `warm_up` resolutions, and then coalition moves.
pub(super) fn grow<'a>(
    csr: &'a Csr,
    warm_up: WarmUp,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let mut board = Board::singletons(csr, run.rules);
    let players = everyone(&board);
    for factor in warm_up {
        if board.ledger().len() < board.label_bound() {
            board.compact();
        }
        board.set_objective(run.rules.objective.sharpened(factor));
        let sweep = sweep_unstalled(&mut board, &players, pace, 0, run)?;
        if sweep.moves.is_empty() || board.ledger().len() * WARM_SIZE < players.len() {
            break;
        }
    }
    board.set_objective(run.rules.objective);
    // The quotient of singletons would only be a copy.
    if board.ledger().len() == players.len() {
        move_everyone(&mut board, pace, run)?;
    }
    merge(&mut board, pace, run)?;
    Ok(board)
}

/// Lets whole communities move, then the communities that those form, and so on. Returns the bits
/// saved.
pub(super) fn merge(board: &mut Board<&Csr>, pace: Pace, run: &mut Run<'_>) -> Result<f64, Error> {
    run.during(Phase::Coalitions, |run| {
        let quotient = run.aggregate(board)?;
        let (coarse, saved) = climb(&quotient, pace, run)?;
        board.adopt(coarse);
        board.debug_assert_in_step();
        Ok(saved)
    })
}

/// Plays a quotient from singletons, and the levels above it. Also returns the bits saved.
pub(super) fn climb<'a>(
    quotient: &'a Csr,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<(Board<&'a Csr>, f64), Error> {
    let mut coarse = Board::singletons(quotient, run.rules);
    let mut saved = move_everyone(&mut coarse, pace, run)?;
    if is_worth_aggregating(saved, pace) {
        let above = merge(&mut coarse, pace, run)?;
        saved += above + correct(&mut coarse, above, pace, run)?;
    }
    Ok((coarse, saved))
}

pub(super) fn is_worth_aggregating(saved: f64, pace: Pace) -> bool {
    saved > SWEEPS_PER_AGGREGATION * pace.least_saving()
}

/// Lets players correct what they were carried into, if the levels `above` saved much.
pub(super) fn correct(
    board: &mut Board<&Csr>,
    above: f64,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    if above > pace.least_saving() { move_everyone(board, pace, run) } else { Ok(0.0) }
}
