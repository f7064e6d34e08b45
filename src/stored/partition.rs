//! A stored partition.

use std::borrow::Cow;
use std::hash::Hash;
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::scale::{StoredScale, load_persistence};
use super::version::{ByVersion, Version};
use super::{ROUNDING, damaged, require};
use crate::communities::Partition;
use crate::entropy::{self, Account};
use crate::network::{Label, Load, Roster, Unit};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Partition", deny_unknown_fields)]
struct StoredPartition<'a, N: Clone> {
    version: Version,
    nodes: Cow<'a, [N]>,
    communities: Grouping,
    #[serde(default, skip_serializing_if = "StoredScale::is_left_out")]
    scale: StoredScale,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    persistence: Option<Vec<f64>>,
}

impl<N: Clone + Eq + Hash> StoredPartition<'_, N> {
    fn load(self) -> Result<Partition<N>, String> {
        let mut partition = self.communities.load(load_roster(self.nodes)?)?;
        self.version.check(self.scale.version(&self.persistence))?;
        partition.scale = self.scale.load()?;
        load_persistence(partition, self.persistence)
    }
}

/// A partition without its nodes, which the levels of a hierarchy share.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Grouping {
    /// Each node's community.
    labels: Vec<u32>,
    /// Each community's volume and the weight of the arcs inside it, as multiples of `unit`.
    volumes: Vec<f64>,
    inner: Vec<f64>,
    unit: f64,
    entropy: f64,
}

impl Grouping {
    pub(super) fn of<N>(partition: &Partition<N>) -> Self {
        Self {
            labels: partition.labels.iter().map(|label| label.0).collect(),
            volumes: partition.accounts.iter().map(|account| account.volume).collect(),
            inner: partition.accounts.iter().map(|account| account.inner).collect(),
            unit: partition.unit.0,
            entropy: partition.entropy,
        }
    }

    pub(super) fn load<N: Clone>(self, roster: Arc<Roster<N>>) -> Result<Partition<N>, String> {
        let nodes = roster.ids().len();
        let labels = self.labels.len();
        require(nodes == labels, || format!("it has {nodes} nodes but {labels} labels"))?;
        require(self.unit > 0.0 && self.unit.is_finite(), || format!("its unit is {}", self.unit))?;
        let accounts = self.accounts()?;

        // What the communities save and what they leave add up to H1, which has a highest value.
        let volume = self.volumes.iter().sum();
        let one_dimensional = self.entropy + entropy::saving(&accounts, volume);
        let highest = (nodes.max(1) as f64).log2() + ROUNDING;
        require(
            volume < f64::INFINITY && self.entropy >= 0.0 && one_dimensional <= highest,
            || format!("its communities cannot have entropy {}", self.entropy),
        )?;
        let labels = self.labels.into_iter().map(Label).collect();
        Ok(Partition::new(roster, labels, accounts, Unit(self.unit), self.entropy))
    }

    fn accounts(&self) -> Result<Vec<Account>, String> {
        let mut loads: Vec<Load> = Vec::new();
        for (node, &label) in self.labels.iter().enumerate() {
            require(label as usize <= loads.len(), || {
                format!("node {node} is in community {label}, which is not numbered in order")
            })?;
            match loads.get_mut(label as usize) {
                Some(load) => *load = *load + Load::ONE_NODE,
                None => loads.push(Load::ONE_NODE),
            }
        }
        require([self.volumes.len(), self.inner.len()] == [loads.len(); 2], || {
            format!(
                "it lacks one volume and one inner weight for each of {} communities",
                loads.len()
            )
        })?;
        let account = |(community, load)| {
            let volume: f64 = self.volumes[community];
            let inner: f64 = self.inner[community];
            require(
                volume.is_finite() && (0.0..=volume * (1.0 + ROUNDING)).contains(&inner),
                || format!("community {community} has volume {volume} and inner weight {inner}"),
            )?;
            // The sums stay as they were stored, rounding and all, so that storing them again changes nothing.
            Ok(Account::new(volume, inner, load))
        };
        loads.into_iter().enumerate().map(account).collect()
    }
}

pub(super) fn load_roster<N: Clone + Eq + Hash>(
    nodes: Cow<'_, [N]>,
) -> Result<Arc<Roster<N>>, String> {
    require(u32::try_from(nodes.len()).is_ok(), || "it has too many nodes".to_owned())?;
    let roster = Roster::of_distinct(nodes.into_owned());
    let damage = |position| damaged(&format!("node {position} repeats an earlier one"));
    roster.map(Arc::new).map_err(damage)
}

impl<N: Serialize + Clone> Serialize for Partition<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let nodes = Cow::Borrowed(self.roster.ids());
        let communities = Grouping::of(self);
        let persistence = self.persistence.clone();
        let scale = StoredScale::of(self, &persistence);
        StoredPartition {
            version: scale.version(&persistence),
            nodes,
            communities,
            scale,
            persistence,
        }
        .serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Partition<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredPartition::deserialize(ByVersion(deserializer, [3, 4, 5, 5]))?
            .load()
            .map_err(D::Error::custom)
    }
}
