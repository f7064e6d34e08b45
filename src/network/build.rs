//! The first half of building a network's adjacency lists, which are called its *rows*.
//!
//! It sorts the edges into *buckets*, each of which holds the rows of some consecutive nodes. The
//! first pass, [`Census`], counts the size of each bucket, and the second, [`Layout`], fills the
//! buckets. Each edge makes two *entries*, one in the bucket of each end. The module `tidy` then turns the
//! buckets into rows in place, so building needs about as much memory as the result.
//!
//! Writing each edge straight into the rows of its ends would miss the cache twice for each edge.
//! With buckets there are few positions to write to, so those stay in the cache. Later, one bucket
//! at a time stays in the cache while it is sorted.

use std::ops::Range;

use super::edge_list::{Direction, EdgeList};
use super::ids::Node;
use super::weight::Unit;
use crate::error::Error;
use crate::machine::{prefetch, ranges, share_out, take_front, threads_for};

/// How an entry is packed into 32 bits: `row << neighbour_bits | neighbour`, where `row` is the
/// node's index within its bucket. So entries sort by row and then by neighbour. An entry has the
/// type [`Node`] only so that the array of entries can later become the array of neighbours.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    pub(super) node_count: usize,
    /// A bucket holds the rows of 2^`row_bits` nodes.
    row_bits: u32,
    neighbour_bits: u32,
}

impl Packing {
    fn new(node_count: usize) -> Self {
        // Aim for at most 2^11 buckets. Above 2^21 nodes, an entry has too few bits left for the
        // row, so the buckets hold fewer rows and there are more buckets.
        const BUCKET_BITS: u32 = 11;
        let neighbour_bits = usize::BITS - node_count.saturating_sub(1).leading_zeros();
        let row_bits = neighbour_bits.saturating_sub(BUCKET_BITS).min(u32::BITS - neighbour_bits);
        Self { node_count, row_bits, neighbour_bits }
    }

    fn bucket_count(self) -> usize {
        self.node_count.div_ceil(1 << self.row_bits)
    }

    #[inline(always)]
    fn bucket(self, node: u32) -> usize {
        (node >> self.row_bits) as usize
    }

    pub(super) fn nodes_of(self, buckets: Range<usize>) -> Range<usize> {
        buckets.start << self.row_bits..(buckets.end << self.row_bits).min(self.node_count)
    }

    /// How many bits of an entry are in use.
    pub(super) fn bits(self) -> u32 {
        self.row_bits + self.neighbour_bits
    }

    #[inline(always)]
    pub(super) fn pack(self, node: u32, neighbour: u32) -> Node {
        let row = node & ((1 << self.row_bits) - 1);
        Node((u64::from(row) << self.neighbour_bits) as u32 | neighbour)
    }

    /// Splits an entry into the index of its row within the bucket, and its neighbour.
    #[inline(always)]
    pub(super) fn unpack(self, Node(entry): Node) -> (usize, Node) {
        let row = u64::from(entry) >> self.neighbour_bits;
        (row as usize, Node(entry ^ (row << self.neighbour_bits) as u32))
    }
}

/// The first pass over the edges. It finds how large each bucket is, and whether the weights differ
/// and so have to be stored.
#[derive(Clone)]
pub(super) struct Census {
    packing: Packing,
    /// `sizes[b + 1]` is the number of entries of bucket b, and `sizes[0]` is 0. So a running sum
    /// turns the sizes into the buckets' offsets.
    sizes: Vec<usize>,
    lightest: f64,
    heaviest: f64,
}

impl Census {
    pub(super) fn new(node_count: usize) -> Result<Self, Error> {
        if u32::try_from(node_count).is_err() {
            return Err(Error::TooManyNodes { count: node_count });
        }
        let packing = Packing::new(node_count);
        let sizes = vec![0; packing.bucket_count() + 1];
        Ok(Self { packing, sizes, lightest: f64::INFINITY, heaviest: 0.0 })
    }

