//! A network's connected components, each as a network of its own.

use hashbrown::HashTable;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use super::order::components_in_order;
use super::player::{Load, Player, Weights};
use crate::machine::{map_parts, mix, take_front};

/// Components of up to this many nodes are compared with each other, since many components that
/// small have the same shape.
const MOST_NODES_TO_COMPARE: usize = 12;

/// The connected components of one graph, which the methods take as `whole`. A component is known
/// by its index.
#[derive(Clone)]
pub(crate) struct Components {
    /// The nodes of each component, in the order that [`components_in_order`] gives them.
    members: Lists<Node>,
    /// Each node's number within its component.
    places: Vec<Node>,
}

impl Components {
    pub(crate) fn of(whole: &Csr) -> Self {
        let (members, places) = components_in_order(whole);
        Self { members, places }
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn members(&self, component: usize) -> &[Node] {
        &self.members[component]
    }

    /// Twice the number of linked pairs in the component.
    pub(crate) fn link_count(&self, whole: &Csr, component: usize) -> usize {
        if self.len() == 1 {
            return whole.link_count();
        }
        self.members(component).iter().map(|&node| whole.neighbour_count(node)).sum()
    }

    /// For each component, its *twin*: the first component that has the same
    /// [`network`](Self::network). The result of a game on the twin holds for both. A large
    /// component is its own twin, and so is every component of a graph with foes.
    pub(crate) fn twins(&self, whole: &Csr) -> Vec<usize> {
        let mut twins: Vec<usize> = (0..self.len()).collect();
        if whole.foes().is_some() || self.len() == 1 {
            return twins;
        }
        let mut known: HashTable<(u64, usize)> = HashTable::new();
        let mut shape = Vec::new();
        let mut other_shape = Vec::new();
        for (component, twin) in twins.iter_mut().enumerate() {
            if !(2..=MOST_NODES_TO_COMPARE).contains(&self.members(component).len()) {
                continue;
            }
            self.describe(whole, component, &mut shape);
            let hash = shape.as_flattened().iter().fold(0, |hash, word| mix(hash ^ word));
            let has_same_shape = |&(_, other): &(u64, usize)| {
                self.describe(whole, other, &mut other_shape);
                other_shape == shape
            };
            let entry = known.entry(hash, has_same_shape, |&(hash, _)| hash);
            *twin = entry.or_insert((hash, component)).get().1;
        }
        twins
    }

    /// The component as a graph of its own, in which node i is the component's i-th member. The
    /// graph is [undirected](Csr::undirected), and its volume V is that of the component alone.
    pub(crate) fn network(&self, whole: &Csr, component: usize) -> Csr {
        let members = self.members(component);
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
        self.copy_rows(whole, members, &mut part);
        // `undirected` sums the degrees afresh from the sorted rows. So not even their rounding
        // depends on the numbers that the nodes had in the whole graph.
        part.degrees = vec![0.0; members.len()];
        part.undirected().with_foes(self.foes_among(whole, members))
    }

    /// The negative edges between these `members` of one component. Foes in different components
    /// are left out, since they can never share a community.
    fn foes_among(&self, whole: &Csr, members: &[Node]) -> Option<Csr> {
        let foes = whole.foes()?;
        let mut part = Csr::empty(0.0);
        let mut row = Vec::new();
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

    /// Fills `shape` with the loads, loops and links from which the component's
    /// [`network`](Self::network) is made. The shape leaves out foes.
    fn describe(&self, whole: &Csr, component: usize, shape: &mut Vec<[u64; 2]>) {
        shape.clear();
        for &node in self.members(component) {
            let load = whole.player(node).load;
            let links = whole.links(node);
            shape.extend([
                [u64::from(load.nodes) << 32 | u64::from(load.pinned_groups), load.size],
                [whole.coalition_loops(node).to_bits(), links.neighbours.len() as u64],
            ]);
            let row = shape.len();
            links.for_each(|to, weight| shape.push([self.places[to].0.into(), weight.to_bits()]));
            shape[row..].sort_unstable();
        }
    }

    /// Copies the rows of `members` into `part`, whose offsets must be set already. The neighbours
    /// get their numbers within the component, and each row is sorted by those numbers.
    fn copy_rows(&self, whole: &Csr, members: &[Node], part: &mut Csr) {
        let entries = part.offsets[members.len()];
        let is_listed = matches!(whole.weights, Weights::Listed(_));
        let mut neighbours = Node::zeroed(entries);
        let mut weights = vec![0.0; if is_listed { entries } else { 0 }];
        let jobs = part.row_jobs(whole.nodes_per_job(), &mut neighbours, &mut weights);
        let mut buffers = vec![Vec::new(); whole.threads().min(jobs.len())];
        let repeats = map_parts(&mut buffers, jobs, |buffer, (job, rows, weights)| {
            self.copy_some_rows(whole, &members[job], rows, weights, buffer)
        });
        part.link_count = entries - repeats.into_iter().sum::<usize>();
        part.neighbours = neighbours.into();
        part.weights = match whole.weights {
            Weights::Uniform(weight) => Weights::Uniform(weight),
            Weights::Listed(_) => Weights::Listed(weights.into()),
        };
    }

    /// One thread's share of [`copy_rows`](Self::copy_rows). `keys` is scratch space. Returns the
    /// number of entries that repeat the neighbour before them.
    fn copy_some_rows(
        &self,
        whole: &Csr,
        members: &[Node],
        mut rows: &mut [Node],
        mut weights: &mut [f64],
        keys: &mut Vec<u64>,
    ) -> usize {
        let mut repeats = 0;
        for (index, &node) in members.iter().enumerate() {
            whole.prefetch_rows(&members[index..]);
            let links = whole.links(node);
            let places = links.neighbours.iter().map(|&neighbour| self.places[neighbour]);
            let row = take_front(&mut rows, places.len());
            if whole.is_large() {
                // The nodes keep their order, so the row stays sorted.
                for (slot, place) in row.iter_mut().zip(places) {
                    *slot = place;
                }
                if let Weights::Listed(listed) = links.weights {
                    take_front(&mut weights, listed.len()).copy_from_slice(listed);
                }
            } else if let Weights::Listed(listed) = links.weights {
                // Each key holds a neighbour's new number above its index in the old row. Such
                // words sort faster than pairs of a neighbour and a weight.
                keys.clear();
                keys.extend(places.zip(0..).map(|(place, at)| u64::from(place.0) << 32 | at));
                keys.sort_unstable();
                let slots = row.iter_mut().zip(take_front(&mut weights, listed.len()));
                for ((place, weight), &key) in slots.zip(&*keys) {
                    *place = Node((key >> 32) as u32);
                    *weight = listed[key as u32 as usize];
                }
            } else {
                for (slot, place) in row.iter_mut().zip(places) {
                    *slot = place;
                }
                row.sort_unstable();
            }
            if whole.has_repeats() {
                repeats += row.windows(2).filter(|pair| pair[0] == pair[1]).count();
            }
        }
        repeats
    }
}
