//! The ladders of a whole graph, as one value that every question reads.

use std::borrow::Cow;
use std::sync::Arc;

use super::by_component::{join_labels, play_each};
use super::ladder::Ladder;
use super::prepare::Prepared;
use crate::error::Error;
use crate::game::run::Run;
use crate::network::{Csr, Label, Node};
use crate::options::Options;

/// One ladder for each connected component. The ladders depend on the pins, the largest size, the
/// effort and the seed, and on no other option.
#[derive(Clone)]
pub(crate) struct Ladders {
    pub(super) prepared: Prepared,
    /// The ladder of each component that is its own twin, unless it is tiny.
    kept: Vec<Option<Box<Ladder>>>,
}

/// One rung of each component's ladder, as communities of the whole graph.
pub(super) struct Cut {
    /// The community of each of the graph's [`groups`](Ladders::groups).
    pub(super) of_groups: Vec<Label>,
    /// The number of nodes in each community.
    pub(super) sizes: Vec<u32>,
    /// Each community's lifetime, in octaves.
    pub(super) lifetimes: Vec<f64>,
}

impl Ladders {
    /// Builds the ladders, and keeps them.
    pub(crate) fn build(
        network: &Arc<Csr>,
        pins: &[(Node, Label)],
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        let ladders = Self { prepared: Prepared::new(network, pins, run)?, kept: Vec::new() };
        let prepared = &ladders.prepared;
        let is_built = |it: usize| prepared.twins[it] == it && !ladders.is_tiny(it, options);
        let kept =
            play_each(prepared.players(), &prepared.components, is_built, run, |it, run| {
                Ladder::build(prepared.graph(it), options, run)
            })?;
        Ok(Self { kept, ..ladders })
    }

    /// Ladders that serve only for one call of [`divide`](Self::divide) with these `options`.
    ///
    /// A small component's ladder takes many times the room of its links. So unless a count must
    /// compare the ladders, each is built only when it is needed, and dropped after use.
    pub(crate) fn for_one_partition(
        network: &Arc<Csr>,
        pins: &[(Node, Label)],
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Self, Error> {
        if options.communities.is_some() && !options.has_size_limits() {
            return Self::build(network, pins, options, run);
        }
        Ok(Self { prepared: Prepared::new(network, pins, run)?, kept: Vec::new() })
    }

    /// Whether the component stays whole at every scale, and so needs no ladder. No division of
    /// fewer than four nodes can beat chance, so only a limit or foes can call for one.
    pub(super) fn is_tiny(&self, component: usize, options: &Options) -> bool {
        let members = self.prepared.components.members(component);
        if members.len() >= 4 || members.len() == 1 {
            return members.len() == 1;
        }
        let load = self.prepared.load(component);
        load.nodes < 4
            && load.fits(options.size_limit())
            && self.prepared.players().foes().is_none()
    }

    /// The component's ladder, unless the component is tiny.
    pub(super) fn kept(&self, component: usize) -> Option<&Ladder> {
        self.kept.get(self.prepared.twins[component])?.as_deref()
    }

    /// The component's ladder, which is built now if it was not kept.
    pub(super) fn ladder(
        &self,
        component: usize,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Cow<'_, Ladder>, Error> {
        match self.kept(component) {
            Some(ladder) => Ok(Cow::Borrowed(ladder)),
            None => Ladder::build(self.prepared.graph(component), options, run).map(Cow::Owned),
        }
    }

    /// Each player's *group*: its community on the finest rung. The groups are numbered component
    /// by component, and a tiny component is one group.
    pub(super) fn groups(&self) -> Vec<Label> {
        let labels_of = |component| {
            let finest = &self.kept(component)?.rungs()[0];
            Some((&finest.parents[..], finest.accounts.len()))
        };
        join_labels(self.prepared.players().node_count(), &self.prepared.components, labels_of).0
    }

    /// Each component's rung whose typical size has the logarithm nearest to `log_size`.
    pub(super) fn cut(&self, log_size: f64) -> Cut {
        let mut cut = Cut { of_groups: Vec::new(), sizes: Vec::new(), lifetimes: Vec::new() };
        for component in 0..self.prepared.components.len() {
            let first = cut.sizes.len();
            let Some(ladder) = self.kept(component) else {
                cut.of_groups.push(Label::new(first));
                cut.sizes.push(self.prepared.load(component).nodes);
                cut.lifetimes.push(0.0);
                continue;
            };
            let index = ladder.nearest(log_size);
            let rung = &ladder.rungs()[index];
            let communities = ladder.ancestors(0, index);
            cut.of_groups.extend(communities.iter().map(|it| Label::new(first + it.index())));
            cut.sizes.extend(rung.accounts.iter().map(|account| account.load.nodes));
            cut.lifetimes.extend(&rung.lifetimes);
        }
        cut
    }
}
