//! Pins and size limits. The ledger already refuses a move that would exceed the largest size or
//! unite two pinned groups, and this module does the rest.

use std::sync::Arc;

use super::board::Board;
use super::gains::Gains;
use super::moving::{everyone, respond};
use super::objective::Objective;
use super::overlap::Affiliation;
use super::rules::{Rules, Strategies};
use super::run::Run;
use crate::entropy::{Entropy, Transfer};
use crate::error::Error;
use crate::network::{Csr, Label, Load, Node, Tally, label_count, renumber};

/// A network in which each group of pinned nodes is one player, so that no move can part them.
#[derive(Clone)]
pub(crate) struct Pinned {
    pub(crate) csr: Arc<Csr>,
    /// For each node of the original network, the player of `csr` that contains it.
    players: Vec<Label>,
}

impl Pinned {
    pub(crate) fn new(csr: &Csr, pins: &[(Node, Label)], run: &mut Run<'_>) -> Result<Self, Error> {
        let mut players = vec![Label::NONE; csr.node_count()];
        for &(node, group) in pins {
            if ![Label::NONE, group].contains(&players[node]) {
                return Err(Error::ConflictingPins { position: node.index() });
            }
            players[node] = group;
        }
        let groups = renumber(&mut players, pins.len());
        let mut csr = run.quotient(csr, &players, groups.len())?;
        for player in csr.nodes().filter(|&player| groups[player] != Label::NONE) {
            csr.pin(player);
            let pinned = csr.player(player).load.size;
            if pinned > run.max_size {
                return Err(Error::PinsExceedMaxSize {
                    pinned: usize::try_from(pinned).unwrap_or(usize::MAX),
                    max_size: run.max_size as usize,
                });
            }
        }
        Ok(Self { csr: Arc::new(csr), players })
    }

    /// The same players, whose loops now stand only for the links between their members. `nodes` is
    /// the original network, whose own loops are left out.
    pub(crate) fn without_loops_of(mut self, nodes: &Csr) -> Self {
        let mut inside = vec![0.0; self.csr.node_count()];
        for (node, &player) in nodes.nodes().zip(&self.players) {
            if self.csr.player(player.contracted()).load.nodes > 1 {
                inside[player] += nodes.links(node).weight_into(&self.players, player) / 2.0;
            }
        }
        let csr = Arc::make_mut(&mut self.csr);
        for player in csr.nodes() {
            csr.set_loops(player, inside[player]);
        }
        self
    }

    /// The player that contains `node`.
    pub(crate) fn player_of(&self, node: Node) -> Node {
        self.players[node].contracted()
    }

    /// The first node of `player`. It takes a pass over the nodes.
    pub(crate) fn first_node_of(&self, player: Node) -> Node {
        let first = self.players.iter().position(|other| other.contracted() == player);
        Node::new(first.expect("every player has a node"))
    }

    /// Turns labels of the nodes into labels of the players. Each player takes the label of its
    /// first node that has one.
    pub(crate) fn contract(&self, start: &[Label]) -> Vec<Label> {
        let mut labels = vec![Label::NONE; self.csr.node_count()];
        for (&player, &label) in self.players.iter().zip(start) {
            if labels[player] == Label::NONE {
                labels[player] = label;
            }
        }
        labels
    }

    /// Turns labels of the players into labels of the nodes, and numbers the communities in the
    /// order of their first members.
    pub(crate) fn expand(&self, of_players: &[Label]) -> Vec<Label> {
        let mut labels: Vec<Label> =
            self.players.iter().map(|&player| of_players[player]).collect();
        renumber(&mut labels, label_count(of_players));
        labels
    }
}

