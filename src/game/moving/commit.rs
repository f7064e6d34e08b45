//! Makes the moves that players chose, one after the other, each only if it still gains.

use std::ops::Range;

use crate::entropy::{Transfer, in_bits};
use crate::game::board::{Board, Move};
use crate::network::{Csr, Label, Node};

/// Far more than a batch changes, and few enough to stay in the cache.
const STAMPS: usize = 1 << 17;
/// Less than this share of a link is the rounding of what was taken from it.
const RESIDUE: f64 = 1e-13;

/// A best response to the board as it stood when the batch began.
#[derive(Clone, Copy)]
pub(super) struct Proposal {
    pub(super) node: Node,
    pub(super) transfer: Transfer,
}

/// What one sweep or several did.
#[derive(Default)]
pub(in crate::game) struct Outcome {
    pub(in crate::game) moves: Vec<Move>,
    /// In bits.
    pub(in crate::game) saved: f64,
    /// The players that were not content in their turns, in no order.
    pub(in crate::game) discontent: Vec<Node>,
}

impl Outcome {
    /// Makes the transfer if it gains, and says whether it did.
    #[inline(always)]
    pub(super) fn commit(&mut self, board: &mut Board<&Csr>, proposal: Proposal) -> bool {
        let Proposal { node, transfer } = proposal;
        let Some(gain) = board.commit(node, transfer) else { return false };
        self.moves.push(Move { node, from: transfer.from });
        self.saved += in_bits(gain, board.graph().volume());
        true
    }

    pub(super) fn add(&mut self, mut later: Self) {
        self.moves.append(&mut later.moves);
        self.saved += later.saved;
        self.discontent.append(&mut later.discontent);
    }
}

/// Commits proposals that were made at the same time, each corrected for those before it.
pub(super) struct BatchCommit {
    /// The communities that this batch has changed hold its stamp, and by chance so do a few others.
    stamps: Box<[u8; STAMPS]>,
    stamp: u8,
    /// The nodes from the batch's first to its last, and their labels when it began.
    span: Range<usize>,
    labels_before: Vec<Label>,
}

impl BatchCommit {
    pub(super) fn new() -> Self {
        Self { stamps: Box::new([0; STAMPS]), stamp: 0, span: 0..0, labels_before: Vec::new() }
    }

    /// Takes the next proposals of `batch`.
    pub(super) fn commit(
        &mut self,
        board: &mut Board<&Csr>,
        batch: &[Node],
        proposals: &[Proposal],
        outcome: &mut Outcome,
    ) {
        if proposals.is_empty() {
            return;
        }
        let span = batch[0].index()..batch[batch.len() - 1].index() + 1;
        if span != self.span {
            board.labels()[span.clone()].clone_into(&mut self.labels_before);
            (self.span, self.stamp) = (span, self.stamp % u8::MAX + 1);
        }
        for Proposal { transfer, .. } in proposals {
            board.ledger().prefetch(transfer.from);
            board.ledger().prefetch(transfer.to);
        }
        for &Proposal { node, mut transfer } in proposals {
            if self.may_have_changed(transfer.from) | self.may_have_changed(transfer.to) {
                self.refresh(board, node, &mut transfer);
            }
            let is_still_linked = transfer.link_to > 0.0 || transfer.to == Label::NONE;
            if is_still_linked && outcome.commit(board, Proposal { node, transfer }) {
                self.stamps[transfer.from.index() % STAMPS] = self.stamp;
                self.stamps[board.labels()[node].index() % STAMPS] = self.stamp;
            }
        }
    }

    #[inline(always)]
    fn may_have_changed(&self, label: Label) -> bool {
        self.stamps[label.index() % STAMPS] == self.stamp
    }

    /// Corrects a transfer's links for the neighbours that have moved since it was chosen. The
    /// others' labels are not read, because they would have to come from another core's cache.
    #[inline(always)]
    fn refresh(&self, board: &Board<&Csr>, node: Node, transfer: &mut Transfer) {
        board.graph().links(node).for_each(|neighbour, weight| {
            let place = neighbour.index().wrapping_sub(self.span.start);
            let Some(&before) = self.labels_before.get(place) else { return };
            let Transfer { from, to, link_from, link_to } = transfer;
            for (label, link) in [(*from, link_from), (*to, link_to)] {
                let change =
                    i32::from(board.labels()[neighbour] == label) - i32::from(before == label);
                let corrected = *link + weight * f64::from(change);
                *link = if corrected > RESIDUE * *link { corrected } else { 0.0 };
            }
        });
    }
}
