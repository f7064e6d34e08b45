//! What makes the game fast and knows nothing of graphs.

#[cfg(feature = "rayon")]
mod invitation;
mod lockstep;
mod log2;
mod memory;
mod random;
mod room;
mod threads;

pub(crate) use lockstep::in_lockstep;
pub(crate) use log2::{log2, rough_log2};
pub(crate) use memory::prefetch;
pub(crate) use random::{Random, SCATTER, mix};
pub(crate) use room::{grow, take_front, trim};
#[cfg(feature = "io")]
pub(crate) use threads::map_parts_after;
pub(crate) use threads::{map_parts, ranges, share_out, share_out_after, threads_for};
