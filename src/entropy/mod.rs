//! The entropy, and the sums that give any move's gain in constant time.
//!
//! The two-dimensional structural entropy of a partition is H = H1 − Σ F(C), where
//!
//! - H1 = Σ d/V · log(V / d) over the nodes' degrees d does not depend on the partition, and
//! - F(C) = i/V · log(V / v) for a community of volume v whose inner arcs weigh i.
//!
//! Here V · F is a community's *worth*, and a move *gains* what it adds to the total worth.

mod account;
mod evidence;
mod ledger;

pub(crate) use account::{Account, Entropy, at_least_zero};
pub(crate) use evidence::Evidence;
pub(crate) use ledger::{Ledger, Transfer, accounts};

use crate::machine::log2;
use crate::network::Csr;

/// The one-dimensional entropy H1, in bits.
pub(crate) fn one_dimensional(csr: &Csr) -> f64 {
    let log_volume = log2(csr.volume());
    let degrees = csr.nodes().map(|node| csr.player(node).degree);
    in_bits(degrees.map(|degree| degree * (log_volume - log2(degree))).sum(), csr.volume())
}

/// Σ F over `accounts`, in bits: how far they bring the entropy below H1.
pub(crate) fn saving(accounts: &[Account], volume: f64) -> f64 {
    let entropy = Entropy::new(volume, 1.0);
    in_bits(accounts.iter().map(|account| entropy.worth(account)).sum(), volume)
}

/// The logarithm of the communities' *typical size*: the geometric mean, over the nodes, of the
/// number of nodes in the node's community.
pub(crate) fn log_typical_size(accounts: &[Account]) -> f64 {
    let mut nodes = 0.0;
    let mut log_sizes = 0.0;
    for account in accounts {
        let size = f64::from(account.load.nodes);
        nodes += size;
        log_sizes += size * log2(size);
    }
    log_sizes / f64::max(nodes, 1.0)
}

/// A worth or a gain as entropy, in a graph of this volume.
pub(crate) fn in_bits(worth: f64, volume: f64) -> f64 {
    if volume > 0.0 { worth / volume } else { 0.0 }
}
