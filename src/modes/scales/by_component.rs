//! Plays each connected component by itself, and joins the results. Small components are played in
//! parallel.

use std::cmp::Reverse;

use crate::error::Error;
use crate::game::run::Run;
use crate::machine::{between_checkpoints, map_parts};
use crate::network::{Components, Csr, Label};

/// One thread plays a component alone only if that is at most this many ordinary jobs, since it
/// cannot be cancelled meanwhile.
const MOST_JOBS_AS_ONE: usize = 16;

/// Calls `play` with the index of each component of `csr` for which `is_played` is true. Returns
/// one entry for each component. The results are boxed, since a graph may have millions of
/// components that are not played.
pub(super) fn play_each<T: Send>(
    csr: &Csr,
    components: &Components,
    is_played: impl Fn(usize) -> bool,
    run: &mut Run<'_>,
    play: impl Fn(usize, &mut Run<'_>) -> Result<T, Error> + Sync,
) -> Result<Vec<Option<Box<T>>>, Error> {
    let mut results: Vec<Option<Box<T>>> = (0..components.len()).map(|_| None).collect();

    // All the threads play a large component together, one such component after the other. The
    // others are bundled into jobs, and each job runs on one thread, which spares the hand-overs.
    let nodes_per_job = csr.nodes_per_job();
    let fair_share = csr.node_count() / (2 * csr.threads());
    let most_nodes = fair_share.clamp(nodes_per_job, MOST_JOBS_AS_ONE * nodes_per_job);
    let nodes = |component: usize| components.members(component).len();
    let (mut on_this_run, mut small): (Vec<usize>, Vec<usize>) = (0..components.len())
        .filter(|&component| is_played(component))
        .partition(|&component| nodes(component) > most_nodes);
    // The longest jobs come first, so that the threads end together.
    small.sort_by_key(|&component| Reverse(nodes(component).div_ceil(nodes_per_job)));
    // A worker thread's run reports nothing until its job ends, so a single job stays on this one.
    if bundle_into_jobs(&small, components, nodes_per_job).len() == 1 {
        on_this_run.append(&mut small);
    }
    for component in on_this_run {
        results[component] = Some(Box::new(play(component, run)?));
    }
    run.monitor.checkpoint()?;

    let mut helpers: Vec<_> = (0..csr.threads()).map(|_| run.helper()).collect();
    for jobs in between_checkpoints(&bundle_into_jobs(&small, components, nodes_per_job)) {
        let finished = map_parts(&mut helpers, jobs.iter(), |helper, job| {
            let results = job.iter().map(|&component| play(component, helper));
            results.collect::<Result<Vec<T>, Error>>().expect("only a callback cancels")
        });
        let played = jobs.iter().copied().flatten();
        for (&component, result) in played.zip(finished.into_iter().flatten()) {
            results[component] = Some(Box::new(result));
        }
        for helper in &mut helpers {
            run.monitor.take_over(&mut helper.monitor);
        }
        run.monitor.checkpoint()?;
    }
    Ok(results)
}

/// Cuts the list of `small` components into runs that each have just over `nodes_per_job` nodes.
fn bundle_into_jobs<'a>(
    small: &'a [usize],
    components: &Components,
    nodes_per_job: usize,
) -> Vec<&'a [usize]> {
    let mut jobs = Vec::new();
    let mut start = 0;
    let mut nodes = 0;
    for (index, &component) in small.iter().enumerate() {
        nodes += components.members(component).len();
        if nodes > nodes_per_job || index + 1 == small.len() {
            jobs.push(&small[start..=index]);
            start = index + 1;
            nodes = 0;
        }
    }
    jobs
}

/// Joins the labels of the components into labels of all `players`. The communities are numbered
/// component by component, and their number is returned too.
///
/// `labels_of` gives a component's labels and their number, or `None` if it stays whole.
pub(super) fn join_labels<'a>(
    players: usize,
    components: &Components,
    labels_of: impl Fn(usize) -> Option<(&'a [Label], usize)>,
) -> (Vec<Label>, usize) {
    let mut joined = Label::zeroed(players);
    let mut count = 0;
    for component in 0..components.len() {
        let members = components.members(component);
        if let Some((labels, communities)) = labels_of(component) {
            for (&member, label) in members.iter().zip(labels) {
                joined[member] = Label::new(count + label.index());
            }
            count += communities;
        } else {
            for &member in members {
                joined[member] = Label::new(count);
            }
            count += 1;
        }
    }
    (joined, count)
}
