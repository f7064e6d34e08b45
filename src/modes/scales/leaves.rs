//! The levels of a hierarchy that divide the communities which are larger than `max_leaf_size`.

use super::by_component::{join_labels, play_each};
use crate::error::Error;
use crate::game::gather::gather_communities;
use crate::game::limits::absorb_small;
use crate::game::moving::move_everyone;
use crate::game::objective::Modularity;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::game::tuning::STEADY;
use crate::game::tuning::levels::{MOST_THIRDS_KEPT, PACKING_GAMMA};
use crate::modes::fine::{sketch, warm_up};
use crate::network::{Components, Csr, Label, intersect, label_count};
use crate::options::Options;

/// Divides each community that is larger than the options' `max_leaf_size`, then each part that is
/// still too large, and so on. Returns the new levels from the finest to the coarsest, each as a
/// label for every player.
pub(in crate::modes) fn split_large(
    csr: &Csr,
    labels: &[Label],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Vec<Label>>, Error> {
    let mut finer: Vec<Vec<Label>> = Vec::new();
    let Some(leaf_size) = options.max_leaf_size else { return Ok(finer) };
    loop {
        let parents = finer.first().map_or(labels, Vec::as_slice);
        let mut sizes = vec![0; label_count(parents)];
        for node in csr.nodes() {
            sizes[parents[node]] += csr.player(node).load.size;
        }
        let is_small = |size: u64| size <= leaf_size as u64;
        if sizes.iter().all(|&size| is_small(size)) {
            return Ok(finer);
        }
        let mut parts = split_components(&csr.within(parents), leaf_size, options, run)?;
        // A small community stays whole even if it is not connected.
        for (part, &parent) in parts.iter_mut().zip(parents) {
            if is_small(sizes[parent]) {
                *part = Label(0);
            }
        }
        let children = intersect(parents, &parts);
        if label_count(&children) == sizes.len() {
            return Ok(finer);
        }
        finer.insert(0, children);
    }
}

/// Divides each component of `inside` that is larger than `leaf_size`, as a graph of its own.
fn split_components(
    inside: &Csr,
    leaf_size: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    let components = Components::of(inside);
    let twins = components.twins(inside);
    let is_split = |component: usize| {
        let members = components.members(component);
        twins[component] == component
            && members.len() > 1
            && inside.load_of(members).size > leaf_size as u64
    };
    let parts = play_each(inside, &components, is_split, run, |component, run| {
        split_community(
            &components.network(inside, component).in_safe_unit(),
            leaf_size,
            options,
            run,
        )
    })?;
    let labels_of = |component: usize| {
        let labels = parts[twins[component]].as_deref()?;
        Some((&labels[..], label_count(labels)))
    };
    Ok(join_labels(inside.node_count(), &components, labels_of).0)
}

/// The entropy forms small communities, and modularity merges them, up to the size that
/// [`MOST_THIRDS_KEPT`] allows. The parts that are small enough to be leaves then go on merging at a
/// lower resolution, for as long as they stay so.
fn split_community(
    community: &Csr,
    leaf_size: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    let part_size = community.load().size.saturating_mul(MOST_THIRDS_KEPT) / 3;
    run.apart(community, 1.0, &options.clone().resolution(1.0), |run| {
        run.max_size = part_size.max(leaf_size as u64);
        let groups = warm_up(community, run)?;
        let quotient = run.quotient(community, &groups, label_count(&groups))?;
        let mut board =
            sketch(&quotient, community, options.effort, run)?.expand(community, groups);
        gather_communities(&mut board, 1.0, run)?;
        let rules = Rules::keeping_count(Modularity::of(community, 1.0), 1);
        move_everyone(&mut board, rules, STEADY, run)?;
        split_all(&mut board);
        absorb_small(&mut board, options.min_size, run.entropy, run)?;
        run.limited_to(leaf_size as u64, |run| gather_communities(&mut board, PACKING_GAMMA, run))?;
        Ok(board.into_labels())
    })
}
