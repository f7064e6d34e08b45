//! How long each community of a ladder lasts while the resolution falls.
//!
//! A community's *parent* is the community of the next rung that contains it, and its *children*
//! are the communities of the rung below that it contains. A community is *born* at the γ at which
//! it has as much modularity as its children have apart. Its *span* is the number of octaves from
//! its own birth to its parent's birth.
//!
//! A few nodes that come or go should hardly matter. So the time that a child or the parent lasts
//! counts too, discounted by the *likeness* of child and parent:
//!
//! ```text
//! lifetime(C) = max(0, past(C) + future(C))
//! past(C)     = max over C's children c of likeness(c, C) · (past(c) + span(c)), and at least 0
//! future(C)   = span(C) + likeness(C, parent) · future(parent)
//! ```

use super::rung::Rung;
use crate::entropy::Account;
use crate::game::tuning::ladder::LIKENESS_POWER;
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::machine::log2;
use crate::network::{Csr, Label};

/// Fills in the lifetimes of the `rungs` of the graph `csr`.
pub(super) fn measure_lifetimes(rungs: &mut [Rung], csr: &Csr) {
    let graph = Totals { volume: csr.volume().max(f64::MIN_POSITIVE), hostility: csr.hostility() };
    let mut births = vec![births_of_groups(&rungs[0], graph)];
    for pair in rungs.windows(2) {
        births.push(births_of_parents(&pair[0], &births[births.len() - 1], &pair[1], graph));
    }

    // On the way up, each community takes the longest past that any of its children gives it.
    rungs[0].lifetimes = vec![0.0; rungs[0].accounts.len()];
    for rung in 1..rungs.len() {
        let mut pasts = vec![0.0_f64; rungs[rung].accounts.len()];
        for (child, past) in rungs[rung - 1].lifetimes.iter().enumerate() {
            let step = Step::of(child, &rungs[rung - 1..], &births[rung - 1..]);
            pasts[step.parent] = pasts[step.parent].max(step.likeness * (past + step.span));
        }
        rungs[rung].lifetimes = pasts;
    }

    // On the way down, each community adds its own span and its parent's future. The top rung has no
    // future.
    let mut futures_above = vec![0.0; rungs[rungs.len() - 1].accounts.len()];
    for rung in (0..rungs.len() - 1).rev() {
        let mut futures = Vec::with_capacity(rungs[rung].accounts.len());
        for child in 0..rungs[rung].accounts.len() {
            let step = Step::of(child, &rungs[rung..], &births[rung..]);
            let future = step.span + step.likeness * futures_above[step.parent];
            futures.push(future);
            // A span can be negative: one merger can enable a second merger that breaks even at a
            // higher γ than the first.
            let lifetime = &mut rungs[rung].lifetimes[child];
            *lifetime = (*lifetime + future).max(0.0);
        }
        futures_above = futures;
    }
}

/// The persistence of a community that lasts for so many `octaves`.
pub(super) fn of_lifetime(octaves: f64) -> f64 {
    octaves / (octaves + 1.0)
}

/// How one community relates to its parent.
struct Step {
    parent: Label,
    /// How far the community and its parent count as the same community, from 0 to 1.
    likeness: f64,
    /// The octaves from the community's birth to its parent's birth.
    span: f64,
}

impl Step {
    /// The step of the community `child`. Both lists begin at that community's rung.
    #[inline]
    fn of(child: usize, rungs: &[Rung], births: &[Vec<f64>]) -> Self {
        let parent = rungs[1].parents[child];
        let nodes = f64::from(rungs[0].accounts[child].load.nodes);
        let share = nodes / f64::from(rungs[1].accounts[parent].load.nodes);
        // Unlike `powi`, a product is the same on every platform.
        let likeness = [share; LIKENESS_POWER].iter().product();
        Self { parent, likeness, span: births[0][child] - births[1][parent] }
    }
}

/// Returns log γ at the birth of each group. A group's children are its single nodes, which are
/// assumed to have equal degrees.
fn births_of_groups(groups: &Rung, graph: Totals) -> Vec<f64> {
    let birth = |label| {
        let inside = graph.shares_inside(groups, label);
        let between_nodes = 1.0 - 1.0 / f64::from(groups.accounts[label].load.nodes);
        graph.break_even(Shares { chance: inside.chance * between_nodes, ..inside })
    };
    Label::all(groups.accounts.len()).map(birth).collect()
}

/// Returns log γ at the birth of each community of `parents`, given the `births` of the `children`.
/// A parent that only repeats one child keeps that child's birth.
fn births_of_parents(children: &Rung, births: &[f64], parents: &Rung, graph: Totals) -> Vec<f64> {
    let inside = |parent| graph.shares_inside(parents, parent);
    let mut between: Vec<Shares> = Label::all(parents.accounts.len()).map(inside).collect();
    let mut unchanged = vec![None; between.len()];
    for (child, &parent) in Label::all(births.len()).zip(&parents.parents) {
        let Shares { friends, foes, chance } = graph.shares_inside(children, child);
        between[parent].friends -= friends;
        between[parent].foes -= foes;
        between[parent].chance -= chance;
        let is_unchanged = children.accounts[child].load == parents.accounts[parent].load;
        unchanged[parent] = is_unchanged.then_some(births[child]);
    }
    let birth = |(between, unchanged): (Shares, Option<f64>)| {
        unchanged.unwrap_or_else(|| graph.break_even(between))
    };
    between.into_iter().zip(unchanged).map(birth).collect()
}

/// The weight inside a community, or between its children, as shares of the graph's volume.
#[derive(Clone, Copy)]
struct Shares {
    friends: f64,
    foes: f64,
    /// The weight of friends that chance would put there.
    chance: f64,
}

#[derive(Clone, Copy)]
struct Totals {
    volume: f64,
    hostility: f64,
}

impl Totals {
    fn shares_inside(self, rung: &Rung, label: Label) -> Shares {
        let Account { inner, volume, .. } = rung.accounts[label];
        let foes = rung.foes_inside.get(label.index()).map_or(0.0, |foes| foes / self.volume);
        let share = volume / self.volume;
        Shares { friends: inner / self.volume, foes, chance: share * share }
    }

    /// The logarithm of the γ at which some communities neither gain nor lose by merging, under
    /// [`Modularity::of`](crate::game::objective::Modularity::of). `between` holds the weights
    /// between those communities. Any of its shares may be a mere rounding error, and so be 0 or
    /// negative.
    fn break_even(self, between: Shares) -> f64 {
        let Shares { friends, foes, chance } = between;
        let gamma = if foes > friends.max(0.0) {
            self.hostility * friends / foes
        } else {
            self.hostility + (friends - foes) / chance.max(f64::EPSILON * f64::EPSILON)
        };
        log2(gamma.max(LOWEST_RESOLUTION))
    }
}
