//! Every scale of a graph, from one run.

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

use crate::detection::Detection;
use crate::error::Error;
use crate::game::Run;
use crate::machine::exp2;
use crate::modes::{Ladders, Survey};
use crate::network::{Label, Network, Node};
use crate::options::Options;

/// The communities of a graph at every scale, from the finest groups to whole components.
///
/// A graph seldom tells which scale you want: two graphs that look alike can have 3 true groups or
/// 3,000. So build the scales once, with [`Network::scales`], and take as many partitions as you
/// like. Each costs only the nodes' last moves, and is the same as a fresh run with those options.
///
/// | you say | call |
/// |---|---|
/// | Show me the scales. | [`list`](Self::list) |
/// | Groups like these. | [`like`](Self::like) |
/// | Groups of about this size. | [`typical_size`](Self::typical_size) |
/// | This many. | [`communities`](Self::communities) |
/// | You choose. | [`auto`](Self::auto) |
///
/// The last four give a [`Detection`], from which to take a partition, a cover, a hierarchy or a
/// tracker. It has the limits, the pins and the start that the scales were built with. Giving it
/// other pins costs a fresh run. With any of the four, a cover finds its overlap as auto does.
///
/// ```
/// use codeseg::{Network, Options};
///
/// // Twelve teams of five, in four departments of three teams.
/// let pairs = (0..60u32).flat_map(|a| (0..a).map(move |b| (a, b)));
/// let contacts = pairs.filter_map(|(a, b)| match (a / 5 == b / 5, a / 15 == b / 15) {
///     (true, _) => Some((a, b, 10.0)),
///     (_, true) => Some((a, b, 1.0)),
///     _ => (a == b + 15).then_some((a, b, 1.0)),
/// });
/// let scales = Network::undirected(contacts)?.scales(&Options::auto())?;
/// for scale in scales.list() {
///     println!("{} communities of about {:.0}", scale.communities, scale.typical_size);
/// }
///
/// let teams = scales.like([&[0, 1, 2, 3, 4]])?.partition()?;
/// let departments = scales.typical_size(20.0).partition()?;
/// assert_eq!((teams.len(), departments.len()), (12, 4));
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone)]
pub struct Scales<N> {
    pub(crate) network: Network<N>,
    /// The options of auto.
    pub(crate) options: Options,
    pub(crate) start: Option<Vec<Label>>,
    pins: Vec<(Node, Label)>,
    pub(crate) ladders: Ladders,
}

/// What one of the [`Scales`] of a graph is like.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scale {
    /// The number of communities.
    pub communities: usize,
    /// Their [typical size](crate::Partition::typical_size).
    pub typical_size: f64,
    /// The share of the nodes that the largest community holds.
    pub largest_share: f64,
    /// Newman's modularity, on the weights that auto plays on: without direction, loops or foes,
    /// with the outliers capped and a common floor removed.
    pub modularity: f64,
    /// How [firm](crate::Partition::persistence) the communities are, from 0 to 1.
    pub persistence: f64,
    /// Whether this is the partition of [`Scales::auto`].
    pub is_auto: bool,
}

impl Scale {
    fn of(survey: &Survey, is_auto: bool) -> Self {
        Self {
            communities: survey.communities,
            typical_size: exp2(survey.log_size()),
            largest_share: survey.largest_share(),
            modularity: survey.modularity(),
            persistence: survey.persistence(),
            is_auto,
        }
    }
}

impl<N: Clone> Network<N> {
    /// Finds the communities at every scale. See [`Scales`] for an example.
    ///
    /// The `options` give the size limits, the effort and the rule for overlap. A count, a typical
    /// size or modularity in them plays no part, since you choose afterwards. The result shares this network's
    /// memory, and may outlive it.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`], also for a resolution; [`Error::Unsupported`] for the paper mode;
    /// [`Error::NodeExceedsMaxSize`] if the nodes have sizes.
    ///
    /// # Complexity
    ///
    /// A little less than auto's [`partition`](Self::partition).
    pub fn scales(&self, options: &Options) -> Result<Scales<N>, Error> {
        self.detection(options).scales()
    }
}

