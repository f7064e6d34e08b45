//! A graph while it is being read, before its direction is settled.

use super::edge_list::{Columns, Parsed};
use super::flags::{NEGATIVE, WEIGHT_COLUMN};
use super::layers::Layers;
use super::limits::out_of_memory;
use super::options::Negative;
use super::{
    Format, GraphFile, Names, NodeAttribute, Quoted, ReadErrorKind, ReadOptions, Remarks, Result,
    Setting,
};
use crate::network::{Direction, EdgeList};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) names: Names,
    pub(super) edges: EdgeList,
    /// What the file says of edges that say nothing themselves.
    pub(super) direction: Option<Direction>,
    /// What each edge says of itself. Ends with the last edge that says something.
    own_directions: Vec<Option<Direction>>,
    pub(super) layers: Layers,
    /// What each column was read as, if the file is an edge list.
    pub(super) columns: Option<Columns>,
    pub(super) weight_column: Option<String>,
    pub(super) node_attributes: Vec<NodeAttribute>,
    pub(super) remarks: Remarks,
}

impl Draft {
    pub(super) fn push(
        &mut self,
        [source, target]: [u32; 2],
        weight: f64,
        direction: Option<Direction>,
    ) -> Result<()> {
        self.reserve(1)?;
        if direction.is_some() {
            self.own_directions.resize(self.edges.ends.len(), None);
            self.own_directions.push(direction);
        }
        self.edges.push(source, target, weight);
        Ok(())
    }

    /// The edges of a `block` of an edge list, whose ends have been numbered.
    pub(super) fn extend(&mut self, ends: &[[u32; 2]], block: &Parsed) -> Result<()> {
        self.reserve(ends.len())?;
        let before = self.edges.ends.len();
        self.edges.ends.extend_from_slice(ends);
        if block.directions.iter().any(Option::is_some) {
            self.own_directions.resize(before, None);
            self.own_directions.extend_from_slice(&block.directions);
        }
        if !self.edges.weights.is_empty() || block.weights.iter().any(|&weight| weight != 1.0) {
            self.edges.weights.resize(before, 1.0);
            self.edges.weights.extend_from_slice(&block.weights);
            self.edges.weights.resize(before + ends.len(), 1.0);
        }
        Ok(())
    }

    pub(super) fn set_weight(&mut self, edge: usize, weight: f64) {
        let EdgeList { ends, weights } = &mut self.edges;
        if weight != 1.0 || !weights.is_empty() {
            weights.resize(ends.len(), 1.0);
            weights[edge] = weight;
        }
    }

    /// A small compressed file can hold any number of edges, so their lists may fail to grow.
    #[inline]
    fn reserve(&mut self, more: usize) -> Result<()> {
        let EdgeList { ends, weights } = &mut self.edges;
        let more_weights = if weights.is_empty() { 0 } else { more };
        let reserved = ends.try_reserve(more).and_then(|()| weights.try_reserve(more_weights));
        reserved.map_err(|_| out_of_memory(ends.len()))
    }

