//! Sorts a bucket's entries, with their weights if they have any.

use super::ids::Node;

/// With fewer entries than this, a comparison sort is faster than setting up a radix sort's
/// counters.
const FEWEST_FOR_RADIX: usize = 512;
const DIGIT_BITS: u32 = 11;

/// One thread's scratch space.
#[derive(Clone, Default)]
pub(super) struct Sorter {
    plain: Vec<Node>,
    weighted: [Vec<(Node, f64)>; 2],
}

impl Sorter {
    /// Sorts `entries`, of which only the lowest `bits` bits are in use, and their `weights` with
    /// them. Equal entries are ordered from the lightest to the heaviest. `weights` may be empty.
    pub(super) fn sort(&mut self, entries: &mut [Node], weights: &mut [f64], bits: u32) {
        if weights.is_empty() {
            return sort_by_entry(entries, &mut self.plain, bits, |entry| entry);
        }
        let [pairs, spare] = &mut self.weighted;
        pairs.clear();
        pairs.extend(entries.iter().copied().zip(weights.iter().copied()));
        sort_by_entry(pairs, spare, bits, |(entry, _)| entry);
        for parallel in pairs.chunk_by_mut(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            parallel.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
        }
        for ((entry, weight), &pair) in entries.iter_mut().zip(weights).zip(&*pairs) {
            (*entry, *weight) = pair;
        }
    }
}

/// Sorts `items` by the lowest `bits` bits of their `entry`, with a radix sort if there are many.
/// `spare` is scratch space.
fn sort_by_entry<T: Copy + Default>(
    items: &mut [T],
    spare: &mut Vec<T>,
    bits: u32,
    entry: impl Fn(T) -> Node,
) {
    if items.len() < FEWEST_FOR_RADIX {
        return items.sort_unstable_by_key(|&item| entry(item));
    }
    let passes = bits.div_ceil(DIGIT_BITS);
    let width = bits.div_ceil(passes.max(1));
    spare.resize(items.len(), T::default());
    let mut from = items;
    let mut to = &mut spare[..];
    for pass in 0..passes {
        let digit =
            |item| (entry(item).index() >> (pass * width)) % (1 << DIGIT_BITS) % (1 << width);
        let mut starts = [0; 1 << DIGIT_BITS];
        from.iter().for_each(|&item| starts[digit(item)] += 1);
        starts[..1 << width].iter_mut().fold(0, |sum, start| sum + std::mem::replace(start, sum));
        for &item in &*from {
            to[starts[digit(item)]] = item;
            starts[digit(item)] += 1;
        }
        (from, to) = (to, from);
    }
    if passes % 2 == 1 {
        to.copy_from_slice(from);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Random;

    #[test]
    fn it_agrees_with_a_plain_sort_at_any_width() {
        let mut random = Random::new(1);
        let mut sorter = Sorter::default();
        for (bits, len) in (0..=32).flat_map(|bits| [(bits, 40), (bits, 3000)]) {
            let mut link = |_| (Node::new(random.below(1 << bits)), random.below(5) as f64);
            let mut links: Vec<_> = (0..len).map(&mut link).collect();
            let (mut entries, mut weights): (Vec<_>, Vec<_>) = links.iter().copied().unzip();
            let mut plain = entries.clone();
            sorter.sort(&mut plain, &mut [], bits);
            sorter.sort(&mut entries, &mut weights, bits);
            links.sort_by(|a, b| a.partial_cmp(b).unwrap());
            assert_eq!(plain, entries);
            assert!(entries.into_iter().zip(weights).eq(links));
        }
    }
}
