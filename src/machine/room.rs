//! The room that lists take.

use std::sync::atomic::AtomicU32;

/// Memory that the system hands out only as it is written, which all threads can then share.
pub(crate) fn zeroed_atomics(count: usize) -> Vec<AtomicU32> {
    vec![0; count].into_iter().map(AtomicU32::new).collect()
}

/// Lengthens scratch space that is too short.
#[inline(always)]
pub(crate) fn grow<T: Clone + Default>(items: &mut Vec<T>, len: usize) {
    #[cold]
    fn lengthen<T: Clone + Default>(items: &mut Vec<T>, len: usize) {
        items.resize(len, T::default());
    }
    if items.len() < len {
        lengthen(items, len);
    }
}

/// Frees the room of a list that has shrunk to a quarter, so that its cost follows its length.
pub(crate) fn trim<T>(items: &mut Vec<T>) {
    const ALWAYS_KEPT: usize = 8;
    if items.capacity() > 4 * items.len() + ALWAYS_KEPT {
        items.shrink_to(2 * items.len());
    }
}

/// Splits off the first `count` items, or none if there are not as many.
pub(crate) fn take_front<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    items.split_off_mut(..count).unwrap_or_default()
}
