//! The one suggestion that ends the summary.

use std::collections::HashMap;

use codeseg::io::GraphFile;

pub const AUTO: &str =
    "this is the fine mode, whose communities are small; --auto chooses their scale from the graph";
pub const SCALES: &str =
    "to take a row, pass its typical size to detect --typical-size, or its count to --communities";
pub const DIRECTED: &str = "some pairs of nodes are listed both ways and others are not, so the edges look directed; \
                            --directed reads them so";

/// Whether a fair share of the linked pairs are listed both ways, and a fair share one way only.
/// An undirected file lists each pair once, or each both ways.
pub fn looks_directed(file: &GraphFile) -> bool {
    const SAMPLED_EDGES: usize = 1 << 14;
    const FAIR_SHARE: f64 = 0.02;
    // The sample goes by a hash of the pair, so that it has both of a pair's directions or neither.
    let threshold = u64::MAX / (file.edge_count() / SAMPLED_EDGES + 1) as u64;
    let mut ways: HashMap<u64, [bool; 2]> = HashMap::new();
    for (source, target, _) in file.edges() {
        let pair = (source.min(target).index() as u64) << 32 | source.max(target).index() as u64;
        if pair.wrapping_mul(0x9e37_79b9_7f4a_7c15) <= threshold && source != target {
            ways.entry(pair).or_default()[usize::from(source < target)] = true;
        }
    }
    let both_ways = ways.values().filter(|&&ways| ways == [true; 2]).count();
    (FAIR_SHARE..=1.0 - FAIR_SHARE).contains(&(both_ways as f64 / ways.len() as f64))
}
