//! The scale that a tracker holds: one objective for its whole graph.

use std::borrow::Cow;

use super::auto::Scale;
use super::contrast::with_contrast;
use crate::game::resolution::{AnyObjective, Resolution};
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::network::{Components, Csr};
use crate::options::Options;

#[derive(Clone, Copy)]
pub(crate) struct HeldScale {
    /// The figure that the tracker tells its user.
    pub(crate) resolution: f64,
    /// The objective of the options, or of the rung that auto chose. `None` if auto found no structure.
    pub(crate) rung: Option<Resolution>,
    /// A tracker that began without structure has no scale to hold, and chooses by itself. This is the number
    /// of nodes and links at its last choice.
    pub(crate) chosen_at: Option<usize>,
}

impl HeldScale {
    /// For options other than auto.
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

    /// The objective for a graph of this `volume`, at a resolution `slack` times lower than the one that is
    /// held. Without a rung, a node joins the community to which it has the heaviest link.
    pub(crate) fn objective(&self, volume: f64, slack: f64) -> AnyObjective {
        let held = self.rung.unwrap_or(Resolution::Modularity(LOWEST_RESOLUTION));
        held.sharpened(1.0 / slack).objective(volume)
    }
}

/// The share that the component of the most volume has in the weights that auto plays on.
///
/// The tracker holds the scale of this heaviest component, at which lighter components can only come out
/// coarser than in a fresh run. At a lighter component's scale, the heaviest would fall apart.
fn share_of_heaviest_component(csr: &Csr) -> f64 {
    let components = Components::of(csr);
    let members = (0..components.members().len()).map(|index| &components.members()[index]);
    let heaviest = members.max_by(|a, b| csr.volume_of(a).total_cmp(&csr.volume_of(b)));
    let played = with_contrast(Cow::Borrowed(csr));
    (played.volume_of(heaviest.unwrap_or_default()) / played.volume()).max(f64::EPSILON)
}
