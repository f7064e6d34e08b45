//! The two kinds of dense index.

use std::ops::{Index, IndexMut};

macro_rules! dense_index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl $name {
            /// Stands for "none" in arrays, where an `Option` would take twice the memory.
            pub(crate) const NONE: Self = Self(u32::MAX);

            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }

            pub(crate) fn all(count: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
                (0..count).map(Self::new)
            }

            /// `count` zeroes. Unlike `vec![Self(0); count]`, this asks the allocator for zeroed
            /// memory, whose pages cost nothing until they are first used.
            pub(crate) fn zeroed(count: usize) -> Vec<Self> {
                vec![0; count].into_iter().map(Self).collect()
            }
        }

        dense_index!(@index $name, [T]);
        dense_index!(@index $name, Vec<T>);
    };
    (@index $name:ident, $list:ty) => {
        impl<T> Index<$name> for $list {
            type Output = T;

            #[inline(always)]
            fn index(&self, at: $name) -> &T {
                &self[at.index()]
            }
        }

        impl<T> IndexMut<$name> for $list {
            #[inline(always)]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.index()]
            }
        }
    };
}

dense_index! {
    /// A node of a network, or a coalition that plays as one node of a quotient.
    Node
}

dense_index! {
    /// A community during the game.
    Label
}

impl Label {
    /// The node that this community becomes in a quotient.
    pub(crate) fn contracted(self) -> Node {
        Node(self.0)
    }
}
