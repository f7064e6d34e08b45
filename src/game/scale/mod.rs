//! Communities at other scales than the entropy's own.

mod levels;

pub(crate) use levels::levels;
