//! Three nested scales, and the rule that picks among them.
//!
//! The entropy's communities are the *pieces*. Modularity gathers them into *groups*, and at a lower
//! resolution gathers those into *families*. Each family is then given as its pieces, as its groups
//! or whole, so a graph can have small communities beside large ones.

use crate::entropy::{Account, Evidence};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather;
use crate::game::moving::respond;
use crate::game::objective::Modularity;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::tuning::FAMILY;
use crate::game::tuning::auto::{
    FAR_LESS_MODULAR, LEAST_EVIDENCE, NEARLY_AS_MODULAR, SHARE_PER_BIT, STABLE_DOWN_TO,
};
use crate::network::{Csr, Label, Lists, renumber};

pub(super) struct Ladder<'a> {
    /// Each player alone.
    pieces: Board<&'a Csr>,
    groups: Board<&'a Csr>,
    family_of_group: Vec<Label>,
    families: Vec<Account>,
}

#[derive(Clone, Copy)]
enum Rung {
    Pieces,
    Groups,
    Whole,
}

impl<'a> Ladder<'a> {
    /// The players of `quotient` are the pieces.
    pub(super) fn climb(quotient: &'a Csr, run: &mut Run<'_>) -> Result<Self, Error> {
        let mut groups = gather(quotient, 1.0, run)?;
        let of_groups = run.aggregate(&mut groups)?;
        let (family_of_group, families) = gather(&of_groups, FAMILY, run)?.finish();
        Ok(Self {
            pieces: Board::singletons(quotient, run.max_size),
            groups,
            family_of_group,
            families,
        })
    }

    /// Each piece's group.
    pub(super) fn groups(&self) -> &[Label] {
        self.groups.labels()
    }

    /// Each piece's community. `edges` is how many the graph counts as in the evidence.
    pub(super) fn pick(&self, edges: f64, run: &mut Run<'_>) -> Vec<Label> {
        let rungs = self.rungs(edges, run);
        let (pieces, groups) = (self.pieces.label_bound(), self.groups.label_bound());
        let community = |(piece, &group): (usize, &Label)| {
            let family = self.family_of_group[group];
            Label::new(match rungs[family] {
                Rung::Pieces => piece,
                Rung::Groups => pieces + group.index(),
                Rung::Whole => pieces + groups + family.index(),
            })
        };
        let mut labels: Vec<Label> = self.groups().iter().enumerate().map(community).collect();
        renumber(&mut labels, pieces + groups + rungs.len());
        labels
    }

    /// The rule.
    fn rungs(&self, edges: f64, run: &mut Run<'_>) -> Vec<Rung> {
        let volume = self.pieces.graph().volume();
        let share = |fine: &[Account], coarse: &[Account]| {
            Modularity::of(fine, volume) / Modularity::of(coarse, volume).max(f64::MIN_POSITIVE)
        };
        let overall = share(self.pieces.ledger().accounts(), self.groups.ledger().accounts());
        let lead = (self.pieces.evidence(edges).bits - self.groups.evidence(edges).bits) / edges;
        let needed = NEARLY_AS_MODULAR - SHARE_PER_BIT * lead;

        let family_of_piece = self.groups().iter().map(|&group| self.family_of_group[group]);
        let pieces = self.by_family(&self.pieces, family_of_piece);
        let groups = self.by_family(&self.groups, self.family_of_group.iter().copied());
        let is_stable = self.stable_families(run);
        let rung = |(index, family): (usize, &Account)| {
            let (pieces, groups) = (&pieces[index], &groups[index]);
            let evidence =
                |parts| Evidence::of(parts, family.inner, edges * (family.inner / volume)).bits;
            // A family is a small sample, so the graph as a whole has half the say.
            let are_modular = share(pieces, groups).midpoint(overall) >= needed;
            if (is_stable[index] || are_modular) && evidence(pieces) > LEAST_EVIDENCE {
                Rung::Pieces
            } else if share(&[*family], groups) < FAR_LESS_MODULAR && evidence(groups) > 0.0 {
                Rung::Groups
            } else {
                Rung::Whole
            }
        };
        self.families.iter().enumerate().map(rung).collect()
    }

    fn by_family(
        &self,
        board: &Board<&Csr>,
        families: impl Iterator<Item = Label> + Clone,
    ) -> Lists<Account> {
        let accounts = board.ledger().accounts().iter().copied();
        Lists::gather(self.families.len(), families.map(Label::index).zip(accounts))
    }

    /// Whether none of a family's pieces would join another, at a much lower resolution.
    fn stable_families(&self, run: &mut Run<'_>) -> Vec<bool> {
        let pieces = &self.pieces;
        let rules = Rules::new(run.entropy.sharpened(STABLE_DOWN_TO), Strategies::StayOrTransfer);
        let mut is_stable = vec![true; self.families.len()];
        for (piece, &group) in pieces.graph().nodes().zip(self.groups()) {
            let family = self.family_of_group[group];
            is_stable[family] = is_stable[family]
                && respond(pieces, piece, rules, &mut run.tallies[0]).transfer().is_none();
        }
        is_stable
    }
}
