//! The last moves, which turn a rung into finished communities.
//!
//! A rung is made of whole groups, and a merger may have carried a piece or a node into the wrong
//! community. So the pieces move again if modularity made the rung, and then the nodes move.

use super::chance::beats_chance;
use super::ladder::Ladder;
use super::warm_start::fit_to_rung;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::fragments::{Rejoin, mend_fragments};
use crate::game::limits::start_within;
use crate::game::moving::move_everyone;
use crate::game::objective::Modularity;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::ladder::pace;
use crate::network::{Csr, Label};

/// Makes connected communities at the scale of this `rung`: from those of `start` if they beat
/// chance, and otherwise from the rung's own.
pub(super) fn last_moves<'a>(
    ladder: &'a Ladder,
    rung: usize,
    start: Option<&[Label]>,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let csr = ladder.graph();
    let pace = pace(csr.pair_count());
    let start =
        start.map(|labels| start_within(csr, labels.to_vec(), csr.node_count(), run.max_size));
    let start = start.filter(|start| beats_chance(start, ladder.sample()));
    let mut board = match (start, ladder.rungs()[rung].resolution) {
        (Some(start), _) => fit_to_rung(start, ladder, rung, run)?,
        (None, Resolution::Modularity(gamma)) => {
            let rules = Rules::free(Modularity::of(csr, gamma));
            ladder.move_pieces(rung, run, |pieces, run| {
                move_everyone(pieces, rules, pace, run).map(drop)
            })?
        }
        (None, Resolution::Entropy(_)) => ladder.board(rung, run.max_size),
    };
    let objective = Modularity::of(csr, ladder.rungs()[rung].gamma_for_moves());
    move_everyone(&mut board, Rules::free(objective), pace, run)?;
    mend_fragments(&mut board, objective, Rejoin::ForAGain, run);
    Ok(board)
}
