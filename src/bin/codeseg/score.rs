//! `codeseg score`: compare communities with a ground truth.

use std::collections::HashSet;
use std::io::{self, Write};

use anyhow::{Result, ensure};
use codeseg::metrics;
use serde::Serializer;

use crate::args::ScoreArgs;
use crate::console::{self, counted};
use crate::graph::{self, Graph};
use crate::output::Destination;
use crate::read::{self, Communities};

type Scores = Vec<(&'static str, f64)>;

pub fn run(args: &ScoreArgs) -> Result<()> {
    read::ensure_one_standard_input([
        Some(&*args.found),
        Some(&args.truth),
        args.edges.as_deref(),
    ])?;
    let reading = args.reading.options();
    let found = Communities::read(&args.found, (args.found_layout, "--found-layout"), &reading)?;
    let truth = Communities::read(&args.truth, (args.truth_layout, "--truth-layout"), &reading)?;
    for note in found.notes.iter().chain(&truth.notes) {
        console::note(note);
    }
    let mut scores = against_truth(&found, &truth, args.min_truth_size)?;

    if let Some(edges) = &args.edges {
        let graph = Graph::build(graph::read_file(edges, &reading)?)?;
        for note in &graph.source.notes {
            console::note(note);
        }
        scores.extend(on_graph(&found, &graph)?);
    } else if args.reading.concerns_a_graph() {
        console::warn("the flags for reading a graph have no effect without --edges");
    }

    let print = if args.json { print_json } else { print_table };
    Destination::STDOUT.write(|out| print(out, &scores))?.commit()
}

fn against_truth(found: &Communities, truth: &Communities, min_size: usize) -> Result<Scores> {
    let found_file = found.file_name();
    let truth_file = truth.file_name();
    let found = found.sets();
    let mut truth = truth.sets();
    for (sets, file) in [(&found, found_file), (&truth, truth_file)] {
        ensure!(!sets.is_empty(), "{file} holds no communities");
    }
    truth.retain(|set| set.len() >= min_size);
    ensure!(
        !truth.is_empty(),
        "{truth_file} has no community of {min_size} nodes or more; lower --min-truth-size"
    );

    let mut missing: HashSet<_> = truth.iter().flatten().collect();
    let truth_nodes = missing.len();
    for name in found.iter().flatten() {
        missing.remove(name);
    }
    ensure!(
        missing.len() < truth_nodes,
        "{found_file} and {truth_file} have no node in common; {}",
        read::EXPECTED
    );
    if let Some(example) = missing.iter().min() {
        let nodes = counted(missing.len(), "node");
        console::warn(format_args!(
            "{found_file} lacks {nodes} of {truth_file}, such as {example:?}"
        ));
    }

    let agreement = metrics::compare(&found, &truth);
    let mut scores = vec![
        ("f1", agreement.f1()),
        ("f1p", agreement.f1p()),
        ("onmi", agreement.onmi()),
        ("onmi_paper", agreement.onmi_paper()),
    ];
    scores.extend(agreement.nmi().map(|nmi| ("nmi", nmi)));
    scores.extend(agreement.ari().map(|ari| ("ari", ari)));
    Ok(scores)
}

fn on_graph(found: &Communities, graph: &Graph) -> Result<Scores> {
    let file = found.file_name();
    let labelling = graph.labelling(found);
    ensure!(
        !labelling.labels.is_empty(),
        "{file} names none of the nodes of --edges; give the graph that it was found in"
    );
    if labelling.overlapping.is_some() {
        console::warn(format_args!(
            "{file} has overlapping communities, which have no entropy, modularity or conductance"
        ));
        return Ok(Scores::new());
    }
    if labelling.strangers > 0 {
        let nodes = counted(labelling.strangers, "node");
        console::warn(format_args!("the graph lacks {nodes} of {file}"));
    }
    let unlabelled = graph.network.node_count() - labelling.labels.len();
    if unlabelled > 0 {
        let nodes = counted(unlabelled, "node");
        console::warn(format_args!(
            "{file} lacks {nodes} of the graph; each counts as a community"
        ));
    }

    let partition = graph.network.partition_from(labelling.labels);
    let conductance: f64 = partition.iter().map(|community| community.conductance()).sum();
    Ok(vec![
        ("entropy_bits", partition.entropy()),
        ("modularity", metrics::modularity(&graph.network, &partition)),
        ("conductance", conductance / partition.len() as f64),
    ])
}

fn print_json(out: &mut dyn Write, scores: &Scores) -> io::Result<()> {
    serde_json::Serializer::new(&mut *out).collect_map(scores.iter().copied())?;
    writeln!(out)
}

fn print_table(out: &mut dyn Write, scores: &Scores) -> io::Result<()> {
    for (key, value) in scores {
        writeln!(out, "{key:<13} {value:.6}")?;
    }
    Ok(())
}
