//! What the players of a sweep maximise, and which moves are open to them.

#[derive(Clone, Copy)]
pub(crate) struct Rules<O> {
    pub(crate) objective: O,
    pub(crate) strategies: Strategies,
    /// A player may leave a community only if at least this many nodes remain in it.
    pub(crate) fewest_left: u32,
    /// A player may leave a community only if the size that remains is at least this. A community's
    /// size is the sum of its nodes' sizes, which are 1 unless the caller gave others.
    pub(crate) least_left: u64,
    /// A move must gain more than this factor times the threshold for rounding noise.
    pub(crate) strictness: f64,
    /// A move must also gain more than this share of the weight of the player's links. At ½, it must
    /// bring half of that weight into the player's community, beyond what it takes out.
    pub(crate) inertia: f64,
    /// How closely a player that stays measures its *margin*: the amount by which staying beats its
    /// best move. The margin is measured up to this share of the worth that the player adds to its
    /// home. At 0, the player only finds out whether to stay.
    pub(crate) margin: f64,
}

/// The kinds of move that a player chooses from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategies {
    /// A player stays or transfers to an adjacent community, as in the paper.
    StayOrTransfer,
    /// A player stays, transfers, or leaves to be alone.
    All,
    /// A player must transfer if it can, even at a loss.
    TransferOnly,
}

impl<O> Rules<O> {
    pub(crate) fn new(objective: O, strategies: Strategies) -> Self {
        Self {
            objective,
            strategies,
            fewest_left: 0,
            least_left: 0,
            strictness: 1.0,
            inertia: 0.0,
            margin: 0.0,
        }
    }

    /// Every move that gains is open.
    pub(crate) fn free(objective: O) -> Self {
        Self::new(objective, Strategies::All)
    }

    /// Rules that keep the number of communities: no player may leave to be alone, empty its home,
    /// or take its home below `min_size`.
    pub(crate) fn keeping_count(objective: O, min_size: usize) -> Self {
        // A `min_size` of 1, which is the default, sets no limit, even if some nodes have size 0.
        let least_left = if min_size > 1 { min_size as u64 } else { 0 };
        Self { fewest_left: 1, least_left, ..Self::new(objective, Strategies::StayOrTransfer) }
    }
}
