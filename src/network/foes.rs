//! The edges of negative weight, which repel.
//!
//! These edges form a second graph on the same players, with their weights made positive. So all
//! code that reads a network's links, such as the code for components, volumes and connectedness,
//! sees only the edges of positive weight, whose ends are called *friends*.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;

impl Csr {
    pub(crate) fn foes(&self) -> Option<&Self> {
        self.foes.as_deref()
    }

    /// This graph with `foes` as its negative edges. If `foes` has neither links nor loops, the
    /// result has no foes.
    pub(crate) fn with_foes(self, foes: Option<Self>) -> Self {
        let has_weight = |foes: &Self| foes.link_count > 0 || foes.loops.iter().any(|&it| it > 0.0);
        Self { foes: foes.filter(has_weight).map(Box::new), ..self }
    }

    /// The total weight of the negative edges divided by that of the positive edges, without signs.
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

    /// Multiplies every weight by `factor`, as for a change of unit. No link's weight underflows to
    /// 0.
    pub(super) fn scale(&mut self, factor: f64) {
        let links = match &mut self.weights {
            Weights::Uniform(weight) => std::slice::from_mut(weight),
            Weights::Listed(weights) => weights.to_mut(),
        };
        for weight in links.iter_mut() {
            *weight = (*weight * factor).max(f64::MIN_POSITIVE);
        }
        let sums = self.degrees.iter_mut().chain(&mut self.loops).chain([&mut self.volume]);
        for weight in sums {
            *weight *= factor;
        }
        if let Some(foes) = &mut self.foes {
            foes.scale_as_foes(factor);
        }
    }

    /// As [`scale`](Self::scale), for a graph of foes that has to match the unit of its friends.
    /// The factor is lowered if the volume would otherwise exceed `MOST_VOLUME`.
    pub(super) fn scale_as_foes(&mut self, factor: f64) {
        /// Negative edges of this volume already outweigh any gain from the positive edges, and
        /// their sums are still far from overflowing.
        const MOST_VOLUME: f64 = 1e30;
        self.scale(factor.min(MOST_VOLUME / self.volume));
    }
}
