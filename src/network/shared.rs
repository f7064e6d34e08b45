//! A list that several graphs can share.

use std::ops::Deref;
use std::sync::Arc;

/// A list that is cheap to clone once it has been [frozen](Self::freeze). A network's links are
/// stored so. Then the same graph with other degrees or loops needs no copy of them.
#[derive(Clone, Debug)]
pub(crate) enum Shared<T> {
    Own(Vec<T>),
    Frozen(Arc<Vec<T>>),
}

impl<T: Clone> Shared<T> {
    pub(super) fn freeze(&mut self) {
        if let Self::Own(items) = self {
            *self = Self::Frozen(Arc::new(std::mem::take(items)));
        }
    }

    /// The list, which is copied first if it is frozen.
    #[inline]
    pub(super) fn to_mut(&mut self) -> &mut Vec<T> {
        if let Self::Frozen(items) = self {
            *self = Self::Own(items.to_vec());
        }
        match self {
            Self::Own(items) => items,
            Self::Frozen(_) => unreachable!("it has just been copied"),
        }
    }
}

impl<T> From<Vec<T>> for Shared<T> {
    fn from(items: Vec<T>) -> Self {
        Self::Own(items)
    }
}

impl<T> Deref for Shared<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Own(items) => items,
            Self::Frozen(items) => items,
        }
    }
}
