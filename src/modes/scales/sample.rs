//! How much a graph can tell about any partition of it.

use crate::entropy::{Account, Evidence};
use crate::machine::log2;
use crate::network::{Csr, Label, Load};

/// The bits that the communities in `labels` save in a description of the whole graph. Their
/// `accounts` must be measured [`in_links`], and may stand in any order.
pub(super) fn evidence(csr: &Csr, labels: &[Label], accounts: &[Account]) -> f64 {
    let of_friends = Evidence::of(accounts, csr.link_count() as f64, csr.pair_count() as f64);
    let of_foes = FoeSample::of(csr).map(|foes| foes.saving(accounts, csr.foes_inside(labels)));
    of_friends.bits() + of_foes.unwrap_or(0.0)
}

/// The `accounts` of one component, scaled so that its volume equals its number of `links`. So a
/// component with heavy weights does not drown the others.
pub(super) fn in_links(accounts: &[Account], links: usize) -> impl Iterator<Item = Account> {
    let volume: f64 = accounts.iter().map(|account| account.volume).sum();
    let scaled = move |weight: f64| weight / volume * links as f64;
    accounts.iter().map(move |it| Account::new(scaled(it.volume), scaled(it.inner), it.load))
}

/// The account [`in_links`] of a component that stays whole. `None` for an isolated node, which
/// plays no part in the evidence.
pub(super) fn whole_account(load: Load, links: usize) -> Option<Account> {
    (links > 0).then(|| Account::new(links as f64, links as f64, load))
}

/// A graph as a sample of edges that were drawn one by one.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    volume: f64,
    /// The effective number of edges: how many independent edges of equal weight would tell as much
    /// as this graph does.
    edges: f64,
    foes: Option<FoeSample>,
}

impl Sample {
    pub(super) fn of(csr: &Csr) -> Self {
        Self { volume: csr.volume(), edges: csr.effective_edge_count(), foes: FoeSample::of(csr) }
    }

    /// The evidence for the communities with these `accounts`. `foes_inside` is the weight between
    /// foes that share a community.
    pub(super) fn evidence(self, accounts: &[Account], foes_inside: f64) -> Evidence {
        let mut evidence = Evidence::of(accounts, self.volume, self.edges);
        evidence.saving += self.foes.map_or(0.0, |foes| foes.saving(accounts, foes_inside));
        evidence
    }
}

/// The edges between foes as a sample, like [`Sample`] for the edges between friends.
#[derive(Clone, Copy)]
struct FoeSample {
    volume: f64,
    edges: f64,
}

impl FoeSample {
    fn of(csr: &Csr) -> Option<Self> {
        let foes = csr.foes()?;
        // With few foes among few nodes, the effective number of edges can exceed the true number.
        // But each pair of foes is only one observation.
        let edges = foes.effective_edge_count().min(foes.pair_count() as f64);
        Some(Self { volume: foes.volume(), edges })
    }

    /// The bits that the communities save in a description of the foes, by holding fewer foes than
    /// chance would put inside. Each edge saves the Kullback–Leibler divergence between the
    /// observed share of foes inside communities and the share that chance would give.
    fn saving(self, accounts: &[Account], foes_inside: f64) -> f64 {
        let volume: f64 = accounts.iter().map(|account| account.volume).sum();
        let shares = accounts.iter().map(|account| account.volume / volume);
        let by_chance: f64 = shares.map(|share| share * share).sum();
        let inside = foes_inside / self.volume;
        let bits = |share: f64, expected: f64| share * (log2(share) - log2(expected));
        if inside < by_chance && by_chance < 1.0 {
            self.edges * (bits(inside, by_chance) + bits(1.0 - inside, 1.0 - by_chance))
        } else {
            0.0
        }
    }
}
