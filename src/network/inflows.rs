//! The direction of a network's arcs. The game needs only the links, each of which sums the arcs in
//! both directions. But a tracker or a subnetwork is built from the single arcs, so the network
//! records how each link divides into its two directions.

use std::sync::OnceLock;

use super::csr::Csr;
use super::ids::Node;

/// For each node and each of its distinct neighbours, the weight of the arcs from that neighbour to
/// the node. Empty for an undirected network.
#[derive(Clone, Default)]
pub(super) struct Inflows {
    /// One byte for each link of each row, in the order of the rows.
    shares: Vec<Share>,
    /// The weight for each [`Share::Listed`].
    listed: Vec<f64>,
    /// Where each node's entries begin. Most networks are never asked for their arcs, so this index
    /// is built on the first request.
    starts: OnceLock<Vec<Start>>,
}

/// Where a node's entries begin in `shares` and in `listed`.
#[derive(Clone, Copy, Default)]
struct Start {
    shares: usize,
    listed: usize,
}

/// How much of a link's weight comes from the arcs that end at the row's node. Any share other than
/// nothing, half or all is `Listed`, and its weight is stored in `Inflows::listed`.
#[derive(Clone, Copy)]
enum Share {
    Nothing,
    Half,
    All,
    Listed,
}

impl Inflows {
    /// Appends the entries of the next node, given its `links` and the `arcs` that end at it. Both
    /// must be sorted by neighbour.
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

    /// Visits each neighbour of `node` with the weight of the arcs from that neighbour to `node`,
    /// which may be 0. So that an undirected edge is reported only once, it counts here as a single
    /// arc from its lower end to its higher end.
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
            let start = next;
            let row = &self.shares[next.shares..][..csr.neighbour_count(node)];
            next.shares += row.len();
            next.listed += row.iter().filter(|share| matches!(share, Share::Listed)).count();
            start
        };
        self.starts.get_or_init(|| csr.nodes().map(start).collect())
    }
}

/// Merges consecutive entries for the same node into one entry with the sum of their weights.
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
