//! What a player x gains by each strategy: the paper's Δ_L, Δ_O and Δ_T.
//!
//! A community C is worth F(C) = i · log(V / v). Here V is the graph's volume, v is C's volume, and
//! i is C's inner weight: its volume less its cut. When the total worth rises by Δ, the entropy
//! falls by Δ / V bits. Another [`Objective`] only changes F.

use super::objective::Objective;
use crate::entropy::Account;
use crate::network::Player;

/// In every method, `link` is the weight between the player and the community's other members.
#[derive(Clone, Copy)]
pub(crate) struct Gains<O> {
    pub(crate) objective: O,
    pub(crate) player: Player,
}

impl<O: Objective> Gains<O> {
    /// Δ_L(x, A) = F(A \ x) + F({x}) − F(A): the player leaves its home to be alone.
    #[inline(always)]
    pub(crate) fn leave(self, home: &Account, link: f64) -> f64 {
        self.alone() - self.staying(home, link)
    }

    /// Δ_O(x, B) = −Δ_L(x, B ∪ x): the player, being alone, joins another community.
    #[inline(always)]
    pub(crate) fn overlap(self, other: &Account, link: f64) -> f64 {
        self.joining(other, link) - self.alone()
    }

    /// Δ_T(x, A → B) = Δ_L(x, A) + Δ_O(x, B): the player moves from A to B. F({x}) cancels, which
    /// leaves the difference of [`joining`](Self::joining) and [`staying`](Self::staying).
    #[inline(always)]
    pub(crate) fn transfer(self, staying: f64, joining: f64) -> f64 {
        joining - staying
    }

    /// F(A) − F(A \ x): the worth that the player adds to its home A.
    #[inline(always)]
    pub(crate) fn staying(self, home: &Account, link: f64) -> f64 {
        self.objective.worth(home) - self.objective.worth(&home.without(self.player, link))
    }

    /// F(B ∪ x) − F(B): the worth that the player would add to another community B.
    #[inline(always)]
    pub(crate) fn joining(self, other: &Account, link: f64) -> f64 {
        self.objective.worth(&other.with(self.player, link)) - self.objective.worth(other)
    }

    /// F({x}): the worth of a community that holds only the player.
    #[inline(always)]
    pub(crate) fn alone(self) -> f64 {
        self.objective.alone(self.player)
    }
}
