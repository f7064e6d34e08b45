//! A stored hierarchy.

use std::borrow::Cow;
use std::hash::Hash;
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::partition::{Grouping, load_roster};
use super::scale::{StoredScale, load_persistence};
use super::version::{ByVersion, Version};
use super::{ROUNDING, require};
use crate::communities::{Hierarchy, Partition};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Hierarchy", deny_unknown_fields)]
struct StoredHierarchy<'a, N: Clone> {
    version: Version,
    nodes: Cow<'a, [N]>,
    levels: Vec<Grouping>,
    best_level: usize,
    entropy: f64,
    /// That of the best level.
    #[serde(default, skip_serializing_if = "StoredScale::is_left_out")]
    scale: StoredScale,
    /// For each level, each community's persistence. A level without any has `None` in version 3. In
    /// version 4 it has an empty list, since TOML cannot hold `None` in a list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    persistence: Option<Vec<Option<Vec<f64>>>>,
}

impl<N: Clone + Eq + Hash> StoredHierarchy<'_, N> {
    fn load(self) -> Result<Hierarchy<N>, String> {
        let Self { version, nodes, levels, best_level, entropy, scale, persistence } = self;
        version.check(version_of(&scale, &persistence, nodes.len()))?;
        let mut persistence = persistence.unwrap_or_else(|| vec![None; levels.len()]);
        if version == Version::Four {
            for level in &mut persistence {
                level.take_if(|each| each.is_empty());
            }
        }
        require(persistence.len() == levels.len(), || {
            "it lacks the persistence of a level".to_owned()
        })?;
        let roster = load_roster(nodes)?;
        let levels = levels.into_iter().zip(persistence).map(|(level, persistence)| {
            load_persistence(level.load(Arc::clone(&roster))?, persistence)
        });
        let mut levels: Vec<Partition<N>> = levels.collect::<Result<_, _>>()?;
        require(best_level < levels.len(), || format!("it has no level {best_level}"))?;
        for (level, pair) in levels.windows(2).enumerate() {
            require(is_nested(&pair[0], &pair[1]), || {
                format!("level {level} does not lie within a coarser one")
            })?;
        }
        require((0.0..=levels[0].entropy() + ROUNDING).contains(&entropy), || {
            format!("its tree cannot have entropy {entropy}")
        })?;
        levels[best_level].scale = scale.load()?;
        Ok(Hierarchy::new(levels, best_level, entropy))
    }
}

/// The version of a hierarchy of so many `nodes` that has these fields.
fn version_of(
    scale: &StoredScale,
    persistence: &Option<Vec<Option<Vec<f64>>>>,
    nodes: usize,
) -> Version {
    let has_empty_list = persistence.iter().flatten().flatten().any(Vec::is_empty);
    if has_empty_list && nodes > 0 { Version::Four } else { scale.version(persistence) }
}

fn is_nested<N>(below: &Partition<N>, above: &Partition<N>) -> bool {
    let mut parents = vec![None; below.len()];
    let mut pairs = below.labels.iter().zip(&above.labels);
    above.len() < below.len()
        && pairs.all(|(&child, &parent)| *parents[child].get_or_insert(parent) == parent)
}

impl<N: Serialize + Clone> Serialize for Hierarchy<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut persistence = None;
        if self.levels().iter().any(|level| level.persistence.is_some()) {
            let of_level =
                |level: &Partition<N>| Some(level.persistence.clone().unwrap_or_default());
            persistence = Some(self.levels().iter().map(of_level).collect());
        }
        let nodes = self.levels()[0].roster.ids();
        let scale = StoredScale::of(&self.levels()[self.best_level()], &persistence);
        let hierarchy = StoredHierarchy {
            version: version_of(&scale, &persistence, nodes.len()),
            nodes: Cow::Borrowed(nodes),
            levels: self.levels().iter().map(Grouping::of).collect(),
            best_level: self.best_level(),
            entropy: self.entropy(),
            scale,
            persistence,
        };
        hierarchy.serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Hierarchy<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredHierarchy::deserialize(ByVersion(deserializer, [5, 6, 7, 7]))?
            .load()
            .map_err(D::Error::custom)
    }
}
