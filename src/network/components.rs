//! A network's connected components, each as a network of its own.

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use super::order::components_in_order;
use super::player::{Load, Player, Weights};
use super::weight::Unit;
use crate::machine::{map_parts, ranges, take_front};

/// In the unit of the whole graph. Products of much lighter weights could vanish.
const LEAST_VOLUME: f64 = 1e-9;

pub(crate) struct Components<'a> {
    whole: &'a Csr,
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

    /// The component of these `members`, with a volume of its own and [undirected](Csr::undirected).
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
        // Summed from the sorted rows, the degrees do not depend on the old numbers even in their last bit.
        part.degrees = vec![0.0; members.len()];
        let mut part = part.undirected().with_foes(self.foes_among(members));
        // A light component gets a unit of its own.
        if part.volume < LEAST_VOLUME && matches!(part.weights, Weights::Listed(_)) {
            part.scale(1.0 / Unit::below(part.volume).0);
        }
        part
    }

    /// The foes that these `members` have in their own component. No other could share a community with them.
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

    /// Writes down all that the [`network`](Self::network) of these `members` is made from.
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
