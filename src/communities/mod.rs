//! Results, in the caller's node ids. They own their data and do not borrow the graph.

mod best_level;
mod branch;
mod community;
mod cover;
mod hierarchy;
mod partition;
mod succession;

pub(crate) use best_level::best_level;
pub use branch::Branch;
pub use community::{Community, CommunityId};
pub use cover::{Cover, CoverIter, Membership};
pub use hierarchy::Hierarchy;
pub(crate) use hierarchy::tree_entropy;
pub use partition::{Communities, Partition};
pub(crate) use succession::{Legacy, fresh_ids, inherit, inherit_by_passages};
