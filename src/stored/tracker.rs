//! A stored tracker.

use std::collections::HashSet;
use std::hash::Hash;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::partition::load_roster;
use super::tracker_body::Body;
use super::version::Version;
use super::{damaged, require};
use crate::network::{Node, is_valid_weight};
use crate::options::Options;
use crate::tracker::{History, State, Tracker};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Tracker", deny_unknown_fields)]
struct StoredTracker<N> {
    version: Version,
    options: Options,
    /// Those of the places that are not vacant, in order.
    nodes: Vec<N>,
    body: Body,
    /// Running sums cannot be checked against the graph exactly, so this guards them.
    checksum: i64,
}

impl<N: Clone + Eq + Hash> StoredTracker<N> {
    fn load(self) -> Result<Tracker<N>, String> {
        require(self.version == Version::Two, || {
            format!("version {} has no tracker", u32::from(self.version))
        })?;
        self.options.validate_for_tracker().map_err(|error| error.to_string())?;
        load_roster((&self.nodes).into())?;
        let is_whole = self.body.checksum() == self.checksum;
        let (state, history) = self.body.load(self.options, self.nodes)?;
        check_graph(&state)?;
        check_communities(&state, &history)?;
        require(is_whole, || "its checksum does not match".to_owned())?;
        let mut tracker = Tracker::of(state).map_err(|error| damaged(&error.to_string()))?;
        history.restore(&mut tracker);
        Ok(tracker)
    }
}

fn is_node<N>(state: &State<N>, place: Node) -> bool {
    state.places.get(place.index()).is_some_and(Option::is_some)
}

fn check_graph<N>(state: &State<N>) -> Result<(), String> {
    let (ends, weights) = (&state.edges.ends, &state.edges.weights);
    require(weights.is_empty() || weights.len() == ends.len(), || {
        format!("it has {} edges but {} weights", ends.len(), weights.len())
    })?;
    for (edge, ends) in ends.iter().enumerate() {
        require(ends.iter().all(|&end| is_node(state, Node(end))), || {
            format!("edge {edge} ends at no node")
        })?;
        require(weights.get(edge).is_none_or(|&weight| is_valid_weight(weight)), || {
            format!("edge {edge} has weight {}", weights[edge])
        })?;
    }
    require(state.pinned.iter().all(|&node| is_node(state, node)), || {
        "a pin holds no node".to_owned()
    })
}

fn check_communities<N>(state: &State<N>, history: &History) -> Result<(), String> {
    let mut is_homeless: Vec<bool> = state.places.iter().map(Option::is_some).collect();
    let (mut ids, mut empty) = (HashSet::new(), Vec::new());
    for (index, entry) in state.communities.iter().enumerate() {
        let is_named_well = match entry.id {
            Some(id) => !entry.members.is_empty() && id.index() < state.next_id && ids.insert(id),
            None => entry.members.is_empty(),
        };
        require(is_named_well, || format!("community {index} has a wrong id"))?;
        require(entry.members.len() <= state.options.size_limit() as usize, || {
            format!("community {index} is larger than max_size")
        })?;
        for member in &entry.members {
            require(is_homeless.get_mut(member.index()).is_some_and(std::mem::take), || {
                format!("community {index} cannot hold place {}", member.0)
            })?;
        }
        empty.extend(entry.id.is_none().then_some(index));
    }
    require(!is_homeless.contains(&true), || "a node is in no community".to_owned())?;
    let mut vacant: Vec<usize> = history.vacant_labels.iter().map(|label| label.index()).collect();
    vacant.sort_unstable();
    require(vacant == empty, || "its vacant communities are not the empty ones".to_owned())?;
    let turn = history.round_robin;
    require(turn.next < state.communities.len().max(1) && (0.0..1.0).contains(&turn.owed), || {
        "its next review is out of range".to_owned()
    })
}

impl<N: Serialize + Clone> Serialize for Tracker<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let state = self.state();
        let body = Body::of(&state, History::of(self));
        let (options, nodes) = (state.options, state.places.into_iter().flatten().collect());
        StoredTracker::<N> {
            version: Version::Two,
            options,
            nodes,
            checksum: body.checksum(),
            body,
        }
        .serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Tracker<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredTracker::deserialize(deserializer)?.load().map_err(D::Error::custom)
    }
}
