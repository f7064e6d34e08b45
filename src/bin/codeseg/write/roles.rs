//! The columns that `--roles` adds.

use codeseg::Role;

use crate::found::Found;
use crate::graph::Graph;

/// A heading, and a figure for each node by the node's index.
pub struct Figures {
    pub heading: &'static str,
    pub values: Vec<f64>,
}

/// The roles are those in the partition. Any overlap plays no part.
pub fn roles(graph: &Graph, found: &Found) -> Vec<Figures> {
    let profile = graph.profile(found.partition());
    let column = |heading, figure: fn(Role) -> f64| {
        let roles = graph.network.nodes().iter().filter_map(|node| profile.role(node));
        Figures { heading, values: roles.map(figure).collect() }
    };
    vec![
        column("participation", |role| role.participation),
        column("within_degree", |role| role.within_degree),
    ]
}
