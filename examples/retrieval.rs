//! A tree of summaries that follows a growing library, and pays only for the summaries that change:
//! `cargo run --features serde --example retrieval`.

use std::collections::HashMap;

use codeseg::{CommunityId, Error, Hierarchy, Network, Options};

const TOKENS_PER_DOCUMENT: u32 = 200;
const CONTEXT_TOKENS: usize = 4000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = Options::auto().max_leaf_size(CONTEXT_TOKENS);
    let mut summaries = HashMap::new();

    let tree = library(600)?.hierarchy(&options)?;
    println!("600 documents: wrote {} summaries", summarise(&tree, &mut summaries));
    let mut stored = serde_json::to_string(&tree)?;

    for documents in [601, 606, 640] {
        let earlier: Hierarchy<String> = serde_json::from_str(&stored)?;
        let revision = library(documents)?.detection(&options).update(&earlier)?;
        for outdated in revision.changed.iter().chain(&revision.gone) {
            summaries.remove(outdated);
        }
        let written = summarise(&revision.hierarchy, &mut summaries);
        println!("{documents} documents: wrote {written}, and kept {}", revision.unchanged.len());
        stored = serde_json::to_string(&revision.hierarchy)?;
    }
    Ok(())
}

/// Writes the summaries that are missing, and returns how many that were. A leaf is summarised from
/// its documents, and any other community from the summaries of its children.
fn summarise(tree: &Hierarchy<String>, summaries: &mut HashMap<CommunityId, String>) -> usize {
    let before = summaries.len();
    for branch in tree.distinct_branches() {
        if summaries.contains_key(&branch.lasting_id()) {
            continue;
        }
        let texts: Vec<&String> = if branch.level() == 0 {
            branch.community().members().iter().collect()
        } else {
            branch.children().map(|child| &summaries[&child.lasting_id()]).collect()
        };
        // An application calls its language model here.
        let summary = format!("{} and {} more", texts[0], texts.len() - 1);
        summaries.insert(branch.lasting_id(), summary);
    }
    summaries.len() - before
}

/// Made-up documents on six topics. Each resembles the five before it on its topic, the nearest most,
/// and faintly the one that came just before it.
fn library(documents: u32) -> Result<Network<String>, Error> {
    let name = |document: u32| format!("doc-{document}");
    let mut likenesses = Vec::new();
    for document in 1..documents {
        likenesses.push((name(document), name(document - 1), 0.05));
        for gap in 1..=(document / 6).min(5) {
            likenesses.push((name(document), name(document - 6 * gap), 1.0 / f64::from(gap)));
        }
    }
    Ok(Network::undirected(likenesses)?.with_sizes(|_| TOKENS_PER_DOCUMENT))
}
