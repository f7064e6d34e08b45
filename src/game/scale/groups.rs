//! The groups, which are the first rung of a ladder. No higher rung can separate the members of a
//! group, so a group must be *pure*: it must not straddle two true communities.

use super::ladder::move_on_modularity;
use super::sample::Sample;
use super::score::beats_chance;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather_communities;
use crate::game::limits::absorb_small;
use crate::game::run::Run;
use crate::game::search::{climb_with_warm_up, split_all, warm_up};
use crate::game::tuning::ladder::{
    BORDER_GAMMAS, BORDER_ROUNDS_WITH_FOES, LOOSE_MIXING, MOST_NODES_TO_REGROW,
};
use crate::network::{Csr, Label};

/// Returns small groups of players, as labels without gaps. Usually they are the result of the
/// warm-up sweeps.
///
/// In large, sparse communities, the groups of the warm-up are *loose*: most of their edges lead
/// outside, and chance could explain them. Loose groups straddle the communities' borders, and so
/// do the entropy's mergers of them. The borders show once modularity has merged the groups and the
/// players have moved. So the entropy then plays a second game within those borders, and its
/// communities become the groups. A small graph always gets that second game.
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
    Ok(climb_with_warm_up(&csr.within(board.labels()), run)?.into_labels())
}

/// Turns the communities of `board` into groups that meet the guarantees of a result: each group is
/// connected, and has a size of at least `min_size` where that is possible.
pub(super) fn connected_groups(
    mut board: Board<&Csr>,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    split_all(&mut board);
    absorb_small(&mut board, min_size, run)?;
    Ok(board.into_labels())
}
