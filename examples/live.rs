//! Communities that follow a stream of timed edges under stable ids, across a restart.

use std::collections::BTreeSet;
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
/// Two people are linked for so many hours after a message.
const MEMORY: u32 = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("tracker.json");

    let mut tracker = Network::<String>::undirected::<f64>([])?.tracker(&Options::new())?;
    (9..=10).try_for_each(|hour| follow(&mut tracker, hour))?;
    fs::write(&file, serde_json::to_vec(&(10, tracker))?)?;

    println!("-- restart --");
    let (done, mut tracker): (u32, Tracker<String>) = serde_json::from_slice(&fs::read(&file)?)?;
    Ok((done + 1..=12).try_for_each(|hour| follow(&mut tracker, hour))?)
}

fn follow(tracker: &mut Tracker<String>, hour: u32) -> Result<(), codeseg::Error> {
    let written = |hour| MESSAGES.iter().filter(move |message| message.0 == hour);
    let people: BTreeSet<&str> = written(hour).flat_map(|&(_, a, b)| [a, b]).collect();
    let strangers = people.into_iter().filter(|&person| tracker.community_of_key(person).is_none());
    let mut batch: Vec<_> = strangers.map(|person| Change::AddNode(person.to_owned())).collect();

    // A link weighs as many as it has recent messages.
    for &(_, a, b) in written(hour).chain(written(hour - MEMORY)) {
        let recent = (hour - MEMORY + 1..=hour).flat_map(written);
        let count = recent.filter(|message| (message.1, message.2) == (a, b)).count();
        batch.push(Change::SetWeight(a.to_owned(), b.to_owned(), count as f64));
    }

    let update = tracker.apply(batch)?;
    println!("{hour}:00  {} moved, {:?}", update.moves.len(), update.events);
    for community in &*tracker {
        println!("  {}: {:?}", community.id(), community.members());
    }
    Ok(())
}
