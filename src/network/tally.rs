//! Sums links by community.
//!
//! Whether a link leads home, and whether its community is new, cannot be predicted. So the loops
//! here always write, and then advance by 0 or 1.

use super::ids::{Label, Node};
use super::player::{Links, Weights, if_so};
use crate::machine::{SCATTER, grow};

/// The weight of the links to one community.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sum {
    pub(crate) label: Label,
    pub(crate) weight: f64,
}

/// One thread's scratch arrays.
///
/// There is a slot for each label if that takes little room. Otherwise the labels are folded onto
/// a few slots for each link, which stay in the cache where an array of all communities would not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    /// All of weight 0 between uses.
    slots: Vec<Sum>,
    fold: Fold,
    /// The first `filled` are the slots in use, in the order met.
    order: Vec<u32>,
    filled: usize,
    /// The first `sifted` are the links that lead away from home.
    away: Vec<Label>,
    away_weights: Vec<f64>,
    sifted: usize,
    /// The weight of them all, if it is the same.
    uniform: Option<f64>,
}

impl Tally {
    /// Makes room for sums over at most `links` links, whose labels are below `bound`.
    #[inline(always)]
    pub(super) fn begin(&mut self, links: usize, bound: usize) {
        self.fold = Fold::new(links, bound);
        if self.slots.len() <= self.fold.mask {
            grow(&mut self.slots, self.fold.mask + 1);
            grow(&mut self.order, self.fold.mask + 2);
        }
    }

    /// Sets aside the links that lead away from `home`. Returns the weight of the others, and theirs.
    #[inline(always)]
    pub(crate) fn sift(&mut self, links: Links<'_>, labels: &[Label], home: Label) -> (f64, f64) {
        self.clear_sifted();
        self.sift_more(links, labels, home)
    }

    #[inline(always)]
    pub(super) fn clear_sifted(&mut self) {
        self.sifted = 0;
    }

    /// As [`sift`](Self::sift), beside those of the same network that are set aside already.
    #[inline(always)]
    pub(super) fn sift_more(
        &mut self,
        links: Links<'_>,
        labels: &[Label],
        home: Label,
    ) -> (f64, f64) {
        let (count, first) = (links.neighbours.len(), self.sifted);
        grow(&mut self.away, first + count);
        let weight = match links.weights {
            Weights::Uniform(weight) => weight,
            Weights::Listed(weights) => {
                return self.sift_listed(links.neighbours, weights, labels, home);
            }
        };
        let (away, mut len) = (&mut self.away[first..], 0);
        for &neighbour in links.neighbours {
            let label = labels[neighbour];
            away[len] = label;
            len += usize::from(label != home);
        }
        (self.sifted, self.uniform) = (first + len, Some(weight));
        (weight * (count - len) as i64 as f64, weight * len as i64 as f64)
    }

    /// Apart from its caller, so that the running sums stay in registers.
    #[inline(never)]
    fn sift_listed(
        &mut self,
        neighbours: &[Node],
        weights: &[f64],
        labels: &[Label],
        home: Label,
    ) -> (f64, f64) {
        let room = self.sifted..self.sifted + neighbours.len();
        grow(&mut self.away_weights, room.end);
        let (away, away_weights) = (&mut self.away[room.clone()], &mut self.away_weights[room]);
        let (mut len, mut inside, mut all) = (0, 0.0, 0.0);
        for (&neighbour, &weight) in neighbours.iter().zip(weights) {
            let label = labels[neighbour];
            (away[len], away_weights[len]) = (label, weight);
            len += usize::from(label != home);
            inside += if_so(label == home, weight);
            all += weight;
        }
        (self.sifted, self.uniform) = (self.sifted + len, None);
        (inside, all - inside)
    }

    /// How many links the last [`sift`](Self::sift) set aside.
    #[inline(always)]
    pub(crate) fn sifted(&self) -> usize {
        self.sifted
    }

    /// Adds the links that the last [`sift`](Self::sift) set aside to their communities' sums.
    #[inline(never)]
    pub(super) fn add_sifted(&mut self) {
        let (fold, order, mut filled) = (self.fold, &mut self.order[..], self.filled);
        let slots = &mut self.slots[..=fold.mask];
        let mut add = |label: Label, weight: f64| {
            let mut slot = fold.slot(label);
            // One test that is nearly always false, where two would each be unpredictable.
            while u64::from(slots[slot].label.0 ^ label.0).min(slots[slot].weight.to_bits()) != 0 {
                slot = (slot + 1) & fold.mask;
            }
            let before = slots[slot].weight;
            slots[slot] = Sum { label, weight: before + weight };
            order[filled] = slot as u32;
            filled += usize::from(before.to_bits() == 0);
        };
        let away = self.away[..self.sifted].iter();
        match self.uniform {
            Some(weight) => away.for_each(|&label| add(label, weight)),
            None => away.zip(&self.away_weights).for_each(|(&label, &weight)| add(label, weight)),
        }
        self.filled = filled;
    }

    /// The weight to each community, below `bound`, of the links that the last
    /// [`sift`](Self::sift) set aside. Must be run to its end.
    #[inline(always)]
    pub(crate) fn sum_sifted(&mut self, bound: usize) -> impl ExactSizeIterator<Item = Sum> {
        self.begin(self.sifted, bound);
        self.add_sifted();
        self.drain()
    }

    /// Each community met, with its weight. Must be run to its end to leave the tally clean.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> impl ExactSizeIterator<Item = Sum> {
        let (slots, filled) = (&mut self.slots[..], std::mem::take(&mut self.filled));
        self.order[..filled].iter().map(move |&slot| std::mem::take(&mut slots[slot as usize]))
    }
}

/// Maps labels to the slots `0..=mask`.
#[derive(Clone, Copy, Debug, Default)]
struct Fold {
    factor: u64,
    mask: usize,
}

impl Fold {
    const FEWEST_SLOTS: usize = 1024;
    const SLOTS_PER_LINK: usize = 4;
    const UNFOLDED: u64 = 1 << 32;

    #[inline(always)]
    fn new(links: usize, bound: usize) -> Self {
        if links <= Self::FEWEST_SLOTS / Self::SLOTS_PER_LINK && bound > Self::FEWEST_SLOTS {
            return Self { factor: SCATTER, mask: Self::FEWEST_SLOTS - 1 };
        }
        let slots = links.saturating_mul(Self::SLOTS_PER_LINK).max(Self::FEWEST_SLOTS);
        let factor = if bound <= slots { Self::UNFOLDED } else { SCATTER };
        Self { factor, mask: slots.min(bound).next_power_of_two() - 1 }
    }

    #[inline(always)]
    fn slot(self, label: Label) -> usize {
        (u64::from(label.0).wrapping_mul(self.factor) >> 32) as usize & self.mask
    }
}
