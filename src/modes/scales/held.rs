//! The scale that a tracker holds: one objective for its whole graph.

use super::choice::ChosenScale;
use crate::game::resolution::{AnyObjective, Resolution};
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::network::Csr;
use crate::options::Options;

#[derive(Clone, Copy)]
pub(crate) struct HeldScale {
    /// The resolution that the tracker reports to its user.
    pub(crate) resolution: f64,
    /// The objective that the tracker plays: with auto the objective of the chosen rung, and
    /// otherwise that of the options. `None` if auto found no structure.
    pub(crate) rung: Option<Resolution>,
    /// A tracker whose graph began without structure has no scale to hold. And at a fixed resolution
    /// communities grow with their graph, so that would not hold a typical size. Both kinds of
    /// tracker choose again from time to time, and this is the number of nodes plus links when they
    /// last did. `None` if the resolution is held.
    pub(crate) chosen_at: Option<usize>,
}

impl HeldScale {
    /// The scale of the fine mode and the paper mode: the entropy at this `resolution`.
    pub(crate) fn fixed(resolution: f64) -> Self {
        Self { resolution, rung: Some(Resolution::Entropy(resolution)), chosen_at: None }
    }

    /// `chosen` is the scale that a run with these `options` gave for `csr`.
    pub(crate) fn of(chosen: Option<ChosenScale>, csr: &Csr, options: &Options) -> Self {
        let Some(ChosenScale { resolution, rung, .. }) = chosen else {
            let Some(resolution) = options.get_modularity() else {
                return Self::fixed(options.resolution);
            };
            return Self {
                rung: Some(Resolution::Modularity(resolution)),
                ..Self::fixed(resolution)
            };
        };
        let must_choose_again = rung.is_none() || options.typical_size.is_some();
        let chosen_at = must_choose_again.then_some(csr.node_count() + csr.link_count());
        Self { resolution, rung, chosen_at }
    }

    /// The objective for a graph of this `volume`, at the held resolution divided by `hysteresis`. If
    /// there is no rung, the resolution is so low that a node joins the community to which it has
    /// the heaviest link.
    pub(crate) fn objective(&self, volume: f64, hysteresis: f64) -> AnyObjective {
        let held = self.rung.unwrap_or(Resolution::Modularity(LOWEST_RESOLUTION));
        held.sharpened(1.0 / hysteresis).objective(volume)
    }
}
