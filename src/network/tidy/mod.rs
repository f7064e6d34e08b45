//! Turns the filled buckets into the rows of a [`Csr`], in a form that does not depend on the order
//! in which the edges came. Each row is sorted by neighbour, and its loops are taken out. If the
//! weights differ, parallel edges are summed from the lightest up, so that even the rounding is
//! always the same. If all edges weigh the same, parallel edges stay as repeated neighbours unless
//! there are many.

mod simple;

use std::ops::Range;

use super::build::{Layout, Packing, Stripe};
use super::csr::Csr;
use super::edge_list::Direction;
use super::ids::Node;
use super::inflows::Inflows;
use super::player::Weights;
use super::sort::Sorter;
use crate::machine::{map_parts, take_front, threads_for};

/// If more than this share of the edges repeat an earlier edge, repeated neighbours are merged into
/// one link each.
const MOST_REPEATS: f64 = 1.0 / 3.0;

/// The result of tidying one stripe. The stripe's finished rows stand without gaps at its start.
#[derive(Default)]
struct Tidied {
    /// Where the finished rows stand among the entries of all stripes.
    entries: Range<usize>,
    loops: Vec<(Node, f64)>,
    inflows: Inflows,
    /// The number of distinct neighbours, summed over the rows.
    links: usize,
    /// The number of edges that repeat an earlier edge.
    repeats: usize,
}

/// Returns the finished graph, the directions of its arcs, and the number of edges that repeat an
/// earlier edge.
pub(super) fn tidy(mut layout: Layout) -> (Csr, Inflows, usize) {
    let Layout { direction, packing, .. } = layout;
    let node_count = packing.node_count;
    let threads = threads_for(layout.entries.len());
    let mut offsets = vec![0; node_count + 1];
    let mut degrees = vec![0.0; node_count];
    let mut lengths_left = &mut offsets[1..];
    let mut degrees_left = &mut degrees[..];
    let stripes = layout.stripes(16 * threads).into_iter().map(|stripe| {
        let nodes = packing.nodes_of(stripe.buckets.clone()).len();
        (stripe, take_front(&mut lengths_left, nodes), take_front(&mut degrees_left, nodes))
    });
    let parts = map_parts(
        &mut vec![Sorter::default(); threads],
        stripes,
        |sorter, (stripe, lengths, degrees)| {
            let first_node = packing.nodes_of(stripe.buckets.clone()).start;
            Rows { direction, packing, first_node, lengths, degrees, tidied: Tidied::default() }
                .tidy(stripe, sorter)
        },
    );

    for node in 0..node_count {
        offsets[node + 1] += offsets[node];
    }
    let mut inflows = Inflows::default();
    let mut loops = Vec::new();
    for part in &parts {
        inflows.append(&part.inflows);
        for &(node, weight) in &part.loops {
            loops.resize(node_count, 0.0);
            loops[node] = weight;
        }
    }
    let Layout { entries: mut neighbours, mut weights, .. } = layout;
    close_up(&mut neighbours, &parts);
    let weights = if weights.is_empty() {
        Weights::Uniform(direction.arcs_per_edge())
    } else {
        close_up(&mut weights, &parts);
        Weights::Listed(weights.into())
    };
    let neighbours = neighbours.into();
    let link_count = parts.iter().map(|part| part.links).sum();
    let volume = degrees.iter().sum();
    let mut csr =
        Csr { offsets, neighbours, weights, degrees, loops, link_count, ..Csr::empty(volume) };
    let repeats = parts.iter().map(|part| part.repeats).sum();
    // Merging repeats can call for an array of weights, which takes a link from 4 bytes to 12. So a
    // few repeats in an unweighted graph stay as they are.
    if repeats as f64 > MOST_REPEATS * (csr.neighbours.len() / 2) as f64 {
        merge_repeats(&mut csr);
    }
    (csr, inflows, repeats)
}

/// Moves the finished rows of all stripes together, and frees the memory that is left over.
fn close_up<T: Copy>(items: &mut Vec<T>, parts: &[Tidied]) {
    let mut len = 0;
    for part in parts {
        if part.entries.start != len {
            items.copy_within(part.entries.clone(), len);
        }
        len += part.entries.len();
    }
    items.truncate(len);
    items.shrink_to_fit();
}

/// Replaces each run of a repeated neighbour by one link with the sum of the weights.
pub(super) fn merge_repeats(csr: &mut Csr) {
    if matches!(csr.weights, Weights::Listed(_)) {
        return;
    }
    let mut neighbours = Vec::with_capacity(csr.link_count);
    let mut weights = Vec::with_capacity(csr.link_count);
    let mut offsets = vec![0];
    for node in csr.nodes() {
        csr.for_each_link(node, |neighbour, weight| {
            neighbours.push(neighbour);
            weights.push(weight);
        });
        offsets.push(neighbours.len());
    }
    csr.offsets = offsets;
    csr.neighbours = neighbours.into();
    // If every edge is repeated equally often, as in a file that lists each edge both ways, the
    // weights are still uniform.
    csr.weights = Weights::of(weights);
}

/// The rows of one stripe.
struct Rows<'a> {
    direction: Direction,
    packing: Packing,
    first_node: usize,
    lengths: &'a mut [usize],
    degrees: &'a mut [f64],
    tidied: Tidied,
}

