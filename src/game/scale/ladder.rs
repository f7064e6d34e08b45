//! Nested partitions from fine to coarse, among which auto and an exact count choose their scale.
//!
//! Each partition is a *rung*, and is made by merging the communities of the rung before it:
//!
//! | rung | its communities | made by |
//! |---|---|---|
//! | 0 | the *groups*, which are the smallest | the caller |
//! | 1 | | a search on the structural entropy, at its resolution ρ = 1 |
//! | 2 | the *pieces*, which are larger than the groups | local moving on the entropy at a lower ρ |
//! | 3 and up | | local moving on modularity, at each lower resolution γ that merges something |
//!
//! Both objectives are needed. The entropy keeps small, clear communities apart in a graph of any
//! size, but at a low resolution its first large community would swallow all the others. Modularity
//! lets large, sparse communities grow side by side.
//!
//! The finished ladder also knows each community's *lifetime*: for how many halvings of γ it lasts.

use std::f64::consts::SQRT_2;

use super::lifetime::measure_lifetimes;
use super::rung::Rung;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::move_everyone;
use crate::game::objective::Modularity;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::search::sketch;
use crate::game::tuning::STEADY;
use crate::game::tuning::ladder::{
    HALF_OCTAVES_PER_WIDENING, LOWEST_RESOLUTION, RHO_OF_PIECES, highest_gamma,
};
use crate::network::{Csr, Label, label_count, relabel};
use crate::progress::Phase;

/// The index of the rung whose communities are the pieces.
pub(super) const PIECES: usize = 2;

pub(super) struct Ladder<'a> {
    csr: &'a Csr,
    /// The network whose players are the pieces.
    pieces: Csr,
    /// The rungs, from the finest to the coarsest.
    rungs: Vec<Rung>,
}

impl<'a> Ladder<'a> {
    /// Builds the ladder whose first rung is `groups`, which must be labels without gaps. The
    /// ladder ends when no two communities are linked, or when γ reaches [`LOWEST_RESOLUTION`].
    pub(super) fn build(
        csr: &'a Csr,
        groups: Vec<Label>,
        effort: u32,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        run.during(Phase::Coalitions, |run| {
            let quotient = run.quotient(csr, &groups, label_count(&groups))?;
            let (second, second_players) =
                Rung::of(sketch(&quotient, csr, effort, run)?, None, run)?;
            let first = Rung::of_quotient(&quotient, groups, None);
            drop(quotient);

            let mut board = Board::singletons(&second_players, run.max_size);
            move_everyone(
                &mut board,
                Rules::free(run.entropy.sharpened(RHO_OF_PIECES)),
                STEADY,
                run,
            )?;
            let (third, pieces) = Rung::of(board, None, run)?;
            drop(second_players);

            let (mut rungs, mut top) = (vec![first, second, third], None);
            for gamma in gammas(pieces.node_count()) {
                let players = top.as_ref().unwrap_or(&pieces);
                if players.link_count() == 0 {
                    break;
                }
                let mut board = Board::singletons(players, run.max_size);
                move_on_modularity(&mut board, gamma, run)?;
                if board.ledger().len() < players.node_count() {
                    let (rung, quotient) = Rung::of(board, Some(gamma), run)?;
                    rungs.push(rung);
                    top = Some(quotient);
                }
            }
            measure_lifetimes(&mut rungs, csr);
            Ok(Self { csr, pieces, rungs })
        })
    }

    pub(super) fn rungs(&self) -> &[Rung] {
        &self.rungs
    }

    /// The objective that made a rung. Rung 0 has no resolution of its own, so it is given that of
    /// rung 1.
    pub(super) fn resolution(&self, rung: usize) -> Resolution {
        let rho = if rung == PIECES { RHO_OF_PIECES } else { 1.0 };
        self.rungs[rung].gamma.map_or(Resolution::Entropy(rho), Resolution::Modularity)
    }

    /// Each player's community on a rung.
    pub(super) fn labels(&self, rung: usize) -> Vec<Label> {
        let mut labels = self.rungs[0].parents.clone();
        relabel(&mut labels, &self.ancestors(0, rung));
        labels
    }

    /// A board on which the players are in their communities of this rung.
    pub(super) fn board(&self, rung: usize, max_size: u64) -> Board<&'a Csr> {
        Board::of(self.csr, self.labels(rung), self.rungs[rung].accounts.clone(), max_size)
    }

    /// Puts the pieces into their communities of this `rung`, lets `play` move the pieces as
    /// players, and returns the result as a board of the ladder's own graph. `rung` must be at
    /// least [`PIECES`].
    pub(super) fn move_pieces<'l>(
        &'l self,
        rung: usize,
        max_size: u64,
        play: impl FnOnce(&mut Board<&'l Csr>) -> Result<(), Error>,
    ) -> Result<Board<&'a Csr>, Error> {
        let accounts = self.rungs[rung].accounts.clone();
        let mut board = Board::of(&self.pieces, self.ancestors(PIECES, rung), accounts, max_size);
        play(&mut board)?;
        Ok(board.expand(self.csr, self.labels(PIECES)))
    }

    /// For each community of the rung `low`, returns the community of the rung `high` that contains
    /// it.
    fn ancestors(&self, low: usize, high: usize) -> Vec<Label> {
        let descend = |above: Vec<Label>, rung: &Rung| {
            rung.parents.iter().map(|&parent| above[parent]).collect()
        };
        let top = Label::all(self.rungs[high].accounts.len()).collect();
        self.rungs[low + 1..=high].iter().rev().fold(top, descend)
    }
}

/// Local moving at this resolution of modularity.
pub(super) fn move_on_modularity(
    board: &mut Board<&Csr>,
    gamma: f64,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let rules = Rules::free(Modularity::of(board.graph(), gamma));
    move_everyone(board, rules, STEADY, run).map(drop)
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
