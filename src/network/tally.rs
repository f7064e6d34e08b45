//! Sums links by the community that they lead to.

use std::ops::AddAssign;

use super::ids::Label;
use super::player::Links;
use crate::machine::{SCATTER, grow};

/// The hash table has at least this many slots for each link, so that two communities seldom
/// collide.
const SLOTS_PER_LINK: usize = 4;
const FEWEST_HASHED_SLOTS: usize = 1024;

/// The weight of the links to one community.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sum {
    pub(crate) label: Label,
    pub(crate) weight: f64,
}

/// The type that a tally stores its sums in: `f64` for precision, or `f32` for half the memory.
pub(crate) trait Slot: Copy + Default + AddAssign + Into<f64> {
    /// Up to this many communities, a community's label is the index of its slot. With more
    /// communities such an array would not fit in the cache, so a hash table with a few slots for
    /// each link takes its place.
    const MOST_DIRECT: usize;

    fn of(weight: f64) -> Self;

    /// The bits of the sum. They are all 0 exactly if the slot is free.
    fn bits(self) -> u64;
}

impl Slot for f64 {
    const MOST_DIRECT: usize = 1 << 18;

    fn of(weight: f64) -> Self {
        weight
    }

    fn bits(self) -> u64 {
        self.to_bits()
    }
}

impl Slot for f32 {
    const MOST_DIRECT: usize = 1 << 20;

    fn of(weight: f64) -> Self {
        weight as f32
    }

    fn bits(self) -> u64 {
        self.to_bits().into()
    }
}

/// One thread's scratch space for summing a player's links by community. Call [`sum`](Self::sum),
/// and then [`drain`](Self::drain) to read the sums and clear them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally<S = f64> {
    /// The sums. All slots are free, which means +0.0, between uses.
    slots: Vec<S>,
    /// The community in each slot of the hash table. Empty if a community's label is its slot.
    keys: Vec<Label>,
    /// The first `met` entries are the indices of the slots in use, in the order in which their
    /// communities were first met.
    order: Vec<u32>,
    met: usize,
    /// A second tally, for a turn that needs the sums of a player's foes beside those of its
    /// friends.
    pub(crate) spare: Option<Box<Self>>,
}

impl<S: Slot> Tally<S> {
    /// Sums a player's `links` by the community that they lead to, and returns the sum for the
    /// player's own community, `home`. The caller must then [`drain`](Self::drain) the sums for the
    /// other communities. All `labels` must be below `bound`.
    #[inline(always)]
    pub(crate) fn sum(
        &mut self,
        links: Links<'_>,
        labels: &[Label],
        home: Label,
        bound: usize,
    ) -> f64 {
        self.begin(|| links.neighbours.len(), bound);
        self.add(links, labels, home)
    }

    /// Starts a new set of sums, with room for `links()` links to communities whose labels are
    /// below `bound`.
    #[inline(always)]
    pub(crate) fn begin(&mut self, links: impl FnOnce() -> usize, bound: usize) {
        self.met = 0;
        if bound > self.slots.len() || !self.keys.is_empty() {
            self.make_room(links(), bound);
        }
    }

    #[inline(never)]
    fn make_room(&mut self, links: usize, bound: usize) {
        let hashed = (SLOTS_PER_LINK * links + 1).max(FEWEST_HASHED_SLOTS).next_power_of_two();
        let is_direct = bound <= S::MOST_DIRECT.max(hashed);
        self.keys.resize(if is_direct { 0 } else { hashed }, Label::NONE);
        grow(&mut self.slots, if is_direct { bound } else { hashed });
        if self.order.len() <= self.slots.len() {
            // Zeroed pages cost nothing until they are used, and only the front of `order` ever is.
            // So it can be as long as the slots may grow.
            self.order = vec![0; self.slots.capacity() + 1];
        }
    }

    /// As [`sum`](Self::sum), but adds to the sums made since [`begin`](Self::begin). The weight
    /// that is returned is that of these `links` alone.
    #[inline(always)]
    pub(crate) fn add(&mut self, links: Links<'_>, labels: &[Label], home: Label) -> f64 {
        if !self.keys.is_empty() {
            return self.add_hashed(links, labels, home);
        }
        self.add_to_slots(links, labels, home, |_, _, label| label.index())
    }

