//! The state of one game: who is where, and the ledger that goes with it.

use super::gains::Gains;
use crate::entropy::{self, Account, Evidence, Ledger, Objective, Transfer};
use crate::network::{
    Adjacency, Csr, Label, Links, Lists, Load, Node, label_count, members, renumber,
};
use crate::options::Options;

#[derive(Clone)]
pub(crate) struct Board<G> {
    graph: G,
    labels: Vec<Label>,
    ledger: Ledger,
}

/// What a board's players maximise, and the most nodes that a community may hold.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(super) objective: Objective,
    pub(super) max_size: u32,
}

/// What a player sees when its turn comes.
#[derive(Clone, Copy)]
pub(crate) struct Position<'a> {
    pub(crate) node: Node,
    pub(crate) gains: Gains,
    pub(crate) links: Links<'a>,
    pub(crate) labels: &'a [Label],
    pub(crate) ledger: &'a Ledger,
}

/// A move that has been made.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) node: Node,
    pub(super) from: Label,
}

/// What it takes to undo a move exactly, rounding included.
pub(super) struct Undo {
    pub(super) made: Move,
    accounts: [(Label, Account); 2],
}

impl Rules {
    pub(crate) fn new(volume: f64, options: &Options) -> Self {
        let objective = Objective::new(volume, options.resolution);
        Self { objective, max_size: options.size_limit() }
    }
}

impl<G: Adjacency> Board<G> {
    /// `accounts` must be those of `labels`.
    pub(crate) fn of(graph: G, labels: Vec<Label>, accounts: Vec<Account>, rules: Rules) -> Self {
        Self { graph, labels, ledger: Ledger::new(accounts, rules.objective, rules.max_size) }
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

    pub(crate) fn set_objective(&mut self, objective: Objective) {
        self.ledger.objective = objective;
    }

    /// From now on a commit must gain `strictness` times more than rounding noise.
    pub(super) fn set_strictness(&mut self, strictness: f64) {
        self.ledger.strictness = strictness;
    }

    /// One more than the highest label. After [`compact`](Self::compact), how many there are.
    pub(super) fn label_bound(&self) -> usize {
        self.ledger.accounts().len()
    }

    pub(super) fn members(&self) -> Lists<Node> {
        members(&self.labels, self.label_bound())
    }

    #[inline(always)]
    pub(crate) fn position(&self, node: Node) -> Position<'_> {
        let gains = Gains { objective: self.ledger.objective, player: self.graph.player(node) };
        let links = self.graph.links(node);
        Position { node, gains, links, labels: &self.labels, ledger: &self.ledger }
    }

    /// The transfer of `node` to a given community, as things stand.
    #[inline(always)]
    pub(crate) fn transfer_to(&self, node: Node, to: Label) -> Transfer {
        let link = |label| self.graph.links(node).weight_into(&self.labels, label);
        let from = self.labels[node];
        Transfer { from, to, link_from: link(from), link_to: link(to) }
    }

    /// Makes the transfer and returns its gain, if that is real and within the limits.
    #[inline(always)]
    pub(crate) fn commit(&mut self, node: Node, transfer: Transfer) -> Option<f64> {
        let (label, gain) = self.ledger.transfer_if_better(self.graph.player(node), transfer)?;
        self.labels[node] = label;
        Some(gain)
    }

    /// Makes the transfer whatever it costs, and returns its gain.
    pub(crate) fn force(&mut self, node: Node, transfer: Transfer) -> f64 {
        let (label, gain) = self.ledger.transfer(self.graph.player(node), transfer);
        self.labels[node] = label;
        gain
    }

    /// As [`force`](Self::force), for a transfer to a community that exists.
    pub(super) fn try_out(&mut self, node: Node, transfer: Transfer) -> (f64, Undo) {
        let accounts = [transfer.from, transfer.to].map(|label| (label, self.ledger[label]));
        (self.force(node, transfer), Undo { made: Move { node, from: transfer.from }, accounts })
    }

    /// Takes back the latest move that still stands.
    pub(super) fn undo(&mut self, Undo { made, accounts }: Undo) {
        self.labels[made.node] = made.from;
        accounts.into_iter().for_each(|(label, account)| self.ledger.set(label, account));
    }

