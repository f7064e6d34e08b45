//! The board of a changing graph, with the records that follow each of its moves.

use super::graph::LiveGraph;
use super::registry::{Entry, Registry};
use super::review::RoundRobin;
use super::totals::Totals;
use crate::entropy::Account;
use crate::game::tuning::ladder::HYSTERESIS;
use crate::game::{ActiveSet, AnyObjective, Board, Move};
use crate::machine::grow;
use crate::modes::HeldScale;
use crate::network::{Adjacency, Label, Lists, Node, Tally, label_count};
use crate::options::Options;

/// The state of a tracker's game. Whoever moves a node on the board must then call
/// [`follow`](Self::follow), which keeps the other fields in step.
#[derive(Clone)]
pub(crate) struct LiveGame {
    /// The graph, the labels and the accounts, in the game's weights. A vacant place has the label
    /// [`Label::NONE`].
    pub(crate) board: Board<LiveGraph>,
    pub(crate) options: Options,
    pub(crate) scale: HeldScale,
    /// V, the volume of the graph, in the game's weights.
    pub(crate) volume: f64,
    /// The work, counted in links, that a full run may cost. Each edit adds a fixed amount, and a
    /// full run sets the credit back to 0.
    pub(crate) credit: usize,
    pub(crate) round_robin: RoundRobin,
    pub(crate) registry: Registry,
    /// The sums behind the entropy that the tracker reports. They are in the caller's weights
    /// divided by the unit.
    pub(crate) totals: Totals,
    /// The nodes that are waiting for a turn.
    pub(super) active: ActiveSet,
    pub(super) tally: Tally,
    /// The nodes that have lost a link inside their community. The community may have fallen apart,
    /// so a search from these nodes checks whether it is still connected.
    pub(super) loose_ends: Vec<Node>,
    /// For each place, whether the current search for connected parts has reached it. All entries
    /// are false between searches.
    pub(super) is_reached: Vec<bool>,
    /// The weight that has come to or gone from each community since its last review.
    pub(crate) churn: Vec<f64>,
    /// The communities whose accounts the batch has changed.
    pub(super) touched: Vec<Label>,
    is_touched: Vec<bool>,
    /// Each community's account as it was last entered in `totals`, in the caller's weights divided
    /// by the unit. This is the account that the caller sees.
    pub(super) booked: Vec<Account>,
}

