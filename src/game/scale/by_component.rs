//! Plays each connected component as a graph of its own, and the small ones side by side.

use std::collections::HashMap;

use super::record::LadderRecord;
use crate::entropy::Account;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::resolution::Resolution;
use crate::game::run::Run;
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::machine::{between_checkpoints, map_parts};
use crate::network::{Components, Csr, Label, Load, Node, close_gaps, number};

/// Few enough that many components have the same shape.
const MOST_NODES_TO_REMEMBER: usize = 12;

/// The communities of one component or of all. For one that stays whole, the lists are empty.
#[derive(Clone)]
pub(super) struct Division {
    /// Each player's community, from 0 without gaps.
    pub(super) labels: Vec<Label>,
    /// That at which the players last moved.
    pub(super) resolution: f64,
    /// The objective that made the chosen rung.
    pub(super) rung: Option<Resolution>,
    /// In no order, and without isolated nodes. Each component's volume is scaled to its number of
    /// links, so that the weights of one do not drown another.
    pub(super) accounts: Vec<Account>,
    /// Each community's persistence. In the division of all components, one that stays whole has 1.
    pub(super) persistence: Vec<f64>,
    /// The ladder from which the communities were chosen, if the run records it.
    pub(super) ladder: Option<Box<LadderRecord>>,
}

impl Division {
    pub(super) const WHOLE: Self = Self {
        labels: Vec::new(),
        resolution: LOWEST_RESOLUTION,
        rung: None,
        accounts: Vec::new(),
        persistence: Vec::new(),
        ladder: None,
    };

    pub(super) fn of(board: Board<&Csr>, resolution: f64) -> Self {
        let csr = *board.graph();
        let scaled = |weight: f64| weight / csr.volume() * csr.link_count() as f64;
        let (labels, mut accounts) = board.finish();
        for account in &mut accounts {
            *account = Account::new(scaled(account.volume), scaled(account.inner), account.load);
        }
        Self { labels, resolution, accounts, ..Self::WHOLE }
    }
}

/// `divide` is given each component that `stays_whole` does not spare, and its part of `start`. The
/// result takes its resolution and its ladder from the component with the most nodes, and its rung from the
/// component with the most volume.
pub(super) fn by_component(
    csr: &Csr,
    start: Option<&[Label]>,
    stays_whole: impl Fn(Load) -> bool + Sync,
    run: &mut Run<'_>,
    divide: impl Fn(Csr, Option<Vec<Label>>, &mut Run<'_>) -> Result<Division, Error> + Sync,
) -> Result<Division, Error> {
    let components = Components::of(csr);
    let members = components.members();
    let divide_all = |job: &[usize], run: &mut Run<'_>| -> Result<Vec<Division>, Error> {
        let (mut known, mut shape) = (HashMap::new(), Vec::new());
        let mut division = |members: &[Node]| {
            if members.len() == 1 || stays_whole(csr.load_of(members)) {
                return Ok(Division::WHOLE);
            }
            let start = start.map(|start| number(members.iter().map(|&node| start[node])));
            if start.is_some() || csr.foes().is_some() || members.len() > MOST_NODES_TO_REMEMBER {
                return divide(components.network(members), start, run);
            }
            components.describe(members, &mut shape);
            if let Some(division) = known.get(&shape) {
                return Ok(Division::clone(division));
            }
            let division = divide(components.network(members), None, run)?;
            known.insert(shape.clone(), division.clone());
            Ok(division)
        };
        job.iter().map(|&index| division(&members[index])).collect()
    };

    let mut all = Division { labels: vec![Label::NONE; csr.node_count()], ..Division::WHOLE };
    let (mut count, mut largest, mut heaviest) = (0, 0, 0.0);
    let mut record = |job: &[usize], divisions: Vec<Division>| {
        for (members, mut division) in job.iter().map(|&index| &members[index]).zip(divisions) {
            let within = |place: usize| division.labels.get(place).map_or(0, |label| label.index());
            for (place, &node) in members.iter().enumerate() {
                all.labels[node] = Label::new(count + within(place));
            }
            count += division.accounts.len().max(1);
            all.persistence.append(&mut division.persistence);
            all.persistence.resize(count, 1.0);
            if members.len() > largest {
                (largest, all.resolution) = (members.len(), division.resolution);
                all.ladder = division.ladder.take();
                if let Some(ladder) = &mut all.ladder {
                    ladder.locate(csr, members, components.members().len());
                }
            }
            let volume = csr.volume_of(members);
            if volume > heaviest {
                (heaviest, all.rung) = (volume, division.rung);
            }
            if division.labels.is_empty() && members.len() > 1 {
                all.accounts.push(whole_account(csr, members));
            }
            all.accounts.append(&mut division.accounts);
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
    let mut jobs: Vec<_> = jobs.collect();
    // The caller's own run reports each sweep, where a helper is silent until its job ends.
    if let [only] = jobs[..] {
        record(only, divide_all(only, run)?);
        run.monitor.checkpoint()?;
        jobs.clear();
    }
    let mut helpers: Vec<_> = (0..csr.threads()).map(|_| run.helper()).collect();
    for jobs in between_checkpoints(&jobs) {
        let divisions = map_parts(&mut helpers, jobs.iter(), |helper, job| {
            divide_all(job, helper).expect("only a callback cancels")
        });
        jobs.iter().zip(divisions).for_each(|(job, divisions)| record(job, divisions));
        helpers.iter_mut().for_each(|helper| run.monitor.take_over(&mut helper.monitor));
        run.monitor.checkpoint()?;
    }
    let old_labels = close_gaps(&mut all.labels, count);
    all.persistence = old_labels.iter().map(|&label| all.persistence[label]).collect();
    Ok(all)
}

pub(super) fn whole_account(csr: &Csr, members: &[Node]) -> Account {
    let links = members.iter().map(|&node| csr.neighbour_count(node));
    let volume = links.sum::<usize>() as f64;
    Account::new(volume, volume, csr.load_of(members))
}
