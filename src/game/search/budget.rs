//! Bounds the work of settling.
//!
//! Where weights change smoothly along a long chain, all its communities creep along it, for a tiny
//! gain at each step and for a time that is quadratic in its length. So once settling has done far
//! more work than usual, it asks ever more of a move.

/// Counted in nodes looked at. About a second's work, so that only large graphs run out.
const FREE_WORK: usize = 30_000_000;
/// Several times what settling takes on any graph that does not creep.
const FREE_WORK_PER_NODE: usize = 64;
/// Large enough that a dozen steps end any creep.
const STRICTER: f64 = 8.0;
/// Finding a sweep's players looks at a word of bits for each so many nodes.
const NODES_PER_WORD: usize = 64;

pub(super) struct Budget {
    nodes: usize,
    work_left: usize,
    sweeps_left: usize,
    /// A move must gain this many times more than rounding noise.
    pub(super) strictness: f64,
}

impl Budget {
    pub(super) fn new(nodes: usize, sweeps: usize) -> Self {
        let work_left = FREE_WORK.saturating_add(FREE_WORK_PER_NODE.saturating_mul(nodes));
        Self { nodes, work_left, sweeps_left: sweeps, strictness: 1.0 }
    }

    /// Whether another sweep of so many players may be made.
    pub(super) fn allows_sweep(&mut self, players: usize) -> bool {
        self.spend(players + self.nodes / NODES_PER_WORD);
        self.sweeps_left.checked_sub(1).map(|left| self.sweeps_left = left).is_some()
    }

    pub(super) fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.checked_sub(work).unwrap_or_else(|| {
            self.strictness *= STRICTER;
            self.nodes
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moves_must_gain_more_once_the_free_work_is_done() {
        let mut budget = Budget::new(640, 2);
        budget.spend(FREE_WORK + 640 * FREE_WORK_PER_NODE - 15);
        let sweeps = [5, 0, 630].map(|players| (budget.allows_sweep(players), budget.strictness));
        assert_eq!(sweeps, [(true, 1.0), (true, STRICTER), (false, STRICTER)]);
    }
}
