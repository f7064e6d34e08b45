//! The edges of negative weight, which repel.
//!
//! They are a second graph on the same players, with their weights made positive. So all code that reads a
//! network's links, such as that for components, volumes and connection, sees only the *friends*.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;

impl Csr {
    pub(crate) fn foes(&self) -> Option<&Self> {
        self.foes.as_deref()
    }

    /// The same friends with these `foes`, unless those have no weight.
    pub(crate) fn with_foes(self, foes: Option<Self>) -> Self {
        let has_weight = |foes: &Self| foes.link_count > 0 || foes.loops.iter().any(|&it| it > 0.0);
        Self { foes: foes.filter(has_weight).map(Box::new), ..self }
    }

    /// The weight of the foes as a multiple of that of the friends.
    pub(crate) fn hostility(&self) -> f64 {
        self.foes().map_or(0.0, |foes| foes.volume / self.volume.max(f64::MIN_POSITIVE))
    }

    /// The weight of the arcs between foes that share a community, or lie inside one player.
    pub(crate) fn foes_inside(&self, labels: &[Label]) -> f64 {
        let Some(foes) = self.foes() else { return 0.0 };
        let inside = |node: Node| foes.links(node).weight_into(labels, labels[node]) / 2.0;
        foes.nodes().map(|node| inside(node) + foes.player(node).loops).sum()
    }

    /// Visits each foe of a lower number than `node`, so that every pair of foes is visited from one end.
    pub(super) fn for_each_lower_foe(&self, node: Node, mut visit: impl FnMut(Node, f64)) {
        let Some(foes) = self.foes() else { return };
        foes.for_each_link(node, |foe, link| {
            if foe < node {
                visit(foe, link);
            }
        });
    }

    /// Multiplies every weight, as for a change of unit. However light a link becomes, it stays a link.
    pub(super) fn scale(&mut self, factor: f64) {
        let links = match &mut self.weights {
            Weights::Uniform(weight) => std::slice::from_mut(weight),
            Weights::Listed(weights) => weights,
        };
        links.iter_mut().for_each(|weight| *weight = (*weight * factor).max(f64::MIN_POSITIVE));
        let sums = self.degrees.iter_mut().chain(&mut self.loops).chain([&mut self.volume]);
        sums.for_each(|weight| *weight *= factor);
        self.foes.iter_mut().for_each(|foes| foes.scale_as_foes(factor));
    }

    /// As [`scale`](Self::scale), into the unit of the friends.
    pub(super) fn scale_as_foes(&mut self, factor: f64) {
        /// Foes of this volume keep their ends apart at any cost, and their sums are far from overflowing.
        const MOST_VOLUME: f64 = 1e30;
        self.scale(factor.min(MOST_VOLUME / self.volume));
    }
}
