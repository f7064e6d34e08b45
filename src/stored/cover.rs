//! A stored cover.

use std::borrow::Cow;
use std::hash::Hash;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::partition::{Grouping, load_roster};
use super::scale::{StoredScale, load_persistence};
use super::version::{ByVersion, Version};
use super::{ROUNDING, require};
use crate::communities::{CommunityId, Cover, Membership};
use crate::network::Lists;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Cover", deny_unknown_fields)]
struct StoredCover<'a, N: Clone> {
    version: Version,
    nodes: Cow<'a, [N]>,
    homes: Grouping,
    /// Each node's communities with their strengths, its home first.
    memberships: Vec<Vec<(CommunityId, f64)>>,
    #[serde(default, skip_serializing_if = "StoredScale::is_left_out")]
    scale: StoredScale,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    persistence: Option<Vec<f64>>,
}

impl<N: Clone + Eq + Hash> StoredCover<'_, N> {
    fn load(self) -> Result<Cover<N>, String> {
        let mut homes = self.homes.load(load_roster(self.nodes)?)?;
        self.version.check(self.scale.version(&self.persistence))?;
        homes.scale = self.scale.load()?;
        let homes = load_persistence(homes, self.persistence)?;
        let nodes = homes.labels.len();
        let lists = self.memberships.len();
        require(nodes == lists, || format!("it has {nodes} nodes but memberships for {lists}"))?;
        let mut last_member = vec![None; homes.len()];
        for (node, (list, &home)) in self.memberships.iter().zip(&homes.labels).enumerate() {
            require(list.first().is_some_and(|first| first.0 == CommunityId::of(home)), || {
                format!("the memberships of node {node} do not begin with its home")
            })?;
            for &(id, strength) in list {
                let last = last_member.get_mut(id.index()).map(|last| last.replace(node));
                require(last.is_some_and(|last| last != Some(node)) && strength >= 0.0, || {
                    format!("node {node} cannot be in community {id} with strength {strength}")
                })?;
            }
            let total: f64 = list.iter().map(|&(_, strength)| strength).sum();
            require((total - 1.0).abs() <= ROUNDING, || {
                format!("the strengths of node {node} sum to {total}")
            })?;
        }
        let memberships = self.memberships.iter().enumerate().flat_map(|(node, list)| {
            list.iter()
                .map(move |&(community, strength)| (node, Membership { community, strength }))
        });
        Ok(Cover::new(homes, Lists::gather(nodes, memberships)))
    }
}

impl<N: Serialize + Clone> Serialize for Cover<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let list = |node| {
            let memberships: &[Membership] = &self.memberships[node];
            memberships.iter().map(|each| (each.community, each.strength)).collect()
        };
        let persistence = self.partition().persistence.clone();
        let scale = StoredScale::of(self.partition(), &persistence);
        let cover = StoredCover {
            version: scale.version(&persistence),
            nodes: Cow::Borrowed(self.partition().roster.ids()),
            homes: Grouping::of(self.partition()),
            memberships: (0..self.memberships.len()).map(list).collect(),
            scale,
            persistence,
        };
        cover.serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Cover<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredCover::deserialize(ByVersion(deserializer, [4, 5, 6, 6]))?
            .load()
            .map_err(D::Error::custom)
    }
}
