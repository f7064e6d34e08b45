//! Stored options.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::require;
use super::version::{ByVersion, Version};
use crate::options::{Algorithm, Options};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Options", deny_unknown_fields)]
struct StoredOptions {
    version: Version,
    paper: bool,
    resolution: f64,
    effort: u32,
    seed: u64,
    tau: f64,
    gamma: f64,
    min_size: usize,
    max_size: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    scale: Option<ScaleOptions>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ScaleOptions {
    auto: bool,
    communities: Option<usize>,
    max_leaf_size: Option<usize>,
}

impl StoredOptions {
    fn of(options: &Options) -> Self {
        let Options {
            algorithm,
            resolution,
            effort,
            seed,
            tau,
            gamma,
            min_size,
            max_size,
            communities,
            max_leaf_size,
        } = *options;
        let scale = ScaleOptions { auto: algorithm == Algorithm::Auto, communities, max_leaf_size };
        let scale = (scale != ScaleOptions::default()).then_some(scale);
        let (version, paper) = (Version::with(&scale), algorithm == Algorithm::Paper);
        Self { version, paper, resolution, effort, seed, tau, gamma, min_size, max_size, scale }
    }

    fn load(self) -> Result<Options, String> {
        let Self {
            version,
            paper,
            resolution,
            effort,
            seed,
            tau,
            gamma,
            min_size,
            max_size,
            scale,
        } = self;
        version.check(&scale)?;
        let ScaleOptions { auto, communities, max_leaf_size } = scale.unwrap_or_default();
        require(!(paper && auto), || "it is both paper and auto".to_owned())?;
        let algorithm = match (paper, auto) {
            (true, _) => Algorithm::Paper,
            (_, true) => Algorithm::Auto,
            _ => Algorithm::Search,
        };
        let options = Options {
            algorithm,
            resolution,
            effort,
            seed,
            tau,
            gamma,
            min_size,
            max_size,
            communities,
            max_leaf_size,
        };
        options.validate().map_err(|error| error.to_string())?;
        Ok(options)
    }
}

/// Fails on options that are out of range, since they could not be loaded again.
impl Serialize for Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.validate().map_err(ser::Error::custom)?;
        StoredOptions::of(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Options {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredOptions::deserialize(ByVersion(deserializer))?.load().map_err(D::Error::custom)
    }
}
