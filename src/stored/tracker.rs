//! A stored tracker.

use std::collections::HashSet;
use std::hash::Hash;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::bits::Checksum;
use super::partition::load_roster;
use super::require;
use super::tracker_body::Body;
use super::tracker_scale::{StoredHeldScale, migrate};
use super::version::{ByVersion, Version};
use crate::network::is_valid_weight;
use crate::options::Options;
use crate::tracker::Tracker;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Tracker", deny_unknown_fields)]
struct StoredTracker<N> {
    version: Version,
    options: Options,
    /// Those of the places that are not vacant, in order.
    nodes: Vec<N>,
    body: Body,
    /// Running sums cannot be checked against the graph exactly, so this guards the body and the scale.
    checksum: i64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    scale: Option<StoredHeldScale>,
}

impl<N: Clone + Eq + Hash> StoredTracker<N> {
    fn load(self) -> Result<Tracker<N>, String> {
        let Self { version, options, nodes, body, scale, .. } = self;
        require(version != Version::One, || "version 1 has no tracker".to_owned())?;
        version.check(Version::Two.and(&scale))?;
        options.validate_for_tracker().map_err(|error| error.to_string())?;
        if options.get_modularity().is_some() {
            require(scale.is_some(), || "it has modularity without a scale".to_owned())?;
        } else {
            require(scale.is_none() || options.chooses_rung(), || {
                "it has a scale without auto".to_owned()
            })?;
        }
        load_roster((&nodes).into())?;
        body.check_figures()?;
        if let Some(scale) = &scale {
            scale.check()?;
        }
        let places = body.places(nodes)?;
        let is_node: Vec<bool> = places.iter().map(Option::is_some).collect();
        check_graph(&body, &is_node)?;
        check_communities(&body, is_node, &options)?;
        require(checksum(&body, &scale) == self.checksum, || {
            "its checksum does not match".to_owned()
        })?;

        let mut tracker = body.load(options, places, scale.as_ref())?;
        if tracker.options().chooses_rung() && scale.is_none() {
            migrate(&mut tracker.game);
        }
        Ok(tracker)
    }
}

fn checksum(body: &Body, scale: &Option<StoredHeldScale>) -> i64 {
    let mut sum = Checksum::default();
    body.add_to(&mut sum);
    if let Some(scale) = scale {
        scale.add_to(&mut sum);
    }
    sum.finish()
}

/// `is_node` tells which places are not vacant.
fn check_graph(Body { edges, weights, pinned, .. }: &Body, is_node: &[bool]) -> Result<(), String> {
    let is_node = |&place: &u32| is_node.get(place as usize) == Some(&true);
    require(weights.is_empty() || weights.len() == edges.len(), || {
        format!("it has {} edges but {} weights", edges.len(), weights.len())
    })?;
    for (edge, ends) in edges.iter().enumerate() {
        require(ends.iter().all(is_node), || format!("edge {edge} ends at no node"))?;
        let weight = weights.get(edge).map_or(1.0, |weight| weight.value());
        require(is_valid_weight(weight), || format!("edge {edge} has weight {weight}"))?;
    }
    require(pinned.iter().all(is_node), || "a pin holds no node".to_owned())
}

/// `is_homeless` tells which places are not vacant.
fn check_communities(
    body: &Body,
    mut is_homeless: Vec<bool>,
    options: &Options,
) -> Result<(), String> {
    let mut ids = HashSet::new();
    let mut empty = Vec::new();
    for (index, group) in (0u32..).zip(&body.communities) {
        let is_named_well = match group.id {
            Some(id) => !group.members.is_empty() && id < body.next_id && ids.insert(id),
            None => group.members.is_empty(),
        };
        require(is_named_well, || format!("community {index} has a wrong id"))?;
        require(group.members.len() as u64 <= options.size_limit(), || {
            format!("community {index} is larger than max_size")
        })?;
        for &member in &group.members {
            require(is_homeless.get_mut(member as usize).is_some_and(std::mem::take), || {
                format!("community {index} cannot hold place {member}")
            })?;
        }
        empty.extend(group.id.is_none().then_some(index));
    }
    require(!is_homeless.contains(&true), || "a node is in no community".to_owned())?;
    let mut vacant = body.vacant_communities.clone();
    vacant.sort_unstable();
    require(vacant == empty, || "its vacant communities are not the empty ones".to_owned())?;
    let is_in_range = body.next_review < body.communities.len().max(1)
        && (0.0..1.0).contains(&body.reviews_owed.value());
    require(is_in_range, || "its next review is out of range".to_owned())
}

impl<N: Serialize + Clone> Serialize for Tracker<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let body = Body::of(self);
        let scale = StoredHeldScale::of(&self.game);
        StoredTracker {
            version: Version::Two.and(&scale),
            options: self.options().clone(),
            nodes: self.roster.ids.iter().flatten().collect(),
            checksum: checksum(&body, &scale),
            body,
            scale,
        }
        .serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Tracker<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredTracker::deserialize(ByVersion(deserializer, [5, 5, 6, 6]))?
            .load()
            .map_err(D::Error::custom)
    }
}
