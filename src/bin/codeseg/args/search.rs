//! The flags that say what to look for.

use std::path::PathBuf;
use std::str::FromStr;

use clap::Args;
use clap::error::ErrorKind;
use codeseg::{Error, Options};

use super::whole_number;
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

    /// Let a node be in several communities
    #[arg(long)]
    pub overlap: bool,

    /// With --overlap: the lower, the more readily nodes join further communities [default: 1]
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    gamma: Option<f64>,

    /// With --overlap: nodes join communities to which chance would link them with less than this
    /// probability, in place of the rule of --gamma [default with --auto: 0.01]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    significance: Option<f64>,

    /// Build a hierarchy and give this level of it: 0 is the finest, best is chosen from the graph
    #[arg(long, value_name = "N|best", allow_negative_numbers = true)]
    level: Option<Level>,

    /// Build a hierarchy whose level 0 has no larger community, and give that level unless --level
    /// names another
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    max_leaf_size: Option<usize>,

    /// Above 1 for smaller communities, below 1 for larger ones [default: 1]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    resolution: Option<f64>,

    /// Search longer for a lower entropy, from 0 to 1000 [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<u32>)]
    effort: Option<u32>,

    /// Seed of the search's random choices [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<u64>)]
    seed: Option<u64>,

    /// The most nodes that a community may have
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    max_size: Option<usize>,

    /// Communities of fewer nodes join their best neighbour, if they have one
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    min_size: Option<usize>,

    /// Start from these communities: an earlier result as lines, CSV, GraphML or GEXF, or a node and its label on
    /// each line
    #[arg(long, value_name = "FILE")]
    pub start: Option<PathBuf>,

    /// What each line of --start holds [default: by content]
    #[arg(long, value_name = "LAYOUT", requires = "start")]
    pub start_layout: Option<Layout>,

    /// Give each community the number of the one in --start that it mostly is
    #[arg(long, requires = "start")]
    pub keep_numbers: bool,

    /// Keep the nodes of each group in this file together, and those of different groups apart. It has any form
    /// that --start takes
    #[arg(long, value_name = "FILE")]
    pub pins: Option<PathBuf>,

    /// What each line of --pins holds [default: by content]
    #[arg(long, value_name = "LAYOUT", requires = "pins")]
    pub pins_layout: Option<Layout>,

    /// A node and its size on each line. The size limits then count these sizes, and not nodes
    #[arg(long, value_name = "FILE")]
    pub sizes: Option<PathBuf>,

    /// Run the algorithm as published. Without this or --auto, the mode is fine: small, tight communities
    #[arg(long)]
    pub paper: bool,

    /// With --paper: the lower, the later the game stops [default: 0.3]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    tau: Option<f64>,
}

impl SearchArgs {
    /// The library's options, with every value checked whether it has an effect or not.
    pub fn options(&self) -> Result<Options, clap::Error> {
        let mut options = match (self.auto, self.paper) {
            (true, _) => Options::auto(),
            (_, true) => Options::paper(),
            _ => Options::new(),
        };
        options = set(options, Options::communities, self.communities);
        options = set(options, Options::max_leaf_size, self.max_leaf_size);
        options = set(options, Options::gamma, self.gamma);
        options = set(options, Options::significance, self.significance);
        options = set(options, Options::resolution, self.resolution);
        options = set(options, Options::effort, self.effort);
        options = set(options, Options::seed, self.seed);
        options = set(options, Options::max_size, self.max_size);
        options = set(options, Options::min_size, self.min_size);
        options = set(options, Options::tau, self.tau);
        options.validate().map_err(usage_error)?;
        Ok(options)
    }

    /// The level to give, if a hierarchy is asked for.
    pub fn level(&self) -> Option<Level> {
        self.level.or(self.max_leaf_size.map(|_| Level::Number(0)))
    }

    /// Whether no flag says how large the communities should be.
    pub fn leaves_scale_open(&self) -> bool {
        !(self.auto || self.paper || self.start.is_some() || self.resolution.is_some())
            && self.level().is_none()
            && self.communities.or(self.max_size).is_none()
    }

    /// A warning for each flag that the others leave without effect. `shows_levels` says whether a table
    /// or a report is written: in the paper mode, `--effort` and `--seed` change the levels in those.
    pub fn warnings(&self, shows_levels: bool) -> impl Iterator<Item = &'static str> {
        let is_by_significance = self.auto || self.significance.is_some();
        let is_paper_alone = self.paper && self.level().is_none() && !shows_levels;
        [
            (
                self.sizes.is_some()
                    && self.max_size.or(self.min_size).or(self.max_leaf_size).is_none(),
                "--sizes has no effect without --max-size, --min-size or --max-leaf-size",
            ),
            (
                self.auto
                    && self.communities.is_some()
                    && (!self.overlap || self.significance.is_some()),
                "--auto has no effect with --communities, except to choose the rule for --overlap",
            ),
            (self.tau.is_some() && !self.paper, "--tau has no effect without --paper"),
            (self.gamma.is_some() && !self.overlap, "--gamma has no effect without --overlap"),
            (
                self.gamma.is_some() && self.overlap && is_by_significance,
                "--gamma has no effect with --auto or --significance",
            ),
            (
                self.significance.is_some() && !self.overlap,
                "--significance has no effect without --overlap",
            ),
            (self.effort.is_some() && is_paper_alone, "--effort has no effect with --paper"),
            (
                self.seed.is_some()
                    && (self.auto || self.communities.is_some())
                    && self.effort.unwrap_or(0) == 0,
                "--seed has no effect with --auto or --communities, unless --effort is 1 or more",
            ),
            (self.seed.is_some() && is_paper_alone, "--seed has no effect with --paper"),
        ]
        .into_iter()
        .filter_map(|(applies, warning)| applies.then_some(warning))
    }
}

/// Applies a by-value setter if its flag was given.
pub(super) fn set<O, T>(options: O, setter: impl FnOnce(O, T) -> O, value: Option<T>) -> O {
    match value {
        Some(value) => setter(options, value),
        None => options,
    }
}

fn usage_error(error: Error) -> clap::Error {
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
