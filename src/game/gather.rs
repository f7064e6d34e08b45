//! The game on modularity, which recovers large communities that the entropy has cut up.

use super::board::Board;
use super::moving::move_everyone;
use super::multilevel::Multilevel;
use super::objective::Modularity;
use super::rules::Rules;
use super::run::Run;
use super::tuning::STEADY;
use crate::error::Error;
use crate::network::Csr;
use crate::progress::Phase;

/// Local moving on modularity at the resolution `gamma`.
pub(crate) fn move_on_modularity(
    board: &mut Board<&Csr>,
    gamma: f64,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let rules = Rules::free(Modularity::of(board.graph(), gamma));
    move_everyone(board, rules, STEADY, run).map(drop)
}

/// Merges whole communities of `board`, to maximise modularity at this `resolution`.
pub(crate) fn gather_communities(
    board: &mut Board<&Csr>,
    resolution: f64,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let quotient = run.aggregate(board)?;
    let game = Multilevel { objective: Modularity::of(&quotient, resolution), pace: STEADY };
    let (mut gathered, _) = run.during(Phase::Coalitions, |run| game.climb(&quotient, run))?;
    gathered.compact();
    board.adopt(gathered);
    Ok(())
}
