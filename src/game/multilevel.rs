//! The multi-level game: move, aggregate, recurse and refine.

use super::board::Board;
use super::moving::{Pace, draft, everyone, move_everyone, move_locally, sweep};
use super::objective::Objective;
use super::rules::Rules;
use super::run::Run;
use super::tuning::WORTH_ANOTHER_STEP;
use crate::error::Error;
use crate::network::{Csr, Label, close_gaps, label_count};
use crate::progress::Phase;

/// The `f64` that a method returns is what it has added to the total worth.
#[derive(Clone, Copy)]
pub(super) struct Multilevel<O> {
    pub(super) objective: O,
    pub(super) pace: Pace,
}

impl<O: Objective> Multilevel<O> {
    /// Plays one level from singletons, then the levels above it, and then lets its players correct what
    /// their coalitions have carried them into.
    pub(super) fn climb<'a>(
        self,
        csr: &'a Csr,
        run: &mut Run<'_>,
    ) -> Result<(Board<&'a Csr>, f64), Error> {
        let least_gain = self.pace.least_gain * csr.volume();
        let (labels, gain) = self.first_moves(csr, &[], run)?;
        if gain <= WORTH_ANOTHER_STEP * least_gain || label_count(&labels) == labels.len() {
            return Ok((Board::new(csr, labels, run.max_size), gain));
        }
        let (mut board, mut above) = self.merge(csr, labels, run)?;
        if above > least_gain {
            above += move_everyone(&mut board, Rules::free(self.objective), self.pace, run)?;
        }
        Ok((board, gain + above))
    }

    /// Contracts each community to one player, and climbs from there. `labels` must have no gaps.
    pub(super) fn merge<'a>(
        self,
        csr: &'a Csr,
        labels: Vec<Label>,
        run: &mut Run<'_>,
    ) -> Result<(Board<&'a Csr>, f64), Error> {
        run.during(Phase::Coalitions, |run| {
            let quotient = run.quotient(csr, &labels, label_count(&labels))?;
            let (coarse, gain) = self.climb(&quotient, run)?;
            Ok((coarse.expand(csr, labels), gain))
        })
    }

    /// Moves single players from singletons, and returns their labels without gaps. There is one sweep
    /// at each multiple of the resolution in `warm_up`, or local moving if those gain nothing.
    pub(super) fn first_moves(
        self,
        csr: &Csr,
        warm_up: &[f64],
        run: &mut Run<'_>,
    ) -> Result<(Vec<Label>, f64), Error> {
        if let Some((mut labels, gain)) = draft(csr, self.objective, warm_up, self.pace, run)? {
            close_gaps(&mut labels, csr.node_count());
            return Ok((labels, gain));
        }
        let (mut board, mut gain) = (Board::singletons(csr, run.max_size), 0.0);
        let pace = Pace { order: self.pace.order.for_singletons(), ..self.pace };
        let players = everyone(csr);
        for &factor in warm_up {
            let rules = Rules::free(self.objective.sharpened(factor));
            gain += sweep(&mut board, &players, rules, pace.order, None, run)?.gain;
        }
        if gain == 0.0 {
            gain = move_locally(&mut board, players, Rules::free(self.objective), pace, run)?;
        }
        Ok((board.into_labels(), gain))
    }

    /// The whole game but for the last correction, which is left to the caller.
    pub(super) fn grow<'a>(
        self,
        csr: &'a Csr,
        warm_up: &[f64],
        run: &mut Run<'_>,
    ) -> Result<Board<&'a Csr>, Error> {
        let (labels, _) = self.first_moves(csr, warm_up, run)?;
        Ok(self.merge(csr, labels, run)?.0)
    }
}