    #[inline(never)]
    fn add_hashed(&mut self, links: Links<'_>, labels: &[Label], home: Label) -> f64 {
        let mask = self.keys.len() - 1;
        self.add_to_slots(links, labels, home, |slots, keys, label| {
            let mut slot = hash(label) & mask;
            // Probe on while the slot is in use and its key is another label. The minimum of the
            // two words is 0 unless both hold, so this is a single branch, which is seldom taken.
            while u64::from(keys[slot].0 ^ label.0).min(slots[slot].bits()) != 0 {
                slot = (slot + 1) & mask;
            }
            keys[slot] = label;
            slot
        })
    }

    /// The sum for the community `label`, which must not be the player's `home`. Call this before
    /// the sums are drained.
    pub(crate) fn sum_of(&self, label: Label, home: Label) -> f64 {
        let Some(mask) = self.keys.len().checked_sub(1) else { return self.slots[label].into() };
        let mut slot = hash(label) & mask;
        // The slot of `home` is free again by now. But it was in use while the other communities
        // were inserted, so the probe must go on past it.
        while self.keys[slot] != label && (self.slots[slot].bits() != 0 || self.keys[slot] == home)
        {
            slot = (slot + 1) & mask;
        }
        self.slots[slot].into()
    }

    #[inline(always)]
    fn add_to_slots(
        &mut self,
        links: Links<'_>,
        labels: &[Label],
        home: Label,
        slot_of: impl Fn(&[S], &mut [Label], Label) -> usize,
    ) -> f64 {
        let slots = &mut self.slots[..];
        let keys = &mut self.keys[..];
        let order = &mut self.order[..];
        let mut met = self.met;
        // Minus zero adds nothing to a sum, but its sign bit marks the slot as in use. So `home`
        // never looks new, and is never listed in `order`.
        let home_slot = slot_of(slots, keys, home);
        slots[home_slot] = S::of(-0.0);
        links.for_each(|neighbour, weight| {
            let slot = slot_of(slots, keys, labels[neighbour]);
            // A branch on whether the community is new would often be mispredicted. So the slot is
            // always written to `order`, and `met` advances only if the slot was free.
            order[met] = slot as u32;
            met += usize::from(slots[slot].bits() == 0);
            slots[slot] += S::of(weight);
        });
        self.met = met;
        std::mem::take(&mut slots[home_slot]).into().abs()
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, label: Label) {
        if self.keys.is_empty() {
            crate::machine::prefetch(&self.slots, label.index());
        }
    }

    /// Yields each community that the links lead to, other than `home`, with its sum. The caller
    /// must run the iterator to its end, since that is what frees the slots.
    #[inline(always)]
    pub(crate) fn drain(&mut self) -> impl ExactSizeIterator<Item = Sum> {
        let slots = &mut self.slots[..];
        let keys = &self.keys[..];
        self.order[..self.met].iter().map(move |&slot| Sum {
            label: keys.get(slot as usize).copied().unwrap_or(Label(slot)),
            weight: std::mem::take(&mut slots[slot as usize]).into(),
        })
    }
}

#[inline(always)]
fn hash(label: Label) -> usize {
    (u64::from(label.0).wrapping_mul(SCATTER) >> 32) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Random;
    use crate::network::{Node, Weights};

    #[test]
    fn hashed_and_direct_slots_give_the_plain_sums_in_the_order_met() {
        let mut random = Random::new(1);
        let mut tally = Tally::<f64>::default();
        let huge = 4 * f64::MOST_DIRECT;
        for (len, bound) in [(9, 4), (200, huge), (5000, huge), (0, huge), (50, 300), (3, huge)] {
            let mut label = |_| Label::new(random.below(bound.min(1000)) * (bound / 1000).max(1));
            let labels: Vec<Label> = (0..=len).map(&mut label).collect();
            let neighbours: Vec<Node> = Node::all(len).collect();
            let weights: Vec<f64> = (0..len).map(|index| 0.1 + index as f64).collect();
            let mut expected = vec![(labels[len], 0.0)];
            for (&label, weight) in labels.iter().zip(&weights) {
                match expected.iter_mut().find(|sum| sum.0 == label) {
                    Some(sum) => sum.1 += weight,
                    None => expected.push((label, *weight)),
                }
            }
            let links = Links { neighbours: &neighbours, weights: Weights::Listed(&weights) };
            let mut found = vec![(labels[len], tally.sum(links, &labels, labels[len], bound))];
            assert_eq!(tally.keys.is_empty(), bound < huge);
            assert!(
                expected[1..].iter().all(|&(label, sum)| tally.sum_of(label, labels[len]) == sum)
            );
            found.extend(tally.drain().map(|sum| (sum.label, sum.weight)));
            assert_eq!(found, expected);
        }
    }
}
