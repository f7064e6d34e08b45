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
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::game::tuning::rule::LIKENESS_POWER;
use crate::machine::log2;
use crate::network::{Csr, Label};

/// Fills in the lifetimes of the `rungs` of the graph `csr`.
pub(super) fn measure_lifetimes(rungs: &mut [Rung], csr: &Csr) {
    let graph = Totals { volume: csr.volume().max(f64::MIN_POSITIVE), hostility: csr.hostility() };
    // On the way up, each community takes the longest past that any of its children gives it.
    rungs[0].lifetimes = vec![0.0; rungs[0].accounts.len()];
    let mut births = births_of_groups(&rungs[0], graph);
    let mut steps_by_rung: Vec<Vec<Step>> = Vec::new();
    for above in 1..rungs.len() {
        let (children, parents) = (&rungs[above - 1], &rungs[above]);
        let later_births = births_of_parents(children, &births, parents, graph);
        let steps = steps(children, &births, parents, &later_births);
        let mut pasts = vec![0.0_f64; parents.accounts.len()];
        for (step, past) in steps.iter().zip(&children.lifetimes) {
            pasts[step.parent] = pasts[step.parent].max(step.likeness * (past + step.octaves));
        }
        (rungs[above].lifetimes, births) = (pasts, later_births);
        steps_by_rung.push(steps);
    }

    // On the way down, each community adds its own span and its parent's future. The top rung has no future.
    let mut futures = vec![0.0; births.len()];
    for (rung, steps) in rungs.iter_mut().zip(steps_by_rung).rev() {
        futures =
            steps.iter().map(|step| step.octaves + step.likeness * futures[step.parent]).collect();
        // A span can be negative: one merger can enable a second merger that breaks even at a
        // higher γ than the first.
        rung.lifetimes
            .iter_mut()
            .zip(&futures)
            .for_each(|(past, future)| *past = (*past + future).max(0.0));
    }
}

/// How one community relates to its parent.
struct Step {
    parent: Label,
    /// How far the community and its parent count as the same community, from 0 to 1.
    likeness: f64,
    /// The community's span: the octaves from its birth to its parent's birth.
    octaves: f64,
}

fn steps(children: &Rung, births: &[f64], parents: &Rung, later_births: &[f64]) -> Vec<Step> {
    let step = |((child, &parent), birth): ((&Account, &Label), &f64)| {
        let share = f64::from(child.load.nodes) / f64::from(parents.accounts[parent].load.nodes);
        // Unlike `powi`, a product is the same on every platform.
        let likeness = [share; LIKENESS_POWER].iter().product();
        Step { parent, likeness, octaves: birth - later_births[parent] }
    };
    children.accounts.iter().zip(&parents.parents).zip(births).map(step).collect()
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
        let gamma = match foes > friends.max(0.0) {
            true => self.hostility * friends / foes,
            false => self.hostility + (friends - foes) / chance.max(f64::EPSILON * f64::EPSILON),
        };
        log2(gamma.max(LOWEST_RESOLUTION))
    }
}
