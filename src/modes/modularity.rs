//! The `search` on modularity, at a resolution that the caller gives.

use super::search::{Goal, improve};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::fragments::{Rejoin, mend_fragments};
use crate::game::moving::{Pace, move_everyone};
use crate::game::multilevel::Multilevel;
use crate::game::objective::Modularity;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::modularity::{MOST_GAIN_IF_PURE, rounds_if_impure};
use crate::game::tuning::{self, STEADY};
use crate::network::Csr;

impl Goal for Modularity {
    const MOST_PLAYERS_TO_DISSOLVE: usize = tuning::modularity::MOST_PLAYERS_TO_DISSOLVE;

    fn first_pass<'a>(self, csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
        let (Pace { may_draft, .. }, warm_up) = tuning::first_pass(csr.pair_count());
        let game = Multilevel { objective: self, pace: Pace { may_draft, ..STEADY } };
        let mut board = game.climb_with_warm_up(csr, warm_up, run)?;
        let unsettled = board.worth(self);
        self.settle(&mut board, run)?;

        // If single nodes still had much to gain, the first groups straddled the communities'
        // borders. Their mergers were then poorly informed too, and refinement can redo those.
        let settled = board.worth(self);
        if settled - unsettled > MOST_GAIN_IF_PURE * settled.abs() {
            improve(&mut board, rounds_if_impure(csr.sweep_work()), self, run)?;
        }
        Ok(board)
    }

    /// Single moves cannot split or merge the communities of a start, but a round of refinement can.
    fn resume<'a>(
        self,
        mut board: Board<&'a Csr>,
        run: &mut Run<'_>,
    ) -> Result<Board<&'a Csr>, Error> {
        self.settle(&mut board, run)?;
        improve(&mut board, 1, self, run)?;
        Ok(board)
    }

    fn settle(self, board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error> {
        move_everyone(board, Rules::free(self), STEADY, run)?;
        mend_fragments(board, self, Rejoin::ForAGain, run);
        Ok(())
    }
}
