//! The flags that hold at every scale: limits, pins, a start, and the effort.

use std::path::{Path, PathBuf};

use clap::Args;
use codeseg::{Ignored, Options};

use super::search::{set, usage_error};
use super::whole_number;
use crate::read::Layout;

#[derive(Args)]
pub struct LimitArgs {
    /// Search longer for a lower entropy or a higher modularity, from 0 to 1000 [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<u32>)]
    pub(super) effort: Option<u32>,

    /// Seed of the search's random choices [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<u64>)]
    pub(super) seed: Option<u64>,

    /// The most nodes that a community may have
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    pub(super) max_size: Option<usize>,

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
}

impl LimitArgs {
    /// `options` with these flags, and with every value checked whether it has an effect or not.
    pub fn apply_to(&self, mut options: Options) -> Result<Options, clap::Error> {
        options = set(options, Options::effort, self.effort);
        options = set(options, Options::seed, self.seed);
        options = set(options, Options::max_size, self.max_size);
        options = set(options, Options::min_size, self.min_size);
        options.validate().map_err(usage_error)?;
        Ok(options)
    }

    /// The files that these flags name, each with its flag.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &'static str)> {
        let files = [(&self.start, "--start"), (&self.pins, "--pins"), (&self.sizes, "--sizes")];
        files.into_iter().filter_map(|(path, flag)| Some((path.as_deref()?, flag)))
    }

    /// The warning for an option that the library ignores, if one of these flags set that option.
    pub fn warning(&self, ignored: Ignored) -> Option<String> {
        match ignored.name {
            "with_sizes" if self.sizes.is_some() => Some(
                "--sizes has no effect without --max-size, --min-size or --max-leaf-size".into(),
            ),
            "seed" if self.seed.is_some() => {
                Some(format!("--seed has no effect {}; give --effort 1 or more", ignored.condition))
            }
            _ => None,
        }
    }
}
