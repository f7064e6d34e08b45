//! How long each community of a ladder lasts while the resolution falls.
//!
//! A community is *born* at the γ at which it has as much modularity as its parts, and lasts until its
//! parent is born. Its *lifetime* is that span, in octaves. Its *past* is the time that
//! one of its children lasted, and its *future* goes on with its parent. Both count too, discounted by the
//! *likeness* of child and parent, so that a few nodes that come or go hardly matter.

use super::rung::Rung;
use crate::entropy::Account;
use crate::game::tuning::ladder::LOWEST_RESOLUTION;
use crate::game::tuning::rule::LIKENESS_POWER;
use crate::machine::log2;
use crate::network::Label;

/// Fills in the lifetimes of the `rungs` of a graph of this `volume`.
pub(super) fn measure_lifetimes(rungs: &mut [Rung], volume: f64) {
    let volume = volume.max(f64::MIN_POSITIVE);
    // On the way up, each community takes the longest past that any of its children gives it.
    rungs[0].lifetimes = vec![0.0; rungs[0].accounts.len()];
    let mut births = births_of_groups(&rungs[0], volume);
    let mut steps_by_rung: Vec<Vec<Step>> = Vec::new();
    for above in 1..rungs.len() {
        let (children, parents) = (&rungs[above - 1], &rungs[above]);
        let later_births = births_of_parents(children, &births, parents, volume);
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
        // A merger can make way for one that breaks even at a higher γ, so a span can be negative.
        rung.lifetimes
            .iter_mut()
            .zip(&futures)
            .for_each(|(past, future)| *past = (*past + future).max(0.0));
    }
}

/// The way from one community to its parent.
struct Step {
    parent: Label,
    /// How much the two count as the same community, from 0 to 1.
    likeness: f64,
    /// From the community's birth to the parent's.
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

/// The parts of a community of the first rung are its nodes, which are taken to be of equal degree.
fn births_of_groups(groups: &Rung, volume: f64) -> Vec<f64> {
    let birth = |group: &Account| {
        let between_nodes = 1.0 - 1.0 / f64::from(group.load.nodes);
        break_even(group.inner / volume, chance(group, volume) * between_nodes)
    };
    groups.accounts.iter().map(birth).collect()
}

fn births_of_parents(children: &Rung, births: &[f64], parents: &Rung, volume: f64) -> Vec<f64> {
    let shares = |account: &Account| [account.inner / volume, chance(account, volume)];
    let mut between: Vec<[f64; 2]> = parents.accounts.iter().map(shares).collect();
    let mut unchanged = vec![None; between.len()];
    for ((child, &parent), &birth) in children.accounts.iter().zip(&parents.parents).zip(births) {
        between[parent]
            .iter_mut()
            .zip(shares(child))
            .for_each(|(between, inside)| *between -= inside);
        unchanged[parent] = (child.load == parents.accounts[parent].load).then_some(birth);
    }
    let birth = |([weight, chance], unchanged): ([f64; 2], Option<f64>)| {
        unchanged.unwrap_or_else(|| break_even(weight, chance))
    };
    between.into_iter().zip(unchanged).map(birth).collect()
}

/// The share of all weight that chance would put inside a community.
fn chance(account: &Account, volume: f64) -> f64 {
    (account.volume / volume) * (account.volume / volume)
}

/// The logarithm of the γ at which parts gain nothing by merging, if this share of all `weight` lies
/// between them, where `chance` would put that share. Either may be no more than a rounding error.
fn break_even(weight: f64, chance: f64) -> f64 {
    log2((weight / chance.max(f64::EPSILON * f64::EPSILON)).max(LOWEST_RESOLUTION))
}
