//! Scores for any communities, whoever found them.
//!
//! [`Network::partition_from`](crate::Network::partition_from) turns any labelling into a
//! [`Partition`](crate::Partition), which knows its [`entropy`](crate::Partition::entropy).

mod agreement;
mod resemblance;
mod structure;

pub use agreement::{Agreement, compare};
pub use resemblance::resemblance;
pub(crate) use structure::modularity_of;
pub use structure::{conductance, modularity};
