//! The `codeseg` program: find communities in a graph file, and score them.

mod args;
mod console;
mod detect;
mod draft;
mod found;
mod graph;
mod guidance;
mod headings;
mod hint;
mod interrupts;
mod memory;
mod output;
mod palette;
mod progress;
mod quoting;
mod read;
mod report;
mod results;
mod scales;
mod score;
mod stats;
mod update;
mod write;

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use args::{Cli, Command};
use output::Destination;

fn main() -> ExitCode {
    memory::exit_instead_of_aborting();
    let outcome = match Cli::parse().command {
        Command::Detect(args) => detect::run(&args),
        Command::Scales(args) => scales::run(&args),
        Command::Score(args) => score::run(&args),
        Command::Completions { shell } => print_completions(shell),
    };
    match outcome.map_err(anyhow::Error::downcast::<clap::Error>) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Ok(usage)) => usage.exit(),
        Err(Err(error)) => {
            console::error(&error);
            ExitCode::FAILURE
        }
    }
}

fn print_completions(shell: Shell) -> Result<()> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "codeseg", &mut script);
    Destination::STDOUT.write(|out| out.write_all(&script))?.commit()
}
