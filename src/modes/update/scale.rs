//! The scale at which each level of an earlier hierarchy is kept.

use super::board_of;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::objective::Modularity;
use crate::game::run::Run;
use crate::network::{Csr, Label, first_members};

pub(super) struct LevelScales<'a> {
    /// The *main level*, which is the one with the highest modularity.
    pub(super) main: usize,
    /// The earlier communities of the main level, with each newcomer alone.
    pub(super) main_board: Board<&'a Csr>,
    /// The objective of each level.
    pub(super) objectives: Vec<Modularity>,
}

impl<'a> LevelScales<'a> {
    /// An earlier hierarchy does not tell how its levels were made. So all are played on modularity:
    /// the main level and those above it at resolution 1. A level below the main one has a higher
    /// resolution: 4, for example, if its communities have a quarter of the volume.
    pub(super) fn of(
        csr: &'a Csr,
        levels: &[Vec<Label>],
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        let usual = Modularity::of(csr, 1.0);
        let mut leaves = board_of(csr, &levels[0], u64::MAX);
        let quotient = run.aggregate(&mut leaves)?;
        let firsts = first_members(leaves.labels(), leaves.label_bound());
        let mut boards = Vec::new();
        for level in levels {
            let homes: Vec<Label> = firsts.iter().map(|&first| level[first]).collect();
            boards.push(board_of(&quotient, &homes, u64::MAX));
        }
        let worths: Vec<f64> = boards.iter().map(|board| board.worth(usual)).collect();
        let mut main = 0;
        for level in 1..levels.len() {
            if worths[level] > worths[main] {
                main = level;
            }
        }

        // This is the volume of the community at a random edge's end, times the graph's volume.
        let coarseness = |board: &Board<&Csr>| -> f64 {
            board.ledger().accounts().iter().map(|account| account.volume * account.volume).sum()
        };
        let mut objectives = vec![usual; levels.len()];
        for level in 0..main {
            let resolution = coarseness(&boards[main]) / coarseness(&boards[level]);
            objectives[level] = Modularity::of(csr, resolution.max(1.0));
        }
        leaves.adopt(boards.swap_remove(main));
        Ok(Self { main, main_board: leaves, objectives })
    }
}
