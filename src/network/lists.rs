//! Many short lists in one allocation.

use std::ops::{Index, Range};

/// Lists numbered from 0, end to end in one allocation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Clone> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order.
    pub(crate) fn gather(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // The size of list i is counted in `starts[i + 2]`, so that after the running sum
        // `starts[i + 1]` is the start of list i. That entry then serves as the cursor that fills
        // list i, and ends up as the start of list i + 1.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let first = pairs.clone().next();
        let mut items = first.map_or_else(Vec::new, |(_, item)| vec![item; starts[count + 1]]);
        pairs.for_each(|(list, item)| {
            items[starts[list + 1]] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// The lists of all `parts`, one part after the other.
    pub(super) fn concat(parts: Vec<Self>) -> Self {
        let mut all = Self::default();
        all.starts.reserve_exact(parts.iter().map(Self::len).sum());
        all.items.reserve_exact(parts.iter().map(|part| part.items.len()).sum());
        for Self { starts, items } in parts {
            all.starts.extend(starts[1..].iter().map(|start| all.items.len() + start));
            all.items.extend(items);
        }
        all
    }
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Lists<T> {
    /// `starts` begins with 0 and ends with the number of `items`.
    pub(super) fn from_parts(starts: Vec<usize>, items: Vec<T>) -> Self {
        Self { starts, items }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of some consecutive lists.
    pub(crate) fn joined(&self, lists: Range<usize>) -> &[T] {
        &self.items[self.starts[lists.start]..self.starts[lists.end]]
    }

    pub(crate) fn get(&self, list: usize) -> Option<&[T]> {
        (list < self.len()).then(|| &self[list])
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}
