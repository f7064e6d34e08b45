//! `metrics::compare` against dense computations from the definitions.

#[path = "library/seed.rs"]
mod seed;

use std::collections::BTreeSet;

use approx::assert_abs_diff_eq;
use codeseg::metrics::compare;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

type Set = BTreeSet<usize>;

fn plogp(count: usize, total: usize) -> f64 {
    let p = count as f64 / total as f64;
    if count == 0 { 0.0 } else { -p * p.log2() }
}

fn best(set: &Set, others: &[Set], score: fn(f64, f64, f64) -> f64) -> f64 {
    let with =
        |other: &Set| score((set & other).len() as f64, set.len() as f64, other.len() as f64);
    others.iter().map(with).fold(0.0, f64::max)
}

fn one_sided_f1(side: &[Set], others: &[Set]) -> f64 {
    let f1 = |set| best(set, others, |both, a, b| 2.0 / (a / both + b / both));
    side.iter().map(f1).sum::<f64>() / side.len() as f64
}

fn one_sided_f1p(side: &[Set], others: &[Set]) -> f64 {
    let cosine = |both: f64, a: f64, b: f64| (both / a * both / b).sqrt();
    let weighted = side.iter().map(|set| set.len() as f64 * best(set, others, cosine));
    weighted.sum::<f64>() / side.iter().map(Set::len).sum::<usize>() as f64
}

/// H(side) and H(side | others), as McDaid et al. define them.
fn cover_entropies(side: &[Set], others: &[Set], n: usize) -> (f64, f64) {
    let entropy = |set: &Set| plogp(set.len(), n) + plogp(n - set.len(), n);
    let given = |x: &Set, y: &Set| {
        let agree = plogp((x & y).len(), n) + plogp(n - (x | y).len(), n);
        let differ = plogp((x - y).len(), n) + plogp((y - x).len(), n);
        (agree > differ && !x.is_disjoint(y)).then(|| agree + differ - entropy(y))
    };
    let least = |x| others.iter().filter_map(|y| given(x, y)).fold(entropy(x), f64::min);
    (side.iter().map(entropy).sum(), side.iter().map(least).sum())
}

fn classes(labels: &[usize]) -> Vec<Set> {
    let class = |label| (0..labels.len()).filter(|&node| labels[node] == label).collect();
    Set::from_iter(labels.iter().copied()).into_iter().map(class).collect()
}

fn label_entropy(labels: &[usize]) -> f64 {
    classes(labels).iter().map(|class| plogp(class.len(), labels.len())).sum()
}

proptest! {
    #![proptest_config(seed::cases(256))]

    #[test]
    fn covers_score_as_defined(
        found in vec(btree_set(0..24_usize, 0..10), 1..7),
        truth in vec(btree_set(0..20_usize, 1..10), 1..7),
    ) {
        let scores = compare(&found, &truth);
        let nodes: Set = truth.iter().flatten().copied().collect();
        let found: Vec<Set> = found.iter().map(|set| set & &nodes).filter(|set| !set.is_empty()).collect();
        prop_assume!(!found.is_empty());

        let f1 = (one_sided_f1(&found, &truth) + one_sided_f1(&truth, &found)) / 2.0;
        let f1p = 2.0 / (1.0 / one_sided_f1p(&found, &truth) + 1.0 / one_sided_f1p(&truth, &found));
        assert_abs_diff_eq!(scores.f1(), f1, epsilon = 1e-12);
        assert_abs_diff_eq!(scores.f1p(), f1p, epsilon = 1e-12);

        let (x, x_given_y) = cover_entropies(&found, &truth, nodes.len());
        let (y, y_given_x) = cover_entropies(&truth, &found, nodes.len());
        prop_assume!(x.max(y) > 0.0);
        let sides = [(x - x_given_y) / x.max(y), (y - y_given_x) / x.max(y)];
        assert_abs_diff_eq!(scores.onmi(), (sides[0] + sides[1]) / 2.0, epsilon = 1e-12);
        assert_abs_diff_eq!(scores.onmi_paper(), sides[0].max(sides[1]), epsilon = 1e-12);
    }

    #[test]
    fn partitions_score_as_defined(labels in vec((0..4_usize, 0..5_usize), 12..40)) {
        let (found, truth): (Vec<_>, Vec<_>) = labels.iter().copied().unzip();
        let scores = compare(classes(&found), classes(&truth));

        let joint: Vec<_> = labels.iter().map(|(a, b)| a * 5 + b).collect();
        let marginal = label_entropy(&found) + label_entropy(&truth);
        let nmi = 2.0 * (marginal - label_entropy(&joint)) / marginal;
        assert_abs_diff_eq!(scores.nmi().unwrap(), nmi, epsilon = 1e-12);

        let mut pairs = [[0.0; 2]; 2];
        for (node, a) in labels.iter().enumerate() {
            for b in &labels[..node] {
                pairs[usize::from(a.0 == b.0)][usize::from(a.1 == b.1)] += 1.0;
            }
        }
        let [[neither, truth_only], [found_only, both]] = pairs;
        let ari = 2.0 * (neither * both - truth_only * found_only)
            / ((neither + truth_only) * (truth_only + both) + (neither + found_only) * (found_only + both));
        assert_abs_diff_eq!(scores.ari().unwrap(), ari, epsilon = 1e-12);
    }
}

fn scores(found: &[&str], truth: &[&str]) -> [Option<f64>; 6] {
    let s = compare(found.iter().map(|c| c.chars()), truth.iter().map(|c| c.chars()));
    [Some(s.f1()), Some(s.f1p()), Some(s.onmi()), Some(s.onmi_paper()), s.nmi(), s.ari()]
}

#[test]
fn equal_partitions_score_one_even_without_entropy() {
    for partition in [&["a"][..], &["abc"], &["a", "b", "c"], &["ab", "cde"]] {
        for score in scores(partition, partition) {
            assert_abs_diff_eq!(score.unwrap(), 1.0, epsilon = 1e-12);
        }
    }
}

#[test]
fn sides_with_nothing_in_common_score_zero() {
    let zero = [Some(0.0), Some(0.0), Some(0.0), Some(0.0), None, None];
    assert_eq!(scores(&[], &[]), zero);
    assert_eq!(scores(&["ab"], &[""]), zero);
    assert_eq!(scores(&[], &["ab"]), zero);
    assert_eq!(scores(&["ab"], &["cd"]), zero);
}

#[test]
fn repeats_strangers_and_empty_communities_are_ignored() {
    let plain = scores(&["ab", "cde"], &["abc", "de"]);
    assert_eq!(scores(&["abax", "", "yz", "cde"], &["abcc", "", "de"]), plain);
}

#[test]
fn nmi_and_ari_need_two_partitions_of_the_same_nodes() {
    assert_eq!(scores(&["abc", "cd"], &["ab", "cd"])[4..], [None, None]);
    assert_eq!(scores(&["ab", "cd"], &["abc", "cd"])[4..], [None, None]);
    assert_eq!(scores(&["ab", "bc"], &["ab", "cd"])[4..], [None, None]);
}
