//! A stored hierarchy.

use std::borrow::Cow;
use std::collections::HashSet;
use std::hash::Hash;
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::partition::{Grouping, load_roster};
use super::scale::{StoredScale, load_persistence};
use super::version::{ByVersion, Version};
use super::{ROUNDING, require};
use crate::communities::{CommunityId, Hierarchy, Partition};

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
    /// The field of version 4: the lasting id of each distinct branch.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    lasting_ids: Option<Vec<CommunityId>>,
}

impl<N: Clone + Eq + Hash> StoredHierarchy<'_, N> {
    fn load(self) -> Result<Hierarchy<N>, String> {
        let Self { version, nodes, levels, best_level, entropy, scale, persistence, lasting_ids } =
            self;
        version.check(scale.version(&persistence).and_then(&lasting_ids))?;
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
            // Only an update leaves a level that repeats the one below, and it is stored with its ids.
            let is_coarser = pair[1].len() < pair[0].len() || lasting_ids.is_some();
            require(is_coarser && is_nested(&pair[0], &pair[1]), || {
                format!("level {level} does not lie within a coarser one")
            })?;
        }
        require((0.0..=levels[0].entropy() + ROUNDING).contains(&entropy), || {
            format!("its tree cannot have entropy {entropy}")
        })?;
        levels[best_level].scale = scale.load()?;
        let hierarchy = Hierarchy::new(levels, best_level, entropy);
        let Some(ids) = lasting_ids else { return Ok(hierarchy) };
        let count = hierarchy.distinct_branches().count();
        require(ids.len() == count && ids.iter().collect::<HashSet<_>>().len() == count, || {
            format!("it lacks an id of its own for each of {count} communities")
        })?;
        Ok(hierarchy.with_lasting_ids(ids))
    }
}

fn is_nested<N>(below: &Partition<N>, above: &Partition<N>) -> bool {
    let mut parents = vec![None; below.len()];
    let mut pairs = below.labels.iter().zip(&above.labels);
    pairs.all(|(&child, &parent)| *parents[child].get_or_insert(parent) == parent)
}

impl<N: Serialize + Clone> Serialize for Hierarchy<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ids: Vec<CommunityId> = self.distinct_branches().map(|it| it.lasting_id()).collect();
        let has_own_ids = ids.iter().enumerate().any(|(index, id)| id.index() != index);
        let firm_levels = self.levels().iter().filter(|level| level.persistence.is_some()).count();
        let is_partly_firm = 0 < firm_levels && firm_levels < self.levels().len();
        let has_repeat = self.levels().windows(2).any(|pair| pair[0].len() == pair[1].len());
        let lasting_ids = (has_own_ids || is_partly_firm || has_repeat).then_some(ids);
        // A format without field names must find the ids in their place, after the persistence.
        let mut persistence = None;
        if firm_levels > 0 || lasting_ids.is_some() {
            let of_level =
                |level: &Partition<N>| Some(level.persistence.clone().unwrap_or_default());
            persistence = Some(self.levels().iter().map(of_level).collect());
        }
        let scale = StoredScale::of(&self.levels()[self.best_level()], &persistence);
        let hierarchy = StoredHierarchy {
            version: scale.version(&persistence).and_then(&lasting_ids),
            nodes: Cow::Borrowed(self.levels()[0].roster.ids()),
            levels: self.levels().iter().map(Grouping::of).collect(),
            best_level: self.best_level(),
            entropy: self.entropy(),
            scale,
            persistence,
            lasting_ids,
        };
        hierarchy.serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de> + Clone + Eq + Hash> Deserialize<'de> for Hierarchy<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredHierarchy::deserialize(ByVersion(deserializer, [5, 6, 7, 8]))?
            .load()
            .map_err(D::Error::custom)
    }
}
