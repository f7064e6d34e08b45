//! How many bits communities save in a description of their graph.
//!
//! In the planted-partition model, an edge ends anywhere with probability μ, the *mixing*, and
//! otherwise in its own community (Prokhorenkova and Tikhonov, 2019). The evidence is what the edges
//! save at the likeliest μ, less what it costs to name each node's community.

use super::account::{Account, at_least_zero};
use crate::machine::log2;

/// Of μ. The evidence is flat there, so it is far more precise.
const PRECISION: f64 = 1e-8;
const NEARLY_ONE: f64 = 1.0 - PRECISION / 2.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Evidence {
    /// The bits that the edges save.
    pub(crate) saving: f64,
    /// The bits that it costs to name each node's community.
    pub(crate) names: f64,
    pub(crate) mixing: f64,
}

impl Evidence {
    /// For `parts` against the one community that they make up, inside which `edges` edges weigh
    /// `inner`.
    pub(crate) fn of(parts: &[Account], inner: f64, edges: f64) -> Self {
        let nodes: f64 = parts.iter().map(|part| f64::from(part.load.nodes)).sum();
        let sizes = parts.iter().map(|part| f64::from(part.load.nodes));
        let names: f64 = sizes.map(|size| size * (log2(nodes) - log2(size))).sum();
        if inner <= 0.0 {
            return Self { saving: 0.0, names, mixing: 1.0 };
        }

        let volume: f64 = parts.iter().map(|part| part.volume).sum();
        let cut = at_least_zero(inner - parts.iter().map(|part| part.inner).sum::<f64>());
        let knit = parts.iter().filter(|part| part.inner > 0.0 && part.volume > 0.0);
        let arcs = knit.map(|part| (part.inner / inner, part.volume / volume));
        let mixing = likeliest_mixing(arcs.clone(), cut / inner);
        let lift = |share: f64| log2(1.0 - mixing + mixing * share) - log2(share);
        let inside: f64 = arcs.map(|(arcs, share)| arcs * lift(share)).sum();
        Self { saving: edges * (inside + cut / inner * log2(mixing)), names, mixing }
    }

    pub(crate) fn bits(&self) -> f64 {
        self.saving - self.names
    }
}

/// `parts` gives each one's share of the arcs and of the volume, and `cut` is the share of the rest.
///
/// The log-likelihood is concave in μ. So this is Newton's method on its slope, with bisection where
/// that would overshoot.
fn likeliest_mixing(parts: impl Iterator<Item = (f64, f64)> + Clone, cut: f64) -> f64 {
    let mut low = cut;
    let mut high = 1.0;
    let mut mixing = cut;
    while cut > 0.0 && high - low > PRECISION {
        let mut slope = cut / mixing;
        let mut bend = cut / mixing / mixing;
        for (arcs, share) in parts.clone() {
            let fall = (1.0 - share) / (1.0 - mixing + mixing * share);
            slope -= arcs * fall;
            bend += arcs * fall * fall;
        }
        *(if slope > 0.0 { &mut low } else { &mut high }) = mixing;
        let next = mixing + slope / bend;
        if (next - mixing).abs() <= PRECISION {
            break;
        }
        // The likeliest is often 1 itself, which bisection would take long to reach.
        mixing = match next {
            _ if low < next && next < high => next,
            _ if next >= 1.0 && high == 1.0 && mixing < NEARLY_ONE => NEARLY_ONE,
            _ => low.midpoint(high),
        };
    }
    mixing
}
