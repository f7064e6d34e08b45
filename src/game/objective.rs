//! What the players maximise: the total worth of their communities, by the entropy or by modularity.

use std::f64::consts::LOG2_E;

use super::tuning::REPULSION_IN_BITS;
use crate::entropy::{Account, Entropy, at_least_zero};
use crate::machine::rough_log2;
use crate::network::{Csr, Player};

/// The function that the game maximises. [`worth`](Self::worth) defines the objective, and the last
/// three methods are bounds that let a player rule out most moves cheaply.
///
/// `link` is always the weight between the player and the community's other members. In the
/// formulas, i is a community's inner weight, v its volume, V the graph's volume and d the player's
/// degree.
pub(crate) trait Objective: Copy + Sync {
    fn worth(self, account: &Account) -> f64;

    fn total_worth(self, accounts: &[Account]) -> f64 {
        accounts.iter().map(|account| self.worth(account)).sum()
    }

    /// The worth of a community that holds only the player.
    #[inline(always)]
    fn alone(self, player: Player) -> f64 {
        self.worth(&Account::of(player))
    }

    /// The cost λ of each unit of weight between foes that share a community. The total worth of a
    /// partition is Σ worth(community) − λ · (the weight between such foes).
    fn repulsion(self) -> f64;

    /// The same objective at `factor` times the resolution.
    fn sharpened(self, factor: f64) -> Self;

    /// An upper bound on the *rate*, which is what one unit of inner weight earns, in any community
    /// that holds a player of this degree. The bound is never negative.
    fn best_rate(self, degree: f64) -> f64;

    /// An upper bound on the worth that the player adds by joining a community of this volume and
    /// inner weight. The bound is tight enough to serve as an estimate.
    fn joining_at_most(self, player: Player, volume: f64, inner: f64, link: f64) -> f64;

    /// A lower bound on the worth that the player adds to its `home`.
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64;
}

/// A community is worth its inner weight times its rate: i · log(V / (ρ · v)), where ρ is the
/// entropy's resolution.
impl Objective for Entropy {
    #[inline(always)]
    fn worth(self, account: &Account) -> f64 {
        Entropy::worth(self, account)
    }

    /// A lone player without loops has no inner weight, so it is worth 0 and needs no logarithm.
    #[inline(always)]
    fn alone(self, player: Player) -> f64 {
        if player.loops > 0.0 { self.worth(&Account::of(player)) } else { 0.0 }
    }

    fn repulsion(self) -> f64 {
        REPULSION_IN_BITS
    }

    fn sharpened(self, factor: f64) -> Self {
        Entropy::sharpened(self, factor)
    }

    #[inline(always)]
    fn best_rate(self, degree: f64) -> f64 {
        at_least_zero(self.rate(rough_log2(degree)))
    }

    /// The inner weight that the player brings earns the rate of the enlarged community. The inner
    /// weight that was there before earns less, because the rate falls by log(1 + d/v). That fall
    /// is at least d / (v + d/2) · log e.
    #[inline(always)]
    fn joining_at_most(self, player: Player, volume: f64, inner: f64, link: f64) -> f64 {
        let Player { degree, loops, .. } = player;
        let fall = LOG2_E * degree / (volume + (degree / 2.0 + f64::MIN_POSITIVE));
        (link + loops) * self.rate(rough_log2(volume + degree)) - inner * fall
    }

    /// Let r be the volume of the other members. The player lowers their rate by log(1 + d/r),
    /// which is at most d/r · log e. Their inner weight is at most r, so they lose at most d · log
    /// e.
    #[inline(always)]
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64 {
        (link + player.loops) * self.rate(home.log_volume) - player.degree * LOG2_E
    }
}

/// A community is worth i − γ · v² / V: its inner weight, less the inner weight that chance would
/// give it times modularity's resolution γ.
///
/// Modularity finds the larger communities that the entropy cuts up. Unlike the entropy at a low
/// resolution, modularity never lets one community swallow all the others before they have had
/// their turn to grow.
#[derive(Clone, Copy)]
pub(crate) struct Modularity {
    /// The factor of v² in a community's worth: γ / V, or (γ − λ · h) / V if there are foes. See
    /// [`Modularity::of`].
    price: f64,
    repulsion: f64,
}

impl Modularity {
    pub(crate) fn new(volume: f64, resolution: f64) -> Self {
        /// This price already keeps all nodes apart, and no worth overflows at it.
        const HIGHEST_PRICE: f64 = 1e250;
        let price = resolution / volume.max(f64::MIN_POSITIVE);
        Self { price: price.min(HIGHEST_PRICE), repulsion: 1.0 }
    }

    /// Modularity at the resolution γ for a graph that may have foes. Let h be the graph's
    /// *hostility*: the weight of the foes divided by the weight of the friends.
    ///
    /// Between any two communities there are about h foes for each friend that chance would put
    /// there. So foes that cost λ each act like a resolution of λ · h, and `price` supplies only
    /// the rest of γ:
    ///
    /// ```text
    /// λ = min(1, γ / h)
    /// price = (γ − λ · h) / V
    /// ```
    ///
    /// For γ = 1 and h ≤ 1, this is the signed modularity of Gómez, Jensen and Arenas (2009), if the foes'
    /// degrees are proportional to the friends'. For γ < h, λ falls with γ, so that even foes merge
    /// in the end.
    pub(crate) fn of(csr: &Csr, resolution: f64) -> Self {
        let hostility = csr.hostility();
        if hostility <= resolution {
            return Self::new(csr.volume(), resolution - hostility);
        }
        Self { price: 0.0, repulsion: resolution / hostility }
    }
}

impl Objective for Modularity {
    #[inline(always)]
    fn worth(self, account: &Account) -> f64 {
        account.inner - self.price * account.volume * account.volume
    }

    fn repulsion(self) -> f64 {
        self.repulsion
    }

    fn sharpened(self, factor: f64) -> Self {
        Self { price: self.price * factor, ..self }
    }

    #[inline(always)]
    fn best_rate(self, _degree: f64) -> f64 {
        1.0
    }

    #[inline(always)]
    fn joining_at_most(self, player: Player, volume: f64, _inner: f64, link: f64) -> f64 {
        link + player.loops - self.price * player.degree * (2.0 * volume + player.degree)
    }

    #[inline(always)]
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64 {
        self.joining_at_most(player, home.volume - player.degree, 0.0, link)
    }
}
