//! A graph while it is being read, before its direction is settled.

use super::error::{Quoted, ReadErrorKind, Result};
use super::{Format, GraphFile, Names, ReadOptions};
use crate::network::{Direction, EdgeList};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) names: Names,
    pub(super) edges: EdgeList,
    /// What the file says of edges that say nothing themselves.
    pub(super) direction: Option<Direction>,
    /// What each edge says of itself. Ends with the last edge that says something.
    own_directions: Vec<Option<Direction>>,
    pub(super) weight_column: Option<String>,
    pub(super) notes: Vec<String>,
}

impl Draft {
    pub(super) fn push(
        &mut self,
        [source, target]: [u32; 2],
        weight: f64,
        direction: Option<Direction>,
    ) {
        if direction.is_some() {
            self.own_directions.resize(self.edges.ends.len(), None);
            self.own_directions.push(direction);
        }
        self.edges.push(source, target, weight);
    }

    /// Many edges at once. Either of the other lists may be empty.
    pub(super) fn extend(
        &mut self,
        ends: &[[u32; 2]],
        weights: &[f64],
        directions: &[Option<Direction>],
    ) {
        if weights.is_empty() && directions.is_empty() && self.edges.weights.is_empty() {
            return self.edges.ends.extend_from_slice(ends);
        }
        for (edge, &ends) in ends.iter().enumerate() {
            let weight = weights.get(edge).copied().unwrap_or(1.0);
            self.push(ends, weight, directions.get(edge).copied().flatten());
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Accounts for the `missing` edges that lack the weight attribute of GML or GraphML.
    pub(super) fn check_weight_attribute(
        &mut self,
        missing: usize,
        options: &ReadOptions,
    ) -> Result<()> {
        match (&self.weight_column, &options.weight_column) {
            (None, Some(wanted)) if !options.unweighted => {
                return Err(ReadErrorKind::InvalidOption.because(format!(
                    "no edge has an attribute called {}; check --weight-column",
                    Quoted(wanted)
                )));
            }
            (Some(name), _) if missing > 0 => {
                self.note(format!(
                    "edges without {} were given the weight 1 ({missing} in all)",
                    Quoted(name)
                ));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn finish(mut self, format: Format, options: &ReadOptions) -> GraphFile {
        let stated = if options.direction == Some(Direction::Undirected) {
            Direction::Undirected
        } else {
            self.unify_directions(
                self.direction.or(options.direction).unwrap_or(Direction::Undirected),
            )
        };
        GraphFile {
            format,
            direction: options.direction.unwrap_or(stated),
            weight_column: self.weight_column,
            notes: self.notes,
            names: self.names,
            edges: self.edges,
        }
    }

    /// Adds the reverse of an edge, unless it is a loop.
    pub(super) fn mirror(&mut self, edge: usize) {
        let [source, target] = self.edges.ends[edge];
        if source != target {
            let weight = self.edges.weight(edge);
            self.edges.push(target, source, weight);
        }
    }

    /// The one direction of all edges. Where they differ, undirected ones become two arcs.
    fn unify_directions(&mut self, default: Direction) -> Direction {
        if self.own_directions.is_empty() {
            return default;
        }
        let mut directions = std::mem::take(&mut self.own_directions);
        directions.resize(self.edges.ends.len(), None);
        let is_undirected =
            |&edge: &usize| directions[edge].unwrap_or(default) == Direction::Undirected;
        let undirected = (0..directions.len()).filter(is_undirected);
        let count = undirected.clone().count();
        if count == directions.len() {
            return Direction::Undirected;
        }
        if count > 0 {
            undirected.for_each(|edge| self.mirror(edge));
            self.note(format!(
                "the file mixes arcs with undirected edges, which were read as two arcs each \
                 ({count} in all); pass --undirected to ignore direction"
            ));
        }
        Direction::Directed
    }
}
