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
    more: Option<MoreOptions>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MoreOptions {
    auto: bool,
    communities: Option<usize>,
    max_leaf_size: Option<usize>,
    significance: Option<f64>,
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
            significance,
        } = *options;
        let more = MoreOptions {
            auto: algorithm == Algorithm::Auto,
            communities,
            max_leaf_size,
            significance,
        };
        let more = (more != MoreOptions::default()).then_some(more);
        let (version, paper) = (Version::with(&more), algorithm == Algorithm::Paper);
        Self { version, paper, resolution, effort, seed, tau, gamma, min_size, max_size, more }
    }

    fn load(self) -> Result<Options, String> {
        let Self { version, paper, resolution, effort, seed, tau, gamma, min_size, max_size, more } =
            self;
        version.check(Version::with(&more))?;
        let MoreOptions { auto, communities, max_leaf_size, significance } =
            more.unwrap_or_default();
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
            significance,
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
        StoredOptions::deserialize(ByVersion(deserializer, Version::Two))?
            .load()
            .map_err(D::Error::custom)
    }
}
