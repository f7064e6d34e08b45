//! How still a hierarchy keeps while its graph grows. The nodes arrive in the order of their numbers.

use std::collections::HashMap;

use codeseg::{Hierarchy, Network, Options, Partition, Revision, metrics};

use crate::{Outcome, median_seconds};

/// How many different arrivals each figure of stillness is taken over.
const TRIALS: u32 = 20;
const UPDATES: u32 = 50;

struct Library {
    edges: Vec<(u32, u32, f64)>,
    sizes: HashMap<u32, u32>,
    options: Options,
}

/// `file` holds lines of two whole numbers and perhaps a weight, and `sizes` lines of a node and its size.
pub fn growth(file: &str, budget: usize, sizes: Option<&str>) -> Outcome {
    let library = Library::read(file, budget, sizes)?;
    let nodes = library.edges.iter().map(|&(u, v, _)| u.max(v) + 1).max().unwrap_or(0);
    let network = library.until(nodes)?;
    let fresh = network.hierarchy(&library.options)?;
    let profile = network.profile(&fresh.levels()[0])?;
    let leaves = fresh.levels()[0].iter().map(|leaf| profile.total_size(leaf.id()) as f64);
    let median_leaf = 100.0 * crate::median(leaves.collect()) / budget as f64;
    println!(
        "{} communities; the median leaf has {median_leaf:.0}% of the budget",
        fresh.distinct_branches().count()
    );

    for arrivals in [1, nodes / 100] {
        let mut shares = Vec::new();
        for trial in 0..TRIALS {
            let before = nodes - (trial + 1) * arrivals;
            let earlier = library.until(before)?.hierarchy(&library.options)?;
            shares.push(needless_share(&library.update(&earlier, before + arrivals)?, before));
        }
        let mean = shares.iter().sum::<f64>() / f64::from(TRIALS);
        let highest = shares.into_iter().fold(0.0, f64::max);
        println!(
            "{arrivals} more: {mean:.1}% change without a new node, and at most {highest:.1}%"
        );
    }

    let earlier = library.until(nodes - nodes / 100)?.hierarchy(&library.options)?;
    let updating = median_seconds(|| network.detection(&library.options).update(&earlier))?;
    let building = median_seconds(|| network.hierarchy(&library.options))?;
    println!("an update takes {:.2} of a fresh hierarchy's time", updating / building);

    let first = nodes / 3 * 2;
    let mut grown = library.until(first)?.hierarchy(&library.options)?;
    for step in 1..=UPDATES {
        grown = library.update(&grown, first + (nodes - first) * step / UPDATES)?.hierarchy;
    }
    print!("after growing by half, each level's modularity over the nearest fresh one's:");
    for level in grown.levels().iter().filter(|level| level.len() > 1) {
        let distance = |other: &&Partition<u32>| other.len().abs_diff(level.len());
        let nearest = fresh.levels().iter().min_by_key(distance).ok_or("no level")?;
        print!(
            " {:.3}",
            metrics::modularity(&network, level) / metrics::modularity(&network, nearest)
        );
    }
    println!();
    Ok(())
}

/// The percentage of the communities that are not as they were, though they hold only the `old_nodes`.
fn needless_share(revision: &Revision<u32>, old_nodes: u32) -> f64 {
    let mut needless = 0.0;
    for branch in revision.hierarchy.distinct_branches() {
        let id = branch.lasting_id();
        let is_altered = revision.changed.contains(&id) || revision.new.contains(&id);
        needless +=
            f64::from(is_altered && branch.community().members().iter().all(|&it| it < old_nodes));
    }
    100.0 * needless / revision.hierarchy.distinct_branches().count() as f64
}

impl Library {
    fn read(file: &str, budget: usize, sizes_file: Option<&str>) -> Outcome<Self> {
        let mut edges = Vec::new();
        for line in std::fs::read_to_string(file)?.lines() {
            let cells: Vec<&str> = line.split_whitespace().collect();
            edges.push((
                cells[0].parse()?,
                cells[1].parse()?,
                cells.get(2).unwrap_or(&"1").parse()?,
            ));
        }
        let mut sizes = HashMap::new();
        for line in sizes_file.map(std::fs::read_to_string).transpose()?.unwrap_or_default().lines()
        {
            let (node, size) =
                line.split_once(char::is_whitespace).ok_or("a line lacks its size")?;
            sizes.insert(node.parse()?, size.trim().parse()?);
        }
        Ok(Self { edges, sizes, options: Options::auto().max_leaf_size(budget) })
    }

    /// The network of the first `nodes`.
    fn until(&self, nodes: u32) -> Outcome<Network<u32>> {
        let edges = self.edges.iter().copied().filter(|&(u, v, _)| u.max(v) < nodes);
        let network = Network::from_nodes_and_edges(0..nodes, edges)?;
        Ok(network.with_sizes(|node| self.sizes.get(node).copied().unwrap_or(1)))
    }

    fn update(&self, earlier: &Hierarchy<u32>, nodes: u32) -> Outcome<Revision<u32>> {
        Ok(self.until(nodes)?.detection(&self.options).update(earlier)?)
    }
}
