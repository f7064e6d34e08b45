//! Bounds that spare a turn most accounts and most logarithms, and never change its best response.

use std::f64::consts::LOG2_E;

use crate::entropy::Account;
use crate::game::gains::Gains;

/// A player is *content* if no link of its own could draw it from home, whatever becomes of other
/// communities, and even if home's rate falls by this many bits.
pub(super) const RATE_SLACK: f64 = 0.5;
/// While no more than this share of a volume comes or goes, the rate stays within the slack.
pub(in crate::game) const CHURN_THAT_KEEPS_CONTENT: f64 = 1.0 / 6.0;

/// Judges a community by the player's link to it alone.
#[derive(Clone, Copy)]
pub(super) struct LinkTest {
    best_rate: f64,
    to_outbid: f64,
}

impl LinkTest {
    /// `floor` is at most what the player adds to its home.
    #[inline(always)]
    pub(super) fn new(gains: Gains, link_home: f64, floor: f64) -> Self {
        let (player, best_rate) = (gains.player, gains.best_rate());
        let to_outbid = floor - RATE_SLACK * (link_home + player.loops) - player.loops * best_rate;
        Self { best_rate, to_outbid }
    }

    /// Whether so heavy a link could outbid home, or come within the slack of it.
    #[inline(always)]
    pub(super) fn passes(self, link: f64) -> bool {
        link * self.best_rate > self.to_outbid
    }
}

/// False only if [`Gains::joining`] is at most `value`.
///
/// The new inner weight earns the new rate. The old loses log(1 + d/v) ≥ d / (v + d) · log e.
#[inline(always)]
pub(super) fn joining_may_exceed(gains: Gains, other: &Account, link: f64, value: f64) -> bool {
    let Gains { objective, player } = gains;
    let volume = other.volume + player.degree;
    let earned = (link + player.loops) * objective.highest_rate(volume);
    (earned - value) * volume > other.inner * (player.degree * LOG2_E)
}

/// At most [`Gains::staying`].
///
/// The rest's inner weight, which is at most its volume r, loses log(1 + d/r) ≤ d/r · log e.
#[inline(always)]
pub(super) fn staying_at_least(gains: Gains, home: &Account, link: f64) -> f64 {
    let Gains { objective, player } = gains;
    (link + player.loops) * objective.rate(home.log_volume) - player.degree * LOG2_E
}
