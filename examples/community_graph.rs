//! Draws the graph of communities: `cargo run --example community_graph | neato -Tsvg > town.svg`.

use codeseg::petgraph::dot::Dot;
use codeseg::petgraph::graphmap::UnGraphMap;
use codeseg::{Detector, Options};

fn main() -> Result<(), codeseg::Error> {
    let lines = include_str!("friends.txt").lines().filter(|line| !line.starts_with('#'));
    let town = UnGraphMap::<_, ()>::from_edges(lines.filter_map(|line| line.split_once(' ')));

    let partition = town.detect_communities_with(&Options::auto())?;
    let names: Vec<_> = partition.iter().map(|community| community.members().join(", ")).collect();
    let communities = town.community_graph(&partition)?;
    println!("{}", Dot::new(&communities.map(|_, id| &names[id.index()], |_, weight| weight)));
    Ok(())
}