    pub(super) fn count(&mut self, edges: &EdgeList) {
        const EDGES_PER_JOB: usize = 1 << 16;
        let jobs = ranges(edges.ends.len(), EDGES_PER_JOB);
        if jobs.len() <= 1 {
            return self.count_some(edges, 0..edges.ends.len());
        }
        // The counts are whole numbers, so it does not matter which thread makes which.
        let blank = Self { sizes: vec![0; self.sizes.len()], ..*self };
        let mut parts = vec![blank; threads_for(edges.ends.len()).min(jobs.len())];
        share_out(&mut parts, jobs, |part, job| part.count_some(edges, job));
        for part in parts {
            for (size, more) in self.sizes.iter_mut().zip(part.sizes) {
                *size += more;
            }
            self.lightest = self.lightest.min(part.lightest);
            self.heaviest = self.heaviest.max(part.heaviest);
        }
    }

    fn count_some(&mut self, edges: &EdgeList, range: Range<usize>) {
        let packing = self.packing;
        let sizes = &mut self.sizes[1..];
        let mut lightest = self.lightest;
        let mut heaviest = self.heaviest;
        for edge in range {
            let [source, target] = edges.ends[edge];
            let weight = edges.weight(edge);
            // An edge of weight 0 is skipped, as it is in the second pass.
            if weight == 0.0 {
                continue;
            }
            sizes[packing.bucket(source)] += 1;
            sizes[packing.bucket(target)] += 1;
            if !(lightest..=heaviest).contains(&weight) {
                lightest = lightest.min(weight);
                heaviest = heaviest.max(weight);
            }
        }
        self.lightest = lightest;
        self.heaviest = heaviest;
    }

    pub(super) fn into_layout(self, direction: Direction) -> Layout {
        let mut offsets = self.sizes;
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let count = offsets[offsets.len() - 1];
        let unfilled = offsets.windows(2).map(|bucket| bucket[0]..bucket[1]).collect();
        // Weights are stored divided by a unit near the heaviest, so that their sums cannot overflow.
        let (unit, weights) = if self.lightest < self.heaviest {
            (Unit::below(self.heaviest), vec![0.0; count])
        } else if count == 0 {
            (Unit(1.0), Vec::new())
        } else {
            (Unit(self.heaviest), Vec::new())
        };
        let packing = self.packing;
        let entries = Node::zeroed(count);
        Layout { direction, unit, packing, offsets, unfilled, entries, weights }
    }
}

/// The second pass over the edges. It puts an entry for each edge into the buckets of both its
/// ends.
pub(super) struct Layout {
    pub(super) direction: Direction,
    pub(super) unit: Unit,
    pub(super) packing: Packing,
    /// Bucket b takes up `offsets[b]..offsets[b + 1]` of `entries` and `weights`.
    offsets: Vec<usize>,
    /// For each bucket, the range in its middle that is still empty. The entries for the edges' sources fill a
    /// bucket from the front, and those for the edges' targets fill it from the back. Once the
    /// bucket is full, the position of that empty range separates the outgoing edges from the incoming
    /// ones.
    unfilled: Vec<Range<usize>>,
    pub(super) entries: Vec<Node>,
    /// The weight of each entry. Empty if all edges weigh the same.
    pub(super) weights: Vec<f64>,
}

/// Some consecutive buckets, for one thread to work on.
pub(super) struct Stripe<'a> {
    pub(super) buckets: Range<usize>,
    pub(super) offsets: &'a [usize],
    pub(super) unfilled: &'a mut [Range<usize>],
    pub(super) entries: &'a mut [Node],
    pub(super) weights: &'a mut [f64],
}

impl Layout {
    /// Puts the entries of `edges` into their buckets. An entry whose bucket is already full is
    /// dropped. That happens only if the caller's iterator of edges, which is run once for each
    /// pass, yields other edges the second time. A checksum then reveals it.
    pub(super) fn place(&mut self, edges: &EdgeList) {
        // Every thread reads all the edges to pick those of its own stripe, so more threads than
        // this gain nothing.
        const MOST_THREADS: usize = 8;
        let packing = self.packing;
        let unit = self.unit;
        let arcs = self.direction.arcs_per_edge();
        let stripes = self.stripes(threads_for(self.entries.len()).min(MOST_THREADS));
        share_out(&mut vec![(); stripes.len()], stripes.into_iter(), |(), mut stripe| {
            for start in (0..edges.ends.len()).step_by(1 << u8::BITS) {
                // A link holds the weight of both directions, and an undirected edge is an arc each way.
                let measure = |weight| arcs * unit.measure(weight);
                stripe.place::<0>(edges, start, packing, measure);
                stripe.place::<1>(edges, start, packing, measure);
            }
        });
    }

