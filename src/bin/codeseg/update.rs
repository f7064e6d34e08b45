//! `--update`: brings the hierarchy in an earlier CSV up to date.

use std::collections::HashMap;

use anyhow::{Result, anyhow};
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{CommunityId, Detection, Error, Partition, Revision};
use serde::Serialize;

use crate::args::Level;
use crate::found::Found;
use crate::graph::Graph;
use crate::read::Levels;

/// What became of a community.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Unchanged,
    Changed,
    New,
}

impl Status {
    pub fn word(self) -> &'static str {
        match self {
            Self::Unchanged => "unchanged",
            Self::Changed => "changed",
            Self::New => "new",
        }
    }
}

/// How many communities of all levels there are of each kind. One that stands at several levels counts once.
#[derive(Clone, Copy, Serialize)]
pub struct Counts {
    pub unchanged: usize,
    pub changed: usize,
    pub new: usize,
    pub gone: usize,
}

pub struct Changes {
    pub counts: Counts,
    /// For each level, the number that each community is written with.
    pub numbers: Vec<Vec<CommunityId>>,
    /// For each level, each community's status.
    pub statuses: Vec<Vec<Status>>,
}

pub fn update(
    detection: Detection<'_, NodeIndex>,
    earlier: &Levels,
    graph: &Graph,
    level: Level,
) -> Result<Found> {
    let nodes = nodes_of(earlier, graph);
    let paths =
        nodes.iter().zip(&earlier.paths).map(|(&node, (_, path))| (node, path.iter().copied()));
    let revision = detection.update_from_paths(paths).map_err(|error| explained(error, earlier))?;

    // An update may add a level below all the others.
    let levels = revision.hierarchy.levels();
    let added = levels.len() - earlier.paths.first().map_or(1, |(_, path)| path.len());
    let mut numbers = Vec::new();
    let mut statuses = Vec::new();
    for (level, partition) in levels.iter().enumerate() {
        let old_numbers = earlier.paths.iter().map(|(_, path)| path[level.saturating_sub(added)]);
        let old_homes: HashMap<_, _> = nodes.iter().copied().zip(old_numbers.clone()).collect();
        let inherited = partition.inherited_ids(nodes.iter().copied().zip(old_numbers));
        statuses.push(statuses_of(partition, &inherited, &old_homes));
        numbers.push(inherited);
    }
    let level = match (level, earlier.chosen) {
        (Level::Best, Some(chosen)) => Level::Number(chosen + added),
        _ => level,
    };
    let Revision { unchanged, changed, new, gone, .. } = &revision;
    let counts = Counts {
        unchanged: unchanged.len(),
        changed: changed.len(),
        new: new.len(),
        gone: gone.len(),
    };
    let changes = Changes { counts, numbers, statuses };
    Found::updated(revision.hierarchy, level, changes)
}

/// The node of each of the `earlier` paths. A name that the graph lacks gets an index past its nodes.
fn nodes_of(earlier: &Levels, graph: &Graph) -> Vec<NodeIndex> {
    let mut indices: HashMap<&str, usize> = graph.names().zip(0..).collect();
    let mut nodes = Vec::new();
    for (row, (name, _)) in earlier.paths.iter().enumerate() {
        let index = *indices.entry(name).or_insert(graph.network.node_count() + row);
        nodes.push(NodeIndex::new(index));
    }
    nodes
}

/// What became of each of the `numbers` of one level. A user has stored things under those numbers, so a
/// community is unchanged only if its number stood for the same members.
fn statuses_of(
    partition: &Partition<NodeIndex>,
    numbers: &[CommunityId],
    old_homes: &HashMap<NodeIndex, CommunityId>,
) -> Vec<Status> {
    let mut old_sizes: HashMap<CommunityId, usize> = HashMap::new();
    for &number in old_homes.values() {
        *old_sizes.entry(number).or_default() += 1;
    }
    let mut has_stranger = vec![false; partition.len()];
    for (node, home) in partition.assignments() {
        has_stranger[home.index()] |= old_homes.get(&node) != Some(&numbers[home.index()]);
    }
    let mut statuses = Vec::new();
    for (index, community) in partition.iter().enumerate() {
        statuses.push(match old_sizes.get(&numbers[index]) {
            None => Status::New,
            Some(&size) if size == community.len() && !has_stranger[index] => Status::Unchanged,
            Some(_) => Status::Changed,
        });
    }
    statuses
}

/// `error` in the words of the file.
fn explained(error: Error, earlier: &Levels) -> anyhow::Error {
    let file = &earlier.file_name;
    match error {
        Error::NoCommonNodes => {
            anyhow!(
                "{file} names none of the graph's nodes; give the CSV of an earlier state of this graph"
            )
        }
        Error::NotNested { position, level: 0, .. } => {
            let name = &earlier.paths[position].0;
            anyhow!("{file} puts {name:?} in two communities of level_0; remove one of its rows")
        }
        Error::NotNested { position, level, .. } => {
            let (name, path) = &earlier.paths[position];
            anyhow!(
                "the levels of {file} do not nest: {name:?} is in community {} of level_{} and in {} of \
                 level_{level}, where an earlier row gives the first another parent",
                path[level - 1],
                level - 1,
                path[level],
            )
        }
        _ => error.into(),
    }
}
