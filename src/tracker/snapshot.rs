//! Fixed copies of the live graph, for the parts of the crate that play on a [`Csr`].

use super::live_game::LiveGame;
use crate::detection::Detection;
use crate::network::{Adjacency, Csr, Label, Network, Node};

impl LiveGame {
    /// The nodes of the graph, in the order of their places.
    pub(super) fn nodes(&self) -> Vec<Node> {
        let labels = self.board.labels();
        Node::all(labels.len()).filter(|&node| labels[node] != Label::NONE).collect()
    }

    /// A copy of the graph with the caller's weights, in which `id` names each node.
    pub(crate) fn network<N>(&self, id: impl Fn(&Node) -> N) -> Network<N> {
        let graph = self.board.graph();
        let nodes = self.nodes();
        let ids = nodes.iter().map(id).collect();
        let edges = graph.edge_list(&graph.positions(&nodes));
        Network::from_edge_list(ids, graph.direction, edges).expect("ids fit 32 bits")
    }

    /// Prepares a run with the tracker's options and pins. `network` must come from
    /// [`network`](Self::network), with each node's place as its id.
    pub(crate) fn detection<'a>(&self, network: &'a Network<Node>) -> Detection<'a, Node> {
        let pins = self.registry.pinned().map(|node| (node, self.board.labels()[node]));
        network.detection(&self.options.without_paper()).pins(pins)
    }

    /// The subgraph of `nodes`, in the game's weights. `position` gives a node's index in `nodes`,
    /// or `None` if it is not among them. Links to other nodes are left out, but the degrees and
    /// the volume V stay those of the whole graph.
    pub(super) fn subgraph(&self, nodes: &[Node], position: impl Fn(Node) -> Option<Node>) -> Csr {
        let mut csr = Csr::empty(self.volume);
        let mut links = Vec::new();
        for &node in nodes {
            self.board.graph().links(node).for_each(|neighbour, weight| {
                links.extend(position(neighbour).map(|at| (at, weight)));
            });
            csr.push(self.board.graph().player(node), links.drain(..));
        }
        csr
    }
}
