//! `codeseg detect`: read, detect, write.

use std::time::Instant;

use anyhow::{Context, Result};
use clap::error::ErrorKind;
use codeseg::io::GraphFile;
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Detection, Options, Task, for_report};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::args::DetectArgs;
use crate::found::{Choice, Found, with_nearest_count};
use crate::graph::{self, Graph};
use crate::guidance::{self, Guidance, Guides};
use crate::progress::Bar;
use crate::results::Outputs;
use crate::stats::{Seconds, Stats};
use crate::update::update;
use crate::{console, hint};

pub fn run(args: &DetectArgs) -> Result<()> {
    let options = args.search.options()?;
    if args.search.paper && args.reading.options().repels_negative() {
        let message =
            "--paper cannot take negative weights; leave it out, or pass --negative drop\n";
        return Err(clap::Error::raw(ErrorKind::ArgumentConflict, message).into());
    }
    let outputs = Outputs::check(args)?;
    if args.raw_names && !outputs.have_csv() {
        console::warn("--raw-names has no effect without CSV or --table");
    }
    if args.roles && !outputs.have_node_columns() {
        console::warn("--roles has no effect unless the output is CSV, GraphML or GEXF");
    }
    let like = args.search.like.as_deref().map(|path| (path, args.search.like_layout));
    let earlier = args.search.update.as_deref();
    let guidance =
        Guidance::read(&args.file, &args.search.limits, like, earlier, &args.reading.options())?;

    let pool = thread_pool(args.threads)?;
    let mut run = pool.install(|| Run::perform(args, &options, &guidance, &outputs))?;
    let notes = outputs.notes(&run);
    run.graph.source.notes.extend(notes);

    let stats = Stats::new(&run.graph, &run.found, run.seconds);
    outputs.write(args, &run, &stats)?;
    if args.quiet {
        // What had to be assumed or changed is never passed over in silence.
        for note in &stats.notes {
            console::warn(note);
        }
    } else {
        console::say(stats);
        let auto = args.search.leaves_scale_open().then_some(hint::AUTO);
        if let Some(hint) = run.looks_directed.then_some(hint::DIRECTED).or(auto) {
            console::say(format_args!("hint:  {hint}"));
        }
    }
    Ok(())
}

/// A pool of so many `threads`, or of one for each core.
pub fn thread_pool(threads: Option<usize>) -> Result<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    pool.context("cannot start the threads; try fewer with --threads")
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
        let bar = Bar::for_reading(&args.file, args.quiet);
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
        let guides = guidance.on(&mut graph)?;
        warn_of_ignored_flags(args, &guides.detection(&graph.network, options), outputs, &bar);
        let found = match guidance.earlier.as_ref().zip(args.search.level()) {
            Some((earlier, level)) => {
                update(bar.watch(guides.detection(&graph.network, options)), earlier, &graph, level)
            }
            None => find(args, options, &graph, &guides, outputs.need_scales(), &bar),
        };
        let mut found = found.map_err(|error| guidance::explained(error, &graph))?;
        if args.search.overlap {
            bar.step("adding overlap");
            found.add_overlap(guides.detection(&graph.network, options))?;
        }
        if let Some(start) = guides.start.filter(|_| args.search.keep_numbers) {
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

fn warn_of_ignored_flags(
    args: &DetectArgs,
    detection: &Detection<'_, NodeIndex>,
    outputs: &Outputs,
    bar: &Bar,
) {
    let mut tasks = Vec::new();
    if args.search.overlap {
        tasks.push(Task::Cover);
    }
    if args.search.update.is_some() {
        tasks.push(Task::Update);
    } else if args.search.level().is_some() || outputs.need_scales() {
        tasks.push(Task::Hierarchy);
    } else {
        tasks.push(Task::Partition);
    }
    for ignored in for_report::without_effect(detection, &tasks) {
        if let Some(warning) = args.search.warning(ignored) {
            bar.warn(&warning);
        }
    }
}

/// Finds the communities, without their overlap. `keep_levels` is as for [`Found::detect`].
fn find(
    args: &DetectArgs,
    options: &Options,
    graph: &Graph,
    guides: &Guides,
    keep_levels: bool,
    bar: &Bar,
) -> Result<Found> {
    let level = args.search.level();
    let detection = |options: &Options| bar.watch(guides.detection(&graph.network, options));
    if let Some(examples) = &guides.examples {
        let scales = detection(options).scales()?;
        let mut found = Found::detect(bar.watch(scales.like(examples)?), level, keep_levels)?;
        found.compare_with(examples);
        return Ok(found);
    }
    if args.report.is_some() && Choice::of(options, None) == Choice::Auto {
        let scales = detection(options).scales()?;
        let mut found = Found::detect(bar.watch(scales.auto()), level, keep_levels)?;
        found.ladder = for_report::ladder_of(&scales);
        return Ok(found);
    }
    with_nearest_count(options, |options| Found::detect(detection(options), level, keep_levels))
}
