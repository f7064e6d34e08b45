//! Gathers communities into the larger ones that the entropy cuts up, by the game on modularity.

use super::board::Board;
use super::multilevel::Multilevel;
use super::objective::Modularity;
use super::run::Run;
use super::tuning::STEADY;
use crate::error::Error;
use crate::network::Csr;
use crate::progress::Phase;

/// Gathers the players of `csr`. The board is compact.
pub(super) fn gather<'a>(
    csr: &'a Csr,
    objective: Modularity,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let game = Multilevel { objective, pace: STEADY };
    let (mut board, _) = run.during(Phase::Coalitions, |run| game.climb(csr, run))?;
    board.compact();
    Ok(board)
}

/// Gathers the communities of `board`, at this resolution of modularity.
pub(super) fn gather_communities(
    board: &mut Board<&Csr>,
    resolution: f64,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let quotient = run.aggregate(board)?;
    board.adopt(gather(&quotient, Modularity::new(quotient.volume(), resolution), run)?);
    Ok(())
}
