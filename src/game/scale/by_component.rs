//! Plays each connected component as a graph of its own. Small components are played in parallel.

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

/// The division of a component of up to this many nodes is cached, since many components that small
/// have the same shape.
const MOST_NODES_TO_REMEMBER: usize = 12;

/// The communities of one component, or of the whole graph. For a component that stays whole, the
/// lists are empty.
#[derive(Clone)]
pub(super) struct Division {
    /// Each player's community, from 0 without gaps.
    pub(super) labels: Vec<Label>,
    /// The ρ that auto reports. Unless the graph has foes, the players made their last moves at
    /// this ρ.
    pub(super) resolution: f64,
    /// The objective that made the chosen rung.
    pub(super) rung: Option<Resolution>,
    /// The communities' accounts, without those of isolated nodes. For the whole graph, they are
    /// not in the order of the labels. Each component's accounts are scaled so that its volume
    /// equals its number of links, and so a component with heavy weights does not drown the others.
    pub(super) accounts: Vec<Account>,
    /// Each community's persistence. In the division of the whole graph, a component that stays
    /// whole has the persistence 1.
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

/// Calls `divide` on each connected component, with that component's part of `start`, and combines
/// the results. A component stays whole without a call if it is a single player, or if
/// `stays_whole` is true of its load.
///
/// The result takes its resolution and its ladder from the component with the most nodes, and its
/// rung from the component with the most volume.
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

    // A large component has enough work for all the threads, so the large components are played one
    // after the other. The small components are bundled into jobs, and each job runs on one thread.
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
    // A single job is played on the caller's own run, which reports each sweep. A worker thread's
    // run would report nothing until the job ends.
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

/// The account of a component that stays whole, scaled like [`Division::accounts`].
pub(super) fn whole_account(csr: &Csr, members: &[Node]) -> Account {
    let links = members.iter().map(|&node| csr.neighbour_count(node));
    let volume = links.sum::<usize>() as f64;
    Account::new(volume, volume, csr.load_of(members))
}
