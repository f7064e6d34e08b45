//! The state of one game: each player's community, and each community's account.

use super::objective::Objective;
use super::rules::Rules;
use crate::entropy::{self, Account, Evidence, Ledger, Transfer};
use crate::machine::prefetch;
use crate::network::{
    Adjacency, Csr, Label, Links, Lists, Load, Node, Player, close_gaps, label_count, members,
    relabel,
};

/// A partition of a graph's players. Every move updates both the labels and the ledger.
#[derive(Clone)]
pub(crate) struct Board<G> {
    graph: G,
    labels: Vec<Label>,
    ledger: Ledger,
}

/// What a player sees when its turn comes.
#[derive(Clone, Copy)]
pub(crate) struct Position<'a> {
    pub(crate) node: Node,
    pub(crate) player: Player,
    pub(crate) links: Links<'a>,
    pub(crate) labels: &'a [Label],
}

/// A move that has been made.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub(crate) node: Node,
    pub(crate) from: Label,
    pub(crate) to: Label,
}

/// What it takes to undo a move exactly, rounding included.
pub(crate) struct Undo {
    pub(crate) made: Move,
    accounts: [Account; 2],
}

impl<G: Adjacency> Board<G> {
    /// `accounts` must be the accounts of the communities in `labels`. [`commit`](Self::commit)
    /// refuses any move that would take a community above `max_size`.
    pub(crate) fn of(graph: G, labels: Vec<Label>, accounts: Vec<Account>, max_size: u64) -> Self {
        let ledger = Ledger::new(accounts, max_size).for_players(&labels, graph.loads());
        Self { graph, labels, ledger }
    }

    #[inline(always)]
    pub(crate) fn graph(&self) -> &G {
        &self.graph
    }

    #[inline(always)]
    pub(crate) fn labels(&self) -> &[Label] {
        &self.labels
    }

    #[inline(always)]
    pub(crate) fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    /// One more than the highest label. Some labels may belong to empty communities, but after
    /// [`compact`](Self::compact) this is the number of communities.
    #[inline(always)]
    pub(crate) fn label_bound(&self) -> usize {
        self.ledger.accounts().len()
    }

    pub(crate) fn members(&self) -> Lists<Node> {
        members(&self.labels, self.label_bound())
    }

