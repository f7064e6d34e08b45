//! The weights on which a scale is chosen.

use std::borrow::Cow;

use crate::game::tuning::rule::{FLOOR_REMOVED, HEAVIEST};
use crate::network::Csr;

/// Caps the outliers among some weights, and removes most of their common floor.
///
/// Without the cap, one very heavy edge could be most of the volume. And a floor that nearly all
/// weights share, as similarities often do, would be most of every cut.
#[derive(Clone, Copy)]
pub(crate) struct Contrast {
    pub(crate) floor: f64,
    pub(crate) cap: f64,
}

impl Contrast {
    /// The contrast that leaves every weight as it is.
    pub(crate) const NONE: Self = Self { floor: 0.0, cap: f64::INFINITY };

    /// Finds the cap and the floor for a graph with this many `nodes` and `links`, where each link
    /// is counted from both ends. `weights` holds the weights of the links, or a sample of them.
    ///
    /// The floor is the weight that two thirds of all pairs reach. A pair without a link weighs 0, so only a
    /// nearly complete graph has a floor.
    pub(crate) fn of(mut weights: Vec<f64>, nodes: usize, links: usize) -> Self {
        let Some(last) = weights.len().checked_sub(1) else { return Self::NONE };
        let mut ranked = |rank: usize| *weights.select_nth_unstable_by(rank, f64::total_cmp).1;
        // The heaviest link is listed at both its ends. Skipping those two entries lets it be capped even in a
        // graph of under a hundred links.
        let cap = HEAVIEST * ranked(last.saturating_sub(last / 100 + 2));
        let density = links as f64 / (nodes as f64 * (nodes as f64 - 1.0));
        let share_below_floor = (density - 2.0 / 3.0) / density;
        if share_below_floor <= 0.0 {
            return Self { floor: 0.0, cap };
        }
        Self { floor: ranked((share_below_floor * last as f64) as usize), cap }
    }

    /// What a weight counts for in the game.
    #[inline]
    pub(crate) fn apply(self, weight: f64) -> f64 {
        weight.min(self.cap) - FLOOR_REMOVED * weight.min(self.floor)
    }
}

/// Returns the graph on which a ladder is built: `csr` without direction or loops, and with its
/// [`Contrast`] applied to the weights.
///
/// The links between foes get the same cap as the links between friends. Otherwise a few very heavy
/// foes would make the whole graph look hostile.
pub(super) fn reweigh_for_ladder(csr: Cow<'_, Csr>) -> Cow<'_, Csr> {
    let is_plain = csr.are_links_even() && csr.foes().is_none();
    let weights = if is_plain { Vec::new() } else { csr.sample_weights() };
    let contrast @ Contrast { floor, cap } =
        Contrast::of(weights, csr.node_count(), csr.link_count());
    let has_outlier = |csr: &Csr| cap < f64::INFINITY && csr.has_link_above(cap);
    if floor == 0.0
        && !has_outlier(&csr)
        && !csr.foes().is_some_and(has_outlier)
        && csr.is_undirected()
    {
        return csr;
    }
    let foes = csr.foes().map(|foes| foes.clone().reweighed(|weight| weight.min(cap)));
    Cow::Owned(csr.into_owned().reweighed(|weight| contrast.apply(weight)).with_foes(foes))
}
