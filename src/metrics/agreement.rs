//! How well two sets of communities agree.

mod contingency;

use std::hash::Hash;

use contingency::{Cell, Contingency};

/// How well some communities agree with a ground truth, as [`compare`] measures it.
///
/// Every score is 1 for identical communities, and none is ever NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Agreement {
    f1: f64,
    f1p: f64,
    onmi: f64,
    onmi_paper: f64,
    nmi: Option<f64>,
    ari: Option<f64>,
}

impl Agreement {
    const NONE: Self = Self { f1: 0.0, f1p: 0.0, onmi: 0.0, onmi_paper: 0.0, nmi: None, ari: None };

    /// Yang and Leskovec's average F1: each community's F1 with its best match on the other side,
    /// averaged over each side and then over the two.
    pub fn f1(&self) -> f64 {
        self.f1
    }

    /// Lutov et al.'s F1p: the harmonic mean of each side's size-weighted average of the best
    /// |A∩B| / √(|A|·|B|). The tables of the CoDeSEG paper call this F1.
    pub fn f1p(&self) -> f64 {
        self.f1p
    }

    /// McDaid et al.'s normalised mutual information for overlapping communities. Only
    /// communities that share a node are matched.
    pub fn onmi(&self) -> f64 {
        self.onmi
    }

    /// [`onmi`](Self::onmi) with the larger of the two one-sided mutual informations in place of
    /// their mean, as in the tables of the CoDeSEG paper.
    pub fn onmi_paper(&self) -> f64 {
        self.onmi_paper
    }

    /// Mutual information divided by the mean of the two entropies. `None` unless each node of the
    /// truth is in exactly one community on each side.
    pub fn nmi(&self) -> Option<f64> {
        self.nmi
    }

    /// The adjusted Rand index, which is 0 for chance and can be negative. `None` when
    /// [`nmi`](Self::nmi) is.
    pub fn ari(&self) -> Option<f64> {
        self.ari
    }
}

/// Scores the communities `found` against the communities `truth`. Both may overlap.
///
/// Nodes that are in no community of `truth` are dropped from `found`, and so are communities that
/// are then empty. A node listed twice in one community counts once. If the two sides have no node
/// in common, every score is 0 or `None`.
///
/// # Complexity
///
/// Memory is linear in the input. Time is the sum, over the nodes, of the number of found
/// communities that hold the node times the number of true ones: linear for partitions.
///
/// # Example
///
/// ```
/// use codeseg::metrics::compare;
///
/// let truth = [vec!["a", "b", "c"], vec!["d", "e", "f"]];
/// let found = [vec!["a", "b"], vec!["c", "d", "e", "f"]];
///
/// assert_eq!(compare(&truth, &truth).f1(), 1.0);
/// assert!((compare(&found, &truth).f1() - 29.0 / 35.0).abs() < 1e-12);
/// ```
pub fn compare<T: Eq + Hash>(
    found: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
    truth: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
) -> Agreement {
    let table = Contingency::new(found, truth);
    if table.found_sizes().is_empty() {
        return Agreement::NONE;
    }
    let nodes = table.node_count() as f64;
    let (found, truth) = best_matches(&table);

    let precision = weighted_cosine(&found);
    let recall = weighted_cosine(&truth);
    let entropy = |side: &[BestMatch]| sum(side, |best| membership_entropy(best.size, nodes));
    let information = |side: &[BestMatch]| sum(side, |best| best.information);
    let larger_entropy = entropy(&found).max(entropy(&truth));
    let onmi_found = normalised(information(&found), larger_entropy);
    let onmi_truth = normalised(information(&truth), larger_entropy);
    let partitions = table.holds_two_partitions();

    Agreement {
        f1: mean_f1(&found).midpoint(mean_f1(&truth)),
        f1p: 2.0 * precision * recall / (precision + recall),
        onmi: onmi_found.midpoint(onmi_truth),
        onmi_paper: onmi_found.max(onmi_truth),
        nmi: partitions.then(|| normalised_mutual_information(&table)),
        ari: partitions.then(|| adjusted_rand_index(&table)),
    }
}

