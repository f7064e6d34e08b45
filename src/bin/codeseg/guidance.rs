//! The files that guide a detection: a start, pins, examples, an earlier hierarchy, and the sizes of the nodes.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, anyhow, bail, ensure};
use codeseg::io::ReadOptions;
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Detection, Error, Network, Options};

use crate::args::LimitArgs;
use crate::console::counted;
use crate::found::Found;
use crate::graph::{Graph, Labelling};
use crate::read::{self, Communities, Layout, Levels, Sizes};

/// These files are read before the graph, so that a fault in one of them shows at once.
pub struct Guidance {
    start: Option<Communities>,
    pins: Option<Communities>,
    examples: Option<Communities>,
    /// The hierarchy to update.
    pub earlier: Option<Levels>,
    sizes: Option<Sizes>,
}

/// Nodes, each with the number of its group in a file.
pub type Labels = Vec<(NodeIndex, usize)>;

/// The [`Guidance`] as it falls on a graph's nodes.
pub struct Guides {
    pub start: Option<Labels>,
    pins: Labels,
    /// Each example's members. No example is empty.
    pub examples: Option<Vec<Vec<NodeIndex>>>,
}

impl Guides {
    /// A run on `network` with the start and the pins.
    pub fn detection<'a>(
        &self,
        network: &'a Network<NodeIndex>,
        options: &Options,
    ) -> Detection<'a, NodeIndex> {
        let detection = network.detection(options).pins(self.pins.iter().copied());
        match &self.start {
            Some(start) => detection.start(start.iter().copied()),
            None => detection,
        }
    }
}

impl Guidance {
    /// `input` is the graph's file, `like` the file of examples with its layout, and `update` that of an
    /// earlier hierarchy.
    pub fn read(
        input: &Path,
        limits: &LimitArgs,
        like: Option<(&Path, Option<Layout>)>,
        update: Option<&Path>,
        reading: &ReadOptions,
    ) -> Result<Self> {
        let like_path = like.map(|(path, _)| path);
        let paths = limits.files().map(|(path, _)| Some(path));
        read::ensure_one_standard_input(paths.chain([Some(input), like_path, update]))?;
        let communities = |path: Option<&Path>, layout, flag| {
            path.map(|path| Communities::read(path, (layout, flag), reading)).transpose()
        };
        Ok(Self {
            start: communities(limits.start.as_deref(), limits.start_layout, "--start-layout")?,
            pins: communities(limits.pins.as_deref(), limits.pins_layout, "--pins-layout")?,
            examples: communities(like_path, like.and_then(|(_, layout)| layout), "--like-layout")?,
            earlier: update.map(|path| Levels::read(path, reading)).transpose()?,
            sizes: limits.sizes.as_deref().map(|path| Sizes::read(path, reading)).transpose()?,
        })
    }

    /// `graph` with its sizes, and with the notes on all the files.
    pub fn sized(&self, mut graph: Graph) -> Result<Graph> {
        let files = self.start.iter().chain(&self.pins).chain(&self.examples);
        graph.source.notes.extend(files.flat_map(|file| file.notes.clone()));
        graph.source.notes.extend(self.earlier.iter().flat_map(|file| file.notes.clone()));
        let Some(sizes) = &self.sizes else { return Ok(graph) };
        let known: Vec<_> = graph.names().map(|name| sizes.of(name)).collect();
        let file = sizes.file_name();
        let missing = known.iter().filter(|it| it.is_none()).count();
        ensure!(
            missing < known.len() || known.is_empty(),
            "{file} names none of the graph's nodes; give a node and its size on each line"
        );
        graph.source.notes.extend_from_slice(&sizes.notes);
        if missing > 0 {
            let nodes = counted(missing, "node");
            graph
                .source
                .notes
                .push(format!("{file}: the size 1 was assumed for {nodes} that it lacks"));
        }
        graph.network = graph.network.with_sizes(|node| known[node.index()].unwrap_or(1));
        Ok(graph)
    }

