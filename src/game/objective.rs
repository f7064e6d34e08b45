//! What the players maximise: the total worth of their communities, by the entropy or by modularity.

use std::f64::consts::LOG2_E;

use super::tuning::REPULSION_IN_BITS;
use crate::entropy::{Account, Entropy, at_least_zero};
use crate::machine::rough_log2;
use crate::network::{Csr, Player};

/// [`worth`](Self::worth) defines an objective. The bounds let a turn rule out most moves cheaply,
/// and in each of them `link` is the weight between the player and the community's other members.
pub(crate) trait Objective: Copy + Sync {
    fn worth(self, account: &Account) -> f64;

    /// The worth of a community that holds only the player.
    #[inline(always)]
    fn alone(self, player: Player) -> f64 {
        self.worth(&Account::of(player))
    }

    /// What each unit of weight between foes inside a community costs. The total worth is that of the
    /// communities, less that cost.
    fn repulsion(self) -> f64;

    /// The same objective at `factor` times the resolution.
    fn sharpened(self, factor: f64) -> Self;

    /// The most that a unit of inner weight earns in any community that holds a player of this
    /// degree, and at least 0.
    fn best_rate(self, degree: f64) -> f64;

    /// At least what the player adds by joining a community of this volume and inner weight. It is
    /// close enough to serve as an estimate.
    fn joining_at_most(self, player: Player, volume: f64, inner: f64, link: f64) -> f64;

    /// At most what the player adds to the worth of its `home`.
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64;
}

/// A community is worth its inner weight times its rate: i · log(V / (ρ · v)).
impl Objective for Entropy {
    #[inline(always)]
    fn worth(self, account: &Account) -> f64 {
        Entropy::worth(self, account)
    }

    /// Without loops there is no inner weight, which spares the logarithm.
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

    /// The new inner weight earns the new rate. The rate of the old inner weight falls by
    /// log(1 + d/v), which is at least d / (v + d/2) · log e.
    #[inline(always)]
    fn joining_at_most(self, player: Player, volume: f64, inner: f64, link: f64) -> f64 {
        let Player { degree, loops, .. } = player;
        let fall = LOG2_E * degree / (volume + (degree / 2.0 + f64::MIN_POSITIVE));
        (link + loops) * self.rate(rough_log2(volume + degree)) - inner * fall
    }

    /// The other members' inner weight is at most their volume r, and its rate falls by
    /// log(1 + d/r), which is at most d/r · log e.
    #[inline(always)]
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64 {
        (link + player.loops) * self.rate(home.log_volume) - player.degree * LOG2_E
    }
}

/// A community is worth its inner weight, less γ times what chance would put there: i − γ · v² / V.
///
/// This sees the larger communities that the entropy cuts up. Unlike the entropy at a low resolution,
/// it never lets one community swallow all the others before they have had their turn to grow.
#[derive(Clone, Copy)]
pub(crate) struct Modularity {
    /// γ / V, without foes.
    price: f64,
    repulsion: f64,
}

impl Modularity {
    pub(crate) fn new(volume: f64, resolution: f64) -> Self {
        Self { price: resolution / volume.max(f64::MIN_POSITIVE), repulsion: 1.0 }
    }

    /// For a graph that may have foes, whose weight is h times that of the friends.
    ///
    /// Between any two communities there are about h foes for each friend that chance would put there. So foes
    /// of the repulsion λ act as a resolution of λ · h, and the price of volume makes up only the rest of γ.
    /// Down to γ = h, this is the signed modularity of Gómez, Jensen and Arenas (2009) for foes whose degrees
    /// follow those of the friends. Below that λ falls with γ, so that even foes merge in the end.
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
