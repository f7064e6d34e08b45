//! What a stored result tells of its scale: the fields of versions 2 and 3.

use serde::{Deserialize, Serialize};

use super::require;
use super::version::Version;
use crate::communities::Partition;
use crate::modes::ChosenScale;

/// The field of version 2.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct StoredScale {
    figures: Option<Figures>,
    /// Version 3 stores the field even without figures, since a format without field names must find the
    /// next field in its place.
    #[serde(skip)]
    is_followed: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "StoredScale", deny_unknown_fields)]
struct Figures {
    resolution: f64,
    evidence: f64,
}

impl StoredScale {
    /// `persistence` is the field that follows.
    pub(super) fn of<N, T>(partition: &Partition<N>, persistence: &Option<T>) -> Self {
        let figures = partition
            .scale
            .map(|ChosenScale { resolution, evidence, .. }| Figures { resolution, evidence });
        Self { figures, is_followed: persistence.is_some() }
    }

    pub(super) fn is_left_out(&self) -> bool {
        self.figures.is_none() && !self.is_followed
    }

    /// The version of a result that has this scale and this `persistence`.
    pub(super) fn version<T>(&self, persistence: &Option<T>) -> Version {
        Version::with(&self.figures).and(persistence)
    }

    pub(super) fn load(self) -> Result<Option<ChosenScale>, String> {
        let Some(Figures { resolution, evidence }) = self.figures else { return Ok(None) };
        require(resolution > 0.0 && resolution.is_finite() && evidence.is_finite(), || {
            format!("its resolution is {resolution} and its evidence {evidence}")
        })?;
        Ok(Some(ChosenScale { resolution, evidence, rung: None }))
    }
}

/// `partition` with the stored `persistence` of its communities.
pub(super) fn load_persistence<N: Clone>(
    partition: Partition<N>,
    persistence: Option<Vec<f64>>,
) -> Result<Partition<N>, String> {
    let is_sound = |each: &Vec<f64>| {
        each.len() == partition.len() && each.iter().all(|one| (0.0..=1.0).contains(one))
    };
    require(persistence.as_ref().is_none_or(is_sound), || {
        format!("it lacks one persistence from 0 to 1 for each of {} communities", partition.len())
    })?;
    Ok(partition.with_persistence(persistence))
}
