//! One JSON document, streamed community by community.

use std::io::{self, Write};

use codeseg::petgraph::graph::NodeIndex;
use codeseg::{CommunityId, Cover, Hierarchy};
use serde::{Serialize, Serializer};

use super::FORMAT_VERSION;
use crate::found::Found;
use crate::graph::Graph;

#[derive(Serialize)]
struct Document<Communities> {
    format_version: u32,
    directed: bool,
    entropy_bits: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    resolution: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence_bits: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    persistence: Option<f64>,
    communities: Communities,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    levels: Option<Vec<Level>>,
}

#[derive(Serialize)]
struct Community<Members, Strengths, Homes> {
    id: usize,
    members: Members,
    #[serde(skip_serializing_if = "Option::is_none")]
    strengths: Option<Strengths>,
    #[serde(skip_serializing_if = "Option::is_none")]
    homes: Option<Homes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    persistence: Option<f64>,
}

#[derive(Serialize)]
struct Level {
    communities: usize,
    entropy_bits: f64,
    /// The communities that the other lists speak of, if they are not those from 0 up.
    #[serde(skip_serializing_if = "Option::is_none")]
    ids: Option<Vec<usize>>,
    /// Each community's parent in the next level; none at the top.
    parents: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    persistence: Option<f64>,
    /// Each community's persistence.
    #[serde(skip_serializing_if = "Option::is_none")]
    persistences: Option<Vec<f64>>,
}

/// An array whose items are made as they are written.
struct Lazy<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Lazy<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

pub fn json(out: &mut impl Write, graph: &Graph, found: &Found) -> io::Result<()> {
    let communities = Lazy(|| {
        found.communities().map(|(id, members)| Community {
            id: found.number(id).index(),
            members: Lazy(|| members.iter().map(|&node| graph.name(node))),
            strengths: found.cover().map(|cover| {
                Lazy(move || members.iter().map(move |&node| strength(cover, node, id)))
            }),
            homes: found.cover().map(|cover| {
                let home = move |&node| {
                    cover.partition().community_of(node).map(|it| found.number(it).index())
                };
                Lazy(move || members.iter().map(home))
            }),
            persistence: found.partition().community(id).and_then(|home| home.persistence()),
        })
    });
    let document = Document {
        format_version: FORMAT_VERSION,
        directed: graph.network.is_directed(),
        entropy_bits: found.partition().entropy(),
        resolution: found.partition().resolution(),
        evidence_bits: found.partition().evidence(),
        persistence: found.partition().persistence(),
        communities,
        level: found.hierarchy().map(|(_, level)| level),
        levels: found.hierarchy().map(|(hierarchy, _)| levels(hierarchy, found)),
    };
    serde_json::to_writer(&mut *out, &document)?;
    writeln!(out)
}

fn strength(cover: &Cover<NodeIndex>, node: NodeIndex, community: CommunityId) -> f64 {
    let membership = cover.memberships(node).iter().find(|it| it.community == community);
    membership.map_or(0.0, |membership| membership.strength)
}

fn levels(hierarchy: &Hierarchy<NodeIndex>, found: &Found) -> Vec<Level> {
    let levels = hierarchy.levels().iter().enumerate();
    levels
        .map(|(level, partition)| Level {
            communities: partition.len(),
            entropy_bits: partition.entropy(),
            ids: found.inherited_at(level).map(|ids| ids.iter().map(|id| id.index()).collect()),
            parents: partition
                .iter()
                .filter_map(|community| hierarchy.parent(level, community.id()))
                .map(|parent| found.number_at(level + 1, parent).index())
                .collect(),
            persistence: partition.persistence(),
            persistences: partition
                .persistence()
                .and_then(|_| partition.iter().map(|community| community.persistence()).collect()),
        })
        .collect()
}
