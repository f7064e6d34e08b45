//! From the rung that auto's rule chose to communities that are more than chance would give.

use super::chance::is_more_than_chance;
use super::ladder::Ladder;
use super::last_moves::last_moves;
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
