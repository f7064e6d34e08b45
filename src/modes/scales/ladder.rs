//! The ladder of one connected component: nested partitions from fine to coarse, with their figures.

use std::sync::Arc;

use super::chance::Support;
use super::climb::Climb;
use super::contrast::Reweighed;
use super::figures::Figures;
use super::groups::{Foot, pure_groups};
use super::lifetime::measure_lifetimes;
use super::rung::Rung;
use super::sample::Sample;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::game::tuning::ladder::MOST_LINKS_TO_KEEP;
use crate::network::{Csr, Label, relabel};
use crate::options::Options;
use crate::progress::Phase;

#[derive(Clone)]
pub(super) struct Ladder {
    graph: Reweighed,
    sample: Sample,
    /// The rungs, from the finest to the coarsest. Each has fewer communities than the one before.
    rungs: Vec<Rung>,
    figures: Vec<Figures>,
    /// The network whose players are the pieces, unless it is too large to keep.
    pieces: Option<Arc<Csr>>,
    /// The index of the rung whose communities are the pieces.
    rung_of_pieces: usize,
}

impl Ladder {
    /// Builds the ladder of a connected `graph`.
    pub(super) fn build(
        graph: Reweighed,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        run.apart(&graph.csr, graph.unit, options, |run| {
            let sample = Sample::of(&graph.csr);
            let foot = pure_groups(&graph.csr, sample, run)?;
            Self::climb(graph.clone(), sample, foot, options.effort, run)
        })
    }

    /// Builds the ladder that stands on this `foot`.
    pub(super) fn climb(
        graph: Reweighed,
        sample: Sample,
        foot: Foot,
        effort: u32,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        run.during(Phase::Coalitions, |run| {
            let csr = &*graph.csr;
            let mut climb = Climb::to_pieces(csr, foot, effort, run)?;
            let is_kept = climb.top.link_count() <= MOST_LINKS_TO_KEEP;
            let pieces = is_kept.then(|| Arc::clone(&climb.top));
            let rung_of_pieces = climb.rungs.len() - 1;
            climb.on_modularity(run)?;

            let mut rungs = climb.rungs;
            measure_lifetimes(&mut rungs, csr);
            let figures = rungs.iter().map(|rung| Figures::of(rung, csr)).collect();
            Ok(Self { graph, sample, rungs, figures, pieces, rung_of_pieces })
        })
    }

    /// Calls `game` with a run that takes the ladder's graph for the whole graph.
    pub(super) fn play<'r, T>(
        &self,
        options: &Options,
        run: &mut Run<'r>,
        game: impl FnOnce(&mut Run<'r>) -> T,
    ) -> T {
        run.apart(&self.graph.csr, self.graph.unit, options, game)
    }

    pub(super) fn graph(&self) -> &Csr {
        &self.graph.csr
    }

    pub(super) fn keeps_weights(&self) -> bool {
        self.graph.keeps_weights
    }

    pub(super) fn nodes(&self) -> u32 {
        self.rungs[self.rungs.len() - 1].accounts.iter().map(|account| account.load.nodes).sum()
    }

    /// The volume of the ladder's graph, in the network's unit of weight.
    pub(super) fn volume_in_network(&self) -> f64 {
        self.graph.csr.volume() * self.graph.unit
    }

    pub(super) fn sample(&self) -> Sample {
        self.sample
    }

    pub(super) fn rungs(&self) -> &[Rung] {
        &self.rungs
    }

    /// The figures of each rung.
    pub(super) fn figures(&self) -> &[Figures] {
        &self.figures
    }

    pub(super) fn rung_of_pieces(&self) -> usize {
        self.rung_of_pieces
    }

    /// The rung whose typical size has the logarithm nearest to `log_size`.
    pub(super) fn nearest(&self, log_size: f64) -> usize {
        let pairs = self.figures.windows(2);
        pairs.take_while(|pair| pair[0].log_size.midpoint(pair[1].log_size) < log_size).count()
    }

    /// Each player's community on a rung.
    pub(super) fn labels(&self, rung: usize) -> Vec<Label> {
        let mut labels = self.rungs[0].parents.clone();
        relabel(&mut labels, &self.ancestors(0, rung));
        labels
    }

    /// The [surplus](Support::surplus) of a rung's communities.
    pub(super) fn surplus(&self, rung: usize) -> f64 {
        let rung = &self.rungs[rung];
        Support::of(&rung.accounts, rung.foes_inside.iter().sum(), self.sample).surplus()
    }

    /// The one of these `rungs` with the highest surplus, unless none is above 0.
    pub(super) fn best_attested(&self, rungs: impl Iterator<Item = usize>) -> Option<usize> {
        let attested = rungs.map(|rung| (rung, self.surplus(rung))).filter(|it| it.1 > 0.0);
        attested.max_by(|one, other| one.1.total_cmp(&other.1)).map(|(rung, _)| rung)
    }

    /// A board on which the players are in their communities of this rung.
    pub(super) fn board(&self, rung: usize, max_size: u64) -> Board<&Csr> {
        Board::of(self.graph(), self.labels(rung), self.rungs[rung].accounts.clone(), max_size)
    }

    /// Puts the pieces into their communities of this `rung`, lets `play` move the pieces as
    /// players, and returns the result as a board of the ladder's own graph. `rung` must not lie
    /// below the pieces.
    pub(super) fn move_pieces(
        &self,
        rung: usize,
        run: &mut Run<'_>,
        play: impl FnOnce(&mut Board<&Csr>, &mut Run<'_>) -> Result<(), Error>,
    ) -> Result<Board<&Csr>, Error> {
        let of_players = self.labels(self.rung_of_pieces);
        let labels = self.ancestors(self.rung_of_pieces, rung);
        let pieces = match &self.pieces {
            Some(pieces) => Arc::clone(pieces),
            None => Arc::new(run.quotient(self.graph(), &of_players, labels.len())?),
        };
        let accounts = self.rungs[rung].accounts.clone();
        let mut board = Board::of(&*pieces, labels, accounts, run.max_size);
        play(&mut board, run)?;
        Ok(board.expand(self.graph(), of_players))
    }

    /// For each community of the rung `low`, returns the community of the rung `high` that contains
    /// it.
    pub(super) fn ancestors(&self, low: usize, high: usize) -> Vec<Label> {
        let mut ancestors: Vec<Label> = Label::all(self.rungs[high].accounts.len()).collect();
        for rung in self.rungs[low + 1..=high].iter().rev() {
            ancestors = rung.parents.iter().map(|&parent| ancestors[parent]).collect();
        }
        ancestors
    }
}
