//! Fixed copies of the live graph, for the parts of the crate that play on a [`Csr`].

use super::live_game::LiveGame;
use crate::communities::Partition;
use crate::detection::Detection;
use crate::network::{Adjacency, Csr, Label, Network, Node};

impl LiveGame {
    /// The nodes of the graph, in the order of their places.
    pub(crate) fn nodes(&self) -> Vec<Node> {
        let labels = self.board.labels();
        Node::all(labels.len()).filter(|&node| labels[node] != Label::NONE).collect()
    }

    /// The graph in the caller's weights. `nodes` must hold every node that has an edge.
    pub(crate) fn network<N>(&self, nodes: &[Node], id: impl Fn(&Node) -> N) -> Network<N> {
        let (graph, ids) = (self.board.graph(), nodes.iter().map(id).collect());
        let edges = graph.edge_list(&graph.positions(nodes));
        Network::from_edge_list(ids, graph.direction, edges).expect("ids fit 32 bits")
    }

    /// Today's communities on such a `network`.
    pub(super) fn partition(&self, network: &Network<Node>) -> Partition<Node> {
        let labels = self.board.labels();
        network.partition_from(network.nodes().iter().map(|&node| (node, labels[node])))
    }

    /// A run on such a `network`, with the tracker's options and pins.
    pub(crate) fn detection<'a>(&self, network: &'a Network<Node>) -> Detection<'a, Node> {
        let pins = self.registry.pinned().map(|node| (node, self.board.labels()[node]));
        network.detection(&self.options.without_paper()).pins(pins)
    }

    /// A community's members and the links between them, in the weights of the game.
    pub(super) fn inside(&self, label: Label) -> Csr {
        let (mut csr, mut links) = (Csr::empty(self.volume), Vec::new());
        for &node in self.registry.members(label) {
            self.board.graph().links(node).for_each(|neighbour, weight| {
                if self.board.labels()[neighbour] == label {
                    links.push((self.registry.place(neighbour), weight));
                }
            });
            csr.push(self.board.graph().player(node), links.drain(..));
        }
        csr
    }
}
