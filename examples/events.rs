//! Event detection, as in the paper: messages are nodes, and a custom edge type holds how alike two
//! of them are.

use codeseg::petgraph::graph::UnGraph;
use codeseg::{Detector, Options};

const MESSAGES: [&str; 8] = [
    "river flood closes the north bridge",
    "late goal wins cup final",
    "flood water rising at north bridge",
    "fans cheer the cup final goal",
    "bakery wins bread prize",
    "river water floods cellars after flood warning",
    "cup final parade draws fans",
    "prize bread sells out at bakery",
];

struct Likeness {
    shared_words: usize,
    all_words: usize,
}

impl Likeness {
    fn between(a: &str, b: &str) -> Self {
        let shared_words =
            a.split(' ').filter(|word| b.split(' ').any(|other| other == *word)).count();
        Self { shared_words, all_words: a.split(' ').count() + b.split(' ').count() - shared_words }
    }

    fn jaccard(&self) -> f64 {
        self.shared_words as f64 / self.all_words as f64
    }
}

fn main() -> Result<(), codeseg::Error> {
    let mut graph = UnGraph::new_undirected();
    let nodes = MESSAGES.map(|message| graph.add_node(message));
    for (index, &a) in nodes.iter().enumerate() {
        for &b in &nodes[..index] {
            graph.add_edge(a, b, Likeness::between(graph[a], graph[b]));
        }
    }

    // An edge of weight 0 is no edge.
    let network = graph.network_by(|edge| edge.weight().jaccard())?;
    for event in &network.partition(&Options::auto())? {
        println!("event {}", event.id());
        event.members().iter().for_each(|&node| println!("  {}", graph[node]));
    }
    Ok(())
}
