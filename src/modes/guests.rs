//! The overlap of a finished partition. A node's *home* is its community in the partition, and it
//! is a *guest* in any other.

use std::collections::{HashMap, HashSet};

use super::paper;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::admit_guests;
use crate::game::overlap::{self, Affiliation};
use crate::game::run::Run;
use crate::network::{Csr, Label, Node};
use crate::options::Options;

/// Returns the memberships of the overlapping communities: first each node's membership of its
/// home, and then the memberships as a guest. Both parts are in node order.
pub(crate) fn overlap(
    board: &Board<&Csr>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Affiliation>, Error> {
    let mut homes = overlap::homes(board, run)?;
    let mut guests;
    if let Some(level) = options.significance_level() {
        guests = overlap::significant_guests(board, &homes, level, run)?;
    } else {
        guests = paper::overlap(board, &homes, options.gamma, run)?;
        if !options.is_paper() {
            turn_round_crowds(&mut guests, board, run)?;
        }
    }
    if let Some(foes) = board.graph().foes() {
        // A node is a guest only where its friends outweigh its foes.
        let foes_there = |guest: &Affiliation| {
            foes.links(guest.node).weight_into(board.labels(), guest.community)
        };
        guests.retain(|guest| foes_there(guest) < guest.link);
    }
    if options.max_size.is_some() || !pins.is_empty() {
        admit_guests(&mut guests, board, pins, run.entropy);
    }
    homes.append(&mut guests);
    Ok(homes)
}

/// The paper's rule measures a guest against the host's own members, so a host of one or two nodes
/// admits nearly anyone. A node that lies between two cliques would take in both, and unite them.
///
/// A *crowd* is most of one community, as guests of a host that has fewer members than the crowd.
/// It is then the host that belongs with them. So the crowd stays at home, and those members of the
/// host that are linked to that home become its guests.
fn turn_round_crowds(
    guests: &mut Vec<Affiliation>,
    board: &Board<&Csr>,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let labels = board.labels();
    let home_and_host = |guest: &Affiliation| (labels[guest.node], guest.community);
    let mut counts: HashMap<(Label, Label), u32> = HashMap::new();
    for guest in guests.iter() {
        *counts.entry(home_and_host(guest)).or_default() += 1;
    }
    let nodes = |label: Label| board.ledger()[label].load.nodes;
    let mut crowds = HashSet::new();
    for ((home, host), count) in counts {
        if count > nodes(home) / 2 && count > nodes(host) {
            crowds.insert((home, host));
        }
    }
    if crowds.is_empty() {
        return Ok(());
    }
    guests.retain(|guest| {
        let (home, host) = home_and_host(guest);
        !crowds.contains(&(home, host)) && !crowds.contains(&(host, home))
    });
    let returns_a_visit =
        |node: Node, community: Label| crowds.contains(&(community, labels[node]));
    guests.extend(overlap::guests(board, run, |at, community, _| {
        returns_a_visit(at.node, community)
    })?);
    guests.sort_by_key(|guest| guest.node);
    Ok(())
}
