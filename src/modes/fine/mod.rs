//! The fine mode: the `search` on the entropy. To settle a partition, players move until none can
//! gain.

mod levels;
mod settle;
mod unstick;

use super::search::{Goal, ROUNDS_PER_EFFORT, improve};
use crate::entropy::Entropy;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::Pace;
use crate::game::multilevel::Multilevel;
use crate::game::run::Run;
use crate::game::tuning::{self, BRISK, MOST_SWEEPS_FROM_A_START};
use crate::network::{Csr, Label};
pub(super) use levels::levels;
use settle::{Settling, settle_within};
use unstick::unstick;

impl Goal for Entropy {
    fn first_pass<'a>(self, csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
        let mut board = climb_and_settle(csr, self, run)?;
        unstick(&mut board, self, run)?;
        Ok(board)
    }

    /// Changes the start no more than it must. One that is already settled stays as it is.
    fn resume<'a>(
        self,
        mut board: Board<&'a Csr>,
        run: &mut Run<'_>,
    ) -> Result<Board<&'a Csr>, Error> {
        match settle_within(&mut board, self, MOST_SWEEPS_FROM_A_START, run)? {
            Settling::NoOneMoved => {}
            Settling::Finished => {
                // A draft only estimates its gains, so it could end at a higher entropy than the start.
                let game = Multilevel { objective: self, pace: Pace { may_draft: false, ..BRISK } };
                let gain;
                (board, gain) = game.merge(board.graph(), board.into_labels(), run)?;
                if gain > 0.0 {
                    self.settle(&mut board, run)?;
                }
            }
            Settling::Unfinished => {
                let afresh = climb_and_settle(board.graph(), self, run)?;
                if afresh.is_better_than(&board, self) {
                    return Ok(afresh);
                }
                self.settle(&mut board, run)?;
            }
        }
        Ok(board)
    }

    fn settle(self, board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error> {
        settle_within(board, self, usize::MAX, run).map(drop)
    }
}

/// The multi-level game on the entropy, from singletons and with a warm-up, and then settling.
fn climb_and_settle<'a>(
    csr: &'a Csr,
    entropy: Entropy,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let (pace, factors) = tuning::first_pass(csr.pair_count());
    let mut board =
        Multilevel { objective: entropy, pace }.climb_with_warm_up(csr, factors, run)?;
    entropy.settle(&mut board, run)?;
    Ok(board)
}

/// Plays only the warm-up sweeps from singletons. Returns the small, pure groups that they form, as
/// labels without gaps.
pub(super) fn warm_up(csr: &Csr, run: &mut Run<'_>) -> Result<Vec<Label>, Error> {
    let (pace, factors) = tuning::first_pass(csr.pair_count());
    Ok(Multilevel { objective: run.entropy, pace }.first_moves(csr, factors, run)?.0)
}

/// A quick search on the quotient `coalitions`, for a caller that will move the single nodes
/// afterwards. It does not settle its first pass, and plays no free rounds. `whole` is the network
/// before contraction, whose size sets the pace.
pub(super) fn sketch<'a>(
    coalitions: &'a Csr,
    whole: &Csr,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let pace = tuning::first_pass(whole.pair_count()).0;
    let (mut board, _) = Multilevel { objective: run.entropy, pace }.climb(coalitions, run)?;
    improve(&mut board, ROUNDS_PER_EFFORT * effort as usize, run.entropy, run)?;
    Ok(board)
}
