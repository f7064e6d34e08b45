//! Lays edges out in rows, in two passes that need no more memory than the result.

use std::ops::Range;

use super::edge_list::{Direction, EdgeList, Unit};
use super::ids::Node;
use crate::error::Error;
use crate::machine::{share_out, threads_for};

/// The first pass: how long each row is, and whether weights need storing.
pub(super) struct Census {
    /// Row lengths, one place to the right of where their offsets will be.
    lengths: Vec<usize>,
    lightest: f64,
    heaviest: f64,
}

impl Census {
    pub(super) fn new(node_count: usize) -> Result<Self, Error> {
        if u32::try_from(node_count).is_err() {
            return Err(Error::TooManyNodes { count: node_count });
        }
        Ok(Self { lengths: vec![0; node_count + 1], lightest: f64::INFINITY, heaviest: 0.0 })
    }

    pub(super) fn count(&mut self, edges: &EdgeList) {
        for ([source, target], weight) in edges.iter() {
            self.lengths[source as usize + 1] += 1;
            self.lengths[target as usize + 1] += 1;
            if !(self.lightest..=self.heaviest).contains(&weight) {
                self.lightest = self.lightest.min(weight);
                self.heaviest = self.heaviest.max(weight);
            }
        }
    }

    pub(super) fn into_layout(self, direction: Direction) -> Layout {
        let mut offsets = self.lengths;
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let entries = offsets[offsets.len() - 1];
        let mut gaps = vec![0..0; offsets.len() - 1];
        for (gap, row) in gaps.iter_mut().zip(offsets.windows(2)) {
            *gap = row[0]..row[1];
        }
        let (unit, weights) = match self.lightest < self.heaviest {
            true => (Unit::below(self.heaviest), vec![0.0; entries]),
            false if entries == 0 => (Unit(1.0), Vec::new()),
            false => (Unit(self.heaviest), Vec::new()),
        };
        Layout { direction, unit, offsets, gaps, neighbours: vec![Node(0); entries], weights }
    }
}

/// The second pass: each edge goes into the rows of both its ends.
pub(super) struct Layout {
    pub(super) direction: Direction,
    pub(super) unit: Unit,
    pub(super) offsets: Vec<usize>,
    /// The unfilled middle of each row. Edges that start at the node fill the row from the front
    /// and edges that end there from the back, so a closed gap tells the two apart.
    pub(super) gaps: Vec<Range<usize>>,
    pub(super) neighbours: Vec<Node>,
    /// Empty if all edges weigh the same.
    pub(super) weights: Vec<f64>,
}

/// The rows of some consecutive nodes, for one thread to work on.
pub(super) struct Stripe<'a> {
    pub(super) first_node: usize,
    pub(super) offsets: &'a [usize],
    pub(super) gaps: &'a mut [Range<usize>],
    pub(super) neighbours: &'a mut [Node],
    pub(super) weights: &'a mut [f64],
}

impl Layout {
    /// Places the edges that fit. Others can only come from a stream that did not repeat itself.
    pub(super) fn place(&mut self, edges: &EdgeList) {
        // Every thread reads all the edges, so more threads than this gain nothing.
        const MOST_THREADS: usize = 8;
        let (unit, arcs) = (self.unit, self.direction.arcs_per_edge());
        let stripes = self.stripes(threads_for(self.neighbours.len()).min(MOST_THREADS));
        share_out(&mut vec![(); stripes.len()], stripes.into_iter(), |(), stripe| {
            let Stripe { first_node, offsets, gaps, neighbours, weights } = stripe;
            let mut fill = |slot: Option<usize>, neighbour: u32, weight: f64| {
                let Some(slot) = slot else { return };
                neighbours[slot - offsets[0]] = Node(neighbour);
                if let Some(stored) = weights.get_mut(slot - offsets[0]) {
                    *stored = arcs * unit.measure(weight);
                }
            };
            let row = |node: u32| (node as usize).wrapping_sub(first_node);
            for ([source, target], weight) in edges.iter() {
                fill(gaps.get_mut(row(source)).and_then(Range::next), target, weight);
                fill(gaps.get_mut(row(target)).and_then(Range::next_back), source, weight);
            }
        });
    }

    /// Cuts the rows into at most `most` stripes of about equal size.
    pub(super) fn stripes(&mut self, most: usize) -> Vec<Stripe<'_>> {
        const FEWEST_ENTRIES: usize = 1 << 16;
        let size = self.neighbours.len().div_ceil(most).max(FEWEST_ENTRIES);
        let (mut gaps, mut neighbours) = (&mut self.gaps[..], &mut self.neighbours[..]);
        let mut weights = &mut self.weights[..];
        let (mut stripes, mut first_node) = (Vec::new(), 0);
        while !gaps.is_empty() {
            let offsets = &self.offsets[first_node..];
            let nodes = offsets[..gaps.len()].partition_point(|&start| start <= offsets[0] + size);
            let entries = offsets[nodes] - offsets[0];
            stripes.push(Stripe {
                first_node,
                offsets: &offsets[..=nodes],
                gaps: take_front(&mut gaps, nodes),
                neighbours: take_front(&mut neighbours, entries),
                weights: take_front(&mut weights, entries),
            });
            first_node += nodes;
        }
        stripes
    }
}

/// Splits off the first `count` items, or none if there are not as many.
fn take_front<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    items.split_off_mut(..count).unwrap_or_default()
}
