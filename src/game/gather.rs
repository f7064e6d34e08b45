//! Gathers communities into the larger ones that the entropy cuts up, by the game on modularity.

use super::board::Board;
use super::multilevel::Multilevel;
use super::objective::Modularity;
use super::run::Run;
use super::tuning::STEADY;
use crate::error::Error;
use crate::network::Csr;
use crate::progress::Phase;

/// Gathers the communities of `board`, at this resolution of modularity.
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