impl LiveGame {
    pub(crate) fn new(
        graph: LiveGraph,
        communities: Vec<Entry>,
        pinned: &[Node],
        options: Options,
        scale: HeldScale,
    ) -> Self {
        let count = communities.len();
        let node_bound = graph.node_bound();
        let (registry, labels) = Registry::new(communities, pinned, node_bound);
        let accounts = vec![Account::default(); count];
        let mut game = Self {
            registry,
            board: Board::of(graph, labels, accounts, options.size_limit()),
            options,
            scale,
            volume: 0.0,
            credit: 0,
            round_robin: RoundRobin::default(),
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

    /// Extends the arrays that are indexed by place, after the graph has gained places.
    pub(super) fn make_room(&mut self) {
        let node_bound = self.board.graph().node_bound();
        self.registry.make_room(node_bound);
        self.is_reached.resize(node_bound, false);
    }

    /// The factor by which the resolution for splits and single moves is lower than the resolution
    /// for mergers. The gap keeps a community from splitting and merging by turns. The same factor
    /// multiplies the churn that makes a review due. It is [`HYSTERESIS`] with auto, and
    /// otherwise 1.
    pub(super) fn hysteresis(&self) -> f64 {
        if self.options.chooses_rung() { HYSTERESIS } else { 1.0 }
    }

    /// The objective on which nodes move and communities split, at the current volume.
    pub(super) fn objective(&self) -> AnyObjective {
        self.scale.objective(self.volume, self.hysteresis())
    }

    /// Notes that the batch has changed a community's account, and adds `churn` to the community's
    /// churn.
    pub(super) fn touch(&mut self, label: Label, churn: f64) {
        grow(&mut self.churn, label.index() + 1);
        grow(&mut self.booked, label.index() + 1);
        grow(&mut self.is_touched, label.index() + 1);
        self.churn[label] += churn;
        if !std::mem::replace(&mut self.is_touched[label], true) {
            self.touched.push(label);
        }
    }

    /// Moves all `nodes` to the community `to`, or to one new community if `to` is [`Label::NONE`],
    /// whether or not they gain. Returns the label of the community that they have joined.
    ///
    /// These moves add no loose ends, so the communities that the nodes leave must stay connected.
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

    /// Moves `nodes` into new communities, where `labels[i]` names the community of `nodes[i]`. The
    /// result counts as settled: no node stays active, and no community has churn.
    pub(super) fn regroup(&mut self, nodes: &[Node], labels: &[Label]) {
        let pairs = labels.iter().map(|label| label.index()).zip(nodes.iter().copied());
        let parts = Lists::gather(label_count(labels), pairs);
        for part in 0..parts.len() {
            self.force_all(&parts[part], Label::NONE);
        }
        self.active.take();
        self.churn.fill(0.0);
        self.recount_all();
    }

    /// Records a move that the board has made. The node's neighbours outside its new community
    /// become active, and its neighbours in its old community become loose ends.
    pub(super) fn follow(&mut self, Move { node, from, to }: Move) {
        let degree = self.board.graph().player(node).degree;
        self.touch(from, degree);
        self.touch(to, degree);
        self.record(node, from, to);
        let neighbours = self.board.graph().neighbours(node);
        let labels = self.board.labels();
        self.active.add_outsiders(neighbours, labels, to);
        self.loose_ends.extend(neighbours.iter().filter(|&&other| labels[other] == from));
    }

    /// Calls [`Registry::record`], and clears the churn of a community that has lost its last
    /// member.
    pub(super) fn record(&mut self, node: Node, from: Label, to: Label) {
        self.registry.record(node, from, to);
        if from != Label::NONE && self.registry.members(from).is_empty() {
            self.churn[from] = 0.0;
        }
    }

    /// Sums a community's account afresh, which clears its rounding errors.
    pub(super) fn recount(&mut self, label: Label) {
        self.board.set_account(label, self.fresh_account(label));
    }

    fn fresh_account(&self, label: Label) -> Account {
        let graph = self.board.graph();
        let mut account = Account::default();
        for &node in self.registry.members(label) {
            let link = graph.links(node).weight_into(self.board.labels(), label);
            account.enrol(graph.player(node), link);
        }
        account.balanced()
    }

    /// Keeps rounding errors in a community's account in check. If the churn exceeds the volume,
    /// the errors may be large beside the sums, so the account is recounted. Otherwise the sums are
    /// only clamped to their possible range.
    pub(super) fn balance(&mut self, label: Label) {
        if self.churn[label] > self.board.ledger()[label].volume {
            self.recount(label);
        } else {
            self.board.set_account(label, self.board.ledger()[label].balanced());
        }
    }

    /// Measures the graph in a new unit, and makes all sums afresh.
    pub(crate) fn remeasure(&mut self) {
        let old_unit = self.board.graph().unit;
        self.board.graph_mut().remeasure();
        let ratio = old_unit.0 / self.board.graph().unit.0;
        for churn in &mut self.churn {
            *churn *= ratio;
        }
        self.recount_all();
    }

    /// Sums the volume, every account and the totals afresh.
    fn recount_all(&mut self) {
        self.volume = 0.0;
        self.totals = Totals::default();
        for node in Node::all(self.board.labels().len()) {
            self.volume += self.board.graph().player(node).degree;
            self.totals.replace_degree(0.0, self.board.graph().given_degree(node));
        }
        self.totals.churn = 0.0;
        self.booked.fill(Account::default());
        for label in Label::all(self.churn.len()) {
            self.recount(label);
            self.enter_in_totals(label);
        }
    }

    /// Replaces a community's account in `booked` and in the totals by its current account.
    pub(crate) fn enter_in_totals(&mut self, label: Label) {
        let board = &self.board;
        let mut account = self.board.ledger()[label];
        board.graph().give_back(&mut account, self.registry.members(label), board.labels());
        let before = std::mem::replace(&mut self.booked[label], account.balanced());
        self.totals.replace_account(&before, &self.booked[label]);
    }

    /// Enters the touched communities in the totals, and empties the list of touched communities.
    pub(super) fn close_batch(&mut self) {
        for label in std::mem::take(&mut self.touched) {
            self.is_touched[label] = false;
            self.balance(label);
            self.enter_in_totals(label);
        }
    }

    /// Asserts that the accounts of the touched communities agree with a recount. It does nothing
    /// in a release build.
    #[track_caller]
    pub(super) fn debug_assert_in_step(&self) {
        if cfg!(debug_assertions) {
            let largest_sum = self.volume + self.totals.churn;
            for &label in &self.touched {
                self.board.ledger()[label]
                    .assert_agrees_with(&self.fresh_account(label), largest_sum);
            }
        }
    }
}
