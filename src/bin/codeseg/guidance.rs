//! The files that guide a detection: a start, pins, and the sizes of the nodes.

use anyhow::{Result, anyhow, bail, ensure};
use codeseg::Error;
use codeseg::petgraph::graph::NodeIndex;

use crate::args::DetectArgs;
use crate::console::counted;
use crate::found::Found;
use crate::graph::{Graph, Labelling};
use crate::read::{self, Communities, Sizes};

/// These files are read before the graph, so that a fault in one of them shows at once.
pub struct Guidance {
    start: Option<Communities>,
    pins: Option<Communities>,
    sizes: Option<Sizes>,
}

/// Nodes, each with the number of its group in a file.
pub type Labels = Vec<(NodeIndex, usize)>;

impl Guidance {
    pub fn read(args: &DetectArgs) -> Result<Self> {
        let (search, reading) = (&args.search, args.reading.options());
        let [start, pins, sizes] =
            [&search.start, &search.pins, &search.sizes].map(Option::as_deref);
        read::ensure_one_standard_input([Some(&*args.file), start, pins, sizes])?;
        let communities = |path, layout| Communities::read(path, layout, &reading);
        Ok(Self {
            start: start
                .map(|it| communities(it, (search.start_layout, "--start-layout")))
                .transpose()?,
            pins: pins
                .map(|it| communities(it, (search.pins_layout, "--pins-layout")))
                .transpose()?,
            sizes: sizes.map(|path| Sizes::read(path, &reading)).transpose()?,
        })
    }

    /// `graph` with its sizes, and with the notes on all the files.
    pub fn sized(&self, mut graph: Graph) -> Result<Graph> {
        let files = self.start.iter().chain(&self.pins);
        graph.source.notes.extend(files.flat_map(|file| file.notes.clone()));
        let Some(sizes) = &self.sizes else { return Ok(graph) };
        let known: Vec<_> = graph.names().map(|name| sizes.of(name)).collect();
        let (file, missing) = (sizes.file_name(), known.iter().filter(|it| it.is_none()).count());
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

    pub fn start(&self, graph: &Graph) -> Result<Option<Labels>> {
        self.start.as_ref().map(|start| Ok(labelling(graph, start)?.labels)).transpose()
    }

    pub fn pins(&self, graph: &mut Graph) -> Result<Labels> {
        let Some(pins) = &self.pins else { return Ok(Labels::new()) };
        let (file, Labelling { labels, strangers, overlapping }) =
            (pins.file_name(), labelling(graph, pins)?);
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
            graph.source.notes.push(format!("{file}: each line was read as two nodes to keep together; --pins-layout labels reads a node and its label"));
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

fn labelling(graph: &Graph, file: &Communities) -> Result<Labelling> {
    let (labelling, name) = (graph.labelling(file), file.file_name());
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
                "the node {name:?} has the size {size}, which is above --max-size {max_size}; raise that, or split the node"
            )
        }
        Some(Error::PinsExceedMaxSize { .. }) => {
            anyhow!(error.to_string().replace("max_size", "--max-size"))
        }
        _ => error,
    }
}
