//! The scale that a tracker holds: one objective for its whole graph.

use std::borrow::Cow;

use super::auto::Scale;
use super::contrast::reweigh_for_ladder;
use crate::game::resolution::{AnyObjective, Resolution};
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::network::{Components, Csr};
use crate::options::Options;

#[derive(Clone, Copy)]
pub(crate) struct HeldScale {
    /// The resolution that the tracker reports to its user.
    pub(crate) resolution: f64,
    /// The objective that the tracker plays: with auto the objective of the chosen rung, and
    /// otherwise the entropy at the resolution of the options. `None` if auto found no structure.
    pub(crate) rung: Option<Resolution>,
    /// A tracker whose graph began without structure has no scale to hold, so it runs auto again
    /// from time to time. This is the number of nodes plus links at its last such run. `None` if
    /// the scale is held.
    pub(crate) chosen_at: Option<usize>,
}

impl HeldScale {
    /// The scale of the fine mode and the paper mode: the entropy at this `resolution`.
    pub(crate) fn fixed(resolution: f64) -> Self {
        Self { resolution, rung: Some(Resolution::Entropy(resolution)), chosen_at: None }
    }

    /// `chosen` is the scale that a run with these `options` gave for `csr`.
    pub(crate) fn of(chosen: Option<Scale>, csr: &Csr, options: &Options) -> Self {
        let Some(Scale { resolution, rung, .. }) = chosen else {
            return Self::fixed(options.resolution);
        };
        // Both objectives depend only on the resolution divided by the volume. The rung was played with the
        // volume of its component, and the tracker plays with that of the whole graph.
        let rung = rung.map(|rung| rung.sharpened(1.0 / share_of_heaviest_component(csr)));
        let chosen_at = rung.is_none().then_some(csr.node_count() + csr.link_count());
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

/// The heaviest component's share of the graph's volume, on the weights that auto plays on. The
/// heaviest component is the one with the most volume.
///
/// The tracker holds the scale of the heaviest component. At that scale, a lighter component can
/// only come out coarser than in a fresh run. At a lighter component's scale, the heaviest
/// component would fall apart.
fn share_of_heaviest_component(csr: &Csr) -> f64 {
    let components = Components::of(csr);
    let members = (0..components.members().len()).map(|index| &components.members()[index]);
    let heaviest = members.max_by(|a, b| csr.volume_of(a).total_cmp(&csr.volume_of(b)));
    let played = reweigh_for_ladder(Cow::Borrowed(csr));
    (played.volume_of(heaviest.unwrap_or_default()) / played.volume()).max(f64::EPSILON)
}