/// Makes a board from `labels`, which must all be below `bound`. A player starts alone instead if
/// it would take its community above `max_size`, or would be a second pinned group there.
pub(crate) fn start_within(
    csr: &Csr,
    mut labels: Vec<Label>,
    bound: usize,
    max_size: u64,
) -> Board<&Csr> {
    let mut loads = vec![Load::default(); bound];
    for (node, label) in csr.nodes().zip(&mut labels) {
        let load = loads[*label] + csr.player(node).load;
        if load.fits(max_size) {
            loads[*label] = load;
        } else {
            *label = Label::NONE;
        }
    }
    renumber(&mut labels, bound);
    Board::new(csr, labels, max_size)
}

/// Merges each community that is smaller than `min_size` into the adjacent community that is best
/// for the `objective`, among those that have room. A community without such a neighbour stays small.
pub(crate) fn absorb_small(
    board: &mut Board<&Csr>,
    min_size: usize,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let small = |board: &Board<&Csr>| {
        Label::all(board.label_bound())
            .map(|it| board.ledger().load(it).is_below(min_size))
            .collect()
    };
    absorb(board, small, objective, run)
}

/// As [`absorb_small`], for the communities that `choose` marks. It gives a mark for each label.
pub(crate) fn absorb(
    board: &mut Board<&Csr>,
    choose: impl Fn(&Board<&Csr>) -> Vec<bool>,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    while choose(board).contains(&true) {
        let quotient = run.aggregate(board)?;
        let is_chosen = choose(board);
        let mut coarse = Board::singletons(&quotient, run.max_size);
        let mut smallest_first = everyone(&quotient);
        smallest_first.retain(|&node| is_chosen[node]);
        smallest_first.sort_by_key(|&node| quotient.player(node).load.size);
        if force_mergers(&mut coarse, &smallest_first, objective, run) == 0 {
            break;
        }
        board.adopt(coarse);
    }
    Ok(())
}

/// One round of mergers on a `board` where every player began alone. Each of `players` in turn
/// joins its best neighbouring community, even at a loss. Returns the number of mergers.
pub(crate) fn force_mergers(
    board: &mut Board<&Csr>,
    players: &[Node],
    objective: impl Objective,
    run: &mut Run<'_>,
) -> usize {
    let mut mergers = 0;
    for &node in players {
        if let Some(transfer) = best_merger(board, node, objective, &mut run.tallies[0]) {
            board.force(transfer);
            mergers += 1;
        }
    }
    mergers
}

/// The transfer that [`force_mergers`] would make. A player that others have joined has none: it
/// waits for the next round, in which they all move together.
pub(crate) fn best_merger(
    board: &Board<&Csr>,
    node: Node,
    objective: impl Objective,
    tally: &mut Tally,
) -> Option<Transfer> {
    if board.ledger().load(board.labels()[node]) != board.graph().player(node).load {
        return None;
    }
    respond(board, node, Rules::new(objective, Strategies::TransferOnly), tally).transfer()
}

/// Keeps only the guests for which their host community has room, and prefers those of the highest
/// Δ_O. A pinned node is never a guest.
pub(crate) fn admit_guests(
    guests: &mut Vec<Affiliation>,
    board: &Board<&Csr>,
    pins: &[(Node, Label)],
    objective: Entropy,
) {
    let mut is_pinned = vec![false; board.labels().len()];
    for &(node, _) in pins.iter() {
        is_pinned[node] = true;
    }
    let ledger = board.ledger();
    let mut loads: Vec<_> =
        Label::all(board.label_bound()).map(|label| ledger.load(label)).collect();
    let gain = |guest: &Affiliation| {
        Gains { objective, player: board.graph().player(guest.node) }
            .overlap(&ledger[guest.community], guest.link)
    };
    guests.sort_by(|a, b| gain(b).total_cmp(&gain(a)));
    guests.retain(|guest| {
        let load = loads[guest.community] + board.graph().player(guest.node).load;
        let admitted = !is_pinned[guest.node] && ledger.allows(load);
        if admitted {
            loads[guest.community] = load;
        }
        admitted
    });
    guests.sort_by_key(|guest| guest.node);
}
