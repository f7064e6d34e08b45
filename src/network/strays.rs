//! Finds the *strays*: the members that have no path within their community to the community's
//! first member. It uses a union-find on all threads.

use std::convert::Infallible;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::csr::Csr;
use super::ids::{Label, Node};
use super::labels::{close_gaps, first_members};
use crate::machine::{between_checkpoints, map_parts, share_out, zeroed_atomics};

/// Cuts the communities of `labels`, which must all be below `bound`, into their connected parts.
/// The parts are numbered in the order of their first members.
pub(crate) fn connected_parts(csr: &Csr, mut labels: Vec<Label>, mut bound: usize) -> Vec<Label> {
    let Ok(strays) = strays(csr, &labels, &vec![true; bound], || Ok::<_, Infallible>(()));
    // The first member of a part founds a new community, and the other members follow it.
    for (node, first) in strays {
        if node == first {
            labels[node] = Label::new(bound);
            bound += 1;
        }
        labels[node] = labels[first];
    }
    close_gaps(&mut labels, bound);
    labels
}

/// Returns the strays of the `suspect` communities in ascending order, each paired with the first
/// member of its connected part.
pub(crate) fn strays<E>(
    csr: &Csr,
    labels: &[Label],
    suspect: &[bool],
    mut checkpoint: impl FnMut() -> Result<(), E>,
) -> Result<Vec<(Node, Node)>, E> {
    let firsts = first_members(labels, suspect.len());
    let forest = Forest(zeroed_atomics(labels.len()));
    let jobs: Vec<_> = csr.node_jobs().collect();
    let mut threads = vec![(); csr.threads()];
    let is_suspect = |node: &Node| suspect[labels[*node]];
    for jobs in between_checkpoints(&jobs) {
        checkpoint()?;
        share_out(&mut threads, jobs.iter().cloned(), |(), nodes| {
            for node in nodes.filter(is_suspect) {
                let home = labels[node];
                let mut root = forest.root(node);
                let mut companions =
                    csr.neighbours(node).iter().filter(|&&other| labels[other] == home);
                // A node that is united with the community's first member can skip its other
                // neighbours. Any neighbour that still needs the link will follow it from its own
                // end.
                while root != firsts[home]
                    && let Some(&companion) = companions.next()
                {
                    root = forest.unite(root, companion);
                }
            }
        });
    }
    let strays = map_parts(&mut threads, jobs.into_iter(), |(), nodes| {
        let roots = nodes.filter(is_suspect).map(|node| (node, forest.root(node)));
        roots.filter(|&(node, root)| root != firsts[labels[node]]).collect::<Vec<_>>()
    });
    Ok(strays.concat())
}

/// A union-find forest that threads can share. Each entry is (the node's number − its parent's
/// number), which is 0 for a root. A parent always has a lower number than its child, so a tree's
/// root is its first member, in whatever order the threads unite the nodes.
struct Forest(Vec<AtomicU32>);

impl Forest {
    #[inline(always)]
    fn root(&self, node: Node) -> Node {
        let parent = |node: Node| Node(node.0 - self.0[node].load(Relaxed));
        let mut below = node;
        let mut above = parent(node);
        // Each node on the way is pointed at its grandparent, which keeps the paths short.
        while let next = parent(above)
            && next != above
        {
            self.0[below].store(below.0 - next.0, Relaxed);
            below = above;
            above = next;
        }
        above
    }

    /// Unites the trees of `a` and `b`, and returns the root of the united tree.
    #[inline(always)]
    fn unite(&self, a: Node, b: Node) -> Node {
        loop {
            let a = self.root(a);
            let b = self.root(b);
            let first = a.min(b);
            let last = a.max(b);
            if a == b
                || self.0[last].compare_exchange(0, last.0 - first.0, Relaxed, Relaxed).is_ok()
            {
                return first;
            }
        }
    }
}