impl Rows<'_> {
    fn tidy(mut self, stripe: Stripe<'_>, sorter: &mut Sorter) -> Tidied {
        let Stripe { buckets, offsets, unfilled, entries, weights } = stripe;
        let packing = self.packing;
        let uniform = self.direction.arcs_per_edge();
        let mut links = Entries { entries, weights, uniform, len: 0 };
        let mut arcs = Vec::new();
        for (index, bucket) in buckets.enumerate() {
            let [mut start, middle, end] =
                [offsets[index], unfilled[index].start, offsets[index + 1]]
                    .map(|at| at - offsets[0]);
            if self.direction == Direction::Directed {
                // The back of a bucket holds the arcs that end at its nodes. Copy them now, since
                // sorting the whole bucket mixes them with the arcs that start there.
                links.sort(middle..end, sorter, packing);
                arcs.clear();
                arcs.extend(links.iter(middle..end));
            }
            links.sort(start..end, sorter, packing);
            let nodes = packing.nodes_of(bucket..bucket + 1);
            if self.direction == Direction::Undirected
                && self.tidy_if_simple(nodes.clone(), &mut links, start..end)
            {
                continue;
            }
            let mut arcs = &arcs[..];
            for (row, node) in nodes.map(Node::new).enumerate() {
                let is_in_row = |&entry: &Node| packing.unpack(entry).0 == row;
                let len =
                    links.entries[start..end].iter().take_while(|entry| is_in_row(entry)).count();
                let count = arcs.iter().take_while(|(entry, _)| is_in_row(entry)).count();
                self.tidy_row(node, &mut links, start..start + len, &arcs[..count]);
                start += len;
                arcs = &arcs[count..];
            }
        }
        Tidied { entries: offsets[0]..offsets[0] + links.len, ..self.tidied }
    }

    /// Turns the sorted entries in `row` into the finished links of `node`, and records the node's
    /// degree, loops and repeats. In a directed graph, `arcs` are the entries of the arcs that end
    /// at the node. In an undirected graph, `arcs` is empty.
    #[inline(always)]
    fn tidy_row(
        &mut self,
        node: Node,
        links: &mut Entries<'_>,
        row: Range<usize>,
        arcs: &[(Node, f64)],
    ) {
        let packing = self.packing;
        let place = node.index() - self.first_node;
        let start = links.len;
        let own = packing.pack(node.0, node.0);
        let row_weight = links.weight(row.clone());
        let mut loop_ends = 0usize;
        let mut loop_weight = 0.0;
        let mut repeats = 0;
        let mut lower_repeats = 0;
        let mut last = None;
        for at in row.clone() {
            let entry = links.entries[at];
            let is_repeat = last.replace(entry) == Some(entry);
            if entry == own {
                // A loop stands in its row twice, once for each end.
                loop_ends += 1;
                loop_weight += links.weight(at..at + 1);
                continue;
            }
            repeats += usize::from(is_repeat);
            // An undirected edge stands in two rows, so it counts as a repeat only in the row of
            // its higher end.
            lower_repeats += usize::from(is_repeat & (entry < own));
            links.keep(at, packing.unpack(entry).1, is_repeat);
        }
        self.lengths[place] = links.len - start;
        self.tidied.links += row.len() - loop_ends - repeats;
        self.tidied.loops.extend((loop_ends > 0).then_some((node, loop_weight / 2.0)));
        if self.direction == Direction::Undirected {
            self.degrees[place] = row_weight / 2.0;
            self.tidied.repeats += lower_repeats + (loop_ends / 2).saturating_sub(1);
        } else {
            self.degrees[place] = arcs.iter().fold(0.0, |sum, arc| sum + arc.1);
            self.tidied.repeats += arcs.windows(2).filter(|pair| pair[0].0 == pair[1].0).count();
            let arcs = arcs
                .iter()
                .filter(|arc| arc.0 != own)
                .map(|&(entry, weight)| (packing.unpack(entry).1, weight));
            self.tidied.inflows.push_row(links.iter(start..links.len), arcs);
        }
    }
}

/// A stripe's entries, of which the first `len` are finished links.
struct Entries<'a> {
    entries: &'a mut [Node],
    /// Empty if every entry weighs `uniform`.
    weights: &'a mut [f64],
    uniform: f64,
    len: usize,
}

impl Entries<'_> {
    fn sort(&mut self, range: Range<usize>, sorter: &mut Sorter, packing: Packing) {
        let weights = self.weights.get_mut(range.clone()).unwrap_or_default();
        sorter.sort(&mut self.entries[range], weights, packing.bits());
    }

    fn iter(&self, range: Range<usize>) -> impl Iterator<Item = (Node, f64)> {
        range.map(|at| (self.entries[at], self.weights.get(at).copied().unwrap_or(self.uniform)))
    }

    #[inline(always)]
    fn weight(&self, range: Range<usize>) -> f64 {
        if self.weights.is_empty() {
            self.uniform * range.len() as f64
        } else {
            self.weights[range].iter().fold(0.0, |sum, weight| sum + weight)
        }
    }

    /// Appends the entry at the index `at` to the finished links. If weights are stored and the
    /// entry repeats the neighbour before it, its weight is added to the last finished link
    /// instead.
    #[inline(always)]
    fn keep(&mut self, at: usize, neighbour: Node, is_repeat: bool) {
        if let Some(&weight) = self.weights.get(at) {
            if is_repeat {
                return self.weights[self.len - 1] += weight;
            }
            self.weights[self.len] = weight;
        }
        self.entries[self.len] = neighbour;
        self.len += 1;
    }
}
