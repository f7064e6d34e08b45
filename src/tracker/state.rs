//! A tracker as plain data: what it starts from, and is rebuilt from.

use super::registry::Entry;
use crate::network::{Direction, EdgeList, Node};
use crate::options::Options;

pub(crate) struct State<N> {
    pub(crate) options: Options,
    pub(crate) resolution: f64,
    pub(crate) direction: Direction,
    /// Each place's node, unless it is vacant.
    pub(crate) places: Vec<Option<N>>,
    pub(crate) edges: EdgeList,
    /// By label, vacant ones too.
    pub(crate) communities: Vec<Entry>,
    pub(crate) pinned: Vec<Node>,
    pub(crate) next_id: usize,
}

impl<N> State<N> {
    /// The same without vacant places or labels.
    pub(super) fn closed_up(mut self) -> Self {
        let mut next = 0;
        let position = |place: &Option<N>| {
            next += u32::from(place.is_some());
            Node(next.wrapping_sub(1))
        };
        let positions: Vec<Node> = self.places.iter().map(position).collect();
        self.places.retain(Option::is_some);
        self.places.shrink_to_fit();
        self.communities.retain(|entry| entry.id.is_some());
        self.communities.shrink_to_fit();
        let members = self.communities.iter_mut().flat_map(|entry| &mut entry.members);
        members.chain(&mut self.pinned).for_each(|node| *node = positions[*node]);
        self.edges.ends.iter_mut().flatten().for_each(|end| *end = positions[Node(*end)].0);
        self
    }
}
