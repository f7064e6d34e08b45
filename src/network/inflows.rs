//! The direction of a network's arcs. The game needs only their sums, but a tracker and a
//! subnetwork need them all.

use std::sync::OnceLock;

use super::csr::Csr;
use super::ids::Node;

/// For each node in turn and each of its distinct neighbours, the weight of the arcs that come from
/// there. Empty for an undirected network.
#[derive(Clone, Default)]
pub(super) struct Inflows {
    shares: Vec<Share>,
    /// The weight for each [`Share::Listed`].
    listed: Vec<f64>,
    /// By node. Most networks are never asked for their arcs, so this is made on the first request.
    starts: OnceLock<Vec<Start>>,
}

/// Where a node's entries begin in the two lists.
#[derive(Clone, Copy, Default)]
struct Start {
    shares: usize,
    listed: usize,
}

/// Of the link's weight.
#[derive(Clone, Copy)]
enum Share {
    Nothing,
    Half,
    All,
    Listed,
}

impl Inflows {
    /// Takes the next node's links and the arcs that end at it, both sorted by neighbour.
    pub(super) fn push_row(
        &mut self,
        links: impl Iterator<Item = (Node, f64)>,
        arcs: impl Iterator<Item = (Node, f64)>,
    ) {
        let mut arcs = summed(arcs).peekable();
        for (neighbour, link) in summed(links) {
            let arc = arcs.next_if(|&(source, _)| source == neighbour);
            self.shares.push(match arc {
                None => Share::Nothing,
                Some((_, weight)) if weight == link => Share::All,
                Some((_, weight)) if weight == link / 2.0 => Share::Half,
                Some((_, weight)) => {
                    self.listed.push(weight);
                    Share::Listed
                }
            });
        }
    }

    pub(super) fn append(&mut self, later: &Self) {
        self.shares.extend_from_slice(&later.shares);
        self.listed.extend_from_slice(&later.listed);
    }

    /// Visits each neighbour of `node` with the weight of the arcs that come from there, which may be 0. An
    /// undirected edge counts as one arc, from its lower end.
    pub(super) fn for_each_arc_into(
        &self,
        csr: &Csr,
        node: Node,
        mut visit: impl FnMut(Node, f64),
    ) {
        let start = if self.shares.is_empty() { Start::default() } else { self.starts(csr)[node] };
        let mut shares = self.shares[start.shares..].iter();
        let mut listed = self.listed[start.listed..].iter().copied();
        csr.for_each_link(node, |neighbour, link| {
            let inflow = match shares.next() {
                Some(Share::Nothing) => 0.0,
                Some(Share::Half) => link / 2.0,
                Some(Share::All) => link,
                Some(Share::Listed) => listed.next().unwrap_or_default(),
                None if neighbour < node => link / 2.0,
                None => 0.0,
            };
            visit(neighbour, inflow);
        });
    }

    fn starts(&self, csr: &Csr) -> &[Start] {
        let mut next = Start::default();
        let start = |node| {
            let (start, row) = (next, &self.shares[next.shares..][..csr.neighbour_count(node)]);
            next.shares += row.len();
            next.listed += row.iter().filter(|share| matches!(share, Share::Listed)).count();
            start
        };
        self.starts.get_or_init(|| csr.nodes().map(start).collect())
    }
}

/// Sums each run of weights for one node.
fn summed(sorted: impl Iterator<Item = (Node, f64)>) -> impl Iterator<Item = (Node, f64)> {
    let mut sorted = sorted.peekable();
    std::iter::from_fn(move || {
        let (node, mut sum) = sorted.next()?;
        while let Some((_, weight)) = sorted.next_if(|&(next, _)| next == node) {
            sum += weight;
        }
        Some((node, sum))
    })
}
