//! The accounts of all communities, kept up to date move by move.

use std::ops::Index;

use super::account::Account;
use crate::network::{Csr, Label, Load, Node, Player};

/// A gain counts only above this share of the two communities' volume, so that ties, whose gain is
/// rounding noise, cannot go round in circles.
const NOISE: f64 = 1e-11;

/// A move that a player proposes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Transfer {
    pub(crate) node: Node,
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
    max_size: u64,
    accounts: Vec<Account>,
    /// Each community's size. Empty if each player's size is its number of nodes.
    sizes: Vec<u64>,
    /// Empty communities, to be used again.
    vacant: Vec<Label>,
}

impl Ledger {
    pub(crate) fn new(accounts: Vec<Account>, max_size: u64) -> Self {
        Self { max_size, accounts, sizes: Vec::new(), vacant: Vec::new() }
    }

    /// The same accounts, for players with these `labels` and `loads`. The loads may be empty, as in a [`Csr`].
    pub(crate) fn for_players(self, labels: &[Label], loads: &[Load]) -> Self {
        let mut sizes = Vec::new();
        if loads.iter().any(|load| load.size != u64::from(load.nodes)) {
            sizes.resize(self.accounts.len(), 0);
            for (&label, load) in labels.iter().zip(loads) {
                sizes[label] += load.size;
            }
        }
        Self { sizes, ..self }
    }

    /// What counts against a community's limits. [`Label::NONE`] stands for an empty community.
    #[inline(always)]
    pub(crate) fn load(&self, label: Label) -> Load {
        let headcount = self.account_or_empty(label).load;
        self.sizes.get(label.index()).map_or(headcount.as_load(), |&size| headcount.with_size(size))
    }

    /// Books the size of a player that has moved.
    #[inline(always)]
    pub(crate) fn move_size(&mut self, from: Label, to: Label, size: impl FnOnce() -> u64) {
        if !self.sizes.is_empty() {
            let size = size();
            self.sizes.resize(self.accounts.len(), 0);
            self.sizes[from] -= size;
            self.sizes[to] += size;
        }
    }

    /// Includes empty ones.
    pub(crate) fn accounts(&self) -> &[Account] {
        &self.accounts
    }

    pub(crate) fn into_accounts(self) -> Vec<Account> {
        self.accounts
    }

    /// How many communities have members.
    pub(crate) fn len(&self) -> usize {
        self.accounts.iter().filter(|account| !account.is_empty()).count()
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
        self.sizes =
            order.iter().map_while(|label| self.sizes.get(label.index()).copied()).collect();
        self.vacant.clear();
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

    /// What a transfer would make of the accounts that it leaves and joins.
    #[inline(always)]
    pub(crate) fn after(&self, player: Player, transfer: Transfer) -> [Account; 2] {
        let from = &self.accounts[transfer.from];
        let to = self.account_or_empty(transfer.to);
        [from.without(player, transfer.link_from), to.with(player, transfer.link_to)]
    }

    /// The sizes that go with the accounts [`after`](Self::after) a transfer.
    #[inline(always)]
    pub(crate) fn sizes_after(
        &self,
        player: Player,
        transfer: Transfer,
        after: &[Account; 2],
    ) -> [u64; 2] {
        if self.sizes.is_empty() {
            return after.each_ref().map(|account| account.load.nodes.into());
        }
        [
            self.sizes[transfer.from] - player.load.size,
            self.load(transfer.to).size + player.load.size,
        ]
    }

    /// Enters the accounts [`after`](Self::after) a transfer, and returns the player's new community.
    #[inline(always)]
    pub(crate) fn book(&mut self, transfer: Transfer, [left, joined]: [Account; 2]) -> Label {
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
    let inner_links = csr.map_nodes(|node| csr.links(node).weight_into(labels, labels[node]));
    let mut accounts = vec![Account::default(); count];
    for (node, link) in csr.nodes().zip(inner_links) {
        accounts[labels[node]].enrol(csr.player(node), link);
    }
    for account in accounts.iter_mut() {
        *account = account.balanced();
    }
    accounts
}
