//! `codeseg scales`: every scale of a graph, as CSV.

use std::io::{self, Write};

use anyhow::Result;
use codeseg::{Options, Scale, Task, for_report};

use crate::args::ScalesArgs;
use crate::detect::thread_pool;
use crate::graph::{self, Graph};
use crate::guidance::{self, Guidance};
use crate::output::{Claims, Destination};
use crate::progress::Bar;
use crate::write::{self, Formulas, Sheet, check_extension};
use crate::{console, hint};

const HEADINGS: [&str; 6] =
    ["communities", "typical_size", "largest_share", "modularity", "persistence", "auto"];

pub fn run(args: &ScalesArgs) -> Result<()> {
    let options = args.limits.apply_to(Options::auto())?;
    let mut claims = Claims::default();
    claims.protect(&args.file, "the input");
    for (path, flag) in args.limits.files() {
        claims.protect(path, flag);
    }
    let mut delimiter = b',';
    if let Some(path) = &args.output {
        check_extension(path, "--output", |it| it == "csv", "use .csv or .tsv")?;
        delimiter = write::delimiter_for(path);
    }
    let destination = claims.claim(args.output.as_deref(), "--output")?;
    let guidance = Guidance::read(&args.file, &args.limits, None, None, &args.reading.options())?;

    let (graph, scales) = thread_pool(args.threads)?.install(|| find(args, &options, &guidance))?;
    let destination = destination.unwrap_or(Destination::STDOUT);
    destination
        .write(|out| write_rows(Sheet::new(out, delimiter, Formulas::Raw), &scales))?
        .commit()?;

    if args.quiet {
        // What had to be assumed or changed is never passed over in silence.
        for note in &graph.source.notes {
            console::warn(note);
        }
        return Ok(());
    }
    console::say(format_args!("read:  {}", graph.source.summary));
    for note in &graph.source.notes {
        console::say(format_args!("note:  {note}"));
    }
    console::say(format_args!("hint:  {}", hint::SCALES));
    Ok(())
}

fn find(args: &ScalesArgs, options: &Options, guidance: &Guidance) -> Result<(Graph, Vec<Scale>)> {
    let bar = Bar::for_reading(&args.file, args.quiet);
    bar.step("reading");
    let file = graph::read_file(&args.file, &args.reading.options())?;
    bar.step("building the network");
    let mut graph = guidance.sized(Graph::build(file)?)?;
    bar.step("detecting");
    let guides = guidance.on(&mut graph)?;
    let detection = guides.detection(&graph.network, options);
    for ignored in for_report::without_effect(&detection, &[Task::Scales]) {
        if let Some(warning) = args.limits.warning(ignored) {
            bar.warn(&warning);
        }
    }
    let scales = bar.watch(detection).scales();
    let scales = scales.map_err(|error| guidance::explained(error.into(), &graph))?;
    Ok((graph, scales.list()))
}

fn write_rows(mut sheet: Sheet<impl Write>, scales: &[Scale]) -> io::Result<()> {
    sheet.cells(HEADINGS)?;
    sheet.end_row()?;
    for scale in scales {
        sheet.cells([scale.communities])?;
        sheet.cells([format_args!("{:.2}", scale.typical_size)])?;
        for figure in [scale.largest_share, scale.modularity, scale.persistence] {
            // Rounding errors can leave a modularity of 0 just below 0, which is not worth a sign.
            let figure = if figure.abs() < 0.00005 { 0.0 } else { figure };
            sheet.cells([format_args!("{figure:.4}")])?;
        }
        sheet.cells([scale.is_auto])?;
        sheet.end_row()?;
    }
    sheet.finish()
}
