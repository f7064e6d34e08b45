//! Finds the best of all partitions of a tiny graph, which takes less time than a few rounds of
//! refinement.

use crate::entropy::Account;
use crate::game::board::Board;
use crate::game::objective::Objective;
use crate::game::tuning::MOST_PLAYERS_TO_EXHAUST;
use crate::network::{Csr, Label, Load, Node, renumber};

/// Returns the partition of the highest worth, or `None` if there are too many players.
///
/// This is dynamic programming over the sets of players, each written as a bit mask:
///
/// ```text
/// most[S] = max of worths[C] + most[S \ C], over the subsets C of S that hold S's first player
/// ```
pub(super) fn best_of_all(
    csr: &Csr,
    objective: impl Objective,
    max_size: u64,
) -> Option<Board<&Csr>> {
    let players = Some(csr.node_count()).filter(|&players| players <= MOST_PLAYERS_TO_EXHAUST)?;
    let everyone = (1 << players) - 1;
    let mut accounts = vec![Account::default()];
    let mut foes_inside = vec![0.0];
    let mut worths = vec![0.0];
    let mut loads = vec![Load::default()];
    // For each set, `most` is the worth of its best partition, and `firsts` is the community that
    // holds the set's first player in that partition.
    let mut most = vec![0.0];
    let mut firsts = vec![0];
    for set in 1..=everyone {
        let first = Node::new(usize::trailing_zeros(set) as usize);
        let rest = set & (set - 1);
        let link_to_rest = |csr: &Csr| {
            let mut link = 0.0;
            csr.links(first)
                .for_each(|other, weight| link += weight * f64::from(rest >> other.0 & 1 == 1));
            link
        };
        let account = accounts[rest].with(csr.player(first), link_to_rest(csr));
        foes_inside.push(foes_inside[rest] + csr.foes().map_or(0.0, link_to_rest));
        let worth = objective.worth(&account) - objective.repulsion() * foes_inside[set];
        loads.push(loads[rest] + csr.player(first).load);
        let fits = loads[set].fits(max_size);
        worths.push(if fits { worth } else { f64::NEG_INFINITY });
        accounts.push(account);

        let mut best = (worths[set ^ rest] + most[rest], set ^ rest);
        let mut companions = rest;
        // Once the community of player 0 is removed, no remaining set holds player 0. So of the
        // sets that hold player 0, only the whole graph needs its best partition.
        while companions > 0 && (first != Node(0) || set == everyone) {
            let community = (set ^ rest) | companions;
            let worth = worths[community] + most[set ^ community];
            if worth > best.0 {
                best = (worth, community);
            }
            companions = (companions - 1) & rest;
        }
        most.push(best.0);
        firsts.push(best.1);
    }

    let mut labels = vec![Label::NONE; players];
    let mut left = everyone;
    while left > 0 {
        let members = (0..players).filter(|player| firsts[left] >> player & 1 == 1);
        for player in members {
            labels[player] = Label(left.trailing_zeros());
        }
        left ^= firsts[left];
    }
    renumber(&mut labels, players);
    Some(Board::new(csr, labels, max_size))
}
