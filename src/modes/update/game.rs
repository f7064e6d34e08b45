//! The order in which the levels are played: down from the main one, and then up from it.

use super::Earlier;
use super::apart::split_what_came_apart;
use super::level::{Level, within_parents};
use super::scale::LevelScales;
use super::units::Units;
use crate::error::Error;
use crate::game::run::Run;
use crate::network::{Csr, Label, any_in_each, label_count, majorities};
use crate::options::Options;

/// The game of the units on all levels.
pub(super) struct Game<'a> {
    pub(super) units: &'a Units,
    pub(super) earlier: &'a Earlier,
    pub(super) scales: &'a LevelScales<'a>,
    pub(super) best_level: usize,
    pub(super) options: &'a Options,
    /// The weight of an ordinary edge of the network.
    pub(super) edge_weight: f64,
}

impl Game<'_> {
    /// Returns the units' communities on the levels up to the main one, from the finest up. Marks the
    /// units that move as changed.
    pub(super) fn down_from_main(
        &self,
        has_changed: &mut [bool],
        run: &mut Run<'_>,
    ) -> Result<Vec<Vec<Label>>, Error> {
        let mut levels: Vec<Vec<Label>> = Vec::new();
        let whole = Label::zeroed(has_changed.len());
        for index in (0..=self.scales.main).rev() {
            let parents = levels.last().unwrap_or(&whole);
            let inside = self.units.csr.within(parents);
            let mut homes = self.units.earlier_homes(&self.earlier.levels[index]);
            if index == 0 {
                // The parts of a leaf that has come apart are not to be joined again.
                for (home, own) in homes.iter_mut().zip(Label::all(whole.len())) {
                    if *home != Label::NONE {
                        *home = own;
                    }
                }
            }
            let homes = within_parents(&homes, parents);
            let level = self.level(index, &inside, &homes);
            let mut board = level.place_orphans(run)?;
            if index > 0 {
                level.move_among_the_disturbed(
                    &mut board,
                    &self.units.is_disturbed,
                    has_changed,
                    run,
                )?;
            }
            if index == self.scales.main {
                split_what_came_apart(&mut board, &self.units.is_suspect, self.edge_weight, run)?;
            }
            levels.push(level.finish(board, has_changed, run)?);
        }
        levels.reverse();
        Ok(levels)
    }

    /// Adds the units' communities on the levels above the main one, which is the last of `levels`.
    pub(super) fn up_from_main(
        &self,
        levels: &mut Vec<Vec<Label>>,
        has_changed: &[bool],
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        for index in self.scales.main + 1..self.earlier.levels.len() {
            let children = &levels[index - 1];
            let count = label_count(children);
            let players = run.quotient(&self.units.csr, children, count)?;
            let homes = self.homes_of_most(children, count, &self.earlier.levels[index]);
            let mut has_changed = any_in_each(children, count, |unit| has_changed[unit]);
            let level = self.level(index, &players, &homes);
            let mut board = level.place_orphans(run)?;
            let is_disturbed = any_in_each(children, count, |unit| self.units.is_disturbed[unit]);
            level.move_among_the_disturbed(&mut board, &is_disturbed, &mut has_changed, run)?;
            let parents = level.finish(board, &has_changed, run)?;
            levels.push(children.iter().map(|&child| parents[child]).collect());
        }
        Ok(())
    }

    /// For each of the `count` communities of units, where most of its old nodes were on an earlier
    /// `level`. [`Label::NONE`] if it has only newcomers.
    fn homes_of_most(&self, communities: &[Label], count: usize, level: &[Label]) -> Vec<Label> {
        let mut voters = Vec::new();
        let mut votes = Vec::new();
        for (&unit, &home) in self.units.labels.iter().zip(level) {
            if home != Label::NONE {
                voters.push(communities[unit]);
                votes.push(home);
            }
        }
        let leaders = majorities(&voters, count, |voter| votes[voter]);
        let mut homes = vec![Label::NONE; count];
        for community in voters {
            homes[community] = votes[leaders[community]];
        }
        homes
    }

    fn level<'l>(&self, index: usize, csr: &'l Csr, earlier: &'l [Label]) -> Level<'l> {
        // Splitting a community for the budget comes before `min_size`, and may leave small parts.
        let is_top = index + 1 == self.earlier.levels.len();
        let may_be_split =
            self.options.max_leaf_size.is_some() && index < self.best_level.max(1) && !is_top;
        Level {
            keeps_small_ones: may_be_split,
            csr,
            earlier,
            is_above_main: index > self.scales.main,
            objective: self.scales.objectives[index],
            min_size: self.options.min_size,
        }
    }
}
