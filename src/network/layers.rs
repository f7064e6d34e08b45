//! Layers: kinds of edge on the same nodes, in units that cannot be compared.
//!
//! The weights of each layer are multiplied so that the layer's total weight is in proportion to
//! the factor that the caller gave it. After that the edges of all layers simply add up, so the
//! game knows nothing of layers.

use super::edge_list::EdgeList;
use super::weight::is_valid_weight;
use crate::error::LayerFault;

/// The number of a layer, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LayerId(pub(crate) u32);

/// The data that is needed to bring the layers of one list of edges to their shares of the weight.
#[derive(Clone, Debug)]
pub(crate) struct Balance {
    /// Each edge's layer.
    pub(crate) of_edges: Vec<LayerId>,
    pub(crate) layers: Vec<Layer>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Layer {
    pub(crate) edges: usize,
    /// The layer's share of the total weight after scaling: its factor divided by the sum of all
    /// factors.
    pub(crate) share: f64,
    heaviest: f64,
    /// The sum of the layer's absolute weights, as a whole multiple of `STEP * heaviest`. Unlike a
    /// sum of floats, this sum cannot overflow and does not depend on the order of the edges.
    steps: u128,
}

const STEP: f64 = 1.0 / (1u64 << 63) as f64;

impl Balance {
    /// `of_edges` gives the layer of each of the `edges`, and `factors` the factor of each layer.
    pub(crate) fn of(
        edges: &EdgeList,
        of_edges: Vec<LayerId>,
        factors: &[f64],
    ) -> Result<Self, (LayerId, LayerFault)> {
        let mut layers = vec![Layer::default(); factors.len()];
        let weights =
            || of_edges.iter().zip(0..).map(|(id, edge)| (id.0 as usize, edges.weight(edge).abs()));
        for (layer, weight) in weights() {
            layers[layer].edges += 1;
            layers[layer].heaviest = layers[layer].heaviest.max(weight);
        }
        for (layer, weight) in weights().filter(|&(_, weight)| weight > 0.0) {
            layers[layer].steps += u128::from((weight / layers[layer].heaviest / STEP) as u64);
        }
        for (id, (layer, &factor)) in (0..).map(LayerId).zip(layers.iter().zip(factors)) {
            if !is_valid_weight(factor) {
                return Err((id, LayerFault::InvalidFactor(factor)));
            } else if layer.steps == 0 && factor > 0.0 {
                return Err((id, LayerFault::NoWeight));
            }
        }

        let largest = factors.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut relative: Vec<f64> = factors.iter().map(|factor| factor / largest).collect();
        // The layers are numbered in the order in which their edges appear. Sorting keeps that
        // order from changing the rounding of the sum.
        relative.sort_by(f64::total_cmp);
        let total = relative.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        for (layer, factor) in layers.iter_mut().zip(factors) {
            layer.share = factor / largest / total;
        }
        Ok(Self { of_edges, layers })
    }

    /// Scales the weights of `edges` so that each layer has its share of the total, and the mean
    /// absolute weight is 1.
    pub(crate) fn apply(&self, edges: &mut EdgeList) {
        edges.weights.resize(self.of_edges.len(), 1.0);
        for (edge, weight) in edges.weights.iter_mut().enumerate() {
            *weight = self.scaled(edge, *weight);
        }
    }

    /// What becomes of the `weight` of the edge at this place.
    pub(crate) fn scaled(&self, edge: usize, weight: f64) -> f64 {
        let Layer { share, heaviest, steps, .. } = self.layers[self.of_edges[edge].0 as usize];
        let scale = share * self.of_edges.len() as f64 / (steps as f64 * STEP);
        if share > 0.0 { weight / heaviest * scale } else { 0.0 }
    }
}
