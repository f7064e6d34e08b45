//! The first rung of a ladder. No higher rung can part what it holds together, so it must be pure.

use super::ladder::move_on_modularity;
use super::sample::Sample;
use super::score::beats_chance;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather_communities;
use crate::game::limits::absorb_small;
use crate::game::run::Run;
use crate::game::search::{grow, split_all, warm_up};
use crate::game::tuning::ladder::{
    BORDER_GAMMAS, BORDER_ROUNDS_WITH_FOES, LOOSE_MIXING, MOST_NODES_TO_REGROW,
};
use crate::network::{Csr, Label};

/// Small groups of players, as labels without gaps.
///
/// In large, sparse communities the groups of the warm-up are *loose*: they lose most of their edges, and
/// chance could explain them. Such groups, and the entropy's mergers of them, also form across the
/// communities' borders. Those borders show once the groups are gathered and the players have moved, so the
/// entropy plays again within them. A small graph always gets that second game.
pub(super) fn pure_groups(
    csr: &Csr,
    sample: Sample,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    let mut board = Board::new(csr, warm_up(csr, run)?, run.max_size);
    let are_loose = || board.evidence(0.0).mixing > LOOSE_MIXING && !beats_chance(&board, sample);
    if csr.node_count() > MOST_NODES_TO_REGROW && !are_loose() {
        return Ok(board.into_labels());
    }
    let rounds = if csr.foes().is_some() { BORDER_ROUNDS_WITH_FOES } else { 1 };
    for gamma in BORDER_GAMMAS.repeat(rounds) {
        gather_communities(&mut board, gamma, run)?;
        move_on_modularity(&mut board, gamma, run)?;
    }
    Ok(grow(&csr.within(board.labels()), run)?.into_labels())
}

/// The communities of `board` as groups that keep the promises of a result: each is connected, and has
/// `min_size` nodes if it can.
pub(super) fn connected_groups(
    mut board: Board<&Csr>,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    split_all(&mut board);
    absorb_small(&mut board, min_size, run)?;
    Ok(board.into_labels())
}
