//! The weights on which a scale is chosen.

use std::borrow::Cow;

use crate::game::tuning::rule::{FLOOR_REMOVED, HEAVIEST};
use crate::network::Csr;

/// `csr` without direction or loops, with its outliers capped, and with most of its floor removed.
///
/// One very heavy edge would be most of the volume, and a common floor, as among similarities, would
/// be most of every cut.
pub(super) fn with_contrast(csr: Cow<'_, Csr>) -> Cow<'_, Csr> {
    let (floor, cap) = floor_and_cap(&csr);
    if floor == 0.0 && (cap == f64::INFINITY || !csr.has_link_above(cap)) && csr.is_undirected() {
        return csr;
    }
    Cow::Owned(
        csr.into_owned().reweighed(|weight| weight.min(cap) - FLOOR_REMOVED * weight.min(floor)),
    )
}

/// The floor is the weight that two thirds of all pairs reach. One without a link weighs 0, so only a
/// nearly complete graph has a floor.
fn floor_and_cap(csr: &Csr) -> (f64, f64) {
    let mut weights = if csr.are_links_even() { Vec::new() } else { csr.sample_weights() };
    let Some(last) = weights.len().checked_sub(1) else { return (0.0, f64::INFINITY) };
    let mut ranked = |rank: usize| *weights.select_nth_unstable_by(rank, f64::total_cmp).1;
    // The heaviest link is listed at both its ends. Skipping those two entries lets it be capped even in a
    // graph of under a hundred links.
    let cap = HEAVIEST * ranked(last.saturating_sub(last / 100 + 2));
    let nodes = csr.node_count() as f64;
    let density = csr.link_count() as f64 / (nodes * (nodes - 1.0));
    let share_below_floor = (density - 2.0 / 3.0) / density;
    if share_below_floor <= 0.0 {
        return (0.0, cap);
    }
    (ranked((share_below_floor * last as f64) as usize), cap)
}
