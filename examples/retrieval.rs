//! Groups related passages so that each group fits a model's context window.

use codeseg::petgraph::graph::UnGraph;
use codeseg::{Detector, Options};

const PASSAGES: u32 = 120;
const TOKENS_PER_PASSAGE: usize = 500;
const CONTEXT_TOKENS: usize = 4000;

fn main() -> Result<(), codeseg::Error> {
    // Each passage resembles the five before it, the nearest most.
    let likeness = (0..PASSAGES)
        .flat_map(|a| (1..=a.min(5)).map(move |gap| (a, a - gap, 1.0 / f64::from(gap))));
    let graph = UnGraph::<(), f64>::from_edges(likeness);

    let options = Options::new().min_size(3).max_size(CONTEXT_TOKENS / TOKENS_PER_PASSAGE);
    for group in &graph.network()?.partition(&options)? {
        let passages: Vec<_> = group.members().iter().map(|node| node.index()).collect();
        println!("{} tokens: passages {passages:?}", group.len() * TOKENS_PER_PASSAGE);
    }

    // Or a tree to summarise from the leaves up, in which only what does not fit is split.
    let options = Options::auto().max_leaf_size(CONTEXT_TOKENS / TOKENS_PER_PASSAGE);
    for (level, groups) in graph.network()?.hierarchy(&options)?.levels().iter().enumerate() {
        println!("level {level}: {} summaries", groups.len());
    }
    Ok(())
}
