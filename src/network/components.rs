//! A network's connected components, each as a network of its own.
//!
//! A component's nodes are put in an order that follows from its links, and not from their numbers.
//! So it plays alike whatever the order of a file's lines, and whatever else is in the graph.

use std::cmp::Reverse;

use super::build::take_front;
use super::csr::Csr;
use super::edge_list::Unit;
use super::groups::Lists;
use super::ids::Node;
use super::player::{Player, Weights};
use crate::machine::{map_parts, mix, ranges, share_out};

/// How far a fingerprint sees. Nodes that differ only farther away keep the order of their numbers.
const FINGERPRINT_STEPS: usize = 2;
/// In the unit of the whole graph. Products of much lighter weights could vanish.
const LEAST_VOLUME: f64 = 1e-9;

pub(crate) struct Components<'a> {
    whole: &'a Csr,
    members: Lists<Node>,
    /// Each node's number within its component.
    places: Vec<Node>,
}

impl<'a> Components<'a> {
    /// Each component is walked breadth first from its best linked node.
    pub(crate) fn of(whole: &'a Csr) -> Self {
        let prints = fingerprints(whole);
        let rank = |&node: &Node| (Reverse(whole.neighbour_count(node)), prints[node], node);
        let mut walk = Walk::new(whole, &prints);
        // The first walk usually leaves few nodes to sort.
        whole.nodes().min_by_key(rank).into_iter().for_each(|root| walk.from(root));
        let mut roots: Vec<Node> = whole.nodes().filter(|&node| !walk.has_reached(node)).collect();
        roots.sort_by_cached_key(rank);
        roots.into_iter().for_each(|root| walk.from(root));
        Self { whole, members: Lists::from_parts(walk.starts, walk.order), places: walk.places }
    }

    pub(crate) fn members(&self) -> &Lists<Node> {
        &self.members
    }

    /// The component of these `members`, with a volume of its own.
    pub(crate) fn network(&self, members: &[Node]) -> Csr {
        let whole = self.whole;
        let mut part = Csr::with_capacity(0.0, members.len(), 0);
        let mut end = 0;
        for (index, &node) in members.iter().enumerate() {
            whole.prefetch_place(&members[index..]);
            let player = without_loop(whole, node);
            end += whole.neighbours(node).len();
            part.offsets.push(end);
            part.degrees.push(player.degree);
            if !whole.loads.is_empty() {
                part.loops.push(player.loops);
                part.loads.push(player.load);
            }
        }
        part.volume = part.degrees.iter().sum();
        self.copy_rows(members, &mut part);
        if part.volume < LEAST_VOLUME {
            remeasure(&mut part);
        }
        part
    }

    /// Writes down all that the [`network`](Self::network) of these `members` is made from.
    pub(crate) fn describe(&self, members: &[Node], shape: &mut Vec<[u64; 2]>) {
        shape.clear();
        for &node in members {
            let Player { degree, loops, load } = without_loop(self.whole, node);
            let load = u64::from(load.nodes) << 32 | u64::from(load.pinned_groups);
            let links = self.whole.links(node);
            shape.extend([
                [degree.to_bits(), loops.to_bits()],
                [load, links.neighbours.len() as u64],
            ]);
            let row = shape.len();
            links.for_each(|to, weight| shape.push([self.places[to].0.into(), weight.to_bits()]));
            shape[row..].sort_unstable();
        }
    }

    /// Fills the rows that `part` has offsets for, each sorted.
    fn copy_rows(&self, members: &[Node], part: &mut Csr) {
        let entries = part.offsets[members.len()];
        let is_listed = matches!(self.whole.weights, Weights::Listed(_));
        let mut neighbours = Node::zeroed(entries);
        let mut weights = vec![0.0; if is_listed { entries } else { 0 }];
        let (mut neighbours_left, mut weights_left) = (&mut neighbours[..], &mut weights[..]);
        let jobs = ranges(members.len(), self.whole.nodes_per_job()).map(|job| {
            let len = part.offsets[job.end] - part.offsets[job.start];
            let rows = take_front(&mut neighbours_left, len);
            (&members[job], rows, take_front(&mut weights_left, len))
        });
        let mut buffers = vec![Vec::new(); self.whole.threads().min(jobs.len())];
        let repeats = map_parts(&mut buffers, jobs, |buffer, (members, rows, weights)| {
            self.copy_some_rows(members, rows, weights, buffer)
        });
        part.link_count = entries - repeats.into_iter().sum::<usize>();
        part.neighbours = neighbours;
        part.weights = match self.whole.weights {
            Weights::Uniform(weight) => Weights::Uniform(weight),
            Weights::Listed(_) => Weights::Listed(weights),
        };
    }