    /// Cuts the buckets into at most `most` stripes of about equal size.
    pub(super) fn stripes(&mut self, most: usize) -> Vec<Stripe<'_>> {
        const FEWEST_ENTRIES: usize = 1 << 16;
        let size = self.entries.len().div_ceil(most).max(FEWEST_ENTRIES);
        let mut unfilled = &mut self.unfilled[..];
        let mut entries = &mut self.entries[..];
        let mut weights = &mut self.weights[..];
        let mut stripes = Vec::new();
        let mut first = 0;
        while !unfilled.is_empty() {
            let offsets = &self.offsets[first..];
            let buckets =
                offsets[..unfilled.len()].partition_point(|&start| start <= offsets[0] + size);
            let len = offsets[buckets] - offsets[0];
            stripes.push(Stripe {
                buckets: first..first + buckets,
                offsets: &offsets[..=buckets],
                unfilled: take_front(&mut unfilled, buckets),
                entries: take_front(&mut entries, len),
                weights: take_front(&mut weights, len),
            });
            first += buckets;
        }
        stripes
    }
}

impl Stripe<'_> {
    /// Goes through up to 256 edges from the index `start`, and writes the entry of one end of each,
    /// if that end belongs to this stripe. `END` is 0 for the source and 1 for the target.
    #[inline(always)]
    fn place<const END: usize>(
        &mut self,
        edges: &EdgeList,
        start: usize,
        packing: Packing,
        measure: impl Fn(f64) -> f64,
    ) {
        /// How far ahead to prefetch: the number of entries in a cache line.
        const AHEAD: usize = 16;
        let ends = &edges.ends[start..edges.ends.len().min(start + (1 << u8::BITS))];
        let bucket = |ends: &[u32; 2]| packing.bucket(ends[END]).wrapping_sub(self.buckets.start);
        // First list the edges whose end belongs to this stripe. A branch on that would often be
        // mispredicted, so every edge is written to the list, and `count` advances only if it
        // belongs.
        let mut picked = [0; 1 << u8::BITS];
        let mut count = 0;
        for (edge, ends) in ends.iter().enumerate() {
            picked[count % picked.len()] = edge as u8;
            count += usize::from(bucket(ends) < self.unfilled.len());
        }
        for edge in picked[..count].iter().map(|&edge| usize::from(edge)) {
            let weight = edges.weight(start + edge);
            let room = &mut self.unfilled[bucket(&ends[edge])];
            let slot = if weight == 0.0 {
                None
            } else if END == 0 {
                room.next()
            } else {
                room.next_back()
            };
            let Some(slot) = slot.map(|slot| slot - self.offsets[0]) else { continue };
            let ahead = if END == 0 { slot + AHEAD } else { slot.wrapping_sub(AHEAD) };
            prefetch(self.entries, ahead);
            self.entries[slot] = packing.pack(ends[edge][END], ends[edge][1 - END]);
            if !self.weights.is_empty() {
                prefetch(self.weights, ahead);
                self.weights[slot] = measure(weight);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_survives_packing_at_any_size() {
        for count in (0..=32).flat_map(|bits| [(1u64 << bits) - 1, 1 << bits, (1 << bits) + 1]) {
            let Ok(count @ 1..) = u32::try_from(count) else { continue };
            let packing = Packing::new(count as usize);
            for (node, neighbour) in [(count - 1, count - 1), (count / 3, 0), (0, count / 3)] {
                let bucket = packing.bucket(node);
                let entry = packing.pack(node, neighbour);
                let (row, found) = packing.unpack(entry);
                assert_eq!(
                    (packing.nodes_of(bucket..bucket + 1).nth(row), found),
                    (Some(node as usize), Node(neighbour))
                );
                assert!(
                    bucket < packing.bucket_count() && u64::from(entry.0) >> packing.bits() == 0
                );
            }
        }
    }
}
