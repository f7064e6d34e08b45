//! What makes the game fast and knows nothing of graphs.

#[cfg(feature = "rayon")]
mod invitation;
mod log2;
mod memory;
mod random;
mod room;
mod threads;

pub(crate) use log2::{exp2, log_factorial, log2, log2_1p_at_most, rough_log2};
pub(crate) use memory::prefetch;
pub(crate) use random::{Random, SCATTER, mix};
pub(crate) use room::{grow, take_front, trim, zeroed_atomics};
#[cfg(feature = "io")]
pub(crate) use threads::map_parts_after;
pub(crate) use threads::{
    between_checkpoints, map_parts, ranges, share_out, share_out_after, share_out_from_both_ends,
    threads_for,
};
