//! Plays each connected component as a graph of its own, and the small ones side by side.

use std::collections::HashMap;

use super::pieces::LOWEST_RESOLUTION;
use crate::error::Error;
use crate::game::run::Run;
use crate::machine::{map_parts, thread_count};
use crate::network::{Components, Csr, Label, Load, Node, label_count, number, renumber};

/// So that a cancellation is soon seen.
const JOBS_PER_CHECKPOINT: usize = 8;
/// Few enough that many components have the same shape.
const MOST_NODES_TO_REMEMBER: usize = 12;

/// Each player's community, from 0 without gaps, and the resolution at which the players last moved.
#[derive(Clone)]
pub(in crate::game) struct Division {
    /// Of one component: empty if it stays whole.
    pub(in crate::game) labels: Vec<Label>,
    pub(in crate::game) resolution: f64,
}

impl Default for Division {
    fn default() -> Self {
        Self { labels: Vec::new(), resolution: LOWEST_RESOLUTION }
    }
}

/// `divide` is given each component that `stays_whole` does not spare, and its part of `start`. The
/// resolution is that of the largest component.
pub(super) fn by_component(
    csr: &Csr,
    start: Option<&[Label]>,
    stays_whole: impl Fn(Load) -> bool + Sync,
    run: &mut Run<'_>,
    divide: impl Fn(&Csr, Option<Vec<Label>>, &mut Run<'_>) -> Result<Division, Error> + Sync,
) -> Result<Division, Error> {
    let components = Components::of(csr);
    let members = components.members();
    let divide_all = |job: &[usize], run: &mut Run<'_>| -> Result<Vec<Division>, Error> {
        let (mut known, mut shape) = (HashMap::new(), Vec::new());
        let mut division = |members: &[Node]| {
            if members.len() == 1
                || stays_whole(members.iter().map(|&node| csr.player(node).load).sum())
            {
                return Ok(Division::default());
            }
            let start = start.map(|start| number(members.iter().map(|&node| start[node])));
            if start.is_some() || members.len() > MOST_NODES_TO_REMEMBER {
                return divide(&components.network(members), start, run);
            }
            components.describe(members, &mut shape);
            if let Some(division) = known.get(&shape) {
                return Ok(Division::clone(division));
            }
            let division = divide(&components.network(members), None, run)?;
            known.insert(shape.clone(), division.clone());
            Ok(division)
        };
        job.iter().map(|&index| division(&members[index])).collect()
    };

    let (mut labels, mut count) = (vec![Label::NONE; csr.node_count()], 0);
    let (mut largest, mut resolution) = (0, 1.0);
    let mut record = |job: &[usize], divisions: Vec<Division>| {
        for (&index, division) in job.iter().zip(divisions) {
            let within = |place: usize| division.labels.get(place).map_or(0, |label| label.index());
            for (place, &node) in members[index].iter().enumerate() {
                labels[node] = Label::new(count + within(place));
            }
            count += label_count(&division.labels).max(1);
            if members[index].len() > largest {
                (largest, resolution) = (members[index].len(), division.resolution);
            }
        }
    };

    // A component that is a job by itself has work for all the threads.
    let nodes_per_job = csr.nodes_per_job();
    let (large, small): (Vec<usize>, Vec<usize>) =
        (0..members.len()).partition(|&index| members[index].len() > nodes_per_job);
    record(&large, divide_all(&large, run)?);
    let mut filled = 0;
    let jobs = small.split_inclusive(|&index| {
        filled = if filled > nodes_per_job { 0 } else { filled } + members[index].len();
        filled > nodes_per_job
    });
    let mut helpers: Vec<_> = (0..thread_count()).map(|_| run.helper()).collect();
    for jobs in jobs.collect::<Vec<_>>().chunks(JOBS_PER_CHECKPOINT) {
        let divisions = map_parts(&mut helpers, jobs.iter(), |helper, job| {
            divide_all(job, helper).expect("only a callback cancels")
        });
        jobs.iter().zip(divisions).for_each(|(job, divisions)| record(job, divisions));
        helpers.iter_mut().for_each(|helper| run.monitor.take_over(&mut helper.monitor));
        run.monitor.checkpoint()?;
    }
    renumber(&mut labels, count);
    Ok(Division { labels, resolution })
}
