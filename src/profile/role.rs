//! The role of a node, after Guimerà and Amaral (2005).

use crate::network::{Csr, Label, Node, Tally};

/// How a node is linked to its own community and to the others (Guimerà and Amaral, 2005).
///
/// Edges count by their weights. Direction, loops and negative edges play no part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Role {
    /// How evenly its edges are spread over the communities: 1 less the sum of the squares of the
    /// communities' shares. It is 0 if they all lead into one community, or if there are none, and
    /// it nears 1 as they lead into many. Above 0.62, the node counts as a *connector*.
    pub participation: f64,
    /// The weight of its edges within its community, in standard deviations above the mean of that
    /// community's members. It is 0 if they all have the same. From 2.5, the node counts as a *hub*.
    pub within_degree: f64,
}

/// Returns the weight of the links of `node` within its community, and its participation. All
/// `labels` must be below `bound`.
pub(super) fn inner_degree_and_participation(
    csr: &Csr,
    node: Node,
    labels: &[Label],
    bound: usize,
    tally: &mut Tally,
) -> (f64, f64) {
    let links = csr.links(node);
    let inner_degree = tally.sum(links, labels, labels[node], bound);
    // The sum of the squares is the chance that two random edges lead into the same community. The
    // opposite chance is summed here, since it needs no subtraction, and so is exactly 0 where it
    // should be.
    let degree = links.weight();
    let mut earlier_shares = if degree > 0.0 { inner_degree / degree } else { 0.0 };
    let mut participation = 0.0;
    for other in tally.drain() {
        let share = other.weight / degree;
        participation += 2.0 * share * earlier_shares;
        earlier_shares += share;
    }
    (inner_degree, participation)
}

/// Sets the `within_degree` in the `roles` of one community's `members`.
pub(super) fn set_within_degrees(members: &[Node], inner_degrees: &[f64], roles: &mut [Role]) {
    /// Degrees that scatter by less than this share of their mean differ only by rounding.
    const LEAST_SCATTER: f64 = 1e-12;
    let count = members.len() as f64;
    let mean = members.iter().map(|&member| inner_degrees[member]).sum::<f64>() / count;
    if mean == 0.0 {
        return;
    }
    // As a share of the mean, a deviation can be squared without underflow.
    let deviation = |member: Node| (inner_degrees[member] - mean) / mean;
    let squares: f64 = members.iter().map(|&member| deviation(member) * deviation(member)).sum();
    let offset = members.iter().map(|&member| deviation(member)).sum::<f64>() / count;
    // The `offset` is the rounding error of the mean, which would look like scatter.
    let variance = squares / count - offset * offset;
    if variance < LEAST_SCATTER * LEAST_SCATTER {
        return;
    }
    for &member in members {
        roles[member].within_degree = (deviation(member) - offset) / variance.sqrt();
    }
}
