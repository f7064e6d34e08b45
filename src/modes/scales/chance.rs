//! Whether communities are more than chance would give.

use super::sample::Sample;
use crate::entropy::{Account, Evidence};
use crate::game::board::Board;
use crate::game::tuning::rule::DOUBT;
use crate::machine::log_factorial;
use crate::network::Csr;

/// Whether the communities of a connected graph are a better answer than leaving it whole. They are
/// too if the whole would be above `max_size`, or would unite two pinned groups.
pub(super) fn is_more_than_chance(board: &Board<&Csr>, sample: Sample, max_size: u64) -> bool {
    !board.graph().load().fits(max_size) || beats_chance(board, sample) || separates_foes(board)
}

pub(super) fn beats_chance(board: &Board<&Csr>, sample: Sample) -> bool {
    let foes_inside = board.graph().foes_inside(board.labels());
    board.ledger().len() > 1
        && Support::of(board.ledger().accounts(), foes_inside, sample).beats_chance()
}

/// What a partition saves in a description of the graph, and what it costs, in bits.
#[derive(Clone, Copy)]
pub(super) struct Support {
    saving: f64,
    cost: f64,
    mixing: f64,
}

impl Support {
    /// `foes_inside` is the weight between foes that share a community.
    pub(super) fn of(accounts: &[Account], foes_inside: f64, sample: Sample) -> Self {
        let Evidence { saving, mixing, .. } = sample.evidence(accounts, foes_inside);
        Self { saving, cost: cost_of_choosing(accounts), mixing }
    }

    /// The bits that the communities save, less the bits that it takes to specify them. Auto's rule
    /// compares the evidence for two rungs by this figure.
    pub(super) fn surplus(self) -> f64 {
        self.saving - self.cost
    }

    /// Whether the communities save clearly more bits than the best partition with the same
    /// community sizes would save in a random graph of the same degrees and weights.
    ///
    /// A given partition of a random graph saves s bits with a probability of about 2⁻ˢ. So the best
    /// of 2ᶜ partitions saves about c bits at most, and c is the [`cost_of_choosing`].
    fn beats_chance(self) -> bool {
        self.saving > (1.0 + DOUBT * self.mixing) * self.cost
    }
}

/// Whether the foes between different communities outweigh the friends between them. Such
/// communities are justified by the foes alone, so they are kept even if chance could explain them.
fn separates_foes(board: &Board<&Csr>) -> bool {
    let csr = board.graph();
    let Some(foes) = csr.foes() else { return false };
    let friends_apart: f64 = board.ledger().accounts().iter().map(Account::cut).sum();
    foes.volume() - csr.foes_inside(board.labels()) > friends_apart
}

/// The logarithm of the number of partitions into communities of these sizes, taken as
/// log(n! / (k! · Π size!)) for n nodes in k communities. The k! is there because the order of the
/// communities does not matter.
fn cost_of_choosing(accounts: &[Account]) -> f64 {
    let mut nodes = 0.0;
    let mut communities = 0.0;
    let mut orders_within = 0.0;
    for account in accounts.iter().filter(|account| !account.is_empty()) {
        let size = f64::from(account.load.nodes);
        nodes += size;
        communities += 1.0;
        orders_within += log_factorial(size);
    }
    log_factorial(nodes) - (orders_within + log_factorial(communities))
}
