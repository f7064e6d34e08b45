//! The layers of a petgraph graph, under the caller's own names for them.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use crate::error::{Error, LayerFault};
use crate::network::{Balance, EdgeList, LayerId};

/// The layer of each edge so far.
pub(super) struct Layers<L> {
    ids: HashMap<L, LayerId>,
    of_edges: Vec<LayerId>,
}

impl<L: Eq + Hash + Debug> Layers<L> {
    pub(super) fn new() -> Self {
        Self { ids: HashMap::new(), of_edges: Vec::new() }
    }

    pub(super) fn push(&mut self, layer: L) {
        let next = LayerId(self.ids.len() as u32);
        self.of_edges.push(*self.ids.entry(layer).or_insert(next));
    }

    /// Scales the `edges` whose layers were pushed. A layer that is `given` no factor has 1.
    pub(super) fn balance(
        self,
        edges: &mut EdgeList,
        given: impl IntoIterator<Item = (L, f64)>,
    ) -> Result<(), Error> {
        let invalid = |layer: &L, fault| Error::InvalidLayer { layer: format!("{layer:?}"), fault };
        let mut factors = vec![1.0; self.ids.len()];
        for (layer, factor) in given {
            let id = self.ids.get(&layer).ok_or_else(|| invalid(&layer, LayerFault::Unknown))?;
            factors[id.0 as usize] = factor;
        }
        let balance = Balance::of(edges, self.of_edges, &factors).map_err(|(faulty, fault)| {
            let (layer, _) =
                self.ids.iter().find(|&(_, &id)| id == faulty).expect("each id is a layer's");
            invalid(layer, fault)
        })?;
        balance.apply(edges);
        Ok(())
    }
}
