//! The subsystems, hubs and bridges of a dependency graph: `cargo run --example subsystems [FILE]`.
//! Each line of the file has a module and one that it imports.

use codeseg::petgraph::graphmap::DiGraphMap;
use codeseg::{Detector, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).map(std::fs::read_to_string).transpose()?;
    let lines = file.as_deref().unwrap_or(include_str!("imports.txt")).lines();
    let pairs =
        lines.filter(|line| !line.starts_with('#')).filter_map(|it| it.split_once([' ', '\t']));
    let imports = DiGraphMap::<_, ()>::from_edges(pairs);

    let network = imports.network()?;
    let subsystems = network.partition(&Options::auto())?;
    let profile = network.profile(&subsystems)?;
    for subsystem in &subsystems {
        let core = profile.central_members(subsystem.id())[0];
        let density = profile.density(subsystem.id());
        println!("subsystem of {core}: {} modules, density {density:.2}", subsystem.len());
    }
    println!("hubs: {:?}", Vec::from_iter(profile.hubs().iter().take(5)));
    println!("connectors: {:?}", Vec::from_iter(profile.connectors().iter().take(5)));

    for one in &subsystems {
        for other in subsystems.iter().filter(|other| other.id() > one.id()) {
            // Where few imports join two subsystems, each of them is a bridge.
            if let bridges @ ([_] | [_, _]) = &profile.edges_between(one.id(), other.id())[..] {
                for (module, imported, _) in bridges {
                    println!("bridge: {module} imports {imported}");
                }
            }
        }
    }
    Ok(())
}
