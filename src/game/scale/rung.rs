//! One partition of a ladder.

use crate::entropy::Account;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::network::{Csr, Label};

/// The γ at which players move once a rung has been chosen: min(`gamma`, 1), where `gamma` is the
/// rung's own, or 1 if the entropy made the rung. Many small communities form at a high γ, but
/// moves at that γ would tear up the large communities.
pub(super) fn gamma_for_moves(gamma: Option<f64>) -> f64 {
    gamma.map_or(1.0, |gamma| gamma.min(1.0))
}

pub(super) struct Rung {
    /// The γ at which modularity made this rung. `None` if the entropy made it.
    pub(super) gamma: Option<f64>,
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
    /// Makes a rung of the communities of `board`, whose players must be the communities of the
    /// rung below. Also returns the quotient, whose players are the new rung's communities.
    pub(super) fn of(
        mut board: Board<&Csr>,
        gamma: Option<f64>,
        run: &mut Run<'_>,
    ) -> Result<(Self, Csr), Error> {
        let quotient = run.aggregate(&mut board)?;
        Ok((Self::of_quotient(&quotient, board.labels().to_vec(), gamma), quotient))
    }

    /// The rung whose communities are the players of `quotient`. `parents` must be the labels by
    /// which `quotient` was contracted.
    pub(super) fn of_quotient(quotient: &Csr, parents: Vec<Label>, gamma: Option<f64>) -> Self {
        let foes = quotient
            .foes()
            .into_iter()
            .flat_map(|foes| foes.nodes().map(|node| foes.player(node).loops));
        let (accounts, foes_inside) = (Account::of_each_player(quotient), foes.collect());
        Self { gamma, accounts, foes_inside, parents, lifetimes: Vec::new() }
    }
}
