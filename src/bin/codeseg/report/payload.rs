//! The bulk of the page: columns of small numbers, as postcard, deflated, in base64.
//!
//! `page/data/payload.js` reads the fields in the order in which they stand here.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{CommunityId, Cover, Hierarchy, Partition};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde::Serialize;

use super::links::{Link, Links};
use super::order::Order;
use crate::found::Found;
use crate::graph::Graph;

/// The default level is slower, and saves only 2% on com-DBLP.
const COMPRESSION: Compression = Compression::new(3);

#[derive(Serialize)]
pub struct Payload {
    names: String,
    /// In UTF-16 code units, by which JavaScript slices a string.
    name_lengths: Vec<usize>,
    levels: Vec<LevelColumns>,
    /// The nodes' [`standings`] at each level, and lastly in the whole graph. Each is given less
    /// the node's standing in the column before, from which it seldom differs much.
    standing_steps: Vec<Vec<i32>>,
    links: LinkColumns,
    overlap: OverlapColumns,
    foes: Vec<u32>,
}

impl Payload {
    pub fn new(
        graph: &Graph,
        found: &Found,
        hierarchy: &Hierarchy<NodeIndex>,
        order: &Order,
        links: Links,
    ) -> Self {
        let names = order.nodes.iter().map(|&node| graph.name(node));
        let levels = hierarchy.levels().iter().zip(&order.levels);
        let columns = |(level, (partition, ids)): (usize, (_, &Vec<_>))| {
            LevelColumns::of(partition, ids, |id| found.number_at(level, id))
        };
        let whole = graph.network.partition_from(order.nodes.iter().map(|&node| (node, ())));
        let mut standing_steps = Vec::new();
        let mut below = vec![0; order.nodes.len()];
        for partition in hierarchy.levels().iter().chain([&whole]) {
            let here = standings(graph, order, partition);
            standing_steps
                .push(here.iter().zip(&below).map(|(here, below)| here - below).collect());
            below = here;
        }
        Self {
            names: names.clone().collect(),
            name_lengths: names.map(|name| name.encode_utf16().count()).collect(),
            levels: levels.enumerate().map(columns).collect(),
            standing_steps,
            links: LinkColumns::of(&links.sorted, order, links.is_weighted),
            overlap: found
                .cover()
                .map(|cover| OverlapColumns::of(cover, found, order))
                .unwrap_or_default(),
            foes: links.foes,
        }
    }

    pub fn to_base64(&self) -> io::Result<String> {
        let mut deflater = ZlibEncoder::new(Vec::new(), COMPRESSION);
        deflater.write_all(&postcard::to_allocvec(self).map_err(io::Error::other)?)?;
        Ok(BASE64_STANDARD.encode(deflater.finish()?))
    }
}

/// For each node in the page's `order`, its *standing* in its community: how many different weights
/// inside that community are lower than its own. These small numbers take far less room than the
/// order of the members would.
fn standings(graph: &Graph, order: &Order, partition: &Partition<NodeIndex>) -> Vec<i32> {
    let profile = graph.profile(partition);
    let figure = |node: &NodeIndex| profile.role(node).map(|role| role.within_degree);
    let mut standings = vec![0; order.nodes.len()];
    for community in partition {
        let ties = profile.central_members(community.id()).chunk_by(|a, b| figure(a) == figure(b));
        for (equals, standing) in ties.rev().zip(0..) {
            for &member in equals {
                standings[order.position(member).0 as usize] = standing;
            }
        }
    }
    standings
}

/// A row for each community.
#[derive(Default, Serialize)]
struct LevelColumns {
    ids: Vec<usize>,
    sizes: Vec<usize>,
    conductances: Vec<f32>,
}

impl LevelColumns {
    fn of(
        partition: &Partition<NodeIndex>,
        ids: &[CommunityId],
        number: impl Fn(CommunityId) -> CommunityId,
    ) -> Self {
        let mut columns = Self::default();
        for community in ids.iter().filter_map(|&id| partition.community(id)) {
            columns.ids.push(number(community.id()).index());
            columns.sizes.push(community.len());
            columns.conductances.push(community.conductance() as f32);
        }
        columns
    }
}

#[derive(Default, Serialize)]
struct LinkColumns {
    /// For each node, how many links start at it. The other columns have a row for each link.
    counts: Vec<u32>,
    /// The target, less the source's previous target, or at first the source itself.
    steps: Vec<i64>,
    edges: Vec<u32>,
    /// Empty if the graph has no weights.
    weights: Vec<f32>,
}

impl LinkColumns {
    fn of(links: &[Link], order: &Order, is_weighted: bool) -> Self {
        let mut columns = Self { counts: vec![0; order.nodes.len()], ..Self::default() };
        for row in links.chunk_by(|a, b| a.source == b.source) {
            let mut previous = row[0].source;
            columns.counts[previous.0 as usize] = row.len() as u32;
            for link in row {
                columns.steps.push(i64::from(link.target.0) - i64::from(previous.0));
                columns.edges.push(link.edges);
                // However light, it must not read as no edge.
                let weight = (link.weight as f32).max(f32::MIN_POSITIVE);
                columns.weights.extend(is_weighted.then_some(weight));
                previous = link.target;
            }
        }
        columns
    }
}

/// A row for each membership of each node that has several, its home first.
#[derive(Default, Serialize)]
struct OverlapColumns {
    nodes: Vec<u32>,
    communities: Vec<usize>,
    strengths: Vec<f32>,
}

impl OverlapColumns {
    fn of(cover: &Cover<NodeIndex>, found: &Found, order: &Order) -> Self {
        let mut columns = Self::default();
        for &node in order.nodes.iter().filter(|&&node| cover.memberships(node).len() > 1) {
            for membership in cover.memberships(node) {
                columns.nodes.push(order.position(node).0);
                columns.communities.push(found.number(membership.community).index());
                columns.strengths.push(membership.strength as f32);
            }
        }
        columns
    }
}
