//! One community's sums, and what they are worth.

use crate::machine::log2;
use crate::network::{Csr, Headcount, Player};

/// All that the game knows of a community. Two fit a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub(crate) struct Account {
    pub(crate) volume: f64,
    /// The weight of the arcs inside, loops included.
    pub(crate) inner: f64,
    pub(crate) log_volume: f64,
    pub(crate) load: Headcount,
}

impl Account {
    #[inline(always)]
    pub(crate) fn new(volume: f64, inner: f64, load: impl Into<Headcount>) -> Self {
        Self { volume, inner, log_volume: log2(volume), load: load.into() }
    }

    #[inline(always)]
    pub(crate) fn of(player: Player) -> Self {
        Self::new(player.degree, player.loops, player.load)
    }

    /// One account for each player of `csr`, as if each were alone.
    pub(crate) fn of_each_player(csr: &Csr) -> Vec<Self> {
        csr.nodes().map(|node| Self::of(csr.player(node))).collect()
    }

    /// The community after `player` has joined it. `link` is the weight between the two.
    #[inline(always)]
    pub(crate) fn with(&self, player: Player, link: f64) -> Self {
        Self::new(
            self.volume + player.degree,
            self.inner + (link + player.loops),
            self.load + player.load,
        )
    }

    /// The community after `player` has left it. `link` is the weight between it and the rest.
    #[inline(always)]
    pub(crate) fn without(&self, player: Player, link: f64) -> Self {
        let volume = self.volume - player.degree;
        let inner = self.inner - (link + player.loops);
        Self { volume, inner, load: self.load - player.load, ..*self }.balanced()
    }

    /// Adds a member to a fresh sum, which is of no use until [`balanced`](Self::balanced). `link`
    /// is the weight between it and all the other members.
    #[inline(always)]
    pub(crate) fn enrol(&mut self, player: Player, link: f64) {
        self.volume += player.degree;
        // Each link is met from both its ends.
        self.inner += player.loops + link / 2.0;
        self.load = self.load + player.load;
    }

    /// These sums, with their logarithm and with nothing impossible left by rounding.
    #[inline(always)]
    pub(crate) fn balanced(&self) -> Self {
        let volume = if self.is_empty() { 0.0 } else { at_least_zero(self.volume) };
        let inner = at_least_zero(self.inner);
        Self::new(volume, if inner < volume { inner } else { volume }, self.load)
    }

    /// Panics unless these running sums are the `fresh` ones, but for the rounding of sums as large
    /// as `volume`.
    #[track_caller]
    pub(crate) fn assert_agrees_with(&self, fresh: &Self, volume: f64) {
        /// What a billion additions could round away at worst.
        const MOST_DRIFT: f64 = 1e-7;
        let drift = (self.volume - fresh.volume).abs().max((self.inner - fresh.inner).abs());
        assert!(
            self.load == fresh.load && drift <= MOST_DRIFT * volume,
            "{self:?} is not {fresh:?}"
        );
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.load.nodes == 0
    }

    pub(crate) fn cut(&self) -> f64 {
        at_least_zero(self.volume - self.inner)
    }

    pub(crate) fn conductance(&self, total_volume: f64) -> f64 {
        let smaller_side = self.volume.min(total_volume - self.volume);
        if smaller_side > 0.0 { self.cut() / smaller_side } else { 0.0 }
    }
}

/// Cheaper than `f64::max`, which must handle NaN.
#[inline(always)]
pub(crate) fn at_least_zero(x: f64) -> f64 {
    if x > 0.0 { x } else { 0.0 }
}

/// The entropy at a resolution ρ, as the worth of each community: i · log(V / (ρ · v)).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entropy {
    /// log(V / ρ)
    log_scale: f64,
}

impl Entropy {
    pub(crate) fn new(volume: f64, resolution: f64) -> Self {
        Self { log_scale: log2(volume) - log2(resolution) }
    }

    /// The same at `factor` times the resolution.
    pub(crate) fn sharpened(self, factor: f64) -> Self {
        Self { log_scale: self.log_scale - log2(factor) }
    }

    /// What each unit of inner weight earns in a community whose volume has this logarithm.
    #[inline(always)]
    pub(crate) fn rate(self, log_volume: f64) -> f64 {
        self.log_scale - log_volume
    }

    #[inline(always)]
    pub(crate) fn worth(self, account: &Account) -> f64 {
        account.inner * self.rate(account.log_volume)
    }
}
