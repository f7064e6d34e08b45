//! A hint that hides the wait for memory.
//!
//! Invariant: the hint never reads or writes anything, so no result can depend on it.
#![allow(unsafe_code)]

/// Starts loading `items[index]` into the cache. An index out of bounds is harmless.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let address = address_of(items, index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it faults on no address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

#[inline(always)]
fn address_of<T>(items: &[T], index: usize) -> *const T {
    items.as_ptr().wrapping_add(index)
}

#[cfg(test)]
mod tests {
    use super::{address_of, prefetch};

    #[test]
    fn the_hint_aims_at_the_item_and_faults_nowhere() {
        let items = [7u64; 100];
        assert_eq!(address_of(&items, 99), &raw const items[99]);
        // Reading at address 0, or in the kernel's half, would end the process.
        let to_null = (items.as_ptr().addr() / size_of::<u64>()).wrapping_neg();
        assert!(address_of(&items, to_null).is_null());
        for index in [to_null, to_null - 1, usize::MAX / 16] {
            prefetch(&items, index);
        }
    }
}
