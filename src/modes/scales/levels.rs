//! The levels of a hierarchy round a chosen partition: a few other scales below it and above it.
//!
//! The chosen partition is no longer a rung, because its nodes have moved since. So a level below
//! it is a scale that is cut along the chosen communities' borders. In a level above it, each
//! chosen community goes where most of its members are. Each level is made on the quotient of the
//! level before, so only the finest needs a pass over the links.

use super::ladders::{Cut, Ladders};
use super::leaves::split_large;
use super::persistence::of_community;
use super::spread::spread;
use super::survey::Survey;
use crate::entropy::{Account, log_typical_size};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::run::Run;
use crate::modes::{Division, OtherLevels};
use crate::network::{
    Csr, Label, Node, connected_parts, first_members, intersect, label_count, majorities, relabel,
};
use crate::options::Options;
use crate::progress::Phase;

/// A level, in the form in which the next level is built on it.
struct Storey {
    /// Each player's community.
    labels: Vec<Label>,
    /// The network whose players are the communities.
    quotient: Csr,
    /// For each community, a group that stands for it on the ladders.
    groups: Vec<Label>,
}

impl Ladders {
    /// The other levels round the `chosen` partition of the network.
    pub(crate) fn levels(
        &self,
        chosen: &Division,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<OtherLevels, Error> {
        run.during(Phase::Levels, |run| {
            let players = self.prepared.players();
            let homes = self.prepared.contract(&chosen.labels);
            let own = log_typical_size(&chosen.accounts);
            let scales = self.survey();
            let picked = spread(&scales, own).into_iter().map(|index| &scales[index]);
            let (mut finer, coarser): (Vec<&Survey>, Vec<&Survey>) =
                picked.partition(|it| it.log_size() < own);
            let mut levels = OtherLevels::default();
            if options.max_leaf_size.is_some() {
                finer.clear();
                for leaves in split_large(players, &homes, options, run)? {
                    levels.below.push(self.prepared.recount(leaves, None));
                }
            }

            let groups = self.groups();
            let mut storey: Option<Storey> = None;
            for cut in finer.into_iter().map(|scale| self.cut(scale.asked_log_size)) {
                let next = match &storey {
                    None => finest_storey(players, &homes, &groups, &cut, options, run)?,
                    Some(below) => below.merge_within(&homes, &cut, run)?,
                };
                levels.below.push(self.prepared.expand(next.level(&cut)));
                storey = Some(next);
            }

            let mut cuts =
                coarser.into_iter().map(|scale| self.cut(scale.asked_log_size)).peekable();
            if let Some(first) = cuts.peek() {
                let mut storey = chosen_storey(players, &homes, &groups, first, storey, run)?;
                for cut in cuts {
                    storey = storey.merge_within_limits(&cut, run)?;
                    levels.above.push(self.prepared.expand(storey.level(&cut)));
                }
            }
            levels.below.reverse();
            tidy(&mut levels.below, chosen);
            levels.below.reverse();
            tidy(&mut levels.above, chosen);
            Ok(levels)
        })
    }
}

/// The communities of `cut`, in connected parts that each lie within one of the `homes`.
fn finest_storey(
    players: &Csr,
    homes: &[Label],
    groups: &[Label],
    cut: &Cut,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Storey, Error> {
    let groups = follow_moves(players, homes, groups, cut.of_groups.len());
    let sources: Vec<Label> = groups.iter().map(|&group| cut.of_groups[group]).collect();
    let parts = intersect(homes, &sources);
    let count = label_count(&parts);
    let mut labels = connected_parts(players, parts, count);
    if options.min_size > 1 {
        let inside = players.within(homes).undirected();
        let mut board = Board::new(&inside, labels, run.max_size);
        run.apart(&inside, 1.0, options, |run| {
            absorb_small(&mut board, options.min_size, run.entropy, run)
        })?;
        labels = board.into_labels();
    }
    let count = label_count(&labels);
    Ok(Storey {
        quotient: run.quotient(players, &labels, count)?,
        groups: first_members(&labels, count).into_iter().map(|first| groups[first]).collect(),
        labels,
    })
}

/// Each player's group, after the last moves. A player that has moved away from most of its group
/// would be alone on every level below the chosen one. So it joins the group of its heaviest link
/// within its new home.
fn follow_moves(players: &Csr, homes: &[Label], groups: &[Label], count: usize) -> Vec<Label> {
    let leaders = majorities(groups, count, |player| homes[player]);
    let homes_of_groups: Vec<Label> = leaders.into_iter().map(|leader| homes[leader]).collect();
    players.map_nodes(|player| {
        let mut group = groups[player];
        if homes_of_groups[group] == homes[player] {
            return group;
        }
        let mut heaviest = 0.0;
        players.links(player).for_each(|neighbour, weight| {
            if weight > heaviest
                && homes[neighbour] == homes[player]
                && homes_of_groups[groups[neighbour]] == homes[player]
            {
                heaviest = weight;
                group = groups[neighbour];
            }
        });
        group
    })
}

/// The chosen partition, whose labels are `homes`, as a storey on top of the one `below`. Each
/// community stands where most of its members are in `cut`.
fn chosen_storey(
    players: &Csr,
    homes: &[Label],
    groups: &[Label],
    cut: &Cut,
    below: Option<Storey>,
    run: &mut Run<'_>,
) -> Result<Storey, Error> {
    let count = label_count(homes);
    let quotient = match below {
        Some(below) => run.quotient(&below.quotient, &below.within(homes), count)?,
        None => run.quotient(players, homes, count)?,
    };
    let leaders = majorities(homes, count, |player| cut.of_groups[groups[player]]);
    let groups = leaders.into_iter().map(|leader| groups[leader]).collect();
    Ok(Storey { labels: homes.to_vec(), quotient, groups })
}

impl Storey {
    /// For each community, the one of the `coarser` labels that it lies within.
    fn within(&self, coarser: &[Label]) -> Vec<Label> {
        let mut parents = Label::zeroed(self.groups.len());
        for (&label, &parent) in self.labels.iter().zip(coarser) {
            parents[label] = parent;
        }
        parents
    }

    /// For each community, the community of `cut` that it stands in.
    fn sources(&self, cut: &Cut) -> Vec<Label> {
        self.groups.iter().map(|&group| cut.of_groups[group]).collect()
    }

    /// Merges the communities as `cut` does, but only within the `homes`.
    fn merge_within(&self, homes: &[Label], cut: &Cut, run: &mut Run<'_>) -> Result<Self, Error> {
        self.merge(intersect(&self.within(homes), &self.sources(cut)), run)
    }

    /// Merges the communities as `cut` does, as far as the pins and the largest size allow.
    fn merge_within_limits(&self, cut: &Cut, run: &mut Run<'_>) -> Result<Self, Error> {
        let board = start_within(&self.quotient, self.sources(cut), cut.sizes.len(), run.max_size);
        self.merge(board.into_labels(), run)
    }

    /// Merges the communities that have the same one of the `parents`, and are connected.
    fn merge(&self, parents: Vec<Label>, run: &mut Run<'_>) -> Result<Self, Error> {
        let bound = label_count(&parents);
        let parents = connected_parts(&self.quotient, parents, bound);
        let count = label_count(&parents);
        let mut labels = self.labels.clone();
        relabel(&mut labels, &parents);
        Ok(Self {
            labels,
            quotient: run.quotient(&self.quotient, &parents, count)?,
            groups: first_members(&parents, count).into_iter().map(|it| self.groups[it]).collect(),
        })
    }

    /// The storey's communities, which were made from those of `cut`.
    fn level(&self, cut: &Cut) -> Division {
        let accounts: Vec<Account> =
            Account::of_each_player(&self.quotient).iter().map(Account::balanced).collect();
        let mut persistence = Vec::with_capacity(accounts.len());
        for (account, source) in accounts.iter().zip(self.sources(cut)) {
            let common = account.load.nodes.min(cut.sizes[source]);
            persistence.push(of_community(
                account,
                common,
                cut.sizes[source],
                cut.lifetimes[source],
            ));
        }
        Division {
            labels: self.labels.clone(),
            accounts,
            persistence: Some(persistence),
            scale: None,
        }
    }
}

/// Goes through `levels`, which lead away from the `chosen` one, and drops each level that only
/// repeats the one before. A single community that is repeated keeps its persistence.
fn tidy(levels: &mut Vec<Division>, chosen: &Division) {
    let mut kept: Vec<Division> = Vec::new();
    for mut level in levels.drain(..) {
        let before = kept.last().unwrap_or(chosen);
        if level.accounts.len() == before.accounts.len() {
            continue;
        }
        if let (Some(known), Some(persistence)) = (&before.persistence, &mut level.persistence) {
            // The levels are nested, so two communities that share a node are the same if their
            // sizes are equal.
            let firsts: Vec<Node> = first_members(&level.labels, level.accounts.len());
            for (community, first) in firsts.into_iter().enumerate() {
                let other = before.labels[first];
                if before.accounts[other].load.nodes == level.accounts[community].load.nodes {
                    persistence[community] = known[other];
                }
            }
        }
        kept.push(level);
    }
    *levels = kept;
}
