//! Brings one level up to date.

use super::board_of;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::absorb;
use crate::game::moving::move_everyone;
use crate::game::multilevel::Multilevel;
use crate::game::objective::Modularity;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::game::tuning::STEADY;
use crate::game::tuning::update::{CLEAR_GAIN, TOPIC_SHARE};
use crate::network::{Csr, Label, any_in_each, intersect, relabel};

/// One level, as a game whose players are units or the communities of a lower level.
pub(super) struct Level<'a> {
    /// The players, with only the links inside the communities of the level above, if that is
    /// settled already.
    pub(super) csr: &'a Csr,
    /// Each player's earlier community, within one community of the level above. An *orphan* has
    /// [`Label::NONE`].
    pub(super) earlier: &'a [Label],
    pub(super) is_above_main: bool,
    pub(super) objective: Modularity,
    pub(super) min_size: usize,
    /// Whether a community below `min_size` stays so, as long as it does not change.
    pub(super) keeps_small_ones: bool,
}

impl<'a> Level<'a> {
    /// Lets the orphans join the earlier communities, or form new ones.
    pub(super) fn place_orphans(&self, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
        let mut board = board_of(self.csr, self.earlier, run.max_size);
        if !self.earlier.contains(&Label::NONE) {
            return Ok(board);
        }
        let mut communities = run.aggregate(&mut board)?;
        let is_old = any_member(&board, |player| self.earlier[player] != Label::NONE);
        let merged = merge_unless_both(&mut communities, &is_old, self.objective, run)?;
        let mut labels = board.into_labels();
        relabel(&mut labels, &merged);
        Ok(Board::new(self.csr, labels, run.max_size))
    }

    /// Lets players move for a clear gain, but only between communities with a member that
    /// `is_disturbed`. Those change anyway, so the moves cost the caller nothing. Marks the players that move.
    pub(super) fn move_among_the_disturbed(
        &self,
        board: &mut Board<&'a Csr>,
        is_disturbed: &[bool],
        has_changed: &mut [bool],
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        board.compact();
        let is_open = any_member(board, |player| is_disturbed[player]);
        let open = self.csr.among(|player| is_open[board.labels()[player]]);
        let mut moved = Board::new(&open, board.labels().to_vec(), run.max_size);
        let rules = Rules::new(self.objective, Strategies::StayOrTransfer);
        move_everyone(&mut moved, Rules { inertia: CLEAR_GAIN, ..rules }, STEADY, run)?;
        for player in self.csr.nodes() {
            has_changed[player] |= moved.labels()[player] != board.labels()[player];
        }
        *board = Board::new(self.csr, moved.into_labels(), run.max_size);
        Ok(())
    }

    /// Splits what is not connected, and merges what is too slight to stand alone. Returns each
    /// player's community.
    pub(super) fn finish(
        &self,
        mut board: Board<&'a Csr>,
        has_changed: &[bool],
        run: &mut Run<'_>,
    ) -> Result<Vec<Label>, Error> {
        split_all(&mut board);
        absorb(&mut board, |board| self.too_slight(board, has_changed), self.objective, run)?;
        Ok(board.into_labels())
    }

    /// Marks the communities that must join a neighbour if they can.
    fn too_slight(&self, board: &Board<&Csr>, has_changed: &[bool]) -> Vec<bool> {
        let is_old = any_member(board, |player| self.earlier[player] != Label::NONE);
        let has_changed = any_member(board, |player| has_changed[player]);
        let is_too_slight = |label: Label| {
            let account = board.ledger()[label];
            let is_small = board.ledger().load(label).is_below(self.min_size);
            if !has_changed[label] {
                return is_small && !self.keeps_small_ones;
            }
            let is_topic = account.inner > TOPIC_SHARE * account.volume;
            let may_be_new = is_topic && !self.is_above_main;
            is_small || account.load.nodes == 1 || !is_old[label] && !may_be_new
        };
        Label::all(board.label_bound()).map(is_too_slight).collect()
    }
}

/// The earlier communities, cut along the borders of today's `parents`. An orphan stays one.
pub(super) fn within_parents(earlier: &[Label], parents: &[Label]) -> Vec<Label> {
    let known: Vec<Label> =
        earlier.iter().map(|&home| if home == Label::NONE { Label(0) } else { home }).collect();
    let mut parts = intersect(parents, &known);
    for (part, &home) in parts.iter_mut().zip(earlier) {
        if home == Label::NONE {
            *part = Label::NONE;
        }
    }
    parts
}

/// Plays the multi-level game, in which no two players that are `fixed` may come together. Returns
/// each player's community, without gaps.
pub(super) fn merge_unless_both(
    csr: &mut Csr,
    is_fixed: &[bool],
    objective: Modularity,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    for player in csr.nodes().filter(|&player| is_fixed[player]) {
        csr.pin(player);
    }
    Ok(Multilevel { objective, pace: STEADY }.climb(csr, run)?.0.into_labels())
}

/// For each community of `board`, whether any of its members passes the `test`.
fn any_member(board: &Board<&Csr>, test: impl Fn(usize) -> bool) -> Vec<bool> {
    any_in_each(board.labels(), board.label_bound(), test)
}
