//! One number that stands for a whole result, bit for bit.

use codeseg::{Cover, Partition};

/// FNV-1a over whole numbers.
pub fn digest(numbers: impl IntoIterator<Item = u64>) -> u64 {
    numbers
        .into_iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, x| (hash ^ x).wrapping_mul(0x100_0000_01b3))
}

pub fn of_partition(partition: &Partition<u32>) -> u64 {
    let labels = partition.assignments().map(|(_, id)| id.index() as u64);
    digest(labels.chain([partition.entropy().to_bits()]))
}

pub fn of_cover(cover: &Cover<u32>) -> u64 {
    let memberships = cover.partition().assignments().flat_map(|(node, _)| cover.memberships(node));
    let numbers =
        memberships.flat_map(|each| [each.community.index() as u64, each.strength.to_bits()]);
    digest(numbers.chain([of_partition(cover.partition())]))
}