/// The best that any community of the other side does for one community, measure by measure.
#[derive(Clone, Copy, Default)]
struct BestMatch {
    size: f64,
    f1: f64,
    cosine: f64,
    information: f64,
}

/// The best matches of the found communities, and those of the true ones.
fn best_matches(table: &Contingency) -> (Vec<BestMatch>, Vec<BestMatch>) {
    let unmatched = |sizes: &[usize]| -> Vec<BestMatch> {
        let start = |&size| BestMatch { size: size as f64, ..BestMatch::default() };
        sizes.iter().map(start).collect()
    };
    let mut found = unmatched(table.found_sizes());
    let mut truth = unmatched(table.truth_sizes());
    let nodes = table.node_count() as f64;
    table.for_each_cell(|cell| {
        let pair = [&mut found[cell.found], &mut truth[cell.truth]];
        let a = pair[0].size;
        let b = pair[1].size;
        let both = cell.shared as f64;
        let information = membership_information(a, b, both, nodes);
        for best in pair {
            best.f1 = best.f1.max(2.0 * both / (a + b));
            best.cosine = best.cosine.max(both / (a * b).sqrt());
            best.information = best.information.max(information);
        }
    });
    (found, truth)
}

fn sum(side: &[BestMatch], term: impl Fn(&BestMatch) -> f64) -> f64 {
    side.iter().map(term).sum()
}

fn mean_f1(side: &[BestMatch]) -> f64 {
    sum(side, |best| best.f1) / side.len() as f64
}

fn weighted_cosine(side: &[BestMatch]) -> f64 {
    sum(side, |best| best.size * best.cosine) / sum(side, |best| best.size)
}

/// −p ln p for p = `count` / `nodes`.
fn entropy_term(count: f64, nodes: f64) -> f64 {
    let share = count / nodes;
    if share > 0.0 { -share * share.ln() } else { 0.0 }
}

/// The entropy of whether a random node is in a community of `size` nodes.
fn membership_entropy(size: f64, nodes: f64) -> f64 {
    entropy_term(size, nodes) + entropy_term(nodes - size, nodes)
}

/// The mutual information of being in a community of `a` nodes and in one of `b` nodes.
fn membership_information(a: f64, b: f64, both: f64, nodes: f64) -> f64 {
    let agree = entropy_term(both, nodes) + entropy_term(nodes - a - b + both, nodes);
    let differ = entropy_term(a - both, nodes) + entropy_term(b - both, nodes);
    // A community predicts its complement perfectly, but is no match for it.
    if agree <= differ {
        return 0.0;
    }
    membership_entropy(a, nodes) + membership_entropy(b, nodes) - (agree + differ)
}

/// Without entropy, every community of both sides holds every node, so the sides agree.
fn normalised(information: f64, entropy: f64) -> f64 {
    if entropy > 0.0 { (information / entropy).clamp(0.0, 1.0) } else { 1.0 }
}

/// The sums of `term` over the found sizes, the true sizes and the intersections.
fn totals(table: &Contingency, term: impl Fn(f64) -> f64) -> [f64; 3] {
    let total = |sizes: &[usize]| sizes.iter().map(|&size| term(size as f64)).sum();
    let mut joint = 0.0;
    table.for_each_cell(|Cell { shared, .. }| joint += term(shared as f64));
    [total(table.found_sizes()), total(table.truth_sizes()), joint]
}

fn normalised_mutual_information(table: &Contingency) -> f64 {
    let nodes = table.node_count() as f64;
    let [found, truth, joint] = totals(table, |count| entropy_term(count, nodes));
    normalised(found + truth - joint, found.midpoint(truth))
}

fn adjusted_rand_index(table: &Contingency) -> f64 {
    let pairs = |count: f64| count * (count - 1.0) / 2.0;
    let [found, truth, joint] = totals(table, pairs);
    // Equal partitions, which include the only two cases of 0 / 0 below.
    if found == joint && truth == joint {
        return 1.0;
    }
    let by_chance = found * truth / pairs(table.node_count() as f64);
    (joint - by_chance) / (found.midpoint(truth) - by_chance)
}
