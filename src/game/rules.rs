//! What the players of a sweep maximise, and which moves are open to them.

#[derive(Clone, Copy)]
pub(crate) struct Rules<O> {
    pub(crate) objective: O,
    pub(crate) strategies: Strategies,
    /// No move leaves a community with fewer nodes than this, or with a smaller size than `least_left`.
    pub(super) fewest_left: u32,
    pub(super) least_left: u64,
    /// A move must gain this many times more than rounding noise.
    pub(super) strictness: f64,
    /// A player that stays also finds out by how much home wins, up to this share of what it adds
    /// there.
    pub(super) margin: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategies {
    /// As published.
    StayOrTransfer,
    /// A player may also leave to be alone.
    All,
    /// A player must transfer if it can, even at a loss.
    TransferOnly,
}

impl<O> Rules<O> {
    pub(crate) fn new(objective: O, strategies: Strategies) -> Self {
        Self { objective, strategies, fewest_left: 0, least_left: 0, strictness: 1.0, margin: 0.0 }
    }

    /// Every move that gains is open.
    pub(crate) fn free(objective: O) -> Self {
        Self::new(objective, Strategies::All)
    }

    /// No community is founded, and none is emptied or left below `min_size`.
    pub(super) fn keeping_count(objective: O, min_size: usize) -> Self {
        // The default of 1 sets no limit, not even for nodes of size 0.
        let least_left = if min_size > 1 { min_size as u64 } else { 0 };
        Self { fewest_left: 1, least_left, ..Self::new(objective, Strategies::StayOrTransfer) }
    }
}
