//! Communities that follow a window of timed messages under stable ids, across a restart.

use std::error::Error;
use std::fs;

use codeseg::{Change, Network, Options, Tracker};

/// The hour, and two people who write to each other then.
#[rustfmt::skip]
const MESSAGES: [(u32, &str, &str); 15] = [
    (9, "Ada", "Bruno"), (9, "Cleo", "Dev"), (9, "Elif", "Farah"), (9, "Gus", "Hana"), (9, "Ivo", "Juno"),
    (10, "Kofi", "Ada"), (10, "Kofi", "Bruno"), (10, "Gus", "Hana"), (10, "Ivo", "Juno"),
    (11, "Cleo", "Elif"), (11, "Cleo", "Farah"), (11, "Dev", "Elif"), (11, "Dev", "Farah"), (11, "Gus", "Hana"),
    (12, "Kofi", "Ada"),
];
/// A message counts for so many hours.
const WINDOW: u32 = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("tracker.json");

    let options: Options = serde_json::from_str(r#"{"auto": true, "max_size": 50}"#)?;
    let mut tracker = Network::<String>::undirected::<f64>([])?.tracker(&options)?;
    (9..=10).try_for_each(|hour| follow(&mut tracker, hour))?;
    fs::write(&file, serde_json::to_vec(&(10, tracker))?)?;

    println!("-- restart --");
    let (done, mut tracker): (u32, Tracker<String>) = serde_json::from_slice(&fs::read(&file)?)?;
    (done + 1..=12).try_for_each(|hour| follow(&mut tracker, hour))
}

fn follow(tracker: &mut Tracker<String>, hour: u32) -> Result<(), Box<dyn Error>> {
    let mut batch = Vec::new();
    for (written, a, b) in MESSAGES {
        if written == hour {
            batch.extend([a, b].map(|person| Change::EnsureNode(person.to_owned())));
            batch.push(Change::AddEdge(a.to_owned(), b.to_owned(), 1.0));
        } else if written + WINDOW == hour {
            batch.push(Change::SubtractWeight(a.to_owned(), b.to_owned(), 1.0));
        }
    }

    let update = tracker.apply(batch)?;
    println!("{hour}:00  {} moved, {}", update.moves.len(), serde_json::to_string(&update.events)?);
    for community in &*tracker {
        println!("  {}: {:?}", community.id(), community.members());
    }
    Ok(())
}
