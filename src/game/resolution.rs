//! An objective that is chosen at run time. Each rung of a ladder has one, since either the entropy
//! or modularity may have made it.

use super::objective::{Modularity, Objective};
use crate::entropy::{Account, Entropy};
use crate::network::{Csr, Player};

/// One of the two objectives and its resolution, not yet tied to the volume of a graph.
#[derive(Clone, Copy)]
pub(crate) enum Resolution {
    /// The entropy at the resolution ρ.
    Entropy(f64),
    /// Modularity at the resolution γ.
    Modularity(f64),
}

impl Resolution {
    /// The same objective at `factor` times the resolution.
    pub(crate) fn sharpened(self, factor: f64) -> Self {
        match self {
            Self::Entropy(rho) => Self::Entropy(rho * factor),
            Self::Modularity(gamma) => Self::Modularity(gamma * factor),
        }
    }

    /// The objective for `csr`, which may have foes.
    pub(crate) fn on(self, csr: &Csr) -> AnyObjective {
        match self {
            Self::Entropy(_) => self.objective(csr.volume()),
            Self::Modularity(gamma) => AnyObjective::Modularity(Modularity::of(csr, gamma)),
        }
    }

    /// The objective for a graph of this volume that has no foes.
    pub(crate) fn objective(self, volume: f64) -> AnyObjective {
        match self {
            Self::Entropy(rho) => AnyObjective::Entropy(Entropy::new(volume, rho)),
            Self::Modularity(gamma) => AnyObjective::Modularity(Modularity::new(volume, gamma)),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum AnyObjective {
    Entropy(Entropy),
    Modularity(Modularity),
}

/// Calls a method of whichever objective `$any` holds.
macro_rules! delegate {
    ($any:ident.$method:ident($($argument:ident),*)) => {
        match $any {
            Self::Entropy(objective) => objective.$method($($argument),*),
            Self::Modularity(objective) => objective.$method($($argument),*),
        }
    };
}

impl Objective for AnyObjective {
    #[inline(always)]
    fn worth(self, account: &Account) -> f64 {
        delegate!(self.worth(account))
    }

    #[inline(always)]
    fn alone(self, player: Player) -> f64 {
        delegate!(self.alone(player))
    }

    fn repulsion(self) -> f64 {
        delegate!(self.repulsion())
    }

    fn sharpened(self, factor: f64) -> Self {
        match self {
            Self::Entropy(objective) => Self::Entropy(objective.sharpened(factor)),
            Self::Modularity(objective) => Self::Modularity(objective.sharpened(factor)),
        }
    }

    #[inline(always)]
    fn best_rate(self, degree: f64) -> f64 {
        delegate!(self.best_rate(degree))
    }

    #[inline(always)]
    fn joining_at_most(self, player: Player, volume: f64, inner: f64, link: f64) -> f64 {
        delegate!(self.joining_at_most(player, volume, inner, link))
    }

    #[inline(always)]
    fn staying_at_least(self, player: Player, home: &Account, link: f64) -> f64 {
        delegate!(self.staying_at_least(player, home, link))
    }
}
