//! The multi-level game: move, aggregate, recurse and refine.
//!
//! This is Louvain's scheme in the paper's words. A *player* is a node of the graph at hand. On a
//! quotient graph it stands for a whole community of the level below, and is called a *coalition*.
//! A [`Board`] holds the players' communities and each community's totals. To *refine* is only to
//! move the players once more on the way back down; it is not Leiden's refinement.

use super::board::Board;
use super::moving::{Pace, draft, everyone, move_everyone, move_locally, sweep};
use super::objective::Objective;
use super::rules::Rules;
use super::run::Run;
use super::tuning::GAIN_FOR_ANOTHER_STEP;
use crate::error::Error;
use crate::network::{Csr, Label, close_gaps, label_count};
use crate::progress::Phase;

/// Louvain's scheme for one objective.
///
/// Where a method returns an `f64`, that is by how much its moves have improved the objective. On a
/// large graph the first sweeps are a [`draft()`], which works on estimates, and then so is the figure.
#[derive(Clone, Copy)]
pub(crate) struct Multilevel<O> {
    pub(crate) objective: O,
    pub(crate) pace: Pace,
}

impl<O: Objective> Multilevel<O> {
    /// Plays the whole multi-level game. The players move from singletons, and their communities
    /// are aggregated and play recursively. Then the players move once more, since a coalition may
    /// have carried some of them into the wrong community. A step is skipped if the step before it
    /// gained too little.
    pub(crate) fn climb<'a>(
        self,
        csr: &'a Csr,
        run: &mut Run<'_>,
    ) -> Result<(Board<&'a Csr>, f64), Error> {
        // The pace's tolerance is for each unit of volume.
        let least_gain = self.pace.least_gain * csr.volume();
        let (labels, gain) = self.first_moves(csr, &[], run)?;
        if gain <= GAIN_FOR_ANOTHER_STEP * least_gain || label_count(&labels) == labels.len() {
            return Ok((Board::new(csr, labels, run.max_size), gain));
        }
        let (mut board, mut above) = self.merge(csr, labels, run)?;
        if above > least_gain {
            above += move_everyone(&mut board, Rules::free(self.objective), self.pace, run)?;
        }
        Ok((board, gain + above))
    }

    /// Contracts each community of `labels` to one player, calls [`climb`](Self::climb) on that
    /// quotient, and returns the result as communities of `csr`. `labels` must have no gaps.
    pub(crate) fn merge<'a>(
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

    /// Starts with every player alone, moves single players, and returns their labels without gaps.
    ///
    /// For each factor in `warm_up`, there is one sweep at that factor times the resolution. These
    /// sweeps keep the first communities small, so that none swallows another before either has
    /// formed, and they leave the rest to the levels above. Only if they gain nothing, or `warm_up`
    /// is empty, do the players move at the resolution itself.
    pub(crate) fn first_moves(
        self,
        csr: &Csr,
        warm_up: &[f64],
        run: &mut Run<'_>,
    ) -> Result<(Vec<Label>, f64), Error> {
        if let Some((mut labels, gain)) = draft(csr, self.objective, warm_up, self.pace, run)? {
            close_gaps(&mut labels, csr.node_count());
            return Ok((labels, gain));
        }
        let mut board = Board::singletons(csr, run.max_size);
        let mut gain = 0.0;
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

    /// Like [`climb`](Self::climb), but begins with the `warm_up` sweeps, always aggregates, and
    /// leaves the last local moving of the players of `csr` to the caller.
    pub(crate) fn climb_with_warm_up<'a>(
        self,
        csr: &'a Csr,
        warm_up: &[f64],
        run: &mut Run<'_>,
    ) -> Result<Board<&'a Csr>, Error> {
        let (labels, _) = self.first_moves(csr, warm_up, run)?;
        Ok(self.merge(csr, labels, run)?.0)
    }
}
