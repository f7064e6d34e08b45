//! The entropy's communities, of which those of any other scale are made.

use crate::entropy::Entropy;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather_communities;
use crate::game::moving::move_everyone;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::search::sketch;
use crate::game::tuning::BRISK;
use crate::game::tuning::auto::{BORDER_GAMMAS, HIGHEST_RESOLUTION, LOWEST_RESOLUTION};
use crate::network::{Csr, intersect};

/// `edges` is how many the graph counts as in the evidence.
pub(super) fn pieces<'a>(
    csr: &'a Csr,
    edges: f64,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let mut pieces = sketch(csr, effort, run)?;
    let mut evidence = pieces.evidence(edges).bits;
    // Pieces that chance could explain lie across the borders of larger communities. Cut them there.
    for gamma in BORDER_GAMMAS {
        if evidence >= 0.0 {
            break;
        }
        let mut larger = pieces.clone();
        gather_communities(&mut larger, gamma, run)?;
        move_again(&mut larger, run)?;
        evidence = larger.evidence(edges).bits;
        pieces = Board::new(csr, intersect(larger.labels(), pieces.labels()), run.max_size);
    }
    Ok(pieces)
}

/// Lets single players correct what they were carried into, at the resolution at which the game
/// fits the communities' own mixing: ρ = μ / (1 − μ). Returns that resolution.
pub(super) fn move_again(board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<f64, Error> {
    let mixing = board.evidence(0.0).mixing;
    let resolution = (mixing / (1.0 - mixing)).clamp(LOWEST_RESOLUTION, HIGHEST_RESOLUTION);
    move_everyone(
        board,
        Rules::free(Entropy::new(board.graph().volume(), resolution)),
        BRISK,
        run,
    )?;
    Ok(resolution)
}
