//! The sizes of the nodes, which the size limits count.

use std::sync::Arc;

use super::{Load, Network, Roster};

impl<N: Clone> Network<N> {
    /// The same network with a size for each node, such as its tokens, bytes or people. O(n).
    ///
    /// [`max_size`], [`min_size`] and [`max_leaf_size`] then limit the sum of the members' sizes, and not their
    /// number. Nothing else depends on the sizes. A tracker cannot take them.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let chunks = Network::undirected([("intro", "setup", ()), ("setup", "usage", ()), ("usage", "intro", ())])?;
    /// let tokens = |chunk: &&str| if *chunk == "usage" { 900 } else { 300 };
    /// let prompts = chunks.with_sizes(tokens).partition(&Options::auto().max_size(1000))?;
    /// assert_eq!(prompts.len(), 2);
    /// assert_eq!(prompts.community_of("intro"), prompts.community_of("setup"));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    ///
    /// [`max_size`]: crate::Options::max_size
    /// [`min_size`]: crate::Options::min_size
    /// [`max_leaf_size`]: crate::Options::max_leaf_size
    #[must_use]
    pub fn with_sizes(mut self, mut size: impl FnMut(&N) -> u32) -> Self {
        let load = |node| Load { size: size(node).into(), ..Load::ONE_NODE };
        Arc::make_mut(&mut self.csr).loads = self.roster.ids().iter().map(load).collect();
        // A result that shares a network's roster is trusted to hold accounts that are valid for
        // that network. Earlier results were summed with other sizes, so this network needs a new
        // roster.
        self.roster = Arc::new(Roster::new(self.roster.ids().to_vec()));
        self
    }
}
