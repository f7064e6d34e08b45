//! Refinement: communities are cut into parts, which then move as coalitions.

use super::Goal;
use super::dissolve::dissolve;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::{Order, everyone, move_everyone, move_locally, next_to_moves, sweep};
use crate::game::multilevel::Multilevel;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::{MOST_KEPT, OTHER_WARM_UPS, THOROUGH};
use crate::network::{Csr, Label, intersect, label_count};

/// Moves the players, dissolves weak communities, and then moves the players next to the dissolved
/// communities' members.
pub(super) fn polish(
    board: &mut Board<&Csr>,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let rules = Rules::free(goal);
    move_everyone(board, rules, THOROUGH, run)?;
    let moves = dissolve(board, goal, run)?;
    let neighbours = next_to_moves(board.graph(), board.labels(), &moves);
    move_locally(board, neighbours, rules, THOROUGH, run).map(drop)
}

/// Makes a rival by splitting each community into well-knit parts, which then move as coalitions.
pub(super) fn regroup<'a>(
    board: &Board<&'a Csr>,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let inside = board.graph().within(board.labels());
    let mut parts = Board::singletons(&inside, run.max_size);
    sweep(&mut parts, &everyone(&inside), Rules::free(goal), Order::Shuffled, None, run)?;
    parts.compact();
    move_parts(board, parts.labels().to_vec(), parts.label_bound(), goal, run)
}

/// Makes a rival by growing a second partition from singletons. The sets of players that are
/// together in both partitions then move as coalitions, starting from the better partition.
pub(super) fn cross<'a>(
    board: &Board<&'a Csr>,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let factor = OTHER_WARM_UPS[run.random.below(OTHER_WARM_UPS.len())];
    let game = Multilevel { objective: goal, pace: THOROUGH };
    let mut other = game.climb_with_warm_up(board.graph(), &[factor; 3], run)?;
    polish(&mut other, goal, run)?;
    let parts = intersect(board.labels(), other.labels());
    let count = label_count(&parts);
    let better = if other.is_better_than(board, goal) { &other } else { board };
    move_parts(better, parts, count, goal, run)
}

/// Contracts each of the `count` parts to a coalition, and lets the coalitions move, starting from
/// their communities on `board`. `parts` gives each player's part, and each part must lie within
/// one community.
fn move_parts<'a>(
    board: &Board<&'a Csr>,
    parts: Vec<Label>,
    count: usize,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let quotient = run.quotient(board.graph(), &parts, count)?;
    let mut coarse = board.contract(&quotient, &parts);
    polish(&mut coarse, goal, run)?;
    coarse.compact();
    let is_clearly_fewer = |few: usize, many: usize| (few as f64) < MOST_KEPT * many as f64;
    if is_clearly_fewer(count, parts.len()) && is_clearly_fewer(coarse.label_bound(), count) {
        coarse = regroup(&coarse, goal, run)?;
    } else {
        let game = Multilevel { objective: goal, pace: THOROUGH };
        coarse = game.merge(&quotient, coarse.into_labels(), run)?.0;
    }
    move_everyone(&mut coarse, Rules::free(goal), THOROUGH, run)?;
    Ok(coarse.expand(board.graph(), parts))
}
