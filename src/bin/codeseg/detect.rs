//! `codeseg detect`: read, detect, write.

use std::io::{IsTerminal, stdin};
use std::ops::ControlFlow;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::error::ErrorKind;
use codeseg::Options;
use codeseg::io::GraphFile;

use crate::args::DetectArgs;
use crate::found::{Found, with_nearest_count};
use crate::graph::{self, Graph};
use crate::guidance::{self, Guidance};
use crate::progress::Bar;
use crate::read::is_standard_stream;
use crate::results::Outputs;
use crate::stats::{Seconds, Stats};
use crate::{console, hint};

pub fn run(args: &DetectArgs) -> Result<()> {
    let options = args.search.options()?;
    if args.search.paper && args.reading.options().repels_negative() {
        let message =
            "--paper cannot take negative weights; leave it out, or pass --negative drop\n";
        return Err(clap::Error::raw(ErrorKind::ArgumentConflict, message).into());
    }
    let outputs = Outputs::check(args)?;
    args.search.warnings(outputs.need_scales()).for_each(console::warn);
    if args.raw_names && !outputs.have_csv() {
        console::warn("--raw-names has no effect without CSV or --table");
    }
    let guidance = Guidance::read(args)?;

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.threads.unwrap_or(0))
        .build()
        .context("cannot start the threads; try fewer with --threads")?;
    let mut run = pool.install(|| Run::perform(args, &options, &guidance, &outputs))?;
    let notes = outputs.notes(&run);
    run.graph.source.notes.extend(notes);

    let stats = Stats::new(&run.graph, &run.found, run.seconds);
    outputs.write(args, &run, &stats)?;
    if args.quiet {
        // What had to be assumed or changed is never passed over in silence.
        stats.notes.iter().for_each(console::warn);
    } else {
        console::say(stats);
        let auto = args.search.leaves_scale_open().then_some(hint::AUTO);
        if let Some(hint) = run.looks_directed.then_some(hint::DIRECTED).or(auto) {
            console::say(format_args!("hint:  {hint}"));
        }
    }
    Ok(())
}

/// Everything that a finished detection leaves for the writers.
pub struct Run {
    pub graph: Graph,
    /// The file's own edges, which are large: kept only if an output shows them.
    edges: Option<GraphFile>,
    /// Whether the edges, which were read as undirected, seem not to be.
    pub looks_directed: bool,
    pub found: Found,
    seconds: Seconds,
}

impl Run {
    fn perform(
        args: &DetectArgs,
        options: &Options,
        guidance: &Guidance,
        outputs: &Outputs,
    ) -> Result<Self> {
        let typing = is_standard_stream(&args.file) && stdin().is_terminal();
        let bar = if args.quiet || typing { Bar::hidden() } else { Bar::on_terminal() };

        bar.step("reading");
        let started = Instant::now();
        let reading = args.reading.options();
        let file = graph::read_file(&args.file, &reading)?;
        let is_open = !file.is_directed() && reading.get_directed().is_none();
        let shows_hints = !args.quiet || args.report.is_some();
        let looks_directed = is_open && shows_hints && hint::looks_directed(&file);
        let edges = outputs.need_edges().then(|| file.clone());
        let read = Instant::now();

        bar.step("building the network");
        let mut graph = guidance.sized(Graph::build(file)?)?;
        let built = Instant::now();

        bar.step("detecting");
        let (start, pins) = (guidance.start(&graph)?, guidance.pins(&mut graph)?);
        let pinned =
            |options: &Options| graph.network.detection(options).pins(pins.iter().copied());
        let found = with_nearest_count(options, |options| {
            let mut detection = pinned(options);
            if let Some(start) = &start {
                detection = detection.start(start.iter().copied());
            }
            if bar.is_visible() {
                detection = detection.on_progress(|progress| {
                    bar.show(progress);
                    ControlFlow::Continue(())
                });
            }
            Found::detect(detection, options, args.search.level(), outputs.need_scales())
        });
        let mut found = found.map_err(|error| guidance::explained(error, &graph))?;
        if args.search.overlap {
            bar.step("adding overlap");
            found.add_overlap(pinned(options))?;
        }
        if let Some(start) = start.filter(|_| args.search.keep_numbers) {
            guidance.keep_numbers(&mut graph, &start, &mut found);
        }

        let seconds = Seconds {
            read: (read - started).as_secs_f64(),
            build: (built - read).as_secs_f64(),
            detect: built.elapsed().as_secs_f64(),
        };
        Ok(Self { graph, edges, looks_directed, found, seconds })
    }

    pub fn edges(&self) -> &GraphFile {
        self.edges.as_ref().expect("the edges are kept for the outputs that show them")
    }
}
