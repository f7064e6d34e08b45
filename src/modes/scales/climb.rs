//! Builds the rungs of a ladder, each by merging the communities of the rung before it.
//!
//! | its communities | made by |
//! |---|---|
//! | the *groups*, which are the smallest | the warm-up: see `groups` |
//! | | the multi-level game on the entropy, at ρ = 1; first within the groups' borders, if they have any |
//! | the *pieces* | local moving on the entropy at a lower ρ |
//! | all further rungs | local moving on modularity, at an ever lower γ |
//!
//! A step that merges nothing makes no rung.
//!
//! Both objectives are needed. The entropy keeps small, clear communities apart in a graph of any
//! size, but at a low resolution its first large community would swallow all the others. Modularity
//! lets large, sparse communities grow side by side.

use std::f64::consts::SQRT_2;
use std::sync::Arc;

use super::groups::Foot;
use super::rung::Rung;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::move_everyone;
use crate::game::multilevel::Multilevel;
use crate::game::objective::Modularity;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::tuning::ladder::{
    FEWEST_MERGERS_IF_HEAVY, HALF_OCTAVES_PER_WIDENING, HEAVY_SHARE, LOWEST_RESOLUTION,
    RHO_OF_PIECES, highest_gamma, pace,
};
use crate::game::tuning::{MOST_PAIRS_TO_TAKE_CARE, first_pass};
use crate::machine::log2;
use crate::modes::fine::sketch;
use crate::network::{Csr, Label, connected_parts, label_count};

/// A ladder that is being built.
pub(super) struct Climb<'a> {
    csr: &'a Csr,
    pub(super) rungs: Vec<Rung>,
    /// The network whose players are the communities of the last rung.
    pub(super) top: Arc<Csr>,
}

impl<'a> Climb<'a> {
    /// Makes the rungs of `csr` from its groups up to its pieces.
    pub(super) fn to_pieces(
        csr: &'a Csr,
        foot: Foot,
        effort: u32,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        let resolution = Resolution::Entropy(1.0);
        let rungs = vec![Rung::of(&foot.quotient, foot.groups, resolution)];
        let mut climb = Self { csr, rungs, top: Arc::new(foot.quotient) };
        if let Some(borders) = foot.borders {
            let parents = sketch(&climb.top.within(&borders), csr, 0, run)?.into_labels();
            climb.step(parents, resolution, run)?;
        }

        // In a big graph, the higher levels of the multi-level game would take a second quotient
        // of the groups, and the next step makes nearly the same mergers.
        if csr.pair_count() > MOST_PAIRS_TO_TAKE_CARE && effort == 0 {
            climb.step_on_entropy(1.0, run)?;
        } else {
            let parents = sketch(&climb.top, csr, effort, run)?.into_labels();
            climb.step(parents, resolution, run)?;
        }
        climb.step_on_entropy(RHO_OF_PIECES, run)?;
        Ok(climb)
    }

    /// Makes the remaining rungs. The last is one community, unless pins, a size limit or a lack of
    /// links stand in the way.
    pub(super) fn on_modularity(&mut self, run: &mut Run<'_>) -> Result<(), Error> {
        let mut last_gamma = f64::MAX;
        for gamma in gammas(self.top.node_count()) {
            if self.top.link_count() == 0 {
                return Ok(());
            }
            // Auto's rule needs modularity's own rung, so γ = 1 is never passed over.
            if gamma != 1.0 && log2(last_gamma) - log2(gamma) < self.heaviness() {
                continue;
            }
            last_gamma = gamma;
            let mut board = Board::singletons(&self.top, run.max_size);
            let rules = Rules::free(Modularity::of(&self.top, gamma));
            move_everyone(&mut board, rules, pace(self.csr.pair_count()), run)?;
            self.step(board.into_labels(), Resolution::Modularity(gamma), run)?;
        }
        // Links can be too light to merge their ends even at the lowest γ.
        if self.csr.load().fits(run.max_size) {
            let parents = connected_parts(&self.top, Label::zeroed(self.top.node_count()), 1);
            self.step(parents, Resolution::Modularity(LOWEST_RESOLUTION), run)?;
        }
        Ok(())
    }

    fn step_on_entropy(&mut self, rho: f64, run: &mut Run<'_>) -> Result<(), Error> {
        let (pace, _) = first_pass(self.csr.pair_count());
        let game = Multilevel { objective: run.entropy.sharpened(rho), pace };
        let (parents, _) = game.first_moves(&self.top, &[], run)?;
        self.step(parents, Resolution::Entropy(rho), run)
    }

    /// Adds the rung that merges the last rung's communities as `parents` says, unless too few
    /// merge. `parents` must have no gaps.
    fn step(
        &mut self,
        parents: Vec<Label>,
        resolution: Resolution,
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        let count = label_count(&parents);
        let merged_share = (parents.len() - count) as f64 / parents.len() as f64;
        let too_few = if self.heaviness() > 1.0 { FEWEST_MERGERS_IF_HEAVY } else { 0.0 };
        if merged_share > too_few {
            self.top = Arc::new(run.quotient(&self.top, &parents, count)?);
            self.rungs.push(Rung::of(&self.top, parents, resolution));
        }
        Ok(())
    }

    /// What the next rung of a large graph costs, in units of [`HEAVY_SHARE`] of the graph's links.
    /// Two values of γ lie at least that many octaves apart. It is 0 in any other graph.
    fn heaviness(&self) -> f64 {
        if !self.csr.is_large() {
            return 0.0;
        }
        self.top.link_count() as f64 / (HEAVY_SHARE * self.csr.link_count() as f64)
    }
}

/// The values of γ for a ladder with this many `pieces`, from the highest down. Below γ = 4 they
/// lie half an octave apart, and above γ = 4 the gaps grow.
fn gammas(pieces: usize) -> impl Iterator<Item = f64> {
    let power = |half_octaves: u32| {
        (1u64 << (half_octaves / 2)) as f64 * if half_octaves % 2 == 1 { SQRT_2 } else { 1.0 }
    };
    let rising = std::iter::successors(Some(0), |height| {
        Some(height + 1 + height / HALF_OCTAVES_PER_WIDENING)
    });
    let highest = highest_gamma(pieces);
    let from_one_up: Vec<f64> = rising.map(power).take_while(|&gamma| gamma <= highest).collect();
    let below_one =
        (1..).map(move |depth| 1.0 / power(depth)).take_while(|&gamma| gamma >= LOWEST_RESOLUTION);
    from_one_up.into_iter().rev().chain(below_one)
}
