//! The README's example: the communities of a petgraph graph, and then those of another scale.

use codeseg::petgraph::graphmap::UnGraphMap;
use codeseg::{Detector, Options};

#[rustfmt::skip]
fn main() -> Result<(), codeseg::Error> {
    let graph = UnGraphMap::<&str, ()>::from_edges([
        ("ann", "bo"), ("bo", "cy"), ("cy", "ann"), ("di", "ed"), ("ed", "flo"), ("flo", "di"),
        ("gus", "hal"), ("hal", "ivy"), ("ivy", "gus"), ("jo", "kim"), ("kim", "lu"), ("lu", "jo"),
        ("bo", "di"), ("cy", "ed"), ("flo", "gus"), ("hal", "jo"), ("ivy", "kim"),
    ]);
    for community in &graph.detect_communities_with(&Options::auto())? {
        println!("{}: {:?}", community.id(), community.members());
    }

    let scales = graph.network()?.scales(&Options::auto())?;
    let my_team = ["ann", "bo", "cy"];
    for team in &scales.like([&my_team])?.partition()? {
        println!("{:?}", team.members());
    }
    Ok(())
}
