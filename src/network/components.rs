//! A network's connected components, each as a network of its own.

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use super::order::components_in_order;
use super::player::{Load, Player, Weights};
use super::weight::Unit;
use crate::machine::{map_parts, ranges, take_front};

/// A component whose volume is below this, in the unit of the whole graph, gets a unit of its own.
/// Otherwise products of its weights could underflow to 0.
const LEAST_VOLUME: f64 = 1e-9;

pub(crate) struct Components<'a> {
    whole: &'a Csr,
    /// The nodes of each component, in the order that [`components_in_order`] gives them.
    members: Lists<Node>,
    /// Each node's number within its component.
    places: Vec<Node>,
}

impl<'a> Components<'a> {
    pub(crate) fn of(whole: &'a Csr) -> Self {
        let (members, places) = components_in_order(whole);
        Self { whole, members, places }
    }

    pub(crate) fn members(&self) -> &Lists<Node> {
        &self.members
    }

    /// The component with these `members` as a graph of its own, in which node i is `members[i]`.
    /// The graph is [undirected](Csr::undirected), and its volume V is that of the component alone.
    pub(crate) fn network(&self, members: &[Node]) -> Csr {
        let whole = self.whole;
        let mut part = Csr::with_capacity(0.0, members.len(), 0);
        let mut end = 0;
        for (index, &node) in members.iter().enumerate() {
            whole.prefetch_place(&members[index..]);
            end += whole.neighbours(node).len();
            part.offsets.push(end);
            if !whole.loads.is_empty() {
                let Player { loops, load, .. } = whole.player(node);
                part.loops.push(loops);
                part.loads.push(load);
            }
        }
        self.copy_rows(members, &mut part);
        // `undirected` sums the degrees afresh from the sorted rows. So not even their rounding
        // depends on the numbers that the nodes had in the whole graph.
        part.degrees = vec![0.0; members.len()];
        let mut part = part.undirected().with_foes(self.foes_among(members));
        // A light component gets a unit of its own.
        if part.volume < LEAST_VOLUME && matches!(part.weights, Weights::Listed(_)) {
            part.scale(1.0 / Unit::below(part.volume).0);
        }
        part
    }

    /// The negative edges between these `members` of one component. Foes in different components
    /// are left out, since they can never share a community.
    fn foes_among(&self, members: &[Node]) -> Option<Csr> {
        let (foes, mut part, mut row) = (self.whole.foes()?, Csr::empty(0.0), Vec::new());
        for &node in members {
            foes.for_each_link(node, |foe, weight| {
                if members.get(self.places[foe].index()) == Some(&foe) {
                    row.push((self.places[foe], weight));
                }
            });
            row.sort_unstable_by_key(|&(foe, _)| foe);
            part.push(Player { degree: 0.0, loops: 0.0, load: Load::ONE_NODE }, row.drain(..));
        }
        Some(part.undirected())
    }

    /// Fills `shape` with the loads, loops and links from which the [`network`](Self::network) of
    /// these `members` is made. Two components with equal shapes have equal networks, so the result
    /// for one can be used for the other. The shape leaves out foes, so this holds only in a graph
    /// without foes.
    pub(crate) fn describe(&self, members: &[Node], shape: &mut Vec<[u64; 2]>) {
        shape.clear();
        for &node in members {
            let (load, links) = (self.whole.player(node).load, self.whole.links(node));
            shape.extend([
                [u64::from(load.nodes) << 32 | u64::from(load.pinned_groups), load.size],
                [self.whole.coalition_loops(node).to_bits(), links.neighbours.len() as u64],
            ]);
            let row = shape.len();
            links.for_each(|to, weight| shape.push([self.places[to].0.into(), weight.to_bits()]));
            shape[row..].sort_unstable();
        }
    }

    /// Copies the rows of `members` into `part`, whose offsets must be set already. The neighbours
    /// get their numbers within the component, and each row is sorted by those numbers.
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

    /// One thread's share of [`copy_rows`](Self::copy_rows). `keys` is scratch space. Returns the
    /// number of entries that repeat the neighbour before them.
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
                // Each key holds a neighbour's new number above its index in the old row. Such
                // words sort faster than pairs of a neighbour and a weight.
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
