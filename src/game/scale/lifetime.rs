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
fn births_of_groups(groups: &Rung, graph: Totals) -> Vec<f64> {
    let birth = |label| {
        let inside = graph.shares_inside(groups, label);
        let between_nodes = 1.0 - 1.0 / f64::from(groups.accounts[label].load.nodes);
        graph.break_even(Shares { chance: inside.chance * between_nodes, ..inside })
    };
    Label::all(groups.accounts.len()).map(birth).collect()
}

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

/// The weight inside a community or between its parts, as shares of the graph's volume.
#[derive(Clone, Copy)]
struct Shares {
    friends: f64,
    foes: f64,
    /// The friends that chance would put there.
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

    /// The logarithm of the γ at which parts gain nothing by merging, in the sense of
    /// [`Modularity::of`](crate::game::objective::Modularity::of). Any of the shares `between` them may be no
    /// more than a rounding error.
    fn break_even(self, between: Shares) -> f64 {
        let Shares { friends, foes, chance } = between;
        let gamma = match foes > friends.max(0.0) {
            true => self.hostility * friends / foes,
            false => self.hostility + (friends - foes) / chance.max(f64::EPSILON * f64::EPSILON),
        };
        log2(gamma.max(LOWEST_RESOLUTION))
    }
}