    #[inline(always)]
    pub(crate) fn position(&self, node: Node) -> Position<'_> {
        Position {
            node,
            player: self.graph.player(node),
            links: self.graph.links(node),
            labels: &self.labels,
        }
    }

    /// Describes a move of `node` to the community `to`, with the link weights that the current
    /// labels give. It does not make the move.
    #[inline(always)]
    pub(crate) fn transfer_to(&self, node: Node, to: Label) -> Transfer {
        let link = |label| self.graph.links(node).weight_into(&self.labels, label);
        let from = self.labels[node];
        Transfer { node, from, to, link_from: link(from), link_to: link(to) }
    }

    /// Makes the transfer if it gains more than rounding noise, and if the `rules`, the pins and
    /// the size limit allow it. Returns the move and its gain.
    #[inline(always)]
    pub(crate) fn commit(
        &mut self,
        transfer: Transfer,
        rules: Rules<impl Objective>,
    ) -> Option<(Move, f64)> {
        let player = self.graph.player(transfer.node);
        let after @ [left, joined] = self.ledger.after(player, transfer);
        let gain = self.gain_of(transfer, &after, rules.objective);
        let [left_size, joined_size] = self.ledger.sizes_after(player, transfer, &after);
        let is_allowed = self.ledger.allows(joined.load.with_size(joined_size))
            && left.load.nodes >= rules.fewest_left
            && left_size >= rules.least_left
            && gain > rules.inertia * player.link_weight();
        (is_allowed && Ledger::is_real(gain, rules.strictness * (left.volume + joined.volume)))
            .then(|| (self.book(transfer, after), gain))
    }

    /// Makes the transfer, without checking its gain or any limit.
    pub(crate) fn force(&mut self, transfer: Transfer) -> Move {
        self.book(transfer, self.ledger.after(self.graph.player(transfer.node), transfer))
    }

    /// What the transfer would add to the total worth.
    pub(crate) fn gain(&self, transfer: Transfer, objective: impl Objective) -> f64 {
        let after = self.ledger.after(self.graph.player(transfer.node), transfer);
        self.gain_of(transfer, &after, objective)
    }

    #[inline(always)]
    fn gain_of(
        &self,
        transfer: Transfer,
        [left, joined]: &[Account; 2],
        objective: impl Objective,
    ) -> f64 {
        let from = &self.ledger[transfer.from];
        let to = &self.ledger.account_or_empty(transfer.to);
        let worth = |account| objective.worth(account);
        let gain = (worth(joined) - worth(to)) - (worth(from) - worth(left));
        let Some(foes) = self.graph.foes() else { return gain };
        gain - objective.repulsion() * self.foes_met(foes, transfer)
    }

    /// The weight of the player's foes in the community that it joins, less the weight of its foes
    /// in the community that it leaves.
    #[cold]
    fn foes_met(&self, foes: &Csr, Transfer { node, from, to, .. }: Transfer) -> f64 {
        let foes = foes.links(node);
        foes.weight_into(&self.labels, to) - foes.weight_into(&self.labels, from)
    }

    #[inline(always)]
    fn book(&mut self, transfer: Transfer, after: [Account; 2]) -> Move {
        let Transfer { node, from, .. } = transfer;
        self.labels[node] = self.ledger.book(transfer, after);
        let to = self.labels[node];
        self.ledger.move_size(from, to, || self.graph.player(node).load.size);
        Move { node, from, to }
    }

    /// Like [`force`](Self::force), but the move can be [undone](Self::undo). The transfer must go
    /// to a community that exists.
    pub(crate) fn try_out(&mut self, transfer: Transfer) -> Undo {
        let accounts = [transfer.from, transfer.to].map(|label| self.ledger[label]);
        Undo { made: self.force(transfer), accounts }
    }

    /// Takes back a move. Moves must be taken back in reverse order, the latest first.
    pub(crate) fn undo(&mut self, Undo { made, accounts: [from, to] }: Undo) {
        self.labels[made.node] = made.from;
        self.ledger.set(made.from, from);
        self.ledger.set(made.to, to);
        self.ledger.move_size(made.to, made.from, || self.graph.player(made.node).load.size);
    }

    /// Drops the empty communities, and renumbers the others in the order of their first members.
    pub(crate) fn compact(&mut self) {
        let bound = self.label_bound();
        self.ledger.reorder(&close_gaps(&mut self.labels, bound));
    }
}

/// Methods for a graph that changes. Whoever changes the graph must also update the accounts.
impl<G: Adjacency> Board<G> {
    pub(crate) fn graph_mut(&mut self) -> &mut G {
        &mut self.graph
    }

    pub(crate) fn set_account(&mut self, label: Label, account: Account) {
        self.ledger.set(label, account);
    }

    /// Puts a new node into a community of its own, and returns that community's label. The account
    /// does not include the node's edges yet.
    pub(crate) fn enter(&mut self, node: Node) -> Label {
        self.labels.resize(self.labels.len().max(node.index() + 1), Label::NONE);
        self.labels[node] = self.ledger.open();
        self.ledger.set(self.labels[node], Account::new(0.0, 0.0, Load::ONE_NODE));
        self.labels[node]
    }

    /// Removes a node that has no edges from its community, and sets its label to [`Label::NONE`].
    pub(crate) fn withdraw(&mut self, node: Node) {
        let label = std::mem::replace(&mut self.labels[node], Label::NONE);
        self.ledger.set(label, self.ledger[label].without(self.graph.player(node), 0.0));
    }
}

impl<'a> Board<&'a Csr> {
    pub(crate) fn singletons(csr: &'a Csr, max_size: u64) -> Self {
        let accounts = Account::of_each_player(csr);
        Self::of(csr, Label::all(csr.node_count()).collect(), accounts, max_size)
    }

    /// `labels` must run from 0 without gaps.
    pub(crate) fn new(csr: &'a Csr, labels: Vec<Label>, max_size: u64) -> Self {
        let accounts = entropy::accounts(csr, &labels, label_count(&labels));
        Self::of(csr, labels, accounts, max_size)
    }