    /// Finds the files' names in `graph`, and adds the notes on them to it.
    pub fn on(&self, graph: &mut Graph) -> Result<Guides> {
        let start = self.start.as_ref().map(|start| labelling(graph, start)).transpose()?;
        Ok(Guides {
            start: start.map(|start| start.labels),
            pins: self.pins(graph)?,
            examples: self.examples.as_ref().map(|file| examples(graph, file)).transpose()?,
        })
    }

    fn pins(&self, graph: &mut Graph) -> Result<Labels> {
        let Some(pins) = &self.pins else { return Ok(Labels::new()) };
        let file = pins.file_name();
        let Labelling { labels, strangers, overlapping } = labelling(graph, pins)?;
        if let Some(name) = overlapping {
            bail!("{file} pins {name:?} to two groups; pin it to one");
        }
        if strangers > 0 {
            let names = counted(strangers, "name");
            graph
                .source
                .notes
                .push(format!("{file}: pins were ignored for {names} that the graph lacks"));
        }
        if pins.could_be_labels {
            graph.source.notes.push(format!(
                "{file}: each line was read as two nodes to keep together; --pins-layout labels \
                 reads a node and its label"
            ));
        }
        Ok(labels)
    }

    /// Gives each community the number of the one in the start that it mostly is.
    pub fn keep_numbers(&self, graph: &mut Graph, start: &Labels, found: &mut Found) {
        let Some(file) = &self.start else { return };
        let numbers = file.numbers().unwrap_or_else(|| {
            let note =
                "its labels are not whole numbers, so they were numbered from 0 as they appear";
            graph.source.notes.push(format!("{}: {note}", file.file_name()));
            file.numbers_from_zero()
        });
        // New numbers start above the highest earlier one. A node that no graph has carries that number
        // in, so that it is not given out again even if all of its members have left the graph.
        let gone = numbers.iter().max().map(|&highest| (NodeIndex::end(), highest));
        found
            .inherit(start.iter().map(|&(node, community)| (node, numbers[community])).chain(gone));
    }
}

/// The members of each example that the graph has. Unlike pins, examples may share nodes.
fn examples(graph: &mut Graph, file: &Communities) -> Result<Vec<Vec<NodeIndex>>> {
    let Labelling { labels, strangers, .. } = labelling(graph, file)?;
    let nodes: HashMap<&str, NodeIndex> =
        labels.iter().map(|&(node, _)| (graph.name(node), node)).collect();
    let mut examples = Vec::new();
    for names in file.sets() {
        let members: Vec<NodeIndex> =
            names.iter().filter_map(|name| nodes.get(name).copied()).collect();
        if !members.is_empty() {
            examples.push(members);
        }
    }
    let name = file.file_name();
    if strangers > 0 {
        let names = counted(strangers, "name");
        graph.source.notes.push(format!("{name}: {names} that the graph lacks played no part"));
    }
    if file.could_be_labels {
        let doubt = "each line was read as an example of two nodes";
        let advice = "--like-layout labels reads a node and its label";
        graph.source.notes.push(format!("{name}: {doubt}; {advice}"));
    }
    if examples.iter().all(|members| members.len() == 1) {
        let doubt = "each example is a single node, which asks for the finest scale";
        let advice = "put the members of one community on one line";
        graph.source.notes.push(format!("{name}: {doubt}; {advice}"));
    }
    Ok(examples)
}

fn labelling(graph: &Graph, file: &Communities) -> Result<Labelling> {
    let labelling = graph.labelling(file);
    let name = file.file_name();
    ensure!(
        !labelling.labels.is_empty(),
        "{name} names none of the graph's nodes; {}",
        read::EXPECTED
    );
    Ok(labelling)
}

/// `error` in the words of the command line, where nodes have names and options are flags.
pub fn explained(error: anyhow::Error, graph: &Graph) -> anyhow::Error {
    match error.downcast_ref() {
        Some(&Error::NodeExceedsMaxSize { position, size, max_size, .. }) => {
            let name = graph.name(NodeIndex::new(position));
            anyhow!(
                "the node {name:?} has the size {size}, which is above --max-size {max_size}; \
                 raise that, or split the node"
            )
        }
        Some(Error::PinsExceedMaxSize { .. }) => {
            anyhow!(error.to_string().replace("max_size", "--max-size"))
        }
        _ => error,
    }
}
