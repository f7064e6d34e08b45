//! Communities of a petgraph graph in ten lines.

use codeseg::petgraph::graph::UnGraph;
use codeseg::{Detector, Options};

fn main() -> Result<(), codeseg::Error> {
    let graph =
        UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]);
    let partition = graph.detect_communities_with(&Options::auto())?;
    for community in &partition {
        println!("{}: {:?}", community.id(), community.members());
    }
    Ok(())
}
