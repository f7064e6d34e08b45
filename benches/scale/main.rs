//! Measurements too long for criterion. Run with `cargo bench --features io --bench scale -- TASK`.

mod hubs;
mod live;
mod sizes;
#[path = "../support/mod.rs"]
mod support;
mod update;
#[path = "../support/window.rs"]
mod window;

use std::time::Instant;

use codeseg::io::{GraphFile, ReadOptions};
use codeseg::petgraph::graph::UnGraph;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Graph = UnGraph<(), f64>;

const USAGE: &str = "tasks:
  shapes FILE         a star, a path, a grid and a clique, beside the graph in FILE
  hubs                how the time grows with ten times the nodes round a hub, in every mode
  snapshot FILE       from a petgraph graph to a network, and on to a partition
  scales FILE         a hierarchy, the scales and a further partition from them, beside auto
  load FILE           reading and building, beside the paper's detection
  small               10,000 graphs of 10 to 100 nodes, one call each
  cancel FILE         the longest wait for a cancelled run
  live FILE CHANGES   100 batches of so many changes, beside detecting afresh
  window FILE directed|undirected WIDTH STEP [TRUTH]
                      a window of WIDTH events that slides by STEP over lines of `source target time`
  groups SIZE         a window that slides over planted groups of SIZE nodes
  warm FILE           how many nodes keep their community after 1% of the edges change
  update FILE BUDGET [SIZES]
                      how a hierarchy with leaves of BUDGET keeps still, and how good, while nodes arrive
  stream NODES EDGES  the paper's algorithm on a graph that is never stored as edges
  write NODES EDGES   that graph as an edge list, on standard output";

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["shapes", file] => sizes::shapes(&read(file)?),
        ["snapshot", file] => sizes::snapshot(&read(file)?),
        ["hubs"] => hubs::growth(),
        ["scales", file] => sizes::scales(&read(file)?),
        ["load", file] => sizes::load(file),
        ["small"] => sizes::small(),
        ["cancel", file] => live::cancel(&read(file)?),
        ["live", file, changes] => live::track(read(file)?, changes.parse()?),
        ["window", file, direction @ ("directed" | "undirected"), width, step, ref truth @ ..] => {
            let events = window::events(&std::fs::read_to_string(file)?);
            let truth = truth.first().map(std::fs::read_to_string).transpose()?;
            let batches = window::batches(&events, width.parse()?, step.parse()?);
            live::slide(
                &batches,
                direction == "directed",
                &window::rows(&truth.unwrap_or_default()),
            )
        }
        ["groups", size] => live::slide_over_groups(size.parse()?),
        ["warm", file] => live::warm(read(file)?),
        ["update", file, budget, ref sizes @ ..] => {
            update::growth(file, budget.parse()?, sizes.first().copied())
        }
        ["stream", nodes, edges] => sizes::stream(nodes.parse()?, edges.parse()?),
        ["write", nodes, edges] => sizes::write(nodes.parse()?, edges.parse()?),
        [] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err("unknown task; run without arguments for the list".into()),
    }
}

fn read(file: &str) -> Outcome<Graph> {
    Ok(Graph::from_edges(GraphFile::open(file, &ReadOptions::new())?.edges()))
}

/// What `work` gives, and the seconds that it took.
fn timed<T, E>(work: impl FnOnce() -> Result<T, E>) -> Result<(T, f64), E> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64()))
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn median_seconds<T, E>(mut work: impl FnMut() -> Result<T, E>) -> Result<f64, E> {
    (0..5).map(|_| Ok(timed(&mut work)?.1)).collect::<Result<_, E>>().map(median)
}