    /// Drops the empty communities and numbers the others by first member.
    pub(super) fn compact(&mut self) {
        let bound = self.label_bound();
        self.ledger.reorder(&renumber(&mut self.labels, bound));
    }
}

/// For the owner of a graph that changes, who must book each change in the accounts.
impl<G: Adjacency> Board<G> {
    pub(crate) fn graph_mut(&mut self) -> &mut G {
        &mut self.graph
    }

    pub(crate) fn set_account(&mut self, label: Label, account: Account) {
        self.ledger.set(label, account);
    }

    /// A new node, whose edges are not booked yet, starts alone. Returns its community.
    pub(crate) fn enter(&mut self, node: Node) -> Label {
        self.labels.resize(self.labels.len().max(node.index() + 1), Label::NONE);
        self.labels[node] = self.ledger.open();
        self.ledger.set(self.labels[node], Account::new(0.0, 0.0, Load::ONE_NODE));
        self.labels[node]
    }

    /// A node without edges leaves the game, and its place is labelled [`Label::NONE`].
    pub(crate) fn withdraw(&mut self, node: Node) {
        let label = std::mem::replace(&mut self.labels[node], Label::NONE);
        self.ledger.set(label, self.ledger[label].without(self.graph.player(node), 0.0));
    }
}

impl<'a> Board<&'a Csr> {
    pub(super) fn singletons(csr: &'a Csr, rules: Rules) -> Self {
        let accounts = csr.nodes().map(|node| Account::of(csr.player(node))).collect();
        Self::of(csr, Label::all(csr.node_count()).collect(), accounts, rules)
    }

    /// `labels` must run from 0 without gaps.
    pub(super) fn new(csr: &'a Csr, labels: Vec<Label>, rules: Rules) -> Self {
        let accounts = entropy::accounts(csr, &labels, label_count(&labels));
        Self::of(csr, labels, accounts, rules)
    }

    /// The same communities on the `quotient` by `parts`, each of which lies within one of them.
    pub(super) fn contract<'q>(&self, quotient: &'q Csr, parts: &[Label]) -> Board<&'q Csr> {
        let mut labels = vec![Label::NONE; quotient.node_count()];
        parts.iter().zip(&self.labels).for_each(|(&part, &home)| labels[part] = home);
        Board { graph: quotient, labels, ledger: self.ledger.clone() }
    }

    /// The same communities on `csr`, of which this board's network is the quotient by `parts`.
    pub(super) fn expand(self, csr: &Csr, mut parts: Vec<Label>) -> Board<&Csr> {
        parts.iter_mut().for_each(|part| *part = self.labels[part.contracted()]);
        Board { graph: csr, labels: parts, ledger: self.ledger }
    }

    /// Takes over the communities found on the quotient by this board's own.
    pub(super) fn adopt(&mut self, coarse: Board<&Csr>) {
        *self = coarse.expand(self.graph, std::mem::take(&mut self.labels));
    }

    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        Ledger::is_real(self.ledger.total_worth() - other.ledger.total_worth(), self.graph.volume())
    }

    /// For the communities, if the graph counts as so many `edges`.
    pub(super) fn evidence(&self, edges: f64) -> Evidence {
        Evidence::of(self.ledger.accounts(), self.graph.volume(), edges)
    }

    /// The labels in canonical order, and their accounts.
    pub(crate) fn finish(mut self) -> (Vec<Label>, Vec<Account>) {
        self.compact();
        let accounts = match self.graph.keeps_sums_accurate() {
            true => self.ledger.into_accounts(),
            false => self.recount(),
        };
        (self.labels, accounts)
    }

    fn recount(&self) -> Vec<Account> {
        entropy::accounts(self.graph, &self.labels, self.label_bound())
    }

    /// Each phase ends with this. It does nothing in a release build.
    #[track_caller]
    pub(super) fn debug_assert_in_step(&self) {
        if cfg!(debug_assertions) {
            for (running, fresh) in self.ledger.accounts().iter().zip(self.recount()) {
                running.assert_agrees_with(&fresh, self.graph.volume());
            }
        }
    }
}
