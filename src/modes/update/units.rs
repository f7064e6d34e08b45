//! The *units*, which are the players of the update: what is left of each earlier leaf, each topic
//! among the newcomers, and each other newcomer.

use super::apart::split_what_came_apart;
use super::scale::LevelScales;
use super::{Earlier, board_of};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::respond;
use crate::game::multilevel::Multilevel;
use crate::game::objective::Modularity;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::game::tuning::STEADY;
use crate::game::tuning::update::{CLEAR_GAIN, GLARING_GAIN, TOPIC_SHARE};
use crate::network::{Csr, Label, Node, any_in_each, first_members};

pub(super) struct Units {
    /// The network whose players are the units.
    pub(super) csr: Csr,
    /// Each node's unit.
    pub(super) labels: Vec<Label>,
    /// For each unit, a member that tells its earlier communities. [`Node::NONE`] if it has none.
    elders: Vec<Node>,
    /// Whether the unit is anything but an earlier leaf with all its members.
    pub(super) has_changed: Vec<bool>,
    /// Whether the unit has a newcomer, or is of a leaf from which a node has gone. Every community that
    /// holds such a unit changes, whatever the update does.
    pub(super) is_disturbed: Vec<bool>,
    /// Whether the edges of the unit's members may have changed.
    pub(super) is_suspect: Vec<bool>,
}

impl Units {
    pub(super) fn of(
        csr: &Csr,
        earlier: &Earlier,
        scales: &LevelScales<'_>,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        let mut kept = earlier.levels[0].clone();
        for node in misfits(csr, earlier, scales, run) {
            kept[node] = Label::NONE;
        }
        let with_topics = add_topics(csr, &kept, earlier.leaf_sizes.len(), run)?;
        let mut board = board_of(csr, &with_topics, run.max_size);
        split_what_came_apart(&mut board, &earlier.is_suspect, csr.mean_edge_weight(), run)?;
        split_all(&mut board);
        let quotient = run.aggregate(&mut board)?;

        let labels = board.into_labels();
        let mut elders = first_members(&labels, quotient.node_count());
        let mut has_changed = vec![true; elders.len()];
        for (unit, elder) in quotient.nodes().zip(&mut elders) {
            match earlier.leaf_sizes.get(kept[*elder].index()) {
                Some(&size) => has_changed[unit] = quotient.player(unit).load.nodes != size,
                None => *elder = Node::NONE,
            }
        }
        let is_suspect = any_in_each(&labels, elders.len(), |node| earlier.is_suspect[node]);
        let mut gone = earlier.leaf_sizes.clone();
        for (node, leaf) in csr.nodes().zip(&earlier.levels[0]) {
            if let Some(gone) = gone.get_mut(leaf.index()) {
                *gone = gone.saturating_sub(csr.player(node).load.nodes);
            }
        }
        let is_disturbed = any_in_each(&labels, elders.len(), |node| {
            gone.get(earlier.levels[0][node].index()).is_none_or(|&gone| gone > 0)
        });
        Ok(Self { csr: quotient, labels, elders, has_changed, is_disturbed, is_suspect })
    }

    /// Each unit's earlier community, given each node's. [`Label::NONE`] for a unit of newcomers.
    pub(super) fn earlier_homes(&self, level: &[Label]) -> Vec<Label> {
        let home = |elder: &Node| level.get(elder.index()).copied().unwrap_or(Label::NONE);
        self.elders.iter().map(home).collect()
    }
}

/// The old nodes that would gain much by moving to another community of the main level. They are
/// placed anew, as the newcomers are.
fn misfits(csr: &Csr, earlier: &Earlier, scales: &LevelScales<'_>, run: &mut Run<'_>) -> Vec<Node> {
    let is_new = |node: Node| earlier.levels[0][node] == Label::NONE;
    let mut least_gains = vec![f64::INFINITY; csr.node_count()];
    let board = scales.main_board.clone().limited_to(run.max_size);
    for node in csr.nodes().filter(|&node| earlier.is_suspect[node]) {
        if !was_left_alone(&board, node, earlier) {
            least_gains[node] = GLARING_GAIN;
        }
    }
    for newcomer in csr.nodes().filter(|&node| is_new(node)) {
        for &neighbour in csr.neighbours(newcomer) {
            least_gains[neighbour] = CLEAR_GAIN;
        }
    }

    let rules = Rules::new(scales.objectives[scales.main], Strategies::StayOrTransfer);
    let mut misfits = Vec::new();
    for node in csr.nodes().filter(|&node| !is_new(node) && least_gains[node].is_finite()) {
        let response = respond(&board, node, rules, &mut run.tallies[0]);
        if response.gain > least_gains[node] * csr.player(node).link_weight() {
            misfits.push(node);
        }
    }
    misfits
}

/// Whether `node` is alone on the `board`, but with a neighbour on the top level. Then it was parted from
/// that neighbour on purpose, as the budget parts the spokes of a hub.
fn was_left_alone(board: &Board<&Csr>, node: Node, earlier: &Earlier) -> bool {
    let csr = board.graph();
    let top = &earlier.levels[earlier.levels.len() - 1];
    board.ledger().load(board.labels()[node]) == csr.player(node).load
        && csr.neighbours(node).iter().any(|&neighbour| top[neighbour] == top[node])
}

/// Gives a new label to each *topic*: a group of nodes without a label that keeps most of its edges to
/// itself. Placed one by one, its members would be drawn into old communities by their few other
/// edges. The `kept` labels are below `bound`.
fn add_topics(
    csr: &Csr,
    kept: &[Label],
    bound: usize,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    let unplaced = csr.among(|node| kept[node] == Label::NONE);
    let game = Multilevel { objective: Modularity::of(csr, 1.0), pace: STEADY };
    let (groups, _) = game.climb(&unplaced, run)?;
    let mut labels = kept.to_vec();
    for (label, &group) in labels.iter_mut().zip(groups.labels()) {
        let account = groups.ledger()[group];
        if *label == Label::NONE && account.inner > TOPIC_SHARE * account.volume {
            *label = Label::new(bound + group.index());
        }
    }
    Ok(labels)
}
