//! The levels of a hierarchy that divide the communities which are larger than `max_leaf_size`.

use super::by_component::{Division, by_component};
use crate::error::Error;
use crate::game::gather::gather_communities;
use crate::game::limits::absorb_small;
use crate::game::moving::move_everyone;
use crate::game::objective::Modularity;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::search::{sketch, split_all, warm_up};
use crate::game::tuning::STEADY;
use crate::game::tuning::levels::MOST_THIRDS_KEPT;
use crate::network::{Csr, Label, Load, intersect, label_count};
use crate::options::Options;

/// Divides each community that is larger than `leaf_size`, then each part that is still too large,
/// and so on. Returns the new levels from the finest to the coarsest, each as a label for every
/// player.
pub(in crate::game) fn split_large(
    csr: &Csr,
    labels: &[Label],
    leaf_size: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Vec<Label>>, Error> {
    let mut finer: Vec<Vec<Label>> = Vec::new();
    loop {
        let parents = finer.first().map_or(labels, Vec::as_slice);
        let mut sizes = vec![0; label_count(parents)];
        csr.nodes().for_each(|node| sizes[parents[node]] += csr.player(node).load.size as usize);
        if sizes.iter().all(|&size| size <= leaf_size) {
            return Ok(finer);
        }
        let mut parts = divide(&csr.within(parents), leaf_size, options, run)?;
        // A small community stays whole even if it is not connected.
        let small =
            parts.iter_mut().zip(parents).filter(|(_, parent)| sizes[**parent] <= leaf_size);
        small.for_each(|(part, _)| *part = Label::NONE);
        let children = intersect(parents, &parts);
        if label_count(&children) == sizes.len() {
            return Ok(finer);
        }
        finer.insert(0, children);
    }
}

/// Divides each component of `inside` that is larger than `leaf_size`, as a graph of its own. The
/// entropy forms small communities, and modularity merges them, up to the size that
/// [`MOST_THIRDS_KEPT`] allows.
fn divide(
    inside: &Csr,
    leaf_size: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    let is_small = |load: Load| load.size <= leaf_size as u64;
    let division = by_component(inside, None, is_small, run, |community, _, run| {
        let community = &community;
        let part_size =
            ((community.load().size as usize).saturating_mul(MOST_THIRDS_KEPT) / 3).max(leaf_size);
        run.apart(community, &options.clone().resolution(1.0).max_size(part_size), |run| {
            let groups = warm_up(community, run)?;
            let quotient = run.quotient(community, &groups, label_count(&groups))?;
            let mut board =
                sketch(&quotient, community, options.effort, run)?.expand(community, groups);
            gather_communities(&mut board, 1.0, run)?;
            let rules = Rules::keeping_count(Modularity::of(community, 1.0), 1);
            move_everyone(&mut board, rules, STEADY, run)?;
            split_all(&mut board);
            absorb_small(&mut board, options.min_size, run)?;
            Ok(Division::of(board, 1.0))
        })
    })?;
    Ok(division.labels)
}
