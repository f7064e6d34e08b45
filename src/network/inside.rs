//! The graph of the links inside communities.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;
use crate::machine::share_out;

impl Csr {
    /// The same players with only the links whose ends are both `chosen`. The degrees and the volume V
    /// do not change.
    pub(crate) fn among(&self, is_chosen: impl Fn(Node) -> bool) -> Self {
        let zone = |node: Node| if is_chosen(node) { Label::NONE } else { Label(node.0) };
        self.within(&self.nodes().map(zone).collect::<Vec<_>>())
    }

    /// The same players with only the links inside their communities. In a game on the result,
    /// players of different communities can never come together. The degrees and the volume V do
    /// not change.
    pub(crate) fn within(&self, labels: &[Label]) -> Self {
        let mut inside = Self::with_capacity(self.volume, self.node_count(), 0);
        let lengths = self.map_nodes(|node| self.count_links_inside(node, labels));
        for (node, length) in self.nodes().zip(lengths) {
            let player = self.player(node);
            inside.link_count += length;
            inside.offsets.push(inside.link_count);
            inside.degrees.push(player.degree);
            inside.loops.push(player.loops);
            inside.loads.push(player.load);
        }

        let mut neighbours = Node::zeroed(inside.link_count);
        let mut weights = vec![0.0; inside.link_count];
        let jobs = inside.row_jobs(self.nodes_per_job(), &mut neighbours, &mut weights);
        share_out(&mut vec![(); self.threads()], jobs, |(), (job, neighbours, weights)| {
            self.copy_links_inside(job.map(Node::new), labels, neighbours, weights);
        });
        inside.neighbours = neighbours.into();
        inside.weights = Weights::Listed(weights.into());
        inside.with_foes(self.foes().map(|foes| foes.within(labels)))
    }

    fn count_links_inside(&self, node: Node, labels: &[Label]) -> usize {
        let home = labels[node];
        let mut count = 0;
        self.for_each_link(node, |neighbour, _| count += usize::from(labels[neighbour] == home));
        count
    }

    /// Copies the links that `nodes` have inside their communities. `neighbours` and `weights` must
    /// have exactly one place for each such link.
    fn copy_links_inside(
        &self,
        nodes: impl Iterator<Item = Node>,
        labels: &[Label],
        neighbours: &mut [Node],
        weights: &mut [f64],
    ) {
        let mut copied = 0;
        for node in nodes {
            let home = labels[node];
            // A branch on whether a link is inside would often be mispredicted. So every link is
            // written, and one that leads outside is overwritten by the next.
            self.for_each_link(node, |neighbour, weight| {
                if copied < neighbours.len() {
                    neighbours[copied] = neighbour;
                    weights[copied] = weight;
                }
                copied += usize::from(labels[neighbour] == home);
            });
        }
    }
}
