//! The weights on which a ladder is built.

use std::sync::Arc;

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

    /// Whether this contrast would change how the links of `csr` weigh beside each other.
    fn changes(self, csr: &Csr) -> bool {
        if csr.are_links_even() && csr.foes().is_none() {
            return false;
        }
        let has_outlier = |csr: &Csr| csr.has_link_above(self.cap);
        self.floor > 0.0 || has_outlier(csr) || csr.foes().is_some_and(has_outlier)
    }

    /// What a weight counts for in the game.
    #[inline]
    pub(crate) fn apply(self, weight: f64) -> f64 {
        weight.min(self.cap) - FLOOR_REMOVED * weight.min(self.floor)
    }
}

/// The graph on which a ladder is built.
#[derive(Clone)]
pub(super) struct Reweighed {
    pub(super) csr: Arc<Csr>,
    /// What a weight of 1 in `csr` stands for in the graph that it was made from.
    pub(super) unit: f64,
    /// Whether the links weigh exactly what they did in that graph.
    pub(super) keeps_weights: bool,
}

impl Reweighed {
    /// `csr` without direction or loops, and with its [`Contrast`] applied to the weights.
    ///
    /// The weights get a unit of their own, and lose their last digits. So neither the caller's unit
    /// nor the weights of another component can change how the game's sums are rounded, which would
    /// break its ties in another way. A large graph that needs no other change is spared that copy.
    ///
    /// The links between foes get the same cap as the links between friends. Otherwise a few very
    /// heavy foes would make the whole graph look hostile.
    pub(super) fn of(csr: Csr) -> Self {
        let contrast = Contrast::of(csr.sample_weights(), csr.node_count(), csr.link_count());
        if csr.is_large() && csr.has_safe_unit() && !contrast.changes(&csr) {
            return Self { csr: Arc::new(csr.undirected()), unit: 1.0, keeps_weights: true };
        }
        let usual_weight = if contrast.cap.is_finite() { contrast.cap / HEAVIEST } else { 1.0 };
        let unit = contrast.apply(usual_weight);
        let measure = |weight: f64| rounded(weight / unit).max(f64::MIN_POSITIVE);
        let measure_foe = |weight: f64| measure(weight.min(contrast.cap));
        let foes = csr.foes().map(|foes| foes.clone().reweighed(measure_foe));
        let friends = csr.reweighed(|weight| measure(contrast.apply(weight)));
        Self { csr: Arc::new(friends.with_foes(foes)), unit, keeps_weights: false }
    }
}

/// `weight`, rounded to about ten decimal digits.
fn rounded(weight: f64) -> f64 {
    const DROPPED_BITS: u32 = 20;
    let half = 1 << (DROPPED_BITS - 1);
    f64::from_bits((weight.to_bits() + half) >> DROPPED_BITS << DROPPED_BITS)
}
