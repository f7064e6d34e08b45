//! The outputs of `codeseg detect`: where they go, and in what form.

use std::path::Path;

use anyhow::Result;

use crate::args::DetectArgs;
use crate::detect::Run;
use crate::hint;
use crate::output::{Claims, Destination, Written};
use crate::quoting::{FORMULA_GUARD, needs_formula_guard};
use crate::read::name_of;
use crate::report::Report;
use crate::stats::Stats;
use crate::write::{self, Format, Formulas, Sheet, check_extension, is_beyond_xml};

/// Where the results go, checked before any work is done.
pub struct Outputs {
    format: Format,
    formulas: Formulas,
    communities: Destination,
    table: Option<Destination>,
    stats: Option<Destination>,
    report: Option<Destination>,
}

impl Outputs {
    pub fn check(args: &DetectArgs) -> Result<Self> {
        let by_extension = || args.output.as_deref().map_or(Ok(Format::Lines), Format::of_path);
        let format = args.format.map_or_else(by_extension, Ok)?;
        if let Some(path) = &args.table {
            check_extension(path, "--table", |it| it == "csv", "use .csv or .tsv")?;
        }
        if let Some(path) = &args.stats {
            check_extension(path, "--stats", |_| true, "use .json")?;
        }
        if let Some(path) = &args.report {
            check_extension(path, "--report", |_| true, "use .html")?;
        }

        let mut claims = Claims::default();
        claims.protect(&args.file, "the input");
        let limits = &args.search.limits;
        for (path, flag) in limits.files().filter(|&(_, flag)| flag != "--start") {
            claims.protect(path, flag);
        }
        if let Some(examples) = &args.search.like {
            claims.protect(examples, "--like");
        }
        let communities = claims.claim(args.output.as_deref(), "--output")?;
        if communities.as_ref().is_none_or(Destination::is_stdout) {
            claims.protect(Path::new("/dev/stdout"), "the communities on standard output");
        }
        // The communities may replace those that they start from, but nothing else may.
        if let Some(start) = &limits.start {
            claims.protect(start, "--start");
        }
        if let Some(earlier) = &args.search.update {
            claims.protect(earlier, "--update");
        }
        Ok(Self {
            format,
            formulas: if args.raw_names { Formulas::Raw } else { Formulas::Guarded },
            communities: communities.unwrap_or(Destination::STDOUT),
            table: claims.claim(args.table.as_deref(), "--table")?,
            stats: claims.claim(args.stats.as_deref(), "--stats")?,
            report: claims.claim(args.report.as_deref(), "--report")?,
        })
    }

    pub fn need_edges(&self) -> bool {
        self.format.shows_edges() || self.report.is_some()
    }

    pub fn need_scales(&self) -> bool {
        self.report.is_some() || self.table.is_some()
    }

    pub fn have_node_columns(&self) -> bool {
        matches!(self.format, Format::Csv | Format::Graphml | Format::Gexf)
    }

    pub fn have_csv(&self) -> bool {
        self.format == Format::Csv || self.table.is_some()
    }

    /// A note for each way in which an output cannot hold the names or the numbers as they are.
    pub fn notes(&self, run: &Run) -> Vec<String> {
        let find = |applies: bool, is_changed: fn(&str) -> bool| {
            if !applies {
                return None;
            }
            let mut changed = run.graph.names().filter(|it| is_changed(it));
            changed.next().map(|first| (first, 1 + changed.count()))
        };
        let guarded =
            find(self.have_csv() && self.formulas == Formulas::Guarded, needs_formula_guard);
        let replaced = find(matches!(self.format, Format::Graphml | Format::Gexf), is_beyond_xml);
        let loses_numbers = self.format == Format::Lines && run.found.has_gaps();
        let notes = [
            guarded.map(|(name, count)| format!(
                "in CSV, names that a spreadsheet could run get a {FORMULA_GUARD} in front, such \
                 as {name:?} ({count} in all); --raw-names writes them as they are")),
            replaced.map(|(name, count)| format!(
                "XML cannot hold control characters, so they were written as their pictures, as \
                 in {name:?} ({count} in all); CSV and JSON keep them")),
            loses_numbers.then(|| "lines have no numbers, and the kept ones have gaps; write CSV to keep them".to_owned()),
        ];
        notes.into_iter().flatten().collect()
    }

    /// Writes every output in full before any of them replaces a file.
    pub fn write(self, args: &DetectArgs, run: &Run, stats: &Stats) -> Result<()> {
        let Run { graph, found, .. } = run;
        let shows_roles = args.roles && self.have_node_columns();
        let roles = if shows_roles { write::roles(graph, found) } else { Vec::new() };
        let mut written = vec![self.communities.write(|out| match self.format {
            Format::Lines => write::lines(out, graph, found),
            Format::Csv => {
                write::memberships(Sheet::new(out, b',', self.formulas), graph, found, &roles)
            }
            Format::Json => write::json(out, graph, found),
            Format::Dot => write::dot(out, run.edges(), found),
            Format::Graphml => write::graphml(out, run.edges(), found, &roles),
            Format::Gexf => write::gexf(out, run.edges(), found, &roles),
        })?];
        if let Some((destination, path)) = self.table.zip(args.table.as_deref()) {
            let delimiter = write::delimiter_for(path);
            written.push(destination.write(|out| {
                write::communities(Sheet::new(out, delimiter, self.formulas), graph, found)
            })?);
        }
        if let Some(destination) = self.stats {
            written.push(destination.write(|out| stats.write_json(out))?);
        }
        if let Some(destination) = self.report {
            let title = name_of(args.file.file_name().map_or(&args.file, AsRef::as_ref));
            let edges = run.edges();
            let notes = &stats.notes;
            let hint = run.looks_directed.then_some(hint::DIRECTED);
            let report = Report { title: &title, graph, edges, found, notes, hint };
            written.push(destination.write(|out| report.write(out))?);
        }
        Written::commit_all(written)
    }
}
