//! The best responses of many players to one board.
//!
//! Many turns begin before any ends, so that their candidates' accounts load from memory meanwhile.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::best_response::{Strategies, Turn};
use super::commit::Proposal;
use crate::entropy::Ledger;
use crate::game::board::{Board, Position};
use crate::machine::grow;
use crate::network::{Csr, Node, Sum, Tally};

/// Enough for the first accounts to arrive from memory before they are weighed.
const MOST_LISTED: usize = 256;
/// A home's account takes about this many turns to arrive.
const HOME_LOOKAHEAD: usize = 4;

/// One thread's part in a sweep.
pub(super) struct Proposer<'a> {
    tally: &'a mut Tally,
    strategies: Strategies,
    /// Those that have begun, each with its range of `candidates`.
    turns: Vec<(Turn, Range<usize>)>,
    /// The first `listed` belong to `turns`. The rest is room to write blindly.
    candidates: Vec<Sum>,
    listed: usize,
    /// The players that were not content.
    pub(super) discontent: Vec<Node>,
}

impl<'a> Proposer<'a> {
    pub(super) fn new(tally: &'a mut Tally, strategies: Strategies) -> Self {
        let (turns, candidates, discontent) = Default::default();
        Self { tally, strategies, turns, candidates, listed: 0, discontent }
    }

    pub(super) fn propose(
        &mut self,
        board: &Board<&Csr>,
        players: &[Node],
        proposals: &mut Vec<Proposal>,
    ) {
        let (Some(first), Some(last)) = (players.first(), players.last()) else { return };
        let csr = *board.graph();
        // The processor foresees the reads of consecutive rows by itself.
        let are_scattered = last.index() - first.index() >= players.len();
        let are_labels_far = csr.gains_by_prefetching_labels();
        for (index, &node) in players.iter().enumerate() {
            let queue = &players[index..];
            if are_scattered {
                csr.prefetch_rows(queue);
            }
            if are_labels_far {
                csr.prefetch_labels(queue, board.labels());
            }
            if let Some(&soon) = queue.get(HOME_LOOKAHEAD) {
                board.ledger().prefetch(board.labels()[soon]);
            }
            self.begin_turn(board.position(node));
            if self.turns.len() + self.listed > MOST_LISTED || queue.len() == 1 {
                self.end_turns(board.ledger(), proposals);
            }
        }
    }

    #[inline(always)]
    fn begin_turn(&mut self, at: Position<'_>) {
        let Some((turn, test)) = Turn::begin(at, self.strategies, self.tally) else { return };
        let first = self.listed;
        grow(&mut self.candidates, first + self.tally.sifted());
        let (candidates, mut listed) = (&mut self.candidates[..], first);
        for sum in self.tally.sum_sifted(at.ledger.accounts().len()) {
            let is_candidate = test.passes(sum.weight);
            at.ledger.prefetch(select_unpredictable(is_candidate, sum.label, turn.home));
            candidates[listed] = sum;
            listed += usize::from(is_candidate);
        }
        self.listed = listed;
        if listed > first || test.passes(0.0) {
            self.turns.push((turn, first..listed));
        }
    }

    #[inline(always)]
    fn end_turns(&mut self, ledger: &Ledger, proposals: &mut Vec<Proposal>) {
        for (turn, listed) in &self.turns {
            let candidates = self.candidates[listed.clone()].iter().copied();
            if let Some(transfer) = turn.choose(candidates, ledger, self.strategies) {
                proposals.push(Proposal { node: turn.node, transfer });
            }
        }
        self.discontent.extend(self.turns.iter().map(|(turn, _)| turn.node));
        self.turns.clear();
        self.listed = 0;
    }
}
