//! Brings filled rows into one canonical form, whatever order the edges came in: neighbours
//! sorted, loops taken out, and the weights of parallel edges summed from the lightest up.

use std::ops::Range;

use super::build::{Layout, Stripe};
use super::csr::Csr;
use super::edge_list::Direction;
use super::ids::Node;
use super::inflows::Inflows;
use super::player::Weights;
use crate::machine::{map_parts, threads_for};

/// What tidying a stripe found. Its rows now stand closed up at the stripe's start.
#[derive(Default)]
struct Tidied {
    entries: Range<usize>,
    degrees: Vec<f64>,
    loops: Vec<(Node, f64)>,
    inflows: Inflows,
    links: usize,
    repeats: usize,
}

/// The finished graph, and the number of edges that repeat an earlier one.
pub(super) fn tidy(mut layout: Layout) -> (Csr, Inflows, usize) {
    let direction = layout.direction;
    let threads = threads_for(layout.neighbours.len());
    let stripes = layout.stripes(16 * threads);
    let mut buffers = vec![Vec::new(); threads];
    let parts = map_parts(&mut buffers, stripes.into_iter(), |buffer, stripe| {
        tidy_stripe(stripe, direction, buffer)
    });

    let Layout { mut offsets, gaps, mut neighbours, mut weights, .. } = layout;
    for (node, row) in gaps.into_iter().enumerate() {
        offsets[node + 1] = offsets[node] + row.len();
    }
    let node_count = offsets.len() - 1;
    let (mut degrees, mut loops) = (Vec::with_capacity(node_count), Vec::new());
    let mut inflows = Inflows::default();
    for part in &parts {
        inflows.append(&part.inflows);
        degrees.extend_from_slice(&part.degrees);
        for &(node, weight) in &part.loops {
            loops.resize(node_count, 0.0);
            loops[node] = weight;
        }
    }
    close_up(&mut neighbours, &parts);
    let weights = if weights.is_empty() {
        Weights::Uniform(direction.arcs_per_edge())
    } else {
        close_up(&mut weights, &parts);
        Weights::Listed(weights)
    };
    let link_count = parts.iter().map(|part| part.links).sum();
    let volume = degrees.iter().sum();
    let csr =
        Csr { offsets, neighbours, weights, degrees, loops, loads: Vec::new(), link_count, volume };
    (csr, inflows, parts.iter().map(|part| part.repeats).sum())
}

fn close_up<T: Copy>(items: &mut Vec<T>, parts: &[Tidied]) {
    let mut len = 0;
    for part in parts {
        if part.entries.start != len {
            items.copy_within(part.entries.clone(), len);
        }
        len += part.entries.len();
    }
    items.truncate(len);
}

/// Leaves each row's new place within the stripe in its gap.
fn tidy_stripe(stripe: Stripe<'_>, direction: Direction, buffer: &mut Vec<(Node, u64)>) -> Tidied {
    let Stripe { first_node, offsets, gaps, neighbours, weights } = stripe;
    let mut tidied = Tidied::default();
    let mut rows = Rows { neighbours, weights, buffer, uniform: direction.arcs_per_edge() };
    let (mut len, mut arcs) = (0, Vec::new());
    for (index, gap) in gaps.iter_mut().enumerate() {
        let node = Node::new(first_node + index);
        let [start, middle, end] =
            [offsets[index], gap.start, offsets[index + 1]].map(|at| at - offsets[0]);
        let degree = match direction {
            Direction::Directed => {
                rows.sort(middle..end);
                tidied.repeats += repeats(&rows.neighbours[middle..end]);
                let incoming = rows.weight(middle..end);
                arcs.clear();
                arcs.extend(rows.links(middle..end).filter(|&(source, _)| source != node));
                rows.sort(start..end);
                incoming
            }
            Direction::Undirected => {
                rows.sort(start..end);
                rows.weight(start..end) / 2.0
            }
        };
        tidied.degrees.push(degree);

        // A loop stands in its row twice, once for each end.
        let row = &rows.neighbours[start..end];
        let own = start + row.partition_point(|&other| other < node)
            ..start + row.partition_point(|&other| other <= node);
        if !own.is_empty() {
            tidied.loops.push((node, rows.weight(own.clone()) / 2.0));
        }
        let (below, above) = (start..own.start, own.end..end);
        let repeated = [&below, &above].map(|side| repeats(&rows.neighbours[side.clone()]));
        if direction == Direction::Undirected {
            tidied.repeats += repeated[0] + (own.len() / 2).saturating_sub(1);
        }
        tidied.links += below.len() + above.len() - repeated[0] - repeated[1];
        let middle = rows.shift(below, len);
        *gap = len..rows.shift(above, middle);
        if direction == Direction::Directed {
            tidied.inflows.push_row(rows.links(gap.clone()), &arcs);
        }
        len = gap.end;
    }
    tidied.entries = offsets[0]..offsets[0] + len;
    tidied
}

fn repeats(sorted: &[Node]) -> usize {
    sorted.windows(2).filter(|pair| pair[0] == pair[1]).count()
}

struct Rows<'a> {
    neighbours: &'a mut [Node],
    /// Empty if every entry weighs `uniform`.
    weights: &'a mut [f64],
    uniform: f64,
    buffer: &'a mut Vec<(Node, u64)>,
}

impl Rows<'_> {
    fn sort(&mut self, entries: Range<usize>) {
        let neighbours = &mut self.neighbours[entries.clone()];
        if self.weights.is_empty() {
            return neighbours.sort_unstable();
        }
        let weights = &mut self.weights[entries];
        self.buffer.clear();
        // Positive numbers sort as their bits do.
        self.buffer.extend(neighbours.iter().zip(&*weights).map(|(&node, w)| (node, w.to_bits())));
        self.buffer
            .sort_unstable_by_key(|&(node, bits)| u128::from(node.0) << 64 | u128::from(bits));
        for (index, &(node, bits)) in self.buffer.iter().enumerate() {
            (neighbours[index], weights[index]) = (node, f64::from_bits(bits));
        }
    }

    fn links(&self, entries: Range<usize>) -> impl Iterator<Item = (Node, f64)> {
        entries
            .map(|at| (self.neighbours[at], self.weights.get(at).copied().unwrap_or(self.uniform)))
    }

    fn weight(&self, entries: Range<usize>) -> f64 {
        match self.weights.is_empty() {
            true => self.uniform * entries.len() as f64,
            false => self.weights[entries].iter().fold(0.0, |sum, weight| sum + weight),
        }
    }

    /// Moves sorted entries down to `start` and returns where they end. Repeats merge, unless that
    /// would take a weight array where there is none.
    fn shift(&mut self, entries: Range<usize>, start: usize) -> usize {
        if self.weights.is_empty() {
            self.neighbours.copy_within(entries.clone(), start);
            return start + entries.len();
        }
        let mut end = start;
        for entry in entries {
            if end > start && self.neighbours[end - 1] == self.neighbours[entry] {
                self.weights[end - 1] += self.weights[entry];
            } else {
                self.neighbours[end] = self.neighbours[entry];
                self.weights[end] = self.weights[entry];
                end += 1;
            }
        }
        end
    }
}