    /// Tells of the `missing` edges that had no weight of their own, and of a `spare` attribute
    /// of numbers in a graph without weights.
    pub(super) fn account_for_weights(
        &mut self,
        missing: usize,
        spare: Option<&str>,
        options: &ReadOptions,
    ) -> Result<()> {
        match (&self.weight_column, &options.weight_column, spare) {
            _ if options.unweighted => {}
            (None, Some(wanted), _) if !self.edges.ends.is_empty() => {
                return Err(ReadErrorKind::InvalidOption.because(format!(
                    "no edge has a value for {}; check {WEIGHT_COLUMN}",
                    Quoted(wanted)
                )));
            }
            (None, None, Some(spare)) => self.remarks.note(format!(
                "{} was not taken for weights; pass {WEIGHT_COLUMN} to use it",
                Quoted(spare)
            )),
            (Some(_), ..) if missing > 0 => {
                self.remarks.detail(format!("weight 1 assumed for {missing} of the edges"));
                self.remarks.note(format!(
                    "edges without a weight were given the weight 1 ({missing} in all)"
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// The edges are undirected. A caller who wants arcs gets two for each.
    pub(super) fn declare_symmetric(&mut self, options: &ReadOptions) {
        self.direction = Some(Direction::Undirected);
        if options.direction == Some(Direction::Directed) {
            for edge in 0..self.edges.ends.len() {
                self.mirror(edge);
            }
        }
    }

    /// Makes one edge of each arc and its reverse, or returns an arc that has no reverse of the
    /// same weight and changes nothing.
    pub(super) fn fold_arcs(&mut self) -> Result<(), [u32; 2]> {
        let arcs = || self.weighted_edges().map(|(ends, weight)| (ends, weight.to_bits()));
        let mut forward: Vec<_> = arcs().filter(|([u, v], _)| u < v).collect();
        let mut backward: Vec<_> =
            arcs().filter(|([u, v], _)| u > v).map(|([u, v], weight)| ([v, u], weight)).collect();
        forward.sort_unstable();
        backward.sort_unstable();
        let matched = forward.iter().zip(&backward).take_while(|(a, b)| a == b).count();
        match (forward.get(matched), backward.get(matched)) {
            (Some(arc), other) if other.is_none_or(|other| arc < other) => return Err(arc.0),
            (_, Some(&([u, v], _))) => return Err([v, u]),
            _ => self.retain(|[u, v], _| u <= v),
        }
        Ok(())
    }

    pub(super) fn finish(mut self, format: Format, options: &ReadOptions) -> Result<GraphFile> {
        self.treat_negative(options);
        if options.unweighted {
            // An empty list means that every edge weighs 1, so the signs are kept only for foes.
            let signs = self.edges.weights.iter().map(|&weight| 1f64.copysign(weight));
            self.edges.weights =
                if options.repels_negative() { signs.collect() } else { Vec::new() };
            self.weight_column = None;
        }
        let default = self.direction.or(options.direction);
        if default.is_none() && self.own_directions.is_empty() {
            self.remarks.detail("direction assumed");
        }
        let stated = if options.direction == Some(Direction::Undirected) {
            Direction::Undirected
        } else {
            self.unify_directions(default.unwrap_or(Direction::Undirected))
        };
        let balance = self.layers.balance(&self.edges, options, &mut self.remarks)?;
        let Self { weight_column, remarks, names, edges, node_attributes, .. } = self;
        let direction = options.direction.unwrap_or(stated);
        Ok(GraphFile {
            format,
            direction,
            weight_column,
            remarks,
            names,
            edges,
            balance,
            node_attributes,
        })
    }

    fn treat_negative(&mut self, options: &ReadOptions) {
        let Some(treatment) = options.negative else { return };
        let negative = self.edges.weights.iter().filter(|&&weight| weight < 0.0).count();
        if treatment == Negative::Repel && self.weight_column.is_none() {
            self.remarks.note(format!(
                "{NEGATIVE} repel has no effect, since no weights were read; {WEIGHT_COLUMN} \
                 names those or the signs"
            ));
        } else if negative > 0 && treatment == Negative::Repel {
            self.remarks.detail(format!("{negative} negative kept as foes"));
        } else if negative > 0 {
            self.retain(|_, weight| weight >= 0.0);
            self.remarks.detail(format!("{negative} negative dropped"));
            self.remarks
                .note(format!("edges of negative weight were left out ({negative} in all)"));
        }
    }

    fn weighted_edges(&self) -> impl Iterator<Item = ([u32; 2], f64)> {
        self.edges.ends.iter().enumerate().map(|(edge, &ends)| (ends, self.edges.weight(edge)))
    }

    fn retain(&mut self, keeps: impl Fn([u32; 2], f64) -> bool) {
        fn retain_by<T>(list: &mut Vec<T>, is_kept: &[bool]) {
            let mut is_kept = is_kept.iter();
            list.retain(|_| is_kept.next() == Some(&true));
        }
        let is_kept: Vec<_> = self.weighted_edges().map(|(ends, it)| keeps(ends, it)).collect();
        retain_by(&mut self.edges.ends, &is_kept);
        retain_by(&mut self.edges.weights, &is_kept);
        retain_by(&mut self.layers.of_edges, &is_kept);
        retain_by(&mut self.own_directions, &is_kept);
    }

    /// Adds the reverse of an edge, unless it is a loop.
    fn mirror(&mut self, edge: usize) {
        let [source, target] = self.edges.ends[edge];
        if source != target {
            let weight = self.edges.weight(edge);
            self.edges.push(target, source, weight);
            self.layers.of_edges.extend(self.layers.of_edges.get(edge).copied());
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
            for edge in undirected {
                self.mirror(edge);
            }
            let cause = format!(
                "the file mixes arcs with undirected edges, which were read as two arcs each \
                 ({count} in all)"
            );
            self.remarks.advise(cause, &[Setting::Undirected.remedy("to ignore direction")]);
        }
        Direction::Directed
    }
}
