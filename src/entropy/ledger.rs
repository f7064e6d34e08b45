//! The accounts of all communities, kept up to date move by move.

use std::ops::Index;

use super::account::{Account, Objective};
use crate::machine::{map_parts, prefetch, ranges};
use crate::network::{Csr, Label, Load, Node, Player};

/// A gain counts only above this share of the two communities' volume, so that ties, whose gain is
/// rounding noise, cannot go round in circles.
const NOISE: f64 = 1e-11;

/// A player's passage from one community to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Transfer {
    pub(crate) from: Label,
    /// [`Label::NONE`] to be alone.
    pub(crate) to: Label,
    /// The weight between the player and the rest of `from`.
    pub(crate) link_from: f64,
    /// The weight between the player and `to`.
    pub(crate) link_to: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    pub(crate) objective: Objective,
    /// A transfer must gain this many times more than rounding noise.
    pub(crate) strictness: f64,
    max_size: u32,
    accounts: Vec<Account>,
    /// Empty communities, to be used again.
    vacant: Vec<Label>,
}

impl Ledger {
    pub(crate) fn new(accounts: Vec<Account>, objective: Objective, max_size: u32) -> Self {
        Self { objective, strictness: 1.0, max_size, accounts, vacant: Vec::new() }
    }

    /// Includes empty ones.
    pub(crate) fn accounts(&self) -> &[Account] {
        &self.accounts
    }

    pub(crate) fn into_accounts(self) -> Vec<Account> {
        self.accounts
    }

    /// How many communities have members. Too few if a move has been undone.
    pub(crate) fn len(&self) -> usize {
        self.accounts.len().saturating_sub(self.vacant.len())
    }

    /// The empty communities. The last is used first.
    #[cfg(feature = "serde")]
    pub(crate) fn vacant(&self) -> &[Label] {
        &self.vacant
    }

    /// Keeps only the communities in `order`, under their positions there.
    pub(crate) fn reorder(&mut self, order: &[Label]) {
        /// Room for one more in so many, so that the first player to leave copies nothing.
        const SPARE: usize = 8;
        let mut accounts = Vec::with_capacity(order.len() + order.len() / SPARE);
        accounts.extend(order.iter().map(|&label| self.accounts[label]));
        self.accounts = accounts;
        self.vacant.clear();
    }

    pub(crate) fn total_worth(&self) -> f64 {
        super::total_worth(&self.accounts, self.objective)
    }

    /// How many bits these communities take off H1, in a graph of this volume.
    pub(crate) fn saving(&self, volume: f64) -> f64 {
        super::saving(&self.accounts, volume)
    }

    /// [`Label::NONE`] stands for an empty community.
    #[inline(always)]
    pub(crate) fn account_or_empty(&self, label: Label) -> Account {
        self.accounts.get(label.index()).copied().unwrap_or_default()
    }

    /// Whether `gain`, made among communities of this volume in all, is more than rounding noise.
    #[inline(always)]
    pub(crate) fn is_real(gain: f64, volume: f64) -> bool {
        gain > NOISE * volume
    }

    /// Whether one community may carry this load.
    #[inline(always)]
    pub(crate) fn allows(&self, load: Load) -> bool {
        load.fits(self.max_size)
    }

    /// Makes the transfer and returns its gain, if that is real and within the limits.
    #[inline(always)]
    pub(crate) fn transfer_if_better(
        &mut self,
        player: Player,
        transfer: Transfer,
    ) -> Option<(Label, f64)> {
        let (left, joined, gain) = self.outcome(player, transfer);
        self.accepts(&left, &joined, gain).then(|| (self.book(transfer, left, joined), gain))
    }

    /// Whether the transfer's gain is real and within the limits.
    pub(crate) fn is_better(&self, player: Player, transfer: Transfer) -> bool {
        let (left, joined, gain) = self.outcome(player, transfer);
        self.accepts(&left, &joined, gain)
    }

    #[inline(always)]
    fn accepts(&self, left: &Account, joined: &Account, gain: f64) -> bool {
        Self::is_real(gain, self.strictness * (left.volume + joined.volume))
            && self.allows(joined.load)
    }

    /// Makes the transfer whatever it costs. Returns the player's new community and the gain.
    pub(crate) fn transfer(&mut self, player: Player, transfer: Transfer) -> (Label, f64) {
        let (left, joined, gain) = self.outcome(player, transfer);
        (self.book(transfer, left, joined), gain)
    }

    #[inline(always)]
    fn outcome(&self, player: Player, transfer: Transfer) -> (Account, Account, f64) {
        let from = &self.accounts[transfer.from];
        let to = self.account_or_empty(transfer.to);
        let (left, joined) =
            (from.without(player, transfer.link_from), to.with(player, transfer.link_to));
        let worth = |account| self.objective.worth(account);
        (left, joined, (worth(&joined) - worth(&to)) - (worth(from) - worth(&left)))
    }

    #[inline(always)]
    fn book(&mut self, transfer: Transfer, left: Account, joined: Account) -> Label {
        let to = if transfer.to == Label::NONE { self.open() } else { transfer.to };
        self.accounts[to] = joined;
        self.set(transfer.from, left);
        to
    }

    /// An empty community, which the caller must fill at once.
    pub(crate) fn open(&mut self) -> Label {
        // An undone move may have filled a vacancy again.
        while let Some(label) = self.vacant.pop() {
            if self.accounts[label].is_empty() {
                return label;
            }
        }
        self.accounts.push(Account::default());
        Label::new(self.accounts.len() - 1)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, label: Label, account: Account) {
        let before = std::mem::replace(&mut self.accounts[label], account);
        if account.is_empty() && !before.is_empty() {
            self.vacant.push(label);
        }
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, label: Label) {
        prefetch(&self.accounts, label.index());
    }
}

impl Index<Label> for Ledger {
    type Output = Account;

    #[inline(always)]
    fn index(&self, label: Label) -> &Account {
        &self.accounts[label]
    }
}

/// The accounts of `count` communities, summed afresh in node order.
pub(crate) fn accounts(csr: &Csr, labels: &[Label], count: usize) -> Vec<Account> {
    let jobs = ranges(csr.node_count(), csr.nodes_per_job());
    let inner_links = map_parts(&mut vec![(); csr.threads()], jobs, |(), nodes| {
        let inner_link = |node| csr.links(node).weight_into(labels, labels[node]);
        nodes.map(Node::new).map(inner_link).collect::<Vec<f64>>()
    });
    let mut accounts = vec![Account::default(); count];
    for (node, link) in csr.nodes().zip(inner_links.into_iter().flatten()) {
        accounts[labels[node]].enrol(csr.player(node), link);
    }
    accounts.iter_mut().for_each(|account| *account = account.balanced());
    accounts
}