    /// Returns how many entries repeat the one before.
    fn copy_some_rows(
        &self,
        members: &[Node],
        mut rows: &mut [Node],
        mut weights: &mut [f64],
        keys: &mut Vec<u64>,
    ) -> usize {
        let mut repeats = 0;
        for (index, &node) in members.iter().enumerate() {
            self.whole.prefetch_rows(&members[index..]);
            let links = self.whole.links(node);
            let places = links.neighbours.iter().map(|&neighbour| self.places[neighbour]);
            let row = take_front(&mut rows, places.len());
            if let Weights::Listed(listed) = links.weights {
                // A place and a position in one word sort faster than pairs.
                keys.clear();
                keys.extend(places.zip(0..).map(|(place, at)| u64::from(place.0) << 32 | at));
                keys.sort_unstable();
                let slots = row.iter_mut().zip(take_front(&mut weights, listed.len()));
                for ((place, weight), &key) in slots.zip(&*keys) {
                    (*place, *weight) = (Node((key >> 32) as u32), listed[key as u32 as usize]);
                }
            } else {
                row.iter_mut().zip(places).for_each(|(slot, place)| *slot = place);
                row.sort_unstable();
                repeats += row.windows(2).filter(|pair| pair[0] == pair[1]).count();
            }
        }
        repeats
    }
}

/// Gives a light component a unit of its own.
fn remeasure(part: &mut Csr) {
    let Weights::Listed(weights) = &mut part.weights else { return };
    let Unit(unit) = Unit::below(part.volume);
    let all = weights.iter_mut().chain(&mut part.degrees).chain(&mut part.loops);
    all.chain([&mut part.volume]).for_each(|weight| *weight /= unit);
}

/// A loop says nothing of who belongs together. That of a coalition is the links inside it, and stays.
#[inline]
fn without_loop(csr: &Csr, node: Node) -> Player {
    /// Beside a loop, links of less weight are lost in the rounding of the degree.
    const LIGHTEST_SHARE: f64 = 1e-9;
    let player = csr.player(node);
    if player.loops == 0.0 || player.load.nodes > 1 {
        return player;
    }
    let both_ways = csr.links(node).weight();
    let degree = match both_ways < LIGHTEST_SHARE * player.loops {
        true => both_ways / 2.0,
        false => (player.degree - player.loops).clamp(0.0, both_ways),
    };
    Player { degree, loops: 0.0, ..player }
}

/// A hash of each node's surroundings, as in Weisfeiler and Leman's test.
fn fingerprints(csr: &Csr) -> Vec<u32> {
    // Weights count against the heaviest of their row, so that their unit plays no part.
    let heaviest = |node| match csr.links(node).weights {
        Weights::Uniform(weight) if csr.are_links_even() => weight,
        _ => {
            let mut heaviest = f64::MIN_POSITIVE;
            csr.for_each_link(node, |_, weight| heaviest = heaviest.max(weight));
            heaviest
        }
    };
    let own = |node: Node| {
        let degree = leading_digits(without_loop(csr, node).degree / heaviest(node));
        mix(degree << 32 | csr.neighbour_count(node) as u64) as u32
    };
    let mut prints: Vec<u32> = csr.nodes().map(own).collect();
    let mut next = prints.clone();
    for _ in 0..FINGERPRINT_STEPS {
        let size = csr.nodes_per_job();
        let jobs = ranges(csr.node_count(), size).zip(next.chunks_mut(size));
        share_out(&mut vec![(); csr.threads()], jobs, |(), (nodes, next)| {
            for (node, print) in nodes.map(Node::new).zip(next) {
                let (mut sum, heaviest) = (u64::from(prints[node]) << 32, heaviest(node));
                csr.for_each_link(node, |neighbour, weight| {
                    let factor = leading_digits(weight / heaviest) << 1 | 1;
                    sum = sum.wrapping_add(factor.wrapping_mul(prints[neighbour].into()));
                });
                *print = mix(sum) as u32;
            }
        });
        std::mem::swap(&mut prints, &mut next);
    }
    prints
}

/// The last digits depend on the order of a sum.
fn leading_digits(ratio: f64) -> u64 {
    (ratio as f32).to_bits().into()
}

/// Breadth-first walks, which take the new neighbours of a node in the order of their fingerprints.
struct Walk<'a> {
    csr: &'a Csr,
    prints: &'a [u32],
    order: Vec<Node>,
    /// Where in `order` each walk began, and where the last one ended.
    starts: Vec<usize>,
    places: Vec<Node>,
}

impl<'a> Walk<'a> {
    fn new(csr: &'a Csr, prints: &'a [u32]) -> Self {
        let (order, places) =
            (Vec::with_capacity(csr.node_count()), vec![Node::NONE; csr.node_count()]);
        Self { csr, prints, order, starts: vec![0], places }
    }

    fn has_reached(&self, node: Node) -> bool {
        self.places[node] != Node::NONE
    }

    /// Does nothing if an earlier walk has reached `root`.
    fn from(&mut self, root: Node) {
        if self.has_reached(root) {
            return;
        }
        let Self { csr, prints, order, places, .. } = self;
        let (start, mut found) = (order.len(), Vec::new());
        let mut next = start;
        places[root] = Node(0);
        order.push(root);
        // A dense graph is whole long before all its rows are read.
        while next < order.len() && order.len() < places.len() {
            csr.prefetch_rows(&order[next..]);
            let unreached =
                csr.neighbours(order[next]).iter().filter(|&&node| places[node] == Node::NONE);
            found.extend(unreached.map(|&node| (prints[node], node)));
            found.sort_unstable();
            found.dedup();
            for (_, node) in found.drain(..) {
                places[node] = Node::new(order.len() - start);
                order.push(node);
            }
            next += 1;
        }
        self.starts.push(self.order.len());
    }
}
