//! Quality on public graphs with ground truth. `CODESEG_GRAPHS` names their folder; see
//! CONTRIBUTING.md.
#![cfg(feature = "io")]

use std::collections::HashMap;
use std::path::PathBuf;

use codeseg::io::{GraphFile, NamedNetwork, ReadOptions};
use codeseg::metrics::{Agreement, compare};
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Cover, Error, Network, Options, Partition};

use crate::support::assert_no_node_gains;

/// Each graph, a low entropy that it is known to allow, and the lowest of any peer.
const GRAPHS: [(&str, f64, f64); 16] = [
    ("dblp", 8.0569, 8.0649),
    ("amazon", 6.9584, 6.9740),
    ("youtube-subgraph", 8.1703, 8.3970),
    ("email-eu-core", 7.3863, 7.4334),
    ("cora", 5.4860, 5.7495),
    ("polblogs", 7.2186, 7.5489),
    ("football", 4.4374, 4.5086),
    ("polbooks", 4.6430, 5.0398),
    ("karate", 3.3520, 3.4049),
    ("amazon-photo", 8.5988, 8.8239),
    ("facebook-combined", 7.7137, 7.7873),
    ("highschool-2013", 4.2079, 4.3188),
    ("news-3cl1-knn10", 5.9270, 5.9795),
    ("ppi-collins", 5.3230, 5.3399),
    ("ppi-krogan-core", 5.6345, 5.6618),
    ("lfr-w-ov", 8.3304, 8.3390),
];
const DIRECTED: [&str; 3] = ["cora", "email-eu-core", "polblogs"];
const OVERLAPPING: [&str; 7] = [
    "dblp",
    "amazon",
    "youtube-subgraph",
    "facebook-combined",
    "ppi-collins",
    "ppi-krogan-core",
    "lfr-w-ov",
];
/// The paper drops their true communities of under three nodes.
const FROM_THE_PAPER: [&str; 2] = ["dblp", "amazon"];

struct Benchmark {
    network: Network<NodeIndex>,
    truth: Vec<Vec<NodeIndex>>,
}

impl Benchmark {
    fn open(name: &str) -> Self {
        let folder = PathBuf::from(std::env::var_os("CODESEG_GRAPHS").expect("set CODESEG_GRAPHS"))
            .join(name);
        let options = if DIRECTED.contains(&name) {
            ReadOptions::new().directed()
        } else {
            ReadOptions::new()
        };
        let file = GraphFile::open(folder.join("edges.txt"), &options).unwrap();
        let NamedNetwork { network, names, .. } = file.into_network().unwrap();
        let nodes: HashMap<_, _> = names.iter().zip(network.nodes().iter().copied()).collect();
        let text = std::fs::read_to_string(folder.join("truth.txt")).unwrap();
        let lines = text
            .lines()
            .map(|line| line.split_whitespace().map(|name| nodes[name]).collect::<Vec<_>>());
        let truth =
            lines.filter(|members| members.len() >= 3 || !FROM_THE_PAPER.contains(&name)).collect();
        Self { network, truth }
    }

    fn score(&self, found: &Partition<NodeIndex>) -> Agreement {
        compare(found, &self.truth)
    }

    fn score_cover(&self, found: &Cover<NodeIndex>) -> Agreement {
        compare(found.iter(), &self.truth)
    }
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn the_paper_is_reproduced() {
    let dblp = Benchmark::open("dblp");
    for (options, f1p, onmi) in
        [(Options::paper(), 0.250, 0.070), (Options::paper().tau(0.6).gamma(0.4), 0.265, 0.080)]
    {
        let score = dblp.score_cover(&dblp.network.cover(&options).unwrap());
        assert!(score.f1p() >= f1p && score.onmi_paper() >= onmi, "{score:?}");
    }
    let others = GRAPHS
        .iter()
        .filter(|graph| !FROM_THE_PAPER.contains(&graph.0))
        .map(|graph| Benchmark::open(graph.0));
    let f1p = mean(
        others.map(|graph| graph.score(&graph.network.partition(&Options::paper()).unwrap()).f1p()),
    );
    assert!(f1p >= 0.50, "{f1p}");
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn the_entropy_is_below_the_peers() {
    const ROUNDING: f64 = 5e-5;
    let (mut below_peers, mut at_lowest) = (0, 0);
    for (name, lowest, peer) in GRAPHS {
        let network = Benchmark::open(name).network;
        let [default, thorough] =
            [0, 8].map(|effort| network.partition(&Options::new().effort(effort)).unwrap());
        assert_no_node_gains(&network, &default);
        assert_no_node_gains(&network, &thorough);
        assert!(default.entropy() <= 1.005 * lowest && thorough.entropy() < peer, "{name}");
        below_peers += usize::from(default.entropy() < peer);
        at_lowest += usize::from(thorough.entropy() <= lowest + ROUNDING);
    }
    assert!(below_peers >= 14 && at_lowest >= 14, "{below_peers}, {at_lowest}");
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn levels_are_close_to_the_truth() {
    let scores = GRAPHS.map(|(name, ..)| {
        let graph = Benchmark::open(name);
        let hierarchy = graph.network.hierarchy(&Options::new()).unwrap();
        let f1p: Vec<f64> =
            hierarchy.levels().iter().map(|level| graph.score(level).f1p()).collect();
        (f1p[hierarchy.best_level()], f1p.into_iter().fold(0.0, f64::max))
    });
    let (best, closest) = (mean(scores.map(|score| score.0)), mean(scores.map(|score| score.1)));
    assert!(best >= 0.71 && closest >= 0.78, "{best}, {closest}");
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn auto_is_as_close_to_the_truth_as_leiden_and_a_hint_is_closer() {
    let scores = GRAPHS.map(|(name, ..)| {
        let graph = Benchmark::open(name);
        let told = |count| graph.network.partition(&Options::new().communities(count));
        let told = match told(graph.truth.len()) {
            Err(Error::UnreachableCount { nearest, .. }) => told(nearest),
            found => found,
        };
        let members: f64 = graph.truth.iter().map(|members| members.len() as f64).sum();
        let log_size = |members: &Vec<_>| members.len() as f64 * (members.len() as f64).ln();
        let size = (graph.truth.iter().map(log_size).sum::<f64>() / members).exp();
        let sized = graph.network.partition(&Options::auto().typical_size(size));
        [graph.network.partition(&Options::auto()), sized, told]
            .map(|found| graph.score(&found.unwrap()).f1p())
    });
    let [auto, sized, told] = [0, 1, 2].map(|column| mean(scores.map(|score| score[column])));
    // Leiden's mean on these graphs is 0.658, which is below each of these floors.
    assert!(auto >= 0.68 && sized >= 0.74 && told >= 0.73, "{auto}, {sized}, {told}");
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn overlap_comes_closer_to_a_truth_that_overlaps() {
    for options in [Options::new(), Options::auto()] {
        let scores = OVERLAPPING.map(|name| {
            let graph = Benchmark::open(name);
            let cover = graph.network.cover(&options).unwrap();
            (graph.score_cover(&cover), graph.score(cover.partition()))
        });
        for measure in [Agreement::f1p, Agreement::onmi] {
            assert!(mean(scores.map(|(with, without)| measure(&with) - measure(&without))) > 0.0);
        }
    }
}
