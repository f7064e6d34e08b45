//! Overlapping communities: Ada is in two clubs.

use codeseg::petgraph::graphmap::UnGraphMap;
use codeseg::{Detector, Options};

const CLUBS: [[&str; 5]; 3] = [
    ["Ada", "Bruno", "Cleo", "Dev", "Pia"],
    ["Ada", "Elif", "Farah", "Gus", "Rex"],
    ["Hana", "Ivo", "Juno", "Kofi", "Lena"],
];

fn main() -> Result<(), codeseg::Error> {
    let pairs = CLUBS.iter().flat_map(|club| {
        (0..club.len()).flat_map(move |a| (0..a).map(move |b| (club[a], club[b])))
    });
    let graph = UnGraphMap::<_, ()>::from_edges(pairs);

    let cover = graph.network()?.cover(&Options::auto())?;
    cover.iter().for_each(|members| println!("{members:?}"));
    for membership in cover.memberships("Ada") {
        println!(
            "Ada is {:.0}% in community {}",
            100.0 * membership.strength,
            membership.community
        );
    }
    Ok(())
}
