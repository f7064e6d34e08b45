//! Shares a count out among the components of a graph.
//!
//! Each component begins with as many communities as it can have. Each step up its ladder then
//! takes some away. The steps of all components are taken in the order in which modularity would
//! make them in the whole graph, until the count is reached.

use super::by_component::play_each;
use super::count::{Fitted, fewest_communities, fit_count};
use super::count_within_limits::reach_count_within_limits;
use super::ladders::Ladders;
use crate::error::Error;
use crate::game::run::Run;
use crate::modes::Division;
use crate::network::{Label, label_count};
use crate::options::Options;

/// A step from one rung of a component's ladder to the next.
struct Step {
    component: usize,
    /// The number of communities after the step.
    communities: usize,
    /// The highest price of volume, γ / V, at which modularity gains by the step.
    price: f64,
}

impl Ladders {
    /// Finds exactly `count` communities, or fails with an error that names a count which can be
    /// reached. `start` holds labels of the players.
    pub(super) fn reach_count(
        &self,
        start: Option<&[Label]>,
        count: usize,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Division, Error> {
        let prepared = &self.prepared;
        if options.has_size_limits() {
            return reach_count_within_limits(prepared, start, count, options, run);
        }
        let components = 0..prepared.components.len();
        let fewest: Vec<usize> =
            components.clone().map(|it| fewest_communities(prepared.load(it), options)).collect();
        // Without size limits, every count from the fewest up to the number of players is reached.
        let nearest = count.clamp(fewest.iter().sum(), prepared.players().node_count());
        if nearest != count {
            return Err(Error::UnreachableCount { requested: count, nearest });
        }

        let mut quotas: Vec<usize> =
            components.clone().map(|it| prepared.components.members(it).len()).collect();
        let mut start = start;
        if let Some(labels) = start {
            let in_start = |it| label_count(&prepared.restrict(labels, it)).max(fewest[it]);
            let counts: Vec<usize> = components.map(in_start).collect();
            if counts.iter().sum::<usize>() >= count {
                quotas = counts;
            } else {
                start = None;
            }
        }
        self.lower_quotas(&mut quotas, &fewest, count);

        let is_divided = |component: usize| quotas[component] > 1;
        let fit = |component: usize, run: &mut Run<'_>| {
            let ladder = self.ladder(component, options, run)?;
            let start = start.map(|start| prepared.restrict(start, component));
            let fit = |run: &mut Run<'_>| fit_count(&ladder, start, quotas[component], 1, run);
            ladder.play(options, run, fit).map(Fitted::finish)
        };
        let results = play_each(prepared.players(), &prepared.components, is_divided, run, fit)?;
        Ok(prepared.join(|component| results[component].as_deref()))
    }

    /// Lowers the components' `quotas`, each no further than to its `fewest`, until they sum to
    /// `count`.
    fn lower_quotas(&self, quotas: &mut [usize], fewest: &[usize], count: usize) {
        let mut steps = Vec::new();
        for component in (0..quotas.len()).filter(|&it| quotas[it] > fewest[it]) {
            self.list_steps(component, &mut steps);
        }
        // The sort is stable, so the steps of one component stay in their order.
        steps.sort_by(|a, b| b.price.total_cmp(&a.price));
        let mut excess = quotas.iter().sum::<usize>() - count;
        for Step { component, communities, .. } in steps {
            let mergers = quotas[component].saturating_sub(communities.max(fewest[component]));
            quotas[component] -= mergers.min(excess);
            excess -= mergers.min(excess);
        }
    }

    /// Appends the component's steps, whose prices never rise. The last one ends at one community.
    fn list_steps(&self, component: usize, steps: &mut Vec<Step>) {
        let Some(ladder) = self.kept(component) else {
            // A tiny component stays whole if any can.
            steps.push(Step { component, communities: 1, price: f64::INFINITY });
            return;
        };
        let mut price = f64::INFINITY;
        let mut below = &ladder.figures()[0];
        steps.push(Step { component, communities: below.communities, price });
        for above in &ladder.figures()[1..] {
            let gamma = (above.coverage - below.coverage) / (above.by_chance - below.by_chance);
            price = price.min(gamma / ladder.volume_in_network());
            steps.push(Step { component, communities: above.communities, price });
            below = above;
        }
        steps.push(Step { component, communities: 1, price: f64::NEG_INFINITY });
    }
}
