//! Brings an earlier hierarchy up to date, and changes as few of its communities as it can.
//!
//! The earlier leaves play as whole *units*, beside the newcomers. The update begins at the *main
//! level*, which has the highest modularity. Each level below it is then played within the level
//! above, and each level above it on the communities of the level below. Lastly, the leaves are fitted
//! to the budget.
//!
//! | module | its job |
//! |---|---|
//! | `scale` | The main level, and the resolution of each level. |
//! | `apart` | Splits the communities that have come apart. |
//! | `units` | Which nodes are placed anew, and which of them form topics. |
//! | `level` | The steps on one level. |
//! | `game` | The order in which the levels are played. |
//! | `leaves` | Splits the leaves that have outgrown the budget, and packs the small ones. |

mod apart;
mod game;
mod leaves;
mod level;
mod scale;
mod units;

use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{Pinned, start_within};
use crate::game::run::Run;
use crate::network::{Csr, Label, Node, any_in_each, label_count, renumber};
use crate::options::Options;
use game::Game;
use scale::LevelScales;
use units::Units;

/// An earlier hierarchy, as it falls on today's nodes.
pub(crate) struct Earlier {
    /// For each level from the finest up, each node's community. A newcomer has [`Label::NONE`].
    pub(crate) levels: Vec<Vec<Label>>,
    /// How many nodes each leaf had, with those that are gone.
    pub(crate) leaf_sizes: Vec<u32>,
    /// For each node, whether its edges may have changed.
    pub(crate) is_suspect: Vec<bool>,
    /// Its best level. A table of paths does not tell it.
    pub(crate) best_level: Option<usize>,
}

impl Earlier {
    /// The same for the players of `pinned`.
    fn contract(&self, pinned: &Pinned) -> Self {
        let mut is_suspect = vec![false; pinned.csr.node_count()];
        for node in Node::all(self.is_suspect.len()) {
            is_suspect[pinned.player_of(node)] |= self.is_suspect[node];
        }
        let levels = self.levels.iter().map(|level| pinned.contract(level)).collect();
        Self {
            levels,
            leaf_sizes: self.leaf_sizes.clone(),
            is_suspect,
            best_level: self.best_level,
        }
    }
}

pub(crate) struct Updated {
    /// One level for each earlier one, and perhaps one more below them. Each numbers its communities
    /// in the order of their first members. A level may be the same as the one below it.
    pub(crate) levels: Vec<Vec<Label>>,
    pub(crate) best_level: usize,
}

pub(crate) fn update(
    network: &Csr,
    earlier: &Earlier,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Updated, Error> {
    let undirected = network.clone().undirected();
    if pins.is_empty() {
        return update_players(&undirected, earlier, options, run);
    }
    let pinned = Pinned::new(&undirected, pins, run)?;
    let updated = update_players(&pinned.csr, &earlier.contract(&pinned), options, run)?;
    let levels = updated.levels.iter().map(|level| pinned.expand(level)).collect();
    Ok(Updated { levels, ..updated })
}

fn update_players(
    csr: &Csr,
    earlier: &Earlier,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Updated, Error> {
    let scales = LevelScales::of(csr, &earlier.levels, run)?;
    let units = Units::of(csr, earlier, &scales, run)?;
    let best_level = match earlier.best_level {
        Some(level) => level,
        None => likely_best_level(&units, earlier, scales.main, options),
    };
    let game = Game {
        units: &units,
        earlier,
        scales: &scales,
        best_level,
        options,
        edge_weight: csr.mean_edge_weight(),
    };
    let mut has_changed = units.has_changed.clone();
    let mut levels = game.down_from_main(&mut has_changed, run)?;
    game.up_from_main(&mut levels, &has_changed, run)?;

    let of_nodes = |level: &Vec<Label>| units.labels.iter().map(|&unit| level[unit]).collect();
    let mut updated = Updated { levels: levels.iter().map(of_nodes).collect(), best_level };
    if let Some(leaf_size) = options.max_leaf_size {
        let mut has_changed: Vec<bool> =
            units.labels.iter().map(|&unit| has_changed[unit]).collect();
        let mut leaves =
            leaves::split_outgrown(csr, &updated.levels[0], &mut has_changed, options, run)?;
        // The parts of a leaf need a parent. If there is only one level, they become a new one below it.
        let is_flat = updated.levels.len() == 1;
        let parents = &updated.levels[usize::from(!is_flat)];
        run.limited_to(leaf_size as u64, |run| {
            leaves::pack(csr, &mut leaves, parents, &has_changed, scales.objectives[0], run)
        })?;
        if !is_flat {
            updated.levels[0] = leaves;
        } else if label_count(&leaves) > label_count(parents) {
            updated.levels.insert(0, leaves);
            updated.best_level = 1;
        }
    }
    Ok(updated)
}

/// The `main` level stands in for a best level that is not known. But only the levels below the best
/// are split for `max_leaf_size`, which can leave parts below `min_size`. A level with such parts is
/// passed over, so that they are not merged.
fn likely_best_level(units: &Units, earlier: &Earlier, main: usize, options: &Options) -> usize {
    if options.max_leaf_size.is_none() || options.min_size <= 1 {
        return main;
    }
    for level in main..earlier.levels.len() {
        let board = board_of(&units.csr, &units.earlier_homes(&earlier.levels[level]), u64::MAX);
        let has_changed =
            any_in_each(board.labels(), board.label_bound(), |unit| units.has_changed[unit]);
        let is_small_part = |unit: Node| {
            let home = board.labels()[unit];
            let is_linked_outside =
                units.csr.neighbours(unit).iter().any(|&other| board.labels()[other] != home);
            let is_small = board.ledger().load(home).is_below(options.min_size);
            is_small && is_linked_outside && !has_changed[home]
        };
        if !units.csr.nodes().any(is_small_part) {
            return level;
        }
    }
    main
}

/// The board of `labels`, which may have gaps. A player starts alone if it has [`Label::NONE`], or if
/// the pins or `max_size` keep it out of its community.
fn board_of<'a>(csr: &'a Csr, labels: &[Label], max_size: u64) -> Board<&'a Csr> {
    let highest = labels.iter().filter(|&&label| label != Label::NONE).max();
    let mut labels = labels.to_vec();
    let count = renumber(&mut labels, highest.map_or(0, |label| label.index() + 1)).len();
    start_within(csr, labels, count, max_size)
}
