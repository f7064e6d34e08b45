//! An optimisation: tidies a bucket of an undirected graph that has neither loops nor repeats.
//!
//! Most buckets are such. Their entries all stay, so no branch need find where each row ends.

use std::ops::Range;

use super::{Entries, Rows};

impl Rows<'_> {
    /// Turns the sorted entries in `range` into the finished links of these `nodes`, which are
    /// those of one bucket. Returns `false`, and does nothing, if there is a loop or a repeat.
    pub(super) fn tidy_if_simple(
        &mut self,
        nodes: Range<usize>,
        links: &mut Entries<'_>,
        range: Range<usize>,
    ) -> bool {
        // A loop stands in its row twice, so it shows as a repeat too.
        let entries = &links.entries[range.clone()];
        let next = entries.iter().skip(1);
        if entries.iter().zip(next).fold(false, |found, (one, next)| found | (one == next)) {
            return false;
        }
        let places = nodes.start - self.first_node..nodes.end - self.first_node;
        let lengths = &mut self.lengths[places.clone()];
        let finished = links.len..links.len + range.len();
        if range != finished {
            links.entries.copy_within(range.clone(), finished.start);
            if !links.weights.is_empty() {
                links.weights.copy_within(range, finished.start);
            }
        }

        // Each row's length first holds the position at which the row ends, or 0 if it is empty.
        for (end, entry) in (1..).zip(&mut links.entries[finished.clone()]) {
            let (row, neighbour) = self.packing.unpack(*entry);
            lengths[row] = end;
            *entry = neighbour;
        }
        let mut start = 0;
        for (length, degree) in lengths.iter_mut().zip(&mut self.degrees[places]) {
            let end = start.max(*length);
            *length = end - start;
            *degree = links.weight(finished.start + start..finished.start + end) / 2.0;
            start = end;
        }
        links.len = finished.end;
        self.tidied.links += finished.len();
        true
    }
}
