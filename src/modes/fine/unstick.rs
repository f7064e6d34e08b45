//! A way out of the local minimum in which large, sparse communities are broken into fragments.
//!
//! Some fragments straddle the borders of the true communities. Then no merger of two fragments
//! gains, although the true communities have a lower entropy.

use crate::entropy::Entropy;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather_communities;
use crate::game::moving::move_everyone;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::BRISK;
use crate::modes::search::keep_better;
use crate::network::Csr;

/// If chance could explain the communities of `board`, merges them by modularity. If the merged
/// communities have evidence, they become a rival, which replaces `board` if its entropy is lower.
pub(super) fn unstick(
    board: &mut Board<&Csr>,
    entropy: Entropy,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let edges = board.graph().pair_count() as f64;
    if board.evidence(edges).bits() >= 0.0 || board.graph().volume() == 0.0 {
        return Ok(());
    }
    let mut rival = board.clone();
    gather_communities(&mut rival, 1.0, run)?;
    if rival.evidence(edges).bits() > 0.0 {
        move_everyone(&mut rival, Rules::free(entropy), BRISK, run)?;
        keep_better(board, rival, entropy, run)?;
    }
    Ok(())
}
