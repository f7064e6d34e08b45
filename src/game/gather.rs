//! Merges communities by the multi-level game on modularity. That recovers large communities which
//! the entropy has cut up.

use super::board::Board;
use super::multilevel::Multilevel;
use super::objective::Modularity;
use super::run::Run;
use super::tuning::STEADY;
use crate::error::Error;
use crate::network::Csr;
use crate::progress::Phase;

/// Merges whole communities of `board`, to maximise modularity at this `resolution`.
pub(super) fn gather_communities(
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
