//! Stored options, and options that a person has written.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::require;
use super::version::{ByVersion, Version};
use crate::options::{Algorithm, Options};

#[derive(Serialize)]
#[serde(rename = "Options")]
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
    #[serde(skip_serializing_if = "Option::is_none")]
    more: Option<MoreOptions>,
    /// Version 4 has both of the last two fields, even if one is `None`, since a format without field
    /// names must find each in its place.
    #[serde(skip_serializing_if = "Given::is_left_out")]
    typical_size: Given<Option<f64>>,
    #[serde(skip_serializing_if = "Given::is_left_out")]
    modularity: Given<Option<f64>>,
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
            typical_size,
        } = *options;
        let more = MoreOptions {
            auto: algorithm == Algorithm::Auto,
            communities,
            max_leaf_size,
            significance,
        };
        let modularity = options.get_modularity();
        let fourth = typical_size.or(modularity);
        // A format without field names must find the fields of version 4 in their place, after `more`.
        let more = (more != MoreOptions::default() || fourth.is_some()).then_some(more);
        let version = Version::with(&more).and_then(&fourth);
        let paper = algorithm == Algorithm::Paper;
        Self {
            version,
            paper,
            resolution,
            effort,
            seed,
            tau,
            gamma,
            min_size,
            max_size,
            more,
            typical_size: Given(fourth.is_some().then_some(typical_size)),
            modularity: Given(fourth.is_some().then_some(modularity)),
        }
    }
}

/// With a version, these are the fields of [`StoredOptions`], and each [`Given`] one must be there. Without one, they are
/// any that a person has chosen to write, and those of `more` stand beside the others.
#[derive(Default, Deserialize)]
#[serde(rename = "Options", default, deny_unknown_fields)]
struct GivenOptions {
    version: Given<Version>,
    paper: Given<bool>,
    resolution: Given<f64>,
    effort: Given<u32>,
    seed: Given<u64>,
    tau: Given<f64>,
    gamma: Given<f64>,
    min_size: Given<usize>,
    max_size: Option<usize>,
    more: Option<MoreOptions>,
    typical_size: Option<f64>,
    modularity: Option<f64>,
    auto: bool,
    communities: Option<usize>,
    max_leaf_size: Option<usize>,
    significance: Option<f64>,
}

/// A field that may be left out. Unlike an `Option`, it is stored as the plain value in every format.
struct Given<T>(Option<T>);

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Given<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(|value| Self(Some(value)))
    }
}

impl<T: Serialize> Serialize for Given<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Some(value) => value.serialize(serializer),
            None => Err(ser::Error::custom("a field that is left out has no value to store")),
        }
    }
}

impl<T> Given<T> {
    fn is_left_out(&self) -> bool {
        self.0.is_none()
    }

    /// The value of the field `name`. Only options without a `version` fall back on the `default`.
    fn or(self, default: T, name: &str, version: Option<Version>) -> Result<T, String> {
        require(self.0.is_some() || version.is_none(), || {
            format!(
                "it lacks the field `{name}`; options that are written by hand take no `version`"
            )
        })?;
        Ok(self.0.unwrap_or(default))
    }
}

impl GivenOptions {
    fn load(self) -> Result<Options, String> {
        let Self {
            version: Given(version), auto, communities, max_leaf_size, significance, ..
        } = self;
        let beside = MoreOptions { auto, communities, max_leaf_size, significance };
        let default = Options::new();
        let paper = self.paper.or(false, "paper", version)?;
        let MoreOptions { auto, communities, max_leaf_size, significance } = match version {
            Some(version) => {
                let fourth = self.typical_size.or(self.modularity);
                version.check(Version::with(&self.more).and_then(&fourth))?;
                require(version != Version::Four || self.more.is_some(), || {
                    "it lacks the field `more`".to_owned()
                })?;
                require(beside == MoreOptions::default(), || {
                    "it has a field beside `more` that belongs inside".to_owned()
                })?;
                self.more.unwrap_or_default()
            }
            None => {
                require(self.more.is_none(), || "it has `more` but no `version`".to_owned())?;
                beside
            }
        };
        let both = |modes: &str| Err(format!("the options are both {modes}; choose one"));
        let algorithm = match (paper, auto, self.modularity) {
            (false, false, None) => Algorithm::Fine,
            (true, false, None) => Algorithm::Paper,
            (false, true, None) => Algorithm::Auto,
            (false, false, Some(resolution)) => Algorithm::Modularity(resolution),
            (true, true, _) => return both("paper and auto"),
            (true, false, Some(_)) => return both("paper and modularity"),
            (false, true, Some(_)) => return both("auto and modularity"),
        };
        let options = Options {
            algorithm,
            resolution: self.resolution.or(default.resolution, "resolution", version)?,
            effort: self.effort.or(default.effort, "effort", version)?,
            seed: self.seed.or(default.seed, "seed", version)?,
            tau: self.tau.or(default.tau, "tau", version)?,
            gamma: self.gamma.or(default.gamma, "gamma", version)?,
            min_size: self.min_size.or(default.min_size, "min_size", version)?,
            max_size: self.max_size,
            communities,
            max_leaf_size,
            significance,
            typical_size: self.typical_size,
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

/// Loads stored options, or any few from a configuration file, with defaults for the rest.
///
/// The keys are the names of the setters; `auto` or `paper`, which take `true`; and `modularity`, which takes
/// its resolution. An unknown key is an error that names it,
/// except under `#[serde(flatten)]`, where serde hides it. The values are validated.
///
/// ```
/// use codeseg::Options;
///
/// let options: Options = serde_json::from_str(r#"{"auto": true, "max_size": 50}"#)?;
/// assert_eq!(options, Options::auto().max_size(50));
///
/// let misspelt = serde_json::from_str::<Options>(r#"{"max_sise": 50}"#);
/// assert!(misspelt.is_err_and(|error| error.to_string().contains("`max_sise`")));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<'de> Deserialize<'de> for Options {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        GivenOptions::deserialize(ByVersion(deserializer, [9, 10, 10, 12]))?
            .load()
            .map_err(D::Error::custom)
    }
}