impl<N: Clone> Detection<'_, N> {
    /// Runs as [`Network::scales`] does. The start and the pins hold for every partition that is
    /// taken from the result. The callback sees only this run.
    ///
    /// # Errors
    ///
    /// Those of [`Network::scales`], [`Error::ConflictingPins`], [`Error::PinsExceedMaxSize`] and
    /// [`Error::Cancelled`].
    pub fn scales(mut self) -> Result<Scales<N>, Error> {
        self.options.validate()?;
        if self.options.is_paper() {
            return Err(Error::Unsupported { what: "other scales", by: "the paper's algorithm" });
        }
        self.options = self.options.for_scales();
        let mut run = self.begin()?;
        let ladders = Ladders::build(&self.network.csr, &self.pins, &self.options, &mut run)?;
        let Self { network, options, start, pins, .. } = self;
        Ok(Scales { network: network.clone(), options, start, pins, ladders })
    }
}

impl<N: Clone> Scales<N> {
    /// The scales from the finest to the coarsest, each with fewer communities than the one before.
    /// Exactly one is auto's, unless the graph has no nodes.
    ///
    /// Auto's figures are those of its partition, so this call costs as much as that does. The
    /// others are from before the last moves and `min_size`. A scale's typical size, passed to
    /// [`typical_size`](Self::typical_size), gives its communities after those steps, which can make
    /// them much fewer at the finest scales. For exactly its count, pass that to
    /// [`communities`](Self::communities). That is also the way if many nodes are isolated or in
    /// small components, which drag the typical size down.
    pub fn list(&self) -> Vec<Scale> {
        let mut run = Run::new(&self.network.csr, &self.options);
        let auto = self.ladders.survey_auto(self.start.as_deref(), &self.options, &mut run);
        let auto = auto.expect("only a callback cancels");
        let mut scales = Vec::new();
        if auto.communities > 0 {
            scales.push(Scale::of(&auto, true));
        }
        for survey in self.ladders.survey() {
            if survey.communities != auto.communities {
                scales.push(Scale::of(&survey, false));
            }
        }
        scales.sort_by_key(|scale| std::cmp::Reverse(scale.communities));
        scales
    }

    /// The scale that [`Options::auto`] chooses.
    pub fn auto(&self) -> Detection<'_, N> {
        self.detection(&self.options)
    }

    /// Communities of about this many nodes, as with [`Options::typical_size`].
    pub fn typical_size(&self, size: f64) -> Detection<'_, N> {
        self.detection(&self.options.clone().typical_size(size))
    }

    /// Exactly this many communities, as with [`Options::communities`]. Under a size limit, that
    /// costs a fresh run.
    pub fn communities(&self, count: usize) -> Detection<'_, N> {
        self.detection(&self.options.clone().communities(count))
    }

    fn detection(&self, options: &Options) -> Detection<'_, N> {
        let mut detection = self.network.detection(options);
        detection.start.clone_from(&self.start);
        detection.pins.clone_from(&self.pins);
        detection.ladders = Some(&self.ladders);
        detection
    }
}

impl<N: Clone + Eq + Hash> Scales<N> {
    /// Communities like these `examples`, each of which lists all the members of one community that
    /// you know. One example helps, and three are better.
    ///
    /// This takes the typical size at which the examples are matched best, by the measure of
    /// [`metrics::resemblance`](crate::metrics::resemblance). [`Detection::options`] tells that
    /// size. The examples set only the scale, so one that the edges do not hold together is split.
    /// `resemblance` tells that too. To keep nodes together, use [pins](Detection::pins). Ids that the
    /// network lacks are ignored, and examples may overlap.
    ///
    /// Each member is a reference, as for a key of a `HashMap`:
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let edges = [("ann", "bo"), ("cy", "di")].map(|(a, b)| (a.to_owned(), b.to_owned(), ()));
    /// let scales = Network::undirected(edges)?.scales(&Options::auto())?;
    ///
    /// let borrowed: Vec<&str> = vec!["ann", "bo"];
    /// assert_eq!(scales.like([borrowed])?.partition()?.len(), 2);
    /// let owned: Vec<String> = vec!["ann".into(), "bo".into()];
    /// assert_eq!(scales.like([&owned])?.partition()?.len(), 2);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::UnknownExamples`].
    pub fn like<'q, Q: Eq + Hash + ?Sized + 'q>(
        &self,
        examples: impl IntoIterator<Item = impl IntoIterator<Item = &'q Q>>,
    ) -> Result<Detection<'_, N>, Error>
    where
        N: Borrow<Q>,
    {
        let examples = self.network.roster.find_sets(examples);
        if examples.is_empty() {
            return Err(Error::UnknownExamples);
        }
        Ok(self.typical_size(exp2(self.ladders.log_size_like(&examples))))
    }
}

impl<N> fmt::Debug for Scales<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scales")
            .field("network", &self.network)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
