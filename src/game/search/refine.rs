//! Refinement: communities are cut into parts, which then move as coalitions.

use super::aggregate::{grow, merge};
use super::dissolve::dissolve;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{
    Order, Pace, Strategies, everyone, move_everyone, move_locally, next_to_moves, sweep,
};
use crate::game::run::Run;
use crate::network::{Csr, Label, intersect, label_count};

/// Multiples of the resolution for another partition's warm-up: far apart, so that rivals differ.
const OTHER_WARM_UPS: [f64; 6] = [0.25, 0.5, 1.0, 4.0, 16.0, 64.0];
/// A level that keeps more tenths of its players than this does not repay another refinement.
const MOST_TENTHS_KEPT: usize = 9;

/// Local moving, with the dissolving of weak communities in between.
pub(super) fn polish(board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error> {
    move_everyone(board, Pace::Thorough, run)?;
    let moves = dissolve(board, run)?;
    move_locally(board, next_to_moves(board, &moves), Pace::Thorough, run).map(drop)
}

/// Splits each community into well-knit parts, and lets those move.
pub(super) fn regroup<'a>(
    board: &Board<&'a Csr>,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let inside = board.graph().within(board.labels());
    let mut parts = Board::singletons(&inside, run.rules);
    sweep(&mut parts, &everyone(board), Strategies::All, Order::Shuffled, run)?;
    parts.compact();
    move_parts(board, parts.labels().to_vec(), parts.label_bound(), run)
}

/// Grows another partition, and lets the groups move that both agree on.
pub(super) fn cross<'a>(
    board: &Board<&'a Csr>,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let factor = OTHER_WARM_UPS[run.random.below(OTHER_WARM_UPS.len())];
    let mut other = grow(board.graph(), [factor; _], Pace::Thorough, run)?;
    polish(&mut other, run)?;
    let parts = intersect(board.labels(), other.labels());
    let count = label_count(&parts);
    let better = if other.is_better_than(board) { &other } else { board };
    move_parts(better, parts, count, run)
}

/// Lets `count` parts, each within one community, move as coalitions from where they are.
fn move_parts<'a>(
    board: &Board<&'a Csr>,
    parts: Vec<Label>,
    count: usize,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let quotient = run.quotient(board.graph(), &parts, count)?;
    let mut coarse = board.contract(&quotient, &parts);
    polish(&mut coarse, run)?;
    coarse.compact();
    let is_clearly_fewer = |few: usize, many: usize| 10 * few < MOST_TENTHS_KEPT * many;
    if is_clearly_fewer(count, parts.len()) && is_clearly_fewer(coarse.label_bound(), count) {
        coarse = regroup(&coarse, run)?;
    } else {
        merge(&mut coarse, Pace::Thorough, run)?;
    }
    move_everyone(&mut coarse, Pace::Thorough, run)?;
    let refined = coarse.expand(board.graph(), parts);
    refined.debug_assert_in_step();
    Ok(refined)
}
