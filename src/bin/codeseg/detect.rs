//! `codeseg detect`: read, detect, write.

use std::io::{IsTerminal, stdin};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::error::ErrorKind;
use codeseg::Options;
use codeseg::io::GraphFile;
use codeseg::petgraph::graph::NodeIndex;

use crate::args::DetectArgs;
use crate::console;
use crate::found::{Found, with_nearest_count};
use crate::graph::{self, Graph};
use crate::hint;
use crate::output::{Claims, Destination, Written};
use crate::progress::Bar;
use crate::read::{self, Communities, is_standard_stream, name_of};
use crate::report::Report;
use crate::stats::{Seconds, Stats};
use crate::write::{self, Format};

pub fn run(args: &DetectArgs) -> Result<()> {
    let options = args.search.options()?;
    if args.search.paper && args.reading.options().repels_negative() {
        let message =
            "--paper cannot take negative weights; leave it out, or pass --negative drop\n";
        return Err(clap::Error::raw(ErrorKind::ArgumentConflict, message).into());
    }
    args.search.warnings().for_each(console::warn);
    let outputs = Outputs::check(args)?;
    let start_path = args.search.start.as_deref();
    read::ensure_one_standard_input([Some(&*args.file), start_path])?;
    let layout = (args.search.start_layout, "--start-layout");
    let start = start_path.map(|path| Communities::read(path, layout, &args.reading.options()));
    let start = start.transpose()?;

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.threads.unwrap_or(0))
        .build()
        .context("cannot start the threads; try fewer with --threads")?;
    let run = pool.install(|| Run::perform(args, &options, start, outputs.need_edges()))?;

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
struct Run {
    graph: Graph,
    /// The file's own edges, which are large: kept only if an output shows them.
    edges: Option<GraphFile>,
    /// Whether the edges, which were read as undirected, seem not to be.
    looks_directed: bool,
    found: Found,
    seconds: Seconds,
}

impl Run {
    fn perform(
        args: &DetectArgs,
        options: &Options,
        start: Option<Communities>,
        keep_edges: bool,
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
        let edges = keep_edges.then(|| file.clone());
        let read = Instant::now();

        bar.step("building the network");
        let mut graph = Graph::build(file)?;
        graph.source.notes.extend(start.iter().flat_map(|start| start.notes.clone()));
        let built = Instant::now();

        bar.step("detecting");
        let start = start.map(|start| start_labels(&graph, &start)).transpose()?;
        let mut found = with_nearest_count(options, |options| {
            let mut detection = graph.network.detection(options);
            if let Some(start) = &start {
                detection = detection.start(start.iter().copied());
            }
            if bar.is_visible() {
                detection = detection.on_progress(|progress| {
                    bar.show(progress);
                    ControlFlow::Continue(())
                });
            }
            Found::detect(detection, options, args.search.level(), args.report.is_some())
        })?;
        if args.search.overlap {
            bar.step("adding overlap");
            found.add_overlap(&graph.network, options)?;
        }

        let seconds = Seconds {
            read: (read - started).as_secs_f64(),
            build: (built - read).as_secs_f64(),
            detect: built.elapsed().as_secs_f64(),
        };
        Ok(Self { graph, edges, looks_directed, found, seconds })
    }

    fn edges(&self) -> &GraphFile {
        self.edges.as_ref().expect("the edges are kept for the outputs that show them")
    }
}

fn start_labels(graph: &Graph, start: &Communities) -> Result<Vec<(NodeIndex, usize)>> {
    let labels = graph.labelling(start).labels;
    ensure!(
        !labels.is_empty(),
        "{} names none of the graph's nodes; {}",
        start.file_name(),
        read::EXPECTED,
    );
    Ok(labels)
}

/// Where the results go, checked before any work is done.
struct Outputs {
    format: Format,
    communities: Destination,
    stats: Option<Destination>,
    report: Option<Destination>,
}

impl Outputs {
    fn check(args: &DetectArgs) -> Result<Self> {
        let mut claims = Claims::default();
        claims.protect(&args.file, "the input");
        let communities = claims.claim(args.output.as_deref(), "--output")?;
        if communities.as_ref().is_none_or(|it| matches!(it, Destination::Stdout)) {
            claims.protect(Path::new("/dev/stdout"), "the communities on standard output");
        }
        // The communities may replace those that they start from, but nothing else may.
        if let Some(start) = &args.search.start {
            claims.protect(start, "--start");
        }
        let by_extension = || args.output.as_deref().and_then(Format::of_path);
        Ok(Self {
            format: args.format.or_else(by_extension).unwrap_or(Format::Lines),
            communities: communities.unwrap_or(Destination::Stdout),
            stats: claims.claim(args.stats.as_deref(), "--stats")?,
            report: claims.claim(args.report.as_deref(), "--report")?,
        })
    }

    fn need_edges(&self) -> bool {
        self.format == Format::Dot || self.report.is_some()
    }

    /// Writes every output in full before any of them replaces a file.
    fn write(self, args: &DetectArgs, run: &Run, stats: &Stats) -> Result<()> {
        let Run { graph, found, .. } = run;
        let mut written = vec![self.communities.write(|out| match self.format {
            Format::Lines => write::lines(out, graph, found),
            Format::Csv => write::csv(out, graph, found),
            Format::Json => write::json(out, graph, found),
            Format::Dot => write::dot(out, run.edges(), found),
        })?];
        if let Some(destination) = self.stats {
            written.push(destination.write(|out| stats.write_json(out))?);
        }
        if let Some(destination) = self.report {
            let title = name_of(args.file.file_name().map_or(&args.file, AsRef::as_ref));
            let (edges, notes) = (run.edges(), &stats.notes);
            let hint = run.looks_directed.then_some(hint::DIRECTED);
            let report = Report { title: &title, graph, edges, found, notes, hint };
            written.push(destination.write(|out| report.write(out))?);
        }
        Written::commit_all(written)
    }
}
