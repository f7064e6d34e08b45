//! From a chosen rung to finished communities, with a second attempt where the first one fails.

use super::chance::is_more_than_chance;
use super::ladder::Ladder;
use super::last_moves::last_moves;
use crate::entropy::log_typical_size;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::network::{Csr, Label};

/// A rung, and its communities after the last moves.
pub(super) type Attempt<'l> = (usize, Board<&'l Csr>);

/// Returns the `chosen` rung if its communities beat chance. If they do not, they may be pieces that
/// chance has cut out of a few true communities. So the coarser rung with the most evidence is tried
/// next. `None` if that fails too, and the component stays whole.
pub(super) fn beyond_chance<'l>(
    ladder: &'l Ladder,
    chosen: usize,
    start: Option<&[Label]>,
    run: &mut Run<'_>,
) -> Result<Option<Attempt<'l>>, Error> {
    let mut attempt = |rung: usize| {
        let board = last_moves(ladder, rung, start, run)?;
        Ok(is_more_than_chance(&board, ladder.sample(), run.max_size).then_some((rung, board)))
    };
    if let Some(found) = attempt(chosen)? {
        return Ok(Some(found));
    }
    let is_divided = |&rung: &usize| ladder.figures()[rung].communities > 1;
    match ladder.best_attested((chosen + 1..ladder.rungs().len()).filter(is_divided)) {
        Some(rung) => attempt(rung),
        None => Ok(None),
    }
}

/// Returns the communities of the `chosen` rung, which is the nearest to `log_size`. If they straddle
/// true ones, the last moves can merge them up to a coarser scale. So the next finer rung takes its
/// place, if that one ends at the chosen scale and nearer to the size.
pub(super) fn at_scale<'l>(
    ladder: &'l Ladder,
    chosen: usize,
    log_size: f64,
    start: Option<&[Label]>,
    run: &mut Run<'_>,
) -> Result<Board<&'l Csr>, Error> {
    let board = last_moves(ladder, chosen, start, run)?;
    let reached = log_typical_size(board.ledger().accounts());
    if chosen == 0 || ladder.nearest(reached) <= chosen {
        return Ok(board);
    }
    let finer = last_moves(ladder, chosen - 1, start, run)?;
    let finer_reached = log_typical_size(finer.ledger().accounts());
    let is_nearer = (finer_reached - log_size).abs() < (reached - log_size).abs();
    if is_nearer && ladder.nearest(finer_reached) == chosen { Ok(finer) } else { Ok(board) }
}
