//! The flags that say what to look for.

use std::path::PathBuf;
use std::str::FromStr;

use clap::Args;
use clap::error::ErrorKind;
use codeseg::{Error, Ignored, Options};

use super::{LimitArgs, whole_number};
use crate::read::Layout;

#[derive(Args)]
pub struct SearchArgs {
    /// Choose the scale of the communities from the graph, and give one if there is no structure
    #[arg(long, conflicts_with_all = ["paper", "resolution"])]
    auto: bool,

    /// Give exactly this many communities, or the nearest number that the graph and limits allow
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = whole_number::<usize>,
          conflicts_with_all = ["paper", "resolution"])]
    communities: Option<usize>,

    /// Give communities of about this many nodes. `codeseg scales` lists the sizes that a graph offers
    #[arg(long, value_name = "N", allow_hyphen_values = true,
          conflicts_with_all = ["auto", "communities", "paper", "resolution"])]
    typical_size: Option<f64>,

    /// Give communities of the scale of the examples in this file. It has any form that --start takes
    #[arg(long, value_name = "FILE",
          conflicts_with_all = ["auto", "communities", "typical_size", "paper", "resolution"])]
    pub like: Option<PathBuf>,

    /// What each line of --like holds [default: by content]
    #[arg(long, value_name = "LAYOUT", requires = "like")]
    pub like_layout: Option<Layout>,

    /// Maximise modularity at this resolution, as Leiden and Louvain do. Their default is 1
    #[arg(long, value_name = "R", allow_hyphen_values = true,
          conflicts_with_all = ["auto", "communities", "typical_size", "like", "paper", "resolution"])]
    modularity: Option<f64>,

    /// Let a node be in several communities
    #[arg(long)]
    pub overlap: bool,

    /// With --overlap: the lower, the more readily nodes join further communities [default: 1]
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    gamma: Option<f64>,

    /// With --overlap: nodes join communities to which chance would link them with less than this
    /// probability, in place of the rule of --gamma [default with --auto, --typical-size, --like or
    /// --modularity: 0.01]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    significance: Option<f64>,

    /// Build a hierarchy and give this level of it: 0 is the finest, best is chosen from the graph
    #[arg(long, value_name = "N|best", allow_negative_numbers = true)]
    level: Option<Level>,

    /// Build a hierarchy whose level 0 has no larger community but a pinned group, and give that
    /// level unless --level names another
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    max_leaf_size: Option<usize>,

    /// The entropy's resolution: above 1 for smaller communities, below 1 for larger ones. For Leiden's,
    /// see --modularity [default: 1]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    resolution: Option<f64>,

    #[command(flatten)]
    pub limits: LimitArgs,

    /// Bring the hierarchy in this CSV up to date, and keep every community that still holds, with its
    /// number. Give the flags of the run that wrote it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["start", "like"])]
    pub update: Option<PathBuf>,

    /// Give each community the number of the one in --start that it mostly is
    #[arg(long, requires = "start")]
    pub keep_numbers: bool,

    /// Run the algorithm as published. Without a flag for the scale, the mode is fine: small, tight communities
    #[arg(long)]
    pub paper: bool,

    /// With --paper: the lower, the later the game stops [default: 0.3]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    tau: Option<f64>,
}

impl SearchArgs {
    /// The library's options, with every value checked whether it has an effect or not.
    pub fn options(&self) -> Result<Options, clap::Error> {
        let mut options = Options::new();
        if self.chooses_scale() {
            options = Options::auto();
        } else if self.paper {
            options = Options::paper();
        } else if let Some(resolution) = self.modularity {
            options = Options::modularity(resolution);
        }
        options = set(options, Options::typical_size, self.typical_size);
        options = set(options, Options::communities, self.communities);
        options = set(options, Options::max_leaf_size, self.max_leaf_size);
        options = set(options, Options::gamma, self.gamma);
        options = set(options, Options::significance, self.significance);
        options = set(options, Options::resolution, self.resolution);
        options = set(options, Options::tau, self.tau);
        self.limits.apply_to(options)
    }

    /// Whether the mode is auto, with its own rule or with a hint in the rule's place.
    fn chooses_scale(&self) -> bool {
        self.auto || self.typical_size.is_some() || self.like.is_some()
    }

    /// The level to give, if a hierarchy is asked for.
    pub fn level(&self) -> Option<Level> {
        let leaves = self.max_leaf_size.map(|_| Level::Number(0));
        self.level.or(leaves).or(self.update.as_ref().map(|_| Level::Best))
    }

    /// Whether no flag says how large the communities should be.
    pub fn leaves_scale_open(&self) -> bool {
        let has_start = self.limits.start.is_some();
        !(self.chooses_scale() || self.paper || has_start)
            && self.resolution.or(self.modularity).is_none()
            && self.level().is_none()
            && self.communities.or(self.limits.max_size).is_none()
    }

    /// The warning for an option that the library ignores, if a flag set that option.
    pub fn warning(&self, ignored: Ignored) -> Option<String> {
        let (flag, condition) = match ignored.name {
            "auto" if self.auto => {
                ("--auto", "with --communities, except to choose the rule for --overlap")
            }
            "communities" if self.communities.is_some() && self.update.is_some() => {
                ("--communities", "with --update, which keeps the levels' scales")
            }
            "tau" if self.tau.is_some() => ("--tau", "without --paper"),
            "gamma" if self.gamma.is_some() => ("--gamma", self.why_gamma_is_ignored()),
            "significance" if self.significance.is_some() => {
                ("--significance", "without --overlap")
            }
            "effort" if self.limits.effort.is_some() => ("--effort", "with --paper"),
            "seed" if self.limits.seed.is_some() && self.paper => ("--seed", "with --paper"),
            _ => return self.limits.warning(ignored),
        };
        Some(format!("{flag} has no effect {condition}"))
    }

    fn why_gamma_is_ignored(&self) -> &'static str {
        if !self.overlap {
            "without --overlap"
        } else if self.auto || self.significance.is_some() {
            "with --auto or --significance"
        } else {
            "with --typical-size, --like or --modularity"
        }
    }
}

/// Applies a by-value setter if its flag was given.
pub(super) fn set<O, T>(options: O, setter: impl FnOnce(O, T) -> O, value: Option<T>) -> O {
    match value {
        Some(value) => setter(options, value),
        None => options,
    }
}

pub(super) fn usage_error(error: Error) -> clap::Error {
    let message = match &error {
        // The message starts with the option's name, which is its flag but for the dashes.
        Error::InvalidOption { .. } => format!("--{}\n", error.to_string().replace('_', "-")),
        _ => format!("{error}\n"),
    };
    clap::Error::raw(ErrorKind::ValueValidation, message)
}

/// Which level of the hierarchy to give.
#[derive(Clone, Copy)]
pub enum Level {
    Number(usize),
    Best,
}

impl FromStr for Level {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("best") {
            return Ok(Self::Best);
        }
        text.parse().map(Self::Number).or(Err("expected best, or a level from 0 up"))
    }
}
