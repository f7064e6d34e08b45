//! The board of a changing graph, with the records that follow each of its moves.

use super::graph::LiveGraph;
use super::registry::{Entry, Registry};
use super::totals::Totals;
use crate::entropy::{Account, Entropy};
use crate::game::{ActiveSet, Board, Move};
use crate::machine::grow;
use crate::network::{Adjacency, Csr, Label, Node, Tally};
use crate::options::Options;

#[derive(Clone)]
pub(super) struct LiveGame {
    /// The label of a removed node's place is [`Label::NONE`].
    pub(super) board: Board<LiveGraph>,
    pub(super) options: Options,
    /// That of the options, or the one that auto chose.
    pub(super) resolution: f64,
    pub(super) registry: Registry,
    pub(super) totals: Totals,
    pub(super) active: ActiveSet,
    pub(super) tally: Tally,
    /// Nodes that lost a link inside their community, which may have fallen apart there.
    pub(super) loose_ends: Vec<Node>,
    /// For searches, which must clear it again.
    pub(super) is_reached: Vec<bool>,
    /// The weight that has come to or gone from each community since its last review.
    pub(super) churn: Vec<f64>,
    /// The communities whose accounts the batch has changed.
    pub(super) touched: Vec<Label>,
    is_touched: Vec<bool>,
    /// Each community's account as the totals have it.
    booked: Vec<Account>,
}

impl LiveGame {
    pub(super) fn new(
        graph: LiveGraph,
        communities: Vec<Entry>,
        pinned: &[Node],
        options: Options,
        resolution: f64,
    ) -> Self {
        let (count, node_bound) = (communities.len(), graph.node_bound());
        let (registry, labels) = Registry::new(communities, pinned, node_bound);
        let accounts = vec![Account::default(); count];
        let mut game = Self {
            registry,
            board: Board::of(graph, labels, accounts, options.size_limit()),
            options,
            resolution,
            totals: Totals::default(),
            active: ActiveSet::default(),
            tally: Tally::default(),
            loose_ends: Vec::new(),
            is_reached: Vec::new(),
            churn: vec![0.0; count],
            touched: Vec::new(),
            is_touched: vec![false; count],
            booked: vec![Account::default(); count],
        };
        game.make_room();
        game.recount_all();
        game
    }

    /// For the places that the graph has gained.
    pub(super) fn make_room(&mut self) {
        let node_bound = self.board.graph().node_bound();
        self.registry.make_room(node_bound);
        self.is_reached.resize(node_bound, false);
    }

    /// The objective at today's volume.
    pub(super) fn objective(&self) -> Entropy {
        Entropy::new(self.totals.volume, self.resolution)
    }

    /// Notes that so much weight has come to or gone from a community.
    pub(super) fn touch(&mut self, label: Label, churn: f64) {
        grow(&mut self.churn, label.index() + 1);
        grow(&mut self.booked, label.index() + 1);
        grow(&mut self.is_touched, label.index() + 1);
        self.churn[label] += churn;
        if !std::mem::replace(&mut self.is_touched[label], true) {
            self.touched.push(label);
        }
    }

    /// Sets an account that the totals count already.
    #[cfg(feature = "serde")]
    pub(super) fn restore_account(&mut self, label: Label, account: Account) {
        self.board.set_account(label, account);
        self.booked[label] = account;
    }

    /// Moves `nodes` together whatever it costs, to a new community if `to` is [`Label::NONE`]. The
    /// caller sees to it that what they leave is connected.
    pub(super) fn force_all(&mut self, nodes: &[Node], mut to: Label) -> Label {
        let loose_ends = self.loose_ends.len();
        for &node in nodes {
            let made = self.board.force(self.board.transfer_to(node, to));
            self.follow(made);
            to = made.to;
        }
        self.loose_ends.truncate(loose_ends);
        to
    }

    /// Makes each of `parts` a community, and takes that for settled.
    pub(super) fn regroup(&mut self, parts: impl Iterator<Item = impl AsRef<[Node]>>) {
        parts.for_each(|part| _ = self.force_all(part.as_ref(), Label::NONE));
        self.active.take();
        self.recount_all();
    }

    /// The network of `nodes`, with their links to the neighbours that have a `position` there.
    pub(super) fn subgraph(&self, nodes: &[Node], position: impl Fn(Node) -> Option<Node>) -> Csr {
        let (mut csr, mut links) = (Csr::empty(self.totals.volume), Vec::new());
        for &node in nodes {
            self.board.graph().links(node).for_each(|neighbour, weight| {
                links.extend(position(neighbour).map(|at| (at, weight)));
            });
            csr.push(self.board.graph().player(node), links.drain(..));
        }
        csr
    }

    /// Records a move that the board has made.
    pub(super) fn follow(&mut self, Move { node, from, to }: Move) {
        let degree = self.board.graph().player(node).degree;
        self.touch(from, degree);
        self.touch(to, degree);
        self.record(node, from, to);
        let (neighbours, labels) = (self.board.graph().neighbours(node), self.board.labels());
        self.active.add_outsiders(neighbours, labels, to);
        self.loose_ends.extend(neighbours.iter().filter(|&&other| labels[other] == from));
    }

    /// As [`Registry::record`].
    pub(super) fn record(&mut self, node: Node, from: Label, to: Label) {
        self.registry.record(node, from, to);
        if from != Label::NONE && self.registry.members(from).is_empty() {
            self.churn[from] = 0.0;
        }
    }

    /// Sums a community's account afresh, which clears its rounding errors.
    pub(super) fn recount(&mut self, label: Label) {
        let account = self.fresh_account(label);
        self.board.set_account(label, account);
    }

    fn fresh_account(&self, label: Label) -> Account {
        let (graph, mut account) = (self.board.graph(), Account::default());
        for &node in self.registry.members(label) {
            let link = graph.links(node).weight_into(self.board.labels(), label);
            account.enrol(graph.player(node), link);
        }
        account.balanced()
    }

    pub(super) fn recount_all(&mut self) {
        self.totals = Totals::default();
        for node in Node::all(self.board.labels().len()) {
            self.totals.replace_degree(0.0, self.board.graph().player(node).degree);
        }
        self.totals.churn = 0.0;
        self.churn.fill(0.0);
        for label in Label::all(self.churn.len()) {
            if !self.registry.members(label).is_empty() {
                self.recount(label);
            }
            let account = self.board.ledger()[label];
            self.totals.replace_account(&Account::default(), &account);
            self.booked[label] = account;
        }
    }

    /// Brings the totals up to date.
    pub(super) fn close_batch(&mut self) {
        for label in std::mem::take(&mut self.touched) {
            if self.churn[label] > self.board.ledger()[label].volume {
                self.recount(label);
            }
            self.is_touched[label] = false;
            let booked = std::mem::replace(&mut self.booked[label], self.board.ledger()[label]);
            self.totals.replace_account(&booked, &self.board.ledger()[label]);
        }
    }

    /// Each phase ends with this. It does nothing in a release build.
    #[track_caller]
    pub(super) fn debug_assert_in_step(&self) {
        if cfg!(debug_assertions) {
            let largest_sum = self.totals.volume + self.totals.churn;
            for &label in &self.touched {
                self.board.ledger()[label]
                    .assert_agrees_with(&self.fresh_account(label), largest_sum);
            }
        }
    }
}
