//! The layers of a file's edges.

use super::error::{Quoted, ReadError, ReadErrorKind, Result, list, malformed};
use super::flags::{LAYER_COLUMN, LAYER_FACTOR};
use super::names::NameIndex;
use super::{Names, ReadOptions, Remarks};
use crate::error::LayerFault;
use crate::network::{Balance, EdgeList, LayerId};

#[derive(Default)]
pub(super) struct Layers {
    names: Names,
    index: NameIndex,
    /// Each edge's layer. Empty if the file has no layers.
    pub(super) of_edges: Vec<LayerId>,
}

/// For the edge between the nodes called `ends`.
pub(super) fn missing_layer([source, target]: [&str; 2]) -> ReadError {
    let edge = format!("the edge from {} to {}", Quoted(source), Quoted(target));
    malformed(format!("{edge} has no layer; give it one, or check {LAYER_COLUMN}"))
}

impl Layers {
    /// Stands in for the layer of an edge until the file gives it one.
    const NONE: LayerId = LayerId(u32::MAX);

    /// Puts `edge` in the layer of this name.
    pub(super) fn set(&mut self, edge: usize, name: &str) {
        // Most edges are in the layer of the edge before them, which saves looking the name up.
        let last = self.of_edges.last().copied().filter(|last| self.names.name(last.0) == name);
        self.of_edges.resize(self.of_edges.len().max(edge + 1), Self::NONE);
        self.of_edges[edge] =
            last.unwrap_or_else(|| LayerId(self.index.intern(&mut self.names, name)));
    }

    pub(super) fn has(&self, edge: usize) -> bool {
        self.of_edges.get(edge).is_some_and(|layer| layer.0 != Self::NONE.0)
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    /// How to scale the `edges`, and the layers' names, if they have layers. Tells each layer's
    /// edges and share in the `remarks`.
    pub(super) fn balance(
        self,
        edges: &EdgeList,
        options: &ReadOptions,
        remarks: &mut Remarks,
    ) -> Result<Option<(Balance, Names)>> {
        // A layer whose edges were all dropped for their sign is left out.
        let mut factors = vec![0.0; self.len()];
        for layer in &self.of_edges {
            factors[layer.0 as usize] = 1.0;
        }
        for (name, factor) in options.get_layer_factors() {
            let layer = self.index.find(&self.names, name).ok_or_else(|| self.unknown(name))?;
            factors[layer as usize] = factor;
        }
        if self.of_edges.is_empty() {
            return Ok(None);
        }
        let Self { names, of_edges, .. } = self;
        let balance = Balance::of(edges, of_edges, &factors).map_err(|(layer, fault)| {
            let name = Quoted(names.name(layer.0));
            match fault {
                LayerFault::NoWeight => ReadErrorKind::InvalidWeight.because(format!(
                    "the layer {name} {fault}, or with {LAYER_FACTOR} give it the factor 0"
                )),
                _ => ReadErrorKind::InvalidOption.because(format!("the layer {name} {fault}")),
            }
        })?;
        let each = names.iter().zip(&balance.layers).map(|(name, layer)| {
            let plural = if layer.edges == 1 { "" } else { "s" };
            format!("{} ({} edge{plural}, {:.1}%)", Quoted(name), layer.edges, 100.0 * layer.share)
        });
        remarks.detail(format!("layers {}", list(each)));
        Ok(Some((balance, names)))
    }

    fn unknown(&self, name: &str) -> ReadError {
        let known = list(self.names.iter().map(|name| Quoted(name).to_string()));
        let advice = match self.len() {
            0 => format!("the file was read without layers, which mostly take {LAYER_COLUMN}"),
            _ => format!("choose from {known}"),
        };
        let cause = format!("{LAYER_FACTOR} names the layer {}, which no edge has", Quoted(name));
        ReadErrorKind::InvalidOption.because(format!("{cause}; {advice}"))
    }
}
