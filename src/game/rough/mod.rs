//! An optimisation: the first sweeps of a large graph, with estimated gains.
//!
//! Those sweeps make most of the moves, and promise nothing: whatever they form is summed afresh in
//! its quotient, and exact sweeps follow. So they can do without exact sums, and without a second look
//! at each move.
//!
//! The nodes are cut into *lanes*. In each round, every lane plays a stretch of its nodes one by one.
//! It sees its own moves at once, and those of other lanes when the round is over.

mod long_rows;
mod player;
mod table;
mod turn;

use crossbeam_utils::CachePadded;
use fixedbitset::FixedBitSet;

use super::run::Run;
use crate::entropy::{Objective, in_bits};
use crate::error::Error;
use crate::machine::in_lockstep;
use crate::network::{Csr, Label, renumber};
use table::Table;
use turn::Turns;

/// In links. Below this, exact sweeps are as fast.
const LEAST_WORK: usize = 1 << 19;
/// As many threads can share a round. More lanes would know less of each other.
const LANES: usize = 16;
/// Fewer would make staler choices, and more would have the threads meet more often.
const ROUNDS: usize = 256;
/// An eighth of a sweep, so that a cancellation is soon seen.
const ROUNDS_PER_CHECKPOINT: usize = 32;

/// A game from singletons.
pub(super) struct RoughGame<'a> {
    csr: &'a Csr,
    table: Table,
    /// The bounds of each lane's stretches, lane after lane.
    cuts: Vec<usize>,
}

impl<'a> RoughGame<'a> {
    /// `None` where the graph is small, or has limits to keep.
    pub(super) fn new(csr: &'a Csr, run: &Run<'_>) -> Option<Self> {
        (csr.sweep_work() >= LEAST_WORK && csr.load().fits(run.rules.max_size)).then(|| Self {
            csr,
            table: Table::singletons(csr),
            cuts: csr.even_cuts(LANES * ROUNDS),
        })
    }

    /// One turn for everyone. Returns about how many bits that saved.
    pub(super) fn sweep(&mut self, objective: Objective, run: &mut Run<'_>) -> Result<f64, Error> {
        let Self { csr, table, cuts } = self;
        let turns = Turns::new(csr, objective);
        let mut workers = vec![CachePadded::new(turns); run.tallies.len()];
        let lanes: Vec<&[usize]> = cuts.windows(ROUNDS + 1).step_by(ROUNDS).collect();
        let mut gain = 0.0;
        for rounds in
            std::array::from_fn::<_, ROUNDS, _>(|round| round).chunks(ROUNDS_PER_CHECKPOINT)
        {
            run.monitor.checkpoint()?;
            in_lockstep(
                table,
                &mut workers,
                rounds,
                |table, turns, &round, share, moves| {
                    for cuts in share.of(&lanes) {
                        let view = table.view(cuts[0]..cuts[ROUNDS]);
                        turns.play(csr, view, cuts[round]..cuts[round + 1], moves);
                    }
                },
                |table, _, moves| {
                    table.publish(moves);
                    run.monitor.count_moves(moves.len());
                    gain = moves.iter().fold(gain, |sum, made| sum + f64::from(made.gain));
                },
            );
        }
        run.monitor.end_rough_sweep()?;
        Ok(in_bits(gain, csr.volume()))
    }

    pub(super) fn community_count(&self) -> usize {
        let mut is_used = FixedBitSet::with_capacity(self.csr.node_count());
        self.table.labels().for_each(|label| is_used.insert(label.index()));
        is_used.count_ones(..)
    }

    /// The labels, numbered by first member, and their count.
    pub(super) fn finish(self) -> (Vec<Label>, usize) {
        let mut labels = self.table.into_labels();
        let count = renumber(&mut labels, self.csr.node_count()).len();
        (labels, count)
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::game::board::Board;
    use crate::game::moving::{Order, Strategies, everyone, sweep};
    use crate::game::trial::generate::larger;
    use crate::game::trial::{csr, singletons};

    #[test]
    fn rough_sweeps_save_what_exact_ones_do_and_know_it() {
        for graph in [larger(), larger().directed().weighted(|edge| 0.1 + (edge % 7) as f64)] {
            let csr = csr(&graph);
            let (mut board, mut run) = singletons(&csr);
            let mut rough = RoughGame::new(&csr, &run).unwrap();
            let (mut estimate, mut exact, players) = (0.0, 0.0, everyone(&board));
            for _ in 0..3 {
                estimate += rough.sweep(run.rules.objective, &mut run).unwrap();
                exact += sweep(&mut board, &players, Strategies::All, Order::Ascending, &mut run)
                    .unwrap()
                    .saved;
            }
            let (count, at_first) =
                (rough.community_count(), singletons(&csr).0.ledger().saving(csr.volume()));
            let found = Board::new(&csr, rough.finish().0, run.rules);
            let saved = found.ledger().saving(csr.volume()) - at_first;
            assert_relative_eq!(saved, estimate, max_relative = 0.03);
            assert!(
                saved > 0.97 * exact && count == found.ledger().len(),
                "{saved} against {exact}"
            );
        }
    }
}