    /// Prefetches the memory that [`commit`](Self::commit) will read for this transfer.
    #[inline(always)]
    pub(crate) fn prefetch(&self, Transfer { node, from, to, .. }: Transfer) {
        self.graph.prefetch_player(node);
        prefetch(&self.labels, node.index());
        for label in [from, to] {
            prefetch(self.ledger.accounts(), label.index());
        }
    }

    /// Returns the same communities on a coarser graph. `parts` gives each player's part, and
    /// `quotient` has one player for each part. Each part must lie within one community.
    pub(crate) fn contract<'q>(&self, quotient: &'q Csr, parts: &[Label]) -> Board<&'q Csr> {
        let mut labels = vec![Label::NONE; quotient.node_count()];
        for (&part, &home) in parts.iter().zip(&self.labels) {
            labels[part] = home;
        }
        Board { graph: quotient, labels, ledger: self.ledger.clone() }
    }

    /// Returns the same communities on the finer graph `csr`, which reverses
    /// [`contract`](Self::contract). For each player of `csr`, `parts` gives the player of this
    /// board that contains it.
    pub(crate) fn expand(self, csr: &Csr, mut parts: Vec<Label>) -> Board<&Csr> {
        relabel(&mut parts, &self.labels);
        let ledger = self.ledger.for_players(&parts, csr.loads());
        let board = Board { graph: csr, labels: parts, ledger };
        board.debug_assert_in_step();
        board
    }

    /// The same communities, under another size limit for the moves to come.
    pub(crate) fn limited_to(self, max_size: u64) -> Self {
        Self::of(self.graph, self.labels, self.ledger.into_accounts(), max_size)
    }

    /// Merges this board's communities as `coarse` says. Each player of `coarse` must be one
    /// community of this board.
    pub(crate) fn adopt(&mut self, coarse: Board<&Csr>) {
        *self = coarse.expand(self.graph, std::mem::take(&mut self.labels));
    }

    pub(crate) fn is_better_than(&self, other: &Self, objective: impl Objective) -> bool {
        Ledger::is_real(self.worth(objective) - other.worth(objective), self.graph.volume())
    }

    pub(crate) fn worth(&self, objective: impl Objective) -> f64 {
        let foes = self.graph.foes_inside(&self.labels);
        objective.total_worth(self.ledger.accounts()) - objective.repulsion() * foes
    }

    /// The evidence for this board's communities, if the graph is taken as a sample of this many
    /// `edges`.
    pub(crate) fn evidence(&self, edges: f64) -> Evidence {
        Evidence::of(self.ledger.accounts(), self.graph.volume(), edges)
    }

    /// The likeliest probability that an edge ignores the communities and ends anywhere.
    pub(crate) fn mixing(&self) -> f64 {
        // The mixing does not depend on the number of edges.
        self.evidence(0.0).mixing
    }

    /// Returns the labels, with the communities numbered in the order of their first members, and
    /// the communities' accounts. The accounts are summed afresh if rounding may have spoiled them.
    pub(crate) fn finish(mut self) -> (Vec<Label>, Vec<Account>) {
        self.compact();
        let accounts = if self.graph.keeps_sums_accurate() {
            self.ledger.into_accounts()
        } else {
            self.recount()
        };
        (self.labels, accounts)
    }

    /// The labels, without gaps.
    pub(crate) fn into_labels(mut self) -> Vec<Label> {
        close_gaps(&mut self.labels, self.ledger.accounts().len());
        self.labels
    }

    fn recount(&self) -> Vec<Account> {
        entropy::accounts(self.graph, &self.labels, self.label_bound())
    }

    /// Panics if the ledger disagrees with a recount from the labels. Each phase ends with this
    /// check, which does nothing in a release build.
    #[track_caller]
    pub(crate) fn debug_assert_in_step(&self) {
        if cfg!(debug_assertions) {
            for (running, fresh) in self.ledger.accounts().iter().zip(self.recount()) {
                running.assert_agrees_with(&fresh, self.graph.volume());
            }
            let fresh = self.ledger.clone().for_players(&self.labels, self.graph.loads());
            assert!(
                Label::all(self.label_bound()).all(|at| self.ledger.load(at) == fresh.load(at))
            );
        }
    }
}
