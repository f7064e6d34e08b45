//! The commands and their flags.

mod limits;
mod reading;
mod search;

use std::path::PathBuf;

use clap::builder::RangedI64ValueParser;
use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;

use crate::read::Layout;
use crate::write::Format;
pub use limits::LimitArgs;
pub use reading::ReadingArgs;
pub use search::{Level, SearchArgs};

const EXAMPLES: &str = "\
Examples:
  codeseg detect edges.txt --auto                    Print one community a line
  codeseg detect edges.txt --auto --report out.html  Also draw them on a web page
  codeseg scales edges.txt                           List the scales that the graph offers
  codeseg score found.txt truth.txt                  Compare them with a ground truth";

const DETECT_EXAMPLES: &str = "\
Examples:
  codeseg detect edges.txt --auto                    Print one community a line
  codeseg detect edges.txt --modularity 1            Maximise modularity, as Leiden does
  codeseg detect edges.txt --communities 5           Ask for exactly five
  codeseg detect edges.txt --typical-size 30         Ask for groups of about thirty
  codeseg detect edges.txt --like known.txt          Ask for groups like those that you know
  codeseg detect edges.txt                           Use the fine mode: small, tight communities
  codeseg detect calls.csv --directed -o groups.csv  Write a table for Gephi or pandas
  codeseg detect edges.txt --auto -o out.gexf        Write the graph with its communities
  codeseg detect graph.gml --report out.html         Draw the communities on a web page
  codeseg detect edges.txt --auto --overlap          Let communities share nodes
  codeseg detect today.txt --start yesterday.csv     Go on from an earlier result
  codeseg detect today.txt --update tree.csv         Update an earlier hierarchy
  codeseg detect edges.txt.gz --paper --overlap      Run the published algorithm";

const SCALES_EXAMPLES: &str = "\
Examples:
  codeseg scales edges.txt                    Print one scale a row, from fine to coarse
  codeseg detect edges.txt --typical-size 30  Then take the one nearest to that typical size";

const SCORE_EXAMPLES: &str = "\
Examples:
  codeseg score found.txt truth.txt
  codeseg score found.csv truth.txt --min-truth-size 3 --json
  codeseg score found.txt truth.txt --edges edges.txt --directed";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(codeseg completions bash)
  codeseg completions fish > ~/.config/fish/completions/codeseg.fish";

/// Find communities in graphs by structural entropy.
#[derive(Parser)]
#[command(name = "codeseg", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the communities of a graph file
    #[command(after_help = DETECT_EXAMPLES)]
    Detect(Box<DetectArgs>),
    /// List every scale of a graph's communities, as CSV
    #[command(after_help = SCALES_EXAMPLES)]
    Scales(Box<ScalesArgs>),
    /// Compare communities with a ground truth
    #[command(after_help = SCORE_EXAMPLES)]
    Score(Box<ScoreArgs>),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will run the script
        shell: Shell,
    },
}

#[derive(Args)]
pub struct DetectArgs {
    /// A graph file in any format of --input-format, plain, gzipped or zipped; - for standard input
    pub file: PathBuf,

    /// Write the communities here instead of to standard output. Any output may end in .gz
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,

    /// How to write the communities [default: by OUT's extension, or else lines]
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,

    /// Write CSV with a row for each community: its size, how well it stands apart, and its central members
    #[arg(long, value_name = "TABLE.csv")]
    pub table: Option<PathBuf>,

    /// Add each node's participation and within_degree to CSV, GraphML or GEXF. They tell the connectors
    /// and the hubs
    #[arg(long)]
    pub roles: bool,

    /// In CSV, write names as they are, even those that a spreadsheet could run as formulas
    #[arg(long)]
    pub raw_names: bool,

    /// Write counts, the entropy, the modularity and timings as JSON
    #[arg(long, value_name = "STATS.json")]
    pub stats: Option<PathBuf>,

    /// Write a self-contained web page that shows the communities
    #[arg(long, value_name = "REPORT.html")]
    pub report: Option<PathBuf>,

    /// Threads to use; the result is the same for any number [default: one a core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = thread_count())]
    pub threads: Option<usize>,

    /// Print no summary and no progress, only warnings and errors
    #[arg(short, long)]
    pub quiet: bool,

    #[command(flatten, next_help_heading = "Detection")]
    pub search: SearchArgs,

    #[command(flatten, next_help_heading = "Reading the graph")]
    pub reading: ReadingArgs,
}

#[derive(Args)]
pub struct ScalesArgs {
    /// A graph file in any format of --input-format, plain, gzipped or zipped; - for standard input
    pub file: PathBuf,

    /// Write the table here instead of to standard output
    #[arg(short, long, value_name = "OUT.csv")]
    pub output: Option<PathBuf>,

    /// Threads to use; the result is the same for any number [default: one a core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = thread_count())]
    pub threads: Option<usize>,

    /// Print no summary and no progress, only warnings and errors
    #[arg(short, long)]
    pub quiet: bool,

    #[command(flatten, next_help_heading = "Detection")]
    pub limits: LimitArgs,

    #[command(flatten, next_help_heading = "Reading the graph")]
    pub reading: ReadingArgs,
}

#[derive(Args)]
pub struct ScoreArgs {
    /// The communities to score: one a line, a node and its label on each line, or CSV with the
    /// columns id and community; - for standard input
    pub found: PathBuf,

    /// The ground truth, in any of these forms
    pub truth: PathBuf,

    /// What each line of FOUND holds [default: by content]
    #[arg(long, value_name = "LAYOUT")]
    pub found_layout: Option<Layout>,

    /// What each line of TRUTH holds [default: by content]
    #[arg(long, value_name = "LAYOUT")]
    pub truth_layout: Option<Layout>,

    /// Ignore true communities of fewer nodes
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    #[arg(value_parser = whole_number::<usize>)]
    pub min_truth_size: usize,

    /// Print one JSON object
    #[arg(long)]
    pub json: bool,

    /// Also measure FOUND's entropy, modularity and conductance on this graph
    #[arg(long)]
    pub edges: Option<PathBuf>,

    #[command(flatten, next_help_heading = "Reading EDGES (--encoding holds for all files)")]
    pub reading: ReadingArgs,
}

fn thread_count() -> RangedI64ValueParser<usize> {
    RangedI64ValueParser::new().range(1..=1024)
}

/// Parses an unsigned number, with a better complaint about `-1` than "invalid digit".
fn whole_number<T: TryFrom<u128>>(text: &str) -> Result<T, &'static str> {
    let number: u128 = text.parse().or(Err("expected a whole number that is not negative"))?;
    T::try_from(number).or(Err("the number is too large"))
}
