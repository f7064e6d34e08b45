//! The formula that ranks the rungs of a ladder, and the test against chance.

use super::rung::Rung;
use super::sample::Sample;
use crate::entropy::{Account, Evidence};
use crate::game::board::Board;
use crate::game::tuning::rule::{DOUBT, LIFETIME_POWER};
use crate::machine::{log_factorial, log2};
use crate::network::Csr;

/// The figures from which a rung's score is computed.
pub(super) struct Merit {
    /// (The weight between friends inside communities − the weight between foes inside
    /// communities) / the weight between all friends.
    pub(super) coverage: f64,
    /// The mean over the nodes of their community's lifetime.
    pub(super) lifetime: f64,
    /// The bits that the communities save in a description of the edges.
    saving: f64,
    /// The bits that it takes to specify the partition: see [`cost_of_choosing`].
    cost: f64,
    /// The mean number of bits that it takes to name a node's community. Cutting every community in
    /// half adds one bit.
    pub(super) fineness: f64,
}

impl Merit {
    pub(super) fn of(Rung { accounts, foes_inside, lifetimes, .. }: &Rung, sample: Sample) -> Self {
        let foes_inside: f64 = foes_inside.iter().sum();
        let (evidence, nodes) =
            (sample.evidence(accounts, foes_inside), sizes(accounts).sum::<f64>().max(1.0));
        let friends_inside: f64 = accounts.iter().map(|account| account.inner).sum();
        Self {
            coverage: (friends_inside - foes_inside) / sample.volume,
            lifetime: sizes(accounts)
                .zip(lifetimes)
                .map(|(size, octaves)| size * octaves)
                .sum::<f64>()
                / nodes,
            saving: evidence.saving,
            cost: cost_of_choosing(accounts),
            fineness: evidence.names / nodes,
        }
    }

    /// The logarithm of the score that [`ranking`] goes by.
    pub(super) fn log_score(&self, highest_saving: f64) -> f64 {
        let log = |factor: f64| log2(factor.max(f64::MIN_POSITIVE));
        log(self.coverage) + LIFETIME_POWER * log(self.lifetime) + self.log_brevity(highest_saving)
    }

    /// The logarithm of the *brevity*, which is the last factor of the score in [`ranking`].
    pub(super) fn log_brevity(&self, highest_saving: f64) -> f64 {
        (self.saving - self.cost) / highest_saving
    }
}

/// Returns the indices of `merits`, from the highest score down. The score is
///
/// ```text
/// coverage · ∛lifetime · 2^((saving − cost) / the highest saving of any rung)
/// ```
///
/// Coverage favours coarse rungs. The last factor favours the rung that gives the shortest
/// description of the graph. Where both factors change slowly from rung to rung, as in a mesh, the
/// lifetime decides.
pub(super) fn ranking(merits: &[Merit]) -> Vec<usize> {
    let highest_saving = highest_saving(merits);
    let log_score = |place: usize| merits[place].log_score(highest_saving);
    let mut places: Vec<usize> = (0..merits.len()).collect();
    places.sort_by(|&a, &b| log_score(b).total_cmp(&log_score(a)));
    places
}

/// The highest saving of any rung. The result is always above 0, so that the score can divide by
/// it.
pub(super) fn highest_saving(merits: &[Merit]) -> f64 {
    merits.iter().map(|merit| merit.saving).fold(f64::MIN_POSITIVE, f64::max)
}

/// Whether the communities save clearly more bits than the best partition with the same community
/// sizes would save in a random graph of the same degrees and weights.
///
/// A given partition of a random graph saves s bits with a probability of about 2⁻ˢ. So the best of
/// 2ᶜ partitions saves about c bits at most, and c is the [`cost_of_choosing`].
pub(super) fn beats_chance(board: &Board<&Csr>, sample: Sample) -> bool {
    let foes_inside = board.graph().foes_inside(board.labels());
    let Evidence { saving, mixing, .. } = sample.evidence(board.ledger().accounts(), foes_inside);
    let cost = cost_of_choosing(board.ledger().accounts());
    board.ledger().len() > 1 && saving > (1.0 + DOUBT * mixing) * cost
}

/// The logarithm of the number of partitions into communities of these sizes, taken as
/// log(n! / (k! · Π size!)) for n nodes in k communities. The k! is there because the order of the
/// communities does not matter.
fn cost_of_choosing(accounts: &[Account]) -> f64 {
    let orders = sizes(accounts).map(log_factorial).sum::<f64>()
        + log_factorial(sizes(accounts).count() as f64);
    log_factorial(sizes(accounts).sum()) - orders
}

fn sizes(accounts: &[Account]) -> impl Iterator<Item = f64> {
    accounts
        .iter()
        .filter(|account| !account.is_empty())
        .map(|account| f64::from(account.load.nodes))
}
