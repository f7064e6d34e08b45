//! One partition of a ladder.

use crate::entropy::Account;
use crate::game::resolution::Resolution;
use crate::network::{Csr, Label};

#[derive(Clone)]
pub(super) struct Rung {
    /// The objective that made this rung.
    pub(super) resolution: Resolution,
    pub(super) accounts: Vec<Account>,
    /// The weight of the arcs between foes inside each community. Empty if the graph has no foes.
    pub(super) foes_inside: Vec<f64>,
    /// For each community of the rung below, the community of this rung that contains it. On the
    /// first rung, this is each player's community.
    pub(super) parents: Vec<Label>,
    /// Each community's lifetime, in octaves. Empty until the ladder is finished.
    pub(super) lifetimes: Vec<f64>,
}

impl Rung {
    /// The rung whose communities are the players of `quotient`. `parents` must be the labels by
    /// which `quotient` was contracted.
    pub(super) fn of(quotient: &Csr, parents: Vec<Label>, resolution: Resolution) -> Self {
        let mut foes_inside = Vec::new();
        if let Some(foes) = quotient.foes() {
            foes_inside.extend(foes.nodes().map(|node| foes.player(node).loops));
        }
        let accounts = Account::of_each_player(quotient);
        Self { resolution, accounts, foes_inside, parents, lifetimes: Vec::new() }
    }

    /// The γ at which players move once this rung has been chosen: the rung's own, but at most 1.
    /// Many small communities form at a high γ, but moves at that γ would tear up the large ones.
    pub(super) fn gamma_for_moves(&self) -> f64 {
        match self.resolution {
            Resolution::Entropy(_) => 1.0,
            Resolution::Modularity(gamma) => gamma.min(1.0),
        }
    }
}
