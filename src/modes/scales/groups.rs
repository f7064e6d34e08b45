//! The groups, which are the first rung of a ladder. No higher rung can separate the members of a
//! group, so a group must be *pure*: it must not straddle two true communities.

use super::chance::beats_chance;
use super::sample::Sample;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::{gather_communities, move_on_modularity};
use crate::game::run::Run;
use crate::game::tuning::ladder::{
    BORDER_GAMMAS, BORDER_ROUNDS_WITH_FOES, LOOSE_CUT, MOST_NODES_TO_REGROW,
};
use crate::modes::fine::warm_up;
use crate::network::{Csr, Label, first_members, label_count};
use crate::progress::Phase;

/// The foot of a ladder.
pub(super) struct Foot {
    /// Each player's group, as labels without gaps.
    pub(super) groups: Vec<Label>,
    /// The network whose players are the groups.
    pub(super) quotient: Csr,
    /// For each group, the large community within which it must first merge, if there are such.
    pub(super) borders: Option<Vec<Label>>,
}

impl Foot {
    pub(super) fn of(csr: &Csr, groups: Vec<Label>, run: &mut Run<'_>) -> Result<Self, Error> {
        let count = label_count(&groups);
        let quotient = run.during(Phase::Coalitions, |run| run.quotient(csr, &groups, count))?;
        Ok(Self { groups, quotient, borders: None })
    }
}

/// Finds small groups of players. Usually they are the result of the warm-up sweeps.
///
/// In large, sparse communities, the groups of the warm-up are *loose*: most of their edges lead
/// outside, and chance could explain them. Loose groups straddle the communities' borders, and so
/// do the entropy's mergers of them. The borders show once modularity has merged the groups and the
/// players have moved. So the warm-up is then played again within those borders. A small graph
/// always gets that second warm-up.
pub(super) fn pure_groups(csr: &Csr, sample: Sample, run: &mut Run<'_>) -> Result<Foot, Error> {
    let groups = warm_up(csr, run)?;
    let foot = Foot::of(csr, groups, run)?;
    if csr.node_count() > MOST_NODES_TO_REGROW && !are_loose(&foot.quotient, sample) {
        return Ok(foot);
    }

    let mut board = Board::singletons(&foot.quotient, run.max_size).expand(csr, foot.groups);
    drop(foot.quotient);
    let rounds = if csr.foes().is_some() { BORDER_ROUNDS_WITH_FOES } else { 1 };
    for gamma in BORDER_GAMMAS.repeat(rounds) {
        gather_communities(&mut board, gamma, run)?;
        move_on_modularity(&mut board, gamma, run)?;
    }
    let foot = Foot::of(csr, warm_up(&csr.within(board.labels()), run)?, run)?;
    let firsts = first_members(&foot.groups, foot.quotient.node_count());
    let borders = firsts.into_iter().map(|first| board.labels()[first]).collect();
    Ok(Foot { borders: Some(borders), ..foot })
}

/// Whether the players of `groups` are loose.
fn are_loose(groups: &Csr, sample: Sample) -> bool {
    let inner: f64 = groups.nodes().map(|group| groups.player(group).loops).sum();
    groups.volume() - inner > LOOSE_CUT * groups.volume()
        && !beats_chance(&Board::singletons(groups, u64::MAX), sample)
}
