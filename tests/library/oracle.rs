//! Structural entropy and modularity, term by term from their definitions. This shares no code with the library.

#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: usize,
    pub directed: bool,
    pub edges: Vec<(usize, usize, f64)>,
}

impl Graph {
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let edges = self.edges.iter().copied().filter(|edge| edge.2 > 0.0);
        edges.clone().chain(edges.filter(|_| !self.directed).map(|(u, v, weight)| (v, u, weight)))
    }

    /// The weight of the arcs that end in a set of nodes.
    pub fn volume(&self, holds: impl Fn(usize) -> bool) -> f64 {
        self.arcs().filter(|arc| holds(arc.1)).map(|arc| arc.2).sum()
    }

    /// The weight of the arcs that enter a set of nodes from outside.
    pub fn cut(&self, holds: impl Fn(usize) -> bool) -> f64 {
        self.arcs().filter(|arc| !holds(arc.0) && holds(arc.1)).map(|arc| arc.2).sum()
    }

    /// The weight of the arcs between two foes that share a community.
    pub fn foes_inside(&self, labels: &[usize]) -> f64 {
        let foes = self
            .edges
            .iter()
            .filter(|&&(u, v, weight)| weight < 0.0 && u != v && labels[u] == labels[v]);
        foes.fold(0.0, |sum, edge| sum - edge.2) * if self.directed { 1.0 } else { 2.0 }
    }

    pub fn entropy(&self, labels: &[usize]) -> f64 {
        self.tree_entropy(&[labels])
    }

    /// The entropy of the tree whose levels, from the finest up, have these labels.
    pub fn tree_entropy(&self, levels: &[&[usize]]) -> f64 {
        let total = self.volume(|_| true);
        let term = |weight: f64, own: f64, parent: f64| match weight > 0.0 {
            true => weight / total * (parent / own).log2(),
            false => 0.0,
        };
        let around = |node: usize, level: usize| match levels.get(level) {
            Some(labels) => self.volume(|other| labels[other] == labels[node]),
            None => total,
        };
        let mut entropy = 0.0;
        for node in 0..self.nodes {
            let degree = self.volume(|other| other == node);
            entropy += term(degree, degree, around(node, 0));
            for (level, labels) in levels.iter().enumerate() {
                if !labels[..node].contains(&labels[node]) {
                    let cut = self.cut(|other| labels[other] == labels[node]);
                    entropy += term(cut, around(node, level), around(node, level + 1));
                }
            }
        }
        entropy
    }

    /// Newman's modularity at this `resolution`, with every edge taken as undirected.
    pub fn modularity(&self, labels: &[usize], resolution: f64) -> f64 {
        let mut degrees = std::collections::BTreeMap::new();
        let mut inside = 0.0;
        let mut total = 0.0;
        for &(u, v, weight) in self.edges.iter().filter(|edge| edge.2 > 0.0) {
            *degrees.entry(labels[u]).or_insert(0.0) += weight;
            *degrees.entry(labels[v]).or_insert(0.0) += weight;
            total += weight;
            if labels[u] == labels[v] {
                inside += weight;
            }
        }
        if total == 0.0 {
            return 0.0;
        }
        let by_chance: f64 = degrees.values().map(|degree| (degree / (2.0 * total)).powi(2)).sum();
        inside / total - resolution * by_chance
    }

    /// The bits that the labels save in the planted-partition model, at the best of many mixings.
    /// The graph must be simple, and have no isolated node.
    pub fn evidence(&self, labels: &[usize]) -> f64 {
        let total = self.volume(|_| true);
        let volumes: Vec<f64> =
            labels.iter().map(|&label| self.volume(|node| labels[node] == label)).collect();
        let saved = |mixing: f64| {
            let lift = |u: usize, v: usize| match labels[u] == labels[v] {
                true => (1.0 - mixing) * total / volumes[u] + mixing,
                false => mixing,
            };
            self.arcs().map(|(u, v, weight)| weight / total * lift(u, v).log2()).sum::<f64>()
        };
        let most = (0..=2000).map(|step| saved(f64::from(step) / 2000.0)).fold(f64::MIN, f64::max);
        let size = |label: &usize| labels.iter().filter(|&other| other == label).count() as f64;
        let names: f64 = labels.iter().map(|label| (self.nodes as f64 / size(label)).log2()).sum();
        self.edges.len() as f64 * most - names
    }

    /// By how much the entropy falls when `node` takes the label `to`.
    pub fn gain(&self, labels: &[usize], node: usize, to: usize) -> f64 {
        self.entropy(labels) - self.entropy(&relabelled(labels, node, to))
    }
}

/// A label that no community has.
pub const ALONE: usize = usize::MAX;

pub fn relabelled(labels: &[usize], node: usize, to: usize) -> Vec<usize> {
    let mut labels = labels.to_vec();
    labels[node] = to;
    labels
}
